//! Makes an expression of each run. Those of a pure program stand apart, each under the definitions that it needs.
//! Those of a stateful one follow each other in one world, where a cell holds each definition that is no constant.

use hashbrown::HashMap;

use super::Lowering;
use super::control::Encoding;
use crate::kernel::Con;
use crate::source::core::{Expr, ExprId, Form, Printing, Role, Slot, Unit};
use crate::source::profile::Fact;
use crate::source::reference::Ran;

/// Each with the slot that it defines, and whether it sees itself.
type Units = Vec<(Unit, Option<(Slot, bool)>)>;

impl Lowering<'_> {
    pub(super) fn apart(&mut self, forms: &[Form], ran: &[Ran], encoding: Encoding) -> Units {
        let mut units = Vec::new();
        for (number, Form { unit, role, .. }) in forms.iter().enumerate() {
            let defines = match *role {
                Role::Define { slot, sees_itself } if self.reached.contains(&slot) => {
                    Some((slot, sees_itself))
                }
                _ if ran.binary_search_by_key(&number, |ran| ran.form).is_ok() => None,
                _ => continue,
            };
            self.core().place = Some(unit.span);
            self.core().review(unit.expr);
            let expr =
                self.delimited(number, unit.expr, unit.bare_shift.is_some() && !unit.refused, encoding);
            units.push((Unit { expr, ..unit.clone() }, defines));
        }
        units
    }

    pub(super) fn in_sequence(&mut self, forms: &[Form], ran: &[Ran], encoding: Encoding) -> Units {
        let (cells, mut pending) = self.top_level_cells(forms);
        self.use_cells(&cells);
        let (mut units, last) = (Vec::new(), ran.last().map_or(0, |ran| ran.form));
        for (number, Form { unit, role, in_module }) in forms.iter().enumerate() {
            let core = &mut self.library.core;
            core.place = Some(unit.span);
            let mut expr = unit.expr;
            match *role {
                Role::Define { slot, .. } => {
                    match cells.get(&slot) {
                        Some(&cell) if number <= last => {
                            let cell = core.number(cell);
                            let save = core.operate(Con::Save, &[cell, expr]);
                            core[save].form = Some(unit.span);
                            pending.push(self.delimited(number, save, false, encoding));
                        }
                        None if self.reached.contains(&slot) => {
                            units.push((unit.clone(), Some((slot, true))))
                        }
                        _ => {}
                    }
                    expr = self.core().constant(Con::Unit);
                }
                _ if number > last => continue,
                _ => {
                    let is_printed = *in_module && !matches!(role, Role::Evaluate(Printing::Nobody));
                    if is_printed && self.profile.contains(&Fact::Reprinted(number)) {
                        expr = core.call_library("%lowered-result", &[expr]);
                        core[expr].form = Some(unit.span);
                        self.reach_all(expr);
                    }
                    self.core().review(expr);
                    expr = self.delimited(number, expr, false, encoding);
                }
            }
            if ran.binary_search_by_key(&number, |ran| ran.form).is_ok() {
                self.core().place = None;
                let expr = self.core().bind(pending.drain(..).map(|effect| (None, effect)).collect(), expr);
                units.push((Unit { expr, ..unit.clone() }, None));
            }
        }
        units
    }

    /// The number of each top-level name's cell, and the expressions that make those cells.
    fn top_level_cells(&mut self, forms: &[Form]) -> (HashMap<Slot, usize>, Vec<ExprId>) {
        let (core, mut cells, mut allocations) = (&mut self.library.core, HashMap::new(), Vec::new());
        core.place = None;
        for &slot in &self.added {
            if let (true, Some(value)) = (core[slot].is_assigned, core[slot].value) {
                cells.insert(slot, allocations.len());
                allocations.push(core.operate(Con::New, &[value]));
            }
        }
        for form in forms {
            let Role::Define { slot, .. } = form.role else { continue };
            if !self.reached.contains(&slot) || cells.contains_key(&slot) {
                continue;
            }
            let value = form.unit.expr;
            core.review(value);
            let is_constant = |id: ExprId| match core[id].expr {
                Expr::Global(slot) => !cells.contains_key(&slot),
                ref other => !matches!(other, Expr::Lambda { .. }),
            };
            let is_data = || core[value].is_value && core.descendants(value).into_iter().all(is_constant);
            if core[slot].is_assigned || core[slot].is_redefined || !(core.is_lambda(value) || is_data()) {
                let unset = core.constant(Con::Unit);
                cells.insert(slot, allocations.len());
                allocations.push(core.operate(Con::New, &[unset]));
            }
        }
        (cells, allocations)
    }
}
