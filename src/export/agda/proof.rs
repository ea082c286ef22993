//! The Agda module that proves the claims of one certificate.

use super::chain::Chain;
use super::written::{Written, uses};
use super::{Entry, PROOFS, Remark, Style, encoded, kinds, text};
use crate::kernel::{Kind, Shape, Store, Term};
use indexmap::IndexMap;
use std::collections::{BTreeMap, HashSet};

/// The most distinct nodes that one module writes out: each costs Agda about a millisecond.
const WRITTEN_NODES: usize = 10_000;
/// The most claims that one module writes out.
const WRITTEN_CLAIMS: usize = 400;
/// The most claims in one evaluation, whose terms Agda holds all at once.
const BATCH: usize = 500;

pub struct Proof {
    /// The module's name, below [`PROOFS`].
    pub name: String,
    pub text: String,
    /// For each remark, the kind of each claim that it is about.
    pub remarks: BTreeMap<Remark, Vec<Kind>>,
}

impl Proof {
    /// `source` is the certificate's name, for the reader.
    pub fn new(store: &mut Store, entries: &[Entry], name: String, source: &str, style: Style) -> Proof {
        let text = format!(
            "-- The claims of the certificate {}.\n{{-# OPTIONS --safe --without-K #-}}\n\
             module {PROOFS}.{name} where\n\nopen import CpsCert\n\n{}",
            text::quoted(source),
            encoded::rule_legend(),
        );
        let proof = Proof { name, text, remarks: BTreeMap::new() };
        let mut writer =
            Writer { store, proof, written: Written::default(), nodes: HashSet::new(), claims: 0 };
        let mut bulk: IndexMap<String, Vec<&Entry>> = IndexMap::new();
        for entry in entries {
            if !writer.write_out(entry, style) {
                bulk.entry(kinds::module(entry)).or_default().push(entry);
            }
        }
        for batch in bulk.values().flat_map(|same_kind| same_kind.chunks(BATCH)) {
            writer.batch(batch);
        }
        writer.proof
    }
}

struct Writer<'a> {
    store: &'a mut Store,
    proof: Proof,
    written: Written,
    /// What has been written out so far.
    nodes: HashSet<Term>,
    claims: usize,
}

impl Writer<'_> {
    fn remark(&mut self, remark: Remark, entry: &Entry) {
        self.proof.remarks.entry(remark).or_default().push(entry.claim.kind);
    }

    /// Counts one more claim with these terms as written, if the module has room for it.
    fn reserve(&mut self, roots: &[Term]) -> bool {
        if self.claims == WRITTEN_CLAIMS {
            return false;
        }
        let Some(below) = uses(self.store, roots, WRITTEN_NODES) else { return false };
        let new: Vec<Term> = below.into_keys().filter(|term| !self.nodes.contains(term)).collect();
        let fits = self.nodes.len() + new.len() <= WRITTEN_NODES;
        if fits {
            self.nodes.extend(new);
            self.claims += 1;
        }
        fits
    }

    /// Gives the claim a theorem of its own, or says that it belongs in a batch.
    fn write_out(&mut self, entry: &Entry, style: Style) -> bool {
        let inputs = kinds::stated_inputs(entry);
        if style == Style::Chain && entry.claim.kind.shape() != Shape::Bare {
            match Chain::new(self.store, entry) {
                Ok(chain) if self.reserve(&[&inputs[..], &chain.terms()].concat()) => {
                    if chain.replays_images() {
                        self.remark(Remark::ImagesReplayed, entry);
                    }
                    self.theorem(entry, Some(&chain));
                    return true;
                }
                Ok(_) => self.remark(Remark::ChainTooLarge, entry),
                Err(reason) => self.remark(reason, entry),
            }
        }
        if kinds::theorem(entry).is_none() {
            return false;
        }
        let fits = self.reserve(&inputs);
        if fits {
            self.theorem(entry, None);
        } else {
            self.remark(Remark::InputsEncoded, entry);
        }
        fits
    }

    fn theorem(&mut self, entry: &Entry, chain: Option<&Chain>) {
        let (number, module, out) = (entry.number, kinds::module(entry), &mut self.proof.text);
        *out += &format!("\n{CLAIM_HEADING}{number}: {}\n\n", entry.claim.kind.name());

        let mut roots = kinds::stated_inputs(entry);
        roots.extend(chain.iter().flat_map(|chain| chain.terms()));
        self.written.define(self.store, &roots, out);
        let mut names = Vec::new();
        for (field, term) in kinds::inputs(entry) {
            let text = if kinds::is_evidence(field) {
                &encoded::term(self.store, term)
            } else {
                self.written.text(term)
            };
            *out += &format!("{field}-{number} = {text}\n");
            names.push(format!("{field}-{number}"));
        }

        let arguments = names.join(" ");
        let proof = match (chain, kinds::evidence_reader(entry.claim.kind)) {
            (Some(chain), _) => chain.proof(&self.written),
            (None, Some(reader)) => {
                *out += &format!("evidence-{number} = {}\n", encoded::groups(entry));
                format!("proved ({module}.check {arguments} ({reader} evidence-{number})) refl")
            }
            (None, None) => format!("proved ({module}.check {arguments}) refl"),
        };
        *out += &format!("\nclaim-{number} : {module}.Statement {arguments}\nclaim-{number} = {proof}\n");

        if let Some(kinds::Theorem { says, by }) = kinds::theorem(entry) {
            let filled =
                |says: String, (index, name): (usize, &String)| says.replace(&format!("{{{index}}}"), name);
            let says = names.iter().enumerate().fold(says.to_owned(), filled);
            *out += &format!("\ntheorem-{number} : {says}\ntheorem-{number} = {by} claim-{number}\n");
        }
    }

    /// `entries` are of one kind, and there is at least one.
    fn batch(&mut self, entries: &[&Entry]) {
        let (first, count) = (entries[0], entries.len());
        let (number, module) = (first.number, kinds::module(first));
        let inputs: String =
            (0..kinds::inputs(first).count()).map(|index| format!(" (input {index} i)")).collect();
        let evidence = kinds::evidence_reader(first.claim.kind)
            .map_or(String::new(), |reader| format!(" ({reader} (evidence i))"));
        self.proof.text += &format!(
            "\n-- Instances of {kind}: {count}, from claim {number} on\n\n\
             batch-{number} = {instances}\n\n\
             claims-{number} : All (λ i → {module}.Statement{inputs}) batch-{number}\n\
             claims-{number} = all-proved {count} (λ i → {module}.check{inputs}{evidence}) batch-{number} refl\n",
            kind = first.claim.kind.name(),
            instances = encoded::instances(self.store, entries),
        );
    }
}

/// What opens the part of a module that belongs to one claim, before its number.
const CLAIM_HEADING: &str = "-- Claim ";

/// The number of the last claim whose part opens within the first `lines` lines of a module.
pub fn claim_at(module: &str, lines: usize) -> Option<usize> {
    let heading = module.lines().take(lines).filter_map(|line| line.strip_prefix(CLAIM_HEADING)).last()?;
    heading.split(':').next()?.parse().ok()
}
