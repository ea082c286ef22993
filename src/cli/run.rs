//! The `run` command.

use std::path::PathBuf;

use super::diagnostics::{self, Renderer};
use super::{Status, output, program};
use crate::kernel::{Limits, Store};
use crate::source::{Diagnostic, Expression};

/// Print the value of each top-level expression of a program
#[derive(clap::Args)]
pub struct Args {
    /// The program, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    language: program::Args,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    let mut store = Store::new(limits);
    let program = program::load(&mut store, &args.file, args.language);
    let renderer = Renderer::new(&program);
    let report = |found: &[Diagnostic]| {
        output::diagnostic(renderer.render(found));
        diagnostics::status(found)
    };
    let loaded = report(&program.diagnostics);
    let statuses = program
        .expressions
        .iter()
        .map(|expression| report(print_value(&mut store, expression).err().as_slice()));
    statuses.fold(loaded, Status::max)
}

fn print_value(store: &mut Store, expression: &Expression) -> Result<(), Diagnostic> {
    let run = program::run(store, expression)?;
    let text = match run.answer {
        Some(answer) => answer.write(store),
        None => crate::export::racket::one_line(store, run.evaluation.result, &expression.free),
    };
    output::result(text.map_err(|limit| Diagnostic::limit(expression.span, limit))? + "\n");
    run.failed_check.map_or(Ok(()), Err)
}
