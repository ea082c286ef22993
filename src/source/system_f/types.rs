//! Reads types, and the binders of type variables.

use super::{Namespace, Reader, Reading, Typed};
use crate::kernel::{Store, Tag};
use crate::source::Name;
use crate::source::read::Datum;
use hashbrown::HashSet;

impl Reader<'_> {
    pub(super) fn of_type(&mut self, store: &mut Store, datum: Datum) -> Reading<Typed> {
        if let Some(name) = self.forest.symbol(datum) {
            return self.variable(store, Namespace::Type, name, datum);
        }
        let items = self.forest.list(datum).unwrap_or_default();
        store.nested(|store| match (self.keyword(Namespace::Type, &items), &items[..]) {
            (Some("->" | "→"), &[_, ref parameters @ .., result]) if !parameters.is_empty() => {
                let parameters = parameters.iter().map(|&parameter| self.of_type(store, parameter));
                let parameters = parameters.collect::<Reading<Vec<_>>>()?;
                let result = self.of_type(store, result)?;
                Ok(parameters.iter().rfold(result, |to, from| Typed {
                    term: store.make(Tag::Arrow, &[from.term, to.term]),
                    of: store.make(Tag::Arrow, &[from.of, to.of]),
                }))
            }
            (Some("->" | "→"), _) => self.misshapen(datum, "(-> type type…)"),
            (Some("forall" | "∀"), &[_, names, body]) => {
                self.generalise(store, Tag::Forall, names, |reader, store| reader.of_type(store, body))
            }
            (Some("forall" | "∀"), _) => self.misshapen(datum, "(forall (X…) type)"),
            _ => self.error(datum, "expected a type: a name, `(-> type type…)` or `(forall (X…) type)`"),
        })
    }

    /// Reads a `forall` or a `Lambda`, as `binder` says.
    pub(super) fn generalise(
        &mut self,
        store: &mut Store,
        binder: Tag,
        list: Datum,
        body: impl FnOnce(&mut Self, &mut Store) -> Reading<Typed>,
    ) -> Reading<Typed> {
        let Some(names) = self.forest.list(list).filter(|names| !names.is_empty()) else {
            return self.error(list, "expected one or more type variables in brackets, such as `(X Y)`");
        };
        let (names, depth) = (self.distinct(&names)?, self.scope.depth());
        names.iter().for_each(|name| self.scope.enter(name.clone(), None));
        let body = body(self, store)?;
        self.scope.leave_to(depth);
        Ok(names.iter().rfold(body, |body, name| {
            let (term, of) = (store.make(binder, &[body.term]), store.make(Tag::Forall, &[body.of]));
            self.binders.extend([(term, name.clone()), (of, name.clone())]);
            Typed { term, of }
        }))
    }

    /// The names that one form binds.
    pub(super) fn distinct(&self, names: &[Datum]) -> Reading<Vec<Name>> {
        let mut seen = HashSet::new();
        let name = |&datum: &Datum| match self.forest.symbol(datum) {
            Some(name) if seen.insert(name) => Ok(name.clone()),
            Some(_) => self.error(datum, "this name is bound twice in one list"),
            None => self.error(datum, "expected a name"),
        };
        names.iter().map(name).collect()
    }
}
