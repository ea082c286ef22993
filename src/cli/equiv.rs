//! The `equiv` command.

use super::diagnostics;
use super::{Status, certify, output, program};
use crate::export::racket::written::{self, Written};
use crate::format::parting;
use crate::kernel::{Limits, Metered, Store, Term};
use crate::pipeline::run;
use crate::pipeline::words::counted;
use crate::prove::rewrite::{self, Comparison, Reduct};
use crate::prove::{Ledger, Plan, Proving, Selection, subterms};
use crate::source::{Expression, Name, Program};
use indexmap::IndexSet;
use std::path::PathBuf;

/// Certify that two programs reduce to a common term
#[derive(clap::Args)]
#[command(after_help = "Example:\n  cpscert equiv before.rkt after.rkt -o proofs")]
pub struct Args {
    /// The two programs. Their expressions are compared in order, and unbound names are free variables
    #[arg(required = true, num_args = 2, value_names = ["A", "B"])]
    files: Vec<PathBuf>,
    #[command(flatten)]
    keep: certify::Keep,
    /// Has no effect: the programs may always be open
    #[arg(long)]
    open: bool,
}

pub fn main(args: &Args, limits: Limits) -> Status {
    let mut store = Store::new(limits);
    let programs = [0, 1].map(|side| {
        store.renew_work();
        program::Args { open: true }.load_and_report(&mut store, &args.files[side])
    });
    let status =
        programs.iter().map(|program| diagnostics::status(&program.diagnostics)).max().unwrap_or_default();
    let counts = programs.each_ref().map(|program| program.expressions.len());
    if status != Status::Success {
        return status;
    }
    if counts[0] != counts[1] {
        let ([left, right], expressions) = (&programs, counted(counts[0] as u64, "expression"));
        output::result(format_args!(
            "not proved: {} has {expressions}, and {} has {}\n",
            left.name, right.name, counts[1]
        ));
        return Status::Failed;
    }

    let (mut ledger, mut proved, mut unproved) =
        (Ledger::new(Plan::first_version(Selection::default())), String::new(), String::new());
    for index in 0..counts[0] {
        store.renew_work();
        let which = if counts[0] == 1 { String::new() } else { format!("expression {}: ", index + 1) };
        match compare(&mut store, &mut ledger, &programs, index) {
            Ok(Ok(line)) => proved += &format!("{which}{line}\n"),
            Ok(Err(lines)) => unproved += &format!("{which}{lines}\n"),
            Err(failure) => return output::unusable(format_args!("{which}{failure}")),
        }
    }
    if !unproved.is_empty() {
        output::result(unproved);
        return Status::Failed;
    }
    let [left, right] = [0, 1].map(|side| args.files[side].file_stem().unwrap_or_default().to_string_lossy());
    args.keep.conclude(
        crate::format::Certificate {
            store,
            items: ledger.into_items(),
            version: crate::kernel::Version::Two,
        }
        .to_text()
        .as_bytes(),
        limits,
        &format!("{left}-equiv-{right}"),
        &proved,
    )
}

/// The term with its free variables numbered as in `names`, to which they are added.
fn renumbered(store: &mut Store, mut term: Term, free: &[Name], names: &mut IndexSet<Name>) -> Metered<Term> {
    for (index, name) in free.iter().enumerate() {
        // The variables that are still to be replaced stand in front of it.
        let variable = store.var((names.insert_full(name.clone()).0 + free.len() - 1 - index) as u32)?;
        term = store.subst(term, variable)?;
    }
    Ok(term)
}

/// Compares one expression of each program. Gives what to say: of a proof, or else of the lack of one.
fn compare(
    store: &mut Store,
    ledger: &mut Ledger,
    programs: &[Program; 2],
    index: usize,
) -> Proving<Result<String, String>> {
    let (mut names, mut labelled, mut terms) = (IndexSet::new(), Vec::new(), Vec::new());
    for program in programs {
        let Expression { origin, free, .. } = &program.expressions[index];
        let term = program.origins.labelled(store, *origin)?;
        labelled.push(renumbered(store, term, free, &mut names)?);
        terms.push(store.erase(labelled[labelled.len() - 1])?);
    }
    let free: Vec<_> = names.into_iter().collect();
    let readable = |store: &mut Store, side: usize, reduct: &Reduct| {
        rewrite::readable(store, &programs[side].origins, labelled[side], reduct)
    };
    let text = |store: &mut Store, side: usize, term, path: Option<&[u32]>| {
        let written = Written { term, free: &free, marked: path.map(|path| (path, ["⟦", "⟧"])) };
        // The verdict does not depend on a term that is too large to show.
        let text = written::expression(store, &programs[side].origins, written, 96)
            .unwrap_or_else(|_| "(too large to show)".into());
        format!("\n    {}", text.replace('\n', "\n    "))
    };
    match rewrite::compare(store, [terms[0], terms[1]])? {
        Comparison::Meet(reducts) => {
            let common = readable(store, 0, &reducts[0])?;
            for ((program, term), reduct) in programs.iter().zip(terms).zip(reducts) {
                ledger.certify_reduct(&run::file_name(program.name.as_ref()), term, reduct);
            }
            Ok(Ok(format!("equivalent: both reduce to{}", text(store, 0, common, None))))
        }
        Comparison::Apart(reducts) => {
            let ends = [readable(store, 0, &reducts[0])?, readable(store, 1, &reducts[1])?];
            let erased = [store.erase(ends[0])?, store.erase(ends[1])?];
            let is_data = |term| subterms(store, &[term]).all(|part| store.is_data(part));
            let different = free.is_empty() && erased.into_iter().all(is_data);
            let verdict = if different {
                "different: the values are not the same"
            } else {
                "not proved: no common reduct was found; simplified, the programs part at ⟦…⟧"
            };
            let path: Vec<_> = parting(store, erased).map(|(child, _)| child).collect();
            let shown = |side: usize| {
                format!(
                    "\n  {}:{}",
                    programs[side].name,
                    text(store, side, ends[side], (!different).then_some(&path))
                )
            };
            Ok(Err(verdict.to_owned() + &[0, 1].map(shown).concat()))
        }
    }
}
