//! Top-level forms other than definitions: headers, printing, checks and groups of tests.

use super::header::{IMPORTS, PASSED_OVER};
use super::{Expander, Expectation, Form, Meaning};
use crate::kernel::{Con, System};
use crate::source::meter::deep;
use crate::source::read::{Datum, Shape};

pub enum Statement {
    Imports(Vec<Datum>),
    /// Forms with a scope of their own.
    Group(Vec<Datum>),
    /// A submodule, which runs after the rest, together with all others of its name.
    Submodule(Datum, Vec<Datum>),
    Evaluate(Datum),
    /// A `residualize` form, and its operands.
    Specialise(System, Vec<Datum>),
    Check {
        actual: Datum,
        expected: Expected,
    },
}

pub enum Expected {
    Equal(Datum),
    Same(Datum),
    Boolean(Con),
    NotFalse,
}

impl Expander<'_> {
    /// What a top-level form asks for, given that the program does not define its head. Nothing is
    /// returned for a form that is passed over.
    pub(super) fn statements(&self, form: Datum) -> Vec<Statement> {
        use {Expected::*, Statement::*};
        let items = self.forest.list(form).unwrap_or_default();
        let Some((&head, operands)) = items.split_first() else { return vec![Evaluate(form)] };
        let (Some(name), Some(Meaning::Refused(_) | Meaning::Unbound)) =
            (self.forest.symbol(head), self.meaning_of(head))
        else {
            return vec![Evaluate(form)];
        };
        if let Some(system) = super::residualize::system_of(name) {
            return vec![Specialise(system, operands.to_vec())];
        }
        let printed = |only| match deep(|| self.statements(only)).pop() {
            Some(residual @ Specialise(..)) => residual,
            _ => Evaluate(only),
        };
        let check = |actual, expected| Check { actual, expected };
        let is_string = |datum| matches!(self.forest.shape(datum), Shape::String(_));
        let is_arrow = |datum| self.forest.is_symbol(datum, "=>");
        vec![match (&**name, operands) {
            (name, _) if IMPORTS.contains(&name) => Imports(operands.to_vec()),
            // Rackunit's `test-begin` holds checks; SRFI 64's only names a suite.
            ("test-begin", &[first, ..])
                if self.forest.head(first).is_some_and(|head| !self.is_keyword(head, "quote")) =>
            {
                Group(operands.to_vec())
            }
            (name, _) if PASSED_OVER.split_whitespace().any(|passed| passed == name) => return Vec::new(),
            ("display" | "displayln" | "write" | "writeln" | "print" | "println", &[only]) => printed(only),
            ("pretty-print" | "pretty-write" | "pretty-display", &[only]) => printed(only),
            // Gauche's and Chicken's `print` takes any number.
            ("print", _) if self.forest.language.is_none() => {
                return operands.iter().copied().map(Evaluate).collect();
            }
            ("module+", &[name, ref body @ ..]) => Submodule(name, body.to_vec()),
            ("module*", &[name, _, ref body @ ..]) => Submodule(name, body.to_vec()),
            ("module", [_, _, body @ ..]) => Group(body.to_vec()),
            ("test-case" | "test-group" | "with-test-prefix", [_, body @ ..]) => Group(body.to_vec()),
            ("check-equal?" | "check-expect", &[actual, expected] | &[actual, expected, _]) => {
                check(actual, Equal(expected))
            }
            ("check-eq?" | "check-eqv?", &[actual, expected] | &[actual, expected, _]) => {
                check(actual, Same(expected))
            }
            ("check-true", &[actual] | &[actual, _]) => check(actual, Boolean(Con::True)),
            ("check-false", &[actual] | &[actual, _]) => check(actual, Boolean(Con::False)),
            ("check-not-false" | "assert", &[actual] | &[actual, _]) => check(actual, NotFalse),
            ("test-assert" | "pass-if", &[actual] | &[_, actual]) => check(actual, NotFalse),
            ("test-equal" | "test*" | "pass-if-equal", &[expected, actual] | &[_, expected, actual]) => {
                check(actual, Equal(expected))
            }
            ("test-eq" | "test-eqv", &[expected, actual] | &[_, expected, actual]) => {
                check(actual, Same(expected))
            }
            ("test-equal?", &[_, actual, expected]) => check(actual, Equal(expected)),
            ("test", &[label, expected, actual]) if is_string(label) => check(actual, Equal(expected)),
            ("test", &[expected, actual]) if !self.open => check(actual, Equal(expected)),
            ("check", &[actual, arrow, expected]) if is_arrow(arrow) => check(actual, Equal(expected)),
            ("check", &[first, second, third]) => {
                // SRFI 78's `(check a (=> equal?) b)`, and rackunit's `(check equal? a b)`.
                let (comparison, actual) = match self.forest.list(second).as_deref() {
                    Some(&[arrow, comparison]) if is_arrow(arrow) => (comparison, first),
                    _ => (first, second),
                };
                match self.meaning_of(comparison) {
                    Some(Meaning::Builtin(builtin)) => match builtin.name {
                        "equal?" | "=" | "string=?" => check(actual, Equal(third)),
                        "eq?" | "eqv?" => check(actual, Same(third)),
                        _ => Evaluate(form),
                    },
                    _ => Evaluate(form),
                }
            }
            _ => Evaluate(form),
        }]
    }

    pub(super) fn evaluation(&mut self, actual: Datum, expected: Option<Expected>) {
        let unit = self.unit(actual, |this| this.expression(actual));
        let expectation = expected.map(|expected| match expected {
            Expected::Equal(datum) => Expectation::Equal(self.unit(datum, |this| this.expression(datum))),
            Expected::Same(datum) => Expectation::Same(self.unit(datum, |this| this.expression(datum))),
            Expected::Boolean(con) => Expectation::Equal(self.unit(actual, |this| this.ast.constant(con))),
            Expected::NotFalse => Expectation::NotFalse,
        });
        self.forms.push(Form::Evaluate(unit, expectation));
    }
}
