//! Literals, `quote` and `quasiquote`.

use super::scope::exported;
use super::{Expander, Expansion, Meaning};
use crate::kernel::Con;
use crate::source::core::{Atom, Expr, ExprId, Role, Unit};
use crate::source::library::BASE;
use crate::source::read::{Container, Datum, Shape};

impl Expander {
    /// A quoted datum that is no pair. `part` expands what a container holds.
    fn atom(&mut self, datum: Datum, part: impl FnOnce(&mut Self, Datum) -> ExprId) -> Expansion {
        let core = &mut self.core;
        let mut integer = |number| core.add(Expr::Atom(Atom::Integer(number)));
        let (tag, payload) = match self.forest.shape(datum).clone() {
            Shape::Integer(number) => return Ok(integer(number)),
            Shape::Boolean(truth) => return Ok(core.boolean(truth)),
            Shape::String(text) => return Ok(core.add(Expr::Atom(Atom::String(text)))),
            Shape::Symbol(name) | Shape::Renamed(name, _) => {
                return Ok(core.add(Expr::Atom(Atom::Symbol(name))));
            }
            Shape::List(..) => return Ok(core.constant(Con::Nil)),
            Shape::Ratio(ratio) => {
                let (above, below) = (integer(ratio.0), integer(ratio.1));
                ("ratio", core.list(&[above], Some(below)))
            }
            Shape::Character(character) => ("char", core.number(character as usize)),
            Shape::Keyword(name) => ("keyword", core.string(&name)),
            Shape::Container(kind, contents) => {
                let contents = part(self, contents);
                return Ok(self.container(kind, contents));
            }
            Shape::Unsupported(kind) => return Err(self.error(datum, format!("{kind} are not supported"))),
        };
        Ok(self.core.tagged(tag, payload))
    }

    fn container(&mut self, kind: Container, contents: ExprId) -> ExprId {
        let maker = match kind {
            Container::Vector => "%literal-vector",
            Container::Box => "box-immutable",
            Container::Hash(maker) => maker,
        };
        match exported(BASE, maker) {
            Some(Meaning::Builtin(builtin)) => self.core.call_builtin(builtin, &[contents]),
            _ => self.core.call_library(maker, &[contents]),
        }
    }

    pub(super) fn quote(&mut self, datum: Datum) -> ExprId {
        let data = self.data(datum);
        match self.core[data].expr {
            Expr::Apply(..) if self.core[data].is_value => self.core.add(Expr::Quoted(data)),
            Expr::Apply(..) => self.hoist(datum, data),
            _ => data,
        }
    }

    /// A literal that has cells is one object, so it is made once, before the form that holds it.
    fn hoist(&mut self, datum: Datum, value: ExprId) -> ExprId {
        let slot = self.core.slot("literal".into());
        self.core[slot].value = Some(value);
        self.add_form(Unit::plain(value, self.forest.span(datum)), Role::Define { slot, sees_itself: false });
        let literal = self.core.add(Expr::Global(slot));
        self.core[literal].form = self.core.place;
        literal
    }

    fn data(&mut self, datum: Datum) -> ExprId {
        self.at(datum, |this| {
            let (items, tail) = this.forest.spine(datum);
            if items.is_empty() {
                return this.atom(datum, Self::data);
            }
            let items: Vec<_> = items.into_iter().map(|item| this.data(item)).collect();
            let tail = tail.map(|tail| this.data(tail));
            Ok(this.core.list(&items, tail))
        })
    }

    /// `depth` counts the quasiquotes that no unquote has cancelled.
    pub(super) fn quasiquote(&mut self, datum: Datum, depth: usize) -> ExprId {
        self.at(datum, |this| match this.forest.spine(datum) {
            (items, _) if items.is_empty() => this.atom(datum, |this, part| this.quasiquote(part, depth)),
            (items, tail) => this.quasilist(&items, tail, depth),
        })
    }

    /// A keyword counts anywhere along a list, since `(a . ,b)` is the list `(a unquote b)`.
    fn quasilist(&mut self, items: &[Datum], tail: Option<Datum>, mut depth: usize) -> Expansion {
        let (mut pieces, mut end) = (Vec::new(), None);
        for (index, &item) in items.iter().enumerate() {
            let has_one_operand = index + 2 == items.len() && tail.is_none();
            match self.meaning_of(item) {
                Some(Meaning::Keyword("quasiquote")) => depth += 1,
                Some(Meaning::Keyword("unquote" | "unquote-splicing")) if has_one_operand && depth > 1 => {
                    depth -= 1
                }
                Some(Meaning::Keyword("unquote")) if has_one_operand => {
                    end = Some(self.expression(items[index + 1]));
                    break;
                }
                Some(Meaning::Keyword("unquote-splicing")) if has_one_operand => {
                    return Err(self.error(item, "`,@` needs a list around it to splice into"));
                }
                Some(Meaning::Keyword("unquote")) if self.dialect().is_racket() => {
                    return Err(self.error(item, "`unquote` takes exactly one expression"));
                }
                _ => {}
            }
            pieces.push(self.piece(item, depth));
        }
        let mut tail = end.or_else(|| tail.map(|tail| self.quasiquote(tail, depth)));
        for run in pieces.chunk_by(|(left, _), (right, _)| !left && !right).rev() {
            tail = Some(match (run, tail) {
                (&[(true, spliced)], None) => spliced,
                (&[(true, spliced)], Some(tail)) => self.core.call_named("append", &[spliced, tail]),
                _ => self.core.list(&run.iter().map(|&(_, item)| item).collect::<Vec<_>>(), tail),
            });
        }
        Ok(self.core.list(&[], tail))
    }

    /// An item of a quasiquoted list, and whether it is spliced.
    fn piece(&mut self, item: Datum, depth: usize) -> (bool, ExprId) {
        match self.forest.list(item).as_deref() {
            Some(&[head, operand]) if depth == 1 && self.is_keyword(head, "unquote-splicing") => {
                (true, self.expression(operand))
            }
            _ => (false, self.quasiquote(item, depth)),
        }
    }
}
