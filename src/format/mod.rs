//! Reads, writes and seals certificates. The reader is trusted, like the kernel; the writer is not.

mod certificate;
mod check;
mod error;
mod interchange;
mod lexer;
mod naming;
mod page;
mod reader;
mod rejection;
mod seal;
mod spell;
mod steps;
mod terms;
mod unexpected;
mod writer;

pub use certificate::{Certificate, Item, Proof};
pub use check::{check, check_with};
pub use error::{Error, Place};
pub use reader::Heading;
pub use rejection::parting;
pub use spell::brief;
pub use steps::{Side, Steps};
pub use writer::{BATCH, Writer, write};

/// The version of the format that is written, and the only one so far.
const VERSION: &str = "1";
