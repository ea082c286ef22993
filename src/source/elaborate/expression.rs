//! The encoding of each form.

use super::recursion::{Access, Member};
use super::{Elaborator, Key};
use crate::kernel::{Con, Limit, Metered, Tag};
use crate::source::core::{Action, Atom, Expr, ExprId, Var};
use crate::source::meter::{Bounds, deep};
use crate::source::origin::{Arity, Origin, Sugar};

/// The store's units of work for one expression, which costs several terms and origins.
const WORK_PER_EXPRESSION: u64 = 32;

impl Elaborator<'_> {
    pub(super) fn expression(&mut self, id: ExprId) -> Metered<Origin> {
        let limits = *self.store.limits();
        self.store.spend(WORK_PER_EXPRESSION)?;
        limits.check(Limit::Nesting, self.nesting)?;
        limits.check(Limit::Memory, size_of_val(self.origins.nodes()) as u64)?;
        self.nesting += 1;
        let outer = std::mem::replace(&mut self.place, self.core[id].span);
        let mut origin = deep(|| self.encode(id))?;
        if let Some((head, operands)) = &self.core[id].written
            && let Some(parts) =
                operands.iter().map(|operand| self.latest.get(operand).copied()).collect::<Option<Box<_>>>()
            && !parts.contains(&origin)
        {
            origin = self.sugared(origin, Sugar::Written { head, parts });
        }
        if let Some(form) = self.core[id].form.filter(|_| !self.origins[origin].children.is_empty()) {
            origin = self.unshared(origin);
            self.origins[origin].form = Some(form);
        }
        self.latest.insert(id, origin);
        (self.place, self.nesting) = (outer, self.nesting - 1);
        Ok(origin)
    }

    fn encode(&mut self, id: ExprId) -> Metered<Origin> {
        Ok(match self.core[id].expr {
            Expr::Atom(ref atom) => {
                let term = match atom {
                    Atom::Integer(number) => self.store.integer(number.clone())?,
                    Atom::String(text) => self.store.string(text)?,
                    Atom::Symbol(name) => self.store.symbol(name)?,
                    Atom::Constant(con) => self.store.con(*con, &[]),
                };
                self.leaf(term)
            }
            Expr::Local(variable) => self.reference(Key::Local(variable))?,
            Expr::Global(slot) => self.global(slot)?,
            Expr::Free(ref name) => {
                let position = self.free.insert_full(name.clone()).0 as u32;
                self.index(self.binders + position, Some(name.clone()))?
            }
            Expr::Replaced(other) => self.expression(other)?,
            Expr::Instance(builtin, lambda) => {
                let function = self.builtin(lambda)?;
                self.sugared(function, Sugar::Named(builtin.name.into()))
            }
            Expr::Lambda { .. } => self.function(id, None)?,
            Expr::Apply(action, ref operands) => self.action(action, operands)?,
            Expr::Quoted(data) => {
                let data = self.expression(data)?;
                self.sugared(data, Sugar::Quote)
            }
            Expr::If { test, then, otherwise } => {
                let test = self.expression(test)?;
                let branches = [
                    self.thunk(|this| this.expression(then))?,
                    self.thunk(|this| this.expression(otherwise))?,
                ];
                let choose = self.node(Tag::Con(Con::If), &branches);
                let branch = self.apply(choose, &[test]);
                self.force(branch)
            }
            Expr::Let { variable, value, body } => self.binding(variable, value, body)?,
            Expr::Letrec { ref entries, body } => self.letrec(entries, body)?,
            Expr::Shift { variable, body } => {
                let (shift, receiver) = (self.node(Tag::Shift, &[]), self.curried(&[variable], body)?);
                let capture = self.apply(shift, &[receiver]);
                self.sugared(capture, Sugar::Shift)
            }
            Expr::Reset(body) => {
                let body = self.expression(body)?;
                self.node(Tag::Reset, &[body])
            }
            _ => unreachable!("the lowering has removed every other form"),
        })
    }

    fn operands(&mut self, operands: &[ExprId]) -> Metered<Vec<Origin>> {
        operands.iter().map(|&operand| self.expression(operand)).collect()
    }

    fn action(&mut self, action: Action, operands: &[ExprId]) -> Metered<Origin> {
        if action == Action::Stuck {
            return self.failure(operands);
        }
        let operands = self.operands(operands)?;
        Ok(match (action, &operands[..]) {
            (Action::Call, [function, arguments @ ..]) => {
                let call = if arguments.is_empty() {
                    self.force(*function)
                } else {
                    self.apply(*function, arguments)
                };
                self.sugared(call, Sugar::Call(arguments.len()))
            }
            (Action::Primitive { con, held, .. }, _) => {
                let constant = self.node(Tag::Con(con), &operands[..held]);
                self.apply(constant, &operands[held..])
            }
            (Action::Pairs, [items @ .., tail]) => {
                items.iter().rfold(*tail, |rest, &item| self.pair(Con::Cons, item, rest))
            }
            (Action::Tagged, &[tag, payload]) => self.pair(Con::Tagged, tag, payload),
            _ => operands[0],
        })
    }

    /// Evaluates the operands, and then `(car nil)`, which is stuck and has every type.
    fn failure(&mut self, operands: &[ExprId]) -> Metered<Origin> {
        let mut bindings = Vec::new();
        for &operand in operands {
            let value = self.expression(operand)?;
            self.open(None, value, &mut bindings);
        }
        let (car, nil) = (self.constant(Con::Car), self.constant(Con::Nil));
        let stuck = self.apply(car, &[nil]);
        Ok(self.close(bindings, stuck))
    }

    fn binding(&mut self, variable: Option<Var>, value: ExprId, body: ExprId) -> Metered<Origin> {
        let mut bindings = Vec::new();
        // A guard is a check of the reference interpreter alone.
        let does_nothing = variable.is_none()
            && matches!(&self.core[value].expr, Expr::Apply(Action::Guard(..), operand) if self.core[operand[0]].is_value);
        if !does_nothing {
            self.bind_group(&[self.local(variable, value)], false, &mut bindings)?;
        }
        let body = self.expression(body)?;
        Ok(self.close(bindings, body))
    }

    /// A lambda; or, with `itself`, a `rec` in which that definition means the function.
    pub(super) fn function(&mut self, lambda: ExprId, itself: Option<&Member>) -> Metered<Origin> {
        let Expr::Lambda { ref parameters, body, .. } = self.core[lambda].expr else {
            return self.expression(lambda);
        };
        let outer = std::mem::replace(&mut self.place, self.core[lambda].span);
        if let Some(member) = itself {
            self.introduce(member, Access::variable(self.binders, member.name.clone()));
            self.binders += 1;
        }
        let mut function = self.curried(parameters, body)?;
        if let Some(member) = itself {
            self.binders -= 1;
            function = self.recursive(function, member.name.clone());
        }
        self.place = outer;
        Ok(self.sugared(function, Sugar::Lambda(parameters.len())))
    }

    fn curried(&mut self, parameters: &[Var], body: ExprId) -> Metered<Origin> {
        if parameters.is_empty() {
            return self.thunk(|this| this.expression(body));
        }
        for &parameter in parameters {
            self.scope.insert(
                Key::Local(parameter),
                Access::variable(self.binders, self.core.name(parameter).cloned()),
            );
            self.binders += 1;
        }
        let body = self.expression(body)?;
        self.binders -= parameters.len() as u32;
        Ok(parameters.iter().rfold(body, |body, &parameter| {
            let function = self.node(Tag::Lam, &[body]);
            let is_last = parameters.last() == Some(&parameter);
            self.with_arity(function, if is_last { Arity::Whole } else { Arity::Partial });
            self.named(function, self.core.name(parameter).cloned())
        }))
    }

    /// A built-in function as a value. Its lambda is left out if it only passes its arguments on.
    fn builtin(&mut self, lambda: ExprId) -> Metered<Origin> {
        let core = self.core;
        let is = |(&operand, &parameter): (&ExprId, &Var)| matches!(core[operand].expr, Expr::Local(found) if found == parameter);
        if let Expr::Lambda { ref parameters, body, .. } = core[lambda].expr
            && let Expr::Apply(action, ref operands) = core[body].expr
            && let Some(split) = operands.len().checked_sub(parameters.len())
            && operands[split..].iter().zip(parameters).all(is)
        {
            match action {
                Action::Call if split == 1 => return self.expression(operands[0]),
                // A λ can be marked effectful and has a common reduct with its residual; a bare constant may not.
                _ if self.specialises => {}
                Action::Pairs if operands.len() == 2 && split == 0 => return Ok(self.constant(Con::Cons)),
                Action::Primitive { con, held, .. } if split == held => {
                    let held = self.operands(&operands[..held])?;
                    return Ok(self.node(Tag::Con(con), &held));
                }
                _ => {}
            }
        }
        self.expression(lambda)
    }
}
