//! Encodes lowered programs as `ds` terms, each beside its origin.

mod build;
mod expression;
mod recursion;

use hashbrown::HashMap;
use indexmap::IndexSet;

use super::core::{Core, ExprId, Slot, Unit, Var};
use super::diagnostic::Span;
use super::link::{Links, Standing, Uses};
use super::lower::Lowered;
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
    core: &'a Core,
    forms: &'a [Lowered],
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
    pub fn new(
        store: &'a mut Store,
        core: &'a Core,
        forms: &'a [Lowered],
        links: &'a Links,
        specialises: bool,
    ) -> Self {
        Elaborator {
            store,
            core,
            forms,
            links,
            specialises,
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
            let definition = &self.forms[linked.form];
            let name = definition.defines.map(|(slot, _)| self.core[slot].name.clone());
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
        let found = self.uses.binary_search_by_key(&slot, |&(slot, _)| slot);
        let instance = self.uses[found.expect("a form is linked with all that it mentions")].1;
        self.placed.get(&instance).copied().map_or_else(|| self.reference(Key::Instance(instance)), Ok)
    }
}
