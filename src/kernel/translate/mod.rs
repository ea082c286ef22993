//! The translations between the calculi. Each takes well-formed terms.

mod colon;
mod embed;
mod swap;
