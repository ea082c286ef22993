//! Expanded programs: a few forms with resolved names, which the interpreter runs and elaboration encodes.

use hashbrown::HashMap;
use num_bigint::BigInt;

use super::builtin::Builtin;
use super::diagnostic::Span;
use super::read::Name;
use crate::kernel::Con;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ExprId(u32);

/// One binding of a local name. No two binders share one, so nothing can be captured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(u32);

/// A top-level or library name. Redefinition gives a slot another definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Slot(pub usize);

#[derive(Clone, Debug)]
pub enum Atom {
    Integer(BigInt),
    String(Name),
    Symbol(Name),
    /// A constant of arity 0.
    Constant(Con),
}

#[derive(Debug)]
pub enum Expr {
    Atom(Atom),
    Local(Var),
    Global(Slot),
    /// An unbound name, in an open program.
    Free(Name),
    /// A built-in function as a value. Terms are curried, so it stands for a lambda of one arity, which is
    /// settled by the first call.
    Builtin(Builtin, Option<ExprId>),
    Lambda {
        name: Option<Name>,
        parameters: Box<[Var]>,
        body: ExprId,
    },
    /// Evaluates the operands from left to right, and then acts.
    Apply(Action, Box<[ExprId]>),
    /// A constant, which is built once.
    Quoted(ExprId),
    If {
        test: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    /// Without a variable, the value is discarded.
    Let {
        variable: Option<Var>,
        value: ExprId,
        body: ExprId,
    },
    /// Scheme's `letrec*`.
    Letrec {
        entries: Box<[Entry]>,
        body: ExprId,
    },
    Shift {
        variable: Var,
        body: ExprId,
    },
    Reset(ExprId),
    /// Stands for a form that has been reported.
    Refused,
}

/// What is done with evaluated operands. Each name is that of the function that the user called.
#[derive(Clone, Copy, Debug)]
pub enum Action {
    /// Calls the first operand.
    Call,
    /// δ. The first `held` operands are atoms that the constant holds from the start.
    Primitive {
        con: Con,
        held: usize,
        name: &'static str,
    },
    /// Puts the other operands in front of the last.
    Pairs,
    /// Gives its one operand, after a check that Racket makes and the term does not.
    Guard(Kind, &'static str),
    Fail(Failure),
}

#[derive(Clone, Copy, Debug)]
pub enum Kind {
    List,
    String,
    Integer,
}

#[derive(Clone, Copy, Debug)]
pub enum Failure {
    Error,
    WrongArity(&'static str),
    /// Racket has a result that the language lacks. The operand says which.
    Unsupported,
}

/// A definition in a body, or an expression between definitions.
#[derive(Clone, Debug)]
pub struct Entry {
    pub variable: Option<Var>,
    pub value: ExprId,
    /// The entries that `value` mentions.
    pub uses: Vec<usize>,
}

#[derive(Debug)]
pub struct Node {
    pub expr: Expr,
    /// Absent in the library.
    pub span: Option<Span>,
    /// Whether evaluating it does nothing but give a value.
    pub is_value: bool,
    /// The keyword or built-in name, and the operands, of the form from which it was expanded.
    pub written: Option<(&'static str, Box<[ExprId]>)>,
}

#[derive(Default)]
pub struct Ast {
    nodes: Vec<Node>,
    variables: Vec<Option<Name>>,
    pub slots: Vec<Name>,
    /// The library's functions by name, with the arity for those that have a definition for each.
    pub library: HashMap<Name, Vec<(Option<usize>, Slot)>>,
    /// The slots that new nodes have mentioned, until someone takes them.
    pub mentioned: Vec<Slot>,
    /// The place that new nodes get.
    pub place: Option<Span>,
}

impl std::ops::Index<ExprId> for Ast {
    type Output = Node;

    fn index(&self, id: ExprId) -> &Node {
        &self.nodes[id.0 as usize]
    }
}

impl std::ops::IndexMut<ExprId> for Ast {
    fn index_mut(&mut self, id: ExprId) -> &mut Node {
        &mut self.nodes[id.0 as usize]
    }
}

impl Ast {
    pub fn add(&mut self, expr: Expr) -> ExprId {
        if let Expr::Global(slot) = expr {
            self.mentioned.push(slot);
        }
        let is_value = match &expr {
            Expr::Atom(_) | Expr::Local(_) | Expr::Global(_) | Expr::Free(_) => true,
            Expr::Builtin(..) | Expr::Lambda { .. } | Expr::Quoted(_) => true,
            Expr::Apply(Action::Pairs, operands) => operands.iter().all(|&operand| self[operand].is_value),
            _ => false,
        };
        self.nodes.push(Node { expr, span: self.place, is_value, written: None });
        ExprId(self.nodes.len() as u32 - 1)
    }

    pub fn ids(&self) -> impl Iterator<Item = ExprId> + use<> {
        (0..self.nodes.len() as u32).map(ExprId)
    }

    /// A new variable; temporaries have no name.
    pub fn variable(&mut self, name: Option<Name>) -> Var {
        self.variables.push(name);
        Var(self.variables.len() as u32 - 1)
    }

    pub fn name(&self, variable: Var) -> Option<&Name> {
        self.variables[variable.0 as usize].as_ref()
    }

    pub fn slot(&mut self, name: Name) -> Slot {
        self.slots.push(name);
        Slot(self.slots.len() - 1)
    }

    pub fn is_lambda(&self, id: ExprId) -> bool {
        matches!(self[id].expr, Expr::Lambda { .. })
    }

    pub fn constant(&mut self, con: Con) -> ExprId {
        self.add(Expr::Atom(Atom::Constant(con)))
    }

    pub fn apply(&mut self, action: Action, operands: &[ExprId]) -> ExprId {
        self.add(Expr::Apply(action, operands.into()))
    }

    pub fn call(&mut self, operator: ExprId, operands: &[ExprId]) -> ExprId {
        self.apply(Action::Call, &[&[operator], operands].concat())
    }

    /// `items` in front of `tail`, or of the empty list.
    pub fn list(&mut self, items: &[ExprId], tail: Option<ExprId>) -> ExprId {
        let tail = tail.unwrap_or_else(|| self.constant(Con::Nil));
        if items.is_empty() { tail } else { self.apply(Action::Pairs, &[items, &[tail]].concat()) }
    }

    pub fn branch(&mut self, test: ExprId, then: ExprId, otherwise: ExprId) -> ExprId {
        self.add(Expr::If { test, then, otherwise })
    }

    /// `body` under the bindings, the first outermost.
    pub fn bind(&mut self, bindings: Vec<(Option<Var>, ExprId)>, body: ExprId) -> ExprId {
        bindings
            .into_iter()
            .rfold(body, |body, (variable, value)| self.add(Expr::Let { variable, value, body }))
    }

    /// An expression that may be repeated or moved, and has the value of `id` once `bindings` are made.
    pub fn share(&mut self, id: ExprId, bindings: &mut Vec<(Option<Var>, ExprId)>) -> ExprId {
        if matches!(self[id].expr, Expr::Atom(_) | Expr::Local(_) | Expr::Global(_) | Expr::Free(_)) {
            return id;
        }
        let temporary = self.variable(None);
        bindings.push((Some(temporary), id));
        self.add(Expr::Local(temporary))
    }

    pub fn and(&mut self, operands: &[ExprId]) -> ExprId {
        let Some((&last, tests)) = operands.split_last() else { return self.constant(Con::True) };
        tests.iter().rfold(last, |rest, &test| {
            let otherwise = self.constant(Con::False);
            self.branch(test, rest, otherwise)
        })
    }

    pub fn or(&mut self, operands: &[ExprId]) -> ExprId {
        let Some((&last, tests)) = operands.split_last() else { return self.constant(Con::False) };
        tests.iter().rfold(last, |rest, &test| {
            if self.gives_boolean(test) {
                let then = self.constant(Con::True);
                return self.branch(test, then, rest);
            }
            let mut bindings = Vec::new();
            let test = self.share(test, &mut bindings);
            let choice = self.branch(test, test, rest);
            self.bind(bindings, choice)
        })
    }

    fn gives_boolean(&self, id: ExprId) -> bool {
        use Con::*;
        let Expr::Apply(Action::Primitive { con, .. }, _) = self[id].expr else { return false };
        // Only `not` and its relatives use the constant `if` directly.
        matches!(con, IsNil | IsPair | IsInt | IsStr | IsSym | IsBool | Less | NumEq | AtomEq | If)
    }

    /// Notes that `id` was written `(head operands…)`, unless it is just one of them.
    pub fn written(&mut self, id: ExprId, head: &'static str, operands: &[ExprId]) -> ExprId {
        if !operands.contains(&id) {
            self[id].written = Some((head, operands.into()));
        }
        id
    }
}
