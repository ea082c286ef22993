//! The one way to recurse over terms: metered, memoised, and safe at any depth.

use super::{Kappa, Limit, Notation, Sort, Store, System, Term};
use foldhash::fast::FixedState;
use std::hash::BuildHasher;

/// A walk, with all that its result depends on besides the term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Walk {
    Lift { cutoff: u32, by: u32 },
    Subst { index: u32, value: Term },
    Plug { cont: Term },
    End,
    Grammar(Sort),
    Colon(Notation, Term),
    ColonValue(Notation),
    Embed,
    Swap(Notation),
    Onepass(Kappa),
    OnepassValue,
    Meaning { kappa: Term },
    MeaningValue,
    Erase,
    TypeFormed { system: System, context: Term },
    Judge { system: System, context: Term },
    StarType { answer: Term },
    EffectfulType,
    CpsType { answer: u32 },
    CpsTerm { context: Term, answer: u32 },
    Sorted { context: Term },
    Proves { context: Term },
    Relate { left: Term, right: Term },
    Expand { index: u32, by: Term },
}

impl Walk {
    /// Spreads the walks over the table. It is fixed, so that a certificate costs the same work on every run.
    #[inline]
    fn offset(self) -> usize {
        let variation = match self {
            Walk::Lift { cutoff, by } => (cutoff, by),
            Walk::Subst { index, .. } | Walk::Expand { index, .. } => (index, 0),
            Walk::CpsType { answer } | Walk::CpsTerm { answer, .. } => (answer, 0),
            Walk::Colon(notation, _) | Walk::ColonValue(notation) | Walk::Swap(notation) => {
                (notation as u32, 0)
            }
            Walk::Onepass(kappa) => (matches!(kappa, Kappa::Static(_)).into(), 0),
            Walk::Relate { left, right } => (left.0, right.0),
            Walk::Grammar(sort) => return FixedState::default().hash_one(sort) as usize,
            _ => (0, 0),
        };
        FixedState::default().hash_one((std::mem::discriminant(&self), variation)) as usize
    }

    /// The newest term that the walk holds.
    #[inline]
    fn newest(self) -> Term {
        use Walk::*;
        match self {
            Subst { value: term, .. } | Plug { cont: term } | Colon(_, term) | Meaning { kappa: term } => {
                term
            }
            Onepass(Kappa::Static(term) | Kappa::Dynamic(term))
            | StarType { answer: term }
            | Expand { by: term, .. } => term,
            TypeFormed { context, .. } | Judge { context, .. } | CpsTerm { context, .. } => context,
            Sorted { context } | Proves { context } => context,
            Relate { left, right } => left.max(right),
            Lift { .. } | End | Grammar(_) | ColonValue(_) | Embed | Swap(_) | OnepassValue => Term(0),
            MeaningValue | Erase | EffectfulType | CpsType { .. } => Term(0),
        }
    }
}

/// Results of recent walks, one for each slot. A clash loses the older result, which costs time but
/// never changes an answer, and keeps the table in proportion to the store.
#[derive(Default)]
pub(super) struct Memo(Vec<Option<(Walk, Term, Term)>>);

impl Memo {
    #[inline]
    fn slot(&mut self, walk: Walk, term: Term) -> &mut Option<(Walk, Term, Term)> {
        // Terms made one after the other get neighbouring slots, which keeps a long run in the cache.
        let index = (term.id() + 3 * walk.newest().id()).wrapping_add(walk.offset()) & (self.0.len() - 1);
        &mut self.0[index]
    }

    #[inline]
    fn fit(&mut self, terms: usize) {
        if self.0.len() <= terms / 2 {
            let old = std::mem::replace(&mut self.0, vec![None; terms.next_power_of_two().max(1 << 12)]);
            for entry in old.into_iter().flatten() {
                *self.slot(entry.0, entry.1) = Some(entry);
            }
        }
    }

    /// Drops every result that mentions `first` or a newer term.
    pub(super) fn forget_from(&mut self, first: Term) {
        for slot in &mut self.0 {
            slot.take_if(|&mut (walk, term, result)| walk.newest().max(term).max(result) >= first);
        }
    }
}

/// Walking a term smaller than this costs less than looking it up.
const WORTH_MEMOISING: u32 = 6;

impl Store {
    /// Runs `body` one level deeper, within the limits, on a stack that grows as needed.
    #[inline]
    pub fn nested<T, E: From<Limit>>(
        &mut self,
        body: impl FnOnce(&mut Store) -> Result<T, E>,
    ) -> Result<T, E> {
        self.spend(self.visit_cost())?;
        if self.depth >= self.limits().nesting {
            return Err(Limit::Nesting.into());
        }
        self.depth += 1;
        let result = if self.depth.is_multiple_of(16) {
            stacker::maybe_grow(256 << 10, 16 << 20, || body(self))
        } else {
            body(self)
        };
        self.depth -= 1;
        result
    }

    /// The result of `walk` on `term`, which `body` computes unless it is remembered.
    #[inline]
    pub(super) fn walk<E: From<Limit>>(
        &mut self,
        walk: Walk,
        term: Term,
        body: impl FnOnce(&mut Store) -> Result<Term, E>,
    ) -> Result<Term, E> {
        let remember = self.size(term) >= WORTH_MEMOISING;
        if remember {
            self.memo.fit(self.count());
            if let Some((known_walk, known_term, result)) = *self.memo.slot(walk, term)
                && (known_walk, known_term) == (walk, term)
            {
                return Ok(result);
            }
        }
        let result = self.nested(body)?;
        if remember {
            *self.memo.slot(walk, term) = Some((walk, term, result));
        }
        Ok(result)
    }
}
