//! `if`, `cond`, `case`, `when`, `unless`, `and` and `or`.

use super::language::Dialect;
use super::{Expander, Expansion};
use crate::kernel::Con;
use crate::source::core::{Expr, ExprId};
use crate::source::diagnostic::Diagnostic;
use crate::source::origin::NO_BRANCH;
use crate::source::read::Datum;

/// What a clause gives when its test holds.
enum Consequent {
    Body(ExprId),
    Test,
    /// `=> function`
    Receiver(ExprId),
}

/// A clause without a test is the `else` clause.
type Clause = (Option<ExprId>, Consequent);

impl Expander {
    pub(super) fn conditional(
        &mut self,
        form: Datum,
        keyword: &'static str,
        operands: &[Datum],
    ) -> Expansion {
        // Racket wants both branches of an `if`; Scheme does not.
        let is_racket = self.dialect() == Dialect::Racket;
        let (expansion, parts) = match (keyword, operands) {
            ("and", _) => {
                let parts = self.expressions(operands);
                (self.core.and(&parts), parts)
            }
            ("or", _) => {
                let parts = self.expressions(operands);
                (self.core.or(&parts), parts)
            }
            ("if", [_, _] | [_, _, _]) if operands.len() == 3 || !is_racket => {
                let parts = self.expressions(operands);
                let otherwise = parts.get(2).copied().unwrap_or_else(|| self.no_branch());
                (self.core.branch(parts[0], parts[1], otherwise), parts)
            }
            ("if", _) => return Err(self.bad_syntax(form, keyword, "test then else")),
            ("when" | "unless", &[test, _, ..]) => {
                let (test, body, void) =
                    (self.expression(test), self.body(&operands[1..])?, self.no_branch());
                let (then, otherwise) = if keyword == "when" { (body, void) } else { (void, body) };
                (self.core.branch(test, then, otherwise), vec![test, body])
            }
            ("cond", _) => return self.clauses(operands, |this, test| Ok(this.expression(test))),
            ("case", &[key, ref clauses @ ..]) => return self.case(key, clauses),
            ("case", _) => return Err(self.bad_syntax(form, keyword, "expression [(datum …) body …] …")),
            _ => return Err(self.bad_syntax(form, keyword, "test body …")),
        };
        Ok(self.core.written(expansion, keyword, &parts))
    }

    fn no_branch(&mut self) -> ExprId {
        let void = self.core.constant(Con::Unit);
        self.core.written(void, NO_BRANCH, &[])
    }

    fn case(&mut self, key: Datum, clauses: &[Datum]) -> Expansion {
        let bare = |clause| match self.forest.list(clause).as_deref() {
            Some(&[_, second, ..]) => self.is_keyword(second, "=>"),
            _ => true,
        };
        if let Some(&clause) = clauses.iter().find(|&&clause| bare(clause)) {
            return Err(self.error(clause, "bad `case`: expected a clause `[(datum …) body …]`"));
        }
        let (key, mut bindings) = (self.expression(key), Vec::new());
        let key = self.core.share(key, &mut bindings);
        let choice = self.clauses(clauses, |this, data| {
            let data = this
                .forest
                .list(data)
                .ok_or_else(|| this.error(data, "bad `case`: expected a list of data"))?;
            let test = |datum| {
                let datum = this.quote(datum);
                // Scheme compares by `eqv?`, for which no list is like a literal.
                if this.dialect() == Dialect::Standard && matches!(this.core[datum].expr, Expr::Quoted(_)) {
                    return this.core.boolean(false);
                }
                this.core.call_named("equal?", &[key, datum])
            };
            let tests: Vec<_> = data.into_iter().map(test).collect();
            Ok(this.core.or(&tests))
        })?;
        Ok(self.core.bind(bindings, choice))
    }

    fn clauses(&mut self, data: &[Datum], mut test: impl FnMut(&mut Self, Datum) -> Expansion) -> Expansion {
        let mut clauses = Vec::new();
        for (index, &datum) in data.iter().enumerate() {
            match self.cond_clause(datum, index + 1 == data.len(), &mut test) {
                Ok(clause) => clauses.push(clause),
                Err(diagnostic) => drop(self.report(diagnostic)),
            }
        }
        let mut rest = self.no_branch();
        for clause in clauses.into_iter().rev() {
            rest = match clause {
                (None, Consequent::Body(body)) => body,
                (None, _) => rest,
                (Some(test), Consequent::Test) => self.core.or(&[test, rest]),
                (Some(test), Consequent::Body(body)) => {
                    let choice = self.core.branch(test, body, rest);
                    self.core.written(choice, "if", &[test, body, rest])
                }
                (Some(test), Consequent::Receiver(receiver)) => {
                    let mut bindings = Vec::new();
                    let test = self.core.share(test, &mut bindings);
                    let call = self.core.call(receiver, &[test]);
                    let choice = self.core.branch(test, call, rest);
                    self.core.bind(bindings, choice)
                }
            };
        }
        Ok(rest)
    }

    fn cond_clause(
        &mut self,
        clause: Datum,
        is_last: bool,
        test: &mut impl FnMut(&mut Self, Datum) -> Expansion,
    ) -> Result<Clause, Diagnostic> {
        let items = self.forest.list(clause).unwrap_or_default();
        let Some((&head, body)) = items.split_first() else {
            return Err(self.error(clause, "bad `cond`: expected a clause `[test body …]`"));
        };
        if self.is_keyword(head, "else") {
            return match body {
                _ if !is_last => Err(self.error(clause, "the `else` clause must be the last")),
                [] => Err(self.error(clause, "the `else` clause needs a body")),
                _ => Ok((None, Consequent::Body(self.body(body)?))),
            };
        }
        let test = test(self, head)?;
        let consequent = match *body {
            [] => Consequent::Test,
            [arrow, receiver] if self.is_keyword(arrow, "=>") => {
                Consequent::Receiver(self.expression(receiver))
            }
            _ => Consequent::Body(self.body(body)?),
        };
        Ok((Some(test), consequent))
    }
}
