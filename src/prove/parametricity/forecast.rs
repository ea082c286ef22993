//! Gives up at once on a term whose proofs would only reach the work limit slowly.

use crate::kernel::{Limit, Metered, Store, Tag, Term};
use crate::prove::Proving;
use hashbrown::HashMap;

/// Roughly the least work that checking a translation takes for each node of its source.
const WORK_PER_NODE: u64 = 100;

/// Of a term's unfolding, without its types.
#[derive(Clone, Copy)]
struct Extent {
    height: u64,
    nodes: u64,
}

#[derive(Default)]
pub struct Forecast(HashMap<Term, Extent>);

impl Forecast {
    /// `⟦term⟧` for a closed term, with index 0 for the answer type.
    pub fn translate(&mut self, store: &mut Store, term: Term) -> Proving<Term> {
        self.nesting(store, term)?;
        let empty = store.make(Tag::Done, &[]);
        Ok(store.cps_term(empty, term, 0)?)
    }

    /// Each level of a translation or of a proof lifts, or substitutes into, all that is below it.
    pub(super) fn nesting(&mut self, store: &mut Store, term: Term) -> Metered<()> {
        let height = self.extent(store, term)?.height;
        afford(store, height.saturating_mul(height))
    }

    /// A translation is open in its answer type, so the kernel types a definition's again at each use.
    pub(super) fn unfolding(&mut self, store: &mut Store, term: Term) -> Metered<()> {
        let nodes = self.extent(store, term)?.nodes;
        afford(store, nodes.saturating_mul(WORK_PER_NODE))
    }

    fn extent(&mut self, store: &mut Store, term: Term) -> Metered<Extent> {
        if let Some(&known) = self.0.get(&term) {
            return Ok(known);
        }
        let parts = match store.view(term) {
            (Tag::App, &[function, argument]) => vec![function, argument],
            (Tag::Fn, &[_, body]) | (Tag::Gen, &[body]) | (Tag::Inst, &[body, _]) => vec![body],
            _ => Vec::new(),
        };
        let mut extent = Extent { height: 0, nodes: 1 };
        for part in parts {
            let Extent { height, nodes } = store.nested(|store| self.extent(store, part))?;
            extent =
                Extent { height: extent.height.max(height + 1), nodes: extent.nodes.saturating_add(nodes) };
        }
        self.0.insert(term, extent);
        Ok(extent)
    }
}

fn afford(store: &Store, work: u64) -> Metered<()> {
    if work > store.limits().work { Err(Limit::Work) } else { Ok(()) }
}
