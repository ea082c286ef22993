//! Certifies theorems about continuations for concrete programs, and checks the certificates.

#[doc(hidden)]
pub mod cli;
mod export;
mod format;
mod kernel;
mod prove;
mod source;

pub use format::{Certificate, Error, check};
pub use kernel::{Limits, Valid};
pub use sexp;
