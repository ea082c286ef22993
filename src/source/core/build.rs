//! Shorthands for making expressions.

use super::{Action, Atom, Core, Expr, ExprId, Var};
use crate::kernel::Con;
use crate::source::library;

/// `let`s whose body is still to come.
pub type Bindings = Vec<(Option<Var>, ExprId)>;

impl Core {
    pub fn constant(&mut self, con: Con) -> ExprId {
        self.add(Expr::Atom(Atom::Constant(con)))
    }

    pub fn boolean(&mut self, truth: bool) -> ExprId {
        self.constant(if truth { Con::True } else { Con::False })
    }

    pub fn number(&mut self, number: usize) -> ExprId {
        self.add(Expr::Atom(Atom::Integer(number.into())))
    }

    pub fn string(&mut self, text: &str) -> ExprId {
        self.add(Expr::Atom(Atom::String(text.into())))
    }

    pub fn symbol(&mut self, name: &str) -> ExprId {
        self.add(Expr::Atom(Atom::Symbol(name.into())))
    }

    pub fn local(&mut self, variable: Var) -> ExprId {
        self.add(Expr::Local(variable))
    }

    /// New temporaries, and an expression for each.
    pub fn parameters(&mut self, count: usize) -> (Box<[Var]>, Vec<ExprId>) {
        let parameters: Box<[_]> = (0..count).map(|_| self.variable(None)).collect();
        let operands = parameters.iter().map(|&parameter| self.local(parameter)).collect();
        (parameters, operands)
    }

    pub fn lambda(&mut self, parameters: &[Var], body: ExprId) -> ExprId {
        self.add(Expr::Lambda { name: None, parameters: parameters.into(), body })
    }

    pub fn apply(&mut self, action: Action, operands: &[ExprId]) -> ExprId {
        self.add(Expr::Apply(action, operands.into()))
    }

    pub fn operate(&mut self, con: Con, operands: &[ExprId]) -> ExprId {
        self.apply(Action::Primitive { con, held: 0, name: "%" }, operands)
    }

    pub fn tagged(&mut self, tag: &str, payload: ExprId) -> ExprId {
        let tag = self.symbol(tag);
        self.apply(Action::Tagged, &[tag, payload])
    }

    pub fn call(&mut self, operator: ExprId, operands: &[ExprId]) -> ExprId {
        self.apply(Action::Call, &[&[operator], operands].concat())
    }

    /// A call of a function that the library is known to define.
    pub fn call_library(&mut self, name: &str, operands: &[ExprId]) -> ExprId {
        let slot = self.library_slot(library::private(name));
        let function = self.add(Expr::Global(slot));
        self.call(function, operands)
    }

    /// `items` in front of `tail`, or of the empty list.
    pub fn list(&mut self, items: &[ExprId], tail: Option<ExprId>) -> ExprId {
        let tail = tail.unwrap_or_else(|| self.constant(Con::Nil));
        if items.is_empty() { tail } else { self.apply(Action::Pairs, &[items, &[tail]].concat()) }
    }

    pub fn branch(&mut self, test: ExprId, then: ExprId, otherwise: ExprId) -> ExprId {
        self.add(Expr::If { test, then, otherwise })
    }

    /// Evaluates `operands`, and then what `failure` makes of their values. If no run gets that far, the term is stuck.
    pub fn if_reached(
        &mut self,
        operands: &[ExprId],
        failure: impl FnOnce(&mut Core, &[ExprId]) -> ExprId,
    ) -> ExprId {
        let (temporaries, values) = self.parameters(operands.len());
        let (test, rare, usual) =
            (self.boolean(true), failure(self, &values), self.apply(Action::Stuck, &[]));
        let choice = self.add(Expr::Unusual { test, rare, usual });
        self.bind(temporaries.into_iter().map(Some).zip(operands.iter().copied()).collect(), choice)
    }

    /// `body` under the bindings, the first outermost.
    pub fn bind(&mut self, bindings: Bindings, body: ExprId) -> ExprId {
        bindings
            .into_iter()
            .rfold(body, |body, (variable, value)| self.add(Expr::Let { variable, value, body }))
    }

    /// Whether an expression gives the same value whenever it is evaluated, and does nothing else.
    pub fn is_settled(&self, id: ExprId) -> bool {
        if self.variables_change { matches!(self[id].expr, Expr::Atom(_)) } else { self[id].is_value }
    }

    /// An expression that may be repeated or moved, and has the value of `id` once `bindings` are made.
    pub fn share(&mut self, id: ExprId, bindings: &mut Bindings) -> ExprId {
        if self.is_simple(id) && self.is_settled(id) {
            return id;
        }
        let temporary = self.variable(None);
        bindings.push((Some(temporary), id));
        self.local(temporary)
    }

    fn is_simple(&self, id: ExprId) -> bool {
        matches!(self[id].expr, Expr::Atom(_) | Expr::Local(_) | Expr::Global(_) | Expr::Free(_))
    }

    pub fn and(&mut self, operands: &[ExprId]) -> ExprId {
        let Some((&last, tests)) = operands.split_last() else { return self.boolean(true) };
        tests.iter().rfold(last, |rest, &test| {
            let otherwise = self.boolean(false);
            self.branch(test, rest, otherwise)
        })
    }

    pub fn or(&mut self, operands: &[ExprId]) -> ExprId {
        let Some((&last, tests)) = operands.split_last() else { return self.boolean(false) };
        tests.iter().rfold(last, |rest, &test| {
            if self.gives_boolean(test) {
                let then = self.boolean(true);
                return self.branch(test, then, rest);
            }
            // Nothing runs between the two readings of a variable.
            let mut bindings = Vec::new();
            let test = if self.is_simple(test) { test } else { self.share(test, &mut bindings) };
            let choice = self.branch(test, test, rest);
            self.bind(bindings, choice)
        })
    }

    fn gives_boolean(&self, id: ExprId) -> bool {
        use Con::*;
        let Expr::Apply(Action::Primitive { con, .. }, _) = self[id].expr else { return false };
        // Only `not` and its relatives use the constant `if` directly.
        matches!(con, IsNil | IsPair | IsInt | IsStr | IsSym | IsBool | IsTagged | Less | NumEq | AtomEq | If)
    }

    /// Notes that `id` was written `(head operands…)`, unless it is just one of them.
    pub fn written(&mut self, id: ExprId, head: &'static str, operands: &[ExprId]) -> ExprId {
        if !operands.contains(&id) {
            self[id].written = Some((head, operands.into()));
        }
        id
    }
}
