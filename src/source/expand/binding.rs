//! `lambda`, `define` and the `let` family.

use super::{Expander, Expansion};
use crate::source::ast::{Entry, Expr, ExprId};
use crate::source::diagnostic::Diagnostic;
use crate::source::read::{Datum, Name, Shape};

/// The names before a dot, and the one after it.
type Parameters = (Vec<Datum>, Option<Datum>);

/// A `define` that has been taken apart.
pub struct Define {
    pub form: Datum,
    pub name: Datum,
    /// One list for each level of currying, the outermost function's last.
    parameters: Vec<Parameters>,
    body: Vec<Datum>,
}

impl Expander<'_> {
    pub(super) fn lambda(
        &mut self,
        parameters: Parameters,
        body: impl FnOnce(&mut Self) -> Expansion,
    ) -> Expansion {
        let (mut names, rest) = parameters;
        if let Some(rest) = rest {
            self.identifier(rest)?;
            self.report(self.error(rest, "rest arguments are refused: a function must have a fixed arity"));
            names.push(rest);
        }
        // The body of a function with such a parameter is still searched for other mistakes.
        names.retain_mut(|name| {
            let Some(optional) = self.forest.head(*name).filter(|&head| self.forest.symbol(head).is_some())
            else {
                let Shape::Unsupported(kind) = self.forest.shape(*name) else { return true };
                self.report(self.unsupported_data(*name, kind));
                return false;
            };
            self.report(
                self.error(*name, "optional arguments are refused: a function must have a fixed arity"),
            );
            *name = optional;
            true
        });
        self.scoped(|this| {
            let parameters = this.bind_all(&names)?;
            this.lambdas += 1;
            let body = body(this);
            this.lambdas -= 1;
            Ok(this.ast.add(Expr::Lambda { name: None, parameters, body: body? }))
        })
    }

    pub(super) fn parse_define(&self, form: Datum) -> Result<Define, Diagnostic> {
        let bad = || {
            self.bad_syntax(form, "define", "name expression")
                .with_help("a function is written `(define (name parameter …) body …)`")
        };
        let items = self.forest.list(form).ok_or_else(bad)?;
        let [_, mut name, _, ..] = items[..] else { return Err(bad()) };
        let mut parameters = Vec::new();
        while let Some(head) = self.forest.head(name) {
            let (names, rest) = self.forest.spine(name);
            parameters.push((names[1..].to_vec(), rest));
            name = head;
        }
        self.identifier(name)?;
        if parameters.is_empty() && items.len() > 3 {
            return Err(bad());
        }
        Ok(Define { form, name, parameters, body: items[2..].to_vec() })
    }

    /// The expression to which a definition binds its name.
    pub(super) fn defined_value(&mut self, define: &Define) -> ExprId {
        let value = match define.parameters[..] {
            [] => self.expression(define.body[0]),
            _ => self.curried(define, &define.parameters),
        };
        self.named(value, define.name)
    }

    fn curried(&mut self, define: &Define, levels: &[Parameters]) -> ExprId {
        self.at(define.form, |this| match levels.split_last() {
            Some((outer, inner)) => this.lambda(outer.clone(), |this| Ok(this.curried(define, inner))),
            None => this.body(&define.body),
        })
    }

    /// Gives a lambda the name to which it is bound, for messages and printing.
    fn named(&mut self, value: ExprId, binder: Datum) -> ExprId {
        if let Expr::Lambda { name, .. } = &mut self.ast[value].expr {
            *name = self.forest.symbol(binder).cloned();
        }
        value
    }

    pub(super) fn binding_form(&mut self, form: Datum, keyword: &str, operands: &[Datum]) -> Expansion {
        let label =
            operands.first().and_then(|&first| self.forest.symbol(first)).filter(|_| keyword == "let");
        let bad = || self.bad_syntax(form, keyword, "([name expression] …) body …");
        let (clauses, body) = match &operands[usize::from(label.is_some())..] {
            [clauses, body @ ..] if !body.is_empty() => (self.forest.list(*clauses).ok_or_else(bad)?, body),
            _ => return Err(bad()),
        };
        let clause = |&clause: &Datum| match self.forest.list(clause).as_deref() {
            Some(&[name, value]) => Ok((name, value)),
            _ => Err(self.error(clause, format!("bad `{keyword}`: expected a binding `[name expression]`"))),
        };
        let (names, values): (Vec<_>, Vec<_>) = clauses.iter().map(clause).collect::<Result<_, _>>()?;
        self.scoped(|this| match (keyword, label) {
            (_, Some(label)) => this.named_let(label, names, &values, body),
            ("let" | "let*", _) => this.plain_let(keyword == "let*", &names, &values, body),
            _ => this.letrec(&names, &values, body),
        })
    }

    fn plain_let(&mut self, in_turn: bool, names: &[Datum], values: &[Datum], body: &[Datum]) -> Expansion {
        let (mut variables, mut bound) = (Vec::new(), Vec::new());
        for (&name, &value) in names.iter().zip(values) {
            let value = self.expression(value);
            bound.push(self.named(value, name));
            if in_turn {
                variables.push(self.bind(&self.identifier(name)?));
            }
        }
        if !in_turn {
            variables = self.bind_all(names)?.into();
        }
        let body = self.body(body)?;
        Ok(self.ast.bind(variables.into_iter().map(Some).zip(bound).collect(), body))
    }

    fn letrec(&mut self, names: &[Datum], values: &[Datum], body: &[Datum]) -> Expansion {
        let variables: Vec<_> = self.bind_all(names)?.into_iter().map(Some).collect();
        let entries = self.block(&variables, |this, index| {
            let value = this.expression(values[index]);
            this.named(value, names[index])
        });
        let body = self.body(body)?;
        Ok(self.close_block(entries, body))
    }

    fn named_let(&mut self, label: &Name, names: Vec<Datum>, values: &[Datum], body: &[Datum]) -> Expansion {
        let operands = self.expressions(values);
        let variable = self.bind(label);
        let value = self.lambda((names, None), |this| this.body(body))?;
        if let Expr::Lambda { name, .. } = &mut self.ast[value].expr {
            *name = Some(label.clone());
        }
        let body = self.ast.add(Expr::Local(variable));
        let entries = [Entry { variable: Some(variable), value, uses: vec![0] }].into();
        let function = self.ast.add(Expr::Letrec { entries, body });
        Ok(self.ast.call(function, &operands))
    }
}
