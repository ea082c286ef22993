//! The theorems and lemmas of Yamada and Asai, and of Yamamoto.

use super::{Goal, Steps};
use crate::kernel::Kappa::{Dynamic, Static};
use crate::kernel::{Checked, Claim, Error, Kind::*, Store, Tag, Translation};

pub fn goal(store: &mut Store, claim: &Claim) -> Checked<Goal> {
    match (claim.kind, &claim.inputs[..]) {
        // an evaluation step e → e′ gives ⟦e⟧κ →* ⟦e′⟧κ
        (Simulate | SimulateEval, &[from, to, fixed]) => {
            let image = if claim.kind == Simulate { Steps::Any } else { Steps::Evaluation };
            let (translation, source) = (Translation::Onepass, Steps::Evaluation);
            Ok(Goal::Squares { from, to, translation, fixed, source, image })
        }
        // ⟦W⟧v[⟦V⟧v/x] = ⟦W[V/x]⟧v
        (OnepassSubstValue, &[term, value]) => {
            Goal::commutes(store, term, value, Store::subst, Store::onepass_value)
        }
        // (⟦e⟧κ)[⟦V⟧v/x] = ⟦e[V/x]⟧(κ[⟦V⟧v/x])
        (OnepassSubst, &[term, value, kappa]) => {
            let (translated, image) = (store.onepass(term, Static(kappa))?, store.onepass_value(value)?);
            let (term, kappa) = (store.subst(term, value)?, store.subst_at(kappa, 1, image)?);
            Goal::equation(store.subst(translated, image)?, store.onepass(term, Static(kappa))?)
        }
        // (⟦e⟧′k)[⟦V⟧v/x] = ⟦e[V/x]⟧′k
        (OnepassSubstTail, &[term, value, cont]) => {
            let inner_cont = store.lift(cont, 1)?;
            let (translated, image) =
                (store.onepass(term, Dynamic(inner_cont))?, store.onepass_value(value)?);
            let term = store.subst(term, value)?;
            Goal::equation(store.subst(translated, image)?, store.onepass(term, Dynamic(cont))?)
        }
        // (⟦e⟧κ)[V/k] = ⟦e⟧(κ[V/k]), k not free in e
        (OnepassSubstKappa, &[term, value, kappa]) => {
            let inner_term = store.lift(term, 1)?;
            let (translated, kappa) =
                (store.onepass(inner_term, Static(kappa))?, store.subst_at(kappa, 1, value)?);
            Goal::equation(store.subst(translated, value)?, store.onepass(term, Static(kappa))?)
        }
        // (⟦e⟧′k)[V/k] = ⟦e⟧′V, k not free in e
        (OnepassSubstK, &[term, value]) => {
            let (inner_term, cont) = (store.lift(term, 1)?, store.var(0)?);
            let translated = store.onepass(inner_term, Dynamic(cont))?;
            Goal::equation(store.subst(translated, value)?, store.onepass(term, Dynamic(value))?)
        }
        // κ₁ → κ₂ gives ⟦e⟧κ₁ →* ⟦e⟧κ₂
        (OnepassCong, &[from, to, fixed]) => {
            Goal::squares(from, to, Translation::OnepassUnder, fixed, Steps::Any)
        }
        // ⟦e⟧′(λa. κ(a)) →* ⟦e⟧κ
        (OnepassTail, &[term, kappa]) => {
            let cont = store.lam(kappa);
            Goal::chain(store.onepass(term, Dynamic(cont))?, store.onepass(term, Static(kappa))?)
        }
        // J[x][V/x] = J[V], x not free in J
        (ContextSubst, &[context, value]) => {
            let around_variable = store.abstract_context(context)?;
            Goal::equation(store.subst(around_variable, value)?, store.fill(context, value)?)
        }
        // ⟦J[shift V]⟧κ = ⟦shift V⟧′(λa. ⟦J[a]⟧κ)
        (OnepassContext, &[context, value, kappa]) => {
            let (shift, inner_kappa) = (store.make(Tag::Shift, &[]), Static(kappa).lift(store, 1)?);
            let (capture, around_variable) = (store.app(shift, value), store.abstract_context(context)?);
            let (whole, rest) = (store.fill(context, capture)?, store.onepass(around_variable, inner_kappa)?);
            let cont = store.lam(rest);
            Goal::equation(store.onepass(whole, Static(kappa))?, store.onepass(capture, Dynamic(cont))?)
        }
        _ => Err(Error::Misshapen),
    }
}
