//! Values as a user sees them: data, in which a procedure is only a name.

use hashbrown::{HashMap, HashSet};

use super::diagnostic::abbreviate;
use super::write;
use crate::kernel::{Con, Limit, Metered, Store, Tag, Term};

/// A value of the reference interpreter. It is held as a term, with `(lam (sym NAME))` for a procedure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer {
    term: Term,
    has_procedure: bool,
}

enum Piece {
    Value(Term),
    /// What follows the first item of a list.
    Rest(Term),
    Close,
}

impl Answer {
    pub(super) fn new(term: Term, has_procedure: bool) -> Answer {
        Answer { term, has_procedure }
    }

    pub(super) fn procedure(store: &mut Store, name: Option<&str>) -> Metered<Term> {
        let name = name.map_or(Ok(store.con(Con::Unit, &[])), |name| store.symbol(name))?;
        Ok(store.lam(name))
    }

    /// The value as a term, unless it holds a procedure.
    pub fn data(self) -> Option<Term> {
        (!self.has_procedure).then_some(self.term)
    }

    /// Whether the `ds` term `value` is the same data, with procedures in the same places.
    pub fn matches(self, store: &Store, value: Term) -> bool {
        let (mut seen, mut waiting) = (HashSet::new(), vec![(self.term, value)]);
        while let Some((answer, value)) = waiting.pop() {
            match (store.view(answer), store.view(value)) {
                _ if answer == value || !seen.insert((answer, value)) => {}
                ((Tag::Lam, _), (tag, _)) if tag.is_value() && tag != Tag::Var && !store.is_data(value) => {}
                ((Tag::Con(Con::Cons), &[a, b]), (Tag::Con(Con::Cons), &[c, d])) => {
                    waiting.extend([(a, c), (b, d)])
                }
                _ => return false,
            }
        }
        true
    }

    /// The value as Racket's `write` prints it.
    pub fn write(self, store: &mut Store) -> Metered<String> {
        let text = self.write_past(store, store.limits().output);
        store.spend(text.len() as u64)?;
        if text.len() as u64 > store.limits().output { Err(Limit::Output) } else { Ok(text) }
    }

    /// The start of the value, for a message.
    pub fn describe(self, store: &Store) -> String {
        abbreviate(&self.write_past(store, 1000))
    }

    /// Writes until the text is complete or longer than `most` bytes.
    fn write_past(self, store: &Store, most: u64) -> String {
        let (mut text, mut waiting) = (String::new(), vec![Piece::Value(self.term)]);
        // A huge integer is slow to convert, and may be shared many times.
        let mut atoms = HashMap::new();
        while text.len() as u64 <= most
            && let Some(piece) = waiting.pop()
        {
            let (Piece::Value(term) | Piece::Rest(term)) = piece else {
                text.push(')');
                continue;
            };
            match (&piece, store.view(term)) {
                (_, (Tag::Con(Con::Cons), &[first, rest])) => {
                    text.push(if matches!(piece, Piece::Rest(_)) { ' ' } else { '(' });
                    waiting.extend([Piece::Rest(rest), Piece::Value(first)]);
                }
                (Piece::Rest(_), (Tag::Con(Con::Nil), _)) => text.push(')'),
                (Piece::Rest(_), _) => {
                    text.push_str(" . ");
                    waiting.extend([Piece::Close, Piece::Value(term)]);
                }
                (_, (Tag::Lam, &[name])) => match store.as_symbol(name) {
                    Some(name) => text.extend(["#<procedure:", name, ">"]),
                    None => text.push_str("#<procedure>"),
                },
                _ => text.push_str(
                    atoms.entry(term).or_insert_with(|| write::atom(store, term).unwrap_or_default()),
                ),
            }
        }
        text
    }
}
