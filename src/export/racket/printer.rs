//! The printer's state, and the values that it lifts out as definitions.

use hashbrown::{HashMap, HashSet};
use indexmap::IndexMap;

use super::constant::operation;
use super::layout::{Doc, Layout};
use super::names::Names;
use super::{Hints, Printed};
use crate::kernel::{Con, Limit, Metered, Store, Tag, Term};
use crate::source::{Name, write};

/// A closed value with fewer nodes than this is repeated, unless it has a name.
const WORTH_SHARING: u32 = 24;
/// What the layout of one node holds on to, roughly.
pub const BYTES_PER_NODE: u64 = 512;

pub struct Printer<'a> {
    pub layout: Layout<'a>,
    pub hints: &'a Hints,
    pub names: Names,
    /// The name of every function's continuation. It is a constant of `cps`, and means the nearest one.
    pub k: String,
    pub in_cps: bool,
    pub uses_control: bool,
    pub uses_world: bool,
    free: &'a [Name],
    /// The large closed values that occur more than once.
    pub shared: HashSet<Term>,
    pub quotable: HashMap<Term, bool>,
    /// The values that have been referred to by name.
    pub lifted: IndexMap<Term, String>,
    /// The name and the definition of each helper that has been used, by its hint.
    pub helpers: IndexMap<&'static str, (String, String)>,
    /// The `rec` being printed as a definition: its own index is printed as the definition's name.
    pub defining: Option<String>,
    nodes: u64,
    bytes: u64,
}

impl<'a> Printer<'a> {
    pub fn new(layout: Layout<'a>, store: &Store, programs: &[Printed], hints: &'a Hints) -> Self {
        let free = programs.iter().flat_map(|program| program.free).map(|name| &**name);
        let mut names = Names::new(Con::ALL.iter().map(|&con| operation(con)).chain(free));
        let in_cps = programs.iter().any(|program| {
            matches!(
                store.tag(program.term),
                Tag::Pass | Tag::AppK | Tag::Compose | Tag::LamK | Tag::RecK | Tag::ShiftK
            )
        });
        Printer {
            layout,
            hints,
            k: if in_cps { names.global("k") } else { String::new() },
            names,
            in_cps,
            uses_control: false,
            uses_world: false,
            free: &[],
            shared: HashSet::new(),
            quotable: HashMap::new(),
            lifted: IndexMap::new(),
            helpers: IndexMap::new(),
            defining: None,
            nodes: 0,
            bytes: 0,
        }
    }

    /// Finds what is shared, visiting each closed value once.
    pub fn survey(&mut self, store: &mut Store, programs: &[Printed]) -> Metered<()> {
        let (mut seen, mut waiting) =
            (HashSet::new(), programs.iter().map(|program| program.term).collect::<Vec<_>>());
        while let Some(term) = waiting.pop() {
            store.spend(4)?;
            if store.size(term) < WORTH_SHARING {
                continue;
            }
            if store.bound(term) == 0 && store.is_value(term) && !seen.insert(term) {
                self.shared.insert(term);
            } else {
                waiting.extend(store.children(term));
            }
        }
        Ok(())
    }

    pub fn program(&mut self, store: &mut Store, program: &Printed<'a>) -> Metered<Doc<'a>> {
        self.free = program.free;
        self.names.restart();
        self.term(store, program.term)
    }

    /// The name under which `term` is defined, if it is lifted out.
    pub fn lift(&mut self, store: &Store, term: Term) -> Option<Doc<'a>> {
        let hint = self.hints.definitions.get(&term);
        let is_named = hint.is_some()
            && store.bound(term) == 0
            && (store.is_data(term) || !matches!(store.tag(term), Tag::Con(_)));
        if !is_named && !self.shared.contains(&term) {
            return None;
        }
        let name = self
            .lifted
            .entry(term)
            .or_insert_with(|| self.names.global(hint.map_or("shared", |hint| hint)))
            .clone();
        Some(self.text(name))
    }

    /// The name of a helper, which `define` defines given that name and whether the module is in `cps`.
    pub fn prelude(&mut self, hint: &'static str, define: impl FnOnce(&str, bool) -> String) -> String {
        let helper = self.helpers.entry(hint).or_insert_with(|| {
            let name = self.names.global(hint);
            let definition = define(&name, self.in_cps);
            (name, definition)
        });
        helper.0.clone()
    }

    pub fn text(&mut self, text: impl Into<String>) -> Doc<'a> {
        let text = text.into();
        self.bytes += text.len() as u64;
        self.layout.text(text)
    }

    /// Accounts for one more node, so that a term whose unfolding is huge is refused before it is laid out.
    pub fn charge(&mut self, store: &Store) -> Metered<()> {
        self.nodes += 1;
        if self.bytes > store.limits().output {
            Err(Limit::Output)
        } else if self.nodes * BYTES_PER_NODE > store.limits().memory {
            Err(Limit::Memory)
        } else {
            Ok(())
        }
    }

    pub fn variable(&mut self, index: usize) -> Doc<'a> {
        let name = self.names.variable(index).unwrap_or_else(|position| {
            match (&self.defining, self.free.get(position)) {
                (Some(definition), _) => definition.clone(),
                (None, Some(name)) => write::symbol(name),
                // No chosen name starts like this.
                (None, None) => format!("#%free{position}"),
            }
        });
        self.text(name)
    }

    /// Leaves a binder, and gives the name to write for it.
    pub fn leave(&mut self) -> String {
        self.names.leave().unwrap_or_else(|| "_".to_owned())
    }

    pub fn all(&mut self, store: &mut Store, terms: &[Term]) -> Metered<Vec<Doc<'a>>> {
        terms.iter().map(|&term| self.term(store, term)).collect()
    }
}
