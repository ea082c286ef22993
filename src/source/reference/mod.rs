//! The reference interpreter: runs the expanded program as Racket would.
//!
//! A term is curried and has no places, so it can neither notice a call with too few arguments nor say
//! where it got stuck. This interpreter does both, and the term's value is compared with its answer.

mod call;
mod heap;
mod machine;
mod primitive;

use hashbrown::HashMap;

use super::answer::Answer;
use super::ast::{Action, Ast, Expr, ExprId, Slot};
use super::diagnostic::{Diagnostic, Span, abbreviate};
use super::expand::Unit;
use crate::kernel::{Con, Limit, Limits, Store, Term};
use heap::{Address, Cell, Heap, Value};
use machine::Segment;

/// How the reference interpreter's run of an expression ended.
#[derive(Clone, Debug)]
pub enum Outcome {
    Value(Answer),
    /// It needed, or gave, the value of a free variable.
    Open,
    Failed(Diagnostic),
}

/// Why a run ended early.
enum Stop {
    Wrong(String),
    Unsupported(String),
    Limit(Limit),
    Open,
}

type Run<T> = Result<T, Stop>;

impl From<Limit> for Stop {
    fn from(limit: Limit) -> Stop {
        Stop::Limit(limit)
    }
}

impl Stop {
    fn too_early(name: &str) -> Stop {
        Stop::Wrong(format!("`{}` is read before its definition", abbreviate(name)))
    }
}

pub struct Interpreter<'a> {
    ast: &'a mut Ast,
    store: &'a mut Store,
    limits: Limits,
    open: bool,
    heap: Heap,
    /// Absent after a definition that failed.
    globals: Vec<Option<Value>>,
    quoted: HashMap<ExprId, Value>,
    stack: Segment,
    /// The heights of the frames and of the operands at each `reset`.
    prompts: Vec<(usize, usize)>,
    scratch: Vec<Value>,
    /// The expression at hand, and the latest call in the program's own text.
    at: ExprId,
    site: ExprId,
    /// The first `shift` of this run that found no `reset`.
    reached_top: Option<ExprId>,
    steps: u64,
    work: u64,
    next_collection: usize,
}

impl<'a> Interpreter<'a> {
    pub fn new(ast: &'a mut Ast, store: &'a mut Store, open: bool) -> Self {
        let nowhere = ast.constant(Con::Unit);
        Interpreter {
            globals: vec![Some(Value::Unset); ast.slots.len()],
            limits: *store.limits(),
            ast,
            store,
            open,
            heap: Heap::new(),
            quoted: HashMap::new(),
            stack: Segment::default(),
            prompts: Vec::new(),
            scratch: Vec::new(),
            at: nowhere,
            site: nowhere,
            reached_top: None,
            steps: 0,
            work: 0,
            next_collection: 0,
        }
    }

    pub fn evaluate(&mut self, unit: &Unit) -> Outcome {
        let answer = self.run(unit.expr, None).and_then(|value| self.answer(self.usable(value)?));
        match answer.map_err(|stop| self.explain(stop, unit.span)) {
            Ok(answer) => Outcome::Value(answer),
            Err(problem) => problem.map_or(Outcome::Open, Outcome::Failed),
        }
    }

    pub fn define(&mut self, slot: Slot, unit: &Unit) -> Option<Diagnostic> {
        if self.ast.is_lambda(unit.expr) {
            self.reached_top = None;
            self.globals[slot.0] =
                Some(self.heap.value(Cell::Closure { lambda: unit.expr, environment: heap::EMPTY }));
            return None;
        }
        let stop = match self.run(unit.expr, Some(slot)) {
            Ok(Value::Defined) => return None,
            Ok(value) => self.usable(value).and(self.usable(Value::Defined)).err()?,
            Err(stop) => stop,
        };
        let problem = self.explain(stop, unit.span);
        self.globals[slot.0] = problem.is_none().then_some(Value::Unknown);
        problem
    }

    /// Stands for a definition that cannot be run.
    pub fn forget(&mut self, slot: Slot) {
        self.globals[slot.0] = None;
    }

    /// If `unit`, which has just been run, has a `shift` without a `reset`: its place, and `unit` with one.
    pub fn delimit(&mut self, unit: &mut Unit) -> Option<Span> {
        let shift = self.reached_top.and_then(|shift| self.ast[shift].span).or(unit.bare_shift)?;
        self.ast.place = Some(unit.span);
        unit.expr = self.ast.add(Expr::Reset(unit.expr));
        Some(shift)
    }

    /// Passes a value, unless it only marks the absence of one.
    fn usable(&self, value: Value) -> Run<Value> {
        match value {
            Value::Nothing => Err(Stop::Wrong("a value is needed here, but a continuation was called with none".to_owned())),
            Value::Defined => Err(Stop::Wrong(
                "a `shift` has captured a top-level definition itself; put a `reset` around the defined value".to_owned(),
            )),
            _ => Ok(value),
        }
    }

    fn explain(&self, stop: Stop, whole: Span) -> Option<Diagnostic> {
        let own = self.ast[self.at].span;
        let place = own.or(self.ast[self.site].span).unwrap_or(whole);
        let mut diagnostic = match stop {
            Stop::Open => return None,
            Stop::Limit(limit) => return Some(Diagnostic::limit(whole, limit)),
            Stop::Wrong(message) => Diagnostic::failure(place, message),
            Stop::Unsupported(message) => Diagnostic::unusable(place, message),
        };
        if own.is_none()
            && let Expr::Apply(Action::Call, operands) = &self.ast[self.site].expr
            && let Expr::Global(slot) = self.ast[operands[0]].expr
        {
            let name =
                self.ast[self.site].written.as_ref().map_or(&*self.ast.slots[slot.0], |(name, _)| name);
            diagnostic.message = format!("in `{name}`: {}", diagnostic.message);
        }
        Some(diagnostic)
    }

    fn describe(&mut self, value: Value) -> String {
        self.answer(value).map_or_else(|_| "a value".to_owned(), |answer| answer.describe(self.store))
    }

    fn answer(&mut self, value: Value) -> Run<Answer> {
        let mut made = HashMap::<Address, Term>::new();
        let (mut waiting, mut terms, mut has_procedure) = (vec![(value, false)], Vec::new(), false);
        while let Some((value, parts_done)) = waiting.pop() {
            self.store.spend(1)?;
            has_procedure |= self.heap.is_procedure(value);
            let term = match value {
                Value::Small(number) => self.store.int(number),
                Value::Constant(con) => self.store.con(con, &[]),
                Value::Symbol(_) => self.store.symbol(&self.symbol(value).cloned().unwrap_or_default())?,
                Value::Builtin(lambda) => self.procedure(lambda)?,
                Value::Cell(address) if made.contains_key(&address) => made[&address],
                Value::Cell(address) => {
                    let term = match self.heap[address] {
                        Cell::Pair { car, cdr, .. } if !parts_done => {
                            waiting.extend([(value, true), (cdr, false), (car, false)]);
                            continue;
                        }
                        Cell::Pair { .. } => self.store.con(Con::Cons, &terms.split_off(terms.len() - 2)),
                        Cell::Big(ref number) => self.store.integer(number.clone())?,
                        Cell::String { ref text, .. } => self.store.string(text)?,
                        Cell::Closure { lambda, .. } => self.procedure(lambda)?,
                        _ => Answer::procedure(self.store, None)?,
                    };
                    *made.entry(address).or_insert(term)
                }
                Value::Unknown | Value::Unset | Value::Nothing | Value::Defined => return Err(Stop::Open),
            };
            terms.push(term);
        }
        Ok(Answer::new(terms[0], has_procedure))
    }

    fn procedure(&mut self, lambda: ExprId) -> Run<Term> {
        let name = match &self.ast[lambda].expr {
            Expr::Builtin(builtin, _) => Some(builtin.name),
            Expr::Lambda { name, .. } => name.as_deref(),
            _ => None,
        };
        Ok(Answer::procedure(self.store, name)?)
    }
}
