//! The `certify` command.

use super::diagnostics::Renderer;
use super::files::{self, Found};
use super::publish::{Publication, refusal};
use super::{Status, batch, output, progress, proving, report};
use crate::format::{self, Item};
use crate::kernel::{Limits, Store};
use crate::prove::Ledger;
use indicatif::ProgressBar;
use std::collections::HashMap;
use std::path::PathBuf;

/// Write a certificate for each program, once the kernel has accepted it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  cpscert certify src -o proofs\n  cpscert certify long.rkt --only evaluates,reflect-3"
)]
pub struct Args {
    /// Programs, or folders of them; - is standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// The folder for the certificates, which mirrors the folders of the programs
    #[arg(short, long, value_name = "DIR", default_value = "certificates")]
    output: PathBuf,
    #[command(flatten)]
    proving: proving::Args,
    #[command(flatten)]
    batch: batch::Args,
}

/// What there is to print about one source.
struct Outcome {
    status: Status,
    diagnostics: String,
    results: String,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    let (sources, problems) = files::find(&args.paths, files::PROGRAMS, files::EmptyFolder::Refuse);
    let (sources, clashes) = without_clashes(sources);
    let mut status = problems.into_iter().chain(clashes).map(output::unusable).max().unwrap_or_default();
    let progress = progress::bar(sources.len() as u64, "{spinner} {elapsed} [{pos}/{len}] {wide_msg}");
    let work = |source: &Found| certify(args, limits, source, &progress);
    args.batch.run(&sources, &progress, work, |_, outcome| {
        output::diagnostic(outcome.diagnostics);
        output::result(outcome.results);
        status = status.max(outcome.status);
    });
    status
}

/// Where a source's certificate goes, below the folder of certificates.
pub fn certificate_name(source: &Found) -> PathBuf {
    source.relative.with_extension("cert")
}

/// The sources that have a certificate's name to themselves, and a message for each name that is shared.
pub fn without_clashes(mut sources: Vec<Found>) -> (Vec<Found>, Vec<String>) {
    let mut claimants = HashMap::<_, Vec<_>>::new();
    for source in &sources {
        claimants.entry(certificate_name(source)).or_default().push(source.path.display().to_string());
    }
    claimants.retain(|_, paths| paths.len() > 1);
    sources.retain(|source| !claimants.contains_key(&certificate_name(source)));
    let message = |(name, paths): (PathBuf, Vec<String>)| {
        format!(
            "{} would have the same certificate, {}: rename one, or give their common folder",
            paths.join(" and "),
            name.display()
        )
    };
    let mut clashes: Vec<_> = claimants.into_iter().map(message).collect();
    clashes.sort();
    (sources, clashes)
}

fn certify(args: &Args, limits: Limits, source: &Found, progress: &ProgressBar) -> Outcome {
    let (path, destination) = (source.path.display(), args.output.join(certificate_name(source)));
    progress.set_message(format!("proving {path}"));
    let mut store = Store::new(limits);
    let mut publication = Publication::new(&destination, limits);
    let outlet = &mut |store: &Store, items: &[Item]| publication.add(store, items);
    let ledger = Ledger::new(args.proving.selection()).with_outlet(outlet);
    let proved = proving::prove(&mut store, &source.path, &args.proving, ledger);
    let diagnostics = Renderer::new(&proved.program).render(&proved.diagnostics);
    let mut outcome = Outcome { status: proved.status(), diagnostics, results: String::new() };
    if outcome.status == Status::Success {
        progress.set_message(format!("checking {}", destination.display()));
        match publication.finish(store, proved.items) {
            Ok(valid) => {
                let summary: String = proved.summary.iter().map(|line| format!("  {line}\n")).collect();
                outcome.results = format!(
                    "{path}: certified in {}\n{summary}{}",
                    destination.display(),
                    report::instances(&valid)
                );
            }
            Err(problem) => {
                outcome.status = problem.status;
                outcome.diagnostics += &format!("{}\n", problem.located);
            }
        }
    }
    if outcome.status != Status::Success {
        outcome.diagnostics += &format!("{path}: not certified\n");
    }
    progress.inc(1);
    outcome
}

/// For a command whose certificate is a by-product.
#[derive(clap::Args)]
pub struct Keep {
    /// Keep the certificate: in this folder, or as this file if it ends in .cert
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
}

impl Keep {
    /// Has the kernel check the certificate, keeps it under `name` if asked to, and only then prints the result.
    pub fn conclude(&self, store: Store, items: Vec<Item>, name: &str, result: &str) -> Status {
        let (name, limits) = (PathBuf::from(format!("{name}.cert")), *store.limits());
        let checked = match &self.output {
            Some(file) if files::has_extension(file, files::CERTIFICATES) && !file.is_dir() => {
                Publication::new(file, limits).finish(store, items)
            }
            Some(folder) => Publication::new(&folder.join(&name), limits).finish(store, items),
            None => {
                let text = format::Certificate { store, items }.to_text();
                format::check(text.as_bytes(), limits).map_err(|error| refusal(&name, &error))
            }
        };
        match checked {
            Ok(_) => output::result(result),
            Err(ref problem) => output::diagnostic(format_args!("{}\n", problem.located)),
        }
        checked.map_or_else(|problem| problem.status, |_| Status::Success)
    }
}
