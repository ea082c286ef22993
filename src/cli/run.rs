//! The `run` command.

use std::path::PathBuf;

use super::diagnostics::{self, Renderer};
use super::{Status, files, output, program, residual};
use crate::kernel::{Limits, Store, World};
use crate::pipeline::run;
use crate::prove::Recording;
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
    if files::has_extension(&args.file, files::CERTIFICATES) {
        return output::unusable(format_args!(
            "{0}: this is a certificate; try `cpscert check {0}`",
            args.file.display()
        ));
    }
    let mut store = Store::new(limits);
    let program = args.language.load(&mut store, &args.file);
    let renderer = Renderer::new(&program);
    let report = |found: &[Diagnostic]| {
        output::diagnostic(renderer.render(found));
        diagnostics::status(found)
    };
    let loaded = report(&program.diagnostics);
    let mut world = World::default();
    let statuses = program.expressions.iter().map(|expression| {
        report(&print_value(&mut store, &program, expression, &mut world).unwrap_or_else(|error| vec![error]))
    });
    statuses.fold(loaded, Status::max)
}

/// Gives the diagnostics that did not keep the value from being printed.
fn print_value(
    store: &mut Store,
    program: &Program,
    expression: &Expression,
    world: &mut World,
) -> Result<Vec<Diagnostic>, Diagnostic> {
    let run = run::run(store, expression, world, Recording::Nothing)?;
    if let Some(request) = &expression.request {
        let specialised = residual::specialise(store, program, expression, request)?;
        output::result(specialised.text + "\n");
        return Ok(specialised.notes);
    }
    let text = match run.answer {
        Some(answer) => answer.write(store),
        None => crate::export::racket::one_line(store, run.recorded.evaluation.result, &expression.free),
    };
    output::result(text.map_err(|limit| Diagnostic::limit(expression.span, limit))? + "\n");
    Ok(run.failed_check.into_iter().collect())
}
