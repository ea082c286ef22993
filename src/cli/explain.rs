//! The `explain` command.

use super::{Status, output};
use crate::kernel::Limits;

/// Show the steps of a program or certificate, each beside its CPS image
#[derive(clap::Args)]
pub struct Args {}

pub fn main(_args: &Args, _limits: Limits) -> Status {
    output::unusable("explain is not supported")
}
