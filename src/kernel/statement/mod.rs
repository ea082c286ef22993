//! What each claim says, computed from its inputs. Equations are decided here; reductions are left to replay.

mod onepass;
mod parametricity;
mod reflection;
mod typing;

use super::typing::Preservation;
use super::{Checked, Claim, Fault, Metered, Store, Term, Translation};

/// Which steps a chain may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Steps {
    Any,
    Evaluation,
    /// Any rule at any position, exactly once in each square.
    One,
}

/// What is left for a claim's evidence to show.
pub enum Goal {
    /// Nothing: the statement has been decided.
    Nothing,
    /// `from →* to`
    Chain { from: Term, to: Term, steps: Steps },
    /// `from →* to` by `source` steps, each of which `translation` takes to `image` steps.
    Squares { from: Term, to: Term, translation: Translation, fixed: Term, source: Steps, image: Steps },
    /// `left` and `right` have a common reduct.
    Join { left: Term, right: Term },
    /// Each step of an evaluation keeps its type.
    Preservation(Preservation),
}

impl Goal {
    fn chain(from: Term, to: Term) -> Checked<Goal> {
        Ok(Goal::Chain { from, to, steps: Steps::Any })
    }

    fn equation(left: Term, right: Term) -> Checked<Goal> {
        if left == right { Ok(Goal::Nothing) } else { Err(Fault::Unequal { left, right }.into()) }
    }

    /// map(combine(left, right)) = combine(map(left), map(right))
    fn commutes(
        store: &mut Store,
        left: Term,
        right: Term,
        combine: fn(&mut Store, Term, Term) -> Metered<Term>,
        map: impl Fn(&mut Store, Term) -> Metered<Term>,
    ) -> Checked<Goal> {
        let (combined, left, right) = (combine(store, left, right)?, map(store, left)?, map(store, right)?);
        Goal::equation(map(store, combined)?, combine(store, left, right)?)
    }

    fn squares(from: Term, to: Term, translation: Translation, fixed: Term, image: Steps) -> Checked<Goal> {
        Ok(Goal::Squares { from, to, translation, fixed, source: Steps::Any, image })
    }

    /// The goal of a claim whose inputs are well formed.
    pub fn of(store: &mut Store, claim: &Claim) -> Checked<Goal> {
        use super::Kind::*;
        match (claim.kind, &claim.inputs[..]) {
            (ReducesDs | ReducesAnf | ReducesCps | ReducesOnepass | ReducesSystemF, &[from, to]) => {
                Goal::chain(from, to)
            }
            (Evaluates, &[_, to]) if !store.is_value(to) => Err(Fault::NotAValue(to).into()),
            (Evaluates, &[from, to]) => Ok(Goal::Chain { from, to, steps: Steps::Evaluation }),
            (kind, _) if (TypingDs..=TypedSubstPoly).contains(&kind) => typing::goal(store, claim),
            (kind, _) if (OnepassSubstValue..=OnepassContext).contains(&kind) => onepass::goal(store, claim),
            (kind, _) if (FTyping..=FRelationSubstCps).contains(&kind) => parametricity::goal(store, claim),
            (Simulate | SimulateEval, _) => onepass::goal(store, claim),
            (TdpeName | TdpeValue | TdpeShift, _) => typing::specialisation(store, claim),
            _ => reflection::goal(store, claim),
        }
    }
}
