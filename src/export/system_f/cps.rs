//! Names the variables of a CPS translation, by walking it beside its source.

use super::notation::{Form, Phrase};
use super::printer::{LEFT, Printer, last_child};
use crate::kernel::{Metered, Store, Tag, Term};

impl Printer<'_> {
    /// `Λo. image`, where `image` is the kernel's translation of `source`.
    pub fn translation(&mut self, store: &mut Store, source: Term, image: Term) -> Metered<Phrase> {
        let answer = self.enter(&["o"])?.sides[LEFT];
        let body = self.computation(store, source, image)?;
        self.leave_to(0);
        self.notation.form(Form::Gen, &[&[answer], &[body]])
    }

    /// `⟦source⟧`
    fn computation(&mut self, store: &mut Store, source: Term, image: Term) -> Metered<Phrase> {
        if let Some(&name) = self.definitions.get(&source) {
            let answer = self.variable(self.depth() as u32 - 1).sides[LEFT];
            return self.call(Form::Inst, name, &[answer]);
        }
        self.under(store, image, &["k"], |printer, store, body| match store.view(source) {
            (Tag::App, &[function, argument]) => {
                printer.then(store, function, body, "f", |printer, store, rest| {
                    printer.then(store, argument, rest, "v", |printer, store, call| {
                        printer.term(store, call, LEFT)
                    })
                })
            }
            (Tag::Inst, &[general, _]) => printer
                .then(store, general, body, "g", |printer, store, call| printer.term(store, call, LEFT)),
            (Tag::Fn | Tag::Gen, _) => {
                let (cont, value) = (printer.variable(0).sides[LEFT], last_child(store, body));
                let value = printer.value(store, source, value)?;
                printer.call(Form::Apply, cont, &[value])
            }
            _ => printer.term(store, body, LEFT),
        })
    }

    /// `λx. λk. ⟦t⟧ k` for `λx. t`, and `ΛX. ⟦t⟧` for `ΛX. t`.
    fn value(&mut self, store: &mut Store, source: Term, image: Term) -> Metered<Phrase> {
        let (inner, is_type) = (last_child(store, source), store.tag(source) == Tag::Gen);
        let name = self.hint(source).unwrap_or(if is_type { "X" } else { "x" });
        self.under(store, image, &[name], |printer, store, body| match is_type {
            true => printer.computation(store, inner, body),
            false => printer.under(store, body, &["k"], |printer, store, call| {
                let computation = printer.computation(store, inner, store.children(call)[0])?;
                printer.call(Form::Apply, computation, &[printer.variable(0).sides[LEFT]])
            }),
        })
    }

    /// `⟦source⟧ (λname. rest)`
    fn then(
        &mut self,
        store: &mut Store,
        source: Term,
        image: Term,
        name: &str,
        rest: impl FnOnce(&mut Self, &mut Store, Term) -> Metered<Phrase>,
    ) -> Metered<Phrase> {
        let computation = self.computation(store, source, store.children(image)[0])?;
        let cont = self.under(store, last_child(store, image), &[name], rest)?;
        self.call(Form::Apply, computation, &[cont])
    }

    /// One λ or Λ of the image.
    fn under(
        &mut self,
        store: &mut Store,
        binder: Term,
        choices: &[&str],
        body: impl FnOnce(&mut Self, &mut Store, Term) -> Metered<Phrase>,
    ) -> Metered<Phrase> {
        let (depth, inner) = (self.depth(), last_child(store, binder));
        let variable = self.named_binder(store, binder, choices, LEFT)?;
        let body = store.nested(|store| body(self, store, inner))?;
        self.leave_to(depth);
        let form = if store.tag(binder) == Tag::Gen { Form::Gen } else { Form::Lambda };
        self.notation.form(form, &[&[variable], &[body]])
    }
}
