//! The verdict on a whole certificate of version 2: its claims, their scopes and their ties.

use super::term::*;
use super::{Claim, Verdict, grammar, read, statements};
use crate::syntax::Tree;

enum Item {
    Program(Term),
    Claim(Claim),
}

/// Adds the items in order, and gives whether each claim holds by itself.
fn gather(trees: &[Tree], items: &mut Vec<Item>) -> Option<bool> {
    let (mut citable, mut hold) = (Vec::new(), true);
    for tree in trees {
        match tree.head()? {
            "program" => items
                .push(Item::Program(Term::read(&tree.items()[2]).filter(|term| grammar::is(term, "ds"))?)),
            "stretch" => hold &= gather(&tree.items()[1..], items)?,
            _ => {
                let claim = read(tree)?;
                hold = hold && statements::holds(&claim, &citable).is_some();
                citable.extend((claim.kind == "rewrites").then(|| claim.inputs.clone()));
                items.push(Item::Claim(claim));
            }
        }
    }
    Some(hold)
}

fn claims(items: &[Item]) -> impl Iterator<Item = &Claim> {
    items.iter().filter_map(|item| if let Item::Claim(claim) = item { Some(claim) } else { None })
}

fn runs_are_tied(items: &[Item]) -> Option<()> {
    let (mut row, mut all_ran) = (std::collections::BTreeMap::new(), true);
    for section in items.chunk_by(|_, next| matches!(next, Item::Claim(_))) {
        let Item::Program(program) = &section[0] else { continue };
        let run: Vec<_> =
            claims(section).filter(|claim| ["advances", "evaluates"].contains(&&*claim.kind)).collect();
        let mut reached = program;
        for (index, claim) in run.iter().enumerate() {
            need(claim.inputs[0] == *reached && (claim.kind == "advances" || index + 1 == run.len()))?;
            reached = &claim.inputs[1];
            if let Some([before, after]) = &claim.world {
                let agrees = before.cells.iter().all(|(number, value)| row.get(number) == Some(value));
                need(all_ran && before.size == row.len() && agrees)?;
                row.extend(after.cells.clone());
            }
        }
        need(run.is_empty() || reached.is_value() || program.lift(1) != *program)?;
        all_ran &= !run.is_empty();
    }
    Some(())
}

fn pairs_are_tied(items: &[Item]) -> bool {
    let is_equivalent = |item: &Item| matches!(item, Item::Claim(claim) if claim.kind == "equivalent");
    items.split_inclusive(is_equivalent).all(|part| {
        let programs =
            part.iter().filter_map(|item| if let Item::Program(term) = item { Some(term) } else { None });
        claims(part)
            .filter(|claim| claim.kind == "equivalent")
            .all(|claim| programs.clone().eq(&claim.inputs))
    })
}

pub fn check(trees: &[Tree]) -> Verdict {
    let mut items = Vec::new();
    match gather(trees, &mut items).filter(|_| claims(&items).next().is_some()) {
        None => Verdict::Malformed,
        Some(true) if runs_are_tied(&items).is_some() && pairs_are_tied(&items) => Verdict::Valid,
        Some(_) => Verdict::Invalid,
    }
}
