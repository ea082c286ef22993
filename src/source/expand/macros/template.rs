//! Fills in the template of a macro's rule.
//!
//! The library's templates may also hold these:
//!
//! | Operator | Gives |
//! |---|---|
//! | `(%join NAME part …)` | the identifier that the parts spell, as if it stood where NAME does |
//! | `(%fresh NAME)` | an identifier that is spelled like NAME, and that only this use of the macro can bind |
//! | `(%count item …)` | the number of items |

use super::Macro;
use super::pattern::{Bindings, Matched};
use crate::source::diagnostic::{Diagnostic, Span, abbreviate};
use crate::source::expand::Expander;
use crate::source::expand::scope::Identifier;
use crate::source::meter::deep;
use crate::source::read::{Datum, Shape};

struct Filling<'a> {
    of: &'a Macro,
    /// The innermost last.
    bindings: Vec<(&'a Identifier, &'a Matched)>,
    /// The new context for each one that the template has.
    contexts: Vec<(u32, u32)>,
    /// Where the macro is used.
    span: Span,
    /// Inside `(... template)`, an ellipsis is an ordinary identifier.
    is_escaped: bool,
}

impl<'a> Filling<'a> {
    fn find(&self, wanted: &Identifier) -> Option<(&'a Identifier, &'a Matched)> {
        self.bindings.iter().rev().find(|(variable, _)| *variable == wanted).copied()
    }
}

impl Expander {
    pub(super) fn instantiate(
        &mut self,
        of: &Macro,
        template: Datum,
        bindings: &Bindings,
        span: Span,
    ) -> Result<Datum, Diagnostic> {
        let bindings = bindings.iter().map(|(variable, matched)| (variable, matched)).collect();
        self.fill(template, &mut Filling { of, bindings, contexts: Vec::new(), span, is_escaped: false })
    }

    fn fill(&mut self, template: Datum, filling: &mut Filling) -> Result<Datum, Diagnostic> {
        // What the library's macros make is reported where they are used.
        let span = self.forest.span(template).in_program().unwrap_or(filling.span);
        if let Some(identifier) = self.as_identifier(template) {
            return match filling.find(&identifier) {
                Some((_, Matched::One(datum))) => Ok(*datum),
                Some(_) => {
                    Err(self
                        .error(template, format!("`{}` needs `...` after it", abbreviate(&identifier.name))))
                }
                None => Ok(self.renamed(identifier, span, filling)),
            };
        }
        self.within_limits(template)
            .map_err(|limit| Diagnostic { span: filling.span.in_program(), ..limit })?;
        let shape = match *self.forest.shape(template) {
            Shape::List(..) => return deep(|| self.fill_list(template, span, filling)),
            Shape::Container(kind, contents) => {
                Shape::Container(kind, deep(|| self.fill(contents, filling))?)
            }
            ref atom => atom.clone(),
        };
        Ok(self.forest.add(shape, span))
    }

    fn renamed(&mut self, identifier: Identifier, span: Span, filling: &mut Filling) -> Datum {
        let known = filling.contexts.iter().find(|(old, _)| *old == identifier.context).map(|&(_, new)| new);
        let context = known.unwrap_or_else(|| {
            let new = self.scopes.rename(identifier.context, filling.of.environment);
            filling.contexts.push((identifier.context, new));
            new
        });
        self.forest.add(Shape::Renamed(identifier.name, context), span)
    }

    fn fill_list(&mut self, template: Datum, span: Span, filling: &mut Filling) -> Result<Datum, Diagnostic> {
        let (templates, last) = self.forest.spine(template);
        let (of, is_escaped) = (filling.of, filling.is_escaped);
        let is_ellipsis = |this: &Self, datum| !is_escaped && this.is_ellipsis(of, datum);
        if let [first, inside] = templates[..]
            && is_ellipsis(self, first)
        {
            filling.is_escaped = true;
            let filled = self.fill(inside, filling);
            filling.is_escaped = false;
            return filled;
        }
        let (mut items, mut rest) = (Vec::new(), &templates[..]);
        while let [template, others @ ..] = rest {
            let depth = others.iter().take_while(|&&next| is_ellipsis(self, next)).count();
            self.repeat(*template, depth, filling, &mut items)?;
            rest = &others[depth..];
        }
        let operator = templates.first().and_then(|&head| self.forest.symbol(head)).filter(|_| of.in_library);
        match operator.map_or("", |name| name) {
            "%count" => Ok(self.forest.add(Shape::Integer((items.len() - 1).into()), span)),
            "%fresh" => {
                Ok(self.renamed(Identifier { context: 0, ..self.identifier(items[1])? }, span, filling))
            }
            "%join" => {
                let context = self.identifier(items[1])?.context;
                let text =
                    |&part: &Datum| self.forest.symbol(part).or(self.forest.string(part)).map(|it| &**it);
                let name = items[2..].iter().filter_map(text).collect::<String>().into();
                let shape = if context == 0 { Shape::Symbol(name) } else { Shape::Renamed(name, context) };
                Ok(self.forest.add(shape, span))
            }
            _ => {
                let tail = last.map(|last| self.fill(last, filling)).transpose()?;
                Ok(self.forest.join(items, tail, span))
            }
        }
    }

    /// Adds the instances of a template that `depth` ellipses follow.
    fn repeat(
        &mut self,
        template: Datum,
        depth: usize,
        filling: &mut Filling,
        items: &mut Vec<Datum>,
    ) -> Result<(), Diagnostic> {
        self.charge(4);
        if depth == 0 {
            items.push(self.fill(template, filling)?);
            return Ok(());
        }
        // The innermost ellipses have the first claim on a variable, and this one takes apart those that are deeper.
        let column = |(identifier, inner)| match filling.find(&identifier)? {
            (variable, Matched::Many(levels, column)) if *levels >= inner + depth => Some((variable, column)),
            _ => None,
        };
        let columns: Vec<_> = self.identifiers(filling.of, template).into_iter().filter_map(column).collect();
        self.within_limits(template)?;
        let Some(length) = columns.first().map(|(_, column)| column.len()) else {
            return Err(self.error(template, "`...` follows this, but nothing in it was matched under `...`"));
        };
        if columns.iter().any(|(_, column)| column.len() != length) {
            return Err(Diagnostic::unusable(
                filling.span,
                "this macro repeats parts of different lengths together",
            ));
        }
        let outer = filling.bindings.len();
        for index in 0..length {
            filling.bindings.extend(columns.iter().map(|&(variable, column)| (variable, &column[index])));
            deep(|| self.repeat(template, depth - 1, filling, items))?;
            filling.bindings.truncate(outer);
        }
        Ok(())
    }
}
