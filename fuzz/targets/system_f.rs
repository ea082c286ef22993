//! The reader of System F, and the prover after it.
#![no_main]

mod limits;
mod program;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| program::certify("fuzz.sysf", bytes));
