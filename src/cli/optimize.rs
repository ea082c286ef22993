//! The `optimize` command.

use super::diagnostics;
use super::{Status, certify, output, program};
use crate::export::racket::written::{self, Written};
use crate::kernel::{Limits, Store};
use crate::pipeline::run;
use crate::pipeline::words::counted;
use crate::prove::{Ledger, Plan, Proving, Selection, rewrite};
use crate::source::Program;
use std::path::PathBuf;

/// Simplify a program in CPS, print it in direct style, and certify the result
#[derive(clap::Args)]
#[command(
    visible_alias = "optimise",
    after_help = "Example:\n  cpscert optimize program.rkt -o proofs > optimized.rkt"
)]
pub struct Args {
    /// The program, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    keep: certify::Keep,
    #[command(flatten)]
    language: program::Args,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    let mut store = Store::new(limits);
    let program = args.language.load_and_report(&mut store, &args.file);
    if diagnostics::status(&program.diagnostics) != Status::Success {
        return diagnostics::status(&program.diagnostics);
    }
    store.renew_work();
    let mut ledger = Ledger::new(Plan::first_version(Selection::default()));
    match optimise(&mut store, &mut ledger, &program, &run::file_name(&args.file)) {
        Ok(Some(text)) => {
            let name = if args.file.as_os_str() == "-" {
                "stdin".into()
            } else {
                args.file.file_stem().unwrap_or_default().to_string_lossy()
            };
            args.keep.conclude(
                crate::format::Certificate {
                    store,
                    items: ledger.into_items(),
                    version: crate::kernel::Version::Two,
                }
                .to_text()
                .as_bytes(),
                limits,
                &format!("{name}-optimized"),
                &text,
            )
        }
        Ok(None) => output::unusable(format_args!(
            "{}: the result would pass some of a function's arguments without the rest, which Racket cannot say",
            program.name
        )),
        Err(failure) => output::unusable(format_args!("{}: {failure}", program.name)),
    }
}

fn optimise(
    store: &mut Store,
    ledger: &mut Ledger,
    program: &Program,
    file: &str,
) -> Proving<Option<String>> {
    let (mut results, mut steps) = (Vec::new(), 0);
    for expression in &program.expressions {
        let labelled = program.origins.labelled(store, expression.origin)?;
        let optimised = rewrite::optimise(store, &program.origins, labelled)?;
        results.push(Written { term: optimised.program, free: &expression.free, marked: None });
        steps += optimised.steps as u64;
        ledger.certify_optimised(store, file, optimised)?;
    }
    let remark = format!(
        "\n; {} in CPS. The kernel has checked that this and its source have a common reduct.\n",
        counted(steps, "reduction")
    );
    Ok(written::module(store, &program.origins, &results)?.map(|text| text + &remark))
}
