//! Seeded property tests: whatever the term, the kernel accepts what the prover makes.

use super::{Ledger, Selection};
use crate::format::{self, Item};
use crate::kernel::{Calculus, Con, Kind, Limit, Limits, Rule, Store, Tag, Term};
use rand::prelude::*;
use rand_chacha::ChaCha8Rng;
use std::collections::HashSet;

/// Random open terms of `ds`, in which every rule's redex is common.
pub struct Generator<'a> {
    pub store: &'a mut Store,
    pub random: ChaCha8Rng,
}

impl Generator<'_> {
    fn variable(&mut self) -> Term {
        self.store.var(self.random.random_range(0..4)).unwrap()
    }

    fn node(&mut self, tag: Tag, depth: u32) -> Term {
        let children: Vec<_> = tag.binders().iter().map(|_| self.term(depth - 1)).collect();
        self.store.make(tag, &children)
    }

    fn value(&mut self, depth: u32) -> Term {
        match self.random.random_range(0..if depth == 0 { 5 } else { 12 }) {
            0 | 1 => self.variable(),
            2 => self.store.int(self.random.random_range(0..3)),
            3 => self.store.con(*Con::ALL.choose(&mut self.random).unwrap(), &[]),
            4 => self.store.make(Tag::Shift, &[]),
            5 => {
                let con = *[Con::Cons, Con::If, Con::Add].choose(&mut self.random).unwrap();
                let held: Vec<_> = (0..con.capacity()).map(|_| self.value(depth - 1)).collect();
                self.store.con(con, &held)
            }
            6 => {
                let (function, argument) = (self.value(depth - 1), self.store.var(0).unwrap());
                let function = self.store.lift(function, 1).unwrap();
                let call = self.store.app(function, argument);
                self.store.lam(call)
            }
            7 => self.node(Tag::Rec, depth),
            _ => self.node(Tag::Lam, depth),
        }
    }

    pub fn term(&mut self, depth: u32) -> Term {
        match self.random.random_range(0..if depth == 0 { 1 } else { 12 }) {
            0 | 1 => self.value(depth),
            2..=4 => self.node(Tag::App, depth),
            5 | 6 => {
                let (function, argument) = (self.value(depth), self.value(depth - 1));
                self.store.app(function, argument)
            }
            7 | 8 => self.node(Tag::Let, depth),
            9 => {
                let (shift, receiver) = (self.store.make(Tag::Shift, &[]), self.node(Tag::Lam, depth));
                self.store.app(shift, receiver)
            }
            _ => self.node(Tag::Reset, depth),
        }
    }
}

fn every_redex(store: &mut Store, term: Term, path: &mut Vec<u32>, found: &mut Vec<(Rule, Vec<u32>)>) {
    for &rule in Rule::ALL {
        if store.contract(Calculus::Ds, rule, term).unwrap().is_some() {
            found.push((rule, path.clone()));
        }
    }
    for (index, child) in (0..).zip(store.children(term).to_vec()) {
        path.push(index);
        every_redex(store, child, path, found);
        path.pop();
    }
}

/// Writes the ledger out, has the kernel check the text, and gives the kinds of its claims.
pub fn accepted(store: &Store, ledger: Ledger, seed: u64) -> Vec<Kind> {
    let (items, mut text) = (ledger.into_items(), Vec::new());
    format::write(store, &items, &mut text).unwrap();
    if let Err(error) = format::check(&text[..], Limits::default()) {
        panic!("seed {seed}: {error}\n{}", String::from_utf8_lossy(&text));
    }
    let kind = |item: Item| if let Item::Claim(proof) = item { Some(proof.claim.kind) } else { None };
    items.into_iter().filter_map(kind).collect()
}

fn random_term(seed: u64) -> (Store, Term) {
    let mut store = Store::new(Limits { steps: 60, ..Limits::default() });
    let term =
        Generator { store: &mut store, random: ChaCha8Rng::seed_from_u64(seed) }.term(2 + seed as u32 % 4);
    (store, term)
}

#[test]
fn every_redex_at_every_position_gets_its_squares() {
    let (mut rules, mut kinds) = (HashSet::new(), HashSet::new());
    for seed in 0..3000 {
        let (mut store, term) = random_term(seed);
        let mut redexes = Vec::new();
        every_redex(&mut store, term, &mut Vec::new(), &mut redexes);
        for (rule, path) in redexes {
            let mut ledger = Ledger::new(Selection::default());
            ledger.one_step(&mut store, term, rule, path).unwrap();
            let made = accepted(&store, ledger, seed);
            assert!(made.contains(&Kind::Reflect3), "seed {seed}");
            kinds.extend(made);
            rules.insert(rule);
        }
    }
    assert!(Rule::ALL.iter().all(|rule| rules.contains(rule) || !Calculus::Ds.has(*rule)), "{rules:?}");
    assert!(
        super::colon::LEMMAS.iter().chain(super::embed::LEMMAS).all(|kind| kinds.contains(kind)),
        "{kinds:?}"
    );
}

#[test]
fn random_programs_get_every_claim_about_their_run() {
    let (mut steps, mut kinds) = (0, HashSet::new());
    for seed in 0..5000 {
        let (mut store, term) = random_term(seed);
        let mut ledger = Ledger::new(Selection::default());
        match ledger.certify(&mut store, "random", term) {
            Ok(certified) => steps += certified.evaluation.steps,
            Err(super::Failure::Limit(Limit::Steps)) => continue,
            Err(failure) => panic!("seed {seed}: {failure}"),
        }
        kinds.extend(accepted(&store, ledger, seed));
    }
    let expected =
        [Kind::Reflect1, Kind::Simulate, Kind::SimulateEval, Kind::PreservationDs, Kind::TypedDirect];
    assert!(super::onepass::LEMMAS.iter().chain(&expected).all(|kind| kinds.contains(kind)), "{kinds:?}");
    assert!(steps > 5000, "the runs took only {steps} steps");
}

/// Random closed terms that have a type, built from the type down.
pub struct TypedGenerator {
    pub random: ChaCha8Rng,
    pub control: bool,
    /// The types of the variables `x0`, `x1`, …
    scope: Vec<Shape>,
}

#[derive(Clone, PartialEq)]
pub enum Shape {
    Int,
    Text,
    Pair(Box<Shape>, Box<Shape>),
    /// A function whose body may shift, in which case the answer type is `int`.
    Function(Box<Shape>, Box<Shape>, bool),
}

impl TypedGenerator {
    pub fn new(seed: u64, control: bool) -> TypedGenerator {
        TypedGenerator { random: ChaCha8Rng::seed_from_u64(seed), control, scope: Vec::new() }
    }

    pub fn shape(&mut self, depth: u32) -> Shape {
        match self.random.random_range(0..if depth == 0 { 3 } else { 7 }) {
            0 | 1 => Shape::Int,
            2 => Shape::Text,
            3 => Shape::Pair(self.shape(depth - 1).into(), self.shape(depth - 1).into()),
            _ => Shape::Function(
                self.shape(depth - 1).into(),
                self.shape(depth - 1).into(),
                self.control && self.random.random(),
            ),
        }
    }

    fn under(&mut self, variable: Shape, of: &Shape, effects: bool, depth: u32) -> (String, String) {
        let name = format!("x{}", self.scope.len());
        self.scope.push(variable);
        let body = self.term(of, effects, depth);
        self.scope.pop();
        (name, body)
    }

    /// A program of the shape, as text. With `effects`, it may shift.
    pub fn term(&mut self, of: &Shape, effects: bool, depth: u32) -> String {
        let less = depth.saturating_sub(1);
        let usable = |variable: &Shape| match variable {
            Shape::Function(_, to, shifts) if depth > 0 && **to == *of => effects || !shifts,
            _ => variable == of,
        };
        let variables: Vec<_> = (0..self.scope.len()).filter(|&index| usable(&self.scope[index])).collect();
        match (
            self.random.random_range(if depth == 0 { 6..12 } else { 0..12 }),
            variables.choose(&mut self.random),
        ) {
            (0 | 1, _) => {
                let shape = self.shape(1);
                let (bound, (name, body)) =
                    (self.term(&shape, effects, less), self.under(shape, of, effects, less));
                if self.random.random() {
                    format!("(let ([{name} {bound}]) {body})")
                } else {
                    format!("((lambda ({name}) {body}) {bound})")
                }
            }
            (2, _) => format!(
                "(cdr {})",
                self.term(&Shape::Pair(Shape::Int.into(), of.clone().into()), effects, less)
            ),
            (3, _) if effects => {
                let continuation =
                    Shape::Function(of.clone().into(), Shape::Int.into(), self.random.random());
                let (name, body) = self.under(continuation, &Shape::Int, true, less);
                format!("(shift {name} {body})")
            }
            (3 | 4, _) if self.control && *of == Shape::Int => {
                format!("(reset {})", self.term(of, true, less))
            }
            (5, _) => format!(
                "(if (< 1 {}) {} {})",
                self.random.random_range(0..4),
                self.term(of, effects, less),
                self.term(of, effects, less)
            ),
            (6..=10, Some(&index)) => match self.scope[index].clone() {
                Shape::Function(from, ..) if self.scope[index] != *of => {
                    format!("(x{index} {})", self.term(&from, effects, less))
                }
                _ => format!("x{index}"),
            },
            _ => match of {
                Shape::Int if depth > 0 => {
                    format!("(+ {} {})", self.term(of, effects, less), self.term(of, effects, less))
                }
                Shape::Int => self.random.random_range(0..9).to_string(),
                Shape::Text if depth > 0 => {
                    format!("(number->string {})", self.term(&Shape::Int, effects, less))
                }
                Shape::Text => "\"a\"".to_owned(),
                Shape::Pair(first, second) => {
                    format!("(cons {} {})", self.term(first, effects, less), self.term(second, effects, less))
                }
                Shape::Function(from, to, shifts) => {
                    let (name, body) = self.under((**from).clone(), to, *shifts, depth);
                    format!("(lambda ({name}) {body})")
                }
            },
        }
    }
}

#[test]
fn random_well_typed_programs_get_every_typing_claim() {
    let mut preserved = 0;
    for seed in 0..600 {
        let mut generator = TypedGenerator::new(seed, seed % 3 != 0);
        let (shape, control) = (generator.shape(2), generator.control);
        let body = generator.term(&shape, false, 4);
        // Without control, a polymorphic identity takes the program out of the system of answer types.
        let text = if control { body } else { format!("(let ([id (lambda (x) x)]) ((id id) (id {body})))") };
        let mut store = Store::new(Limits::default());
        let term = crate::source::load(&mut store, "random", text.as_bytes(), &Default::default())
            .expressions[0]
            .term;
        let mut ledger = Ledger::new(Selection::default());
        let certified =
            ledger.certify(&mut store, "random", term).unwrap_or_else(|failure| panic!("{text}: {failure}"));
        assert!(matches!(certified.typing, Some(Ok(_))), "{text}: {:?}", certified.typing);
        let made = accepted(&store, ledger, seed);
        assert!(made.contains(if control { &Kind::TypedOnepass } else { &Kind::TypedPoly }), "{text}");
        preserved +=
            usize::from(made.contains(&Kind::PreservationDs) || made.contains(&Kind::PreservationPoly));
    }
    assert!(preserved > 400, "{preserved}");
}
