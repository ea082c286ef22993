//! The embedding into `ds`. Given a term in the `cps` notation, it is direct(N).

use crate::kernel::engine::Topic;
use crate::kernel::{Form, Metered, Notation, Store, Tag, Term};

impl Store {
    /// `term⊕`, for a term or a value.
    pub fn embed(&mut self, term: Term) -> Metered<Term> {
        self.answer(Topic::Embed, term, |store| {
            let (cont, inner) = match store.form(term) {
                // K[V]⊕ = K⊖[V⊕]
                Form::Ret { cont, value } => (cont, store.embed(value)?),
                // K[V W]⊕ = K⊖[V⊕ W⊕]
                Form::Call { cont, function, argument } => {
                    let parts = [store.embed(function)?, store.embed(argument)?];
                    (cont, store.make(Tag::App, &parts))
                }
                // K[⟨M⟩]⊕ = K⊖[⟨M⊕⟩]
                Form::Delimit { cont, body } => {
                    let body = store.embed(body)?;
                    (cont, store.make(Tag::Reset, &[body]))
                }
                Form::Bind { .. } | Form::Other => {
                    let tag = Notation::Anf.spell(store.tag(term));
                    return store.rebuild(term, tag, |store, child, _| store.embed(child));
                }
            };
            store.embed_cont(cont, inner)
        })
    }

    /// `cont⊖[term]`, for a term of `ds`.
    pub fn embed_cont(&mut self, cont: Term, term: Term) -> Metered<Term> {
        let Form::Bind { body } = self.form(cont) else { return Ok(term) };
        let body = self.embed(body)?;
        Ok(self.let_in(term, body))
    }
}
