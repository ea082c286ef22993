//! The `equiv` command.

use super::{Status, certify, diagnostics, output};
use crate::kernel::{Limits, Store};
use crate::pipeline::equiv;
use crate::pipeline::pairing::EQUIV;
use crate::pipeline::run::Source;
use std::path::PathBuf;

/// Certify that either of two programs can stand for the other
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cpscert equiv before.rkt after.rkt -o proofs")]
pub struct Args {
    /// The two programs. Their expressions are compared in order, and unbound names are free variables
    #[arg(required = true, num_args = 2, value_names = ["A", "B"])]
    files: Vec<PathBuf>,
    #[command(flatten)]
    keep: certify::Keep,
    /// Has no effect: the programs may always be open
    #[arg(long)]
    open: bool,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    let mut store = Store::new(limits);
    let loaded = equiv::load(&mut store, [0, 1].map(|side| Source::file(&args.files[side])), true);
    let status = diagnostics::report(&loaded.programs);
    if status != Status::Success {
        return status;
    }
    match equiv::compare(&mut store, &loaded) {
        Ok(Ok(proved)) => {
            let name = [0, 1]
                .map(|side| args.files[side].file_stem().unwrap_or_default().to_string_lossy())
                .join(EQUIV);
            args.keep.conclude(&proved, limits, &name)
        }
        Ok(Err(unproved)) => {
            output::result(unproved);
            Status::Failed
        }
        Err(limit) => output::unusable(limit),
    }
}
