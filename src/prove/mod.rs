//! The prover. Nothing here is trusted: the kernel checks all that it makes.

mod evaluate;

pub use evaluate::{Evaluation, evaluate};
