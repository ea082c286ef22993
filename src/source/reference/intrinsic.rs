//! Multiple values, blocks of cells, and what the library tells the interpreter.

use super::continuation::Task;
use super::heap::{NIL, Object, VOID, Value, boolean};
use super::primitive::depends_on_identity;
use super::{Interpreter, Run, Stop};
use crate::kernel::Limit;
use crate::source::answer::Printed;
use crate::source::core::{Action, Core, Expr, ExprId, Intrinsic};
use crate::source::diagnostic::{Diagnostic, abbreviate};
use crate::source::meter::Bounds;
use crate::source::profile::Fact;
use crate::source::{library, write};

impl Interpreter {
    pub(super) fn is_multiple(&self, value: Value) -> bool {
        matches!(self.heap.object(value), Some(Object::Values { .. }))
    }

    /// The items of a list, as so many values.
    pub(super) fn values(&mut self, list: Value, site: Option<ExprId>) -> Value {
        match self.heap.as_pair(list) {
            Some((only, NIL)) => only,
            _ => self.heap.value(Object::Values { list, site }),
        }
    }

    pub(super) fn value_list(&mut self, value: Value) -> Value {
        let Some(&Object::Values { list, site }) = self.heap.object(value) else {
            return self.heap.list(&[value], NIL);
        };
        // A plain call with no argument passes void, which will do only where nobody looks.
        site.into_iter().for_each(|site| self.note(Fact::General(site)));
        list
    }

    /// Notes that one value came to `id`. If several ever do, the term has to test this one.
    pub(super) fn note_single(&mut self, id: ExprId, value: Value) {
        self.note(Fact::Single(id));
        if let Some(source) = self.heap.source(value) {
            self.report.journal.note(Fact::General(source), Some(id));
        }
    }

    pub(super) fn intrinsic(
        &mut self,
        core: &Core,
        id: ExprId,
        intrinsic: Intrinsic,
        operands: &[Value],
    ) -> Run<Value> {
        let text =
            operands.first().and_then(|&first| self.heap.as_string(first)).cloned().unwrap_or_default();
        let place = core[self.site].span;
        match (intrinsic, operands) {
            (Intrinsic::Block, &[length, held]) => {
                self.touch_world()?;
                let length = if let Value::Small(length) = length { length.max(1) as u64 } else { u64::MAX };
                self.limits.check(Limit::Memory, length.saturating_mul(2 * size_of::<Value>() as u64))?;
                self.spend(length as usize)?;
                return Ok(Value::Place(
                    self.heap.allocate(Object::Block(vec![held; length as usize].into())),
                    0,
                ));
            }
            (Intrinsic::Identity, _) => return Ok(Value::Place(self.heap.allocate(Object::Identity(id)), 0)),
            (Intrinsic::Values, &[list]) => return Ok(self.values(list, None)),
            (Intrinsic::ValueList, &[value]) => {
                if self.is_multiple(value) {
                    self.note(Fact::Rare(id))
                } else {
                    self.note_single(id, value)
                }
                return Ok(self.value_list(value));
            }
            (Intrinsic::IsList, &[value]) if self.heap.is_list(value) => return Ok(boolean(true)),
            (Intrinsic::IsList, &[value]) => {
                let rests = std::iter::successors(Some(value), |&rest| Some(self.heap.as_pair(rest)?.1));
                let (length, end) = rests.enumerate().last().unwrap_or((0, value));
                self.spend(length)?;
                return self.inspect(end).map(|_| boolean(false));
            }
            (Intrinsic::Confirmed, &[question, first, second, answer]) => {
                return self.confirm(question, first, second, answer).map(|()| answer);
            }
            (Intrinsic::OtherOrder, _) => {
                // A table that `run` writes as a result is the same table in any order.
                let matters = !self.is_printing || self.as_racket;
                if matters {
                    self.report.open_orders.entry(self.form).or_insert(place.filter(|_| !self.is_printing));
                }
                return Ok(boolean(matters && self.takes_other_order));
            }
            (Intrinsic::Print, _) => self.print(Printed::Line(text.to_string()))?,
            (Intrinsic::Raising, _) => {
                let start = |task| if let Task::Rare(length) = task { Some(length as usize) } else { None };
                let frames = &self.continuation.stack.frames;
                let (start, depth) = (frames.iter().find_map(|frame| start(frame.task)), frames.len());
                self.raised = Some((self.site, start.unwrap_or(self.report.journal.length())));
                self.spend(depth / 16)?;
            }
            (Intrinsic::Uncaught, _) => self.uncaught = Some(self.describe_uncaught(core, &text)),
            (Intrinsic::Halt, _) => {
                // The term is left stuck where the failure starts.
                self.raised.into_iter().for_each(|(_, length)| self.report.journal.forget_from(length));
                self.last_calls.fill(None);
                return Err(self.uncaught.take().map_or(Stop::Refused, Stop::Uncaught));
            }
            (Intrinsic::Unsupported, _) => return Err(Stop::Unsupported(abbreviate(&text))),
            (Intrinsic::Warn, _) if self.report.diagnostics.iter().any(|known| *known.message == *text) => {}
            (Intrinsic::Warn, _) if self.is_printing && !self.as_racket => {}
            (Intrinsic::Warn, _) => self.report.diagnostics.push(Diagnostic::warning(place, text)),
            _ => self.failed_checks.push(Diagnostic::failure(place, abbreviate(&text))),
        }
        Ok(VOID)
    }

    /// A message from inside the library starts with a colon, in place of the function that the program called.
    fn describe_uncaught(&self, core: &Core, message: &str) -> Diagnostic {
        let site = self.raised.map_or(self.site, |(site, _)| site);
        let callee = match (&core[site].written, &core[site].expr) {
            (Some((name, _)), _) => Some(*name),
            (_, Expr::Apply(Action::Call, operands)) => match core[operands[0]].expr {
                Expr::Global(slot) => Some(library::public_name(&core[slot].name)),
                _ => None,
            },
            _ => None,
        };
        let lines: Vec<_> = message.lines().map(|line| line.trim().trim_end_matches(';')).collect();
        let callee = if message.starts_with(':') { callee.unwrap_or("the library") } else { "" };
        Diagnostic::failure(core[site].span, abbreviate(&format!("{callee}{}", lines.join("; "))))
    }

    /// The library knows only the common part of Unicode, and takes equal pairs for one.
    fn confirm(&self, question: Value, first: Value, second: Value, answer: Value) -> Run<()> {
        let question = self.heap.as_symbol(question).map_or("", |name| name);
        let Value::Small(code) = first else {
            return if answer == boolean(first == second) {
                Ok(())
            } else {
                Err(depends_on_identity(question, "pairs"))
            };
        };
        let character = char::from_u32(code as u32).unwrap_or_default();
        let alone =
            |mapped: Vec<char>| Value::Small(if let [only] = mapped[..] { only } else { character } as i64);
        let truth = match question {
            "alphabetic" => boolean(character.is_alphabetic()),
            "numeric" => boolean(character.is_numeric()),
            "upper" => boolean(character.is_uppercase()),
            "lower" => boolean(character.is_lowercase()),
            "whitespace" => boolean(character.is_whitespace()),
            "visible" => boolean(write::is_visible(character)),
            "upcase" => alone(character.to_uppercase().collect()),
            "downcase" => alone(character.to_lowercase().collect()),
            _ => boolean(
                character.to_uppercase().len() == 1
                    && character.to_lowercase().len() == 1
                    && !"Σς".contains(character),
            ),
        };
        match answer == truth {
            true => Ok(()),
            false => {
                Err(Stop::Unsupported(format!("the Unicode properties of U+{code:04X} are not supported")))
            }
        }
    }
}
