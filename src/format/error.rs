//! Why a certificate got no valid verdict, and where.

use crate::kernel::Limit;
use std::fmt;

/// A line and a column, both counted from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Place {
    pub line: u64,
    pub column: u64,
}

/// How far a claim has been read, for messages.
#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub item: Place,
    pub square: Place,
    pub step: Place,
    /// Steps of a plain chain, or squares.
    pub source_steps: u64,
    /// Image steps of the current square.
    pub image_steps: u64,
}

/// A claim that is not proved, or input that could not be used.
#[derive(Clone, Debug, thiserror::Error)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    invalid: bool,
    place: Option<Place>,
    message: String,
}

impl Error {
    pub(crate) fn unusable(place: Option<Place>, message: impl ToString) -> Error {
        Error(Box::new(Details { invalid: false, place, message: message.to_string() }))
    }

    pub(crate) fn invalid(place: Option<Place>, message: impl ToString) -> Error {
        Error(Box::new(Details { invalid: true, place, message: message.to_string() }))
    }

    /// The error, placed at `place` unless it has a place already.
    pub(super) fn at(mut self, place: Place) -> Error {
        self.0.place.get_or_insert(place);
        self
    }

    /// True if the input is well formed and fails; false if it is unreadable, malformed or over a limit.
    pub fn is_invalid(&self) -> bool {
        self.0.invalid
    }

    /// The line and column, both counted from 1.
    pub fn position(&self) -> Option<(u64, u64)> {
        self.0.place.map(|place| (place.line, place.column))
    }

    /// The cause, without the position. Its first line stands alone; others give details.
    pub fn message(&self) -> &str {
        &self.0.message
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some((line, column)) = self.position() {
            write!(formatter, "{line}:{column}: ")?;
        }
        formatter.write_str(self.message())
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let name = match self {
            Limit::FileSize => "file-size",
            Limit::Nesting => "nesting",
            Limit::Steps => "steps",
            Limit::Work => "work",
            Limit::Memory => "memory",
            Limit::Integer => "integer",
            Limit::String => "string",
            Limit::Output => "output",
            Limit::Index => return formatter.write_str("a variable's index is too large to represent"),
        };
        write!(formatter, "the {name} limit was reached (raise it with --max-{name})")
    }
}

impl std::error::Error for Limit {}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Error {
        Error::unusable(None, limit)
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Error {
        Error::unusable(None, error)
    }
}
