//! Matches a form against the pattern of a macro's rule.
//!
//! The library's patterns may also hold these, each with one pattern inside:
//!
//! | Operator | Matches | Inside |
//! |---|---|---|
//! | `%name`, `%keyword` | an identifier; a keyword | the same |
//! | `%repeat` | `...`, `___` or `..N` | the least number of repetitions |
//! | `%struct` | the name of a struct type | its description |

use hashbrown::HashSet;

use super::Macro;
use crate::source::diagnostic::{Diagnostic, abbreviate};
use crate::source::expand::scope::Identifier;
use crate::source::expand::{Expander, Meaning};
use crate::source::meter::deep;
use crate::source::read::{Datum, Shape};

/// What a pattern variable stands for.
pub enum Matched {
    One(Datum),
    /// With the number of ellipses that it was matched under.
    Many(usize, Vec<Matched>),
}

pub type Bindings = Vec<(Identifier, Matched)>;

const OPERATORS: [&str; 4] = ["%name", "%keyword", "%repeat", "%struct"];

impl Expander {
    pub(super) fn is_ellipsis(&self, of: &Macro, datum: Datum) -> bool {
        self.forest.symbol(datum) == Some(&of.ellipsis)
            && !of.literals.iter().any(|it| it.name == of.ellipsis)
    }

    /// The identifiers of a pattern or a template, each with the number of ellipses that apply to it there.
    pub(super) fn identifiers(&self, of: &Macro, root: Datum) -> Vec<(Identifier, usize)> {
        let (mut found, mut waiting) = (Vec::new(), vec![(root, 0)]);
        // A macro that defines a macro can make a pattern whose unfolding is huge.
        while let Some((datum, depth)) = waiting.pop().filter(|_| self.work.get() <= self.limits.work) {
            self.charge(16);
            match self.forest.shape(datum) {
                Shape::List(items, tail) => {
                    let mut ellipses = 0;
                    for &item in items.iter().chain(tail).rev() {
                        if self.is_ellipsis(of, item) {
                            ellipses += 1;
                        } else {
                            waiting.push((item, depth + std::mem::take(&mut ellipses)));
                        }
                    }
                }
                Shape::Container(_, contents) => waiting.push((*contents, depth)),
                _ => found.extend(self.as_identifier(datum).map(|identifier| (identifier, depth))),
            }
        }
        found
    }

    fn pattern_variables(&self, of: &Macro, pattern: Datum) -> Vec<(Identifier, usize)> {
        let is_operator = |name: &str| of.in_library && OPERATORS.contains(&name);
        let mut all = self.identifiers(of, pattern);
        all.retain(|(it, _)| &*it.name != "_" && !is_operator(&it.name) && !of.literals.contains(it));
        all
    }

    pub(super) fn check_pattern(&self, of: &Macro, pattern: Datum) -> Result<(), Diagnostic> {
        let mut seen = HashSet::new();
        match self.pattern_variables(of, pattern).into_iter().find_map(|(variable, _)| seen.replace(variable))
        {
            Some(twice) => {
                Err(self
                    .error(pattern, format!("`{}` is used twice in this pattern", abbreviate(&twice.name))))
            }
            None => Ok(()),
        }
    }

    pub(super) fn matches(
        &mut self,
        of: &Macro,
        pattern: Datum,
        form: Datum,
        bindings: &mut Bindings,
    ) -> Result<bool, Diagnostic> {
        self.charge(2);
        if let Some(identifier) = self.as_identifier(pattern) {
            if of.literals.contains(&identifier) {
                return Ok(self.matches_literal(of, identifier, form));
            }
            bindings.extend((&*identifier.name != "_").then_some((identifier, Matched::One(form))));
            return Ok(true);
        }
        self.within_limits(form)?;
        deep(|| match (self.forest.shape(pattern), self.forest.shape(form)) {
            (Shape::List(..), _) => self.matches_list(of, pattern, form, bindings),
            (&Shape::Container(kind, pattern), &Shape::Container(other, form)) if kind == other => {
                self.matches(of, pattern, form, bindings)
            }
            (pattern, form) => Ok(pattern == form),
        })
    }

    fn matches_literal(&self, of: &Macro, literal: Identifier, form: Datum) -> bool {
        let Some(given) = self.as_identifier(form) else { return false };
        let is_spelled_alike = given.name == literal.name;
        if of.by_spelling {
            return is_spelled_alike;
        }
        let meaning = self.meaning(literal, of.environment);
        meaning == self.meaning(given, self.here())
            && (is_spelled_alike
                || !matches!(meaning, Meaning::Unbound | Meaning::Refused(_) | Meaning::Reported))
    }

    fn matches_list(
        &mut self,
        of: &Macro,
        pattern: Datum,
        form: Datum,
        bindings: &mut Bindings,
    ) -> Result<bool, Diagnostic> {
        let (patterns, last) = self.forest.spine(pattern);
        if let (true, &[head, inside]) = (of.in_library, &patterns[..])
            && let Some(operator) = OPERATORS.into_iter().find(|name| self.forest.is_symbol(head, name))
        {
            let Some(seen) = self.seen_through(operator, form)? else { return Ok(false) };
            return self.matches(of, inside, seen, bindings);
        }
        let (items, tail) = self.forest.spine(form);
        self.charge(items.len() as u64 / 4);
        let ellipsis = patterns.iter().skip(1).position(|&it| self.is_ellipsis(of, it));
        let (before, after) =
            ellipsis.map_or((&patterns[..], &[][..]), |at| (&patterns[..at], &patterns[at + 2..]));
        let Some(spare) = items.len().checked_sub(before.len() + after.len()) else { return Ok(false) };
        if last.is_none() && (tail.is_some() || (spare > 0 && ellipsis.is_none())) {
            return Ok(false);
        }
        let (middle, end) = items[before.len()..].split_at(spare);
        for (&pattern, &item) in before.iter().zip(&items).chain(after.iter().zip(end)) {
            if !self.matches(of, pattern, item, bindings)? {
                return Ok(false);
            }
        }
        if let Some(at) = ellipsis
            && !self.matches_each(of, patterns[at], middle, bindings)?
        {
            return Ok(false);
        }
        let Some(last) = last else { return Ok(true) };
        let rest = if ellipsis.is_some() { Vec::new() } else { middle.to_vec() };
        let rest = self.forest.join(rest, tail, self.forest.span(form));
        self.matches(of, last, rest, bindings)
    }

    fn matches_each(
        &mut self,
        of: &Macro,
        pattern: Datum,
        items: &[Datum],
        bindings: &mut Bindings,
    ) -> Result<bool, Diagnostic> {
        let variables = self.pattern_variables(of, pattern);
        let mut columns: Vec<_> =
            variables.into_iter().map(|(variable, depth)| (variable, depth, Vec::new())).collect();
        let mut row = Vec::new();
        for &item in items {
            if !self.matches(of, pattern, item, &mut row)? {
                return Ok(false);
            }
            for (variable, matched) in row.drain(..) {
                if let Some((.., column)) = columns.iter_mut().find(|(name, ..)| *name == variable) {
                    column.push(matched);
                }
            }
        }
        bindings.extend(
            columns.into_iter().map(|(variable, depth, column)| (variable, Matched::Many(depth + 1, column))),
        );
        Ok(true)
    }

    /// What the pattern inside an operator is matched against, if the form is of the operator's kind.
    fn seen_through(&mut self, operator: &str, form: Datum) -> Result<Option<Datum>, Diagnostic> {
        let name = self.forest.symbol(form).cloned();
        Ok(match operator {
            "%name" => name.map(|_| form),
            "%keyword" => self.forest.keyword(form).map(|_| form),
            "%struct" => self.struct_description(form)?,
            _ => {
                let least = match name.as_deref() {
                    Some("..." | "___") => Some(0),
                    Some(name) => {
                        name.strip_prefix("..").or(name.strip_prefix("__")).and_then(|n| n.parse().ok())
                    }
                    None => None,
                };
                least.map(|least: u32| self.forest.add(Shape::Integer(least.into()), self.forest.span(form)))
            }
        })
    }
}
