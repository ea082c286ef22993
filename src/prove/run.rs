//! Records a run for the proofs about it: whole if it is short, and otherwise as legs that each get a stretch.

use super::evaluate::{Evaluation, Observer, Tape, evaluate, observe};
use super::subterms;
use crate::format::Steps;
use crate::kernel::{Copier, Cursor, Footprint, Metered, Rule, Store, Term, World};
use hashbrown::HashMap;

/// What proofs about a run cost is counted as its weight: this for each step, and 1 for each new term.
const STEP_WEIGHT: u64 = 4;
/// A run up to this weight stays whole.
const HEAVIEST_WHOLE: u64 = 120_000;
/// A leg weighs at least this. Its stretch then fits the processor's cache, and is still worth a thread.
const LIGHTEST_LEG: u64 = 8000;
/// A leg also weighs at least this for each term that it has to state, so that stating them costs only a share.
const WEIGHT_PER_TERM: u64 = 8;

/// Some evaluation steps in a row.
#[derive(Clone)]
pub struct Leg {
    pub from: Term,
    pub to: Term,
    pub length: u64,
    /// Absent if no step is an `effect`.
    pub world: Option<Footprint>,
}

impl Leg {
    /// The world in which the leg's steps can be taken.
    pub(super) fn start(&self) -> Option<World> {
        self.world.as_ref().map(Footprint::start)
    }

    pub(super) fn steps(&self, store: &mut Store) -> Metered<Steps> {
        first_steps(store, self.from, self.start().unwrap_or_default(), self.length)
    }

    pub(super) fn copy(&self, from: &Store, to: &mut Store) -> Metered<Leg> {
        let mut copier = Copier::new(from);
        let mut copy = |term| copier.copy(to, term);
        let world = self.world.as_ref().map(|world| world.map(&mut copy)).transpose()?;
        Ok(Leg { from: copy(self.from)?, to: copy(self.to)?, length: self.length, world })
    }
}

fn first_steps(store: &mut Store, term: Term, mut world: World, length: u64) -> Metered<Steps> {
    let mut tape = Tape::new(length);
    observe(store, term, &mut world, &mut tape).map(|_| tape.steps)
}

/// What to keep of a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recording {
    /// Only its result.
    Nothing,
    Whole,
    /// Its legs if it is long, and otherwise the whole.
    CutIfLong,
}

pub enum Course {
    Whole(Leg, Steps),
    /// The steps are not kept, so memory does not grow with them. Whoever proves a leg takes them again.
    Cut(Vec<Leg>),
}

pub struct Run {
    pub program: Term,
    pub evaluation: Evaluation,
    pub course: Course,
}

impl Run {
    /// Runs `program` in `world`.
    pub fn record(store: &mut Store, program: Term, world: &mut World, recording: Recording) -> Metered<Run> {
        if recording == Recording::Nothing {
            return Ok(Run {
                program,
                evaluation: evaluate(store, program, world)?,
                course: Course::Cut(Vec::new()),
            });
        }
        let mut recorder = Recorder {
            whole: Some((Underway::new(program, world), Tape::new(u64::MAX))),
            leg: (recording == Recording::CutIfLong).then(|| Underway::new(program, world)),
            legs: Vec::new(),
            next_cut: LIGHTEST_LEG,
        };
        let evaluation = observe(store, program, world, &mut recorder)?;
        let course = match recorder.whole {
            Some((whole, tape)) => Course::Whole(whole.end(evaluation.result, world), tape.steps),
            None => {
                let last = recorder.leg.filter(|leg| leg.length > 0);
                recorder.legs.extend(last.map(|leg| leg.end(evaluation.result, world)));
                Course::Cut(recorder.legs)
            }
        };
        Ok(Run { program, evaluation, course })
    }

    pub fn legs(&self) -> &[Leg] {
        match &self.course {
            Course::Whole(leg, _) => std::slice::from_ref(leg),
            Course::Cut(legs) => legs,
        }
    }

    /// At least the first `length` steps, of a run that has no `effect`.
    pub(super) fn pure_steps(&self, store: &mut Store, length: u64) -> Metered<Steps> {
        match &self.course {
            Course::Whole(_, steps) => Ok(steps.clone()),
            Course::Cut(_) => first_steps(store, self.program, World::default(), length),
        }
    }
}

/// A leg that has not ended.
struct Underway {
    from: Term,
    length: u64,
    weight: u64,
    has_effect: bool,
    /// The size of the world, and the length of its output, at the start.
    size: u32,
    printed: usize,
    /// What each old cell that has been used held at the start.
    before: HashMap<u32, Term>,
}

impl Underway {
    fn new(from: Term, world: &World) -> Underway {
        let (size, printed, before) = (world.size(), world.output().len(), HashMap::new());
        Underway { from, length: 0, weight: 0, has_effect: false, size, printed, before }
    }

    fn note(&mut self, world: &World, rule: Rule, created: usize) {
        self.length += 1;
        self.weight += STEP_WEIGHT + created as u64;
        if rule == Rule::Effect {
            self.has_effect = true;
            if let Some((number, held)) =
                world.latest().and_then(|event| event.used).filter(|cell| cell.0 < self.size)
            {
                self.before.entry(number).or_insert(held);
            }
        }
    }

    fn held(&mut self) -> impl Iterator<Item = &mut Term> {
        self.before.values_mut().chain([&mut self.from])
    }

    fn end(self, to: Term, world: &World) -> Leg {
        let mut before: Vec<_> = self.before.into_iter().collect();
        before.sort();
        let numbers = before.iter().map(|cell| cell.0).chain(self.size..world.size());
        let after = numbers.filter_map(|number| Some((number, world.cell(number)?))).collect();
        let footprint =
            Footprint { size: self.size, before, after, output: world.output()[self.printed..].to_vec() };
        Leg { from: self.from, to, length: self.length, world: self.has_effect.then_some(footprint) }
    }
}

/// Until a run is known to be long, it is recorded both ways.
struct Recorder {
    whole: Option<(Underway, Tape)>,
    leg: Option<Underway>,
    legs: Vec<Leg>,
    /// The weight at which to see whether the leg can end.
    next_cut: u64,
}

impl Observer for Recorder {
    fn stepped(
        &mut self,
        store: &mut Store,
        cursor: &mut Cursor,
        rule: Rule,
        created: usize,
    ) -> Metered<bool> {
        if let Some((_, tape)) = &mut self.whole {
            tape.stepped(store, cursor, rule, created)?;
        }
        let world = cursor.world.as_ref().expect("a run has a world");
        if let Some((whole, _)) = &mut self.whole {
            whole.note(world, rule, created);
            if whole.weight > HEAVIEST_WHOLE && !self.legs.is_empty() {
                self.whole = None;
            }
        }
        let Some(leg) = &mut self.leg else { return Ok(true) };
        leg.note(world, rule, created);
        if leg.weight >= self.next_cut {
            let term = cursor.term(store)?;
            let stated: Vec<_> = leg.before.values().copied().chain([term]).collect();
            let enough = WEIGHT_PER_TERM * subterms(store, &stated).count() as u64;
            if leg.weight >= enough {
                self.legs.push(std::mem::replace(leg, Underway::new(term, world)).end(term, world));
                self.next_cut = enough.max(LIGHTEST_LEG);
            } else {
                self.next_cut = enough + enough / 8;
            }
        }
        Ok(true)
    }

    fn held(&mut self) -> Vec<&mut Term> {
        let underway =
            self.whole.iter_mut().map(|(whole, _)| whole).chain(&mut self.leg).flat_map(Underway::held);
        let ended = self.legs.iter_mut().flat_map(|leg| {
            [&mut leg.from, &mut leg.to]
                .into_iter()
                .chain(leg.world.iter_mut().flat_map(Footprint::values_mut))
        });
        underway.chain(ended).collect()
    }
}
