//! Claims proved by an explicit chain of terms and rules.
//!
//! The kernel's cursor suggests the terms along the way. Agda checks every link, so they need no trust.

use super::derivation::{self, Relation};
use super::text::list;
use super::written::Written;
use super::{Entry, Remark, kinds};
use crate::format::Side;
use crate::kernel::{Cursor, Kind, Shape, Step, Store, Tag, Term};

/// The most steps in one chain, images included.
const MOST_STEPS: usize = 200;
/// The most nodes in all the terms of one chain, unfolded: Agda compares them without sharing.
const MOST_NODES: u64 = 20_000;

pub struct Chain {
    /// One more than there are links.
    pub terms: Vec<Term>,
    links: Vec<String>,
    /// The conclusion's other parts, before and after the chain.
    before: &'static str,
    after: String,
}

impl Chain {
    /// The chain for a claim that has steps or squares, or the reason why there is none.
    pub fn new(store: &mut Store, entry: &Entry) -> Result<Chain, Remark> {
        let kind = entry.claim.kind;
        let (relation, target) = match kind.shape() {
            _ if kind == Kind::Evaluates => (Relation::Evaluation, None),
            _ if matches!(kind, Kind::PreservationDs | Kind::PreservationPoly) => {
                return Err(Remark::ChainOfTypings);
            }
            Shape::Squares(_, target) if matches!(kind, Kind::Simulate | Kind::SimulateEval) => {
                (Relation::Evaluation, Some(target))
            }
            Shape::Steps(calculus) if starts_at_input(store, entry) => (Relation::Reduction(calculus), None),
            Shape::Squares(source, target) => (Relation::Reduction(source), Some(target)),
            _ => return Err(Remark::ChainStartsTranslated),
        };
        let steps: Vec<(Side, Step)> = entry.steps.iter().take(MOST_STEPS + 1).collect();
        if steps.len() > MOST_STEPS {
            return Err(Remark::ChainTooLarge);
        }

        let mut term = entry.claim.inputs[0];
        let mut chain = Chain { terms: vec![term], links: Vec::new(), before: "", after: String::new() };
        let mut cursor = Cursor::new(relation.calculus(), term);
        let (mut position, mut image_position) = (Vec::new(), Vec::new());
        let mut nodes = u64::from(store.size(term));
        for square in steps.chunk_by(|_, (side, _)| *side == Side::Image) {
            let (step, image) = (&square[0].1, &square[1..]);
            if nodes > MOST_NODES {
                break;
            }
            follow(&mut position, step)?;
            let proof = derivation::step(store, relation, term, &position, step.rule);
            let mut link = format!("⟶⟨ {} ⟩", proof.ok_or(Remark::ChainBroken)?);
            if let Some(target) = target {
                let (runner, steps) = (kinds::image_runner(kind, target), fired(&mut image_position, image)?);
                link += &format!("⇓⟨\n      proved (replay ({runner}) {steps}) refl ⟩");
            }
            cursor.step(store, step).map_err(|_| Remark::ChainBroken)?;
            term = cursor.term(store).map_err(|_| Remark::ChainTooLarge)?;
            nodes += u64::from(store.size(term));
            chain.links.push(link);
            chain.terms.push(term);
        }
        if nodes > MOST_NODES {
            return Err(Remark::ChainTooLarge);
        }
        if kind == Kind::Evaluates {
            let value = derivation::value(store, entry.claim.inputs[1]).ok_or(Remark::ChainBroken)?;
            chain.before = if entry.program.is_some() { "refl , (" } else { "(" };
            chain.after = format!(") , {value}");
        }
        Ok(chain)
    }

    /// The proof of the claim's statement. `written` has the chain's terms.
    pub fn proof(&self, written: &Written) -> String {
        let mut proof = format!("conclude refl ({}\n", self.before);
        for (index, &term) in self.terms.iter().enumerate() {
            proof += &format!("    {}\n  ", written.text(term));
            proof += &self.links.get(index).map_or("∎".to_owned(), |link| format!("{link}\n"));
        }
        format!("{proof}{})", self.after)
    }
}

/// Whether the steps start from the claim's first input. Any other start is Agda's to compute.
fn starts_at_input(store: &Store, entry: &Entry) -> bool {
    match entry.claim.kind {
        Kind::ReducesDs | Kind::ReducesAnf | Kind::ReducesCps | Kind::ReducesOnepass => true,
        Kind::Reflect1 | Kind::AnfReflect1 => {
            matches!(store.tag(entry.claim.inputs[1]), Tag::K | Tag::Id | Tag::HoleK | Tag::HoleId)
        }
        _ => false,
    }
}

/// Moves a position, counted from the root, to that of the next step.
fn follow(position: &mut Vec<u32>, step: &Step) -> Result<(), Remark> {
    let kept = step.up.map_or(Some(0), |levels| position.len().checked_sub(levels as usize));
    position.truncate(kept.ok_or(Remark::ChainBroken)?);
    position.extend(&step.path);
    Ok(())
}

/// The steps of one image, each placed from the root.
fn fired(position: &mut Vec<u32>, steps: &[(Side, Step)]) -> Result<String, Remark> {
    let placed = steps.iter().map(|(_, step)| {
        follow(position, step)?;
        Ok(format!("fire {} root {}", step.rule.name(), list(position.iter())))
    });
    Ok(list(placed.collect::<Result<Vec<_>, _>>()?))
}
