//! Worlds, as whole values that are compared after each square.

use super::grammar;
use super::term::*;
use crate::syntax::Tree;
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq)]
pub struct World {
    pub size: usize,
    pub cells: BTreeMap<usize, Term>,
    pub output: Vec<Term>,
    /// How many operations have been performed.
    pub operations: usize,
}

/// The worlds before and after a claim's steps, of which the second has no size of its own.
pub fn read(tree: &Tree, calculus: &str) -> Option<[World; 2]> {
    let [_, size, before, after, output] = tree.items() else { return None };
    let size = size.atom()?.parse().ok()?;
    let value = |tree| Term::read(tree).filter(|value| grammar::is(value, &format!("{calculus}-value")));
    let list = |tree: &'_ Tree, name| need(tree.head() == Some(name));
    let cells = |tree, name| {
        list(tree, name)?;
        let cell = |cell| match Tree::items(cell) {
            [_, number, held] => list(cell, "cell").and(number.atom()?.parse().ok().zip(value(held))),
            _ => None,
        };
        let cells = Tree::items(tree)[1..].iter().map(cell).collect::<Option<Vec<(usize, _)>>>()?;
        need(cells.windows(2).all(|pair| pair[0].0 < pair[1].0)).map(|()| BTreeMap::from_iter(cells))
    };
    let (before, after) = (cells(before, "before")?, cells(after, "after")?);
    list(output, "output").and(need(before.keys().all(|&number| number < size)))?;
    let output = output.items()[1..].iter().map(value).collect::<Option<_>>()?;
    let start = World { size, cells: before, output: Vec::new(), operations: 0 };
    Some([start, World { size, cells: after, output, operations: 0 }])
}

impl World {
    pub fn map(&self, translate: &dyn Fn(&Term) -> Term) -> World {
        let cells = self.cells.iter().map(|(&number, value)| (number, translate(value))).collect();
        World { cells, output: self.output.iter().map(translate).collect(), ..*self }
    }

    fn reply(&mut self, constant: &Term, value: &Term) -> Option<Term> {
        let Con(name, held) = constant else { return None };
        need(value.is_value())?;
        self.operations += 1;
        match (*name, &held[..], value) {
            ("new", [], _) => {
                self.cells.insert(self.size, value.clone());
                self.size += 1;
                return Some(Int((self.size - 1).into()));
            }
            ("load", [], Int(number)) => return self.cells.get(&number.try_into().ok()?).cloned(),
            ("save", [Int(number)], _) => *self.cells.get_mut(&number.try_into().ok()?)? = value.clone(),
            ("emit", [], _) => self.output.push(value.clone()),
            _ => return None,
        }
        Some(Con("unit", vec![]))
    }

    pub fn contract(&mut self, calculus: &str, redex: &Term) -> Option<Term> {
        Some(match (calculus, redex.view()) {
            ("ds", ("app", [constant, value])) => self.reply(constant, value)?,
            ("onepass", ("app", [constant, value])) => {
                node!("lam", node!("app", Var(0), self.reply(constant, value)?.lift(1)))
            }
            (_, ("call", [cont, constant, value])) => node!("ret", cont, self.reply(constant, value)?),
            (_, ("appk", [constant, value, cont])) => node!("pass", cont, self.reply(constant, value)?),
            _ => return None,
        })
    }
}
