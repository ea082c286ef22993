//! What a `#lang` line, or the language of a `module` form, changes.

use super::Expander;
use crate::source::core::Printing;
use crate::source::diagnostic::{Diagnostic, Span, abbreviate};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    Racket,
    /// `#lang scheme`, which prints results with `write`.
    OldRacket,
    /// A module of standard Scheme or `mzscheme`, which prints no results.
    Standard,
    /// A file with no language, whose forms run as in a REPL.
    Repl,
}

/// The first word of each language that is known to mean something else, and how it differs.
const DIFFERENT: [(&str, &str); 4] = [
    ("lazy", "it evaluates by need"),
    (
        "htdp lang plai plai-typed plait eopl sicp",
        "it is a teaching language, with forms and printing of its own",
    ),
    ("typed", "its programs have types"),
    ("scribble frtime datalog racklog rhombus algol60 reader info", "its programs are not Racket's"),
];

impl Dialect {
    pub fn is_racket(self) -> bool {
        matches!(self, Dialect::Racket | Dialect::OldRacket)
    }

    pub fn printing(self) -> Printing {
        match self {
            Dialect::Racket | Dialect::Repl => Printing::Print,
            Dialect::OldRacket => Printing::Write,
            Dialect::Standard => Printing::RunAlone,
        }
    }
}

impl Expander {
    pub(super) fn dialect(&self) -> Dialect {
        self.modules[self.module].dialect
    }

    pub(super) fn dialect_of(&mut self, language: &str, span: Span) -> Result<Dialect, Diagnostic> {
        let (family, name) = (language.split('/').next().unwrap_or_default(), abbreviate(language));
        let difference = DIFFERENT.iter().find(|(families, _)| families.split(' ').any(|it| it == family));
        // Where only types or printing differ, the values that plain `run` writes are still the language's own.
        let keeps_values = matches!(family, "typed" | "plai" | "plai-typed" | "plait" | "eopl" | "sicp");
        Ok(match (family, difference) {
            ("racket", _) if language == "racket/load" => Dialect::Repl,
            ("racket", _) => Dialect::Racket,
            ("scheme", _) => Dialect::OldRacket,
            ("mzscheme" | "r5rs" | "r6rs" | "r7rs" | "chezscheme", _) => Dialect::Standard,
            (_, Some((_, how))) if !keeps_values || self.options.as_racket => {
                return Err(Diagnostic::unusable(
                    span,
                    format!("the language `{name}` is not supported: {how}"),
                ));
            }
            _ if self.options.as_racket => {
                let message = format!("the language `{name}` is not supported: what it prints is unknown");
                return Err(Diagnostic::unusable(span, message));
            }
            _ => {
                let message = format!("the language `{name}` is read as if it were `racket`");
                self.diagnostics.push(Diagnostic::warning(span, message));
                Dialect::OldRacket
            }
        })
    }
}
