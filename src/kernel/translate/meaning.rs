//! The meaning in `lambda` of a well-typed marked term. A static continuation is a term under one more binder.

use crate::kernel::engine::Walk;
use crate::kernel::{Con, Metered, Store, Tag, Term};

impl Store {
    /// `λk. ⟦term⟧(a ↦ k a)`
    pub fn meaning(&mut self, term: Term) -> Metered<Term> {
        let (term, cont, argument) = (self.lift(term, 1)?, self.var(1)?, self.var(0)?);
        let kappa = self.app(cont, argument);
        let body = self.mean(term, kappa)?;
        Ok(self.lam(body))
    }

    /// `⟦term⟧ id`
    fn mean_alone(&mut self, term: Term) -> Metered<Term> {
        let identity = self.var(0)?;
        self.mean(term, identity)
    }

    fn mean(&mut self, term: Term, kappa: Term) -> Metered<Term> {
        self.walk(Walk::Meaning, term, [kappa.key(), 0], |store| match store.view(term) {
            // ⟦let x = a in b⟧κ = ⟦a⟧(x ↦ ⟦b⟧κ)
            (Tag::Let, &[bound, body]) => {
                let kappa = store.lift_from(kappa, 1, 1)?;
                let rest = store.mean(body, kappa)?;
                store.mean(bound, rest)
            }
            // ⟦⟨e⟩⟧κ = κ(⟦e⟧ id)
            (Tag::Reset, &[body]) => {
                let result = store.mean_alone(body)?;
                store.subst(kappa, result)
            }
            // ⟦shift c. e⟧κ = (⟦e⟧ id)[c′/c]
            (Tag::AppEffect, &[operator, receiver]) if store.is_annotated(operator, Tag::Shift) => {
                let (of_receiver, function) = (store.children(receiver)[0], store.children(receiver)[1]);
                let mut resumed = kappa;
                // An effectful c is λa. λj. j κ(a).
                if store.is_effectful(store.children(of_receiver)[0]) {
                    let parts = [store.var(0)?, store.lift(kappa, 1)?];
                    let returned = store.make(Tag::App, &parts);
                    resumed = store.lam(returned);
                }
                let (body, captured) = (store.mean_alone(store.children(function)[0])?, store.lam(resumed));
                store.subst(body, captured)
            }
            // ⟦f a⟧κ = ⟦f⟧(g ↦ ⟦a⟧(v ↦ …)), which ends in κ(g v) if pure, and in g v (λa. κ(a)) if not
            (tag @ (Tag::App | Tag::AppEffect), &[function, argument]) => {
                let (parts, kappa) = ([store.var(1)?, store.var(0)?], store.lift_from(kappa, 1, 2)?);
                let (call, cont) = (store.make(Tag::App, &parts), store.lam(kappa));
                let last = if tag == Tag::App { store.subst(kappa, call)? } else { store.app(call, cont) };
                let argument = store.lift(argument, 1)?;
                let rest = store.mean(argument, last)?;
                store.mean(function, rest)
            }
            _ => {
                let value = store.mean_value(term)?;
                store.subst(kappa, value)
            }
        })
    }

    fn mean_value(&mut self, value: Term) -> Metered<Term> {
        let (Tag::The, &[annotation, inner]) = self.view(value) else { return Ok(value) };
        let (tag, effectful) = (self.tag(inner), self.is_effectful(annotation));
        // `eta-pair` must not see a list taken apart: the list may be empty.
        if let (Tag::Con(half @ (Con::Car | Con::Cdr)), (Tag::Arrow, &[from, _])) =
            (tag, self.view(annotation))
            && self.tag(from) == Tag::List
        {
            return Ok(self.make(if half == Con::Car { Tag::Head } else { Tag::Tail }, &[]));
        }
        self.walk(Walk::MeaningValue, value, [0, 0], |store| {
            store.rebuild(inner, tag, |store, child, _| match tag {
                // λx. λj. ⟦e⟧(a ↦ j a)
                Tag::Lam | Tag::Rec if effectful => store.meaning(child),
                // λx. ⟦e⟧ id
                Tag::Lam | Tag::Rec => store.mean_alone(child),
                _ => store.mean_value(child),
            })
        })
    }
}
