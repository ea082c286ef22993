//! Keeps the checks and the rare cases that the run has met, and drops the others.

use super::Lowering;
use crate::kernel::Con;
use crate::source::core::{Action, Atom, Expr, ExprId};
use crate::source::profile::Fact;

impl Lowering<'_> {
    pub(super) fn is_rare(&self, id: ExprId) -> bool {
        self.profile.contains(&Fact::Rare(id))
    }

    pub(super) fn rare(&mut self, id: ExprId) -> Option<Expr> {
        let is_rare = self.is_rare(id);
        let core = self.core();
        Some(match core[id].expr {
            Expr::Unusual { usual, .. } if !is_rare => Expr::Replaced(usual),
            Expr::Unusual { test, rare, usual } => match core[test].expr {
                Expr::Atom(Atom::Constant(Con::True)) => Expr::Replaced(rare),
                _ => Expr::If { test, then: rare, otherwise: usual },
            },
            Expr::Apply(action @ (Action::Primitive { .. } | Action::Guard(..)), ref operands) if is_rare => {
                let (mut operands, (checker, who)) = (operands.to_vec(), core.checked(id, action));
                let who = match who {
                    Some(name) => core.symbol(name),
                    None => core.boolean(false),
                };
                operands.insert(0, who);
                self.call_library(checker.name, &operands)
            }
            _ => return None,
        })
    }
}
