//! Reads programs into terms.
