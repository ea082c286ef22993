//! The `agda` command.

use super::Status;
use crate::kernel::Limits;

#[derive(clap::Args)]
pub struct Args {}

pub fn main(_args: &Args, _limits: Limits) -> Status {
    Status::Unusable
}
