//! Runs a `ds` term by small steps.

use super::trail::Trail;
use crate::format::{Side, Steps};
use crate::kernel::{Calculus, Cursor, Error, Limit, Metered, Rule, Store, Sweeper, Tag, Term};

/// Where a run ended.
#[derive(Clone, Copy)]
pub struct Evaluation {
    /// The last term: a value, unless the run is stuck.
    pub result: Term,
    pub steps: u64,
}

/// Takes evaluation steps while there is one. Terms made before the call keep their handles.
pub fn evaluate(store: &mut Store, term: Term) -> Metered<Evaluation> {
    run(store, term, |_, _| {})
}

/// The same, with the steps.
pub(super) fn record(store: &mut Store, term: Term) -> Metered<(Evaluation, Steps)> {
    let (mut trail, mut steps) = (Trail::default(), Steps::default());
    let evaluation = run(store, term, |cursor, rule| {
        trail.follow(cursor);
        trail.fire(rule, Side::Source, &mut steps);
    })?;
    Ok((evaluation, steps))
}

fn run(store: &mut Store, term: Term, mut fired: impl FnMut(&mut Cursor, Rule)) -> Metered<Evaluation> {
    let (mut cursor, mut sweeper) = (Cursor::new(Calculus::Ds, term), Sweeper::new(store));
    let mut steps = 0;
    while let Some(rule) = seek_redex(store, &mut cursor)? {
        match cursor.fire(store, rule) {
            Ok(()) if steps == store.limits().steps => return Err(Limit::Steps),
            Ok(()) => steps += 1,
            Err(Error::Limit(limit)) => return Err(limit),
            Err(_) => break,
        }
        // The steps limit bounds ordinary steps. The work limit is for costly ones.
        store.refund(16);
        fired(&mut cursor, rule);
        sweeper.sweep(store, [&mut cursor])?;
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
