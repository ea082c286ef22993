//! The definitions of a file, one after another: as they are, translated, or by their types.

use super::notation::{Form, Phrase, Spelling};
use super::printer::{LEFT, Printer};
use crate::kernel::{Metered, Store, Term};
use crate::source::system_f::{Definition, Module};
use hashbrown::HashMap;

/// The definitions. As source, they mean what the file's do.
pub fn terms(store: &mut Store, module: &Module, spelling: Spelling) -> Metered<String> {
    let mut printer = Printer::of_module(module, spelling, store.limits());
    printer.define_types(store, module)?;
    printer.list(module, Form::Define, |printer, _, definition| printer.term(store, definition.term, LEFT))
}

pub fn types(store: &mut Store, module: &Module, spelling: Spelling) -> Metered<String> {
    let mut printer = Printer::of_module(module, spelling, store.limits());
    printer.define_types(store, module)?;
    printer.list(module, Form::HasType, |printer, _, definition| printer.of_type(store, definition.of, LEFT))
}

/// The `images` of the definitions under the CPS translation, each abstracted over its answer type.
pub fn translations(
    store: &mut Store,
    module: &Module,
    images: &[Term],
    spelling: Spelling,
) -> Metered<String> {
    let printer = Printer::of_module(module, spelling, store.limits());
    printer.list(module, Form::Define, |printer, index, definition| {
        printer.translation(store, definition.term, images[index])
    })
}

impl<'a> Printer<'a> {
    fn define_types(&mut self, store: &mut Store, module: &Module) -> Metered<()> {
        let mut meanings = HashMap::new();
        for (name, of) in &module.types {
            let (phrase, body) = (self.notation.name(name)?, self.of_type(store, *of, LEFT)?);
            self.line(Form::DefineType, phrase, body, "")?;
            define(&mut self.shapes.named, &mut meanings, name, phrase, *of);
            self.forget_types();
        }
        Ok(())
    }

    fn list(
        mut self,
        module: &'a Module,
        form: Form,
        mut body: impl FnMut(&mut Self, usize, &Definition) -> Metered<Phrase>,
    ) -> Metered<String> {
        let mut meanings = HashMap::new();
        for (index, definition) in module.definitions.iter().enumerate() {
            self.hints = vec![&definition.binders, &module.binders];
            self.forget_types();
            let (name, body) = (self.notation.name(&definition.name)?, body(&mut self, index, definition)?);
            if form == Form::Define || index == 0 {
                self.notation.paragraph();
            }
            self.line(form, name, body, "")?;
            define(&mut self.definitions, &mut meanings, &definition.name, name, definition.term);
        }
        Ok(self.notation.into_text())
    }
}

/// Lets `name` stand for `term`, unless another does. What it stood for before is written out from now on.
fn define<'a>(
    named: &mut HashMap<Term, Phrase>,
    meanings: &mut HashMap<&'a str, Term>,
    name: &'a str,
    phrase: Phrase,
    term: Term,
) {
    if let Some(former) = meanings.remove(name) {
        named.remove(&former);
    }
    if named.try_insert(term, phrase).is_ok() {
        meanings.insert(name, term);
    }
}
