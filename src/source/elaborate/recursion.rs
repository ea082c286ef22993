//! Definitions, top-level and internal, and the encoding of recursion among them.
//!
//! A function that calls only itself is a `rec`. Any other recursive group is one `rec` that takes `unit`
//! and gives a balanced tree of pairs, with a member at each leaf. So the encoding has a type, and each
//! body occurs once. A member that is not a function is delayed, and computed again at each inner use.

use super::{Binding, Elaborator, Key};
use crate::kernel::{Con, Metered, Tag};
use crate::source::core::{Entry, Expr, ExprId, Var};
use crate::source::graph::components;
use crate::source::link::Uses;
use crate::source::origin::{Origin, Sugar};
use crate::source::read::Name;

pub struct Member<'a> {
    /// Absent for an expression whose value is discarded.
    pub key: Option<Key>,
    pub name: Option<Name>,
    pub value: ExprId,
    pub uses: &'a Uses,
}

/// How the term gets at a name.
#[derive(Clone)]
pub struct Access {
    /// The number of binders outside the one that is meant.
    level: u32,
    name: Option<Name>,
    /// Present if that binder holds a group.
    leaf: Option<Leaf>,
}

#[derive(Clone, Copy)]
struct Leaf {
    position: usize,
    leaves: usize,
    delayed: bool,
}

impl Access {
    pub fn variable(level: u32, name: Option<Name>) -> Access {
        Access { level, name, leaf: None }
    }
}

impl<'a> Elaborator<'a> {
    pub(super) fn local(&self, variable: Option<Var>, value: ExprId) -> Member<'a> {
        let name = variable.and_then(|variable| self.core.name(variable)).cloned();
        Member { key: variable.map(Key::Local), name, value, uses: self.uses }
    }

    pub(super) fn introduce(&mut self, member: &Member, access: Access) {
        self.scope.extend(member.key.map(|key| (key, access)));
    }

    pub(super) fn reference(&mut self, key: Key) -> Metered<Origin> {
        self.fetch(self.scope[&key].clone())
    }

    fn fetch(&mut self, Access { level, name, leaf }: Access) -> Metered<Origin> {
        let index = self.binders - 1 - level;
        let Some(leaf) = leaf else { return self.index(index, name) };
        let group = self.index(index, None)?;
        let member = self.select(group, leaf);
        Ok(self.sugared(member, name.map_or(Sugar::Plain, Sugar::Named)))
    }

    fn select(&mut self, group: Origin, Leaf { mut position, mut leaves, delayed }: Leaf) -> Origin {
        // Nobody wrote these steps.
        let place = self.place.take();
        let mut tree = self.force(group);
        while leaves > 1 {
            let half = leaves / 2;
            let side = self.constant(if position < half { Con::Car } else { Con::Cdr });
            (position, leaves) =
                if position < half { (position, half) } else { (position - half, leaves - half) };
            tree = self.apply(side, &[tree]);
        }
        let member = if delayed { self.force(tree) } else { tree };
        self.place = place;
        member
    }

    fn leaf_of(&self, members: &[Member], position: usize) -> Leaf {
        // The group's own `rec` delays a member that is alone.
        let delayed = members.len() > 1 && !self.core.is_lambda(members[position].value);
        Leaf { position, leaves: members.len(), delayed }
    }

    fn access(&self, members: &[Member], position: usize, level: u32) -> Access {
        Access { level, name: members[position].name.clone(), leaf: Some(self.leaf_of(members, position)) }
    }

    fn introduce_group(&mut self, members: &[Member], level: u32) {
        for (position, member) in members.iter().enumerate() {
            self.introduce(member, self.access(members, position, level));
        }
    }

    /// Turns a `lam`, whose body lies under one more binder, into a `rec`.
    pub(super) fn recursive(&mut self, lambda: Origin, name: Option<Name>) -> Origin {
        let body = self.origins[self.origins[lambda].children[0]].term;
        self.origins[lambda].term = self.store.make(Tag::Rec, &[body]);
        self.origins[lambda].function = name;
        lambda
    }

    fn value_of(&mut self, member: &Member<'a>, recursive: bool) -> Metered<Origin> {
        let outer = std::mem::replace(&mut self.uses, member.uses);
        let value =
            if recursive { self.function(member.value, Some(member)) } else { self.expression(member.value) };
        self.uses = outer;
        value
    }

    fn group(&mut self, members: &[Member<'a>]) -> Metered<Origin> {
        self.introduce_group(members, self.binders);
        self.binders += 1;
        let group = self.thunk(|this| this.tree(members, 0..members.len()))?;
        self.binders -= 1;
        let group = self.recursive(group, None);
        Ok(self
            .sugared(group, Sugar::Group(members.iter().filter_map(|member| member.name.clone()).collect())))
    }

    fn tree(&mut self, members: &[Member<'a>], range: std::ops::Range<usize>) -> Metered<Origin> {
        if range.len() > 1 {
            let middle = range.start + range.len() / 2;
            let halves = [self.tree(members, range.start..middle)?, self.tree(members, middle..range.end)?];
            return Ok(self.node(Tag::Con(Con::Cons), &halves));
        }
        let value = |this: &mut Self| this.value_of(&members[range.start], false);
        if self.leaf_of(members, range.start).delayed { self.thunk(value) } else { value(self) }
    }

    /// The member of a group that needs no tree.
    fn sole<'m>(&self, members: &'m [Member<'a>], recursive: bool) -> Option<&'m Member<'a>> {
        let [member] = members else { return None };
        (!recursive || self.core.is_lambda(member.value)).then_some(member)
    }

    /// Opens the `let`s that bring a group into scope.
    pub(super) fn bind_group(
        &mut self,
        members: &[Member<'a>],
        recursive: bool,
        bindings: &mut Vec<Binding>,
    ) -> Metered<()> {
        let mut bind = |this: &mut Self, member: &Member, value| {
            let level = this.open(member.name.clone(), value, bindings);
            this.introduce(member, Access::variable(level, member.name.clone()));
        };
        if let Some(member) = self.sole(members, recursive) {
            let value = self.value_of(member, recursive)?;
            bind(self, member, value);
            return Ok(());
        }
        let (group, level) = (self.group(members)?, self.binders);
        bind(self, &Member { key: None, name: None, ..members[0] }, group);
        for (position, member) in members.iter().enumerate() {
            let value = self.fetch(self.access(members, position, level))?;
            bind(self, member, value);
        }
        Ok(())
    }

    /// A closed value for each member of a group of closed values.
    pub(super) fn closed_values(&mut self, members: &[Member<'a>], recursive: bool) -> Metered<Vec<Origin>> {
        if let Some(member) = self.sole(members, recursive) {
            return Ok(vec![self.value_of(member, recursive)?]);
        }
        let group = self.group(members)?;
        let entrance = |position| {
            let (function, argument) =
                (self.select(group, self.leaf_of(members, position)), self.index(0, None)?);
            let call = self.apply(function, &[argument]);
            // Nobody wrote this call, so `explain` does not count it.
            self.origins[call].span = None;
            let entrance = self.node(Tag::Lam, &[call]);
            self.origins[entrance].span = self.core[members[position].value].span;
            Ok(entrance)
        };
        (0..members.len()).map(entrance).collect()
    }

    pub(super) fn letrec(&mut self, entries: &[Entry], body: ExprId) -> Metered<Origin> {
        // A named `let` is just its `rec`.
        if let ([entry], &Expr::Local(result)) = (entries, &self.core[body].expr)
            && entry.variable == Some(result)
            && self.core.is_lambda(entry.value)
        {
            return self.function(entry.value, Some(&self.local(entry.variable, entry.value)));
        }
        let edges: Vec<_> = entries.iter().map(|entry| entry.uses.clone()).collect();
        let mut bindings = Vec::new();
        // Effects happen in the order of the text; a value is bound when it is first needed.
        let (values, effects): (Vec<_>, Vec<_>) =
            (0..entries.len()).partition(|&index| self.core[entries[index].value].is_value);
        for component in components(&edges, effects.into_iter().chain(values)) {
            let member = |&index: &usize| self.local(entries[index].variable, entries[index].value);
            let members: Vec<_> = component.members.iter().map(member).collect();
            self.bind_group(&members, component.recursive, &mut bindings)?;
        }
        let body = self.expression(body)?;
        Ok(self.close(bindings, body))
    }
}
