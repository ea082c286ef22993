//! Places in a source text, and what there is to say about them.

use crate::kernel::Limit;

/// A range of bytes in the decoded text. The texts of required files follow that of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Where the library's text lies, beyond that of any program.
    pub const LIBRARY: usize = (u32::MAX - (1 << 20)) as usize;

    /// Decoding refuses a text that would reach the library's.
    pub fn new(start: usize, end: usize) -> Span {
        Span { start: start as u32, end: end as u32 }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn end(self) -> usize {
        self.end as usize
    }

    /// The span, unless it lies in the library.
    pub fn in_program(self) -> Option<Span> {
        (self.start() < Span::LIBRARY).then_some(self)
    }
}

/// How bad a diagnostic is, in the order of the exit codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Warning,
    /// The program went wrong as it ran, or a check failed.
    Failure,
    /// Bad syntax, an unsupported form or a limit.
    Unusable,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// Absent when it concerns the file as a whole.
    pub span: Option<Span>,
    pub message: String,
    pub help: Option<String>,
    /// Present if all that is wrong is that this limit was reached.
    pub limit: Option<Limit>,
}

impl Diagnostic {
    pub fn new(severity: Severity, span: impl Into<Option<Span>>, message: impl ToString) -> Self {
        Diagnostic { severity, span: span.into(), message: message.to_string(), help: None, limit: None }
    }

    pub fn warning(span: impl Into<Option<Span>>, message: impl ToString) -> Self {
        Self::new(Severity::Warning, span, message)
    }

    pub fn failure(span: impl Into<Option<Span>>, message: impl ToString) -> Self {
        Self::new(Severity::Failure, span, message)
    }

    pub fn unusable(span: impl Into<Option<Span>>, message: impl ToString) -> Self {
        Self::new(Severity::Unusable, span, message)
    }

    pub fn limit(span: impl Into<Option<Span>>, limit: Limit) -> Self {
        Diagnostic { limit: Some(limit), ..Self::unusable(span, limit) }
    }

    pub fn with_help(self, help: impl ToString) -> Self {
        Diagnostic { help: Some(help.to_string()), ..self }
    }
}

/// The start of `text`, short enough to quote in a message.
pub fn abbreviate(text: &str) -> String {
    const LONGEST: usize = 200;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
