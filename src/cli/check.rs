//! The `check` command.

use super::{Status, batch, files, output};
use crate::format;
use crate::kernel::Limits;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Args {
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    batch: batch::Args,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    let (found, problems) = files::find(&args.paths, files::CERTIFICATES);
    let mut status = problems.into_iter().map(output::unusable).max().unwrap_or_default();
    let check = |file: &files::Found| format::check(files::open(&file.path)?, limits);
    args.batch.run(&found, &batch::progress(0, ""), check, |file, verdict| match verdict {
        Ok(valid) => {
            output::result(format_args!("{}: valid, {} steps\n", file.path.display(), valid.steps()))
        }
        Err(error) => {
            output::diagnostic(format_args!("{}:{error}\n", file.path.display()));
            status = status.max(if error.is_invalid() { Status::Failed } else { Status::Unusable });
        }
    });
    status
}
