//! The translations between the calculi. Each takes well-formed terms.

mod colon;
mod embed;
mod levels;
mod meaning;
mod onepass;
mod swap;
mod system_f;

pub use onepass::Kappa;
