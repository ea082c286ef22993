//! The five typing rules of System F.

use super::{System, agree, broken};
use crate::kernel::engine::Walk;
use crate::kernel::{Checked, Store, Tag, Term};

impl Store {
    pub fn f_type(&mut self, context: Term, term: Term) -> Checked<Term> {
        let (system, context) = (System::F, self.context_for(context, term));
        self.walk(Walk::Judge, term, [system as u32, context.key()], |store| match store.view(term) {
            // x:U ⊢ t : V gives λx:U. t : U → V
            (Tag::Fn, &[parameter, body]) => {
                store.type_formed(system, context, parameter)?;
                let inner = store.extend(context, parameter);
                let result = store.f_type(inner, body)?;
                let parts = [parameter, store.leave_binder(result)?];
                Ok(store.make(Tag::Arrow, &parts))
            }
            // t : U → V and u : U give t u : V
            (Tag::App, &[function, argument]) => {
                let arrow = store.f_type(context, function)?;
                let (Tag::Arrow, &[parameter, result]) = store.view(arrow) else {
                    return broken(function, "only a function may be called");
                };
                store.f_has(context, argument, parameter).map(|()| result)
            }
            // X ⊢ t : T gives ΛX. t : ∀X. T
            (Tag::Gen, &[body]) => {
                let inner = store.declare(context, Tag::TypeVariable);
                let body = store.f_type(inner, body)?;
                Ok(store.make(Tag::Forall, &[body]))
            }
            // t : ∀X. T gives t [U] : T[U/X]
            (Tag::Inst, &[function, argument]) => {
                let scheme = store.f_type(context, function)?;
                store.instantiate(system, context, term, scheme, argument)
            }
            _ => store.variable_type(context, term),
        })
    }

    pub fn f_has(&mut self, context: Term, term: Term, wanted: Term) -> Checked<()> {
        agree(term, self.f_type(context, term)?, wanted)
    }
}
