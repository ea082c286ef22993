//! Turns terms and certificates into other languages.

pub mod agda;
pub mod explain;
pub mod paper;
pub mod racket;
pub mod system_f;
pub mod types;
