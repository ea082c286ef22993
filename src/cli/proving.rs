//! Makes the claims about one source file, for `certify` to write and for `check --against` to expect.

use super::{Status, diagnostics, program};
use crate::format::Item;
use crate::kernel::Store;
use crate::prove::{Failure, Ledger, Selection};
use crate::source::{Diagnostic, Expression, Program};
use std::path::Path;

#[derive(clap::Args)]
#[group(id = "proving")]
pub struct Args {
    /// Only claims of these kinds, such as evaluates,reflect-3 [default: every claim that applies]
    #[arg(long, value_name = "KIND,…")]
    pub only: Vec<Selection>,
    #[command(flatten)]
    pub language: program::Args,
}

/// What came of one source file.
pub struct Proved {
    pub program: Program,
    /// The program's own, and those of its runs and proofs.
    pub diagnostics: Vec<Diagnostic>,
    /// A line on each expression.
    pub summary: Vec<String>,
    /// The certificate. It is the whole file's only if the status is success.
    pub items: Vec<Item>,
}

impl Proved {
    pub fn status(&self) -> Status {
        diagnostics::status(&self.diagnostics)
    }
}

pub fn prove(store: &mut Store, path: &Path, args: &Args) -> Proved {
    let mut program = program::load(store, path, args.language);
    let mut diagnostics = std::mem::take(&mut program.diagnostics);
    // Every run comes before any proof, so that a file that cannot be certified fails soon.
    let mut summary = Vec::new();
    for expression in &program.expressions {
        match describe_run(store, expression) {
            Ok(line) => summary.push(line),
            Err(diagnostic) => diagnostics.push(diagnostic),
        }
    }
    let mut ledger = Ledger::new(args.only.iter().copied().collect());
    if diagnostics::status(&diagnostics) == Status::Success {
        store.renew_work();
        // Only the name, so that the certificate does not depend on where the command ran.
        let file = path.file_name().unwrap_or_default().to_string_lossy();
        let certify = |expression: &Expression| {
            ledger
                .certify(store, &file, expression.term)
                .map(drop)
                .map_err(|failure| unproved(expression, failure))
        };
        diagnostics.extend(program.expressions.iter().try_for_each(certify).err());
    }
    let items = ledger.into_items();
    if diagnostics::status(&diagnostics) == Status::Success
        && !items.iter().any(|item| matches!(item, Item::Claim(_)))
    {
        diagnostics.push(Diagnostic::unusable(
            None,
            "no claim of the kinds that --only names applies to this program",
        ));
    }
    Proved { program, diagnostics, summary, items }
}

fn describe_run(store: &mut Store, expression: &Expression) -> Result<String, Diagnostic> {
    let run = program::run(store, expression)?;
    run.failed_check.map_or(Ok(()), Err)?;
    let steps = super::report::counted(run.evaluation.steps, "step");
    Ok(match run.answer {
        Some(answer) => format!("runs to {} in {steps}", answer.describe(store)),
        None => format!("runs for {steps}, as far as its free variables allow"),
    })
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
