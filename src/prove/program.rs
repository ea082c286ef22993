//! All the claims about one program.

use super::infer::{self, TypeError, Typing};
use super::{Evaluation, Ledger, Proving, evaluate, normalise, onepass, redexes, reflect, trail, typed};
use crate::kernel::{Calculus, Cursor, Kind, Rule, Step, Store, Term};

/// What was found out about a program.
pub struct Certified {
    pub evaluation: Evaluation,
    /// Absent if no typing claim is wanted.
    pub typing: Option<Result<Typing, TypeError>>,
}

impl Ledger<'_> {
    /// Adds a `program` item for a term of `ds`, and every wanted claim about it. A run that stops short of a
    /// value, as an open program's may, gets `reduces` in place of `evaluates`.
    pub fn certify(&mut self, store: &mut Store, file: &str, term: Term) -> Proving<Certified> {
        self.release(store);
        self.begin_program(file, term);
        let (evaluation, run) = evaluate::record(store, term)?;
        let result = evaluation.result;
        normalise::round_trips(store, self, term)?;
        // These are quick to prove and slow to check, so they keep the kernel busy while the others are proved.
        onepass::simulate(store, self, term, result, &run)?;
        reflect::squares(store, self, term, result, &run)?;
        if reflect::is_wanted(self.wanted) || self.wanted.has(Kind::ReducesDs) {
            for (rule, path) in redexes::beyond_evaluation(store, term)? {
                self.one_step(store, term, rule, path)?;
            }
        }
        let typing =
            self.wanted.has_any(typed::KINDS).then(|| infer::principal_or_error(store, term)).transpose()?;
        if let Some(Ok(typing)) = typing {
            typed::claims(store, self, term, typing, &run)?;
        }
        let evaluates = store.is_value(result) && self.wanted.has(Kind::Evaluates);
        self.add(if evaluates { Kind::Evaluates } else { Kind::ReducesDs }, &[term, result], run);
        Ok(Certified { evaluation, typing })
    }

    /// One step at any position, and its squares.
    pub(super) fn one_step(&mut self, store: &mut Store, term: Term, rule: Rule, path: Vec<u32>) -> Proving {
        let (chain, mut cursor) = (trail::single(rule, &path), Cursor::new(Calculus::Ds, term));
        cursor.step(store, &Step { rule, up: None, path })?;
        let result = cursor.term(store)?;
        reflect::squares(store, self, term, result, &chain)?;
        self.add(Kind::ReducesDs, &[term, result], chain);
        Ok(())
    }
}
