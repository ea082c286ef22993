//! The call-by-value CPS translation of System F into itself. `answer` is the index of the answer type o.

use crate::kernel::engine::Walk;
use crate::kernel::{Checked, Metered, Store, Tag, Term};

impl Store {
    /// `⟦of⟧ → o`
    pub fn continuation_type(&mut self, of: Term, answer: u32) -> Metered<Term> {
        let parts = [self.cps_type(of, answer)?, self.var(answer)?];
        Ok(self.make(Tag::Arrow, &parts))
    }

    /// `C ⟦of⟧`, which is `(⟦of⟧ → o) → o`.
    pub fn computation_type(&mut self, of: Term, answer: u32) -> Metered<Term> {
        let parts = [self.continuation_type(of, answer)?, self.var(answer)?];
        Ok(self.make(Tag::Arrow, &parts))
    }

    /// `⟦of⟧`
    pub fn cps_type(&mut self, of: Term, answer: u32) -> Metered<Term> {
        self.walk(Walk::CpsType, of, [answer, 0], |store| match store.view(of) {
            // ⟦U → V⟧ = ⟦U⟧ → C ⟦V⟧
            (Tag::Arrow, &[from, to]) => {
                let parts = [store.cps_type(from, answer)?, store.computation_type(to, answer)?];
                Ok(store.make(Tag::Arrow, &parts))
            }
            // ⟦∀X. T⟧ = ∀X. C ⟦T⟧
            (Tag::Forall, &[body]) => {
                let body = store.computation_type(body, answer + 1)?;
                Ok(store.make(Tag::Forall, &[body]))
            }
            _ => Ok(of),
        })
    }

    /// `⟦term⟧`, in the term's own context.
    pub fn cps_term(&mut self, context: Term, term: Term, answer: u32) -> Checked<Term> {
        let context = self.context_for(context, term);
        self.walk(Walk::CpsTerm, term, [context.key(), answer], |store| {
            let of = store.f_type(context, term)?;
            let cont = store.continuation_type(of, answer)?;
            let (context, term) = store.pass_binder(context, term)?;
            let body = store.cps_body(context, term, answer + 1)?;
            Ok(store.make(Tag::Fn, &[cont, body]))
        })
    }

    /// A source term under a binder of the translation's own, whose entry it never uses.
    /// The source is lifted and not its translation, because a closed source costs nothing to lift.
    fn pass_binder(&mut self, context: Term, term: Term) -> Metered<(Term, Term)> {
        Ok((self.declare(context, Tag::TypeVariable), self.lift(term, 1)?))
    }

    /// What follows `λk.` in `⟦term⟧`, where k is index 0.
    fn cps_body(&mut self, context: Term, term: Term, answer: u32) -> Checked<Term> {
        let (zero, one, two) = (self.var(0)?, self.var(1)?, self.var(2)?);
        let value = match self.view(term) {
            // ⟦t⟧ (λf. ⟦u⟧ (λv. f v k))
            (Tag::App, &[function, argument]) => {
                let call = self.app(one, zero);
                let call = self.app(call, two);
                let (inner, argument) = self.pass_binder(context, argument)?;
                let rest = self.then(inner, argument, answer + 1, call)?;
                return self.then(context, function, answer, rest);
            }
            // ⟦t⟧ (λg. g [⟦U⟧] k)
            (Tag::Inst, &[function, argument]) => {
                let argument = self.lift(argument, 1)?;
                let parts = [zero, self.cps_type(argument, answer + 1)?];
                let instance = self.make(Tag::Inst, &parts);
                let call = self.app(instance, one);
                return self.then(context, function, answer, call);
            }
            // k (λx:⟦U⟧. λk′. ⟦t⟧ k′)
            (Tag::Fn, &[parameter, body]) => {
                let inner = self.extend(context, parameter);
                let of = self.f_type(inner, body)?;
                let cont = self.continuation_type(of, answer + 1)?;
                let (inner, body) = self.pass_binder(inner, body)?;
                let body = self.cps_term(inner, body, answer + 2)?;
                let call = self.app(body, zero);
                let parts = [self.cps_type(parameter, answer)?, self.make(Tag::Fn, &[cont, call])];
                self.make(Tag::Fn, &parts)
            }
            // k (ΛX. ⟦t⟧)
            (Tag::Gen, &[body]) => {
                let inner = self.declare(context, Tag::TypeVariable);
                let body = self.cps_term(inner, body, answer + 1)?;
                self.make(Tag::Gen, &[body])
            }
            // k x
            _ => term,
        };
        Ok(self.app(zero, value))
    }

    /// `⟦term⟧ (λv. rest)`
    fn then(&mut self, context: Term, term: Term, answer: u32, rest: Term) -> Checked<Term> {
        let (of, translated) = (self.f_type(context, term)?, self.cps_term(context, term, answer)?);
        let parts = [self.cps_type(of, answer)?, rest];
        let cont = self.make(Tag::Fn, &parts);
        Ok(self.app(translated, cont))
    }
}
