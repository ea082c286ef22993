//! Gives a cell to each variable that needs a location, and removes assignment.

use hashbrown::{HashMap, HashSet};

use super::Lowering;
use crate::kernel::Con;
use crate::source::core::{Action, Core, Entry, Expr, ExprId, Slot, Var};
use crate::source::profile::Fact;

fn operation(con: Con, operands: &[ExprId]) -> Expr {
    Expr::Apply(Action::Primitive { con, held: 0, name: "%" }, operands.into())
}

impl Lowering<'_> {
    /// `cells` has the number of each top-level name's cell.
    pub(super) fn use_cells(&mut self, cells: &HashMap<Slot, usize>) {
        let (core, mut located) = (&mut self.library.core, HashSet::new());
        for &id in &self.nodes {
            core.place = core[id].span;
            let is_rebound = |variable| self.profile.contains(&Fact::Rebound(variable));
            if let Some(expr) = allocate(core, id, is_rebound, &mut located) {
                core.replace(id, expr);
            }
        }
        let cell = |core: &mut Core, id: ExprId| match core[id].expr {
            Expr::Local(variable) if located.contains(&variable) => Some(core.local(variable)),
            Expr::Global(slot) => cells.get(&slot).map(|&number| core.number(number)),
            _ => None,
        };
        // An assignment comes before its target, which is still a variable then.
        for &id in &self.nodes {
            core.place = core[id].span;
            let expr = match core[id].expr {
                Expr::Assign { target, value } => {
                    cell(core, target).map(|cell| operation(Con::Save, &[cell, value]))
                }
                _ => cell(core, id).map(|cell| operation(Con::Load, &[cell])),
            };
            if let Some(expr) = expr {
                core[id].form = core[id].form.or(core[id].span);
                core.replace(id, expr);
            }
        }
    }
}

/// A binder whose located variables hold the numbers of new cells.
fn allocate(
    core: &mut Core,
    id: ExprId,
    is_rebound: impl Fn(Var) -> bool,
    located: &mut HashSet<Var>,
) -> Option<Expr> {
    let mut bindings = Vec::new();
    let mut parameter = |core: &mut Core, variable: Var| {
        if !core[variable].is_assigned {
            return variable;
        }
        let argument = core.variable(core.name(variable).cloned());
        let value = core.local(argument);
        located.insert(variable);
        bindings.push((Some(variable), core.operate(Con::New, &[value])));
        argument
    };
    Some(match core[id].expr.clone() {
        Expr::Lambda { name, parameters, body } => {
            let parameters = parameters.iter().map(|&variable| parameter(core, variable)).collect();
            Expr::Lambda { name, parameters, body: core.bind(bindings, body) }
        }
        Expr::Shift { variable, body } => {
            Expr::Shift { variable: parameter(core, variable), body: core.bind(bindings, body) }
        }
        Expr::Let { variable: Some(variable), value, body } if core[variable].is_assigned => {
            located.insert(variable);
            Expr::Let { variable: Some(variable), value: core.operate(Con::New, &[value]), body }
        }
        Expr::Letrec { mut entries, body } => {
            let is_located = locations(core, &entries, is_rebound);
            for (entry, _) in entries.iter_mut().zip(&is_located).filter(|&(_, &is_located)| is_located) {
                let variable = entry.variable.take()?;
                let (cell, unset) = (core.local(variable), core.constant(Con::Unit));
                located.insert(variable);
                bindings.push((Some(variable), core.operate(Con::New, &[unset])));
                entry.value = core.operate(Con::Save, &[cell, entry.value]);
            }
            entries.iter_mut().for_each(|entry| entry.uses.retain(|&used| !is_located[used]));
            let letrec = core.add(Expr::Letrec { entries, body });
            Expr::Replaced(core.bind(bindings, letrec))
        }
        _ => return None,
    })
}

/// Which entries need a cell. Functions are bound in whatever order their uses call for, so any other entry needs
/// one if a function mentions it, as it does if it is mentioned early or initialised twice.
fn locations(core: &Core, entries: &[Entry], is_rebound: impl Fn(Var) -> bool) -> Vec<bool> {
    let mut is_early = vec![false; entries.len()];
    for (index, entry) in entries.iter().enumerate() {
        let early = entry.uses.iter().filter(|&&used| used >= index || core.is_lambda(entry.value));
        early.for_each(|&used| is_early[used] = true);
    }
    let needs_cell = |(entry, is_early): (&Entry, bool)| {
        entry.variable.is_some_and(|variable| {
            core[variable].is_assigned || (!core.is_lambda(entry.value) && (is_early || is_rebound(variable)))
        })
    };
    entries.iter().zip(is_early).map(needs_cell).collect()
}
