//! The `optimize` command.

use super::{Status, certify, diagnostics, output, program};
use crate::kernel::{Limits, Store};
use crate::pipeline::equiv;
use crate::pipeline::pairing::OPTIMIZED;
use crate::pipeline::run::Source;
use std::path::PathBuf;

/// Simplify a program, print it, and certify that the printed text is equivalent
#[derive(clap::Args)]
#[command(
    visible_alias = "optimise",
    after_help = "Example:\n  cpscert optimize program.rkt -o proofs > optimized.rkt"
)]
pub struct Args {
    /// The program, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    keep: certify::Keep,
    #[command(flatten)]
    language: program::Args,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    let mut store = Store::new(limits);
    let loaded = equiv::load(&mut store, [Source::file(&args.file)], args.language.open);
    let (status, [program]) = (diagnostics::report(&loaded.programs), &loaded.programs);
    if status != Status::Success {
        return status;
    }
    let name = if args.file.as_os_str() == "-" {
        "stdin".into()
    } else {
        args.file.file_stem().unwrap_or_default().to_string_lossy()
    };
    match equiv::optimise(&mut store, &args.file, &loaded) {
        Ok(proved) => args.keep.conclude(&proved, limits, &format!("{name}{OPTIMIZED}")),
        Err(failure) => output::unusable(format_args!("{}: {failure}", program.name)),
    }
}
