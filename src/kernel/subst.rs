//! Lifting and substitution on de Bruijn indices, for every calculus. Closed parts are skipped.

use super::engine::Walk;
use super::{Con, Limit, Metered, Store, Term};

impl Store {
    /// Moves a term under `by` more binders.
    pub fn lift(&mut self, term: Term, by: u32) -> Metered<Term> {
        self.lift_from(term, 0, by)
    }

    /// Adds `by` to each free index that is `cutoff` or more.
    #[inline(always)]
    pub fn lift_from(&mut self, term: Term, cutoff: u32, by: u32) -> Metered<Term> {
        if self.bound(term) <= cutoff || by == 0 { Ok(term) } else { self.lift_open(term, cutoff, by) }
    }

    fn lift_open(&mut self, term: Term, cutoff: u32, by: u32) -> Metered<Term> {
        if let Some(index) = self.as_var(term) {
            return self.var(index.checked_add(by).ok_or(Limit::Index)?);
        }
        self.walk(Walk::Lift, term, [cutoff, by], |store| {
            store.rebuild(term, store.tag(term), |store, child, binds| {
                store.lift_from(child, cutoff + binds, by)
            })
        })
    }

    /// `body[value/x]`, where x is index 0 and its binder goes away.
    pub fn subst(&mut self, body: Term, value: Term) -> Metered<Term> {
        self.subst_at(body, 0, value)
    }

    /// Replaces `index`, whose binder goes away, by a `value` that lives outside that binder.
    #[inline(always)]
    pub fn subst_at(&mut self, term: Term, index: u32, value: Term) -> Metered<Term> {
        if self.bound(term) <= index { Ok(term) } else { self.subst_open(term, index, value) }
    }

    fn subst_open(&mut self, term: Term, index: u32, value: Term) -> Metered<Term> {
        match self.as_var(term) {
            Some(found) if found == index => self.lift(value, index),
            Some(outer) => self.var(outer - 1),
            None => self.walk(Walk::Subst, term, [index, value.key()], |store| {
                store.rebuild(term, store.tag(term), |store, child, binds| {
                    store.subst_at(child, index + binds, value)
                })
            }),
        }
    }

    /// `body[argument/x, function/f]`, for the body of a `rec`.
    pub fn subst_rec(&mut self, body: Term, function: Term, argument: Term) -> Metered<Term> {
        // The function goes first, because that half is the same at every call, and is remembered.
        let unfolded = self.subst_at(body, 1, function)?;
        self.subst(unfolded, argument)
    }

    /// The term outside its innermost binder, unless it mentions that variable.
    pub fn lower(&mut self, term: Term) -> Metered<Option<Term>> {
        let closed = self.con(Con::Unit, &[]);
        let lowered = self.subst(term, closed)?;
        Ok((self.lift(lowered, 1)? == term).then_some(lowered))
    }
}
