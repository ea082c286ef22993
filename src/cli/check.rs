//! The `check` command.

use super::against::{self, Pairing};
use super::report::{Problem, Verdict};
use super::reporter::{Format, Reporter};
use super::{Status, batch, files, progress, proving};
use crate::format;
use crate::kernel::Limits;
use indicatif::ProgressBar;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Check certificates with the kernel, and say what each proves
#[derive(clap::Args)]
#[command(mut_arg("only", |only| only.requires("against")), mut_arg("require_types", |types| types.requires("against")), mut_arg("open", |open| open.requires("against")))]
#[command(
    after_help = "Examples:\n  cpscert check proofs\n  cpscert check proofs --against src --format github"
)]
pub struct Args {
    /// Certificates, or folders of them; - is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print one JSON object on a line for each certificate
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// Also read these programs, and fail on a certificate that is stale, missing or incomplete
    #[arg(long, value_name = "PATH")]
    against: Vec<PathBuf>,
    #[command(flatten)]
    proving: proving::Args,
    #[command(flatten)]
    batch: batch::Args,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    let (pairings, problems) = against::pair(&args.paths, &args.against);
    let mut reporter = Reporter::new(if args.json { Format::Json } else { args.format });
    problems.into_iter().for_each(|problem| reporter.unusable_path(problem));
    let bytes =
        pairings.iter().filter_map(|pairing| pairing.certificate().metadata().ok()).map(|file| file.len());
    let progress =
        progress::bar(bytes.sum(), "{spinner} {elapsed} checking {wide_bar} {bytes}/{total_bytes}");
    let work = |pairing: &Pairing| check(pairing, args, limits, &progress);
    args.batch.run(&pairings, &progress, work, |pairing, verdict| {
        reporter.certificate(pairing.certificate(), verdict)
    });
    reporter.finish(if args.against.is_empty() { "valid" } else { "valid and up to date" })
}

fn check(pairing: &Pairing, args: &Args, limits: Limits, progress: &ProgressBar) -> Verdict {
    let path = pairing.certificate();
    let alone = || -> Verdict {
        format::check(open(path, progress)?, limits).map_err(|error| Problem::of_certificate(path, &error))
    };
    match pairing {
        Pairing::Alone(_) => alone(),
        Pairing::Orphan(_) => {
            alone()?;
            Err(Problem::new(
                Status::Failed,
                path,
                "stale: none of the programs under --against has this name",
            ))
        }
        Pairing::Missing { source, .. } => {
            let message = format!("its certificate, {}, is missing: run `cpscert certify`", path.display());
            Err(Problem::new(Status::Failed, source, message))
        }
        Pairing::Both { source, .. } => {
            against::check(path, open(path, progress)?, source, &args.proving, limits)
        }
    }
}

fn open(path: &Path, progress: &ProgressBar) -> Result<impl Read + use<>, Problem> {
    let unreadable =
        |error| Problem::new(Status::Unusable, path, format_args!("cannot read this file: {error}"));
    Ok(progress.wrap_read(files::open(path).map_err(unreadable)?))
}
