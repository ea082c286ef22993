//! Turns terms and certificates into other languages.

pub mod agda;
pub mod racket;
