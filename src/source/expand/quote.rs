//! Literals, `quote` and `quasiquote`.

use super::{Expander, Expansion};
use crate::kernel::Con;
use crate::source::ast::{Atom, Expr, ExprId};
use crate::source::diagnostic::Diagnostic;
use crate::source::read::{Datum, Shape};

impl Expander<'_> {
    pub(super) fn unsupported_data(&self, datum: Datum, kind: &str) -> Diagnostic {
        self.error(datum, format!("{kind} are not supported"))
    }

    /// A quoted datum that has no parts.
    pub(super) fn atom(&mut self, datum: Datum) -> Expansion {
        let atom = match self.forest.shape(datum) {
            Shape::Integer(number) => Atom::Integer(number.clone()),
            Shape::Boolean(truth) => Atom::Constant(if *truth { Con::True } else { Con::False }),
            Shape::String(text) => Atom::String(text.clone()),
            Shape::Symbol(name) => Atom::Symbol(name.clone()),
            Shape::List(..) => Atom::Constant(Con::Nil),
            Shape::Unsupported(kind) => return Err(self.unsupported_data(datum, kind)),
        };
        Ok(self.ast.add(Expr::Atom(atom)))
    }

    pub(super) fn quote(&mut self, datum: Datum) -> ExprId {
        let data = self.data(datum);
        match self.ast[data].expr {
            Expr::Apply(..) => self.ast.add(Expr::Quoted(data)),
            _ => data,
        }
    }

    fn data(&mut self, datum: Datum) -> ExprId {
        self.at(datum, |this| {
            let (items, tail) = this.forest.spine(datum);
            if items.is_empty() {
                return this.atom(datum);
            }
            let items: Vec<_> = items.into_iter().map(|item| this.data(item)).collect();
            let tail = tail.map(|tail| this.data(tail));
            Ok(this.ast.list(&items, tail))
        })
    }

    /// The quasiquotation keyword and its operand, if the items are such a form.
    fn escape(&self, items: &[Datum]) -> Option<(&'static str, Datum)> {
        let &[head, operand] = items else { return None };
        let mut keywords = ["unquote", "unquote-splicing", "quasiquote"].into_iter();
        keywords.find(|keyword| self.is_keyword(head, keyword)).map(|keyword| (keyword, operand))
    }

    /// `depth` counts the quasiquotes that no unquote has cancelled.
    pub(super) fn quasiquote(&mut self, datum: Datum, depth: usize) -> ExprId {
        self.at(datum, |this| match this.forest.spine(datum) {
            (items, _) if items.is_empty() => this.atom(datum),
            (items, tail) => this.quasilist(&items, tail, depth),
        })
    }

    fn quasilist(&mut self, items: &[Datum], tail: Option<Datum>, depth: usize) -> Expansion {
        // `(a . ,b)` is the list `(a unquote b)`.
        let last_two = items.len().saturating_sub(2);
        let escape = self.escape(&items[last_two..]).filter(|_| tail.is_none());
        let plain = if escape.is_some() { &items[..last_two] } else { items };
        let mut pieces: Vec<_> = plain.iter().map(|&item| self.piece(item, depth)).collect();
        let mut tail = match escape {
            None => tail.map(|tail| self.quasiquote(tail, depth)),
            Some(("unquote", operand)) if depth == 1 => Some(self.expression(operand)),
            Some(("unquote-splicing", _)) if depth == 1 => {
                return Err(self.error(items[last_two], "`,@` needs a list around it to splice into"));
            }
            Some((keyword, operand)) => {
                pieces.push((false, self.atom(items[last_two])?));
                pieces.push(self.piece(operand, if keyword == "quasiquote" { depth + 1 } else { depth - 1 }));
                None
            }
        };
        for run in pieces.chunk_by(|(left, _), (right, _)| !left && !right).rev() {
            tail = Some(match (run, tail) {
                (&[(true, spliced)], None) => spliced,
                (&[(true, spliced)], Some(tail)) => self.ast.call_named("append", &[spliced, tail]),
                _ => self.ast.list(&run.iter().map(|&(_, item)| item).collect::<Vec<_>>(), tail),
            });
        }
        Ok(self.ast.list(&[], tail))
    }

    /// An item of a quasiquoted list, and whether it is spliced.
    fn piece(&mut self, item: Datum, depth: usize) -> (bool, ExprId) {
        match self.forest.list(item).and_then(|items| self.escape(&items)) {
            Some(("unquote-splicing", operand)) if depth == 1 => (true, self.expression(operand)),
            _ => (false, self.quasiquote(item, depth)),
        }
    }
}
