//! Turns terms and certificates into other languages.

pub mod agda;
pub mod racket;
pub mod system_f;
pub mod types;
