//! Standard output and standard error. A closed pipe is no failure; any other failure to print is.

use super::{Status, progress};
use std::fmt::Display;
use std::io::{self, ErrorKind, IsTerminal, Write};
use std::sync::OnceLock;

static FAILURE: OnceLock<io::Error> = OnceLock::new();

/// Prints a result, as it is. The command goes on if nobody reads it, so that its exit code stays true.
pub fn result(text: impl Display) {
    if FAILURE.get().is_none()
        && let Err(error) = progress::aside(|| io::stdout().write_all(text.to_string().as_bytes()))
    {
        FAILURE.get_or_init(|| error);
    }
}

/// Prints a diagnostic, as it is.
pub fn diagnostic(text: impl Display) {
    // There is nowhere left to report a failure of standard error.
    let _ = progress::aside(|| io::stderr().write_all(text.to_string().as_bytes()));
}

/// Prints `error: …` on a line of its own, and gives the status of input that could not be used.
pub fn unusable(message: impl Display) -> Status {
    diagnostic(format_args!("error: {message}\n"));
    Status::Unusable
}

/// The status of the command, once its results are known to have been printed.
pub fn finish(status: Status) -> Status {
    progress::stop_spinner();
    if let Err(error) = io::stdout().flush() {
        FAILURE.get_or_init(|| error);
    }
    match FAILURE.get() {
        Some(error) if error.kind() != ErrorKind::BrokenPipe => {
            unusable(format_args!("cannot print the results: {error}"))
        }
        _ => status,
    }
}

/// Whether to print in colour on a stream.
pub fn has_colour(stream: &impl IsTerminal) -> bool {
    let forbidden = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty())
        || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    stream.is_terminal() && !forbidden
}
