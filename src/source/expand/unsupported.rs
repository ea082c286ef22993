//! Reports a form that the language lacks, and keeps whatever it could affect from being run.

use super::refused::Refusal;
use super::{Expander, Meaning};
use crate::source::ast::ExprId;
use crate::source::read::{Datum, Name, Shape};

/// What an unsupported definition binds.
pub struct Defined {
    pub names: Vec<Name>,
    /// It is a macro that may assign to its operands.
    pub mutates: bool,
}

impl Expander<'_> {
    pub(super) fn refused_form(&mut self, head: Datum, refusal: Refusal, operands: &[Datum]) -> ExprId {
        let name = self.forest.symbol(head).map_or("", |name| name);
        if name == "apply"
            && let [function, items @ .., last] = operands
            && let Some(Meaning::Builtin(builtin)) = self.meaning_of(*function)
        {
            let (items, last) = (self.expressions(items), self.expression(*last));
            let list = self.ast.list(&items, Some(last));
            let spread = self.ast.spread(builtin, list);
            return spread.unwrap_or_else(|| self.report(self.refuse(head, name, refusal)));
        }
        let hole = self.report(self.refuse(head, name, refusal));
        self.note_assignment(name, operands);
        match operands {
            [_, value] if name == "set!" => drop(self.expression(*value)),
            _ if refusal.is_syntax => self.search(operands, !refusal.defines_macro()),
            _ => drop(self.expressions(operands)),
        }
        hole
    }

    pub(super) fn macro_use(&mut self, mutates: bool, operands: &[Datum]) -> ExprId {
        if mutates {
            operands.iter().for_each(|&operand| self.note_mutable(operand));
        }
        self.search(operands, true);
        self.refused()
    }

    fn note_assignment(&mut self, name: &str, operands: &[Datum]) {
        if let (true, &[target, ..]) = (name.contains('!'), operands) {
            self.note_mutable(target);
        }
    }

    /// Notes each top-level name in `target`, such as `l` in `(set-car! (cdr l) 1)`.
    fn note_mutable(&mut self, target: Datum) {
        for name in std::iter::once(target).chain(self.forest.spine(target).0.into_iter().skip(1)) {
            if let Some(Meaning::Global(slot)) = self.meaning_of(name)
                && self.mutable.insert(slot)
            {
                self.newly_mutable.push(slot);
            }
        }
    }

    /// Every datum in `roots`, in the order of the text, leaving out what is quoted.
    fn descendants(&self, roots: &[Datum]) -> Vec<Datum> {
        let (mut found, mut waiting) = (Vec::new(), roots.iter().rev().copied().collect::<Vec<_>>());
        while let Some(datum) = waiting.pop() {
            found.push(datum);
            let quotes = |head| self.is_keyword(head, "quote") || self.is_keyword(head, "quasiquote");
            if let Shape::List(items, tail) = self.forest.shape(datum)
                && !self.forest.head(datum).is_some_and(quotes)
            {
                waiting.extend(tail.iter().chain(items.iter().rev()));
            }
        }
        found
    }

    /// Looks for refused forms inside one whose binding structure is unknown.
    fn search(&mut self, operands: &[Datum], report: bool) {
        for datum in self.descendants(operands) {
            let found = match self.forest.shape(datum) {
                Shape::Unsupported(kind) if *kind != "keywords" => self.unsupported_data(datum, kind),
                Shape::List(items, _) if !items.is_empty() => match self.meaning_of(items[0]) {
                    Some(Meaning::Refused(refusal)) => {
                        let name = self.forest.symbol(items[0]).map_or("", |name| name);
                        self.note_assignment(name, &items[1..]);
                        self.refuse(items[0], name, refusal)
                    }
                    Some(Meaning::Macro { mutates: true }) => {
                        items[1..].iter().for_each(|&operand| self.note_mutable(operand));
                        continue;
                    }
                    _ => continue,
                },
                _ => continue,
            };
            if report {
                self.diagnostics.push(found);
            }
        }
    }

    /// The names that `form` defines, if it is a definition that the language lacks. Knowing them keeps
    /// their uses from being reported as unbound, or taken for the predefined names.
    pub(super) fn unsupported_definition(&self, form: Datum) -> Option<Defined> {
        let head = self.forest.head(form)?;
        let (keyword, Meaning::Refused(refusal)) = (self.forest.symbol(head)?, self.meaning_of(head)?) else {
            return None;
        };
        let items = self.forest.list(form)?;
        let &target = items.get(1)?;
        let symbols = |data: &[Datum]| -> Vec<Name> {
            self.descendants(data)
                .into_iter()
                .filter_map(|datum| self.forest.symbol(datum).cloned())
                .collect()
        };
        let names = match &**keyword {
            "struct" | "define-struct" | "define-record" | "define-record-type" => {
                let mut names = symbols(&items[1..]);
                let record = names.first()?.clone();
                let fields = names[1..]
                    .iter()
                    .flat_map(|field| [format!("{record}-{field}"), format!("set-{record}-{field}!")]);
                let derived: Vec<_> =
                    fields.chain([format!("{record}?"), format!("make-{record}")]).collect();
                names.truncate(1);
                if &**keyword == "define-record-type" {
                    names.extend(self.record_procedures(&items[2..]));
                }
                names.extend(derived.into_iter().map(Name::from));
                names
            }
            "define-values" | "define-syntaxes" | "match-define" => {
                let mut names = symbols(&[target]);
                names.retain(|name| {
                    &**keyword != "match-define" || matches!(self.meaning(name), Meaning::Unbound)
                });
                names
            }
            _ if keyword.starts_with("define") || &**keyword == "defmacro" => {
                symbols(&[target]).into_iter().take(1).collect()
            }
            _ => return None,
        };
        let mutates = refusal.defines_macro() && symbols(&items[2..]).iter().any(|name| name.contains('!'));
        Some(Defined { names, mutates })
    }

    /// The procedures that SRFI 9 names: `(constructor field …) predicate (field accessor …) …`.
    fn record_procedures(&self, clauses: &[Datum]) -> Vec<Name> {
        let procedures =
            clauses.iter().enumerate().flat_map(|(index, &clause)| match self.forest.list(clause) {
                None => vec![clause],
                Some(items) if index == 0 => items.into_iter().take(1).collect(),
                Some(items) => items.into_iter().skip(1).collect(),
            });
        procedures.filter_map(|datum| self.forest.symbol(datum).cloned()).collect()
    }
}
