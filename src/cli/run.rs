//! The `run` command.

use std::path::PathBuf;

use super::diagnostics::{self, Renderer};
use super::{Status, output, program, residual};
use crate::kernel::{Limits, Store};
use crate::source::{Diagnostic, Expression, Program};

/// Print the value of each top-level expression of a program
#[derive(clap::Args)]
#[command(after_help = "Example:\n  echo '(reset (+ 1 (shift k (k (k 1)))))' | cpscert run -")]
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
    let statuses = program.expressions.iter().map(|expression| {
        report(&print_value(&mut store, &program, expression).unwrap_or_else(|error| vec![error]))
    });
    statuses.fold(loaded, Status::max)
}

/// Gives the diagnostics that did not keep the value from being printed.
fn print_value(
    store: &mut Store,
    program: &Program,
    expression: &Expression,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let run = program::run(store, expression)?;
    if let Some(request) = &expression.request {
        let specialised = residual::specialise(store, program, expression, request)?;
        output::result(specialised.text + "\n");
        return Ok(specialised.notes);
    }
    let text = match run.answer {
        Some(answer) => answer.write(store),
        None => crate::export::racket::one_line(store, run.evaluation.result, &expression.free),
    };
    output::result(text.map_err(|limit| Diagnostic::limit(expression.span, limit))? + "\n");
    Ok(run.failed_check.into_iter().collect())
}
