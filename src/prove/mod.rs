//! The prover. Nothing here is trusted: the kernel checks all that it makes.
//!
//! Steps are built as the papers' proofs build them, by cases on the rule and its position, with no search.

mod colon;
mod embed;
mod evaluate;
mod ledger;
mod normalise;
mod program;
#[cfg(test)]
mod properties;
mod redexes;
mod reflect;
mod selection;
mod trail;

pub use evaluate::{Evaluation, evaluate};
pub use ledger::Ledger;
pub use selection::Selection;

use crate::kernel::{Error, Limit};

/// Why no proof was built.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Failure {
    #[error(transparent)]
    Limit(#[from] Limit),
    #[error("the prover built a step that does not fire; this is a bug in cpscert")]
    Misstep,
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        match error {
            Error::Limit(limit) => Failure::Limit(limit),
            _ => Failure::Misstep,
        }
    }
}

type Proving<T = ()> = Result<T, Failure>;
