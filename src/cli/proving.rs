//! Makes the claims about one source file, for `certify` to write and for `check --against` to expect.

use super::residual::{self, Specialised};
use super::{Status, diagnostics, files, program, system_f, types};
use crate::format::Item;
use crate::kernel::Store;
use crate::prove::{Failure, Ledger, Selection, infer};
use crate::source::{Diagnostic, Expression, Program, abbreviate};
use std::path::Path;

#[derive(clap::Args, Default)]
#[group(id = "proving")]
pub struct Args {
    /// Only claims of these kinds, such as evaluates,reflect-3 [default: every claim that applies]
    #[arg(long, value_name = "KIND,…")]
    only: Vec<Selection>,
    /// Fail on an expression that has no type
    #[arg(long)]
    require_types: bool,
    #[command(flatten)]
    language: program::Args,
}

impl Args {
    pub fn selection(&self) -> Selection {
        self.only.iter().copied().collect()
    }
}

/// What came of one source file.
pub struct Proved {
    pub program: Program,
    /// The program's own, and those of its runs and proofs.
    pub diagnostics: Vec<Diagnostic>,
    /// A line on each expression.
    pub summary: Vec<String>,
    /// The items that the ledger has not passed on. They end the file's certificate only if the status is success.
    pub items: Vec<Item>,
}

impl Proved {
    pub fn status(&self) -> Status {
        diagnostics::status(&self.diagnostics)
    }
}

pub fn prove(store: &mut Store, path: &Path, args: &Args, mut ledger: Ledger) -> Proved {
    let (mut program, summary) = match files::has_extension(path, files::SYSTEM_F) {
        true => {
            let module = system_f::load(store, path);
            system_f::certify(store, module, &mut ledger)
        }
        false => {
            let program = program::load(store, path, args.language);
            certify_program(store, program, &program::file_name(path), args, &mut ledger)
        }
    };
    let mut diagnostics = std::mem::take(&mut program.diagnostics);
    if diagnostics::status(&diagnostics) == Status::Success && !ledger.has_claims() {
        diagnostics.push(Diagnostic::unusable(
            None,
            "no claim of the kinds that --only names applies to this program",
        ));
    }
    Proved { program, diagnostics, summary, items: ledger.into_items() }
}

/// Gives the program, with all its diagnostics, and the summary.
pub fn certify_program(
    store: &mut Store,
    mut program: Program,
    file: &str,
    args: &Args,
    ledger: &mut Ledger,
) -> (Program, Vec<String>) {
    // Every run comes before any proof, so that a file that cannot be certified fails soon.
    let mut runs = Vec::new();
    for expression in &program.expressions {
        match describe_run(store, &program, expression) {
            Ok((line, mut specialised)) => {
                program
                    .diagnostics
                    .extend(specialised.iter_mut().flat_map(|specialised| specialised.notes.drain(..)));
                runs.push((line, specialised));
            }
            Err(diagnostic) => program.diagnostics.push(diagnostic),
        }
    }
    let mut summary = Vec::new();
    if diagnostics::status(&program.diagnostics) != Status::Success {
        return (program, summary);
    }
    store.renew_work();
    for (expression, (run, specialised)) in program.expressions.iter().zip(runs) {
        summary.push(run);
        let typing =
            ledger.certify(store, file, expression.term).and_then(|certified| match certified.typing {
                None if args.require_types => {
                    Ok((Some(infer::principal_or_error(store, expression.term)?), 0))
                }
                typing => Ok((typing, certified.evaluation.steps)),
            });
        let residual =
            specialised.map_or(Ok(()), |specialised| ledger.certify_residual(store, &specialised.residual));
        match residual.and(typing) {
            Ok((None, _)) => {}
            Ok((Some(Ok(typing)), steps)) => {
                summary.push(types::summary(store, typing, steps, args.selection()))
            }
            Ok((Some(Err(error)), _)) => {
                let diagnostic = types::untypable(store, &program, expression, &error);
                match args.require_types {
                    true => program.diagnostics.push(diagnostic),
                    false => summary.push(types::in_one_line(&program, &diagnostic)),
                }
            }
            Err(failure) => {
                program.diagnostics.push(unproved(expression, failure));
                break;
            }
        }
    }
    (program, summary)
}

/// Runs an expression, and specialises it if it asks for that.
fn describe_run(
    store: &mut Store,
    program: &Program,
    expression: &Expression,
) -> Result<(String, Option<Specialised>), Diagnostic> {
    let run = program::run(store, expression)?;
    run.failed_check.map_or(Ok(()), Err)?;
    let specialise = |request| residual::specialise(store, program, expression, request);
    let specialised = expression.request.as_ref().map(specialise).transpose()?;
    let steps = super::report::counted(run.evaluation.steps, "step");
    let line = match (&specialised, run.answer) {
        (Some(specialised), _) => format!("specialises to {}", abbreviate(&specialised.text)),
        (None, Some(answer)) => format!("runs to {} in {steps}", answer.describe(store)),
        (None, None) => format!("runs for {steps}, as far as its free variables allow"),
    };
    Ok((line, specialised))
}

fn unproved(expression: &Expression, failure: Failure) -> Diagnostic {
    match failure {
        Failure::Limit(limit) => Diagnostic::unusable(
            expression.span,
            format_args!("in the proofs about this expression, {limit}"),
        )
        .with_help("fewer claims cost less: try --only evaluates,reflect-3"),
        Failure::Misstep => Diagnostic::failure(expression.span, failure),
    }
}
