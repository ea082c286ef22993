//! The reduction rules: each takes a redex to its result, or does not match.

mod direct;
mod serious;
mod unrestricted;

use super::{Calculus, Metered, Notation, Rule, Store, Term};

impl Store {
    /// The result of `rule` on `redex`, a well-formed part of a term of `calculus`.
    #[inline]
    pub fn contract(&mut self, calculus: Calculus, rule: Rule, redex: Term) -> Metered<Option<Term>> {
        match calculus {
            _ if !calculus.has(rule) => Ok(None),
            Calculus::Onepass if rule == Rule::Delta => direct::continued_delta(self, redex),
            Calculus::Ds | Calculus::Onepass => direct::contract(self, rule, redex),
            Calculus::Lambda | Calculus::SystemF => unrestricted::contract(self, rule, redex),
            Calculus::Anf => serious::contract(self, Notation::Anf, rule, redex),
            Calculus::Cps => serious::contract(self, Notation::Cps, rule, redex),
        }
    }
}
