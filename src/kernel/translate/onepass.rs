//! The one-pass CPS translation from `ds`.

use crate::kernel::engine::Walk;
use crate::kernel::{Metered, Store, Tag, Term};

/// A continuation of the translation.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Kappa {
    /// The κ of ⟦e⟧κ: a target term under one more binder.
    Static(Term),
    /// The k of ⟦e⟧′k: a target value.
    Dynamic(Term),
}

impl Kappa {
    fn numbers(self) -> [u32; 2] {
        match self {
            Kappa::Static(body) => [0, body.key()],
            Kappa::Dynamic(value) => [1, value.key()],
        }
    }

    /// The continuation under `by` more binders.
    pub fn lift(self, store: &mut Store, by: u32) -> Metered<Kappa> {
        match self {
            Kappa::Static(body) => store.lift_from(body, 1, by).map(Kappa::Static),
            Kappa::Dynamic(value) => store.lift(value, by).map(Kappa::Dynamic),
        }
    }

    /// `κ(x)` or `k x`, under the binder of a fresh x.
    pub fn body(self, store: &mut Store) -> Metered<Term> {
        match self {
            Kappa::Static(body) => Ok(body),
            Kappa::Dynamic(value) => {
                let parts = [store.lift(value, 1)?, store.var(0)?];
                Ok(store.make(Tag::App, &parts))
            }
        }
    }

    /// `λa. κ(a)` or `k`.
    pub fn value(self, store: &mut Store) -> Term {
        match self {
            Kappa::Static(body) => store.lam(body),
            Kappa::Dynamic(value) => value,
        }
    }
}

impl Store {
    /// `⟦term⟧κ` or `⟦term⟧′k`
    pub fn onepass(&mut self, term: Term, kappa: Kappa) -> Metered<Term> {
        // ⟦V⟧κ = κ(⟦V⟧v)
        if self.is_value(term) {
            let value = self.onepass_value(term)?;
            return match kappa {
                Kappa::Static(body) => self.subst(body, value),
                Kappa::Dynamic(cont) => Ok(self.app(cont, value)),
            };
        }
        if let Kappa::Dynamic(cont) = kappa
            && self.bound(cont) > 0
        {
            let k = self.make(Tag::K, &[]);
            let translated = self.onepass(term, Kappa::Dynamic(k))?;
            return self.put_for_k(translated, cont, 0);
        }
        self.walk(Walk::Onepass, term, kappa.numbers(), |store| match store.view(term) {
            // ⟦⟨e⟩⟧κ = let x = ⟦e⟧(m ↦ m) in κ(x)
            (Tag::Reset, &[body]) => {
                let identity = Kappa::Static(store.var(0)?);
                let parts = [store.onepass(body, identity)?, kappa.body(store)?];
                Ok(store.make(Tag::Let, &parts))
            }
            (tag, children) => {
                let first = usize::from(tag == Tag::App && store.is_value(children[0]));
                let inner = store.onepass_frame(term, first, kappa)?;
                store.onepass(store.children(term)[first], Kappa::Static(inner))
            }
        })
    }

    /// The static continuation under which the translation of `term` takes the child that runs first.
    pub fn onepass_frame(&mut self, term: Term, child: usize, kappa: Kappa) -> Metered<Term> {
        let sibling = self.children(term)[1 - child];
        match (self.tag(term), child) {
            // ⟦let x = e₁ in e₂⟧κ = ⟦e₁⟧(m ↦ let x = m in ⟦e₂⟧κ)
            (Tag::Let, _) => {
                let (body, kappa) = (self.lift_from(sibling, 1, 1)?, kappa.lift(self, 2)?);
                let parts = [self.var(0)?, self.onepass(body, kappa)?];
                Ok(self.make(Tag::Let, &parts))
            }
            // ⟦e₁ e₂⟧κ = ⟦e₁⟧(m ↦ ⟦m e₂⟧κ), since a variable translates to itself
            (_, 0) => {
                let (rest, kappa) = (self.application_around(term, 0)?, kappa.lift(self, 1)?);
                self.onepass(rest, kappa)
            }
            // ⟦V e₂⟧κ = ⟦e₂⟧(n ↦ ⟦V⟧v n (λa. κ(a)))
            _ => {
                let (function, cont) = (self.onepass_value(sibling)?, kappa.value(self));
                let (function, argument, cont) = (self.lift(function, 1)?, self.var(0)?, self.lift(cont, 1)?);
                let call = self.app(function, argument);
                Ok(self.app(call, cont))
            }
        }
    }

    /// `⟦value⟧v`
    pub fn onepass_value(&mut self, value: Term) -> Metered<Term> {
        let tag = self.tag(value);
        if tag == Tag::Shift {
            return self.onepass_shift();
        }
        self.walk(Walk::OnepassValue, value, [0, 0], |store| {
            store.rebuild(value, tag, |store, child, _| match tag {
                // ⟦λx. e⟧v = λx. λk. ⟦e⟧′k
                Tag::Lam | Tag::Rec => {
                    let (body, k) = (store.lift(child, 1)?, store.var(0)?);
                    store.onepass(body, Kappa::Dynamic(k)).map(|body| store.lam(body))
                }
                _ => store.onepass_value(child),
            })
        })
    }

    /// `λk. ⟦term⟧(m ↦ k m)`
    pub fn onepass_program(&mut self, term: Term) -> Metered<Term> {
        let (term, k, variable) = (self.lift(term, 1)?, self.make(Tag::K, &[]), self.var(0)?);
        let kappa = Kappa::Dynamic(k).body(self)?;
        let body = self.onepass(term, Kappa::Static(kappa))?;
        self.put_for_k(body, variable, 0).map(|body| self.lam(body))
    }

    /// Puts `cont`, under `depth` more binders, for the constant k of `cps`. That stands in for an open continuation,
    /// which would leave all the others open, to be lifted under each binder.
    /// Each equation uses its continuation once, in its last child, unless it calls it.
    fn put_for_k(&mut self, term: Term, cont: Term, depth: u32) -> Metered<Term> {
        let (tag, children) = self.view(term);
        let Some(&first) = children.first() else { return self.lift(cont, depth) };
        let child = if self.tag(first) == Tag::K { 0 } else { children.len() - 1 };
        let (inner, depth) = (children[child], depth + tag.binds(child));
        let inner = self.nested(|store| store.put_for_k(inner, cont, depth))?;
        Ok(self.with_child(term, child, inner))
    }

    /// λw. λk. w (λa. λk′. k′ (k a)) (λm. m)
    fn onepass_shift(&mut self) -> Metered<Term> {
        let (zero, one, two) = (self.var(0)?, self.var(1)?, self.var(2)?);
        let resumed = self.app(two, one);
        let returned = self.app(zero, resumed);
        let captured = self.lam(returned);
        let (captured, identity) = (self.lam(captured), self.lam(zero));
        let call = self.app(one, captured);
        let call = self.app(call, identity);
        let continued = self.lam(call);
        Ok(self.lam(continued))
    }
}
