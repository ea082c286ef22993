//! Follows the run of a program, on a term that keeps its names.

use super::{Audience, Moment, Options, Viewer, colon, cut, enter_capture};
use crate::export::paper::sight::{Naming, Position};
use crate::export::paper::tree::Mark;
use crate::kernel::{Error, Limit, Metered, Rule, Store, Tag};
use crate::source::labelled::{Node, Stepper};
use crate::source::{Expression, Program};

pub fn explain(
    store: &mut Store,
    program: &Program,
    expression: &Expression,
    options: Options,
    audience: &mut dyn Audience,
) -> Metered<()> {
    let mut stepper = Stepper::new(program.origins.labelled(store, expression.origin)?);
    let naming = Naming::Labels(&program.origins, false);
    let (mut viewer, mut taken) = (Viewer { program, naming, free: &expression.free, options }, 0);
    let mut is_cut = false;
    while let Some(rule) = stepper.seek_evaluation(store)? {
        let redex = stepper.cursor().focus();
        match stepper.fire(store, rule) {
            Ok(()) if taken == store.limits().steps => return Err(Limit::Steps),
            Ok(()) => {}
            Err(Error::Limit(limit)) => return Err(limit),
            Err(_) => break,
        }
        if options.is_cut(taken) {
            stepper.undo(redex);
            is_cut = true;
            break;
        }
        taken += 1;
        if taken > options.skip {
            let before = Position::redex(naming, stepper.cursor().frames(), redex);
            let after = Position::redex(naming, stepper.cursor().frames(), stepper.cursor().focus());
            audience.moment(moment(store, viewer, taken, rule, before, after)?)?;
        }
        // A loop has been seen in full by the time that it is first called.
        if rule == Rule::BetaRec {
            viewer.naming = Naming::Labels(&program.origins, true);
        }
    }

    let cursor = stepper.cursor();
    let mut position = Position::redex(naming, cursor.frames(), cursor.focus());
    let words = if is_cut {
        cut(taken)
    } else if Node::of(store, cursor.focus()).is_value(store) {
        "the value".to_owned()
    } else if expression.free.is_empty() {
        "stuck: no rule applies here".to_owned()
    } else {
        "the run goes no further without the values of its free variables".to_owned()
    };
    position.mark = position.mark.filter(|_| !is_cut && !Node::of(store, cursor.focus()).is_value(store));
    let (mut tree, root) = viewer.look(store, &position)?;
    let source = viewer.scene(store, &tree).last(root, words)?;
    let image = colon::image(&mut tree, root);
    let images = vec![viewer.scene(store, &tree).last(image, String::new())?];
    audience.moment(Moment { number: taken + 1, source, images, captured_type: None })
}

/// A step with its image, as in the proof of reflection 3: the same rule, and then `beta-let` if an application
/// had named a part that is now a value.
fn moment(
    store: &mut Store,
    viewer: Viewer,
    number: u64,
    rule: Rule,
    mut before: Position,
    mut after: Position,
) -> Metered<Moment> {
    let result = after.focus;
    if rule == Rule::BetaShift {
        let way = enter_capture(store, &mut before);
        // The part in question is y, in ⟨V (λy. ⟨J[y]⟩)⟩.
        after.mark = None;
        [0, 1, 0, 0].into_iter().chain(way).for_each(|child| after.enter(store, child));
        after.mark = Some(Mark::Redex);
    }
    let (mut tree, root) = viewer.look(store, &before)?;
    let source = viewer.source(store, &tree, root, rule, result)?;
    let image = colon::image(&mut tree, root);
    let mut images = vec![viewer.scene(store, &tree).image(image, rule, false)?];

    let parent = after.levels.last().map(|level| store.tag(Node::of(store, level.node).bare));
    if parent == Some(Tag::App) && Node::of(store, after.focus).is_value(store) {
        let (mut tree, root) = viewer.look(store, &after)?;
        let image = colon::image(&mut tree, root);
        images.push(viewer.scene(store, &tree).image(image, Rule::BetaLet, true)?);
    }
    Ok(Moment { number, source, images, captured_type: viewer.captured_type(store, rule, result)? })
}
