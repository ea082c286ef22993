//! The proofs about a definition of System F.

mod forecast;
mod fundamental;
mod lemmas;

use super::{Ledger, Proving};
use crate::kernel::{Kind, Metered, Store, Tag, Term};
pub use forecast::Forecast;
use fundamental::Fundamental;
use hashbrown::HashSet;

const CPS_KINDS: [Kind; 2] = [Kind::FCpsTyping, Kind::ParametricityCps];

/// Proves the definitions of one file in order, and reuses each proof where its definition is used.
#[derive(Default)]
pub struct Prover {
    fundamental: Fundamental,
    /// The subterms, in their contexts, whose substitution lemmas have been stated.
    visited: HashSet<(Term, Term)>,
    forecast: Forecast,
}

impl Prover {
    /// Fails if the wanted claims about `term`, of the type `of`, would take too much work.
    pub fn forecast(&mut self, store: &mut Store, ledger: &Ledger, term: Term, of: Term) -> Metered<()> {
        for part in [term, of] {
            if ledger.wanted.has_any(&CPS_KINDS) {
                self.forecast.by_value(store, part)?;
            } else if ledger.wanted.has(Kind::Parametricity) {
                self.forecast.direct(store, part)?;
            }
        }
        Ok(())
    }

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
        ledger.release(store)?;
        ledger.begin_definition(name);
        ledger.state(Kind::FTyping, &[empty, term, of]);
        if ledger.wanted.has_any(&CPS_KINDS) {
            let image = self.forecast.translate(store, term)?;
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
