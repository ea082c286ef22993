//! S-expressions with their places, in an arena so that any depth can be dropped.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::source::diagnostic::Span;

pub type Name = Arc<str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Datum(u32);

#[derive(Debug)]
pub enum Shape {
    Integer(BigInt),
    Boolean(bool),
    String(Name),
    Symbol(Name),
    /// The items, and what follows a dot. [`Forest::spine`] sees through a list after the dot.
    List(Vec<Datum>, Option<Datum>),
    /// Well-formed Racket that the language lacks, named in the plural: "floats".
    Unsupported(&'static str),
}

/// Everything that was read from one text.
#[derive(Debug, Default)]
pub struct Forest {
    data: Vec<(Shape, Span)>,
    pub roots: Vec<Datum>,
    /// The name after `#lang`.
    pub language: Option<(Name, Span)>,
}

impl Forest {
    pub(super) fn add(&mut self, shape: Shape, span: Span) -> Datum {
        self.data.push((shape, span));
        Datum(self.data.len() as u32 - 1)
    }

    pub(super) fn size(&self) -> usize {
        self.data.len()
    }

    pub fn shape(&self, datum: Datum) -> &Shape {
        &self.data[datum.0 as usize].0
    }

    pub fn span(&self, datum: Datum) -> Span {
        self.data[datum.0 as usize].1
    }

    pub fn symbol(&self, datum: Datum) -> Option<&Name> {
        match self.shape(datum) {
            Shape::Symbol(name) => Some(name),
            _ => None,
        }
    }

    pub fn is_symbol(&self, datum: Datum, name: &str) -> bool {
        self.symbol(datum).is_some_and(|symbol| &**symbol == name)
    }

    /// The first item of a list.
    pub fn head(&self, datum: Datum) -> Option<Datum> {
        match self.shape(datum) {
            Shape::List(items, _) => items.first().copied(),
            _ => None,
        }
    }

    /// The `car`s along a chain of pairs, and its end unless that is the empty list.
    pub fn spine(&self, datum: Datum) -> (Vec<Datum>, Option<Datum>) {
        let (mut all, mut end) = (Vec::new(), Some(datum));
        while let Some(Shape::List(items, tail)) = end.map(|datum| self.shape(datum)) {
            all.extend(items);
            end = *tail;
        }
        (all, end)
    }

    /// The items of a proper list.
    pub fn list(&self, datum: Datum) -> Option<Vec<Datum>> {
        let (items, end) = self.spine(datum);
        end.is_none().then_some(items)
    }
}
