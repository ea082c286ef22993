//! Gathers the items of one certificate, each claim once, and passes a long one on as it grows.

use super::{Proving, Selection};
use crate::format::{BATCH, Item, Proof, Steps};
use crate::kernel::{Claim, Kind, Store, Term};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexMap;

/// Takes the next items of a certificate, in whole batches.
pub type Outlet<'a> = &'a mut dyn FnMut(&Store, &[Item]);

pub struct Ledger<'a> {
    pub(super) wanted: Selection,
    outlet: Option<Outlet<'a>>,
    /// The items that have not gone to the outlet.
    items: Vec<Item>,
    /// How many of `items` are in their final order.
    settled: usize,
    /// Each claim, with the last section that has it.
    known: IndexMap<Claim, u32, DefaultHashBuilder>,
    /// Counts programs and definitions.
    section: u32,
}

impl<'a> Ledger<'a> {
    pub fn new(wanted: Selection) -> Ledger<'a> {
        Ledger { wanted, outlet: None, items: Vec::new(), settled: 0, known: IndexMap::default(), section: 0 }
    }

    pub fn with_outlet(self, outlet: Outlet<'a>) -> Ledger<'a> {
        Ledger { outlet: Some(outlet), ..self }
    }

    pub fn has_claims(&self) -> bool {
        !self.known.is_empty()
    }

    /// The items that have not gone to the outlet.
    pub fn into_items(mut self) -> Vec<Item> {
        self.settle();
        self.items
    }

    /// Puts each program's new claims in the order of their kinds.
    fn settle(&mut self) {
        for claims in self.items[self.settled..].split_mut(|item| !matches!(item, Item::Claim(_))) {
            claims.sort_by_key(|item| match item {
                Item::Claim(proof) => Some(rank(proof.claim.kind)),
                _ => None,
            });
        }
        self.settled = self.items.len();
    }

    /// Passes on the items so far, if there are enough. Their order does not depend on whether there is an outlet.
    pub(super) fn release(&mut self, store: &Store) {
        if self.items.len() - self.settled < BATCH {
            return;
        }
        self.settle();
        if let Some(outlet) = &mut self.outlet {
            self.settled %= BATCH;
            let whole = self.items.len() - self.settled;
            outlet(store, &self.items[..whole]);
            self.items.drain(..whole);
        }
    }

    /// Comes before each step of a pass over a run that is known to end. Every so many steps earn more work,
    /// as a long certificate does.
    pub(super) fn pace(&mut self, store: &mut Store, steps: &mut u64) {
        self.release(store);
        *steps += 1;
        if steps.is_multiple_of(1 << 17) {
            store.renew_work();
        }
    }

    pub(super) fn begin_program(&mut self, file: &str, term: Term) {
        self.items.push(Item::Program { file: file.to_owned(), term });
        self.section += 1;
    }

    pub(super) fn begin_definition(&mut self, name: &str) {
        self.items.push(Item::Definition(name.to_owned()));
        self.section += 1;
    }

    /// Adds a claim if it is wanted and not yet there, and only then works out its steps.
    pub(super) fn prove(
        &mut self,
        kind: Kind,
        inputs: &[Term],
        steps: impl FnOnce() -> Proving<Steps>,
    ) -> Proving {
        if let Some(claim) = self.register(kind, inputs) {
            self.items.push(Item::Claim(Proof { claim, steps: steps()?, line: 0 }));
        }
        Ok(())
    }

    pub(super) fn add(&mut self, kind: Kind, inputs: &[Term], steps: Steps) {
        let claim = self.register(kind, inputs);
        self.items.extend(claim.map(|claim| Item::Claim(Proof { claim, steps, line: 0 })));
    }

    /// Adds a claim that has no evidence.
    pub(super) fn state(&mut self, kind: Kind, inputs: &[Term]) {
        self.add(kind, inputs, Steps::default());
    }

    /// The claim, if it is wanted and was not there before.
    fn register(&mut self, kind: Kind, inputs: &[Term]) -> Option<Claim> {
        let claim =
            self.wanted.has(kind).then(|| Claim { kind, inputs: inputs.iter().copied().collect() })?;
        // Each program and definition has its own main claim, even if an earlier one had the same term.
        let is_main = matches!(kind, Kind::Evaluates | Kind::ReducesDs | Kind::Parametricity);
        let earlier = self.known.insert(claim.clone(), self.section);
        earlier.is_none_or(|section| is_main && section != self.section).then_some(claim)
    }
}

/// The lemmas of one translation stay in the order of the run: neighbours then share terms, which keeps checking in
/// the cache.
fn rank(kind: Kind) -> Kind {
    let lemmas = [Kind::SubstCps..=Kind::FillCong, Kind::OnepassSubstValue..=Kind::OnepassContext];
    lemmas.iter().find(|family| family.contains(&kind)).map_or(kind, |family| *family.start())
}
