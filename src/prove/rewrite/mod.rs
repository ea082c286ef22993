//! Proves that two programs have a common reduct, and optimises one.
//!
//! Both simplify the A-normal form, which is the CPS form in other notation, and let reflection carry the steps
//! back: the source reduces to its A-normal form, and each step there has an image in direct style.

mod renest;
mod simplify;

use super::embed::EmbedImage;
use super::{Course, Failure, Ledger, Plan, Proving, Recording, Run, Selection, normalise, reflect};
use crate::format::{Side, Steps};
use crate::kernel::Notation::{Anf, Cps};
use crate::kernel::{Calculus, Cursor, Kind, Limit, Store, Tag, Term};
use crate::source::Origins;
use crate::source::labelled::Stepper;
use simplify::{Reach, Simplifier};

/// Each round of `equiv` unfolds every recursive call once. It stops after this many, or at a term this large.
const MOST_ROUNDS: usize = 200;
const LARGEST_UNFOLDED: u32 = 20_000;

/// A term of `ds`, and a chain to it.
#[derive(Clone)]
pub struct Reduct {
    pub term: Term,
    pub steps: Steps,
}

/// A program on its way: some evaluation steps, then the A-normal form, then steps in `anf`.
struct Rewriting {
    evaluated: Reduct,
    normal_form: Term,
    simplifier: Simplifier,
    /// Each term of `anf` at which simplifying paused, with the number of steps to it.
    stages: Vec<(Term, usize)>,
}

impl Rewriting {
    fn new(store: &mut Store, evaluated: Reduct) -> Proving<Rewriting> {
        let hole = store.make(Tag::HoleK, &[]);
        let normal_form = store.colon(Anf, evaluated.term, hole)?;
        Ok(Rewriting {
            evaluated,
            normal_form,
            simplifier: Simplifier::default(),
            stages: vec![(normal_form, 0)],
        })
    }

    fn latest(&self) -> (Term, usize) {
        self.stages[self.stages.len() - 1]
    }

    fn advance(&mut self, store: &mut Store, reach: Reach) -> Proving {
        let term = self.latest().0;
        if reach != Reach::Unfolding || store.size(term) < LARGEST_UNFOLDED {
            self.stages.push((self.simplifier.simplify(store, term, reach)?, self.simplifier.count));
        }
        Ok(())
    }

    /// The chain in `ds` to a stage, and the stage's steps in `cps`.
    fn chains(&self, store: &mut Store, (term, count): (Term, usize)) -> Proving<(Reduct, Steps)> {
        let mut direct = self.evaluated.steps.clone();
        let normalising = normalise::steps(
            store,
            &mut Ledger::new(Plan::first_version(Selection::of([]))),
            self.evaluated.term,
        )?;
        normalising.iter().for_each(|(side, step)| direct.push(side, &step));
        let (mut anf, mut back) = (Cursor::new(Calculus::Anf, self.normal_form), EmbedImage::default());
        let (mut continued, mut images) = (Steps::default(), Steps::default());
        for (_, mut step) in self.simplifier.steps.iter().take(count) {
            anf.seek(store, &step)?;
            back.step(store, &mut anf, step.rule, &mut images)?;
            reflect::respell(store, &anf, &mut step);
            continued.push(Side::Source, &step);
            anf.fire(store, step.rule)?;
        }
        // The first step of each part starts from the root, so the parts can follow each other.
        images.iter().for_each(|(_, step)| direct.push(Side::Source, &step));
        Ok((Reduct { term: store.embed(term)?, steps: direct }, continued))
    }
}

/// What became of two programs.
pub enum Comparison {
    /// They have a common reduct.
    Meet([Reduct; 2]),
    /// None was found. These are the simplest reducts, with no recursion unfolded.
    Apart([Reduct; 2]),
}

fn unreduced(term: Term) -> Reduct {
    Reduct { term, steps: Steps::default() }
}

/// Looks for a common reduct of two terms of `ds`, with ever stronger means.
pub fn compare(store: &mut Store, terms: [Term; 2]) -> Proving<Comparison> {
    if terms[0] == terms[1] {
        return Ok(Comparison::Meet(terms.map(unreduced)));
    }
    let [left, right] = [run(store, terms[0])?, run(store, terms[1])?];
    if left.term == right.term {
        return Ok(Comparison::Meet([left, right]));
    }
    let mut sides = [Rewriting::new(store, left)?, Rewriting::new(store, right)?];
    let rounds = [Reach::Shrinking, Reach::Inlining].into_iter().chain([Reach::Unfolding; MOST_ROUNDS]);
    for reach in rounds {
        let before = sides.each_ref().map(Rewriting::latest);
        sides.iter_mut().try_for_each(|side| side.advance(store, reach))?;
        let [left, right] = &sides;
        let meeting = left
            .stages
            .iter()
            .find_map(|ours| Some((*ours, *right.stages.iter().find(|theirs| theirs.0 == ours.0)?)));
        if let Some((ours, theirs)) = meeting {
            return Ok(Comparison::Meet([left.chains(store, ours)?.0, right.chains(store, theirs)?.0]));
        }
        if reach == Reach::Unfolding && before == sides.each_ref().map(Rewriting::latest) {
            break;
        }
    }
    // Inlining shows more than shrinking does, unless it has run away.
    let mut simplest = |side: &Rewriting| {
        let (shrunk, inlined) = (side.stages[1], side.stages[2]);
        let ran_away = store.size(inlined.0) / 4 > store.size(shrunk.0);
        side.chains(store, if ran_away { shrunk } else { inlined }).map(|(reduct, _)| reduct)
    };
    Ok(Comparison::Apart([simplest(&sides[0])?, simplest(&sides[1])?]))
}

/// The term's run; or no step at all, if the run does not end within the limits.
fn run(store: &mut Store, term: Term) -> Proving<Reduct> {
    let mark = store.mark();
    match Run::record(store, term, &mut Default::default(), Recording::Whole) {
        Ok(Run { course: Course::Whole(leg, steps), .. }) if leg.world.is_none() => {
            Ok(Reduct { term: leg.to, steps })
        }
        Ok(_) => Ok(unreduced(term)),
        Err(Limit::Steps | Limit::Work | Limit::Memory) => {
            store.collect(mark, &mut []);
            store.renew_work();
            Ok(unreduced(term))
        }
        Err(limit) => Err(limit.into()),
    }
}

/// A reduct of a labelled term, labelled too, and with calls nested again as a person would write them.
pub fn readable(store: &mut Store, origins: &Origins, labelled: Term, reduct: &Reduct) -> Proving<Term> {
    let mut stepper = Stepper::new(labelled);
    reduct.steps.iter().try_for_each(|(_, step)| stepper.step(store, &step))?;
    let normal = stepper.term(store)?;
    Ok(renest::renest(store, origins, normal)?)
}

/// An optimised program, with the proof that it means what its source does.
pub struct Optimised {
    /// Labelled.
    pub program: Term,
    /// The number of shrinking steps in `cps`.
    pub steps: usize,
    source: Term,
    chains: [Reduct; 2],
    continued: (Term, Steps),
}

/// Applies shrinking reductions to the CPS form of a labelled term.
pub fn optimise(store: &mut Store, origins: &Origins, labelled: Term) -> Proving<Optimised> {
    let shrunk = |store: &mut Store, labelled| -> Proving<_> {
        let term = store.erase(labelled)?;
        let mut rewriting = Rewriting::new(store, unreduced(term))?;
        rewriting.advance(store, Reach::Shrinking)?;
        Ok((term, rewriting.latest(), rewriting.chains(store, rewriting.latest())?))
    };
    let (source, (simplified, steps), (reduct, continued)) = shrunk(store, labelled)?;
    let program = readable(store, origins, labelled, &reduct)?;
    let (_, _, (again, _)) = shrunk(store, program)?;
    if again.term != reduct.term {
        return Err(Failure::Misstep);
    }
    Ok(Optimised {
        program,
        steps,
        source,
        chains: [reduct, again],
        continued: (store.swap(Cps, simplified)?, continued),
    })
}

impl Ledger<'_> {
    /// Adds a `program` item, and the claim that its term has the reduct.
    pub fn certify_reduct(&mut self, file: &str, term: Term, reduct: Reduct) {
        self.begin_program(file, term);
        self.add(Kind::ReducesDs, &[term, reduct.term], reduct.steps);
    }

    pub fn certify_optimised(&mut self, store: &mut Store, file: &str, optimised: Optimised) -> Proving {
        let Optimised {
            program,
            source,
            chains: [of_source, of_program],
            continued: (simplified, steps),
            ..
        } = optimised;
        self.certify_reduct(file, source, of_source);
        let k = store.make(Tag::K, &[]);
        self.add(Kind::ReducesCps, &[store.colon(Cps, source, k)?, simplified], steps);
        self.certify_reduct(&format!("{file}, optimised"), store.erase(program)?, of_program);
        Ok(())
    }
}
