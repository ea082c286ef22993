//! Types annotated terms, in every system but System F.
//!
//! A judgement is `(effect τ₁ τ₂ τ₃)`, or a plain τ for a term that has [τ, α] α for every α.

use super::{System, agree, broken};
use crate::kernel::engine::Walk;
use crate::kernel::{Checked, Con, Fault, Form, Metered, Store, Tag, Term};

impl Store {
    /// The term without its annotations.
    pub fn erase(&mut self, term: Term) -> Metered<Term> {
        self.walk(Walk::Erase, term, [0, 0], |store| match store.view(term) {
            (Tag::The, &[_, inner]) | (Tag::Inst, &[inner, _]) => store.erase(inner),
            // In a well-typed term only types use this binder, so nothing is put in its place.
            (Tag::Gen, &[inner]) => {
                let (inner, nothing) = (store.erase(inner)?, store.con(Con::Unit, &[]));
                store.subst(inner, nothing)
            }
            (tag, _) => {
                let tag = if tag == Tag::AppEffect { Tag::App } else { tag };
                store.rebuild(term, tag, |store, child, _| store.erase(child))
            }
        })
    }

    pub fn is_annotated(&self, term: Term, tag: Tag) -> bool {
        matches!(self.view(term), (Tag::The, &[_, inner]) if self.tag(inner) == tag)
    }

    pub(in crate::kernel) fn erases_to(&mut self, annotated: Term, wanted: Term) -> Checked<()> {
        let erased = self.erase(annotated)?;
        if erased == wanted { Ok(()) } else { Err(Fault::Erasure { erased, wanted }.into()) }
    }

    /// Checks that `annotated` shows `term`, which must be well formed, to have the judgement `wanted`.
    pub fn shows(
        &mut self,
        system: System,
        context: Term,
        annotated: Term,
        term: Term,
        wanted: Term,
    ) -> Checked<()> {
        self.erases_to(annotated, term)?;
        self.has(system, context, annotated, wanted)
    }

    fn has(&mut self, system: System, context: Term, term: Term, wanted: Term) -> Checked<()> {
        let found = self.judge(system, context, term)?;
        match self.view(wanted) {
            (Tag::Effect, &[value, inner, outer]) if value == found && inner == outer => Ok(()),
            _ => agree(term, found, wanted),
        }
    }

    /// The type of the value that a judgement's term gives.
    pub fn value_type(&self, judgement: Term) -> Term {
        if self.tag(judgement) == Tag::Effect { self.children(judgement)[0] } else { judgement }
    }

    /// The most general judgement of a term whose erasure is well formed.
    pub fn judge(&mut self, system: System, context: Term, term: Term) -> Checked<Term> {
        let context = self.context_for(context, term);
        self.walk(Walk::Judge, term, [system as u32, context.key()], |store| {
            let (cont, first) = match (store.form(term), store.view(term)) {
                (Form::Ret { cont, value }, _) => (cont, store.judge_value(system, context, value)?),
                (Form::Call { cont, function, argument }, _) => {
                    (cont, store.call(system, context, term, function, argument)?)
                }
                (Form::Delimit { cont, body }, _) => (cont, store.delimit(system, context, body)?),
                (_, (Tag::App | Tag::AppEffect, &[function, argument])) => {
                    return store.call(system, context, term, function, argument);
                }
                (_, (Tag::Reset, &[body])) => return store.delimit(system, context, body),
                (_, (Tag::Let, &[bound, body])) => {
                    let first = store.generalised(system, context, bound)?;
                    return store.bind(system, context, first, body);
                }
                _ => return store.judge_value(system, context, term),
            };
            match store.view(cont) {
                (Tag::Bind | Tag::Cont, &[body]) => store.bind(system, context, first, body),
                // A hole takes the type that the judgement around it carries.
                (Tag::HoleK | Tag::HoleId | Tag::K | Tag::Id, _) => Ok(first),
                _ => broken(cont, "a continuation has no annotation"),
            }
        })
    }

    /// The judgement of what a `let` binds, which is a scheme for a generalised value.
    pub fn generalised(&mut self, system: System, context: Term, term: Term) -> Checked<Term> {
        match self.view(term) {
            (Tag::Gen, &[value]) if system.has_schemes() && self.is_value(value) => {
                let inner = self.declare(context, Tag::TypeVariable);
                let scheme = self.nested(|store| store.generalised(system, inner, value))?;
                Ok(self.make(Tag::Forall, &[scheme]))
            }
            (Tag::Gen, _) => broken(term, "only a value may be generalised, and only with let-polymorphism"),
            _ => self.judge(system, context, term),
        }
    }

    /// M : [τ₁,τ₄] τ₅ and x:τ₁ ⊢ N : [τ₂,τ₃] τ₄ give let x = M in N : [τ₂,τ₃] τ₅
    fn bind(&mut self, system: System, context: Term, first: Term, body: Term) -> Checked<Term> {
        let inner = self.extend(context, self.value_type(first));
        let second = self.judge(system, inner, body)?;
        let second = self.leave_binder(second)?;
        self.sequence(body, first, second)
    }

    /// The judgement of running what has `first`, and then `term`, which has `second`.
    fn sequence(&mut self, term: Term, first: Term, second: Term) -> Checked<Term> {
        let (Tag::Effect, &[_, middle, outer]) = self.view(first) else { return Ok(second) };
        let (Tag::Effect, &[value, inner, _]) = self.view(second) else {
            return Ok(self.make(Tag::Effect, &[second, middle, outer]));
        };
        let wanted = self.make(Tag::Effect, &[value, inner, middle]);
        agree(term, second, wanted)?;
        Ok(self.make(Tag::Effect, &[value, inner, outer]))
    }

    /// M : [τ₁ → τ₂ @[τ₃,τ₄], τ₅] τ₆ and N : [τ₁,τ₄] τ₅ give M N : [τ₂,τ₃] τ₆
    fn call(
        &mut self,
        system: System,
        context: Term,
        call: Term,
        function: Term,
        argument: Term,
    ) -> Checked<Term> {
        let operator = if system == System::Marked
            && self.is_annotated(function, Tag::Shift)
            && self.is_annotated(argument, Tag::Lam)
        {
            let of = self.type_formed(system, context, self.children(function)[0])?;
            self.shift_instance(function, of)?
        } else {
            self.judge(system, context, function)?
        };
        let operand = self.judge(system, context, argument)?;
        let arrow = self.value_type(operator);
        let (Tag::Arrow, &[parameter, result]) = self.view(arrow) else {
            return broken(function, "only a function may be called");
        };
        if (self.tag(call) == Tag::AppEffect) != (self.is_effectful(arrow) && system != System::Answer) {
            return broken(call, "a call must have the mark of its operator's arrow");
        }
        agree(argument, self.value_type(operand), parameter)?;
        let parts = self.sequence(argument, operator, operand)?;
        self.sequence(call, parts, result)
    }

    /// M : [τ₁,τ₁] τ₂ gives ⟨M⟩ : [τ₂,τ₃] τ₃
    fn delimit(&mut self, system: System, context: Term, body: Term) -> Checked<Term> {
        if !system.has_control() {
            return broken(body, "this system has no reset");
        }
        let found = self.judge(system, context, body)?;
        let (Tag::Effect, &[value, _, outer]) = self.view(found) else { return Ok(found) };
        let wanted = self.make(Tag::Effect, &[value, value, outer]);
        agree(body, found, wanted).map(|()| outer)
    }

    fn judge_value(&mut self, system: System, context: Term, value: Term) -> Checked<Term> {
        match self.view(value) {
            (Tag::Var | Tag::Inst, _) => {
                let of = self.instance(system, context, value)?;
                if self.tag(of) == Tag::Forall {
                    broken(value, "a use must instantiate the whole scheme")
                } else {
                    Ok(of)
                }
            }
            (Tag::Int | Tag::Literal, _) => Ok(self.literal_type(value)),
            (Tag::The, &[of, inner]) => {
                self.type_formed(system, context, of)?;
                match self.tag(inner) {
                    Tag::Lam | Tag::Rec | Tag::LamK | Tag::RecK => {
                        self.function(system, context, inner, of).map(|()| of)
                    }
                    Tag::Con(con) => self.constant_instance(system, context, con, inner, of),
                    Tag::Shift | Tag::ShiftK if system == System::Answer => self.shift_instance(value, of),
                    _ => broken(
                        value,
                        "only a function, a constant or a `shift` that the system allows here is annotated",
                    ),
                }
            }
            _ => broken(value, "an annotated value, a variable or a literal must stand here"),
        }
    }

    fn instance(&mut self, system: System, context: Term, term: Term) -> Checked<Term> {
        let (Tag::Inst, &[inner, argument]) = self.view(term) else {
            return self.variable_type(context, term);
        };
        let scheme = self.nested(|store| store.instance(system, context, inner))?;
        self.instantiate(system, context, term, scheme, argument)
    }

    /// T[U/X], for the `inst` of what has ∀X. T at U.
    pub(super) fn instantiate(
        &mut self,
        system: System,
        context: Term,
        term: Term,
        scheme: Term,
        argument: Term,
    ) -> Checked<Term> {
        let (Tag::Forall, &[body]) = self.view(scheme) else {
            return broken(term, "only what is polymorphic may be instantiated");
        };
        self.type_formed(system, context, argument)?;
        Ok(self.subst(body, argument)?)
    }

    /// x:τ₁ ⊢ M : [τ₂,τ₃] τ₄ gives λx. M : τ₁ → τ₂ @[τ₃,τ₄]
    fn function(&mut self, system: System, mut context: Term, function: Term, of: Term) -> Checked<()> {
        let (Tag::Arrow, &[mut parameter, result]) = self.view(of) else {
            return broken(function, "a function must have an arrow type");
        };
        if system == System::ByValue && !self.is_effectful(of) {
            return broken(function, "by value, every function is effectful");
        }
        let binders = self.tag(function).binds(0);
        if binders == 2 {
            (context, parameter) = (self.extend(context, of), self.lift(parameter, 1)?);
        }
        let (inner, result) = (self.extend(context, parameter), self.lift(result, binders)?);
        self.has(system, inner, self.children(function)[0], result)
    }
}
