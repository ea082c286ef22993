//! The one-pass CPS translation from `ds`.

use super::levels::Levels;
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

    fn is_closed(self, store: &Store) -> bool {
        match self {
            Kappa::Static(body) => store.bound(body) <= 1,
            Kappa::Dynamic(value) => store.bound(value) == 0,
        }
    }

    /// The continuation under `by` more binders.
    pub fn lift(self, store: &mut Store, by: u32) -> Metered<Kappa> {
        match self {
            Kappa::Static(body) => store.lift_from(body, 1, by).map(Kappa::Static),
            Kappa::Dynamic(value) => store.lift(value, by).map(Kappa::Dynamic),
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

/// A target term that lacks what goes under its last binder.
#[derive(Clone, Copy)]
enum Prefix {
    /// `m n (λa. …)`, given `m n`.
    Call(Term),
    /// `let x = M in …`
    Let(Term),
}

/// ⟦e⟧κ is some prefixes around κ(V), where neither they nor V depend on κ.
#[derive(Default)]
struct Onepass {
    levels: Levels,
    prefixes: Vec<Prefix>,
}

impl Onepass {
    fn translate(mut self, store: &mut Store, mut term: Term, kappa: Kappa) -> Metered<Term> {
        let last = loop {
            let (Tag::Let, &[bound, body]) = store.view(term) else { break self.end(store, term, kappa)? };
            self.bind(store, bound)?;
            // If nothing has to move, the rest is a translation by itself, and may be remembered.
            if kappa.is_closed(store) && self.levels.keeps(store, body) {
                break store.onepass(body, kappa)?;
            }
            term = body;
        };
        Ok(self.prefixes.iter().rfold(last, |rest, &prefix| match prefix {
            Prefix::Call(call) => {
                let cont = store.lam(rest);
                store.app(call, cont)
            }
            Prefix::Let(bound) => store.let_in(bound, rest),
        }))
    }

    /// What stands inside all the prefixes, for a term that is no `let`.
    fn end(&mut self, store: &mut Store, term: Term, kappa: Kappa) -> Metered<Term> {
        match (store.view(term), kappa) {
            // ⟦e₁ e₂⟧′k = ⟦e₁⟧(m ↦ ⟦e₂⟧(n ↦ m n k)), and the same with λa. κ(a) for k
            ((Tag::App, &[function, argument]), _) => {
                let call = self.call(store, function, argument)?;
                let cont = kappa.lift(store, self.levels.depth)?.value(store);
                Ok(store.app(call, cont))
            }
            // ⟦V⟧′k = k ⟦V⟧v, and ⟦⟨e⟩⟧′k = let x = ⟦e⟧(m ↦ m) in k x
            (_, Kappa::Dynamic(cont)) => {
                let (value, cont) = (self.value(store, term)?, store.lift(cont, self.levels.depth)?);
                Ok(store.app(cont, value))
            }
            // ⟦⟨e⟩⟧κ = let x = ⟦e⟧(m ↦ m) in κ(x), where the binder of κ serves as that of x
            ((Tag::Reset, _), Kappa::Static(body)) => {
                self.value(store, term)?;
                store.lift_from(body, 1, self.levels.depth - 1)
            }
            // ⟦V⟧κ = κ(⟦V⟧v)
            (_, Kappa::Static(body)) => {
                let (value, body) = (self.value(store, term)?, store.lift_from(body, 1, self.levels.depth)?);
                store.subst(body, value)
            }
        }
    }

    /// Adds the prefixes of a term, and gives the V that κ gets.
    fn value(&mut self, store: &mut Store, term: Term) -> Metered<Term> {
        let prefix = match store.view(term) {
            (Tag::Let, &[bound, body]) => {
                self.bind(store, bound)?;
                return store.nested(|store| self.value(store, body)).inspect(|_| self.levels.leave_let());
            }
            (Tag::App, &[function, argument]) => Prefix::Call(self.call(store, function, argument)?),
            (Tag::Reset, &[body]) => {
                let identity = Kappa::Static(store.var(0)?);
                Prefix::Let(store.onepass(body, identity).and_then(|body| self.levels.place(store, body))?)
            }
            _ => return store.onepass_value(term).and_then(|value| self.levels.place(store, value)),
        };
        self.prefixes.push(prefix);
        self.levels.open(store)?;
        store.var(0)
    }

    /// ⟦let x = e₁ in e₂⟧κ = ⟦e₁⟧(m ↦ let x = m in ⟦e₂⟧κ), up to e₂
    fn bind(&mut self, store: &mut Store, bound: Term) -> Metered<()> {
        let value = store.nested(|store| self.value(store, bound))?;
        self.prefixes.push(Prefix::Let(value));
        self.levels.open(store).map(|()| self.levels.enter_let())
    }

    /// ⟦e₁⟧(m ↦ ⟦e₂⟧(n ↦ …)), and gives `m n`.
    fn call(&mut self, store: &mut Store, function: Term, argument: Term) -> Metered<Term> {
        store.nested(|store| {
            let (function, depth) = (self.value(store, function)?, self.levels.depth);
            let (argument, function) =
                (self.value(store, argument)?, store.lift(function, self.levels.depth - depth)?);
            Ok(store.app(function, argument))
        })
    }
}

impl Store {
    /// `⟦term⟧κ` or `⟦term⟧′k`
    pub fn onepass(&mut self, term: Term, kappa: Kappa) -> Metered<Term> {
        if self.is_value(term) {
            return Onepass::default().end(self, term, kappa);
        }
        self.walk(Walk::Onepass, term, kappa.numbers(), |store| {
            Onepass::default().translate(store, term, kappa)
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
        if self.children(value).is_empty() {
            return Ok(value);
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
        let (term, k, variable) = (self.lift(term, 1)?, self.var(1)?, self.var(0)?);
        let kappa = Kappa::Static(self.app(k, variable));
        self.onepass(term, kappa).map(|body| self.lam(body))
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
