//! Words a program's diagnostics for people, each with an excerpt.

use codespan_reporting::diagnostic::{Diagnostic as Report, Label};
use codespan_reporting::files::Files;
use codespan_reporting::term::{self, Config, termcolor::Buffer};
use std::cell::Cell;

use super::Status;
use crate::pipeline::{Located, Locator};
use crate::source::{Diagnostic, Program, Severity};

/// A longer line is not quoted.
const LONGEST_EXCERPT: usize = 400;
/// Finding a column takes time in proportion to the line, so only this many diagnostics are shown.
const MOST_SHOWN: usize = 1000;

/// The exit status that the worst of `diagnostics` calls for.
pub fn status(diagnostics: &[Diagnostic]) -> Status {
    match diagnostics.iter().map(|diagnostic| diagnostic.severity).max() {
        None | Some(Severity::Warning) => Status::Success,
        Some(Severity::Failure) => Status::Failed,
        Some(Severity::Unusable) => Status::Unusable,
    }
}

/// Knows the lines of one program.
pub struct Renderer<'a> {
    lines: Locator<'a>,
    colour: bool,
    shown: Cell<usize>,
}

impl<'a> Renderer<'a> {
    pub fn new(program: &'a Program) -> Self {
        Renderer {
            lines: Locator::new(program),
            colour: super::output::has_colour(&std::io::stderr()),
            shown: Cell::new(0),
        }
    }

    pub fn locate(&self, diagnostic: &Diagnostic) -> Located {
        self.lines.locate(diagnostic)
    }

    /// The text for standard error.
    pub fn render(&self, diagnostics: &[Diagnostic]) -> String {
        let render = |diagnostic| match self.shown.replace(self.shown.get() + 1) {
            ..MOST_SHOWN => self.excerpt(diagnostic).unwrap_or_else(|| self.brief(diagnostic)),
            MOST_SHOWN => {
                format!(
                    "{}: only the first {MOST_SHOWN} diagnostics are shown\n",
                    self.lines.file(None).0.name()
                )
            }
            _ => String::new(),
        };
        diagnostics.iter().map(render).collect()
    }

    fn brief(&self, diagnostic: &Diagnostic) -> String {
        let help = diagnostic.help.as_ref().map_or(String::new(), |help| format!("  = help: {help}\n"));
        format!("{}\n{help}", self.locate(diagnostic))
    }

    fn excerpt(&self, diagnostic: &Diagnostic) -> Option<String> {
        let (file, span) = self.lines.file(diagnostic.span);
        let span = span?;
        let line = file.line_range((), file.line_index((), span.start()).ok()?).ok()?;
        // A terminal would act on a control character.
        let is_control = |c: char| c.is_control() && c != '\t' && c != '\n';
        if line.len() > LONGEST_EXCERPT || file.source()[line.clone()].contains(is_control) {
            return None;
        }
        // Only the first line of a long form is marked.
        let end = line.start + file.source()[line].trim_end().len();
        let label = Label::primary((), span.start()..span.end().min(end).max(span.start()));
        let report =
            if diagnostic.severity == Severity::Warning { Report::warning() } else { Report::error() };
        let notes = diagnostic.help.iter().map(|help| format!("help: {help}")).collect();
        let report = report.with_message(&diagnostic.message).with_labels(vec![label]).with_notes(notes);
        let mut buffer = if self.colour { Buffer::ansi() } else { Buffer::no_color() };
        term::emit_to_write_style(&mut buffer, &Config::default(), file, &report).ok()?;
        String::from_utf8(buffer.into_inner()).ok()
    }
}

/// Prints the diagnostics of some programs, and gives the status that they call for.
pub fn report(programs: &[Program]) -> Status {
    let report = |program| {
        super::output::diagnostic(Renderer::new(program).render(&program.diagnostics));
        status(&program.diagnostics)
    };
    programs.iter().map(report).max().unwrap_or_default()
}
