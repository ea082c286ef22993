//! The constants as Racket runs them, and the cases in which δ cannot follow Racket.

use num_bigint::BigInt;

use super::heap::{Cell, Value};
use super::{Interpreter, Run, Stop};
use crate::kernel::{Con, Limit};
use crate::source::ast::{Atom, Expr, Kind};
use crate::source::meter::Bounds;
use crate::source::read::Name;

/// Integers in this range are fixnums on every 64-bit Racket, so `eq?` compares their values.
const FIXNUMS: std::ops::Range<i64> = -(1 << 60)..1 << 60;

fn boolean(truth: bool) -> Value {
    Value::Constant(if truth { Con::True } else { Con::False })
}

/// The function as the program names it; the library's private names mean nothing to its author.
fn subject(name: &str) -> String {
    if name.starts_with('%') { "this function".to_owned() } else { format!("`{name}`") }
}

impl Interpreter<'_> {
    /// Passes a value that δ may look at.
    #[inline]
    pub(super) fn inspect(&mut self, value: Value, who: &str) -> Run<Value> {
        if value == Value::Unknown {
            Err(Stop::Open)
        } else if self.heap.is_procedure(value) {
            let who = if who.contains(' ') { who.to_owned() } else { subject(who) };
            Err(Stop::Wrong(format!("{who} tests a procedure, which is undefined in the calculus")))
        } else {
            Ok(value)
        }
    }

    fn expected(&mut self, name: &str, kind: &str, given: Value) -> Stop {
        match given {
            Value::Unknown => Stop::Open,
            _ => Stop::Wrong(format!(
                "{} expects {kind}, but is given {}",
                subject(name),
                self.describe(given)
            )),
        }
    }

    pub(super) fn guard(&mut self, kind: Kind, name: &str, value: Value) -> Run<Value> {
        match kind {
            _ if value == Value::Unknown => {}
            Kind::List if self.heap.is_list(value) => {}
            // A list that ends in a free variable may be a list.
            Kind::List if self.open && matches!(self.heap.cell(value), Some(Cell::Pair { .. })) => {}
            Kind::List => return Err(self.expected(name, "a list", value)),
            Kind::String => drop(self.string(name, value)?),
            Kind::Integer => drop(self.integer(name, value)?),
        }
        Ok(value)
    }

    fn integer(&mut self, name: &str, value: Value) -> Run<BigInt> {
        match (value, self.heap.cell(value)) {
            (Value::Small(number), _) => Ok(number.into()),
            (_, Some(Cell::Big(number))) => Ok(number.clone()),
            _ => Err(self.expected(name, "a number", value)),
        }
    }

    fn string(&mut self, name: &str, value: Value) -> Run<Name> {
        match self.heap.cell(value) {
            Some(Cell::String { text, .. }) => Ok(text.clone()),
            _ => Err(self.expected(name, "a string", value)),
        }
    }

    pub(super) fn symbol(&self, value: Value) -> Option<&Name> {
        let Value::Symbol(literal) = value else { return None };
        if let Expr::Atom(Atom::Symbol(name)) = &self.ast[literal].expr { Some(name) } else { None }
    }

    fn new_string(&mut self, text: &str) -> Run<Value> {
        self.limits.check(Limit::String, text.len() as u64)?;
        self.spend(text.len() / 32)?;
        Ok(self.heap.value(Cell::String { text: text.into(), is_literal: false }))
    }

    pub(super) fn primitive(&mut self, con: Con, name: &str, operands: &[Value]) -> Run<Value> {
        match (con, operands) {
            (Con::If, &[then, otherwise, test]) => {
                Ok(if self.inspect(test, name)? == boolean(false) { otherwise } else { then })
            }
            (Con::AtomEq, &[left, right]) => self.same(name, left, right).map(boolean),
            (Con::StrAppend, &[left, right]) => {
                let joined = [self.string(name, left)?, self.string(name, right)?].concat();
                self.new_string(&joined)
            }
            (_, &[left, right]) => self.arithmetic(con, name, left, right),
            _ => self.unary(con, name, operands[0]),
        }
    }

    fn unary(&mut self, con: Con, name: &str, value: Value) -> Run<Value> {
        let cell = self.heap.cell(value);
        let truth = match (con, cell) {
            (Con::Car, Some(&Cell::Pair { car, .. })) => return Ok(car),
            (Con::Cdr, Some(&Cell::Pair { cdr, .. })) => return Ok(cdr),
            (Con::Car | Con::Cdr, _) => return Err(self.expected(name, "a pair", value)),
            (Con::IntToStr, _) => {
                let number = self.integer(name, value)?;
                self.spend((number.bits() as usize / 256).pow(2))?;
                return self.new_string(&number.to_string());
            }
            (Con::SymToStr, _) => {
                let text =
                    self.symbol(value).cloned().ok_or_else(|| self.expected(name, "a symbol", value))?;
                return self.new_string(&text);
            }
            (Con::StrLength, _) => {
                let text = self.string(name, value)?;
                self.spend(text.len() / 32)?;
                return Ok(Value::Small(text.chars().count() as i64));
            }
            (Con::IsPair, _) => matches!(cell, Some(Cell::Pair { .. })),
            (Con::IsStr, _) => matches!(cell, Some(Cell::String { .. })),
            (Con::IsInt, _) => matches!(value, Value::Small(_)) || matches!(cell, Some(Cell::Big(_))),
            (Con::IsSym, _) => matches!(value, Value::Symbol(_)),
            (Con::IsBool, _) => matches!(value, Value::Constant(Con::True | Con::False)),
            _ => value == Value::Constant(Con::Nil),
        };
        self.inspect(value, name).map(|_| boolean(truth))
    }

    /// `atom-eq`, unless `name` compares by identity and Racket could answer otherwise.
    fn same(&mut self, name: &str, left: Value, right: Value) -> Run<bool> {
        self.inspect(left, name)?;
        self.inspect(right, name)?;
        let (equal, doubtful) = match (self.heap.cell(left), self.heap.cell(right)) {
            (Some(Cell::Pair { .. }), Some(Cell::Pair { .. })) => (true, Some("pairs")),
            (Some(Cell::Big(first)), Some(Cell::Big(second))) => {
                self.work += first.bits() / 256;
                (first == second, (name == "eq?" && left != right).then_some("large integers"))
            }
            (
                Some(Cell::String { text: first, is_literal }),
                Some(Cell::String { text: second, is_literal: also }),
            ) => {
                self.work += first.len() as u64 / 32;
                let one_object = left == right || (*is_literal && *also);
                (
                    first == second,
                    (matches!(name, "eq?" | "eqv?") && !one_object).then_some("computed strings"),
                )
            }
            _ => match (left, right) {
                (Value::Symbol(_), Value::Symbol(_)) => (self.symbol(left) == self.symbol(right), None),
                (Value::Small(number), _) if name == "eq?" && !FIXNUMS.contains(&number) => {
                    (left == right, Some("large integers"))
                }
                _ => (left == right, None),
            },
        };
        match doubtful {
            Some(kind) if equal => Err(Stop::Wrong(format!(
                "{} on two {kind} depends on their identity, which is undefined in the calculus; use `equal?`",
                subject(name)
            ))),
            _ => Ok(equal),
        }
    }

    fn arithmetic(&mut self, con: Con, name: &str, left: Value, right: Value) -> Run<Value> {
        if let (Value::Small(left), Value::Small(right)) = (left, right) {
            let small = match con {
                Con::Less => return Ok(boolean(left < right)),
                Con::NumEq => return Ok(boolean(left == right)),
                Con::Add => left.checked_add(right),
                Con::Sub => left.checked_sub(right),
                Con::Mul => left.checked_mul(right),
                Con::Quot => left.checked_div(right),
                _ => left.checked_rem(right),
            };
            if let Some(small) = small {
                return Ok(Value::Small(small));
            }
        }
        let (left, right) = (self.integer(name, left)?, self.integer(name, right)?);
        let (width, height) = (left.bits() as usize / 256, right.bits() as usize / 256);
        let scales = matches!(con, Con::Mul | Con::Quot | Con::Rem);
        self.spend(4 + width + height + if scales { width.saturating_mul(height) } else { 0 })?;
        let number = match con {
            Con::Less => return Ok(boolean(left < right)),
            Con::NumEq => return Ok(boolean(left == right)),
            Con::Add => left + right,
            Con::Sub => left - right,
            Con::Mul => left * right,
            _ if right == BigInt::ZERO => return Err(Stop::Wrong(format!("`{name}` divides by zero"))),
            Con::Quot => left / right,
            _ => left % right,
        };
        self.limits.check(Limit::Integer, number.bits())?;
        Ok(self.heap.integer(number))
    }
}
