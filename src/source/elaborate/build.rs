//! Makes a term and its origin in one go, so that the two cannot differ in shape.

use super::{Binding, Elaborator};
use crate::kernel::{Con, Metered, Tag, Term};
use crate::source::origin::{Arity, Origin, OriginNode, Sugar};
use crate::source::read::Name;

impl Elaborator<'_> {
    pub(super) fn leaf(&mut self, term: Term) -> Origin {
        self.add(term, &[])
    }

    fn add(&mut self, term: Term, children: &[Origin]) -> Origin {
        self.origins.add(OriginNode {
            term,
            span: self.place,
            children: children.into(),
            name: None,
            function: None,
            definition: None,
            form: None,
            sugar: Sugar::Plain,
            arity: Arity::Whole,
        })
    }

    pub(super) fn node(&mut self, tag: Tag, children: &[Origin]) -> Origin {
        let terms: Vec<_> = children.iter().map(|&child| self.origins[child].term).collect();
        let term = self.store.make(tag, &terms);
        self.add(term, children)
    }

    /// A node that can be marked without marking the other uses of `origin`.
    pub(super) fn copy(&mut self, origin: Origin) -> Origin {
        self.origins.add(self.origins[origin].clone())
    }

    pub(super) fn unshared(&mut self, origin: Origin) -> Origin {
        if self.origins[origin].definition.is_some() { self.copy(origin) } else { origin }
    }

    pub(super) fn sugared(&mut self, origin: Origin, sugar: Sugar) -> Origin {
        let origin = self.unshared(origin);
        self.origins[origin].sugar = sugar;
        origin
    }

    pub(super) fn named(&mut self, origin: Origin, name: Option<Name>) -> Origin {
        self.origins[origin].name = name;
        origin
    }

    pub(super) fn index(&mut self, index: u32, name: Option<Name>) -> Metered<Origin> {
        let term = self.store.var(index)?;
        let variable = self.leaf(term);
        Ok(self.named(variable, name))
    }

    pub(super) fn constant(&mut self, con: Con) -> Origin {
        self.node(Tag::Con(con), &[])
    }

    pub(super) fn apply(&mut self, function: Origin, operands: &[Origin]) -> Origin {
        operands.iter().enumerate().fold(function, |function, (index, &operand)| {
            let call = self.node(Tag::App, &[function, operand]);
            self.with_arity(call, if index + 1 < operands.len() { Arity::Partial } else { Arity::Whole })
        })
    }

    pub(super) fn with_arity(&mut self, origin: Origin, arity: Arity) -> Origin {
        self.origins[origin].arity = arity;
        origin
    }

    pub(super) fn force(&mut self, thunk: Origin) -> Origin {
        let unit = self.constant(Con::Unit);
        let call = self.apply(thunk, &[unit]);
        self.with_arity(call, Arity::Nullary)
    }

    /// A pair or a tagged value, which is a value if its parts are.
    pub(super) fn pair(&mut self, con: Con, first: Origin, second: Origin) -> Origin {
        let parts = [first, second];
        let held = parts.iter().take_while(|&&part| self.store.is_value(self.origins[part].term)).count();
        let constant = self.node(Tag::Con(con), &parts[..held]);
        self.apply(constant, &parts[held..])
    }

    /// A `lam` whose variable `body` may not know about.
    pub(super) fn thunk(&mut self, body: impl FnOnce(&mut Self) -> Metered<Origin>) -> Metered<Origin> {
        self.binders += 1;
        let body = body(self)?;
        self.binders -= 1;
        let thunk = self.node(Tag::Lam, &[body]);
        let thunk = self.with_arity(thunk, Arity::Nullary);
        Ok(self.sugared(thunk, Sugar::Lambda(0)))
    }

    /// Opens a `let`, and gives the level of its variable.
    pub(super) fn open(&mut self, name: Option<Name>, value: Origin, bindings: &mut Vec<Binding>) -> u32 {
        bindings.push(Binding { name, value });
        self.binders += 1;
        self.binders - 1
    }

    pub(super) fn close(&mut self, bindings: Vec<Binding>, body: Origin) -> Origin {
        self.binders -= bindings.len() as u32;
        bindings.into_iter().rfold(body, |body, Binding { name, value }| {
            let binding = self.node(Tag::Let, &[value, body]);
            self.named(binding, name)
        })
    }
}
