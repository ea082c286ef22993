//! Loads a program and runs its expressions, for every command that takes one.

use super::files;
use crate::kernel::{Con, Store, Tag, World};
use crate::prove::{self, Recording};
use crate::source::{self, Answer, Diagnostic, Expectation, Expression, Options, Outcome, Program};
use std::path::Path;

/// A source file, or text that stands for one.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// `-` is standard input.
    pub path: &'a Path,
    /// If this is present, the file is not read.
    pub text: Option<&'a str>,
}

impl<'a> Source<'a> {
    pub fn file(path: &'a Path) -> Source<'a> {
        Source { path, text: None }
    }

    pub fn text(name: &'a str, text: &'a str) -> Source<'a> {
        Source { path: name.as_ref(), text: Some(text) }
    }

    /// The name in messages.
    pub fn name(self) -> String {
        if self.path.as_os_str() == "-" { "<stdin>".to_owned() } else { self.path.display().to_string() }
    }

    /// A file that cannot be read gives a program with one diagnostic.
    pub fn bytes(self, store: &Store) -> Result<Vec<u8>, Box<Program>> {
        let bytes = self.text.map_or_else(|| files::read(self.path, store.limits()), |text| Ok(text.into()));
        bytes.map_err(|error| {
            let diagnostics = vec![Diagnostic::unusable(None, format!("cannot read this file: {error}"))];
            Box::new(Program { name: self.name(), diagnostics, ..Program::default() })
        })
    }
}

/// Loads a Racket program. With `open`, unbound names are free variables.
pub fn load(store: &mut Store, source: Source, open: bool) -> Program {
    match source.bytes(store) {
        Ok(bytes) => source::load(store, &source.name(), &bytes, &Options { open }),
        Err(unread) => *unread,
    }
}

pub fn load_system_f(store: &mut Store, source: Source) -> source::system_f::Module {
    match source.bytes(store) {
        Ok(bytes) => source::system_f::load(store, &source.name(), &bytes),
        Err(unread) => source::system_f::Module { program: *unread, ..Default::default() },
    }
}

/// A run that ended as Racket's would.
pub struct Run {
    pub recorded: prove::Run,
    /// The value, unless it depends on a free variable.
    pub answer: Option<Answer>,
    /// Present if the expression is a check that does not hold.
    pub failed_check: Option<Diagnostic>,
}

/// Runs an expression by small steps, and compares its value with the reference interpreter's.
/// One world serves all the expressions of a file, in order.
pub fn run(
    store: &mut Store,
    expression: &Expression,
    world: &mut World,
    recording: Recording,
) -> Result<Run, Diagnostic> {
    let answer = answer(&expression.outcome)?;
    let recorded = prove::Run::record(store, expression.term, world, recording)
        .map_err(|limit| Diagnostic::limit(expression.span, limit))?;
    let evaluation = recorded.evaluation;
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
    Ok(Run { recorded, answer, failed_check: check(store, expression, answer).err() })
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

/// Why the terms of a program may not mean what its source does. A run that never ends gets only a warning.
pub fn doubts(store: &mut Store, program: &Program) -> Vec<Diagnostic> {
    let mut world = World::default();
    let doubt = |expression| {
        let problem = run(store, expression, &mut world, Recording::Nothing).err()?;
        Some(match problem.limit {
            Some(limit) => Diagnostic::warning(problem.span, format!("this was not run to its end: {limit}")),
            None => problem,
        })
    };
    program.expressions.iter().filter_map(doubt).collect()
}

/// The name of a file in a certificate, which must not depend on where the command ran.
pub fn file_name(path: &Path) -> std::borrow::Cow<'_, str> {
    path.file_name().unwrap_or_default().to_string_lossy()
}
