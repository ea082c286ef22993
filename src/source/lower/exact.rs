//! A reading that is right for every input, and not only for the run: the one that `equiv` and `optimize` compare.
//!
//! - A call evaluates all its operands before it passes the first.
//! - A procedure that does not take just one argument has a tag for its arity, and a call takes off only the right one.
//! - A library function is what the library says only if that is all there is to it. Any other is a free variable,
//!   so what is proved holds whatever it does.
//! - What has no such reading is refused.

use hashbrown::{HashMap, HashSet};

use super::Lowering;
use crate::kernel::Con;
use crate::source::Caveats;
use crate::source::core::{Action, Atom, Core, Expr, ExprId, Intrinsic, Kind, Slot, Var};
use crate::source::library::{BASE, Definition, public_name};

/// Begins the tag of an arity, and the name of the function that checks it.
pub const ARITY: &str = "#%arity ";

/// The library's functions that only ever raise an exception.
const FAILURES: [&str; 3] = ["raise-argument-error", "%expected", "%division-by-zero"];
/// Private functions that are their public namesakes, for two arguments.
const BINARY: [&str; 7] = ["%append", "%compose", "%equal?", "%gcd", "%lcm", "%max", "%min"];
/// Parts of the names of the functions that can tell a value from its copy.
const COMPARING: [&str; 8] = ["eq", "mem", "ass", "rem", "hash", "set", "index", "duplicate"];

#[derive(Default)]
pub struct Exact {
    pub caveats: Caveats,
    /// Nodes that are final as they are: a function without its tag, or a call that needs no check.
    bare: HashSet<ExprId>,
    /// The arity of each variable of a `letrec` that holds a function without its tag.
    recursive: HashMap<Var, usize>,
    checks: HashMap<usize, Slot>,
    understood: HashMap<Slot, bool>,
}

fn arity(core: &Core, id: ExprId) -> Option<usize> {
    if let Expr::Lambda { parameters, .. } = &core[id].expr { Some(parameters.len()) } else { None }
}

fn is_failure(core: &Core, id: ExprId) -> bool {
    let Expr::Apply(Action::Call, operands) = &core[id].expr else { return false };
    matches!(core[operands[0]].expr, Expr::Global(slot) if core[slot].library.is_some_and(|it| FAILURES.contains(&public_name(it.name))))
}

/// Whether equality and identity are the same for one of the operands.
fn has_plain_atom(core: &Core, operands: &[ExprId]) -> bool {
    operands.iter().any(|&id| match &core[id].expr {
        Expr::Atom(Atom::Integer(number)) => number.bits() < 60,
        other => matches!(other, Expr::Atom(Atom::Symbol(_) | Atom::Constant(_))),
    })
}

/// The name of a primitive that does more than its constant.
fn beyond_its_constant(core: &Core, id: ExprId, action: Action, operands: &[ExprId]) -> Option<&'static str> {
    match action {
        Action::Primitive { name: name @ ("eq?" | "eqv?" | "%eq?"), .. }
            if !has_plain_atom(core, operands) =>
        {
            Some(name)
        }
        // In the library these guard arithmetic that fails on any other number.
        Action::Primitive { name: name @ ("integer?" | "exact-integer?"), .. } if core[id].span.is_some() => {
            Some(name)
        }
        _ => None,
    }
}

impl Lowering<'_> {
    /// A definition that always means one function holds it without its tag.
    pub(super) fn keep_bare(&mut self, slot: Slot) {
        let function = self.known(slot).filter(|&function| self.library.core.is_lambda(function));
        self.exact.bare.extend(function);
    }

    pub(super) fn exactly(&mut self, id: ExprId) -> Option<Expr> {
        if self.exact.bare.contains(&id) {
            return None;
        }
        let made = match self.take(id) {
            Expr::Lambda { ref parameters, .. } => self.with_tag(id, parameters.len())?,
            Expr::Local(variable) => self.with_tag(id, *self.exact.recursive.get(&variable)?)?,
            Expr::Global(slot) => match (self.library.core[slot].library, self.known(slot)) {
                (Some(_), _) if self.library.core[slot].is_assigned => self.refuse("this form"),
                (Some(definition), _) => self.unknown(definition),
                (None, Some(function)) => match arity(&self.library.core, function) {
                    Some(count) => self.with_tag(id, count)?,
                    None => self.refuse("a function with optional arguments as a value"),
                },
                (None, None) => return None,
            },
            Expr::Builtin(builtin) => match builtin.only_arity() {
                Some(count) => self.core().instantiate(id, builtin, count),
                None => self.free(builtin.library, builtin.name),
            },
            Expr::Letrec { entries, .. } => {
                for entry in entries {
                    let variable =
                        entry.variable.filter(|&variable| !self.library.core[variable].is_assigned);
                    if let Some((variable, count)) = variable.zip(arity(&self.library.core, entry.value)) {
                        self.exact.recursive.insert(variable, count);
                        self.exact.bare.insert(entry.value);
                    }
                }
                return None;
            }
            Expr::Unusual { test, rare, usual } => match self.take(test) {
                Expr::Atom(Atom::Constant(Con::True)) => rare,
                _ if is_failure(&self.library.core, rare) => self.unless_stuck(test, false, usual),
                _ => self.core().branch(test, rare, usual),
            },
            Expr::Cases { .. } => self.refuse("a function with optional arguments as a value"),
            Expr::Apply(action, operands) => self.exact_action(id, action, &operands)?,
            _ => return None,
        };
        Some(Expr::Replaced(made))
    }

    fn exact_action(&mut self, id: ExprId, action: Action, operands: &[ExprId]) -> Option<ExprId> {
        let core = &mut self.library.core;
        if let Some(name) = beyond_its_constant(core, id, action, operands) {
            let function = self.free(BASE, name);
            return Some(self.core().call(function, operands));
        }
        Some(match action {
            Action::Call => self.exact_call(id, operands),
            Action::Guard(kind, _) => {
                let mut bindings = Vec::new();
                let value = core.share(operands[0], &mut bindings);
                let test = match kind {
                    Kind::List => core.call_library("list?", &[value]),
                    Kind::String => core.operate(Con::IsStr, &[value]),
                    Kind::Number => core.operate(Con::IsInt, &[value]),
                };
                let checked = self.unless_stuck(test, true, value);
                self.core().bind(bindings, checked)
            }
            Action::Intrinsic(Intrinsic::IsList) => core.call_library("list?", operands),
            Action::Primitive { con: Con::AtomEq, name, .. } => {
                self.exact.caveats.compares |= name == "%atom-eq" && !has_plain_atom(core, operands);
                return None;
            }
            // The tests of the calculus take these for no numbers.
            Action::Tagged if matches!(&core[operands[0]].expr, Expr::Atom(Atom::Symbol(tag)) if ["ratio", "inexact"].contains(&&**tag)) => {
                self.refuse("a number that is no integer")
            }
            Action::Primitive { .. } | Action::Pairs | Action::Tagged | Action::Stuck => return None,
            Action::Apply if matches!(core[operands[1]].expr, Expr::Atom(Atom::Constant(Con::Nil))) => {
                let function = self.free(BASE, "apply");
                self.core().call(function, &[operands[0], operands[2]])
            }
            Action::Apply | Action::CallWithKeywords => self.refuse("keyword arguments"),
            Action::CallWithValues | Action::Intrinsic(Intrinsic::Values | Intrinsic::ValueList) => {
                self.refuse("multiple values")
            }
            Action::Control(_) => self.refuse("this control operator"),
            Action::Intrinsic(_) => self.refuse("this form"),
        })
    }

    fn exact_call(&mut self, site: ExprId, operands: &[ExprId]) -> ExprId {
        let count = operands.len() - 1;
        let is_direct = match self.take(operands[0]) {
            Expr::Local(variable) => self.exact.recursive.get(&variable) == Some(&count),
            Expr::Global(slot) if self.library.core[slot].library.is_some() && !self.is_understood(slot) => {
                false
            }
            Expr::Global(slot) => match self.call(site, Action::Call, operands) {
                // The clause of a function that has several.
                Some(resolved) => return self.core().add(resolved),
                None => {
                    self.known(slot).and_then(|function| arity(&self.library.core, function)) == Some(count)
                }
            },
            _ => false,
        };
        let (core, mut operands, mut bindings) = (&mut self.library.core, operands.to_vec(), Vec::new());
        for operand in operands.iter_mut().skip(usize::from(is_direct)).filter(|_| count != 1) {
            // Passing an argument, or taking off a tag, must wait for every operand.
            *operand = if core.is_settled(*operand) { *operand } else { core.share(*operand, &mut bindings) };
        }
        if is_direct {
            operands[0] = self.bare_copy(operands[0]);
        } else if count != 1 {
            let check = self.check(count);
            operands[0] = self.core().call(check, &operands[..1]);
            self.exact.bare.insert(operands[0]);
        }
        let call = self.core().apply(Action::Call, &operands);
        self.exact.bare.insert(call);
        self.core().bind(bindings, call)
    }

    fn bare_copy(&mut self, id: ExprId) -> ExprId {
        let expr = self.take(id);
        let copy = self.core().add(expr);
        self.exact.bare.insert(copy);
        copy
    }

    fn with_tag(&mut self, function: ExprId, count: usize) -> Option<ExprId> {
        let bare = (count != 1).then(|| self.bare_copy(function))?;
        Some(self.core().tagged(&format!("{ARITY}{count}"), bare))
    }

    /// The function that takes off the tag of an arity. It leaves any other tag on, and so the call stuck.
    fn check(&mut self, count: usize) -> ExprId {
        let core = &mut self.library.core;
        let slot = *self.exact.checks.entry(count).or_insert_with(|| {
            let (name, place) = (format!("{ARITY}{count}"), core.place.take());
            let ((parameters, function), wanted) = (core.parameters(1), core.symbol(&name));
            let (tag, inside) = (core.operate(Con::TagOf, &function), core.operate(Con::Untag, &function));
            let fits = core.apply(Action::Primitive { con: Con::AtomEq, held: 1, name: "%" }, &[wanted, tag]);
            let (body, slot) = (core.branch(fits, inside, function[0]), core.slot(name.into()));
            core[slot].value = Some(core.lambda(&parameters, body));
            core.place = place;
            slot
        });
        core.add(Expr::Global(slot))
    }

    /// `value` if the test gives `holds`, and otherwise a failure.
    fn unless_stuck(&mut self, test: ExprId, holds: bool, value: ExprId) -> ExprId {
        let (stuck, core) = (self.core().apply(Action::Stuck, &[]), self.core());
        if holds { core.branch(test, value, stuck) } else { core.branch(test, stuck, value) }
    }

    fn unknown(&mut self, definition: &Definition) -> ExprId {
        let name = public_name(definition.name);
        self.free(definition.library, if BINARY.contains(&name) { &name[1..] } else { name })
    }

    fn free(&mut self, library: &str, name: &str) -> ExprId {
        if name == "values" {
            return self.refuse("multiple values");
        }
        self.exact.caveats.compares |= COMPARING.iter().any(|part| name.contains(part));
        let is_public = library == BASE && !name.starts_with('%');
        self.core().add(Expr::Free(if is_public {
            name.into()
        } else {
            format!("#%{library}/{name}").into()
        }))
    }

    fn refuse(&mut self, what: &'static str) -> ExprId {
        self.exact.caveats.refused.get_or_insert((what, self.library.core.place));
        self.core().constant(Con::Unit)
    }

    /// Whether a library function, and each that it calls, is a plain function of data that this reading leaves closed.
    fn is_understood(&mut self, root: Slot) -> bool {
        if let Some(&known) = self.exact.understood.get(&root) {
            return known;
        }
        let (mut seen, mut waiting) = (HashSet::<Slot>::from([root]), Vec::new());
        let mut is_plain = self.enter_function(root, &mut waiting);
        while let (true, Some(id)) = (is_plain, waiting.pop()) {
            let core = &self.library.core;
            let mut parts = core.parts(id);
            is_plain = match core[id].expr.clone() {
                Expr::Apply(Action::Call, operands) => match core[operands[0]].expr {
                    Expr::Global(slot) => {
                        parts.remove(0);
                        !seen.insert(slot) || self.enter_function(slot, &mut waiting)
                    }
                    _ => true,
                },
                Expr::Apply(action @ Action::Primitive { con, .. }, operands) => {
                    let is_about_data =
                        !con.is_operation() && !matches!(con, Con::IsTagged | Con::TagOf | Con::Untag);
                    is_about_data && beyond_its_constant(core, id, action, &operands).is_none()
                }
                Expr::Apply(action, _) => {
                    matches!(action, Action::Pairs | Action::Guard(..) | Action::Intrinsic(Intrinsic::IsList))
                }
                Expr::Unusual { test, rare, usual } => {
                    parts = vec![test, usual];
                    is_failure(core, rare) && !matches!(core[test].expr, Expr::Atom(_))
                }
                Expr::Builtin(_) | Expr::Global(_) | Expr::Cases { .. } | Expr::Assign { .. } => false,
                _ => true,
            };
            waiting.extend(parts);
        }
        // The functions that it calls are about to be rewritten, and could not be looked at again.
        self.exact
            .understood
            .extend(seen.into_iter().filter(|&slot| is_plain || slot == root).map(|slot| (slot, is_plain)));
        is_plain
    }

    fn enter_function(&mut self, slot: Slot, waiting: &mut Vec<ExprId>) -> bool {
        if let Some(&known) = self.exact.understood.get(&slot) {
            return known;
        }
        let function = self.known(slot).filter(|&function| self.library.core.is_lambda(function));
        waiting.extend(function);
        function.is_some()
    }
}
