//! Reduces the core to the part that has an encoding as terms. Each pass acts only where the run has needed it.
//!
//! `rare`, `conventions` and `intrinsics` rewrite one node at a time, and bring in the library's definitions as they
//! are mentioned. `control` then chooses one encoding for the program, and `cells` and `sequence` deal with state.
//! For `equiv`, `exact` takes the place of the first three, and asks the run nothing.

mod cells;
mod control;
mod conventions;
mod exact;
mod intrinsics;
mod rare;
mod sequence;
mod wrapper;

use hashbrown::{HashMap, HashSet};

use super::core::{Action, Atom, Core, Expr, ExprId, Form, Role, Slot, Unit};
use super::diagnostic::Span;
use super::expand::Expander;
use super::profile::{Fact, Profile};
use super::reference::Ran;
use super::{Caveats, Reading};
use crate::kernel::Con;
use conventions::Conventions;
pub use exact::ARITY;
use exact::Exact;

/// A definition, or an expression that has been run.
pub struct Lowered {
    pub unit: Unit,
    /// The top-level and library names that it mentions.
    pub uses: Vec<Slot>,
    /// The slot, and whether its own name means this definition.
    pub defines: Option<(Slot, bool)>,
}

/// A program that was taken for pure has cells or output in its term.
pub struct NeedsState;

struct Lowering<'a> {
    library: &'a mut Expander,
    profile: &'a Profile,
    conventions: Conventions,
    is_exact: bool,
    exact: Exact,
    /// The program's own definitions of each slot.
    definitions: HashMap<Slot, Vec<ExprId>>,
    /// The slot for each clause of a top-level function that has several.
    clauses: HashMap<(Slot, usize), Slot>,
    /// The slots that have been reached; and those among them that no form defines, in order.
    reached: HashSet<Slot>,
    added: Vec<Slot>,
    /// Every node that has been rewritten, each before its parts, and those that are still to be.
    nodes: Vec<ExprId>,
    seen: HashSet<ExprId>,
    waiting: Vec<ExprId>,
}

/// The definitions that the runs need, and an expression for each run, in the order of `ran`.
pub fn lower(
    library: &mut Expander,
    forms: &[Form],
    ran: &[Ran],
    profile: &Profile,
    reading: Reading,
    is_exact: bool,
) -> Result<(Vec<Lowered>, Caveats), NeedsState> {
    let is_kept =
        |fact: &Fact| !is_exact || matches!(fact, Fact::Delimited(_) | Fact::Reprinted(_) | Fact::Rebound(_));
    let profile = &profile.iter().copied().filter(is_kept).collect();
    let mut lowering = Lowering {
        conventions: Conventions::new(&library.core, profile),
        library,
        profile,
        is_exact,
        exact: Exact::default(),
        definitions: HashMap::new(),
        clauses: HashMap::new(),
        reached: HashSet::new(),
        added: Vec::new(),
        nodes: Vec::new(),
        seen: HashSet::new(),
        waiting: Vec::new(),
    };
    lowering.start(forms, ran);
    lowering.rewrite();
    let is_library = forms.iter().any(|form| matches!(form.role, Role::Offer));
    let encoding = lowering.encode_control(is_library);
    let lowered = match reading {
        Reading::Pure => lowering.apart(forms, ran, encoding),
        Reading::Stateful => lowering.in_sequence(forms, ran, encoding),
    };
    let core = &mut lowering.library.core;
    let is_stateful = |&id: &ExprId| match core[id].expr {
        Expr::Apply(Action::Primitive { con, .. }, _) => con.is_operation(),
        ref other => matches!(other, Expr::Assign { .. }),
    };
    if reading == Reading::Pure && lowering.nodes.iter().any(is_stateful) {
        return Err(NeedsState);
    }
    let added = lowering.added.iter().filter(|&&slot| !core[slot].is_assigned);
    let added =
        added.filter_map(|&slot| Some((Unit::plain(core[slot].value?, Span::new(0, 0)), Some((slot, true)))));
    let all: Vec<_> = added.chain(lowered).collect();
    Ok((
        all.into_iter().map(|(unit, defines)| finished(core, unit, defines)).collect(),
        lowering.exact.caveats,
    ))
}

fn finished(core: &mut Core, mut unit: Unit, defines: Option<(Slot, bool)>) -> Lowered {
    for id in core.descendants(unit.expr) {
        // The exact reading makes free variables of its own.
        unit.open |= matches!(core[id].expr, Expr::Free(_));
        if let Expr::Letrec { ref entries, body } = core[id].expr {
            let entries = entries.to_vec();
            core.place = core[id].span;
            let nested = core.nest(entries, body);
            core.replace(id, Expr::Replaced(nested));
        }
    }
    core.review(unit.expr);
    Lowered { uses: core.mentions(unit.expr), unit, defines }
}

impl Lowering<'_> {
    fn core(&mut self) -> &mut Core {
        &mut self.library.core
    }

    /// A function is lowered only if something mentions it.
    fn start(&mut self, forms: &[Form], ran: &[Ran]) {
        for form in forms {
            let Role::Define { slot, .. } = form.role else { continue };
            if form.unit.refused {
                self.core().replace(form.unit.expr, Expr::Atom(Atom::Constant(Con::Unit)));
            }
            self.definitions.entry(slot).or_default().push(form.unit.expr);
        }
        for form in forms {
            if let (&Role::Define { slot, .. }, false) =
                (&form.role, self.library.core.is_procedure(form.unit.expr))
            {
                self.reach(slot);
            }
        }
        let is_expression = |form: &&Form| !matches!(form.role, Role::Define { .. });
        self.waiting
            .extend(ran.iter().map(|ran| &forms[ran.form]).filter(is_expression).map(|form| form.unit.expr));
    }

    fn reach(&mut self, slot: Slot) {
        if !self.reached.insert(slot) {
            return;
        }
        if self.is_exact {
            self.keep_bare(slot);
        }
        match self.definitions.get(&slot) {
            Some(values) => self.waiting.extend(values),
            None => {
                self.added.push(slot);
                self.waiting.extend(self.library.supply(slot));
            }
        }
    }

    /// Rewrites the waiting nodes, and all that they lead to.
    fn rewrite(&mut self) {
        while let Some(id) = self.waiting.pop() {
            if !self.seen.insert(id) {
                continue;
            }
            self.library.core.place = self.library.core[id].span;
            let rewritten = match self.is_exact {
                true => self.exactly(id),
                false => self.rare(id).or_else(|| self.convention(id)).or_else(|| self.intrinsic(id)),
            };
            if let Some(expr) = rewritten {
                // A call that has become one of the library's can be shown only as its text.
                let node = &mut self.library.core[id];
                if matches!((&node.expr, &expr), (Expr::Apply(..), Expr::Apply(..))) {
                    node.form = node.form.or(node.span);
                }
                self.core().replace(id, expr);
            }
            if let Expr::Global(slot) = self.library.core[id].expr {
                self.reach(slot);
            }
            self.nodes.push(id);
            self.waiting.extend(self.library.core.parts(id));
        }
    }

    /// Brings in what a late addition mentions.
    fn reach_all(&mut self, expr: ExprId) {
        self.waiting.push(expr);
        self.rewrite();
    }

    /// The same expression, for a pass to put in the place of another.
    fn take(&mut self, id: ExprId) -> Expr {
        self.library.core[id].expr.clone()
    }

    fn call_library(&mut self, name: &str, operands: &[ExprId]) -> Expr {
        let call = self.core().call_library(name, operands);
        self.take(call)
    }
}
