//! The isomorphism between `anf` and `cps`.

use crate::kernel::engine::Topic;
use crate::kernel::{Form, Metered, Notation, Store, Tag, Term};

impl Store {
    /// `term°` for the target `cps`, and `term♯` for `anf`: a term, a value or a continuation.
    pub fn swap(&mut self, target: Notation, term: Term) -> Metered<Term> {
        self.answer(Topic::Swap(target), term, |store| match store.form(term) {
            Form::Call { cont, function, argument } => {
                let parts =
                    [store.swap(target, cont)?, store.swap(target, function)?, store.swap(target, argument)?];
                Ok(target.make(store, Tag::Call, &parts))
            }
            _ => store
                .rebuild(term, target.spell(store.tag(term)), |store, child, _| store.swap(target, child)),
        })
    }
}
