//! Certifies theorems about continuations for concrete programs, and checks the certificates.

pub mod cli;
mod export;
mod format;
mod kernel;
mod prove;
mod source;
