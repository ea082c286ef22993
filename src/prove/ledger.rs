//! Gathers the items of one certificate, each claim once.

use super::{Proving, Selection};
use crate::format::{Item, Proof, Steps};
use crate::kernel::{Claim, Kind, Term};
use hashbrown::{DefaultHashBuilder, HashTable};
use std::hash::BuildHasher;

pub struct Ledger {
    pub(super) wanted: Selection,
    items: Vec<Item>,
    /// The place in `items` of each claim, with its hash.
    known: HashTable<(usize, u64)>,
    hasher: DefaultHashBuilder,
    /// Where the items of the current program begin.
    section: usize,
}

impl Ledger {
    pub fn new(wanted: Selection) -> Ledger {
        Ledger {
            wanted,
            items: Vec::new(),
            known: HashTable::new(),
            hasher: DefaultHashBuilder::default(),
            section: 0,
        }
    }

    /// The items, with each program's claims in the order of their kinds.
    pub fn into_items(mut self) -> Vec<Item> {
        for claims in self.items.split_mut(|item| !matches!(item, Item::Claim(_))) {
            claims.sort_by_cached_key(|item| match item {
                // Lemmas stay in the order of the run: neighbours then share terms, which keeps checking in the cache.
                Item::Claim(proof) if (Kind::SubstCps..=Kind::OnepassContext).contains(&proof.claim.kind) => {
                    Some(Kind::SubstCps)
                }
                Item::Claim(proof) => Some(proof.claim.kind),
                _ => None,
            });
        }
        self.items
    }

    pub(super) fn begin_program(&mut self, file: &str, term: Term) {
        self.items.push(Item::Program { file: file.to_owned(), term });
        self.section = self.items.len();
    }

    pub(super) fn begin_definition(&mut self, name: &str) {
        self.items.push(Item::Definition(name.to_owned()));
        self.section = self.items.len();
    }

    /// Whether a claim is wanted, and not yet there.
    pub(super) fn lacks(&self, kind: Kind, inputs: &[Term]) -> bool {
        let same = |&(place, _): &(usize, u64)| match &self.items[place] {
            // Each program and definition has its own main claim, even if an earlier one had the same term.
            _ if matches!(kind, Kind::Evaluates | Kind::ReducesDs | Kind::Parametricity)
                && place < self.section =>
            {
                false
            }
            Item::Claim(Proof { claim, .. }) => claim.kind == kind && claim.inputs == inputs,
            _ => false,
        };
        self.wanted.has(kind) && self.known.find(self.hasher.hash_one((kind, inputs)), same).is_none()
    }

    /// Adds a claim if it is lacking, and only then works out its steps.
    pub(super) fn prove(
        &mut self,
        kind: Kind,
        inputs: &[Term],
        steps: impl FnOnce() -> Proving<Steps>,
    ) -> Proving {
        if self.lacks(kind, inputs) {
            self.push(kind, inputs, steps()?);
        }
        Ok(())
    }

    pub(super) fn add(&mut self, kind: Kind, inputs: &[Term], steps: Steps) {
        if self.lacks(kind, inputs) {
            self.push(kind, inputs, steps);
        }
    }

    /// Adds a claim that has no evidence.
    pub(super) fn state(&mut self, kind: Kind, inputs: &[Term]) {
        self.add(kind, inputs, Steps::default());
    }

    fn push(&mut self, kind: Kind, inputs: &[Term], steps: Steps) {
        let hash = self.hasher.hash_one((kind, inputs));
        self.known.insert_unique(hash, (self.items.len(), hash), |&(_, hash)| hash);
        self.items.push(Item::Claim(Proof {
            claim: Claim { kind, inputs: inputs.to_vec() },
            steps,
            line: 0,
        }));
    }
}
