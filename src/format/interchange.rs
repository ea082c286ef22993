//! Converts certificates to and from the `sexp` crate's trees, which are never on the checking path.

use super::spell::Tokens;
use super::{Certificate, Error};
use crate::kernel::Limits;
use sexp::{Atom, Sexp};

impl Certificate {
    /// The certificate as a tree, seal included.
    pub fn to_sexp(&self) -> Sexp {
        sexp::parse(&self.to_text()).expect("the writer keeps to what `sexp` reads")
    }

    /// Reads a certificate from a tree. The seal is passed over: it covers spellings, which a tree has lost.
    pub fn from_sexp(tree: &Sexp, limits: Limits) -> Result<Certificate, Error> {
        let mut text = String::new();
        spell_tree(&mut text, tree, false)?;
        Certificate::read(text.as_bytes(), limits)
    }
}

/// A tree does not tell quoted text from names, so the place decides, and `quoted` says which this is.
fn spell_tree(out: &mut String, tree: &Sexp, quoted: bool) -> Result<(), Error> {
    let is_word = |word: &str| {
        !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-^>!".contains(&byte))
    };
    match tree {
        Sexp::Atom(Atom::I(number)) => out.number(*number),
        Sexp::Atom(Atom::S(text)) if quoted => out.quoted(text),
        Sexp::Atom(Atom::S(word)) if is_word(word) => out.atom(word),
        Sexp::Atom(other) => {
            return Err(Error::unusable(None, format_args!("a certificate has no atom `{other}`")));
        }
        Sexp::List(items) => {
            let head = match items.first() {
                Some(Sexp::Atom(Atom::S(head))) => head.as_str(),
                _ => "",
            };
            let names_definition = matches!(&items[..], [_, Sexp::Atom(Atom::S(word)), Sexp::Atom(Atom::S(_))] if word == "definition");
            if head == "seal" || head == "note" && !names_definition {
                return Ok(());
            }
            out.open("");
            for (index, item) in items.iter().enumerate() {
                let quoted =
                    matches!((head, index), ("str" | "sym" | "int", 1..) | ("program", 1) | ("note", 2));
                stacker::maybe_grow(64 << 10, 4 << 20, || spell_tree(out, item, quoted))?;
            }
            out.close();
        }
    }
    Ok(())
}
