//! Encodes expanded programs as `ds` terms, each beside its origin.

mod build;
mod expression;
mod recursion;

use hashbrown::HashMap;
use indexmap::IndexSet;

use super::ast::{Ast, ExprId, Slot, Var};
use super::diagnostic::Span;
use super::expand::{Form, Unit};
use super::link::{Links, Standing, Uses};
use super::origin::{Origin, Origins};
use super::read::Name;
use crate::kernel::{Metered, Store};
use recursion::{Access, Member};

/// Something that a binder of the term can stand for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Key {
    Local(Var),
    Instance(usize),
}

/// A `let` whose body is still to come.
struct Binding {
    name: Option<Name>,
    value: Origin,
}

pub struct Elaborator<'a> {
    pub store: &'a mut Store,
    ast: &'a Ast,
    forms: &'a [Form],
    links: &'a Links,
    /// Whether the program has a `residualize` form.
    specialises: bool,
    pub origins: Origins,
    /// The closed definitions encoded so far, by instance.
    placed: HashMap<usize, Origin>,
    /// What the top-level names mean in the form at hand.
    uses: &'a Uses,
    scope: HashMap<Key, Access>,
    /// The number of binders around the part at hand.
    binders: u32,
    free: IndexSet<Name>,
    /// The latest encoding of each expression, for the parts of `Sugar::Written`.
    latest: HashMap<ExprId, Origin>,
    place: Option<Span>,
    nesting: u64,
}

impl<'a> Elaborator<'a> {
    pub fn new(store: &'a mut Store, ast: &'a Ast, forms: &'a [Form], links: &'a Links) -> Self {
        Elaborator {
            store,
            ast,
            forms,
            links,
            specialises: forms.iter().any(|form| matches!(form, Form::Specialise(..))),
            origins: Origins::default(),
            placed: HashMap::new(),
            uses: const { &Uses::new() },
            scope: HashMap::new(),
            binders: 0,
            free: IndexSet::new(),
            latest: HashMap::new(),
            place: None,
            nesting: 0,
        }
    }

    /// A top-level expression under the definitions that it needs, and the names of its free indices.
    pub fn top_level(&mut self, unit: &Unit, uses: &'a Uses) -> Metered<(Origin, Vec<Name>)> {
        (self.binders, self.nesting, self.place) = (0, 0, Some(unit.span));
        self.free.clear();
        let links = self.links;
        let placed = |group: usize| self.placed.contains_key(&links.groups[group].members[0]);
        let mut bindings = Vec::new();
        // In this order, no definition waits for another, so a long chain of them needs no stack.
        for group in links.reach(uses, |group| !placed(group)) {
            if links.groups[group].standing == Standing::Closed {
                self.place_group(group)?;
            } else {
                self.bind_group(&self.members(group), links.groups[group].recursive, &mut bindings)?;
            }
        }
        self.uses = uses;
        let body = self.expression(unit.expr)?;
        Ok((self.close(bindings, body), self.free.drain(..).collect()))
    }

    fn members(&self, group: usize) -> Vec<Member<'a>> {
        let member = |&instance: &usize| {
            let linked = &self.links.instances[instance];
            let Form::Define(definition) = &self.forms[linked.form] else {
                unreachable!("only definitions have instances")
            };
            let name = Some(self.ast.slots[definition.slot.0].clone());
            Member {
                key: Some(Key::Instance(instance)),
                name,
                value: definition.unit.expr,
                uses: &linked.uses,
            }
        };
        self.links.groups[group].members.iter().map(member).collect()
    }

    fn place_group(&mut self, group: usize) -> Metered<()> {
        let (members, group) = (self.members(group), &self.links.groups[group]);
        let values = self.closed_values(&members, group.recursive)?;
        for ((&instance, member), value) in group.members.iter().zip(members).zip(values) {
            let root = self.copy(value);
            self.origins[root].definition = member.name;
            self.placed.insert(instance, root);
        }
        Ok(())
    }

    fn global(&mut self, slot: Slot) -> Metered<Origin> {
        // A library function that is missing here was brought in by a built-in function used as a value.
        let instance = self
            .uses
            .binary_search_by_key(&slot, |&(slot, _)| slot)
            .map_or(slot.0, |found| self.uses[found].1);
        let key = Key::Instance(instance);
        if !self.placed.contains_key(&instance) && !self.scope.contains_key(&key) {
            self.place_group(self.links.instances[instance].group)?;
        }
        self.placed.get(&instance).copied().map_or_else(|| self.reference(key), Ok)
    }
}
