//! Runs a `ds` term by small steps.

use super::trail::Trail;
use crate::format::{Side, Steps};
use crate::kernel::{Calculus, Con, Cursor, Error, Limit, Metered, Rule, Store, Sweeper, Tag, Term, World};

/// Where a run ended.
#[derive(Clone, Copy)]
pub struct Evaluation {
    /// The last term: a value, unless the run is stuck.
    pub result: Term,
    pub steps: u64,
}

/// Watches a run.
pub(super) trait Observer {
    /// Comes after each step, which made `created` new terms. Ends the run by giving false.
    fn stepped(
        &mut self,
        store: &mut Store,
        cursor: &mut Cursor,
        rule: Rule,
        created: usize,
    ) -> Metered<bool>;

    /// The terms that must outlast a sweep.
    fn held(&mut self) -> Vec<&mut Term> {
        Vec::new()
    }
}

impl Observer for () {
    fn stepped(&mut self, _: &mut Store, _: &mut Cursor, _: Rule, _: usize) -> Metered<bool> {
        Ok(true)
    }
}

/// Keeps the steps of a run, up to a number.
pub(super) struct Tape {
    trail: Trail,
    pub steps: Steps,
    left: u64,
}

impl Tape {
    pub fn new(length: u64) -> Tape {
        Tape { trail: Trail::default(), steps: Steps::default(), left: length }
    }
}

impl Observer for Tape {
    fn stepped(&mut self, _: &mut Store, cursor: &mut Cursor, rule: Rule, _: usize) -> Metered<bool> {
        if self.left > 0 {
            self.trail.follow(cursor);
            self.trail.fire(rule, Side::Source, &mut self.steps);
            self.left -= 1;
        }
        Ok(self.left > 0)
    }
}

/// Takes evaluation steps while there is one. Terms made before the call keep their handles, and so do those that the
/// world holds after it. At a limit, the world is as the run left it.
pub fn evaluate(store: &mut Store, term: Term, world: &mut World) -> Metered<Evaluation> {
    observe(store, term, world, &mut ())
}

/// The steps that a term takes in every world: those before its first operation. It does not enter a function only to
/// get stuck on the tag of the argument.
pub(super) fn until_an_effect(store: &mut Store, term: Term) -> Metered<(Evaluation, Steps)> {
    let mut length = u64::MAX;
    loop {
        let (mut cursor, mut tape) = (Cursor::new(Calculus::Ds, term), Tape::new(length));
        let evaluation = match length {
            0 => Evaluation { result: term, steps: 0 },
            _ => run(store, &mut cursor, &mut tape)?,
        };
        let asks_tag = matches!(store.view(cursor.focus()), (Tag::App, &[function, _]) if store.tag(function) == Tag::Con(Con::TagOf));
        if length < u64::MAX || !asks_tag || evaluation.steps == 0 {
            return Ok((evaluation, tape.steps));
        }
        length = evaluation.steps - 1;
    }
}

pub(super) fn observe(
    store: &mut Store,
    term: Term,
    world: &mut World,
    observer: &mut impl Observer,
) -> Metered<Evaluation> {
    let mut cursor = Cursor::new(Calculus::Ds, term).in_world(Some(std::mem::take(world)));
    let evaluation = run(store, &mut cursor, observer);
    *world = cursor.world.unwrap_or_default();
    evaluation
}

fn run(store: &mut Store, cursor: &mut Cursor, observer: &mut impl Observer) -> Metered<Evaluation> {
    let (mut sweeper, mut steps) = (Sweeper::new(store), 0);
    loop {
        let count = store.count();
        let Some(rule) = seek_redex(store, cursor)? else { break };
        match cursor.fire(store, rule) {
            Ok(()) if steps == store.limits().steps => return Err(Limit::Steps),
            Ok(()) => steps += 1,
            Err(Error::Limit(limit)) => return Err(limit),
            Err(_) => break,
        }
        // The steps limit bounds ordinary steps. The work limit is for costly ones.
        store.refund(16);
        if !observer.stepped(store, cursor, rule, store.count() - count)? {
            break;
        }
        if sweeper.is_due(store) {
            sweeper.sweep_now(store, [cursor], observer.held())?;
        }
    }
    Ok(Evaluation { result: cursor.term(store)?, steps })
}

/// Moves from one evaluation position to the only one where a step could fire, and names its rule.
/// The rule still fails where δ is undefined.
pub(super) fn seek_redex(store: &mut Store, cursor: &mut Cursor) -> Metered<Option<Rule>> {
    loop {
        let depth = cursor.frames().len();
        let child = match store.view(cursor.focus()) {
            (Tag::App | Tag::Let | Tag::Reset, &[first, ..]) if !store.is_value(first) => 0,
            (Tag::App, &[_, argument]) if !store.is_value(argument) => 1,
            (Tag::App, &[function, _]) => {
                return Ok(match store.tag(function) {
                    Tag::Lam => Some(Rule::BetaV),
                    Tag::Rec => Some(Rule::BetaRec),
                    Tag::Con(con)
                        if con.is_operation() && store.children(function).len() + 1 == con.arity() =>
                    {
                        Some(Rule::Effect)
                    }
                    Tag::Con(_) => Some(Rule::Delta),
                    Tag::Shift => rise_to_reset(store, cursor)?.then_some(Rule::BetaShift),
                    _ => None,
                });
            }
            (Tag::Let, _) => return Ok(Some(Rule::BetaLet)),
            (Tag::Reset, _) => return Ok(Some(Rule::BetaReset)),
            _ if depth == 0 => return Ok(None),
            _ => {
                cursor.rise_to(store, depth - 1)?;
                continue;
            }
        };
        cursor.enter(store, child).expect("the child was just matched");
    }
}

fn rise_to_reset(store: &mut Store, cursor: &mut Cursor) -> Metered<bool> {
    let nearest = cursor.frames().iter().rposition(|frame| store.tag(frame.parent) == Tag::Reset);
    let Some(depth) = nearest else { return Ok(false) };
    cursor.rise_to(store, depth)?;
    Ok(true)
}
