//! Says what an unbound name may have been meant to be.

use super::Expander;
use super::scope::{Meaning, base_names, exported};
use crate::source::diagnostic::{Diagnostic, abbreviate};
use crate::source::library;
use crate::source::read::{Datum, TYPOGRAPHIC_QUOTES};

/// Suggestions compare against every name, so only the first few unbound names get one.
const MOST_SUGGESTIONS: usize = 100;

impl Expander {
    /// Whether the operands of a form with this head may not be expressions, so that errors in them mean nothing.
    pub(super) fn hides_operands(&self, head: Meaning) -> bool {
        match head {
            Meaning::Reported => true,
            Meaning::Refused(refusal) => refusal.is_syntax,
            Meaning::Unbound => !self.options.open && self.modules[self.module].has_unknown_import,
            _ => false,
        }
    }

    pub(super) fn unbound(&self, datum: Datum, name: &str) -> Diagnostic {
        let lookalike = |c: &char| TYPOGRAPHIC_QUOTES.contains(c) || "−–—‐∗\u{200B}\u{AD}ﬁﬂ".contains(*c);
        let provides = |&library: &&'static str| !name.starts_with('%') && exported(library, name).is_some();
        let help = if let Some(c) = name.chars().find(lookalike) {
            format!(
                "it holds the typographic character U+{:04X}, as text pasted from a PDF may",
                u32::from(c)
            )
        } else if let Some(library) = library::others().find(provides) {
            format!("define it, or import it from `{library}`")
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
        let modules = std::iter::successors(Some(&self.modules[self.module]), |module| {
            module.parent.map(|parent| &self.modules[parent])
        });
        let own = self.scopes.bound.iter().chain(modules.flat_map(|module| module.table.keys()));
        own.filter(|identifier| identifier.context == 0)
            .map(|identifier| (0, &*identifier.name))
            .chain(base_names().map(|name| (1, name)))
            .filter(|(_, other)| other.chars().count().abs_diff(length) <= 3)
            .map(|(rank, other)| (strsim::osa_distance(name, other), rank, other))
            .filter(|&(distance, ..)| distance < length && distance <= (length / 3).clamp(1, 3))
            .min()
            .map(|(.., other)| other)
    }
}
