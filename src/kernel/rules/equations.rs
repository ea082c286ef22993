//! The equations that `equivalent` may use. They keep a program's meaning, and are not rules of `ds`.

use crate::kernel::{Con, Metered, Rule, Store, Tag, Term};

impl Store {
    /// The other side of an equation, for a term of `ds`.
    pub fn equate(&mut self, rule: Rule, term: Term) -> Metered<Option<Term>> {
        Ok(Some(match (rule, self.view(term)) {
            // let x = if V₁ V₂ W in N = if (λ_. N[V₁/x]) (λ_. N[V₂/x]) W unit
            (Rule::SplitIf, (Tag::Let, &[bound, body])) if self.is_primitive_call(bound) => {
                let (choice, test) = (self.children(bound)[0], self.children(bound)[1]);
                let (Tag::Con(Con::If), &[then, otherwise]) = self.view(choice) else { return Ok(None) };
                let branches = [self.branch(body, then)?, self.branch(body, otherwise)?];
                let (choice, unit) = (self.con(Con::If, &branches), self.con(Con::Unit, &[]));
                let chosen = self.app(choice, test);
                self.app(chosen, unit)
            }
            (Rule::ResetDelta, (Tag::Reset, &[body])) => match self.view(body) {
                // ⟨c W⟩ = c W
                _ if self.is_primitive_call(body) => body,
                // ⟨let x = c W in N⟩ = let x = c W in ⟨N⟩
                (Tag::Let, &[bound, rest]) if self.is_primitive_call(bound) => {
                    let rest = self.make(Tag::Reset, &[rest]);
                    self.let_in(bound, rest)
                }
                _ => return Ok(None),
            },
            _ => return Ok(None),
        }))
    }

    /// Whether the term is `c W`, which gives a value at once or never, and captures nothing.
    fn is_primitive_call(&self, term: Term) -> bool {
        matches!(self.view(term), (Tag::App, &[function, argument])
            if matches!(self.tag(function), Tag::Con(_)) && self.is_value(argument))
    }

    /// `λ_. body[value/x]`
    fn branch(&mut self, body: Term, value: Term) -> Metered<Term> {
        let body = self.subst(body, value)?;
        self.lift(body, 1).map(|body| self.lam(body))
    }

    /// Whether a value is a procedure whatever its variables stand for. Only then does `eta-v` keep a program's meaning.
    pub fn is_procedure(&self, value: Term) -> bool {
        match self.view(value) {
            (Tag::Con(con), held) => held.len() < con.arity(),
            (tag, _) => matches!(tag, Tag::Lam | Tag::Rec | Tag::Shift),
        }
    }
}
