//! Replays a claim's evidence against its goal.

use super::statement::{Goal, Steps};
use super::{Cursor, Error, Fault, Image, Limit, Shape, Step, Store, Sweeper, Term};

/// A claim's steps, as a stream. Each method writes the next step and says whether there was one.
pub trait Evidence {
    /// The next step of the chain, or the source step of the next square.
    fn source_step(&mut self, step: &mut Step) -> bool;
    /// The next image step of the current square.
    fn image_step(&mut self, step: &mut Step) -> bool;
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
) -> Result<Tally, Error> {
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
            }
            arrive(store, &cursor, to)?;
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
                tally.instances += 1;
                tally.steps += 1 + taken;
            }
            if tally.instances == 0 {
                return Err(Error::Misshapen);
            }
            arrive(store, &source, to)?;
        }
        _ => return Err(Error::Misshapen),
    }
    Ok(tally)
}

#[inline]
fn take(store: &mut Store, cursor: &mut Cursor, step: &Step, allowed: Steps) -> Result<(), Error> {
    cursor.step(store, step)?;
    if allowed == Steps::Evaluation && !(step.rule.evaluates() && cursor.at_evaluation_position()) {
        return Err(Fault::NotEvaluation.into());
    }
    Ok(())
}

fn arrive(store: &mut Store, cursor: &Cursor, wanted: Term) -> Result<(), Error> {
    let reached = cursor.term(store)?;
    if reached == wanted { Ok(()) } else { Err(Fault::WrongEnd { reached, wanted }.into()) }
}
