//! Exports certificates as an Agda project, and runs Agda on it.
//!
//! Only a claim's inputs and evidence are exported. Agda computes the statement with the library in `agda/`,
//! so no statement holds a term that was translated here.

mod chain;
mod course;
mod derivation;
mod encoded;
mod kinds;
mod project;
mod proof;
mod runner;
mod text;
mod written;

pub use project::{EVERYTHING, LIBRARY, Project};
pub use proof::Proof;
pub use runner::{Agda, Verdict};
pub use text::ModuleNames;

use crate::format::{Item, Steps};
use crate::kernel::{Claim, Kind, Term};

/// The folder, and the module prefix, of the exported proofs.
const PROOFS: &str = "Proofs";
/// The same for the ordinary Agda functions and their free theorems.
pub const FREE: &str = "Free";

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Style {
    /// Steps are replayed by a checker that is proved sound
    Replay,
    /// Small claims get explicit proof terms: a chain of terms and rules
    Chain,
}

/// A claim in its certificate.
pub struct Entry<'a> {
    /// Counted from 1, among all the certificate's claims.
    pub number: usize,
    pub line: u64,
    pub claim: &'a Claim,
    steps: &'a Steps,
    /// The term that an `evaluates` claim has to start from.
    program: Option<Term>,
}

pub fn entries(items: &[Item]) -> Vec<Entry<'_>> {
    let (mut entries, mut program) = (Vec::new(), None);
    for item in items {
        match item {
            Item::Program { term, .. } => program = Some(*term),
            Item::Definition(_) | Item::BeginStretch | Item::EndStretch => {}
            Item::Claim(proof) => entries.push(Entry {
                number: entries.len() + 1,
                line: proof.line,
                claim: &proof.claim,
                steps: &proof.steps,
                program: program.filter(|_| proof.claim.kind == Kind::Evaluates),
            }),
        }
    }
    entries
}

/// A way in which a claim, though proved in full, is less readable than was asked for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remark {
    InputsEncoded,
    ChainTooLarge,
    ChainOfTypings,
    ChainBroken,
    ImagesReplayed,
}

impl Remark {
    pub fn text(self) -> &'static str {
        match self {
            Remark::InputsEncoded => "too large to write out, so stated over encoded terms",
            Remark::ChainTooLarge => "too large for a chain, so replayed",
            Remark::ChainOfTypings => {
                "replayed, since the statement holds typing derivations, which Agda builds"
            }
            Remark::ChainBroken => "replayed, since the steps make no chain",
            Remark::ImagesReplayed => {
                "the source steps are explicit, but their images are too large, so replayed"
            }
        }
    }
}
