//! Takes a chain again on a labelled term, so that its reduct keeps the user's names.

use super::{Reduct, Rewriter, renest};
use crate::format::Steps;
use crate::kernel::{Checked, Con, Fault, Rule, Store, Tag, Term};
use crate::prove::Proving;
use crate::source::Origins;
use crate::source::labelled::{Node, Stepper, made};
use hashbrown::HashMap;

impl Rewriter {
    /// A reduct of a labelled term, labelled too, and with calls nested again as a person would write them.
    pub fn readable(
        &self,
        store: &mut Store,
        origins: &Origins,
        labelled: Term,
        reduct: &Reduct,
    ) -> Proving<Term> {
        store.renew_work();
        let normal = self.replay(store, labelled, &reduct.steps, &mut HashMap::new())?;
        Ok(renest::renest(store, origins, normal)?)
    }

    /// `cited` holds what each citation so far has made of a labelled function.
    fn replay(
        &self,
        store: &mut Store,
        labelled: Term,
        steps: &Steps,
        cited: &mut HashMap<(Term, u32), Term>,
    ) -> Checked<Term> {
        let mut stepper = Stepper::new(labelled);
        for (_, step) in steps.iter() {
            stepper.seek(store, &step)?;
            let redex = stepper.cursor().focus();
            let result = match (step.rule, cited.get(&(redex, step.cited))) {
                (Rule::Cite, Some(&known)) => known,
                (Rule::Cite, None) => {
                    let rewrite = self
                        .shared
                        .rewrites
                        .get(step.cited as usize)
                        .ok_or(Fault::NoSuchClaim(step.cited))?;
                    let result = store.nested(|store| self.replay(store, redex, &rewrite.steps, cited))?;
                    *cited.entry((redex, step.cited)).or_insert(result)
                }
                (Rule::SplitIf, _) => split_if(store, redex)?,
                (Rule::ResetDelta, _) => reset_delta(store, redex),
                _ => {
                    stepper.fire(store, step.rule)?;
                    continue;
                }
            };
            stepper.undo(result);
        }
        Ok(stepper.term(store)?)
    }
}

fn child(store: &Store, labelled: Term, index: usize) -> Term {
    store.children(Node::of(store, labelled).bare)[index]
}

fn node(store: &mut Store, tag: Tag, children: &[Term]) -> Term {
    let bare = store.make(tag, children);
    made(store, bare)
}

fn split_if(store: &mut Store, binding: Term) -> Checked<Term> {
    let (call, body) = (child(store, binding, 0), child(store, binding, 1));
    let mut branch = |index| -> Checked<Term> {
        let body = store.subst(body, child(store, child(store, call, 0), index))?;
        let body = store.lift(body, 1)?;
        Ok(node(store, Tag::Lam, &[body]))
    };
    let branches = [branch(0)?, branch(1)?];
    let parts = [node(store, Tag::Con(Con::If), &branches), child(store, call, 1)];
    let parts = [node(store, Tag::App, &parts), store.con(Con::Unit, &[])];
    Ok(node(store, Tag::App, &parts))
}

fn reset_delta(store: &mut Store, reset: Term) -> Term {
    let body = Node::of(store, child(store, reset, 0));
    let (Tag::Let, &[bound, rest]) = store.view(body.bare) else { return child(store, reset, 0) };
    let rest = node(store, Tag::Reset, &[rest]);
    let binding = store.let_in(bound, rest);
    body.relabel(store, binding)
}
