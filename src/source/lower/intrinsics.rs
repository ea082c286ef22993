//! Does by the calculus's own means what the reference interpreter does by itself.

use super::Lowering;
use crate::kernel::Con;
use crate::source::core::{Action, Atom, Expr, ExprId, Intrinsic};
use crate::source::profile::Fact;

impl Lowering<'_> {
    pub(super) fn intrinsic(&mut self, id: ExprId) -> Option<Expr> {
        let Expr::Apply(Action::Intrinsic(intrinsic), operands) = self.take(id) else { return None };
        let (is_rare, is_single) = (self.is_rare(id), self.profile.contains(&Fact::Single(id)));
        let made = match intrinsic {
            Intrinsic::Block => return Some(self.call_library("%lowered-block", &operands)),
            Intrinsic::Values => return Some(self.call_library("%lowered-values", &operands)),
            Intrinsic::IsList => return Some(self.call_library("list?", &operands)),
            Intrinsic::Identity => self.identity(id),
            Intrinsic::ValueList if is_single && !is_rare => self.core().list(&operands, None),
            Intrinsic::ValueList if is_rare && !is_single => self.core().operate(Con::Untag, &operands),
            Intrinsic::ValueList => return Some(self.call_library("%lowered-value-list", &operands)),
            Intrinsic::Confirmed => operands[3],
            Intrinsic::OtherOrder => self.core().boolean(false),
            Intrinsic::Halt | Intrinsic::Unsupported => return Some(Expr::Apply(Action::Stuck, [].into())),
            Intrinsic::Print
            | Intrinsic::Raising
            | Intrinsic::Uncaught
            | Intrinsic::Warn
            | Intrinsic::CheckFailed => {
                return Some(Expr::Atom(Atom::Constant(Con::Unit)));
            }
        };
        Some(Expr::Replaced(made))
    }

    /// The number of a new cell, if the run has asked whether what `maker` makes is the same as something.
    pub(super) fn identity(&mut self, maker: ExprId) -> ExprId {
        let zero = self.core().number(0);
        if self.profile.contains(&Fact::Compared(maker)) {
            self.core().operate(Con::New, &[zero])
        } else {
            zero
        }
    }
}
