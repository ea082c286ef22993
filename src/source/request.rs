//! What a `residualize` form asks for.

use indexmap::IndexSet;

use super::diagnostic::Span;
use super::read::Name;
use crate::kernel::{Metered, Store, System, Tag, Term};

/// A type as it was written. Its parts come before it in `Wish::types`.
pub enum Written {
    Base(Name),
    Node(Tag, Vec<usize>),
}

/// A `residualize` form, before there is a store to hold its type.
pub struct Wish {
    pub system: System,
    pub span: Span,
    pub types: Vec<Written>,
}

/// What a `residualize` form asks for.
pub struct Request {
    /// By name, by value, or with marks for shift and reset.
    pub system: System,
    pub given: Term,
    /// Where the type was written.
    pub span: Span,
    /// The name of each base type that is not built in. The nth is the opaque type -1 - n.
    pub base_names: Vec<Name>,
    pub bases: Vec<Term>,
}

impl Wish {
    pub fn request(&self, store: &mut Store) -> Metered<Request> {
        let (mut terms, mut base_names, mut bases) = (Vec::new(), IndexSet::new(), Vec::new());
        for written in &self.types {
            store.spend(1)?;
            terms.push(match written {
                Written::Node(tag, parts) => {
                    store.make(*tag, &parts.iter().map(|&part| terms[part]).collect::<Vec<_>>())
                }
                Written::Base(name) => match &**name {
                    "I" | "Int" => store.make(Tag::IntType, &[]),
                    "S" | "String" => store.make(Tag::String, &[]),
                    "Bool" => store.make(Tag::Bool, &[]),
                    _ => {
                        let (index, new) = base_names.insert_full(name.clone());
                        let number = store.int(-1 - index as i64);
                        bases.extend(new.then(|| store.make(Tag::Opaque, &[number])));
                        bases[index]
                    }
                },
            });
        }
        let given = terms[self.types.len() - 1];
        Ok(Request {
            system: self.system,
            given,
            span: self.span,
            base_names: base_names.into_iter().collect(),
            bases,
        })
    }
}
