//! Expands data into the abstract syntax. A bad form is reported and stands as a hole, so that one pass
//! finds them all.

mod binding;
mod body;
mod conditional;
mod header;
mod quote;
mod refused;
mod residualize;
mod scope;
mod statement;
mod top_level;
mod unsupported;

use hashbrown::{HashMap, HashSet};

use super::ast::{Ast, Expr, ExprId, Slot, Var};
use super::diagnostic::{Diagnostic, Span};
use super::meter::deep;
use super::read::{Datum, Forest, Name, Shape};
pub use residualize::{Request, Wish};
use scope::{Meaning, TopLevel};
pub use top_level::{Expectation, Form, Unit, expand};

type Expansion = Result<ExprId, Diagnostic>;

/// What has been learnt about the top-level form at hand.
#[derive(Default)]
struct Facts {
    refused: bool,
    open: bool,
    /// A `shift` that is under no `reset` and no `lambda`.
    bare_shift: Option<Span>,
    /// The top-level names that are read outside every `lambda`.
    read_at_once: Vec<Slot>,
}

struct Expander<'a> {
    forest: &'a Forest,
    ast: &'a mut Ast,
    diagnostics: &'a mut Vec<Diagnostic>,
    forms: &'a mut Vec<Form>,
    open: bool,
    in_library: bool,
    is_module: bool,
    top_level: HashMap<Name, TopLevel>,
    /// The number of top-level expressions so far.
    stretch: usize,
    /// The meanings of each local name, the innermost last, and the order in which they were bound.
    locals: HashMap<Name, Vec<Meaning>>,
    bound: Vec<Name>,
    /// The recursive scopes being expanded; and for each of their variables, its scope and entry.
    blocks: Vec<body::Block>,
    entries: HashMap<Var, (usize, usize)>,
    lambdas: usize,
    resets: usize,
    facts: Facts,
    /// The top-level names that a refused form may assign, and those among them not yet acted on.
    mutable: HashSet<Slot>,
    newly_mutable: Vec<Slot>,
}

impl Expander<'_> {
    fn error(&self, datum: Datum, message: impl ToString) -> Diagnostic {
        Diagnostic::unusable(self.forest.span(datum), message)
    }

    fn bad_syntax(&self, form: Datum, keyword: &str, operands: &str) -> Diagnostic {
        self.error(form, format!("bad `{keyword}`: expected `({keyword} {operands})`"))
    }

    fn refused(&mut self) -> ExprId {
        self.facts.refused = true;
        self.ast.add(Expr::Refused)
    }

    fn report(&mut self, diagnostic: Diagnostic) -> ExprId {
        self.diagnostics.push(diagnostic);
        self.refused()
    }

    /// Runs `expand` with new nodes placed at `datum`, and reports its failure.
    fn at(&mut self, datum: Datum, expand: impl FnOnce(&mut Self) -> Expansion) -> ExprId {
        let place = (!self.in_library).then(|| self.forest.span(datum));
        let outer = std::mem::replace(&mut self.ast.place, place);
        let id = deep(|| expand(self)).unwrap_or_else(|diagnostic| self.report(diagnostic));
        self.ast.place = outer;
        id
    }

    fn expression(&mut self, datum: Datum) -> ExprId {
        self.at(datum, |this| match this.forest.shape(datum) {
            Shape::Symbol(name) => this.variable(datum, name),
            Shape::List(..) => this.form(datum),
            _ => this.atom(datum),
        })
    }

    fn expressions(&mut self, data: &[Datum]) -> Vec<ExprId> {
        data.iter().map(|&datum| self.expression(datum)).collect()
    }

    fn form(&mut self, form: Datum) -> Expansion {
        let items =
            self.forest.list(form).ok_or_else(|| self.error(form, "a call cannot have a `.` in it"))?;
        let Some((&head, operands)) = items.split_first() else {
            return Err(self.error(form, "`()` calls nothing").with_help("the empty list is written `'()`"));
        };
        match self.meaning_of(head) {
            Some(Meaning::Keyword(keyword)) => return self.special(form, keyword, operands),
            Some(Meaning::Builtin(builtin)) => {
                let operands = self.expressions(operands);
                return Ok(self.ast.call_builtin(builtin, &operands));
            }
            Some(Meaning::Refused(refusal)) => return Ok(self.refused_form(head, refusal, operands)),
            Some(Meaning::Macro { mutates }) => return Ok(self.macro_use(mutates, operands)),
            _ => {}
        }
        let operator = self.expression(head);
        let operands = self.expressions(operands);
        Ok(self.ast.call(operator, &operands))
    }

    fn special(&mut self, form: Datum, keyword: &'static str, operands: &[Datum]) -> Expansion {
        let bad = |this: &Self, shape| Err(this.bad_syntax(form, keyword, shape));
        match (keyword, operands) {
            ("quote", &[datum]) => Ok(self.quote(datum)),
            ("quasiquote", &[datum]) => Ok(self.quasiquote(datum, 1)),
            ("quote" | "quasiquote", _) => bad(self, "datum"),
            ("lambda" | "λ", &[parameters, ref body @ ..]) if !body.is_empty() => {
                self.lambda(self.forest.spine(parameters), |this| this.body(body))
            }
            ("lambda" | "λ", _) => bad(self, "(name …) body …"),
            ("thunk", [_, ..]) => self.lambda((Vec::new(), None), |this| this.body(operands)),
            ("let" | "let*" | "letrec" | "letrec*", _) => self.binding_form(form, keyword, operands),
            ("local", &[definitions, _, ..]) => match self.forest.list(definitions) {
                Some(definitions) => self.body(&[&definitions, &operands[1..]].concat()),
                None => bad(self, "(definition …) body …"),
            },
            ("local", _) => bad(self, "(definition …) body …"),
            ("if" | "cond" | "case" | "when" | "unless" | "and" | "or", _) => {
                self.conditional(form, keyword, operands)
            }
            ("begin", [_, ..]) => {
                let steps = self.expressions(operands);
                Ok(self.sequence(&steps))
            }
            ("begin0", [_, ..]) => {
                let (mut steps, mut bindings) = (self.expressions(operands), Vec::new());
                let first = self.ast.share(steps.remove(0), &mut bindings);
                steps.push(first);
                let rest = self.sequence(&steps);
                Ok(self.ast.bind(bindings, rest))
            }
            ("reset", [_, ..]) => self.delimited(operands).map(|body| self.ast.add(Expr::Reset(body))),
            ("begin" | "begin0" | "reset" | "thunk", _) => bad(self, "expression …"),
            ("shift", &[name, _, ..]) => self.shift(name, &operands[1..]),
            ("shift", _) => bad(self, "name expression …"),
            ("define", _) => Err(self.error(form, "a definition cannot stand where an expression is needed")),
            ("else" | "=>", _) => Err(self.error(form, format!("`{keyword}` belongs in a clause of `cond`"))),
            _ => Err(self.error(form, format!("`{keyword}` belongs inside a quasiquote"))),
        }
    }

    fn delimited(&mut self, body: &[Datum]) -> Expansion {
        self.resets += 1;
        let body = self.body(body);
        self.resets -= 1;
        body
    }

    fn shift(&mut self, name: Datum, body: &[Datum]) -> Expansion {
        if self.resets == 0 && self.lambdas == 0 {
            self.facts.bare_shift = self.facts.bare_shift.or(self.ast.place);
        }
        let name = self.identifier(name)?;
        self.scoped(|this| {
            let variable = this.bind(&name);
            let body = this.delimited(body)?;
            Ok(this.ast.add(Expr::Shift { variable, body }))
        })
    }
}
