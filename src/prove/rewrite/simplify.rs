//! Simplifies a term of `anf`, under binders too, and records the steps.

use crate::format::{Side, Steps};
use crate::kernel::{Calculus, Metered, Rule, Store, Term};
use crate::prove::trail::Trail;
use hashbrown::HashSet;

/// Self-application can inline for ever, so steps that do not shrink a term are rationed: the sizes of their
/// results may add up to this.
const GROWTH: u64 = 4_000_000;

/// Which steps may fire.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Those that make the term smaller, δ, and `beta-shift`. Not `eta-v`, which can change a function's arity.
    Shrinking,
    /// Every rule but `beta-rec`.
    Inlining,
    /// Those, after each recursive call that is there has been unfolded once.
    Unfolding,
}

#[derive(Default)]
pub struct Simplifier {
    pub steps: Steps,
    pub count: usize,
    growth: u64,
    trail: Trail,
    /// The terms that the pass at hand leaves as they are.
    finished: HashSet<Term>,
}

impl Simplifier {
    pub fn simplify(&mut self, store: &mut Store, mut term: Term, reach: Reach) -> Metered<Term> {
        if reach == Reach::Unfolding {
            self.finished.clear();
            term = self.unfold(store, term)?;
        }
        self.finished.clear();
        self.normalise(store, term, reach)
    }

    fn fire(&mut self, store: &mut Store, rule: Rule, term: Term, may_grow: bool) -> Metered<Option<Term>> {
        let Some(result) = store.contract(Calculus::Anf, rule, term)? else { return Ok(None) };
        // δ removes a call even where it only gathers an argument, and so leaves the size as it is.
        if rule != Rule::Delta && store.size(result) >= store.size(term) {
            let growth = self.growth + u64::from(store.size(result));
            if !may_grow || growth > GROWTH {
                return Ok(None);
            }
            self.growth = growth;
        }
        store.spend(32)?;
        self.trail.fire(rule, Side::Source, &mut self.steps);
        self.count += 1;
        Ok(Some(result))
    }

    fn in_children(
        &mut self,
        store: &mut Store,
        term: Term,
        mut rewrite: impl FnMut(&mut Self, &mut Store, Term) -> Metered<Term>,
    ) -> Metered<Term> {
        let (depth, mut children) = (self.trail.depth(), 0..);
        store.rebuild(term, store.tag(term), |store, child, _| {
            self.trail.enter(children.next().as_slice());
            let child = store.nested(|store| rewrite(self, store, child));
            self.trail.rise_to(depth);
            child
        })
    }

    fn unfold(&mut self, store: &mut Store, term: Term) -> Metered<Term> {
        if self.finished.contains(&term) {
            return Ok(term);
        }
        let inside = self.in_children(store, term, Self::unfold)?;
        let unfolded = self.fire(store, Rule::BetaRec, inside, true)?.unwrap_or(inside);
        self.finished.extend((unfolded == term).then_some(term));
        Ok(unfolded)
    }

    /// The root goes first, so that nothing is spent on a branch that is then dropped.
    fn normalise(&mut self, store: &mut Store, mut term: Term, reach: Reach) -> Metered<Term> {
        use Rule::*;
        'root: while !self.finished.contains(&term) {
            for rule in [BetaLet, Delta, BetaV, BetaReset, BetaShift, EtaLet, EtaV] {
                let may_grow = reach != Reach::Shrinking || rule == BetaShift;
                if (rule != EtaV || reach != Reach::Shrinking)
                    && let Some(result) = self.fire(store, rule, term, may_grow)?
                {
                    term = result;
                    continue 'root;
                }
            }
            let inside =
                self.in_children(store, term, |this, store, child| this.normalise(store, child, reach))?;
            self.finished.extend((inside == term).then_some(term));
            term = inside;
        }
        Ok(term)
    }
}
