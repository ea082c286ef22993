//! What a name means where it stands. Any name can be shadowed, keywords included.

use super::refused::{Refusal, refusal};
use super::{Expander, Expansion};
use crate::kernel::Con;
use crate::source::ast::{Expr, Slot, Var};
use crate::source::builtin::{Builtin, CONSTANTS};
use crate::source::diagnostic::{Diagnostic, abbreviate};
use crate::source::read::{Datum, Name, TYPOGRAPHIC_QUOTES};

const KEYWORDS: [&str; 26] = [
    "define",
    "lambda",
    "λ",
    "let",
    "let*",
    "letrec",
    "letrec*",
    "if",
    "cond",
    "case",
    "when",
    "unless",
    "and",
    "or",
    "begin",
    "begin0",
    "shift",
    "reset",
    "quote",
    "quasiquote",
    "unquote",
    "unquote-splicing",
    "else",
    "=>",
    "thunk",
    "local",
];

/// Suggestions compare against every name, so only the first few unbound names get one.
const MOST_SUGGESTIONS: usize = 100;

#[derive(Clone, Copy)]
pub enum Meaning {
    Local(Var),
    Global(Slot),
    /// Its definition has been refused already.
    Macro {
        mutates: bool,
    },
    Keyword(&'static str),
    Builtin(Builtin),
    Library(Slot),
    Constant(Con),
    Refused(Refusal),
    Unbound,
}

/// A name that the top level defines, here or further on.
#[derive(Clone, Copy)]
pub struct TopLevel {
    pub meaning: Meaning,
    pub defined: bool,
    /// The number of expressions before its first definition.
    pub stretch: usize,
}

impl Expander<'_> {
    pub(super) fn meaning(&self, name: &str) -> Meaning {
        if let Some(&local) = self.locals.get(name).and_then(|stack| stack.last()) {
            return local;
        }
        let Some(top) = self.top_level.get(name) else { return self.predefined(name) };
        // A module's definitions hold throughout. In a REPL, a predefined name keeps its meaning until it
        // is defined, except in a function that cannot be called before then.
        if top.defined || self.is_module || (self.lambdas > 0 && top.stretch == self.stretch) {
            return top.meaning;
        }
        match self.predefined(name) {
            Meaning::Refused(_) | Meaning::Unbound => top.meaning,
            predefined => predefined,
        }
    }

    fn predefined(&self, name: &str) -> Meaning {
        let visible = self.in_library || !name.starts_with('%');
        if let Some(keyword) = KEYWORDS.into_iter().find(|&keyword| keyword == name) {
            Meaning::Keyword(keyword)
        } else if visible && let Some(builtin) = Builtin::named(name) {
            Meaning::Builtin(builtin)
        } else if visible && let Some(definitions) = self.ast.library.get(name) {
            Meaning::Library(definitions[0].1)
        } else if let Some((_, con)) = CONSTANTS.into_iter().find(|&(constant, _)| constant == name) {
            Meaning::Constant(con)
        } else {
            refusal(name).map_or(Meaning::Unbound, Meaning::Refused)
        }
    }

    pub(super) fn meaning_of(&self, datum: Datum) -> Option<Meaning> {
        self.forest.symbol(datum).map(|name| self.meaning(name))
    }

    pub(super) fn is_keyword(&self, datum: Datum, keyword: &str) -> bool {
        self.forest.is_symbol(datum, keyword) && matches!(self.meaning(keyword), Meaning::Keyword(_))
    }

    /// Runs `inside`, and then forgets the names that it bound.
    pub(super) fn scoped<T>(&mut self, inside: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.bound.len();
        let result = inside(self);
        for name in self.bound.drain(before..) {
            self.locals.get_mut(&name).and_then(Vec::pop);
        }
        result
    }

    pub(super) fn bind_as(&mut self, name: &Name, meaning: Meaning) {
        self.locals.entry(name.clone()).or_default().push(meaning);
        self.bound.push(name.clone());
    }

    pub(super) fn bind(&mut self, name: &Name) -> Var {
        let variable = self.ast.variable(Some(name.clone()));
        self.bind_as(name, Meaning::Local(variable));
        variable
    }

    pub(super) fn identifier(&self, datum: Datum) -> Result<Name, Diagnostic> {
        self.forest.symbol(datum).cloned().ok_or_else(|| self.error(datum, "expected a name here"))
    }

    /// Binds names that must all differ.
    pub(super) fn bind_all(&mut self, names: &[Datum]) -> Result<Box<[Var]>, Diagnostic> {
        let mut seen = hashbrown::HashSet::new();
        let bind = |&datum: &Datum| {
            let name = self.identifier(datum)?;
            match seen.insert(name.clone()) {
                true => Ok(self.bind(&name)),
                false => Err(self.error(datum, format!("`{}` is bound twice", abbreviate(&name)))),
            }
        };
        names.iter().map(bind).collect()
    }

    pub(super) fn variable(&mut self, datum: Datum, name: &Name) -> Expansion {
        let expr = match self.meaning(name) {
            Meaning::Local(variable) => {
                self.note_use(variable);
                Expr::Local(variable)
            }
            Meaning::Global(slot) => {
                if self.lambdas == 0 {
                    self.facts.read_at_once.push(slot);
                }
                Expr::Global(slot)
            }
            Meaning::Library(slot) => Expr::Global(slot),
            Meaning::Builtin(builtin) => Expr::Builtin(builtin, None),
            Meaning::Constant(con) => return Ok(self.ast.constant(con)),
            Meaning::Macro { .. } => return Ok(self.refused()),
            Meaning::Keyword(keyword) => {
                return Err(
                    self.error(datum, format!("`{keyword}` is a keyword, and cannot be used as a value"))
                );
            }
            Meaning::Refused(refusal) => return Err(self.refuse(datum, name, refusal)),
            Meaning::Unbound if self.open => {
                self.facts.open = true;
                Expr::Free(name.clone())
            }
            Meaning::Unbound => return Err(self.unbound(datum, name)),
        };
        Ok(self.ast.add(expr))
    }

    pub(super) fn refuse(&self, datum: Datum, name: &str, refusal: Refusal) -> Diagnostic {
        self.error(datum, format!("`{name}` is refused: {}", refusal.reason))
    }

    fn unbound(&self, datum: Datum, name: &str) -> Diagnostic {
        let lookalike = |c: &char| TYPOGRAPHIC_QUOTES.contains(c) || "−–—‐∗\u{200B}\u{AD}ﬁﬂ".contains(*c);
        let help = if let Some(c) = name.chars().find(lookalike) {
            format!(
                "it holds the typographic character U+{:04X}, as text pasted from a PDF may",
                u32::from(c)
            )
        } else if let Some(similar) = self.similar_name(name) {
            format!("did you mean `{similar}`?")
        } else {
            "define it, or pass --open to treat it as a free variable".to_owned()
        };
        self.error(datum, format!("`{}` is unbound", abbreviate(name))).with_help(help)
    }

    fn similar_name(&self, name: &str) -> Option<&str> {
        let length = name.chars().count();
        if self.diagnostics.len() >= MOST_SUGGESTIONS || length > 64 {
            return None;
        }
        let own = self.bound.iter().chain(self.top_level.keys()).map(|name| (0, &**name));
        let library = self.ast.library.keys().map(|name| &**name);
        let predefined =
            library.chain(Builtin::names()).chain(KEYWORDS).chain(CONSTANTS.map(|(name, _)| name));
        own.chain(predefined.filter(|name| !name.starts_with('%')).map(|name| (1, name)))
            .filter(|(_, other)| other.chars().count().abs_diff(length) <= 3)
            .map(|(rank, other)| (strsim::osa_distance(name, other), rank, other))
            .filter(|&(distance, ..)| distance < length && distance <= (length / 3).clamp(1, 3))
            .min()
            .map(|(.., other)| other)
    }
}
