//! The trusted kernel: it computes each claim's statement from the inputs, and replays the evidence.
//!
//! It never searches, infers, reads a file or believes a note, and it uses nothing else in the crate.
#![forbid(unsafe_code)]

mod checker;
mod claim;
mod cursor;
mod delta;
mod error;
mod grammar;
mod image;
mod limits;
mod literal;
mod memo;
mod named;
mod notation;
mod notes;
mod replay;
mod rules;
mod statement;
mod step;
mod store;
mod subst;
mod syntax;
#[cfg(test)]
mod tests;
mod translate;
mod typing;

pub use checker::{Checker, Valid};
pub use claim::{Claim, Kind, Shape};
pub use cursor::{Cursor, Frame, Sweeper};
pub use error::{Checked, Error, Fault};
pub use grammar::Sort;
pub use image::{Image, Translation};
pub use limits::{Limit, Limits, Metered};
pub use literal::Literal;
pub use notation::{Form, Notation};
pub use replay::Evidence;
pub use step::{Calculus, Rule, Step};
pub use store::{Store, Term};
pub use syntax::{Con, Tag};
pub use translate::Kappa;
pub use typing::{System, TypedSort};
