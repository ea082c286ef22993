//! Types as a graph with union-find, so that unification never unfolds what is shared.

use crate::kernel::{Limit, Metered, Store, Tag, Term};
use hashbrown::HashSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ty(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Unknown,
    /// This base type, unless it has to be another.
    Base(Term),
    /// A type without parts, as the kernel writes it.
    Atom(Term),
    /// What `cons` makes, with its two halves: a pair, unless it meets a list or turns out to be its own `cdr`.
    Cell,
    Pair,
    List,
    /// Its parts are the argument, the result, the inner and the outer answer type, and the mark.
    Arrow,
    Pure,
    Effectful,
}

#[derive(Clone, Copy)]
pub struct Node {
    pub head: Head,
    parts: [Ty; 5],
    /// The outermost `let` whose context can reach the node. Its parts are at that level or further out.
    pub level: u32,
    parent: Ty,
    rank: u8,
}

impl Node {
    pub fn parts(&self) -> &[Ty] {
        let count = match self.head {
            Head::List => 1,
            Head::Cell | Head::Pair => 2,
            Head::Arrow => 5,
            _ => 0,
        };
        &self.parts[..count]
    }
}

#[derive(Clone)]
pub struct Graph {
    nodes: Vec<Node>,
    /// The old contents of each node changed since `begin`.
    undo: Vec<(Ty, Node)>,
    /// The level of new nodes.
    pub level: u32,
}

impl Graph {
    /// The marks. The first also fills the place of an answer type in a system that has none.
    pub const PURE: Ty = Ty(0);
    pub const EFFECTFUL: Ty = Ty(1);

    pub fn new() -> Graph {
        let mut graph = Graph { nodes: Vec::new(), undo: Vec::new(), level: 0 };
        graph.add(Head::Pure, &[]);
        graph.add(Head::Effectful, &[]);
        graph
    }

    pub fn add(&mut self, head: Head, parts: &[Ty]) -> Ty {
        let ty = Ty(self.nodes.len() as u32);
        let mut node = Node { head, parts: [ty; 5], level: self.level, parent: ty, rank: 0 };
        node.parts[..parts.len()].copy_from_slice(parts);
        self.nodes.push(node);
        ty
    }

    pub fn unknown(&mut self) -> Ty {
        self.add(Head::Unknown, &[])
    }

    /// Charges for a few new nodes, with the tables around them. The memory limit also keeps handles within 32 bits.
    pub fn meter(&self, store: &mut Store) -> Metered<()> {
        store.spend(24)?;
        let bytes = (self.nodes.len() * 4 * size_of::<Node>()) as u64;
        if bytes + store.memory() > store.limits().memory { Err(Limit::Memory) } else { Ok(()) }
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The nodes made since there were `count`.
    pub fn since(&self, count: usize) -> Vec<Ty> {
        (count as u32..self.nodes.len() as u32).map(Ty).collect()
    }

    /// The node that stands for all that `ty` has been unified with.
    pub fn find(&self, mut ty: Ty) -> Ty {
        while self.nodes[ty.0 as usize].parent != ty {
            ty = self.nodes[ty.0 as usize].parent;
        }
        ty
    }

    pub fn node(&self, ty: Ty) -> Node {
        self.nodes[self.find(ty).0 as usize]
    }

    fn change(&mut self, ty: Ty) -> &mut Node {
        self.undo.push((ty, self.nodes[ty.0 as usize]));
        &mut self.nodes[ty.0 as usize]
    }

    pub fn set_head(&mut self, ty: Ty, head: Head) {
        self.change(self.find(ty)).head = head;
    }

    /// Marks the state that `roll_back` returns to.
    pub fn begin(&mut self) {
        self.undo.clear();
    }

    pub fn roll_back(&mut self) {
        while let Some((ty, node)) = self.undo.pop() {
            self.nodes[ty.0 as usize] = node;
        }
    }

    /// Makes two types equal, if they can be. The result may be cyclic; a failure leaves them half merged.
    pub fn unify(&mut self, store: &mut Store, left: Ty, right: Ty) -> Metered<bool> {
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            store.spend(1)?;
            let (left, right) = (self.find(left), self.find(right));
            if left == right {
                continue;
            }
            let (mut weak, mut strong) = (self.node(left), self.node(right));
            if firmness(weak.head) > firmness(strong.head) {
                (weak, strong) = (strong, weak);
            }
            match (weak.head, strong.head) {
                (Head::Unknown, _) | (Head::Base(_), Head::Base(_) | Head::Atom(_)) => {}
                (Head::Cell, Head::List) => {
                    pending.extend([(weak.parts[1], strong.parent), (weak.parts[0], strong.parts[0])])
                }
                (ours, theirs) if ours == theirs || (ours, theirs) == (Head::Cell, Head::Pair) => {
                    pending.extend(weak.parts().iter().copied().zip(strong.parts().iter().copied()).rev());
                }
                _ => return Ok(false),
            }
            let (child, root) = if weak.rank <= strong.rank {
                (weak.parent, strong.parent)
            } else {
                (strong.parent, weak.parent)
            };
            let rank = weak.rank.max(strong.rank) + u8::from(weak.rank == strong.rank);
            self.change(child).parent = root;
            *self.change(root) = Node { parent: root, rank, ..strong };
            self.lower(store, root, weak.level)?;
        }
        Ok(true)
    }

    /// Moves a type, with all its parts, out to `level`.
    pub fn lower(&mut self, store: &mut Store, ty: Ty, level: u32) -> Metered<()> {
        let mut pending = Vec::new();
        let mut next = Some(ty);
        while let Some(ty) = next {
            let node = self.node(ty);
            if node.level > level {
                store.spend(1)?;
                self.change(node.parent).level = level;
                pending.extend(node.parts());
            }
            next = pending.pop();
        }
        Ok(())
    }

    /// The nodes at `level` or deeper that `roots` reach, each once, in written order.
    pub fn reachable(&self, store: &mut Store, roots: &[Ty], level: u32) -> Metered<Vec<Ty>> {
        let (mut pending, mut seen, mut found): (Vec<_>, _, _) =
            (roots.iter().rev().copied().collect(), HashSet::new(), Vec::new());
        while let Some(ty) = pending.pop() {
            store.spend(1)?;
            let node = self.node(ty);
            if node.level >= level && seen.insert(node.parent) {
                found.push(node.parent);
                pending.extend(node.parts().iter().rev());
            }
        }
        Ok(found)
    }

    /// Makes each unknown of `roots` an opaque type of its own. Marks stay unknown.
    pub fn name_unknowns(&mut self, store: &mut Store, roots: &[Ty]) -> Metered<()> {
        let nodes = self.reachable(store, roots, 0)?;
        let arrows = nodes.iter().map(|&ty| self.node(ty)).filter(|node| node.head == Head::Arrow);
        let marks: HashSet<_> = arrows.map(|arrow| self.find(arrow.parts[4])).collect();
        let unknowns: Vec<_> = nodes
            .into_iter()
            .filter(|ty| self.node(*ty).head == Head::Unknown && !marks.contains(ty))
            .collect();
        for (number, unknown) in (0..).zip(unknowns) {
            let number = store.int(number);
            self.set_head(unknown, Head::Atom(store.make(Tag::Opaque, &[number])));
        }
        Ok(())
    }
}

/// Of two types that unify, the firmer gives the result its form.
fn firmness(head: Head) -> u8 {
    match head {
        Head::Unknown => 0,
        Head::Base(_) => 1,
        Head::Cell => 2,
        _ => 3,
    }
}
