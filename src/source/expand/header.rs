//! `#lang` lines and imports, which are passed over unless they could change what the program means.

use super::{Expander, Meaning, TopLevel};
use crate::source::diagnostic::{Diagnostic, abbreviate};
use crate::source::read::{Datum, Shape};

pub const IMPORTS: [&str; 6] =
    ["require", "import", "use", "use-modules", "require-extension", "require-library"];

/// Forms that have no bearing on any value.
pub const PASSED_OVER: &str = "provide export define-module select-module test-begin test-end test-start \
    test-section test-exit test-module check-report check-set-mode! check-reset! newline flush-output";

/// The first word of each library name that is known not to redefine what the language has.
const USUAL_LIBRARIES: &str = "racket scheme mzlib rnrs r5rs srfi ice-9 guile gauche chicken chibi chezscheme \
    rackunit test tests test-suite test-engine check control shift delimited delimcc miscmacros extras data util";

const USUAL_LANGUAGES: [&str; 7] = ["racket", "scheme", "mzscheme", "r5rs", "r6rs", "r7rs", "chezscheme"];

impl Expander<'_> {
    pub(super) fn check_language(&mut self) {
        if let Some((name, span)) = &self.forest.language
            && !USUAL_LANGUAGES.contains(&name.split('/').next().unwrap_or_default())
        {
            let message = format!("the language `{}` is read as if it were `racket`", abbreviate(name));
            self.diagnostics.push(Diagnostic::warning(*span, message));
        }
    }

    pub(super) fn imports(&mut self, libraries: &[Datum]) {
        let mut waiting: Vec<_> = libraries.iter().rev().copied().collect();
        while let Some(library) = waiting.pop() {
            let items = self.forest.spine(library).0;
            let first = items.first().copied().unwrap_or(library);
            let renames = |&item: &Datum| self.forest.head(item).is_some();
            let problem = match (self.forest.shape(first), &items[..]) {
                (Shape::Symbol(name), [_, inner, rest @ ..]) => match &**name {
                    "rename-in" | "prefix-in" | "rename" | "prefix" => {
                        Some("an import that renames is refused")
                    }
                    "only-in" | "only" if rest.iter().any(renames) => {
                        Some("an import that renames is refused")
                    }
                    "only-in" | "except-in" | "only" | "except" | "for" => {
                        waiting.push(*inner);
                        continue;
                    }
                    "for-syntax" | "for-label" | "lib" => continue,
                    "file" | "submod" => Some("a program is one file, and cannot import another"),
                    _ => None,
                },
                (Shape::String(_), _) => Some("a program is one file, and cannot import another"),
                // Guile's `((ice-9 control) #:select (shift reset))`.
                (Shape::List(..), [_, ..]) => {
                    waiting.push(first);
                    continue;
                }
                _ => None,
            };
            if let Some(problem) = problem {
                self.diagnostics.push(self.error(library, problem));
                self.hide_new_names(&items);
            } else if !self.forest.symbol(first).is_some_and(|name| is_usual(name)) {
                let message =
                    "this library is unknown and is passed over; nothing that it defines is available";
                self.diagnostics.push(Diagnostic::warning(self.forest.span(library), message));
            }
        }
    }

    /// After `[shift0 shift]`, `shift` no longer means what it does here.
    fn hide_new_names(&mut self, clauses: &[Datum]) {
        for &clause in clauses.iter().skip(2) {
            if let Some(&[_, new]) = self.forest.list(clause).as_deref()
                && let Some(name) = self.forest.symbol(new)
            {
                let hidden =
                    TopLevel { meaning: Meaning::Macro { mutates: false }, defined: true, stretch: 0 };
                self.top_level.entry(name.clone()).or_insert(hidden);
            }
        }
    }
}

fn is_usual(library: &str) -> bool {
    let starts = |usual| {
        library
            .strip_prefix(usual)
            .is_some_and(|rest: &str| rest.is_empty() || rest.starts_with(['/', '.', '-']))
    };
    USUAL_LIBRARIES.split_whitespace().any(starts)
}
