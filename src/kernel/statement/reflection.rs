//! The theorems and lemmas of Honda, Yamamoto and Asai.

use super::{Goal, Steps};
use crate::kernel::Notation::{Anf, Cps};
use crate::kernel::{Checked, Claim, Error, Kind::*, Store, Translation};

pub fn goal(store: &mut Store, claim: &Claim) -> Checked<Goal> {
    // The notation of the theorem, or the target of the isomorphism.
    let notation = match claim.kind {
        Reflect1 | Reflect2 | Reflect3 | Iso1 | Iso3 | SubstCps | PlugCps => Cps,
        _ => Anf,
    };
    match (claim.kind, &claim.inputs[..]) {
        // K⊖[M] →* (M :: K)⊕
        (Reflect1 | AnfReflect1, &[term, cont]) => {
            let translated = store.colon(notation, term, cont)?;
            Ok(Goal::Chain {
                from: store.embed_cont(cont, term)?,
                to: store.embed(translated)?,
                steps: Steps::Citing,
            })
        }
        // N⊕ :: (the hole of N) = N
        (Reflect2 | AnfReflect2, &[term]) => {
            let (direct, hole) = (store.embed(term)?, store.end(term)?);
            Goal::equation(store.colon(notation, direct, hole)?, term)
        }
        // M → M′ gives M :: K →* M′ :: K
        (Reflect3 | AnfReflect3, &[from, to, cont]) => {
            Goal::squares(from, to, Translation::Colon(notation), cont, Steps::Any)
        }
        // N → N′ gives N⊕ →* N′⊕
        (Reflect4 | AnfReflect4, &[from, to]) => {
            Goal::squares(from, to, Translation::Embed, from, Steps::Any)
        }
        // N°♯ = N, and N♯° = N
        (Iso1 | Iso2, &[term]) => {
            let there = store.swap(notation, term)?;
            Goal::equation(store.swap(if notation == Anf { Cps } else { Anf }, there)?, term)
        }
        // N → N′ gives N° → N′°, and the same for ♯
        (Iso3 | Iso4, &[from, to]) => Goal::squares(from, to, Translation::Swap(notation), from, Steps::One),
        // (N[V/x])° = N°[V°/x], and the same for ♯
        (SubstCps | SubstAnf, &[term, value]) => {
            Goal::commutes(store, term, value, Store::subst, |store, term| store.swap(notation, term))
        }
        // (N[K/k])° = N°[K°/k], and the same for ♯
        (PlugCps | PlugAnf, &[term, cont]) => {
            Goal::commutes(store, term, cont, Store::plug, |store, term| store.swap(notation, term))
        }
        // K⊖[let x = M in N] →* let x = M in K⊖[N]
        (GeneralisedAssoc, &[term, body, cont]) => {
            let (binding, inner_cont) = (store.let_in(term, body), store.lift(cont, 1)?);
            let filled_body = store.embed_cont(inner_cont, body)?;
            Goal::chain(store.embed_cont(cont, binding)?, store.let_in(term, filled_body))
        }
        // K⊖[M] :: (the hole of K) = M :: K
        (ColonFill, &[term, cont]) => {
            let (filled, hole) = (store.embed_cont(cont, term)?, store.end(cont)?);
            Goal::equation(store.colon(Anf, filled, hole)?, store.colon(Anf, term, cont)?)
        }
        // M[V/x] :: K[V‡/x] = (M :: K)[V‡/x]
        (SubstColon, &[term, value, cont]) => {
            let (image, translated) = (store.colon_value(Anf, value)?, store.colon(Anf, term, cont)?);
            let (term, cont) = (store.subst(term, value)?, store.subst(cont, image)?);
            Goal::equation(store.colon(Anf, term, cont)?, store.subst(translated, image)?)
        }
        // M :: (K[J/k]) = (M :: K)[J/k]
        (PlugColon, &[term, cont, outer]) => {
            let (plugged, translated) = (store.plug(cont, outer)?, store.colon(Anf, term, cont)?);
            Goal::equation(store.colon(Anf, term, plugged)?, store.plug(translated, outer)?)
        }
        // K → K′ gives M :: K →* M :: K′
        (ColonCong, &[from, to, term]) => Goal::squares(from, to, Translation::ColonUnder, term, Steps::Any),
        // J[P] :: K = P :: Ĵ, and V :: Ĵ →* J[V] :: K
        (Context, &[context, term, value, cont, witness]) => {
            let (with_term, with_value) = (store.fill(context, term)?, store.fill(context, value)?);
            Goal::equation(store.colon(Anf, with_term, cont)?, store.colon(Anf, term, witness)?)?;
            Goal::chain(store.colon(Anf, value, witness)?, store.colon(Anf, with_value, cont)?)
        }
        // M[x/x] = M: x keeps its binder, so the one that substitution removes is a copy.
        (SubstIdentity, &[term]) => {
            let (under_copy, variable) = (store.lift_from(term, 1, 1)?, store.var(0)?);
            Goal::equation(store.subst(under_copy, variable)?, term)
        }
        // (J[M])[V/x] = (J[V/x])[M[V/x]]
        (SubstContext, &[context, term, value]) => {
            Goal::commutes(store, context, term, Store::fill, |store, term| store.subst(term, value))
        }
        // (N[V/x])⊕ = N⊕[V⊕/x]
        (SubstEmbed, &[term, value]) => Goal::commutes(store, term, value, Store::subst, Store::embed),
        // K⊖[N⊕] →* (N[K/k])⊕
        (PlugEmbed, &[term, cont]) => {
            let (direct, plugged) = (store.embed(term)?, store.plug(term, cont)?);
            Goal::chain(store.embed_cont(cont, direct)?, store.embed(plugged)?)
        }
        // K → K′ gives K⊖[M] →* K′⊖[M]
        (FillCong, &[from, to, term]) => Goal::squares(from, to, Translation::EmbedAround, term, Steps::Any),
        _ => Err(Error::Misshapen),
    }
}
