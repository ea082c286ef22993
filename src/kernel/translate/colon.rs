//! The colon translation from `ds`. Written in the `cps` notation, it is cps(M, K).

use crate::kernel::engine::Walk;
use crate::kernel::{Metered, Notation, Store, Tag, Term};

impl Store {
    /// `term :: cont`
    pub fn colon(&mut self, notation: Notation, term: Term, cont: Term) -> Metered<Term> {
        // V :: K = K[V‡]
        if self.is_value(term) {
            let value = self.colon_value(notation, term)?;
            return Ok(notation.make(self, Tag::Ret, &[cont, value]));
        }
        self.walk(Walk::Colon, term, [notation as u32, cont.key()], |store| match store.view(term) {
            // ⟨M⟩ :: K = K[⟨M :: []•⟩]
            (Tag::Reset, &[body]) => {
                let identity = notation.make(store, Tag::HoleId, &[]);
                let body = store.colon(notation, body, identity)?;
                Ok(notation.make(store, Tag::Delimit, &[cont, body]))
            }
            // (V W) :: K = K[V‡ W‡]
            (Tag::App, &[function, argument]) if store.is_value(function) && store.is_value(argument) => {
                let parts =
                    [cont, store.colon_value(notation, function)?, store.colon_value(notation, argument)?];
                Ok(notation.make(store, Tag::Call, &parts))
            }
            (tag, children) => {
                let first = usize::from(tag == Tag::App && store.is_value(children[0]));
                let cont = store.colon_frame(notation, term, first, cont)?;
                store.colon(notation, store.children(term)[first], cont)
            }
        })
    }

    /// The continuation under which `term :: cont` translates the child that runs first.
    pub fn colon_frame(&mut self, notation: Notation, term: Term, child: usize, cont: Term) -> Metered<Term> {
        let rest = match self.view(term) {
            // (let x = M in N) :: K = M :: (let x = [] in (N :: K))
            (Tag::Let, &[_, body]) => body,
            // (P N) :: K = P :: (let x = [] in ((x N) :: K))
            // (V Q) :: K = Q :: (let y = [] in ((V y) :: K))
            _ => self.application_around(term, child)?,
        };
        let cont = self.lift(cont, 1)?;
        let body = self.colon(notation, rest, cont)?;
        Ok(notation.make(self, Tag::Bind, &[body]))
    }

    /// `value‡`
    pub fn colon_value(&mut self, notation: Notation, value: Term) -> Metered<Term> {
        let tag = self.tag(value);
        if self.children(value).is_empty() && tag != Tag::Shift {
            return Ok(value);
        }
        self.walk(Walk::ColonValue, value, [notation as u32, 0], |store| {
            store.rebuild(value, notation.spell(tag), |store, child, _| match tag {
                // (λx. M)‡ = λx. (M :: []ₖ)
                Tag::Lam | Tag::Rec => {
                    let hole = notation.make(store, Tag::HoleK, &[]);
                    store.colon(notation, child, hole)
                }
                _ => store.colon_value(notation, child),
            })
        })
    }
}
