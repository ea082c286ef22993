//! Proves two programs equivalent, and optimises one.
//!
//! Both simplify the A-normal form, which is the CPS form in other notation. The search has bounds of its own, so it
//! ends with an answer, and never at the work limit.

mod readable;
mod renest;
mod simplify;

use super::evaluate::until_an_effect;
use super::{Ledger, Plan, Selection};
use crate::format::{Side, Steps};
use crate::kernel::{Kind, Limit, Metered, Store, Term};
use crate::source::{ARITY, Name, Program};
use simplify::{Chain, Reach, Reserved, Shared, Simplifier};

/// Each round unfolds every recursive call once. There are at most this many, and none on a term this large.
const MOST_ROUNDS: usize = 200;
const LARGEST_UNFOLDED: u32 = 20_000;
/// The work for steps that only shrink a term, and for each attempt with steps that may not.
const SHRINKING_WORK: u64 = 150_000_000;
const SEARCHING_WORK: u64 = 5_000_000;

/// A term of `ds`, and a chain to it.
#[derive(Clone)]
pub struct Reduct {
    pub term: Term,
    steps: Steps,
    /// How many of them do more than name a part.
    pub reductions: u64,
}

impl Reduct {
    pub fn unreduced(term: Term) -> Reduct {
        Reduct { term, steps: Steps::default(), reductions: 0 }
    }
}

/// What became of two programs.
pub enum Comparison {
    /// They have a common reduct.
    Meet([Reduct; 2]),
    /// None was found. These are the simplest reducts, with no recursion unfolded.
    Apart([Reduct; 2]),
}

/// A program on its way.
struct Rewriting<'a> {
    start: &'a Reduct,
    chain: Chain,
    /// Each term at which simplifying paused, with the length of the chain to it.
    stages: Vec<(Term, usize)>,
    /// Whether a pass has run out of work. The chain is then of use only up to the last stage.
    is_spent: bool,
}

impl<'a> Rewriting<'a> {
    fn new(start: &'a Reduct) -> Rewriting<'a> {
        Rewriting { start, chain: Chain::default(), stages: vec![(start.term, 0)], is_spent: false }
    }

    fn latest(&self) -> (Term, usize) {
        self.stages[self.stages.len() - 1]
    }

    /// One more pass, which first unfolds if it is asked to. Gives whether the term has changed.
    fn advance(
        &mut self,
        store: &mut Store,
        shared: &mut Shared,
        reach: Reach,
        unfolds: bool,
        deadline: u64,
    ) -> Metered<bool> {
        let before = self.latest().0;
        let mut simplifier = Simplifier { shared, reach, deadline, chain: &mut self.chain };
        let mut pass = || -> Metered<Term> {
            let unfolds = unfolds && simplifier.shared.weight(store, before)? < LARGEST_UNFOLDED;
            let term = if unfolds { simplifier.unfold(store, before)? } else { before };
            simplifier.simplify(store, term)
        };
        match (!self.is_spent).then(&mut pass) {
            Some(Ok(term)) => self.stages.push((term, self.chain.steps.mark())),
            Some(Err(limit)) if !is_about_effort(limit) => return Err(limit),
            _ => self.is_spent = true,
        }
        Ok(self.latest().0 != before)
    }

    /// The first step of each chain starts from the root, so one can follow another.
    fn reduct(&self, (term, mark): (Term, usize)) -> Reduct {
        let steps = self.start.steps.followed_by(&self.chain.steps, mark);
        Reduct { term, steps, reductions: self.start.reductions + self.chain.reductions }
    }
}

/// Makes the chains of one certificate, which share what is proved of large functions.
pub struct Rewriter {
    shared: Shared,
}

impl Rewriter {
    /// For terms that are right for every input if `are_exact`, and otherwise for their runs.
    pub fn new(programs: &[&Program], are_exact: bool) -> Rewriter {
        let mut rewriter = Rewriter { shared: Shared::default() };
        programs.iter().filter(|_| are_exact).for_each(|program| rewriter.admit(program));
        rewriter
    }

    /// Learns what to leave alone in one more exact program.
    pub fn admit(&mut self, program: &Program) {
        self.shared.keeps_identity |= program.caveats.compares;
        for node in program.origins.nodes().iter().filter(|node| node.span.is_none()) {
            let kind =
                |name: &Name| if name.starts_with(ARITY) { Reserved::Check } else { Reserved::Library };
            self.shared.reserved.extend(node.definition.as_ref().map(|name| (node.term, kind(name))));
        }
    }

    /// Applies shrinking reductions.
    pub fn shrink(&mut self, store: &mut Store, term: Term) -> Metered<Reduct> {
        self.shrunk(store, &Reduct::unreduced(term))
    }

    fn shrunk(&mut self, store: &mut Store, start: &Reduct) -> Metered<Reduct> {
        store.renew_work();
        let mut rewriting = Rewriting::new(start);
        let deadline = SHRINKING_WORK.min(store.limits().work / 3);
        rewriting.advance(store, &mut self.shared, Reach::Shrinking, false, deadline)?;
        Ok(rewriting.reduct(rewriting.latest()))
    }

    /// Looks for a common reduct of two terms of `ds`, with ever stronger means.
    pub fn compare(&mut self, store: &mut Store, terms: [Term; 2]) -> Metered<Comparison> {
        let mut reducts = terms.map(Reduct::unreduced);
        if terms[0] != terms[1] && !self.shared.keeps_identity {
            reducts = [run(store, terms[0])?, run(store, terms[1])?];
        }
        if reducts[0].term != reducts[1].term {
            reducts = [self.shrunk(store, &reducts[0])?, self.shrunk(store, &reducts[1])?];
        }
        self.compare_shrunk(store, reducts)
    }

    /// The same, for terms that have been shrunk already.
    pub fn compare_shrunk(&mut self, store: &mut Store, reducts: [Reduct; 2]) -> Metered<Comparison> {
        let is_met = reducts[0].term == reducts[1].term;
        if is_met { Ok(Comparison::Meet(reducts)) } else { self.search(store, reducts) }
            .inspect(|_| store.renew_work())
    }

    fn search(&mut self, store: &mut Store, starts: [Reduct; 2]) -> Metered<Comparison> {
        let mut simplest = starts.clone();
        // Splitting can double a term at each conditional, and so may hide what unfolding alone would find.
        for (reach, rounds) in
            [(Reach::Splitting, 0), (Reach::Equating, MOST_ROUNDS), (Reach::Splitting, MOST_ROUNDS)]
        {
            store.renew_work();
            let deadline = SEARCHING_WORK.min(store.limits().work / 3);
            let mut sides = starts.each_ref().map(Rewriting::new);
            let passes =
                [(Reach::Equating, false), (reach, false)].into_iter().chain(vec![(reach, true); rounds]);
            for (reach, unfolds) in passes {
                let mut changed = false;
                for side in &mut sides {
                    changed |= side.advance(store, &mut self.shared, reach, unfolds, deadline)?;
                }
                let [left, right] = &sides;
                let meets = |ours: &(Term, usize)| {
                    Some((*ours, *right.stages.iter().find(|theirs| theirs.0 == ours.0)?))
                };
                if let Some((ours, theirs)) = left.stages.iter().find_map(meets) {
                    return Ok(Comparison::Meet([left.reduct(ours), right.reduct(theirs)]));
                }
                if unfolds && !changed {
                    break;
                }
            }
            // Each attempt begins with the same pass.
            if sides.iter().any(|side| side.stages.len() == 1) {
                break;
            }
            // Inlining shows more than shrinking does, unless it has run away.
            for (side, simplest) in sides.iter().zip(&mut simplest).filter(|_| rounds == 0) {
                let is_tame = |stage: &&(Term, usize)| store.size(stage.0) / 4 <= store.size(side.start.term);
                side.stages
                    .get(1)
                    .filter(is_tame)
                    .into_iter()
                    .for_each(|&stage| *simplest = side.reduct(stage));
            }
        }
        Ok(Comparison::Apart(simplest))
    }

    /// The ledger of a certificate in which each pair of programs, from the two files, is `equivalent`.
    pub fn certify<'a>(
        self,
        files: [&str; 2],
        pairs: Vec<([Term; 2], [Reduct; 2])>,
        output: &'a mut dyn std::io::Write,
    ) -> Ledger<'a> {
        let mut ledger = Ledger::writing(Plan::second_version(Selection::default()), output);
        for rewrite in self.shared.rewrites {
            ledger.append(Kind::Rewrites, &rewrite.ends, rewrite.steps);
        }
        for (terms, [left, right]) in pairs {
            files.into_iter().zip(terms).for_each(|(file, term)| ledger.begin_program(file, term));
            let mut steps = left.steps;
            right.steps.iter().for_each(|(_, step)| steps.push(Side::Image, &step));
            ledger.append(Kind::Equivalent, &terms, steps);
        }
        ledger
    }
}

/// The term's run up to its first operation; or no step at all, if that does not end within the limits.
fn run(store: &mut Store, term: Term) -> Metered<Reduct> {
    store.renew_work();
    let mark = store.mark();
    match until_an_effect(store, term) {
        Ok((evaluation, steps)) => {
            Ok(Reduct { term: evaluation.result, steps, reductions: evaluation.steps })
        }
        Err(limit) if is_about_effort(limit) => {
            store.collect(mark, &mut []);
            Ok(Reduct::unreduced(term))
        }
        Err(limit) => Err(limit),
    }
}

/// Such a limit only ends a search. One on the size of a value is the user's to raise.
fn is_about_effort(limit: Limit) -> bool {
    matches!(limit, Limit::Steps | Limit::Work | Limit::Memory | Limit::Nesting)
}
