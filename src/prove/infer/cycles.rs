//! Cycles in the graph of types, and the choice between pairs and lists.
//!
//! `cons`, `car` and `cdr` have a type for pairs and one for lists. A cell that is its own `cdr` must be a list.
//! Any other cycle is an infinite type.

use super::graph::{Graph, Head, Ty};
use crate::kernel::{Metered, Store};
use hashbrown::HashMap;

impl Graph {
    /// Turns into lists the cells below `roots` that have to be, and says whether all that is left is finite.
    pub fn settle(&mut self, store: &mut Store, roots: &[Ty]) -> Metered<bool> {
        let tail = |graph: &Graph, ty: Ty, index: usize| {
            let node = graph.node(ty);
            (node.head == Head::Cell && index == 0).then(|| node.parts()[1])
        };
        let part = |graph: &Graph, ty: Ty, index: usize| graph.node(ty).parts().get(index).copied();
        while !self.cycles(store, roots, part)?.is_empty() {
            let nodes = self.reachable(store, roots, 0)?;
            let lists = self.cycles(store, &nodes, tail)?;
            if lists.is_empty() {
                return Ok(false);
            }
            for cell in lists {
                if !self.make_list(store, cell)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    pub fn make_list(&mut self, store: &mut Store, cell: Ty) -> Metered<bool> {
        let element = self.unknown();
        let list = self.add(Head::List, &[element]);
        self.unify(store, cell, list)
    }

    /// A node of each cycle that `edge` leads to from `roots`.
    fn cycles(
        &self,
        store: &mut Store,
        roots: &[Ty],
        edge: impl Fn(&Graph, Ty, usize) -> Option<Ty>,
    ) -> Metered<Vec<Ty>> {
        let (mut on_path, mut found, mut path) = (HashMap::new(), Vec::new(), Vec::new());
        for &root in roots {
            let mut next = Some(root);
            loop {
                store.spend(3)?;
                match next.map(|ty| self.find(ty)).map(|ty| (ty, on_path.get(&ty))) {
                    Some((ty, Some(true))) => found.push(ty),
                    Some((ty, None)) if edge(self, ty, 0).is_some() => {
                        on_path.insert(ty, true);
                        path.push((ty, 0));
                    }
                    Some(_) => {}
                    None => on_path.extend(path.pop().map(|(ty, _)| (ty, false))),
                }
                let Some((ty, index)) = path.last_mut() else { break };
                next = edge(self, *ty, *index);
                *index += 1;
            }
        }
        Ok(found)
    }

    /// Reads as a list each chain of cells below `roots` that ends in a list, where the elements can agree.
    /// So `(list 1 2)` is shown as `list int`.
    pub fn prefer_lists(&mut self, store: &mut Store, roots: &[Ty]) -> Metered<()> {
        for cell in self.reachable(store, roots, 0)?.into_iter().rev() {
            let node = self.node(cell);
            if node.head == Head::Cell && self.node(node.parts()[1]).head == Head::List {
                self.begin();
                if !(self.unify(store, cell, node.parts()[1])? && self.settle(store, &[cell])?) {
                    self.roll_back();
                }
            }
        }
        Ok(())
    }
}
