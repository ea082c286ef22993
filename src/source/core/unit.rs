//! The forms of a program, in the order in which they run.

use super::{ExprId, Slot};
use crate::source::diagnostic::Span;
use crate::source::request::Wish;

/// An expression that is evaluated under a prompt of its own.
#[derive(Clone)]
pub struct Unit {
    pub expr: ExprId,
    pub span: Span,
    /// It holds a form that was reported, or a name that one defines.
    pub refused: bool,
    /// One of the diagnostics lies inside it.
    pub reported: bool,
    /// It holds a free variable.
    pub open: bool,
    /// A `shift` that has no `reset` around it.
    pub bare_shift: Option<Span>,
}

impl Unit {
    /// A unit in which there is nothing to report.
    pub fn plain(expr: ExprId, span: Span) -> Unit {
        Unit { expr, span, refused: false, reported: false, open: false, bare_shift: None }
    }
}

pub struct Form {
    pub unit: Unit,
    pub role: Role,
    /// In a module, what is done with the value is inside the form's prompt, so a continuation can capture it.
    pub in_module: bool,
}

pub enum Role {
    Define {
        slot: Slot,
        /// Whether its own name means this definition, and not the one that it replaces.
        sees_itself: bool,
    },
    Evaluate(Printing),
    /// With a procedure that the reference interpreter alone applies to the value.
    Check(ExprId),
    Specialise(Wish),
    /// Names a function of a file that has only definitions.
    Offer,
}

/// Who prints the value of an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Printing {
    /// `run`, and Racket with `print`.
    Print,
    /// `run`, and Racket with `write`.
    Write,
    /// `run`, but not Racket.
    RunAlone,
    /// The expression prints for itself.
    Nobody,
}

impl Printing {
    /// The mode of the library's printer in which Racket prints the value.
    pub fn mode(self) -> Option<&'static str> {
        match self {
            Printing::Print => Some("print"),
            Printing::Write => Some("write"),
            Printing::RunAlone | Printing::Nobody => None,
        }
    }
}
