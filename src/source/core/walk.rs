//! Visits the parts of an expression, without recursion.

use hashbrown::HashSet;

use super::{Core, Expr, ExprId, Slot};

impl Core {
    pub fn parts(&self, id: ExprId) -> Vec<ExprId> {
        match self[id].expr {
            Expr::Atom(_) | Expr::Local(_) | Expr::Global(_) | Expr::Free(_) => Vec::new(),
            Expr::Builtin(_) | Expr::Refused => Vec::new(),
            Expr::Lambda { body, .. } | Expr::Shift { body, .. } | Expr::Reset(body) => vec![body],
            Expr::Instance(_, only) | Expr::Quoted(only) | Expr::Replaced(only) => vec![only],
            Expr::Cases { ref clauses, .. } => clauses.iter().map(|clause| clause.code).collect(),
            Expr::Apply(_, ref operands) => operands.to_vec(),
            Expr::If { test, then, otherwise } => vec![test, then, otherwise],
            Expr::Unusual { test, rare, usual } => vec![test, rare, usual],
            Expr::Let { value, body, .. } => vec![value, body],
            Expr::Assign { target, value } => vec![target, value],
            Expr::Letrec { ref entries, body } => {
                entries.iter().map(|entry| entry.value).chain([body]).collect()
            }
        }
    }

    /// Every node under `root` once, each after its parts.
    pub fn descendants(&self, root: ExprId) -> Vec<ExprId> {
        let (mut found, mut seen, mut waiting) = (Vec::new(), HashSet::new(), vec![(root, false)]);
        while let Some((id, parts_done)) = waiting.pop() {
            if parts_done {
                found.push(id);
            } else if seen.insert(id) {
                waiting.push((id, true));
                waiting.extend(self.parts(id).into_iter().rev().map(|part| (part, false)));
            }
        }
        found
    }

    /// The top-level and library names under `root`, in the order of their slots.
    pub fn mentions(&self, root: ExprId) -> Vec<Slot> {
        let slot = |id: ExprId| if let Expr::Global(slot) = self[id].expr { Some(slot) } else { None };
        let mut slots: Vec<_> = self.descendants(root).into_iter().filter_map(slot).collect();
        slots.sort_unstable();
        slots.dedup();
        slots
    }

    /// Brings `is_value` up to date, after a pass has replaced parts.
    pub fn review(&mut self, root: ExprId) {
        for id in self.descendants(root) {
            self[id].is_value = self.is_value(&self[id].expr);
        }
    }
}
