//! What went wrong, and where, as plain data.

use crate::format::{self, Place};
use crate::source::{Diagnostic, Program, Severity, Span};
use codespan_reporting::files::{Files, SimpleFile};
use std::path::Path;

/// A diagnostic for machines. Lines and columns count from 1; a column counts characters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located {
    pub path: String,
    /// Absent when it concerns the file as a whole.
    pub line_and_column: Option<(usize, usize)>,
    pub severity: Severity,
    pub message: String,
}

impl std::fmt::Display for Located {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let kind = if self.severity == Severity::Warning { "warning" } else { "error" };
        match self.line_and_column {
            Some((line, column)) => write!(out, "{}:{line}:{column}: {kind}: {}", self.path, self.message),
            None => write!(out, "{}: {kind}: {}", self.path, self.message),
        }
    }
}

/// Whether there is nothing worse than a warning.
pub fn is_clean(diagnostics: &[Diagnostic]) -> bool {
    diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning)
}

/// Knows the lines of a program, and of the files that it requires.
pub struct Locator<'a> {
    program: &'a Program,
    files: Vec<SimpleFile<&'a str, &'a str>>,
}

impl<'a> Locator<'a> {
    pub fn new(program: &'a Program) -> Self {
        let required = program.required.iter().map(|file| SimpleFile::new(&*file.name, &*file.text));
        Locator {
            program,
            files: [SimpleFile::new(&*program.name, &*program.text)].into_iter().chain(required).collect(),
        }
    }

    /// The file that a span lies in, and the span within it. Without a span, the program's own file.
    pub fn file(&self, span: Option<Span>) -> (&SimpleFile<&'a str, &'a str>, Option<Span>) {
        let (index, span) = span.map(|span| self.program.file_at(span)).unzip();
        (&self.files[index.unwrap_or(0)], span)
    }

    pub fn locate(&self, diagnostic: &Diagnostic) -> Located {
        let (file, span) = self.file(diagnostic.span);
        let line_and_column = span.and_then(|span| {
            let line = file.line_index((), span.start()).ok()?;
            let start = file.line_range((), line).ok()?.start;
            Some((line + 1, file.source().get(start..span.start())?.chars().count() + 1))
        });
        let (path, message) = (file.name().to_string(), diagnostic.message.clone());
        Located { path, line_and_column, severity: diagnostic.severity, message }
    }
}

/// Why a certificate or a program does not pass.
#[derive(Debug)]
pub struct Problem {
    /// The place to look at: in the certificate, or in its source.
    pub located: Located,
}

impl Problem {
    fn new(severity: Severity, path: &Path, message: impl ToString) -> Problem {
        let (path, message) = (path.display().to_string(), message.to_string());
        Problem { located: Located { path, line_and_column: None, severity, message } }
    }

    /// Something is false, unproved or stale.
    pub fn failure(path: &Path, message: impl ToString) -> Problem {
        Problem::new(Severity::Failure, path, message)
    }

    pub fn unusable(path: &Path, message: impl ToString) -> Problem {
        Problem::new(Severity::Unusable, path, message)
    }

    pub fn at(mut self, line: u64, column: u64) -> Problem {
        self.located.line_and_column = Some((line as usize, column as usize));
        self
    }

    pub fn of_certificate(path: &Path, error: &format::Error) -> Problem {
        let severity = if error.is_invalid() { Severity::Failure } else { Severity::Unusable };
        error
            .position()
            .into_iter()
            .fold(Problem::new(severity, path, error.message()), |problem, (line, column)| {
                problem.at(line, column)
            })
    }

    /// The first of a program's worst diagnostics, unless they are all warnings.
    pub fn of_program(program: &Program) -> Result<(), Problem> {
        match program.diagnostics.iter().rev().max_by_key(|diagnostic| diagnostic.severity) {
            Some(worst) if worst.severity != Severity::Warning => {
                Err(Problem { located: Locator::new(program).locate(worst) })
            }
            _ => Ok(()),
        }
    }

    pub fn is_failure(&self) -> bool {
        self.located.severity == Severity::Failure
    }
}

impl From<Problem> for format::Error {
    fn from(problem: Problem) -> format::Error {
        let Located { line_and_column, message, .. } = &problem.located;
        let place = line_and_column.map(|(line, column)| Place { line: line as u64, column: column as u64 });
        if problem.is_failure() {
            format::Error::invalid(place, message)
        } else {
            format::Error::unusable(place, message)
        }
    }
}
