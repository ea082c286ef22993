//! What each claim says, computed from its inputs. Equations are decided here; reductions are left to replay.

mod reflection;

use super::{Claim, Error, Fault, Store, Term, Translation};

/// Which steps a chain may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Steps {
    Any,
    Evaluation,
    /// Any rule at any position, exactly once in each square.
    One,
}

/// What is left for a claim's evidence to show.
#[derive(Clone, Copy)]
pub enum Goal {
    Nothing,
    /// `from →* to`
    Chain {
        from: Term,
        to: Term,
        steps: Steps,
    },
    /// `from →* to` by `source` steps, each of which `translation` takes to `image` steps.
    Squares {
        from: Term,
        to: Term,
        translation: Translation,
        fixed: Term,
        source: Steps,
        image: Steps,
    },
}

impl Goal {
    fn chain(from: Term, to: Term) -> Result<Goal, Error> {
        Ok(Goal::Chain { from, to, steps: Steps::Any })
    }

    fn equation(left: Term, right: Term) -> Result<Goal, Error> {
        if left == right { Ok(Goal::Nothing) } else { Err(Fault::Unequal { left, right }.into()) }
    }

    /// The goal of a claim whose inputs are well formed.
    pub fn of(store: &mut Store, claim: &Claim) -> Result<Goal, Error> {
        use super::Kind::*;
        match (claim.kind, &claim.inputs[..]) {
            (ReducesDs | ReducesAnf | ReducesCps, &[from, to]) => Goal::chain(from, to),
            (Evaluates, &[_, to]) if !store.is_value(to) => Err(Fault::NotAValue(to).into()),
            (Evaluates, &[from, to]) => Ok(Goal::Chain { from, to, steps: Steps::Evaluation }),
            _ => reflection::goal(store, claim),
        }
    }
}
