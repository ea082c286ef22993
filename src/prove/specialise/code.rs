//! Residual code. A variable is known by its binder, so code moves under binders as it is.

use crate::kernel::{Con, Metered, Store, Tag, Term};
use crate::source::Name;
use hashbrown::HashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Code(usize);

enum Node {
    /// With a suggestion for its name.
    Variable(Option<Name>),
    Closed(Term),
    /// A constructor of `ds`, and the variable that it binds, if any.
    Compound(Tag, Option<Code>, Vec<Code>),
}

#[derive(Default)]
pub struct Codes(Vec<Node>);

impl Codes {
    fn add(&mut self, node: Node) -> Code {
        self.0.push(node);
        Code(self.0.len() - 1)
    }

    pub fn bytes(&self) -> usize {
        self.0.len() * 2 * size_of::<Node>()
    }

    pub fn variable(&mut self, name: Option<Name>) -> Code {
        self.add(Node::Variable(name))
    }

    pub fn closed(&mut self, term: Term) -> Code {
        self.add(Node::Closed(term))
    }

    pub fn app(&mut self, function: Code, argument: Code) -> Code {
        self.add(Node::Compound(Tag::App, None, vec![function, argument]))
    }

    pub fn lam(&mut self, variable: Code, body: Code) -> Code {
        self.add(Node::Compound(Tag::Lam, Some(variable), vec![body]))
    }

    pub fn reset(&mut self, body: Code) -> Code {
        self.add(Node::Compound(Tag::Reset, None, vec![body]))
    }

    /// `let variable = bound in body`, or just `bound` if the body is the variable.
    pub fn let_in(&mut self, variable: Code, bound: Code, body: Code) -> Code {
        if body == variable {
            bound
        } else {
            self.add(Node::Compound(Tag::Let, Some(variable), vec![bound, body]))
        }
    }

    /// A constant applied to all its operands.
    pub fn primitive(&mut self, con: Con, operands: Vec<Code>) -> Code {
        self.add(Node::Compound(Tag::Con(con), None, operands))
    }

    /// The term, with a name for the variable of each binder that has one.
    pub fn to_term(&self, store: &mut Store, code: Code) -> Metered<(Term, Vec<(Term, Name)>)> {
        let (levels, names, namesakes, written) = Default::default();
        let mut writer = Writer { codes: self, levels, names, namesakes, written };
        Ok((writer.term(store, code, 0)?, writer.names))
    }
}

struct Writer<'a> {
    codes: &'a Codes,
    /// The number of binders outside that of each variable.
    levels: HashMap<Code, u32>,
    names: Vec<(Term, Name)>,
    /// How many binders around the place have each name, so that they are numbered from the outside in.
    namesakes: HashMap<Name, usize>,
    /// Code that was written since the last binder was entered or left, so that it is not unfolded.
    written: HashMap<Code, Term>,
}

impl Writer<'_> {
    fn term(&mut self, store: &mut Store, code: Code, depth: u32) -> Metered<Term> {
        let (tag, variable, children) = match &self.codes.0[code.0] {
            Node::Variable(_) => return store.var(depth - 1 - self.levels[&code]),
            Node::Closed(term) => return Ok(*term),
            Node::Compound(tag, variable, children) => (*tag, *variable, children),
        };
        if let Some(&known) = self.written.get(&code) {
            return Ok(known);
        }
        let name = variable.map(|variable| match &self.codes.0[variable.0] {
            Node::Variable(Some(name)) => name.clone(),
            _ => Name::from(if tag == Tag::Let { "y" } else { "x" }),
        });
        let mut parts = Vec::new();
        for (index, &child) in children.iter().enumerate() {
            let bound = variable.filter(|_| index + 1 == children.len());
            let outside = bound.zip(name.clone()).map(|(variable, name)| {
                self.levels.insert(variable, depth);
                *self.namesakes.entry(name).or_default() += 1;
                std::mem::take(&mut self.written)
            });
            parts.push(store.nested(|store| self.term(store, child, depth + u32::from(bound.is_some())))?);
            if let Some((outside, name)) = outside.zip(name.clone()) {
                self.written = outside;
                *self.namesakes.entry(name).or_default() -= 1;
            }
        }
        let term = match tag {
            // As the same text would be read: `not` holds its two answers, and a pair of values is a value.
            Tag::Con(con) if con != Con::Cons || !parts.iter().all(|&part| store.is_value(part)) => {
                let (held, operands) = parts.split_at(if con == Con::If { 2 } else { 0 });
                let constant = store.con(con, held);
                operands.iter().fold(constant, |function, &operand| store.app(function, operand))
            }
            _ => store.make(tag, &parts),
        };
        self.names.extend(name.map(|name| match self.namesakes[&name] {
            0 => (term, name),
            outer => (term, format!("{name}{}", outer + 1).into()),
        }));
        self.written.insert(code, term);
        Ok(term)
    }
}
