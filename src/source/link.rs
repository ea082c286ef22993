//! Settles which definition each top-level name means at each expression, and what that drags in.
//!
//! A function sees redefinitions, as in a REPL, so one definition can have several *instances*: one for each
//! choice of the definitions that it reaches. Any other definition has one instance, made where it stands.

use hashbrown::HashSet;

use super::core::{Core, Slot};
use super::graph::components;
use super::lower::Lowered;
use crate::kernel::{Metered, Store};

/// The instance that each mentioned name means, sorted by slot.
pub type Uses = Vec<(Slot, usize)>;

pub struct Instance {
    /// The index of its definition among the forms.
    pub form: usize,
    pub uses: Uses,
    pub group: usize,
}

/// Instances that all depend on each other. A group comes after every group that it uses.
pub struct Group {
    pub members: Vec<usize>,
    pub recursive: bool,
    pub standing: Standing,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// Closed values, which are put in place at each use.
    Closed,
    /// Bound by a `let` around each expression that needs it.
    Bound,
}

pub struct Links {
    pub instances: Vec<Instance>,
    pub groups: Vec<Group>,
    /// For each form that is an expression, what it uses.
    pub forms: Vec<Uses>,
}

/// What a definition costs to instantiate, besides its uses, in the store's units of work.
const WORK_PER_INSTANCE: u64 = 64;

struct Linker<'a> {
    core: &'a Core,
    forms: &'a [Lowered],
    links: Links,
    /// For each slot: its definition (the first, until that is passed), and its instance if one is up to date.
    definition: Vec<Option<usize>>,
    current: Vec<Option<usize>>,
    /// For each slot, the slots whose instances go out of date with it.
    dependents: Vec<Vec<Slot>>,
    /// The slots that hold a computed value, which later redefinitions do not change.
    computed: HashSet<Slot>,
}

pub fn link(store: &mut Store, core: &Core, forms: &[Lowered]) -> Metered<Links> {
    let slots = core.slots();
    let mut linker = Linker {
        core,
        forms,
        links: Links { instances: Vec::new(), groups: Vec::new(), forms: Vec::new() },
        definition: vec![None; slots],
        current: vec![None; slots],
        dependents: vec![Vec::new(); slots],
        computed: HashSet::new(),
    };
    for (index, form) in forms.iter().enumerate().rev() {
        if let Some((slot, _)) = form.defines {
            linker.definition[slot.0] = Some(index);
        }
    }
    for index in 0..forms.len() {
        let before = linker.links.instances.len();
        let linked = linker.form(index);
        linker.links.forms.push(linked);
        let made = linker.links.instances[before..].iter();
        store.spend(made.map(|instance| WORK_PER_INSTANCE * (1 + instance.uses.len() as u64)).sum())?;
    }
    Ok(linker.links)
}

impl Linker<'_> {
    fn form(&mut self, index: usize) -> Uses {
        let form = &self.forms[index];
        let Some((slot, sees_itself)) = form.defines else { return self.instantiate(&form.uses, None) };
        let is_new = self.definition[slot.0] != Some(index);
        // `(define x (+ x 1))` is linked while x still has its old meaning.
        let early = (is_new && !sees_itself).then(|| self.instantiate(&form.uses, None));
        if is_new {
            self.computed.remove(&slot);
            self.outdate(slot);
            self.definition[slot.0] = Some(index);
        }
        if !self.core.is_lambda(form.unit.expr) {
            self.instantiate(&[slot], early);
            self.computed.insert(slot);
        }
        Uses::new()
    }

    fn outdate(&mut self, slot: Slot) {
        let mut waiting = vec![slot];
        while let Some(slot) = waiting.pop() {
            if !self.computed.contains(&slot) && self.current[slot.0].take().is_some() {
                waiting.append(&mut self.dependents[slot.0]);
            }
        }
    }

    /// Brings the instances of `slots`, and all that they reach, up to date. `early` is what the first of
    /// them uses, if that is settled already.
    fn instantiate(&mut self, slots: &[Slot], mut early: Option<Uses>) -> Uses {
        let first = self.links.instances.len();
        let mut made = Vec::new();
        let uses = slots.iter().map(|&slot| (slot, self.instance(slot, &mut made))).collect();
        for offset in 0.. {
            let Some(&user) = made.get(offset) else { break };
            let mentioned = &self.forms[self.links.instances[first + offset].form].uses;
            self.links.instances[first + offset].uses = early.take().unwrap_or_else(|| {
                mentioned.iter().for_each(|slot| self.dependents[slot.0].push(user));
                mentioned.iter().map(|&slot| (slot, self.instance(slot, &mut made))).collect()
            });
        }
        self.group_from(first);
        uses
    }

    fn instance(&mut self, slot: Slot, made: &mut Vec<Slot>) -> usize {
        *self.current[slot.0].get_or_insert_with(|| {
            let form = self.definition[slot.0].expect("a slot is made for a definition");
            made.push(slot);
            self.links.instances.push(Instance { form, uses: Uses::new(), group: 0 });
            self.links.instances.len() - 1
        })
    }

    /// Groups the new instances. No older instance uses them, so no older group grows.
    fn group_from(&mut self, first: usize) {
        let new_uses = |instance: &Instance| {
            instance.uses.iter().filter_map(|(_, used)| used.checked_sub(first)).collect()
        };
        let edges: Vec<_> = self.links.instances[first..].iter().map(new_uses).collect();
        for component in components(&edges, 0..edges.len()) {
            let members: Vec<_> = component.members.iter().map(|member| first + member).collect();
            let group = self.links.groups.len();
            members.iter().for_each(|&member| self.links.instances[member].group = group);
            self.links.groups.push(Group {
                members,
                recursive: component.recursive,
                standing: Standing::Closed,
            });
            let standings = self.links.groups[group].members.iter().map(|&member| {
                let instance = &self.links.instances[member];
                let unit = &self.forms[instance.form].unit;
                let is_value = if component.recursive {
                    self.core.is_lambda(unit.expr)
                } else {
                    self.core[unit.expr].is_value
                };
                let own = if is_value && !unit.open { Standing::Closed } else { Standing::Bound };
                instance.uses.iter().map(|&(_, used)| self.links.standing(used)).fold(own, Standing::max)
            });
            self.links.groups[group].standing = standings.fold(Standing::Closed, Standing::max);
        }
    }
}

impl Links {
    pub fn standing(&self, instance: usize) -> Standing {
        self.groups[self.instances[instance].group].standing
    }

    /// The groups that `uses` reaches through groups that are `wanted`, each after those that it needs.
    pub fn reach(&self, uses: &Uses, wanted: impl Fn(usize) -> bool) -> Vec<usize> {
        let (mut found, mut waiting) = (HashSet::new(), vec![uses]);
        while let Some(uses) = waiting.pop() {
            for group in uses.iter().map(|&(_, instance)| self.instances[instance].group) {
                if wanted(group) && found.insert(group) {
                    waiting.extend(
                        self.groups[group].members.iter().map(|&member| &self.instances[member].uses),
                    );
                }
            }
        }
        let mut found: Vec<_> = found.into_iter().collect();
        found.sort_unstable();
        found
    }
}
