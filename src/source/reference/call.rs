//! What the interpreter does with evaluated operands: calls, with Racket's arities, and failures.

use super::heap::{Cell, EMPTY, Value};
use super::machine::State;
use super::{Interpreter, Run, Stop};
use crate::kernel::{Con, Limit};
use crate::source::ast::{Action, Expr, ExprId, Failure};
use crate::source::builtin::arguments;
use crate::source::diagnostic::abbreviate;
use crate::source::meter::Bounds;

impl Interpreter<'_> {
    /// Acts on the last `count` operands of the stack, and removes them.
    pub(super) fn act(&mut self, id: ExprId, action: Action, count: usize) -> Run<State> {
        self.at = id;
        let mut operands = std::mem::take(&mut self.scratch);
        operands.clear();
        operands.extend(self.stack.operands.drain(self.stack.operands.len() - count..));
        let state = match action {
            Action::Call => self.step().and_then(|()| self.call(id, operands[0], &operands[1..])),
            Action::Primitive { con, name, .. } => {
                self.step().and_then(|()| self.primitive(con, name, &operands)).map(State::Return)
            }
            Action::Pairs => {
                let pair =
                    |cdr, &car| self.heap.value(Cell::Pair { car, cdr, is_list: self.heap.is_list(cdr) });
                Ok(State::Return(operands[..count - 1].iter().rfold(operands[count - 1], pair)))
            }
            Action::Guard(kind, name) => self.guard(kind, name, operands[0]).map(State::Return),
            Action::Fail(failure) => Err(self.fail(failure, &operands)),
        };
        self.scratch = operands;
        state
    }

    /// The term takes at least one step for each call and each primitive.
    fn step(&mut self) -> Run<()> {
        self.steps += 1;
        Ok(self.limits.check(Limit::Steps, self.steps)?)
    }

    fn call(&mut self, call: ExprId, function: Value, operands: &[Value]) -> Run<State> {
        if self.ast[call].span.is_some() {
            self.site = call;
        }
        let (lambda, mut environment) = match (function, self.heap.cell(function)) {
            (Value::Unknown, _) => return Err(Stop::Open),
            (Value::Builtin(occurrence), _) => (self.ast.settle(occurrence, Some(operands.len())), EMPTY),
            (_, Some(&Cell::Closure { lambda, environment })) => (Some(lambda), environment),
            (_, Some(Cell::Continuation(segment))) if operands.len() <= 1 => {
                let segment = segment.clone();
                self.prompt();
                self.stack.frames.extend(&segment.frames);
                self.stack.operands.extend(&segment.operands);
                self.spend(segment.bytes() / 64)?;
                return Ok(State::Return(operands.first().copied().unwrap_or(Value::Nothing)));
            }
            (_, Some(Cell::Continuation(_))) => return Err(wrong_arity("a continuation", 1, operands.len())),
            _ => (None, EMPTY),
        };
        let Some(Expr::Lambda { name, parameters, body }) = lambda.map(|lambda| &self.ast[lambda].expr)
        else {
            return Err(Stop::Wrong(format!(
                "{} is called, but it is not a procedure",
                self.describe(function)
            )));
        };
        if parameters.len() != operands.len() {
            let name =
                name.as_ref().map_or("this procedure".to_owned(), |name| format!("`{}`", abbreviate(name)));
            return Err(match function {
                Value::Builtin(_) => Stop::Unsupported(format!(
                    "{name} was passed as a value and called with {}, so it cannot also be called with {}",
                    arguments(parameters.len()),
                    operands.len()
                )),
                _ => wrong_arity(&name, parameters.len(), operands.len()),
            });
        }
        for (&variable, &value) in parameters.iter().zip(operands) {
            environment = self.heap.allocate(Cell::Binding { variable, value, outer: environment });
        }
        Ok(State::Evaluate(*body, environment))
    }

    fn fail(&mut self, failure: Failure, operands: &[Value]) -> Stop {
        match failure {
            Failure::WrongArity(name) => {
                Stop::Wrong(format!("`{name}` cannot be called with {}", arguments(operands.len())))
            }
            Failure::Unsupported => Stop::Unsupported(self.display(operands[0])),
            Failure::Error => {
                Stop::Wrong(format!("the program raised an error: {}", self.error_message(operands)))
            }
        }
    }

    /// `(error "text" value …)` and `(error 'who "format" value …)`, as Racket words them.
    fn error_message(&mut self, operands: &[Value]) -> String {
        const MOST_VALUES: usize = 16;
        let mut rest = operands[1..].iter().copied().take(MOST_VALUES);
        let has_source = matches!(operands[0], Value::Symbol(_) | Value::Constant(Con::False));
        let mut message = self.display(operands[0]);
        if has_source && let Some(format) = rest.next() {
            let format = self.display(format);
            let mut pieces = format.split('~');
            message = format!("{message}: {}", pieces.next().unwrap_or_default());
            for piece in pieces {
                let (text, after) = match piece.split_at_checked(1) {
                    Some(("a" | "A", after)) => (rest.next().map(|value| self.display(value)), after),
                    Some(("s" | "S" | "v" | "V" | "e", after)) => {
                        (rest.next().map(|value| self.describe(value)), after)
                    }
                    _ => (None, piece),
                };
                message.extend([text.as_deref().unwrap_or("~"), after]);
            }
        }
        rest.fold(message, |message, value| format!("{message} {}", self.describe(value)))
    }

    fn display(&mut self, value: Value) -> String {
        match self.heap.cell(value) {
            Some(Cell::String { text, .. }) => abbreviate(text),
            _ => self.describe(value),
        }
    }
}

fn wrong_arity(who: &str, expected: usize, given: usize) -> Stop {
    Stop::Wrong(format!("{who} takes {}, but is called with {given}", arguments(expected)))
}
