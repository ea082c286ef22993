//! Loads a program and runs its expressions, for every command that takes one.

use std::path::Path;

use super::diagnostics::Renderer;
use super::{files, output};
use crate::kernel::{Con, Store, Tag};
use crate::prove::{self, Evaluation};
use crate::source::{self, Answer, Diagnostic, Expectation, Expression, Options, Outcome, Program};

/// The flags of every command that reads programs.
#[derive(clap::Args, Clone, Copy, Default)]
#[group(id = "language")]
pub struct Args {
    /// Treat unbound names as free variables, and run as far as possible
    #[arg(long)]
    pub open: bool,
}

/// Loads a file, or standard input for `-`. A file that cannot be read is a program with one diagnostic.
pub fn load(store: &mut Store, path: &Path, args: Args) -> Program {
    let name = if path.as_os_str() == "-" { "<stdin>".to_owned() } else { path.display().to_string() };
    match files::read(path, store.limits()) {
        Ok(bytes) => source::load(store, &name, &bytes, &Options { open: args.open }),
        Err(error) => {
            let diagnostics = vec![Diagnostic::unusable(None, format!("cannot read this file: {error}"))];
            Program { name, diagnostics, ..Program::default() }
        }
    }
}

/// A run that ended as Racket's would.
pub struct Run {
    pub evaluation: Evaluation,
    /// The value, unless it depends on a free variable.
    pub answer: Option<Answer>,
    /// Present if the expression is a check that does not hold.
    pub failed_check: Option<Diagnostic>,
}

/// Runs an expression by small steps, and compares its value with the reference interpreter's.
pub fn run(store: &mut Store, expression: &Expression) -> Result<Run, Diagnostic> {
    let answer = answer(&expression.outcome)?;
    let evaluation =
        prove::evaluate(store, expression.term).map_err(|limit| Diagnostic::limit(expression.span, limit))?;
    if let Some(answer) = answer
        && (expression.free.is_empty() || store.is_value(evaluation.result))
        && !answer.matches(store, evaluation.result)
    {
        let how = if store.is_value(evaluation.result) { "has another value" } else { "gets stuck" };
        let message = format!(
            "Racket gives {} here, but the encoding of this expression {how}",
            answer.describe(store)
        );
        return Err(Diagnostic::failure(expression.span, message).with_help(
            "it may use a definition that failed, that has effects and is recursive or used early, \
             or that computed a function before a redefinition",
        ));
    }
    // An open definition that the value does not need can still hold the term up.
    let answer = answer.filter(|_| store.is_value(evaluation.result));
    Ok(Run { evaluation, answer, failed_check: check(store, expression, answer).err() })
}

fn answer(outcome: &Outcome) -> Result<Option<Answer>, Diagnostic> {
    match outcome {
        Outcome::Value(answer) => Ok(Some(*answer)),
        Outcome::Open => Ok(None),
        Outcome::Failed(diagnostic) => Err(diagnostic.clone()),
    }
}

fn check(store: &Store, expression: &Expression, actual: Option<Answer>) -> Result<(), Diagnostic> {
    let Some(expectation) = &expression.check else { return Ok(()) };
    let failure = |message: &str| Diagnostic::failure(expression.span, message);
    let open = || failure("this check cannot be decided, because it depends on a free variable");
    let actual = actual.ok_or_else(open)?;
    let root = actual.data().map(|term| store.tag(term));
    let Some(expected) = expectation.value() else {
        return if root == Some(Tag::Con(Con::False)) {
            Err(failure("check failed: the value is #f"))
        } else {
            Ok(())
        };
    };
    let expected = answer(expected)?.ok_or_else(open)?;
    if actual != expected {
        let (actual, expected) = (actual.describe(store), expected.describe(store));
        Err(failure(&format!("check failed: expected {expected}, but the value is {actual}")))
    } else if root.is_none() {
        Err(failure("this check compares procedures, which is undefined in the calculus"))
    } else if root == Some(Tag::Con(Con::Cons)) && matches!(expectation, Expectation::Same(_)) {
        Err(failure("this check compares two pairs by identity, which is undefined in the calculus"))
    } else {
        Ok(())
    }
}

/// Why the term of an expression may not mean what its source does. One that never ends gets only a warning.
pub fn doubt(store: &mut Store, expression: &Expression) -> Option<Diagnostic> {
    let problem = run(store, expression).err()?;
    Some(match problem.limit {
        Some(limit) => Diagnostic::warning(problem.span, format!("this was not run to its end: {limit}")),
        None => problem,
    })
}

/// Loads a program for a command that rewrites it, and prints its diagnostics, with any doubt about its terms.
pub fn load_and_report(store: &mut Store, path: &Path, args: Args) -> Program {
    let mut program = load(store, path, args);
    program.diagnostics.extend(program.expressions.iter().filter_map(|expression| doubt(store, expression)));
    output::diagnostic(Renderer::new(&program).render(&program.diagnostics));
    program
}

/// The name of a file in a certificate, which must not depend on where the command ran.
pub fn file_name(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}
