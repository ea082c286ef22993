//! Results that are noted on their term, because every claim about a run asks for them again.

use super::memo::entry;
use super::{Calculus, Metered, Notation, Rule, Store, Term};

/// A function of one term, with all else that its result depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Topic {
    Contractum(Calculus, Rule),
    Embed,
    Swap(Notation),
}

impl Topic {
    fn column(self) -> usize {
        match self {
            Topic::Contractum(..) => 0,
            Topic::Embed => 1,
            // Data are in both notations, so in one column the two would keep evicting each other.
            Topic::Swap(target) => 2 + target as usize,
        }
    }
}

/// For each term, the latest topic in each column, and its result.
#[derive(Default)]
pub(super) struct Notes(Vec<([Option<Topic>; 4], [Term; 4])>);

impl Notes {
    #[inline(always)]
    pub fn get(&self, topic: Topic, term: Term) -> Option<Term> {
        let (topics, results) = self.0.get(term.id())?;
        (topics[topic.column()] == Some(topic)).then_some(results[topic.column()])
    }

    #[inline(always)]
    pub fn set(&mut self, topic: Topic, term: Term, result: Term) {
        let (topics, results) = entry(&mut self.0, term.id());
        (topics[topic.column()], results[topic.column()]) = (Some(topic), result);
    }
}

impl Store {
    /// Like `walk`, for a topic.
    #[inline(always)]
    pub(super) fn noted(
        &mut self,
        topic: Topic,
        term: Term,
        body: impl FnOnce(&mut Store) -> Metered<Term>,
    ) -> Metered<Term> {
        let known = self.notes.get(topic, term).map(Ok);
        known.unwrap_or_else(|| self.nested(body).inspect(|&result| self.notes.set(topic, term, result)))
    }
}
