//! Where each part of a term came from: a tree of the term's exact shape, shared where definitions are.

use super::diagnostic::Span;
use super::read::Name;
use crate::kernel::Term;

/// The head of the `Sugar::Written` that marks the void of a conditional in which no branch is taken.
pub const NO_BRANCH: &str = "";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin(u32);

impl Origin {
    /// Its place in `Origins::nodes`.
    pub fn number(self) -> u32 {
        self.0
    }
}

#[derive(Clone, Debug)]
pub struct OriginNode {
    pub term: Term,
    /// Absent in the library.
    pub span: Option<Span>,
    /// One for each child of `term`.
    pub children: Box<[Origin]>,
    /// The name of a variable, or of the one that a `lam`, `rec` or `let` binds. Temporaries have none.
    pub name: Option<Name>,
    /// The name by which a `rec` calls itself.
    pub function: Option<Name>,
    /// Set at the root of a top-level or library definition that is put in place at each use.
    pub definition: Option<Name>,
    /// Set at the root of the encoding of a form that only its text can show: a macro's use, say, or an assignment.
    pub form: Option<Span>,
    pub sugar: Sugar,
    pub arity: Arity,
}

impl OriginNode {
    /// Whether it is the call that runs the chosen branch of a conditional.
    pub fn is_branch(&self) -> bool {
        self.arity == Arity::Nullary && !matches!(self.sugar, Sugar::Call(_))
    }
}

/// The part that an `app`, `lam` or `rec` plays in a call or a function that was written with any number of arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    /// It passes or takes the last argument.
    Whole,
    /// More arguments follow.
    Partial,
    /// Its `unit` stands for no argument.
    Nullary,
}

/// How a node was written, where its term alone does not say.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Sugar {
    Plain,
    /// The outermost `lam` or `rec` of a function with this many parameters. With none, it takes `unit`.
    Lambda(usize),
    /// The outermost `app` of a call with this many operands. With none, it passes `unit`.
    Call(usize),
    /// `(shift k body)`
    Shift,
    /// Quoted data.
    Quote,
    /// `(head part …)`, for a keyword such as `if` or `begin`, or a built-in function. The parts are
    /// descendants of the node.
    Written {
        head: &'static str,
        parts: Box<[Origin]>,
    },
    /// Just a name: a built-in function as a value, or a function fetched from its recursive group.
    Named(Name),
    /// The `rec` that takes `unit` and gives a group of recursive definitions, as a tree of pairs.
    Group(Box<[Name]>),
}

#[derive(Default)]
pub struct Origins(Vec<OriginNode>);

impl std::ops::Index<Origin> for Origins {
    type Output = OriginNode;

    fn index(&self, origin: Origin) -> &OriginNode {
        &self.0[origin.0 as usize]
    }
}

impl std::ops::IndexMut<Origin> for Origins {
    fn index_mut(&mut self, origin: Origin) -> &mut OriginNode {
        &mut self.0[origin.0 as usize]
    }
}

impl Origins {
    pub(super) fn add(&mut self, node: OriginNode) -> Origin {
        self.0.push(node);
        Origin(self.0.len() as u32 - 1)
    }

    /// Every node that has been made.
    pub fn nodes(&self) -> &[OriginNode] {
        &self.0
    }
}
