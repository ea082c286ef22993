//! Replays a claim's evidence against its goal.

use super::statement::{Goal, Steps};
use super::{Checked, Cursor, Error, Fault, Image, Limit, Shape, Step, Store, Sweeper, Term};

/// A claim's steps, as a stream. Each method writes the next step and says whether there was one.
pub trait Evidence {
    /// The next step of the chain, or the source step of the next square.
    fn source_step(&mut self, step: &mut Step) -> bool;
    /// The next image step of the current square; or, after the source steps of a join, the next of its other chain.
    fn image_step(&mut self, step: &mut Step) -> bool;
    /// Called between the steps of a long chain, which may have earned more work.
    fn allow_work(&mut self, _store: &mut Store) {}
}

/// What one claim came to.
#[derive(Default)]
pub(super) struct Tally {
    pub instances: u64,
    pub steps: u64,
}

pub(super) fn replay(
    store: &mut Store,
    goal: Goal,
    shape: Shape,
    evidence: &mut impl Evidence,
) -> Checked<Tally> {
    let mut step = Step::default();
    let mut tally = Tally::default();
    match (goal, shape) {
        (Goal::Nothing, Shape::Bare) => tally.instances = 1,
        (Goal::Chain { from, to, steps }, Shape::Steps(calculus)) => {
            let (mut cursor, mut sweeper) = (Cursor::new(calculus, from), Sweeper::new(store));
            while evidence.source_step(&mut step) {
                tally.steps += 1;
                if steps == Steps::Evaluation && tally.steps > store.limits().steps {
                    return Err(Limit::Steps.into());
                }
                take(store, &mut cursor, &step, steps)?;
                sweeper.sweep(store, [&mut cursor])?;
                evidence.allow_work(store);
            }
            arrive(cursor.term(store)?, to)?;
            tally.instances = 1;
        }
        (
            Goal::Squares { from, to, translation, fixed, source: source_steps, image: image_steps },
            Shape::Squares(source, target),
        ) => {
            let mut source = Cursor::new(source, from);
            let mut target = Cursor::new(target, translation.apply(store, from, fixed)?);
            let (mut image, mut sweeper) = (Image::new(translation, fixed), Sweeper::new(store));
            while evidence.source_step(&mut step) {
                take(store, &mut source, &step, source_steps)?;
                let mut taken = 0;
                while evidence.image_step(&mut step) {
                    take(store, &mut target, &step, image_steps)?;
                    taken += 1;
                }
                if image_steps == Steps::One && taken != 1 {
                    return Err(Fault::NotOneStep.into());
                }
                image.compare(store, &mut source, &mut target)?;
                sweeper.sweep(store, [&mut source, &mut target])?;
                evidence.allow_work(store);
                tally.instances += 1;
                tally.steps += 1 + taken;
            }
            arrive(source.term(store)?, to)?;
        }
        (Goal::Join { left, right }, Shape::Join(calculus)) => {
            let (mut left, mut right) = (Cursor::new(calculus, left), Cursor::new(calculus, right));
            while evidence.source_step(&mut step) {
                left.step(store, &step)?;
                tally.steps += 1;
            }
            while evidence.image_step(&mut step) {
                right.step(store, &step)?;
                tally.steps += 1;
            }
            let (left, right) = (left.term(store)?, right.term(store)?);
            if left != right {
                return Err(Fault::NoCommonReduct { left, right }.into());
            }
            tally.instances = 1;
        }
        (Goal::Preservation(goal), Shape::Squares(..)) => {
            tally.steps = goal.replay(store, evidence)?;
            tally.instances = tally.steps;
        }
        _ => return Err(Error::Misshapen),
    }
    if tally.instances == 0 { Err(Error::Misshapen) } else { Ok(tally) }
}

fn take(store: &mut Store, cursor: &mut Cursor, step: &Step, allowed: Steps) -> Checked<()> {
    cursor.step(store, step)?;
    if allowed == Steps::Evaluation { evaluates(cursor, step) } else { Ok(()) }
}

pub(super) fn evaluates(cursor: &Cursor, step: &Step) -> Checked<()> {
    if step.rule.evaluates() && cursor.at_evaluation_position() {
        Ok(())
    } else {
        Err(Fault::NotEvaluation.into())
    }
}

pub(super) fn arrive(reached: Term, wanted: Term) -> Checked<()> {
    if reached == wanted { Ok(()) } else { Err(Fault::WrongEnd { reached, wanted }.into()) }
}
