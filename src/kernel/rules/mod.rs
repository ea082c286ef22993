//! The reduction rules: each takes a redex to its result, or does not match.

mod direct;
mod serious;
mod unrestricted;

use super::notes::Topic;
use super::{Calculus, Metered, Notation, Rule, Store, Term};

impl Store {
    /// The result of `rule` on `redex`, a well-formed part of a term of `calculus`.
    pub fn contract(&mut self, calculus: Calculus, rule: Rule, redex: Term) -> Metered<Option<Term>> {
        let topic = Topic::Contractum(calculus, rule);
        if let Some(result) = self.notes.get(topic, redex) {
            return Ok(Some(result));
        }
        let result = match calculus {
            _ if !calculus.has(rule) => None,
            Calculus::Onepass if rule == Rule::Delta => direct::continued_delta(self, redex)?,
            Calculus::Ds | Calculus::Onepass => direct::contract(self, rule, redex)?,
            Calculus::Lambda | Calculus::SystemF => unrestricted::contract(self, rule, redex)?,
            Calculus::Anf => serious::contract(self, Notation::Anf, rule, redex)?,
            Calculus::Cps => serious::contract(self, Notation::Cps, rule, redex)?,
        };
        Ok(result.inspect(|&result| self.notes.set(topic, redex, result)))
    }
}
