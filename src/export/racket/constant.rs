//! Literals, constants and data.

use super::layout::Doc;
use super::printer::Printer;
use crate::kernel::{Con, Metered, Store, Tag, Term};
use crate::source::write;

/// The Racket function that a constant is, once it has all its arguments.
pub fn operation(con: Con) -> &'static str {
    match con {
        Con::IsNil => "null?",
        Con::IsPair => "pair?",
        Con::IsInt => "number?",
        Con::IsStr => "string?",
        Con::IsSym => "symbol?",
        Con::IsBool => "boolean?",
        Con::IntToStr => "number->string",
        Con::SymToStr => "symbol->string",
        Con::StrLength => "string-length",
        Con::Add => "+",
        Con::Sub => "-",
        Con::Mul => "*",
        Con::Quot => "quotient",
        Con::Rem => "remainder",
        Con::Less => "<",
        Con::NumEq => "=",
        Con::AtomEq => "equal?",
        Con::StrAppend => "string-append",
        Con::True | Con::False | Con::Nil | Con::Unit => "void",
        _ => con.name(),
    }
}

/// A submodule with the constants that Racket lacks, out of reach of the program's own names.
pub const WORLD: &str = include_str!("world.rkt");

pub fn needs_world(con: Con) -> bool {
    use Con::*;
    con.is_operation() || matches!(con, Tagged | IsTagged | TagOf | Untag | StrRef | CodeToStr | StrToSym)
}

impl<'a> Printer<'a> {
    pub(super) fn atom(&mut self, store: &Store, term: Term) -> Option<Doc<'a>> {
        let text = match store.tag(term) {
            Tag::Con(Con::Unit) => "(void)".to_owned(),
            Tag::Con(Con::Nil) => "'()".to_owned(),
            _ if store.as_symbol(term).is_some() => format!("'{}", write::atom(store, term)?),
            _ => write::atom(store, term)?,
        };
        Some(self.text(text))
    }

    /// A constant as a value.
    pub(super) fn constant(&mut self, store: &mut Store, con: Con, term: Term) -> Metered<Doc<'a>> {
        if store.is_data(term) && con != Con::Tagged {
            return self.pairs(store, term);
        }
        let held = store.children(term).to_vec();
        if !self.in_cps || store.is_data(term) || (con.arity() > 1 && held.len() + 1 == con.arity()) {
            return self.operate(store, con, &held);
        }
        let mut operands = self.all(store, &held)?;
        self.names.enter(None);
        operands.push(self.variable(0));
        let result = self.operate_on(con, operands);
        let (parameter, k) = (self.leave(), &self.k);
        Ok(self.layout.lambda(&format!("{parameter} {k}"), self.layout.call(k, [result])))
    }

    /// The value that δ gives for a constant and these operands.
    pub(super) fn operate(&mut self, store: &mut Store, con: Con, operands: &[Term]) -> Metered<Doc<'a>> {
        if let (Con::If, &[then, otherwise, test]) = (con, operands)
            && (store.tag(then), store.tag(otherwise)) == (Tag::Con(Con::False), Tag::Con(Con::True))
        {
            return Ok(self.layout.call("not", [self.term(store, test)?]));
        }
        let operands = self.all(store, operands)?;
        Ok(self.operate_on(con, operands))
    }

    fn operate_on(&mut self, con: Con, mut operands: Vec<Doc<'a>>) -> Doc<'a> {
        self.uses_world |= needs_world(con);
        if operands.len() == con.arity() {
            operands.rotate_right(usize::from(con == Con::If));
            return self.layout.call(operation(con), operands);
        }
        let function = if con.arity() == 1 { operation(con).to_owned() } else { self.curried(con) };
        operands
            .into_iter()
            .fold(self.text(function), |function, operand| self.layout.apply([function, operand]))
    }

    /// The name of the prelude's curried version of a constant. In `cps`, its last argument comes with a
    /// continuation.
    fn curried(&mut self, con: Con) -> String {
        let hint = match con {
            Con::If => "choose",
            Con::Cons => "pair",
            Con::Tagged => "tag",
            _ => con.name(),
        };
        self.prelude(hint, |name, in_cps| {
            let (head, last, result) = match con {
                Con::If => {
                    (format!("(({name} then) otherwise"), "test", "(if test then otherwise)".to_owned())
                }
                _ => (format!("({name} a"), "b", format!("({} a b)", operation(con))),
            };
            match in_cps {
                true => format!("(define ({head}) {last} k) (k {result}))"),
                false => format!("(define ({head}) {last}) {result})"),
            }
        })
    }

    /// The items along a chain of pairs, as far as a pair that is printed elsewhere, and its end.
    fn spine(&self, store: &mut Store, mut term: Term) -> Metered<(Vec<Term>, Option<Term>)> {
        let mut items = Vec::new();
        while let (Tag::Con(Con::Cons), &[first, rest]) = store.view(term)
            && (items.is_empty() || !self.shared.contains(&term))
        {
            store.spend(1)?;
            items.push(first);
            term = rest;
        }
        Ok((items, Some(term).filter(|&end| store.tag(end) != Tag::Con(Con::Nil))))
    }

    fn pairs(&mut self, store: &mut Store, term: Term) -> Metered<Doc<'a>> {
        if self.is_quotable(store, term)? {
            return Ok(self.text("'").append(self.datum(store, term)?));
        }
        let (mut items, end) = self.spine(store, term)?;
        let constructor = match (end, items.len()) {
            (None, _) => "list",
            (_, 1) => "cons",
            _ => "list*",
        };
        items.extend(end);
        Ok(self.layout.call(constructor, self.all(store, &items)?))
    }

    /// Whether a term is data that can be read back, with no part that is printed elsewhere.
    fn is_quotable(&mut self, store: &mut Store, term: Term) -> Metered<bool> {
        if store.tag(term) != Tag::Con(Con::Cons) || !store.is_data(term) {
            return Ok(store.is_data(term) && !matches!(store.tag(term), Tag::Con(Con::Unit | Con::Tagged)));
        }
        if let Some(&known) = self.quotable.get(&term) {
            return Ok(known);
        }
        let (items, end) = self.spine(store, term)?;
        let mut quotable = true;
        for part in items.into_iter().chain(end) {
            quotable = quotable
                && !self.shared.contains(&part)
                && store.nested(|store| self.is_quotable(store, part))?;
        }
        Ok(*self.quotable.entry(term).or_insert(quotable))
    }

    fn datum(&mut self, store: &mut Store, term: Term) -> Metered<Doc<'a>> {
        self.charge(store)?;
        if let Some(atom) = write::atom(store, term) {
            return Ok(self.text(atom));
        }
        let (items, end) = self.spine(store, term)?;
        let mut part = |part| store.nested(|store| self.datum(store, part));
        let mut parts = items.into_iter().chain(end).map(&mut part).collect::<Metered<Vec<_>>>()?;
        if end.is_some() {
            parts.insert(parts.len() - 1, self.text("."));
        }
        Ok(self.layout.fill(parts))
    }
}
