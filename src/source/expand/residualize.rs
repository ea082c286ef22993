//! `(residualize EXPR 'TYPE)`, and the type that it is given.

use super::Expander;
use crate::kernel::{System, Tag};
use crate::source::core::Role;
use crate::source::diagnostic::Diagnostic;
use crate::source::meter::deep;
use crate::source::read::Datum;
use crate::source::request::{Wish, Written};

pub fn system_of(keyword: &str) -> Option<System> {
    match keyword {
        "residualize" => Some(System::Marked),
        "residualize/value" => Some(System::ByValue),
        "residualize/name" => Some(System::ByName),
        _ => None,
    }
}

impl Expander {
    pub(super) fn residualize(&mut self, form: Datum, system: System, operands: &[Datum]) {
        let usage = || Diagnostic::unusable(self.forest.span(form), "expected `(residualize EXPR 'TYPE)`");
        let wish = <[Datum; 2]>::try_from(operands).map_err(|_| usage()).and_then(|[expression, of]| {
            let of = self.operand_of("parse", of).unwrap_or(of);
            let of = self.operand_of("quote", of).ok_or_else(usage)?;
            let mut wish = Wish { system, span: self.forest.span(of), types: Vec::new() };
            self.written_type(of, &mut wish).map(|_| (expression, wish))
        });
        match wish {
            Ok((expression, wish)) => {
                let unit = self.unit(expression, |this| this.expression(expression));
                self.add_form(unit, Role::Specialise(wish));
            }
            Err(diagnostic) => self.diagnostics.push(diagnostic),
        }
    }

    fn operand_of(&self, keyword: &str, datum: Datum) -> Option<Datum> {
        match self.forest.list(datum)?[..] {
            [head, operand] if self.forest.is_symbol(head, keyword) => Some(operand),
            _ => None,
        }
    }

    /// Adds a type and its parts to the wish, and gives its place there.
    fn written_type(&self, datum: Datum, wish: &mut Wish) -> Result<usize, Diagnostic> {
        let refuse = |message: &str| Err(Diagnostic::unusable(self.forest.span(datum), message));
        let is = |datum, word| self.forest.is_symbol(datum, word);
        let (name, items) = (self.forest.symbol(datum), self.forest.list(datum).unwrap_or_default());
        let has_effects = wish.system == System::Marked;
        let mut part = |datum| deep(|| self.written_type(datum, wish));
        let written = match (name, &items[..]) {
            (Some(name), _) if !["*", "->", "/"].contains(&&**name) => Written::Base(name.clone()),
            (_, &[first, star, second]) if is(star, "*") => {
                Written::Node(Tag::Pair, vec![part(first)?, part(second)?])
            }
            (_, &[from, arrow, to]) if is(arrow, "->") => {
                Written::Node(Tag::Arrow, vec![part(from)?, part(to)?])
            }
            (_, &[from, slash, inner, arrow, to, other_slash, outer])
                if is(slash, "/") && is(arrow, "->") && is(other_slash, "/") =>
            {
                if !has_effects {
                    return refuse(
                        "this form allows no control, so its types have no `/`: use `residualize`",
                    );
                }
                let (from, inner, to, outer) = (part(from)?, part(inner)?, part(to)?, part(outer)?);
                wish.types.push(Written::Node(Tag::Effect, vec![to, inner, outer]));
                Written::Node(Tag::Arrow, vec![from, wish.types.len() - 1])
            }
            _ => return refuse("expected a type: NAME, (T * T), (T -> T) or (T / T -> T / T)"),
        };
        wish.types.push(written);
        Ok(wish.types.len() - 1)
    }
}
