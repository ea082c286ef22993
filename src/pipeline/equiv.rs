//! Compares two programs, and optimises one. Either way the certificate says that they are `equivalent`.

use super::is_clean;
use super::run::{self, Source};
use super::words::counted;
use crate::export::racket::written::{self, Written};
use crate::format::parting;
use crate::kernel::{Metered, Store, Term};
use crate::prove::rewrite::{Comparison, Reduct, Rewriter};
use crate::prove::{Proving, subterms};
use crate::source::{Name, Program};
use indexmap::IndexSet;
use std::path::Path;

/// Loads programs so that their terms mean what Racket makes of them, in any context. Any doubt about that is among
/// their diagnostics.
pub fn load<const N: usize>(store: &mut Store, sources: [Source; N], open: bool) -> [Program; N] {
    sources.map(|source| {
        store.renew_work();
        let mut program = run::load(store, source, open);
        let doubts = run::doubts(store, &program);
        program.diagnostics.extend(doubts);
        program
    })
}

/// An expression of each of two programs, with their free variables matched by name.
pub struct Pair {
    pub terms: [Term; 2],
    labelled: [Term; 2],
    free: Vec<Name>,
}

/// The expressions of two programs, in order, as far as both have one.
pub fn pairs(store: &mut Store, programs: [&Program; 2]) -> Metered<Vec<Pair>> {
    let mut pairs = Vec::new();
    for index in 0..programs[0].expressions.len().min(programs[1].expressions.len()) {
        let mut names = IndexSet::new();
        let mut labelled = |program: &Program| {
            let expression = &program.expressions[index];
            let term = program.origins.labelled(store, expression.origin)?;
            renumbered(store, term, &expression.free, &mut names)
        };
        let labelled = [labelled(programs[0])?, labelled(programs[1])?];
        let terms = [store.erase(labelled[0])?, store.erase(labelled[1])?];
        pairs.push(Pair { terms, labelled, free: names.into_iter().collect() });
    }
    Ok(pairs)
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

/// What to tell the user, and the text of a certificate, which the kernel has not seen yet.
pub struct Proved {
    pub text: String,
    pub certificate: Vec<u8>,
}

fn certificate(
    store: &Store,
    rewriter: Rewriter,
    files: [&str; 2],
    pairs: Vec<([Term; 2], [Reduct; 2])>,
) -> Vec<u8> {
    let mut text = Vec::new();
    rewriter.certify(files, pairs, &mut text).seal(store).expect("writing to memory cannot fail");
    text
}

/// The error says which expressions are not proved equivalent, and where they part.
pub fn compare(store: &mut Store, programs: [&Program; 2]) -> Metered<Result<Proved, String>> {
    let [count, other_count] = programs.map(|program| program.expressions.len());
    if count != other_count {
        let ([left, right], expressions) =
            (programs.map(|program| &program.name), counted(count as u64, "expression"));
        return Ok(Err(format!("not proved: {left} has {expressions}, and {right} has {other_count}\n")));
    }
    let (mut rewriter, mut proofs, mut text, mut unproved) =
        (Rewriter::default(), Vec::new(), String::new(), String::new());
    for (index, pair) in pairs(store, programs)?.iter().enumerate() {
        let which = if count == 1 { String::new() } else { format!("expression {}: ", index + 1) };
        let comparison = rewriter.compare(store, pair.terms)?;
        let view = View { rewriter: &rewriter, programs, pair };
        match comparison {
            Comparison::Meet(reducts) => {
                let common = view.readable(store, 0, &reducts[0]);
                text += &format!("{which}equivalent: both reduce to{}\n", view.text(store, 0, common, None));
                proofs.push((pair.terms, reducts));
            }
            Comparison::Apart(reducts) => unproved += &format!("{which}{}\n", view.apart(store, &reducts)),
        }
    }
    let [left, right] = programs.map(|program| run::file_name(program.name.as_ref()));
    Ok(match unproved.is_empty() {
        true => Ok(Proved { text, certificate: certificate(store, rewriter, [&left, &right], proofs) }),
        false => Err(unproved),
    })
}

/// Shows the reducts of a pair. The verdict does not depend on a term that is too large to show.
struct View<'a> {
    rewriter: &'a Rewriter,
    programs: [&'a Program; 2],
    pair: &'a Pair,
}

impl View<'_> {
    fn readable(&self, store: &mut Store, side: usize, reduct: &Reduct) -> Option<Term> {
        self.rewriter.readable(store, &self.programs[side].origins, self.pair.labelled[side], reduct).ok()
    }

    fn text(&self, store: &mut Store, side: usize, term: Option<Term>, path: Option<&[u32]>) -> String {
        let text = term.and_then(|term| {
            let written =
                Written { term, free: &self.pair.free, marked: path.map(|path| (path, ["⟦", "⟧"])) };
            written::expression(store, &self.programs[side].origins, written, 96).ok()
        });
        format!("\n    {}", text.as_deref().unwrap_or("(too large to show)").replace('\n', "\n    "))
    }

    fn apart(&self, store: &mut Store, reducts: &[Reduct; 2]) -> String {
        let is_data = |reduct: &Reduct| subterms(store, &[reduct.term]).all(|part| store.is_data(part));
        let different = self.pair.free.is_empty() && reducts.iter().all(is_data);
        let ends = [0, 1].map(|side| self.readable(store, side, &reducts[side]));
        let path: Option<Vec<_>> = match ends.map(|end| store.erase(end?).ok()) {
            [Some(left), Some(right)] if !different => {
                Some(parting(store, [left, right]).map(|(child, _)| child).collect())
            }
            _ => None,
        };
        let verdict = match different {
            true => "different: the values are not the same",
            false => "not proved: no common reduct was found; simplified, the programs part at ⟦…⟧",
        };
        let shown = |side: usize| {
            format!(
                "\n  {}:{}",
                self.programs[side].name,
                self.text(store, side, ends[side], path.as_deref())
            )
        };
        verdict.to_owned() + &[0, 1].map(shown).concat()
    }
}

/// Applies shrinking reductions, prints the result, reads that again, and proves it equivalent to the program. Where
/// Racket cannot say the result, the program is left as it is.
pub fn optimise(store: &mut Store, path: &Path, program: &Program) -> Proving<Proved> {
    let (file, mut rewriter) = (run::file_name(path), Rewriter::default());
    let files = [&*file, &format!("{file}, optimised")];
    if let Some((text, proofs)) = shrunk(store, &mut rewriter, path, program)? {
        return Ok(Proved { text, certificate: certificate(store, rewriter, files, proofs) });
    }
    let mut rewriter = Rewriter::default();
    let mut proofs = Vec::new();
    for pair in pairs(store, [program; 2])? {
        let (Comparison::Meet(reducts) | Comparison::Apart(reducts)) = rewriter.compare(store, pair.terms)?;
        proofs.push((pair.terms, reducts));
    }
    let text = format!(
        "{}\n\n; Left as it is: Racket cannot say what this simplifies to.\n",
        program.text.trim_end()
    );
    Ok(Proved { text, certificate: certificate(store, rewriter, files, proofs) })
}

type Proofs = Vec<([Term; 2], [Reduct; 2])>;

fn shrunk(
    store: &mut Store,
    rewriter: &mut Rewriter,
    path: &Path,
    program: &Program,
) -> Proving<Option<(String, Proofs)>> {
    let (mut results, mut reducts) = (Vec::new(), Vec::new());
    for expression in &program.expressions {
        let (labelled, reduct) =
            (program.origins.labelled(store, expression.origin)?, rewriter.shrink(store, expression.term)?);
        let term = rewriter.readable(store, &program.origins, labelled, &reduct)?;
        results.push(Written { term, free: &expression.free, marked: None });
        reducts.push(reduct);
    }
    let Some(text) = written::module(store, &program.origins, &results)? else { return Ok(None) };
    let reductions = counted(reducts.iter().map(|reduct| reduct.reductions).sum(), "reduction");
    let text =
        format!("{text}\n; {reductions}. The kernel has checked that this is equivalent to its source.\n");

    let [again] = load(store, [Source { path, text: Some(&text) }], true);
    if !is_clean(&again.diagnostics) || again.expressions.len() != reducts.len() {
        return Ok(None);
    }
    let mut proofs = Vec::new();
    for (pair, reduct) in pairs(store, [program, &again])?.into_iter().zip(reducts) {
        let reducts = [reduct, rewriter.shrink(store, pair.terms[1])?];
        let Comparison::Meet(reducts) = rewriter.compare_shrunk(store, reducts)? else { return Ok(None) };
        proofs.push((pair.terms, reducts));
    }
    Ok(Some((text, proofs)))
}
