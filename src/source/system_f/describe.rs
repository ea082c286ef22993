//! Words a type for a message, in the names that are in scope.

use super::Reader;
use crate::kernel::{Metered, Store, Tag, Term};
use crate::source::diagnostic::abbreviate;

/// More than a message quotes. It also bounds the depth of the recursion.
const ENOUGH_BYTES: usize = 1000;

impl Reader<'_> {
    pub(super) fn describe(&self, store: &mut Store, of: Term) -> Metered<String> {
        store.spend(self.scope.depth() as u64)?;
        let mut text = String::new();
        self.write_type(store, of, &mut self.scope.type_variables(), &mut text);
        Ok(abbreviate(&text))
    }

    fn write_type(&self, store: &Store, mut of: Term, names: &mut Vec<String>, text: &mut String) {
        if text.len() > ENOUGH_BYTES {
            return;
        }
        if let Some(name) = self.type_names.get(&of) {
            return text.push_str(name);
        }
        if let Some(index) = store.as_var(of) {
            return text.push_str(&names[names.len() - 1 - index as usize]);
        }
        let (tag, outer) = (store.tag(of), names.len());
        text.push_str(if tag == Tag::Arrow { "(-> " } else { "(forall (" });
        while store.tag(of) == tag && !self.type_names.contains_key(&of) && text.len() <= ENOUGH_BYTES {
            if let &[from, to] = store.children(of) {
                self.write_type(store, from, names, text);
                of = to;
            } else {
                let mut name = self.binders.get(&of).map_or("X", |name| name).to_owned();
                while names.contains(&name) {
                    name.push('′');
                }
                text.push_str(&name);
                names.push(name);
                of = store.children(of)[0];
            }
            text.push(' ');
        }
        if tag == Tag::Forall {
            text.pop();
            text.push_str(") ");
        }
        self.write_type(store, of, names, text);
        text.push(')');
        names.truncate(outer);
    }
}
