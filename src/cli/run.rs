//! The `run` command.

use std::path::PathBuf;

use super::diagnostics::{self, Renderer};
use super::{Status, files, output, program};
use crate::kernel::{Limits, Store};
use crate::pipeline::print::print;
use crate::pipeline::run::{self, Source};
use crate::source::{Diagnostic, Options};

/// Print the value of each top-level expression of a program
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '(reset (+ 1 (shift k (k (k 1)))))' | cpscert run -")]
pub struct Args {
    /// The program, or - for standard input
    file: PathBuf,
    /// Print exactly what `racket FILE` prints
    #[arg(long, conflicts_with = "open")]
    racket: bool,
    #[command(flatten)]
    language: program::Args,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    if files::has_extension(&args.file, files::CERTIFICATES) {
        return output::unusable(format_args!(
            "{0}: this is a certificate; try `cpscert check {0}`",
            args.file.display()
        ));
    }
    let mut store = Store::new(limits);
    let options = Options { open: args.language.open, as_racket: args.racket, ..Options::default() };
    let program = run::load_with(&mut store, Source::file(&args.file), options);
    let (renderer, mut status) = (Renderer::new(&program), Status::Success);
    let mut report = |found: &[Diagnostic]| {
        output::diagnostic(renderer.render(found));
        status = status.max(diagnostics::status(found));
    };
    print(&mut store, &program, args.racket, &mut |text| output::result(text), &mut report);
    status
}
