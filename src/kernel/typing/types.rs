//! Contexts, well-formed types, and the translations of types.

use super::{System, broken};
use crate::kernel::engine::Walk;
use crate::kernel::{Checked, Metered, Store, Tag, Term};

impl Store {
    /// The context with one more entry, which lives in `context`.
    pub fn extend(&mut self, context: Term, entry: Term) -> Term {
        self.make(Tag::More, &[entry, context])
    }

    /// The context with one more type variable or relation variable.
    pub fn declare(&mut self, context: Term, kind: Tag) -> Term {
        let entry = self.make(kind, &[]);
        self.extend(context, entry)
    }

    /// A closed term is checked in the empty context, so that one check serves all its uses.
    pub(in crate::kernel) fn context_for(&mut self, context: Term, term: Term) -> Term {
        if self.bound(term) == 0 { self.make(Tag::Done, &[]) } else { context }
    }

    /// The entry of a variable, moved into the whole context.
    pub fn look_up(&mut self, mut context: Term, variable: Term) -> Checked<Term> {
        let Some(index) = self.as_var(variable) else {
            return broken(variable, "a variable must stand here");
        };
        for passed in 0.. {
            let (Tag::More, &[entry, rest]) = self.view(context) else { break };
            if passed == index {
                self.spend(u64::from(index) / 4)?;
                return Ok(self.lift(entry, index + 1)?);
            }
            context = rest;
        }
        broken(variable, "a variable must be in scope")
    }

    /// The type or scheme of a term variable.
    pub(super) fn variable_type(&mut self, context: Term, variable: Term) -> Checked<Term> {
        let entry = self.look_up(context, variable)?;
        match self.tag(entry) {
            Tag::TypeVariable | Tag::Relation | Tag::Hypothesis => {
                broken(variable, "a term may use only term variables")
            }
            _ => Ok(entry),
        }
    }

    /// A type outside the binder of a term variable or hypothesis, which no type or formula can mention.
    pub(super) fn leave_binder(&mut self, of: Term) -> Checked<Term> {
        self.lower(of)?.map_or_else(|| broken(of, "a variable may not escape its scope"), Ok)
    }

    /// Whether a type is an arrow with answer types.
    pub fn is_effectful(&self, of: Term) -> bool {
        matches!(self.view(of), (Tag::Arrow, &[_, result]) if self.tag(result) == Tag::Effect)
    }

    pub fn type_formed(&mut self, system: System, context: Term, of: Term) -> Checked<Term> {
        let context = self.context_for(context, of);
        let variable = if system == System::Relations { Tag::Relation } else { Tag::TypeVariable };
        self.walk(Walk::TypeFormed, of, [system as u32, context.key()], |store| match store.view(of) {
            (Tag::Var, _) => {
                let entry = store.look_up(context, of)?;
                if store.tag(entry) == variable {
                    Ok(of)
                } else {
                    broken(of, "a type may use only its own kind of variable")
                }
            }
            (Tag::Forall, &[body]) if matches!(system, System::F | System::Relations) => {
                let inner = store.declare(context, variable);
                store.type_formed(system, inner, body).map(|_| of)
            }
            (Tag::Forall, _) => broken(of, "a scheme may not stand for a type"),
            (Tag::Effect, _) => broken(of, "answer types stand only after an arrow"),
            (Tag::Arrow, &[from, to]) => {
                store.type_formed(system, context, from)?;
                store.result_formed(system, context, to).map(|_| of)
            }
            (Tag::Opaque, _) => Ok(of),
            (tag, _) => store.rebuild(of, tag, |store, part, _| store.type_formed(system, context, part)),
        })
    }

    /// Checks what follows an arrow, or a term's `type`: with answer types or without, as the system has it.
    pub fn result_formed(&mut self, system: System, context: Term, result: Term) -> Checked<Term> {
        match self.tag(result) {
            Tag::Effect if system.has_effects() => {
                self.rebuild(result, Tag::Effect, |store, part, _| store.type_formed(system, context, part))
            }
            Tag::Effect => broken(result, "this system has no answer types"),
            _ if system == System::Answer => broken(result, "this system needs answer types here"),
            _ => self.type_formed(system, context, result),
        }
    }

    /// Checks a closed type, or a closed scheme where the system has them.
    pub fn scheme_formed(&mut self, system: System, mut scheme: Term) -> Checked<()> {
        let mut context = self.make(Tag::Done, &[]);
        while let ((Tag::Forall, &[body]), true) = (self.view(scheme), system.has_schemes()) {
            self.spend(1)?;
            (context, scheme) = (self.declare(context, Tag::TypeVariable), body);
        }
        self.type_formed(system, context, scheme).map(drop)
    }

    /// Checks the context of a claim. Only in System F may an entry depend on the others.
    pub fn context_formed(&mut self, system: System, mut context: Term) -> Checked<()> {
        while let (Tag::More, &[entry, rest]) = self.view(context) {
            self.spend(1)?;
            match (system, self.tag(entry)) {
                (System::F, Tag::TypeVariable) => {}
                (System::F, _) => drop(self.type_formed(system, rest, entry)?),
                _ => self.scheme_formed(system, entry)?,
            }
            context = rest;
        }
        Ok(())
    }

    /// `of*`, for a type, scheme or context. `answer` is the closed type O that serves arrows without answer types.
    pub fn star(&mut self, of: Term, answer: Term) -> Metered<Term> {
        self.walk(Walk::StarType, of, [answer.key(), 0], |store| match store.view(of) {
            (Tag::Arrow, &[from, to]) => {
                let parts = [store.star(from, answer)?, store.star_result(to, answer)?];
                Ok(store.make(Tag::Arrow, &parts))
            }
            (tag, _) => store.rebuild(of, tag, |store, part, _| store.star(part, answer)),
        })
    }

    /// `(τ₁* → τ₂*) → τ₃*` for [τ₁, τ₂] τ₃, and `(τ* → O) → O` for τ.
    pub fn star_result(&mut self, result: Term, answer: Term) -> Metered<Term> {
        let [value, inner, outer] = match self.view(result) {
            (Tag::Effect, &[value, inner, outer]) => {
                [self.star(value, answer)?, self.star(inner, answer)?, self.star(outer, answer)?]
            }
            _ => [self.star(result, answer)?, answer, answer],
        };
        let cont = self.make(Tag::Arrow, &[value, inner]);
        Ok(self.make(Tag::Arrow, &[cont, outer]))
    }

    /// `of′ [o, o]`, where `of′` reads each arrow of `of` as effectful, with the fresh answer type o.
    pub fn by_value_result(&mut self, of: Term) -> Checked<Term> {
        let (value, answer) = (self.by_value_type(of)?, self.make(Tag::Answer, &[]));
        Ok(self.make(Tag::Effect, &[value, answer, answer]))
    }

    fn by_value_type(&mut self, of: Term) -> Checked<Term> {
        self.walk(Walk::EffectfulType, of, [0, 0], |store| match store.view(of) {
            (Tag::Answer, _) => broken(of, "the answer type must be fresh"),
            (Tag::Arrow, &[from, to]) => {
                let parts = [store.by_value_type(from)?, store.by_value_result(to)?];
                Ok(store.make(Tag::Arrow, &parts))
            }
            (tag, _) => store.rebuild(of, tag, |store, part, _| store.by_value_type(part)),
        })
    }
}
