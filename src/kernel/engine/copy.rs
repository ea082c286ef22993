//! Carries terms from one store to another.

use super::{Metered, Store, Term};
use hashbrown::HashMap;

/// Invariant: each entry maps a term of `source` to the same term in the one store that copies go to.
pub struct Copier<'a> {
    source: &'a Store,
    copies: HashMap<Term, Term>,
}

impl<'a> Copier<'a> {
    pub fn new(source: &'a Store) -> Copier<'a> {
        Copier { source, copies: HashMap::new() }
    }

    /// The same term in `target`, which must be the same store at each call, and not be collected between them.
    pub fn copy(&mut self, target: &mut Store, root: Term) -> Metered<Term> {
        let (source, mut pending) = (self.source, vec![root]);
        while let Some(&term) = pending.last() {
            let (tag, children) = source.view(term);
            if let Some(&waiting) = children.iter().find(|child| !self.copies.contains_key(*child)) {
                pending.push(waiting);
                continue;
            }
            target.spend(1)?;
            let copy = match (source.as_var(term), source.as_int(term), source.as_literal(term)) {
                (Some(index), ..) => target.var(index)?,
                (_, Some(number), _) => target.int(number),
                (.., Some(literal)) => target.intern_literal(literal.clone()),
                _ => {
                    let children: arrayvec::ArrayVec<_, 3> =
                        children.iter().map(|child| self.copies[child]).collect();
                    target.make(tag, &children)
                }
            };
            self.copies.insert(term, copy);
            pending.pop();
        }
        Ok(self.copies[&root])
    }
}
