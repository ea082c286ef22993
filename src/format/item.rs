//! The items of a certificate, in memory.

use super::Steps;
use crate::kernel::{Claim, Term};

/// A claim with its evidence.
#[derive(Clone, Debug)]
pub struct Proof {
    pub claim: Claim,
    pub steps: Steps,
    /// The line on which the claim starts; 0 if it was not read from a file.
    pub line: u64,
}

#[derive(Clone, Debug)]
pub enum Item {
    Program {
        file: String,
        term: Term,
    },
    /// `(note definition "NAME")`: the claims that follow are about this definition. It is never trusted.
    Definition(String),
    Claim(Proof),
    /// The claims up to `EndStretch` are a scope of their own.
    BeginStretch,
    EndStretch,
}
