//! Expands calls of built-in functions into constants and library calls, keeping Racket's order of effects.

mod table;

use std::sync::LazyLock;

use indexmap::IndexMap;

use super::ast::{Action, Ast, Atom, Expr, ExprId, Failure, Kind};
use crate::kernel::Con;
pub use table::CONSTANTS;
use table::{BUILTINS, Binary, Fixed, NEGATION, PATHS, Rule};

#[derive(Clone, Copy, Debug)]
pub struct Builtin {
    pub name: &'static str,
    rule: Rule,
}

static BY_NAME: LazyLock<IndexMap<&str, Rule>> = LazyLock::new(|| {
    let paths = PATHS.split_whitespace().map(|name| (name, Rule::Path(&name[1..name.len() - 1], false)));
    BUILTINS.iter().copied().chain(paths).collect()
});

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        BY_NAME.get_key_value(name).map(|(&name, &rule)| Builtin { name, rule })
    }

    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        BY_NAME.keys().copied()
    }

    /// The arity that it gets when it is passed as a value and never called.
    fn usual_arity(self) -> usize {
        match self.rule {
            Rule::Primitive(con, held) => con.arity() - held.len(),
            Rule::Overloaded(_) if self.name == "/" => 2,
            Rule::Overloaded(least) => least.max(1),
            Rule::Fold(..)
            | Rule::Minus
            | Rule::Compare { .. }
            | Rule::Equal
            | Rule::Cons
            | Rule::ListStar => 2,
            Rule::Negative | Rule::Path(..) | Rule::List | Rule::Void | Rule::Guard(_) | Rule::Fail(_) => 1,
        }
    }
}

impl Ast {
    /// A call of the built-in function `name`, which must exist.
    pub fn call_named(&mut self, name: &str, operands: &[ExprId]) -> ExprId {
        let builtin = Builtin::named(name).expect("the expander names only built-in functions");
        self.call_builtin(builtin, operands)
    }

    pub fn call_builtin(&mut self, builtin: Builtin, operands: &[ExprId]) -> ExprId {
        let name = builtin.name;
        let expansion = match (builtin.rule, operands) {
            (Rule::Primitive(con, held), _) if held.len() + operands.len() == con.arity() => {
                self.primitive(name, con, held, operands)
            }
            (Rule::Fold(_, Some(neutral)), []) => self.fixed(neutral),
            (Rule::Fold(step, neutral), &[only]) => match neutral {
                _ if matches!(step, Binary::Library("%append" | "%compose")) => only,
                None => self.apply(Action::Guard(Kind::Integer, name), operands),
                Some(neutral) => {
                    let neutral = self.fixed(neutral);
                    self.fold(name, step, operands, neutral)
                }
            },
            (Rule::Fold(step, _), [before @ .., last]) => self.fold(name, step, before, *last),
            (Rule::Minus, [_]) => self.primitive(name, Con::Sub, &[Fixed::Integer(0)], operands),
            (Rule::Minus, &[first, ref middle @ .., last]) => {
                let sum = self.fold(name, Binary::Primitive(Con::Add), middle, last);
                self.primitive(name, Con::Sub, &[], &[first, sum])
            }
            (Rule::Negative, &[number]) => {
                let zero = self.fixed(Fixed::Integer(0));
                self.primitive(name, Con::Less, &[], &[number, zero])
            }
            (Rule::Compare { con, swap, negate }, [_, ..]) => self.compare(name, con, swap, negate, operands),
            (Rule::Equal, [_, _]) if operands.iter().any(|&id| matches!(self[id].expr, Expr::Atom(_))) => {
                self.primitive(name, Con::AtomEq, &[], operands)
            }
            (Rule::Equal, [_, _]) => self.call_private("%equal?", operands),
            (Rule::Path(letters, only_lists), &[mut pair]) => {
                if only_lists {
                    pair = self.apply(Action::Guard(Kind::List, name), operands);
                }
                letters.bytes().rfold(pair, |pair, letter| {
                    self.primitive(name, if letter == b'a' { Con::Car } else { Con::Cdr }, &[], &[pair])
                })
            }
            (Rule::Cons, &[first, second]) => self.list(&[first], Some(second)),
            (Rule::List, _) => self.list(operands, None),
            (Rule::ListStar, [items @ .., tail]) => self.list(items, Some(*tail)),
            (Rule::Void, _) => {
                let unit = self.constant(Con::Unit);
                self.bind(operands.iter().map(|&operand| (None, operand)).collect(), unit)
            }
            (Rule::Guard(kind), [_]) => self.apply(Action::Guard(kind, name), operands),
            (Rule::Fail(failure), [_, ..]) => self.apply(Action::Fail(failure), operands),
            (Rule::Overloaded(least), _) if operands.len() >= least => self.overloaded(name, operands),
            _ => self.apply(Action::Fail(Failure::WrongArity(name)), operands),
        };
        if name.starts_with('%') { expansion } else { self.written(expansion, name, operands) }
    }

    /// `(apply builtin list)`, for a function that folds its arguments.
    pub fn spread(&mut self, builtin: Builtin, list: ExprId) -> Option<ExprId> {
        let Rule::Fold(_, neutral) = builtin.rule else { return None };
        let step = self.add(Expr::Builtin(builtin, None));
        Some(match neutral {
            Some(_) if builtin.name == "append" => self.call_private("%concatenate", &[list]),
            Some(neutral) => {
                let neutral = self.fixed(neutral);
                self.call_named("foldr", &[step, neutral, list])
            }
            None if builtin.name.starts_with("compose") => self.call_private("%reduce", &[step, list]),
            None => {
                let extreme = self.call_private("%reduce", &[step, list]);
                self.apply(Action::Guard(Kind::Integer, builtin.name), &[extreme])
            }
        })
    }

    /// The lambda that `occurrence`, a built-in function as a value, stands for. If that is not settled
    /// yet, it gets `arity` parameters, or the usual number.
    pub fn settle(&mut self, occurrence: ExprId, arity: Option<usize>) -> Option<ExprId> {
        let Expr::Builtin(builtin, settled) = self[occurrence].expr else { return None };
        settled.or_else(|| {
            self.place = self[occurrence].span;
            let arity = arity.unwrap_or_else(|| builtin.usual_arity());
            let parameters: Box<[_]> = (0..arity).map(|_| self.variable(None)).collect();
            let operands: Vec<_> =
                parameters.iter().map(|&parameter| self.add(Expr::Local(parameter))).collect();
            let body = self.call_builtin(builtin, &operands);
            let lambda = self.add(Expr::Lambda { name: Some(builtin.name.into()), parameters, body });
            self[occurrence].expr = Expr::Builtin(builtin, Some(lambda));
            Some(lambda)
        })
    }

    fn fixed(&mut self, fixed: Fixed) -> ExprId {
        self.add(Expr::Atom(match fixed {
            Fixed::Integer(number) => Atom::Integer(number.into()),
            Fixed::EmptyString => Atom::String("".into()),
            Fixed::Constant(con) => Atom::Constant(con),
        }))
    }

    fn primitive(&mut self, name: &'static str, con: Con, held: &[Fixed], operands: &[ExprId]) -> ExprId {
        let mut all: Vec<_> = held.iter().map(|&atom| self.fixed(atom)).collect();
        all.extend(operands);
        self.apply(Action::Primitive { con, held: held.len(), name }, &all)
    }

    fn call_private(&mut self, name: &str, operands: &[ExprId]) -> ExprId {
        let function = self.add(Expr::Global(self.library[name][0].1));
        self.call(function, operands)
    }

    fn overloaded(&mut self, name: &str, operands: &[ExprId]) -> ExprId {
        let count = operands.len();
        let Some(&(_, slot)) = self.library[name].iter().find(|(arity, _)| *arity == Some(count)) else {
            let message = format!("`{name}` is not supported with {}", arguments(count));
            let message = self.add(Expr::Atom(Atom::String(message.into())));
            return self.apply(Action::Fail(Failure::Unsupported), &[&[message], operands].concat());
        };
        let function = self.add(Expr::Global(slot));
        self.call(function, operands)
    }

    /// Nests to the right, so that every operand is evaluated before the first step is taken.
    fn fold(&mut self, name: &'static str, step: Binary, before: &[ExprId], last: ExprId) -> ExprId {
        before.iter().rfold(last, |rest, &operand| match step {
            Binary::Primitive(con) => self.primitive(name, con, &[], &[operand, rest]),
            Binary::Library(function) => self.call_private(function, &[operand, rest]),
        })
    }

    fn compare(
        &mut self,
        name: &'static str,
        con: Con,
        swap: bool,
        negate: bool,
        operands: &[ExprId],
    ) -> ExprId {
        let mut operands = operands.to_vec();
        let mut bindings = Vec::new();
        match operands[..] {
            [left, right] if !swap || self[left].is_value || self[right].is_value => {}
            [left, _] => operands[0] = self.share(left, &mut bindings),
            _ => operands.iter_mut().for_each(|operand| *operand = self.share(*operand, &mut bindings)),
        }
        let kind = if con == Con::AtomEq { Kind::String } else { Kind::Integer };
        if operands.len() != 2 {
            // Racket checks every operand, even after the answer is known.
            for &operand in operands.iter().skip(if operands.len() == 1 { 0 } else { 2 }) {
                bindings.push((None, self.apply(Action::Guard(kind, name), &[operand])));
            }
        }
        let mut tests = Vec::new();
        for pair in operands.windows(2) {
            let mut pair = if swap { [pair[1], pair[0]] } else { [pair[0], pair[1]] };
            if con == Con::AtomEq {
                pair = pair.map(|operand| self.apply(Action::Guard(kind, name), &[operand]));
            }
            let test = self.primitive(name, con, &[], &pair);
            tests.push(if negate { self.primitive(name, Con::If, NEGATION, &[test]) } else { test });
        }
        let all = self.and(&tests);
        self.bind(bindings, all)
    }
}

/// "1 argument", "2 arguments".
pub fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}
