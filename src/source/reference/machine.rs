//! The interpreter's loop. Its continuation is a stack on the heap, of which `shift` copies the top.

use std::rc::Rc;

use super::heap::{Address, Cell, EMPTY, Value};
use super::{Interpreter, Run, Stop};
use crate::kernel::{Con, Limit};
use crate::source::ast::{Atom, Expr, ExprId, Slot, Var};
use crate::source::meter::Bounds;

/// An expression that waits for the value of one of its parts.
#[derive(Clone, Copy)]
pub struct Frame {
    pub expr: ExprId,
    /// The operand or entry being evaluated.
    pub part: u32,
    pub environment: Address,
    /// The program's own call that led here, for failures inside the library.
    pub site: ExprId,
}

/// In the units of the work limit. A step of the term costs more than the moves that it stands for.
const WORK_PER_MOVE: usize = 3;

/// The `part` of the frame that waits for the value of a top-level definition.
const DEFINING: u32 = u32::MAX;

/// Frames, with the operands that they have gathered.
#[derive(Default)]
pub struct Segment {
    pub frames: Vec<Frame>,
    pub operands: Vec<Value>,
}

#[derive(Clone, Copy)]
pub enum State {
    Evaluate(ExprId, Address),
    Return(Value),
}

impl Interpreter<'_> {
    /// Runs `expr` under a prompt, and stores its value in `defining` if that is given.
    pub(super) fn run(&mut self, expr: ExprId, defining: Option<Slot>) -> Run<Value> {
        (self.stack, self.prompts) = Default::default();
        (self.steps, self.site, self.at, self.reached_top) = (0, expr, expr, None);
        if let Some(slot) = defining {
            self.stack.operands.push(Value::Small(slot.0 as i64));
            self.push(expr, DEFINING, EMPTY);
        }
        let mut state = State::Evaluate(expr, EMPTY);
        loop {
            self.spend(WORK_PER_MOVE)?;
            self.limits.check(Limit::Nesting, self.stack.frames.len() as u64)?;
            if self.heap.bytes + self.stack.bytes() > self.next_collection {
                self.collect(state)?;
            }
            state = match state {
                State::Evaluate(expr, environment) => self.enter(expr, environment)?,
                State::Return(_) if self.prompts.pop_if(|top| top.0 == self.stack.frames.len()).is_some() => {
                    state
                }
                State::Return(value) => match self.stack.frames.pop() {
                    Some(frame) => self.resume(frame, value)?,
                    None => return Ok(value),
                },
            };
        }
    }

    pub(super) fn spend(&mut self, work: usize) -> Run<()> {
        self.work += work as u64;
        Ok(self.limits.check(Limit::Work, self.work)?)
    }

    fn collect(&mut self, state: State) -> Run<()> {
        let current = match state {
            State::Evaluate(_, environment) => Value::Cell(environment),
            State::Return(value) => value,
        };
        let lasting = self.globals.iter().flatten().chain(self.quoted.values()).copied();
        let visited = self.heap.collect(self.stack.roots().chain(lasting).chain([current]));
        let live = self.heap.bytes + self.stack.bytes();
        self.next_collection = live + live / 2 + (1 << 20);
        // Garbage and spare capacity take as much again.
        self.limits.check(Limit::Memory, 2 * live as u64)?;
        self.spend(visited / 8)
    }

    fn push(&mut self, expr: ExprId, part: u32, environment: Address) {
        self.stack.frames.push(Frame { expr, part, environment, site: self.site });
    }

    pub(super) fn prompt(&mut self) {
        self.prompts.push((self.stack.frames.len(), self.stack.operands.len()));
    }

    pub(super) fn bind(&mut self, variable: Var, value: Value, outer: Address) -> Address {
        self.heap.allocate(Cell::Binding { variable, value, outer })
    }

    /// The cell that holds `wanted`, which is in scope.
    fn binding(&mut self, wanted: Var, mut environment: Address) -> &mut Value {
        let mut distance = 0;
        while let Cell::Binding { variable, outer, .. } = self.heap[environment]
            && variable != wanted
        {
            (environment, distance) = (outer, distance + 1);
        }
        self.work += distance / 4;
        match &mut self.heap[environment] {
            Cell::Binding { value, .. } => value,
            _ => unreachable!("the expander resolves each local name to a binder around it"),
        }
    }

    /// The value of an expression that has no part to wait for.
    #[inline]
    fn immediate(&mut self, id: ExprId, environment: Address) -> Run<Option<Value>> {
        self.at = id;
        Ok(Some(match self.ast[id].expr {
            Expr::Atom(Atom::Integer(ref number)) => match i64::try_from(number) {
                Ok(small) => Value::Small(small),
                Err(_) => {
                    self.work += number.bits() / 256;
                    self.heap.integer(number.clone())
                }
            },
            Expr::Atom(Atom::String(ref text)) => {
                self.heap.value(Cell::String { text: text.clone(), is_literal: true })
            }
            Expr::Atom(Atom::Symbol(_)) => Value::Symbol(id),
            Expr::Atom(Atom::Constant(con)) => Value::Constant(con),
            Expr::Local(variable) => match *self.binding(variable, environment) {
                Value::Unset => return Err(Stop::too_early(self.ast.name(variable).map_or("", |name| name))),
                value => value,
            },
            Expr::Global(slot) => match self.globals[slot.0] {
                Some(Value::Unset) => return Err(Stop::too_early(&self.ast.slots[slot.0])),
                Some(value) => value,
                None => {
                    let name = &self.ast.slots[slot.0];
                    return Err(Stop::Wrong(format!("`{name}` has no value, because of an earlier error")));
                }
            },
            Expr::Free(_) => Value::Unknown,
            Expr::Builtin(..) => Value::Builtin(id),
            Expr::Lambda { .. } => self.heap.value(Cell::Closure { lambda: id, environment }),
            Expr::Quoted(_) => return Ok(self.quoted.get(&id).copied()),
            _ => return Ok(None),
        }))
    }

    fn enter(&mut self, id: ExprId, mut environment: Address) -> Run<State> {
        if let Some(value) = self.immediate(id, environment)? {
            return Ok(State::Return(value));
        }
        let first = match self.ast[id].expr {
            Expr::Apply(..) => return self.gather(id, 0, environment),
            Expr::Quoted(first) | Expr::If { test: first, .. } | Expr::Let { value: first, .. } => first,
            Expr::Letrec { ref entries, .. } => {
                for variable in entries.iter().filter_map(|entry| entry.variable) {
                    environment = self.heap.allocate(Cell::Binding {
                        variable,
                        value: Value::Unset,
                        outer: environment,
                    });
                }
                entries[0].value
            }
            Expr::Reset(body) => {
                self.prompt();
                return Ok(State::Evaluate(body, environment));
            }
            Expr::Shift { variable, body } => {
                let continuation = self.capture(id)?;
                return Ok(State::Evaluate(body, self.bind(variable, continuation, environment)));
            }
            _ => return Err(Stop::Unsupported("this form was refused, and cannot be run".to_owned())),
        };
        self.push(id, 0, environment);
        Ok(State::Evaluate(first, environment))
    }

    /// Takes the stack down to the nearest prompt, which stays.
    fn capture(&mut self, shift: ExprId) -> Run<Value> {
        let (frames, operands) = self.prompts.last().copied().unwrap_or_else(|| {
            self.reached_top.get_or_insert(shift);
            (0, 0)
        });
        let segment = Segment {
            frames: self.stack.frames.drain(frames..).collect(),
            operands: self.stack.operands.drain(operands..).collect(),
        };
        self.spend(segment.bytes() / 64)?;
        Ok(self.heap.value(Cell::Continuation(Rc::new(segment))))
    }

    /// Evaluates the operands of `id` from `part` on, and then acts on them.
    fn gather(&mut self, id: ExprId, part: u32, environment: Address) -> Run<State> {
        for part in part.. {
            let Expr::Apply(action, ref operands) = self.ast[id].expr else { break };
            let Some(&operand) = operands.get(part as usize) else {
                return self.act(id, action, part as usize);
            };
            self.work += 1;
            let Some(value) = self.immediate(operand, environment)? else {
                self.push(id, part, environment);
                return Ok(State::Evaluate(operand, environment));
            };
            self.stack.operands.push(value);
        }
        unreachable!("only an application gathers operands")
    }

    fn resume(&mut self, frame: Frame, value: Value) -> Run<State> {
        let Frame { expr: id, part, environment, site } = frame;
        (self.site, self.at) = (site, id);
        if part == DEFINING {
            let value = self.usable(value)?;
            if let Some(Value::Small(slot)) = self.stack.operands.pop() {
                self.globals[slot as usize] = Some(value);
            }
            return Ok(State::Return(Value::Defined));
        }
        Ok(match self.ast[id].expr {
            Expr::If { then, otherwise, .. } => {
                let test = self.inspect(self.usable(value)?, "a conditional")?;
                State::Evaluate(
                    if test == Value::Constant(Con::False) { otherwise } else { then },
                    environment,
                )
            }
            Expr::Let { variable: None, body, .. } => State::Evaluate(body, environment),
            Expr::Let { variable: Some(variable), body, .. } => {
                State::Evaluate(body, self.bind(variable, self.usable(value)?, environment))
            }
            Expr::Letrec { ref entries, body } => {
                let next = entries.get(part as usize + 1).map(|entry| entry.value);
                if let Some(variable) = entries[part as usize].variable {
                    *self.binding(variable, environment) = self.usable(value)?;
                }
                if next.is_some() {
                    self.push(id, part + 1, environment);
                }
                State::Evaluate(next.unwrap_or(body), environment)
            }
            Expr::Quoted(_) => {
                self.quoted.insert(id, value);
                State::Return(value)
            }
            _ => {
                self.stack.operands.push(self.usable(value)?);
                self.gather(id, part + 1, environment)?
            }
        })
    }
}
