//! The outcome of checking one certificate, and words for it.

use super::Status;
use super::diagnostics::Located;
use crate::format;
use crate::kernel::Valid;
use crate::source::Severity;
use std::path::Path;

/// Why a certificate does not pass.
pub struct Problem {
    pub status: Status,
    /// The place to look at: in the certificate, or in its source.
    pub located: Located,
}

impl Problem {
    pub fn new(status: Status, path: &Path, message: impl ToString) -> Problem {
        let severity = if status == Status::Failed { Severity::Failure } else { Severity::Unusable };
        let located = Located {
            path: path.display().to_string(),
            line_and_column: None,
            severity,
            message: message.to_string(),
        };
        Problem { status, located }
    }

    pub fn of_certificate(path: &Path, error: &format::Error) -> Problem {
        let mut problem = Problem::new(
            if error.is_invalid() { Status::Failed } else { Status::Unusable },
            path,
            error.message(),
        );
        problem.located.line_and_column =
            error.position().map(|(line, column)| (line as usize, column as usize));
        problem
    }
}

pub type Verdict = Result<Valid, Problem>;

/// `1 step`, or `2 steps`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Indented lines that list how many instances of each kind were proved.
pub fn instances(valid: &Valid) -> String {
    const WIDTH: usize = 100;
    let (mut text, mut line) = (String::new(), String::from("  proves"));
    for (kind, count) in valid.instances() {
        let entry = format!(" {kind} ×{count},");
        if line.chars().count() + entry.chars().count() > WIDTH {
            text += &(std::mem::replace(&mut line, " ".repeat(8)) + "\n");
        }
        line += &entry;
    }
    text + line.trim_end_matches(',') + "\n"
}
