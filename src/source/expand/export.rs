//! `provide`.

use super::{Expander, Meaning};
use crate::source::diagnostic::{Diagnostic, abbreviate};
use crate::source::meter::deep;
use crate::source::read::{Datum, Name};

type Exports = Vec<(Name, Meaning)>;

impl Expander {
    /// Settles what the module at hand provides, once it has all its definitions.
    pub(super) fn export(&mut self) {
        for specification in self.modules[self.module].provides.clone() {
            match self.provided(specification) {
                Ok(exports) => self.modules[self.module].exports.extend(exports),
                Err(problem) => drop(self.report(problem)),
            }
        }
    }

    fn all_provided(&mut self, specifications: &[Datum]) -> Result<Exports, Diagnostic> {
        let each = specifications.iter().map(|&each| deep(|| self.provided(each)));
        Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
    }

    fn provided(&mut self, specification: Datum) -> Result<Exports, Diagnostic> {
        self.within_limits(specification)?;
        let Some(head) = self.forest.head(specification) else {
            return Ok(vec![self.export_as(specification, specification)?]);
        };
        let items = self.forest.spine(specification).0;
        match (&*self.identifier(head)?.name, &items[1..]) {
            ("all-defined-out", []) => {
                let written = self.modules[self.module].table.iter().filter(|(name, _)| name.context == 0);
                Ok(written.map(|(name, top)| (name.name.clone(), top.meaning)).collect())
            }
            ("all-from-out", libraries) => {
                let each =
                    libraries.iter().map(|&library| Ok(self.imported(library)?.names.into_iter().collect()));
                Ok(each.collect::<Result<Vec<Exports>, _>>()?.concat())
            }
            ("struct-out", &[name]) => self.struct_exports(name),
            ("combine-out" | "protect-out", inner) => self.all_provided(inner),
            ("except-out", &[inner, ref hidden @ ..]) => {
                let (mut all, hidden) = (self.all_provided(&[inner])?, self.all_provided(hidden)?);
                all.retain(|export| !hidden.contains(export));
                Ok(all)
            }
            ("prefix-out", &[prefix, inner]) => {
                let (prefix, all) = (self.identifier(prefix)?.name, self.all_provided(&[inner])?);
                Ok(all
                    .into_iter()
                    .map(|(name, meaning)| (format!("{prefix}{name}").into(), meaning))
                    .collect())
            }
            (form @ ("rename-out" | "contract-out"), clauses) => {
                if form == "contract-out" {
                    self.warn(head, "these contracts are passed over, and are not checked");
                }
                let each = clauses.iter().map(|&clause| self.export_clause(form == "rename-out", clause));
                Ok(each.collect::<Result<Vec<_>, _>>()?.concat())
            }
            ("for-syntax" | "for-label" | "for-template" | "for-meta", _) => Ok(Vec::new()),
            _ => Err(self.error(specification, "this form of `provide` is not supported")),
        }
    }

    fn export_clause(&mut self, renames: bool, clause: Datum) -> Result<Exports, Diagnostic> {
        match self.forest.spine(clause).0[..] {
            [own, public] if renames => Ok(vec![self.export_as(own, public)?]),
            [name, _] => Ok(vec![self.export_as(name, name)?]),
            [word, own, public, _] if self.forest.is_symbol(word, "rename") => {
                Ok(vec![self.export_as(own, public)?])
            }
            [word, name, ..] if self.forest.is_symbol(word, "struct") => {
                self.struct_exports(self.forest.head(name).unwrap_or(name))
            }
            _ => Err(self.error(clause, "this clause of `provide` is not supported")),
        }
    }

    /// The last part of a struct type's description lists the names that it defines.
    fn struct_exports(&mut self, name: Datum) -> Result<Exports, Diagnostic> {
        let description = self.struct_description(name)?;
        let parts =
            self.forest.spine(description.ok_or_else(|| self.error(name, "this is not a struct type"))?).0;
        let names = parts.last().map(|&names| self.forest.spine(names).0).unwrap_or_default();
        names.into_iter().map(|name| self.export_as(name, name)).collect()
    }

    fn export_as(&self, own: Datum, public: Datum) -> Result<(Name, Meaning), Diagnostic> {
        let identifier = self.identifier(own)?;
        match self.meaning(identifier.clone(), self.here()) {
            Meaning::Unbound if !self.options.open && !self.modules[self.module].has_unknown_import => {
                Err(self
                    .error(own, format!("`{}` is provided, but not defined", abbreviate(&identifier.name))))
            }
            meaning => Ok((self.identifier(public)?.name, meaning)),
        }
    }
}
