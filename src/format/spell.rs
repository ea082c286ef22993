//! Spells terms as tokens.

use crate::kernel::{Literal, Store, Tag, Term};

/// Takes tokens, and lays them out.
pub trait Tokens {
    /// An opening bracket, and the atom after it.
    fn open(&mut self, name: &str);
    fn atom(&mut self, atom: &str);
    fn close(&mut self);

    fn number(&mut self, number: impl itoa::Integer) {
        self.atom(itoa::Buffer::new().format(number));
    }

    /// Text that holds no control character.
    fn quoted(&mut self, text: &str) {
        self.atom(&format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"")));
    }
}

/// Spells the root of a term, and leaves each child to `child`.
pub fn spell<T: Tokens>(out: &mut T, store: &Store, term: Term, mut child: impl FnMut(&mut T, Term)) {
    let (tag, children) = store.view(term);
    match (tag, store.as_literal(term)) {
        (_, Some(Literal::Str(text))) => pieces(out, "str", text),
        (_, Some(Literal::Sym(name))) => pieces(out, "sym", name),
        (_, Some(Literal::Big(number))) => {
            out.open("int");
            out.quoted(&number.to_string());
        }
        (Tag::Var | Tag::Int, _) => {
            out.open(tag.name());
            out.number(store.as_var(term).map(i64::from).or(store.as_int(term)).unwrap_or_default());
        }
        (Tag::Con(con), _) => {
            out.open("con");
            out.atom(con.name());
        }
        _ if children.is_empty() => return out.atom(tag.name()),
        _ => out.open(tag.name()),
    }
    children.iter().for_each(|&term| child(out, term));
    out.close();
}

fn pieces(out: &mut impl Tokens, name: &str, text: &str) {
    out.open(name);
    if text.is_empty() {
        out.quoted("");
    }
    for piece in text.split_inclusive(char::is_control) {
        let plain = piece.trim_end_matches(char::is_control);
        if !plain.is_empty() {
            out.quoted(plain);
        }
        piece[plain.len()..].chars().for_each(|control| out.number(u32::from(control)));
    }
}

impl Tokens for String {
    fn open(&mut self, name: &str) {
        self.atom("(");
        self.push_str(name);
    }

    fn atom(&mut self, atom: &str) {
        if !self.is_empty() {
            self.push(' ');
        }
        self.push_str(atom);
    }

    fn close(&mut self) {
        self.push(')');
    }
}

/// A term for a message: as many of its top levels as fit on a line, with `…` for the rest.
pub fn brief(store: &Store, term: Term) -> String {
    const WIDTH: usize = 120;
    fn cut_at(out: &mut String, store: &Store, term: Term, depth: u32) {
        if depth == 0 && !store.children(term).is_empty() || out.len() > 4 * WIDTH {
            return out.atom("…");
        }
        spell(out, store, term, |out, child| cut_at(out, store, child, depth - 1));
    }
    let mut best = String::new();
    for depth in 1..=16 {
        let mut text = String::new();
        cut_at(&mut text, store, term, depth);
        match text.char_indices().nth(WIDTH) {
            None => best = text,
            Some((end, _)) if depth == 1 => return format!("{}…", &text[..end]),
            Some(_) => break,
        }
    }
    best
}
