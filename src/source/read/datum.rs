//! S-expressions with their places, in an arena so that any depth can be dropped.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::source::diagnostic::Span;

pub type Name = Arc<str>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Datum(u32);

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Integer(BigInt),
    /// A numerator and a denominator above 1, in lowest terms.
    Ratio(Box<(BigInt, BigInt)>),
    Boolean(bool),
    Character(char),
    String(Name),
    Symbol(Name),
    /// A symbol that a macro has introduced, with the number of its renaming.
    Renamed(Name, u32),
    Keyword(Name),
    /// The items, and what follows a dot. [`Forest::spine`] sees through a list after the dot.
    List(Vec<Datum>, Option<Datum>),
    /// `#(…)`, `#&…` or `#hash(…)`, around the datum that follows the mark.
    Container(Container, Datum),
    /// Well-formed Racket that the language lacks, named in the plural: "floats".
    Unsupported(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Container {
    Vector,
    Box,
    /// With the name of the function that makes such a table.
    Hash(&'static str),
}

/// Every datum of a program: those that were read, and those that macros made.
#[derive(Debug, Default)]
pub struct Forest {
    data: Vec<(Shape, Span)>,
    items: usize,
}

/// What one text holds.
#[derive(Debug, Default)]
pub struct Document {
    pub roots: Vec<Datum>,
    /// The name after `#lang`.
    pub language: Option<(Name, Span)>,
}

impl Forest {
    pub fn add(&mut self, shape: Shape, span: Span) -> Datum {
        if let Shape::List(items, _) = &shape {
            self.items += items.len();
        }
        self.data.push((shape, span));
        Datum(self.data.len() as u32 - 1)
    }

    /// What the data cost by the time that they have been expanded and have become a term, roughly.
    pub fn bytes(&self) -> u64 {
        const BYTES_PER_DATUM: usize = 512;
        (self.data.len() * BYTES_PER_DATUM + self.items * size_of::<Datum>()) as u64
    }

    pub fn shape(&self, datum: Datum) -> &Shape {
        &self.data[datum.0 as usize].0
    }

    pub fn span(&self, datum: Datum) -> Span {
        self.data[datum.0 as usize].1
    }

    /// The spelling of a symbol, renamed or not.
    pub fn symbol(&self, datum: Datum) -> Option<&Name> {
        match self.shape(datum) {
            Shape::Symbol(name) | Shape::Renamed(name, _) => Some(name),
            _ => None,
        }
    }

    pub fn is_symbol(&self, datum: Datum, name: &str) -> bool {
        self.symbol(datum).is_some_and(|symbol| &**symbol == name)
    }

    pub fn keyword(&self, datum: Datum) -> Option<&Name> {
        if let Shape::Keyword(name) = self.shape(datum) { Some(name) } else { None }
    }

    pub fn string(&self, datum: Datum) -> Option<&Name> {
        if let Shape::String(text) = self.shape(datum) { Some(text) } else { None }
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

    /// `items` in front of `tail`, or of the empty list.
    pub fn join(&mut self, items: Vec<Datum>, tail: Option<Datum>, span: Span) -> Datum {
        match tail {
            Some(tail) if items.is_empty() => tail,
            _ => self.add(Shape::List(items, tail), span),
        }
    }
}
