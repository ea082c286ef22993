//! Takes the items of one certificate in order, and gives the verdict.

use super::replay::replay;
use super::statement::Goal;
use super::{Calculus, Checked, Claim, Error, Evidence, Fault, Kind, Sort, Store, Term};
use std::collections::BTreeMap;

/// The verdict that every claim of a certificate holds. Only the kernel can make one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Valid {
    instances: BTreeMap<Kind, u64>,
    steps: u64,
}

impl Valid {
    /// Each kind of claim that is present, with the number of its squares if it has them, or else of its claims.
    pub fn instances(&self) -> Vec<(&'static str, u64)> {
        let counts: Vec<_> = self.instances.iter().map(|(kind, &count)| (kind.name(), count)).collect();
        let same_name = counts.chunk_by(|left, right| left.0 == right.0);
        same_name.map(|kinds| (kinds[0].0, kinds.iter().map(|kind| kind.1).sum())).collect()
    }

    /// The number of steps replayed.
    pub fn steps(&self) -> u64 {
        self.steps
    }
}

#[derive(Default)]
pub struct Checker {
    program: Option<Term>,
    instances: BTreeMap<Kind, u64>,
    steps: u64,
    refused: bool,
}

impl Claim {
    /// Checks each input against its grammar.
    pub fn well_formed(&self, store: &mut Store) -> Checked<()> {
        let fields = self.kind.fields();
        if fields.len() != self.inputs.len() {
            return Err(Error::Misshapen);
        }
        self.inputs.iter().zip(fields).try_for_each(|(&input, &(_, sort))| store.expect(input, sort))
    }
}

impl Checker {
    /// Takes a `program` item: the evaluations that follow must start from `term`.
    pub fn program(&mut self, store: &mut Store, term: Term) -> Checked<()> {
        self.program = Some(term);
        store.expect(term, Sort::Term(Calculus::Ds)).inspect_err(|_| self.refused = true)
    }

    /// Checks one claim. Terms made before the call keep their handles.
    pub fn claim(&mut self, store: &mut Store, claim: &Claim, evidence: &mut impl Evidence) -> Checked<()> {
        self.prove(store, claim, evidence).inspect_err(|_| self.refused = true)
    }

    fn prove(&mut self, store: &mut Store, claim: &Claim, evidence: &mut impl Evidence) -> Checked<()> {
        claim.well_formed(store)?;
        if let (Kind::Evaluates, Some(program)) = (claim.kind, self.program)
            && claim.inputs[0] != program
        {
            return Err(Fault::OtherProgram { from: claim.inputs[0], program }.into());
        }
        let goal = Goal::of(store, claim)?;
        let tally = replay(store, goal, claim.kind.shape(), evidence)?;
        *self.instances.entry(claim.kind).or_default() += tally.instances;
        self.steps += tally.steps;
        Ok(())
    }

    /// The verdict, if there was a claim and nothing was refused.
    pub fn finish(self) -> Option<Valid> {
        (!self.refused && !self.instances.is_empty())
            .then_some(Valid { instances: self.instances, steps: self.steps })
    }
}
