//! The proofs about a definition of System F.

mod fundamental;
mod lemmas;

use super::{Ledger, Proving};
use crate::kernel::{Kind, Limit, Metered, Store, Tag, Term};
use fundamental::Fundamental;
use hashbrown::{HashMap, HashSet};

/// Proves the definitions of one file in order, and reuses each proof where its definition is used.
#[derive(Default)]
pub struct Prover {
    fundamental: Fundamental,
    /// The subterms, in their contexts, whose substitution lemmas have been stated.
    visited: HashSet<(Term, Term)>,
    translator: Translator,
}

impl Prover {
    /// Adds every wanted claim about `term`, which is closed and has the type `of`.
    pub fn certify(
        &mut self,
        store: &mut Store,
        ledger: &mut Ledger,
        name: &str,
        term: Term,
        of: Term,
    ) -> Proving {
        let empty = store.make(Tag::Done, &[]);
        ledger.begin_definition(name);
        ledger.state(Kind::FTyping, &[empty, term, of]);
        // The translation is the dearest part, so a term that is too large for it fails first.
        if ledger.wanted.has_any(&[Kind::FCpsTyping, Kind::ParametricityCps]) {
            let image = self.translator.translate(store, term)?;
            ledger.state(Kind::FCpsTyping, &[term, of]);
            if ledger.wanted.has(Kind::ParametricityCps) {
                let proof = self.fundamental.for_every_answer(store, image)?;
                ledger.state(Kind::ParametricityCps, &[term, term, of, proof]);
            }
        }
        if ledger.wanted.has(Kind::Parametricity) {
            let proof = self.fundamental.prove(store, empty, term)?;
            ledger.state(Kind::Parametricity, &[term, term, of, proof]);
        }
        if ledger.wanted.has_any(&lemmas::KINDS) {
            self.state_lemmas(store, ledger, empty, term)?;
        }
        Ok(())
    }
}

/// The kernel's CPS translation, which gives up at once on a term that is too deep for the work limit.
#[derive(Default)]
pub struct Translator {
    heights: HashMap<Term, u64>,
}

impl Translator {
    /// `⟦term⟧` for a closed term, with index 0 for the answer type.
    pub fn translate(&mut self, store: &mut Store, term: Term) -> Proving<Term> {
        // Each level lifts the whole translation below it, so this much work is certain.
        let height = self.height(store, term)?;
        if height.saturating_mul(height) / 2 > store.limits().work {
            return Err(Limit::Work.into());
        }
        let empty = store.make(Tag::Done, &[]);
        Ok(store.cps_term(empty, term, 0)?)
    }

    fn height(&mut self, store: &mut Store, term: Term) -> Metered<u64> {
        if let Some(&known) = self.heights.get(&term) {
            return Ok(known);
        }
        let parts = match store.view(term) {
            (Tag::App, &[function, argument]) => vec![function, argument],
            (Tag::Fn, &[_, body]) | (Tag::Gen, &[body]) | (Tag::Inst, &[body, _]) => vec![body],
            _ => return Ok(0),
        };
        let mut height = 0;
        for part in parts {
            height = height.max(1 + store.nested(|store| self.height(store, part))?);
        }
        self.heights.insert(term, height);
        Ok(height)
    }
}
