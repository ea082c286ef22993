//! A tree in Racket's notation, as its author wrote it. `binders`, `conditionals` and `continued` add their forms.

use super::sugar::{self, Form};
use crate::export::paper::text::{Style, Text, Token, visible};
use crate::export::paper::tree::{Id, Mark, Shape, Spine, Tree};
use crate::kernel::{Con, Store, Tag};
use crate::source::{Arity, Program, Sugar};
use hashbrown::HashMap;

const KEYWORDS: [&str; 7] = ["if", "and", "or", "when", "unless", "begin", "reset"];

pub struct Printer<'a> {
    pub store: &'a Store,
    pub program: &'a Program,
    pub tree: &'a Tree<'a>,
    pub text: Text,
    /// The variables of `cps` that stand for a call that lacks operands.
    pub gathered: HashMap<usize, (Id, Vec<Id>)>,
    /// Whether the shift inside a captured continuation is written as its hole.
    pub hides_shift: bool,
}

impl<'a> Printer<'a> {
    pub fn new(store: &'a Store, program: &'a Program, tree: &'a Tree<'a>) -> Printer<'a> {
        Printer { store, program, tree, text: Text::default(), gathered: HashMap::new(), hides_shift: false }
    }

    pub fn term(&mut self, id: Id) {
        let part = &self.tree[id];
        self.marked(part.mark, |this| match (&part.shape, &part.children[..]) {
            _ if this.hides_shift && part.mark == Some(Mark::Hole) => this.text.sign("□"),
            (&Shape::Variable(variable), _) => match this.gathered.remove(&variable) {
                Some((head, operands)) => this.call(head, &operands, None),
                None => this.text.push(Token::Variable(variable)),
            },
            (Shape::Named(name), _) => this.text.name(name),
            (Shape::Literal(literal), _) => this.text.literal(literal),
            (Shape::Within, &[inner]) => {
                this.text.sign("… ");
                this.term(inner);
                this.text.sign(" …");
            }
            (Shape::Written(texts), parts) => this.written(texts, parts),
            (Shape::Node(_), _) => this.node(id),
            _ => this.text.sign("…"),
        });
    }

    /// Stretches of the program's text, with a part between each two.
    fn written(&mut self, texts: &[String], parts: &[Id]) {
        self.text.push(Token::Open(2));
        for (index, text) in texts.iter().enumerate() {
            for (position, word) in text.split(' ').enumerate() {
                self.text.0.extend((position > 0).then_some(Token::Fill));
                self.text.push(Token::Word(Style::Name, visible(word).into()));
            }
            parts.get(index).into_iter().for_each(|&part| self.term(part));
        }
        self.text.push(Token::Close);
    }

    pub fn marked(&mut self, mark: Option<Mark>, print: impl FnOnce(&mut Self)) {
        self.text.mark(mark);
        print(self);
        self.text.unmark(mark);
    }

    /// Brackets around a group whose later lines are indented so far.
    pub fn bracketed(&mut self, indent: usize, print: impl FnOnce(&mut Self)) {
        self.text.push(Token::Open(indent));
        self.text.sign("(");
        print(self);
        self.text.sign(")");
        self.text.push(Token::Close);
    }

    pub fn head(&mut self, head: &'static str) {
        if KEYWORDS.contains(&head) { self.text.keyword(head) } else { self.text.name(head) }
    }

    /// Operands under each other if they do not fit on the line; or, if they are atoms, as many on each as fit.
    pub fn operands(&mut self, operands: &[Id]) {
        let are_atoms = operands.iter().all(|&operand| self.tree[operand].children.is_empty());
        for (index, &operand) in operands.iter().enumerate() {
            if index == 0 {
                self.text.push(if are_atoms { Token::Fill } else { Token::Hang });
                self.text.push(Token::Open(0));
            } else {
                self.text.push(if are_atoms { Token::Fill } else { Token::Break });
            }
            self.term(operand);
        }
        self.text.0.extend((!operands.is_empty()).then_some(Token::Close));
    }

    pub fn form(&mut self, head: &'static str, operands: &[Id]) {
        self.bracketed(1, |this| {
            this.head(head);
            this.operands(operands);
        });
    }

    fn node(&mut self, id: Id) {
        let tree = self.tree;
        if let Some(Sugar::Named(name)) = tree[id].origin.map(|origin| &origin.sugar)
            && tree.tag(id) == Tag::App
        {
            return self.marked(self.mark_below(id), |this| this.text.name(name));
        }
        let is_direct = matches!(tree.tag(id), Tag::App | Tag::Let);
        match (is_direct.then(|| sugar::form(self.store, self.program, tree, id)).flatten(), tree.view(id)) {
            (None | Some(Form { head: "if", .. }), _) if tree.conditional(id).is_some() => {
                self.conditional(id)
            }
            (Some(Form { head, parts, mark }), _) => self.marked(mark, |this| this.form(head, &parts)),
            (_, (Tag::Lam | Tag::LamK | Tag::Cont, _)) => self.function(id),
            (_, (Tag::Rec | Tag::RecK, _)) => self.recursive(id),
            (_, (Tag::Let, _)) if tree.discards(id) => self.sequence(id),
            (_, (Tag::Let, _)) => self.bindings(id),
            (_, (Tag::Reset, body)) => self.form("reset", body),
            (_, (Tag::Shift, _)) => self.text.keyword("shift"),
            (_, (Tag::App, _)) => self.application(id),
            (_, (Tag::Con(Con::Cons), [_, _])) => self.pairs(id),
            (_, (Tag::Con(Con::True), _)) => self.text.literal("#t"),
            (_, (Tag::Con(Con::False), _)) => self.text.literal("#f"),
            (_, (Tag::Con(Con::Nil), _)) => self.text.literal("'()"),
            (_, (Tag::Con(Con::Unit), _)) => self.form("void", &[]),
            (_, (Tag::Con(_), held)) => self.call(id, held, None),
            _ => self.continued(id),
        }
    }

    fn mark_below(&self, id: Id) -> Option<Mark> {
        self.tree[id]
            .children
            .iter()
            .find_map(|&child| self.tree[child].mark.or_else(|| self.mark_below(child)))
    }

    fn application(&mut self, id: Id) {
        let tree = self.tree;
        let lacks_operands = |inner: Id| matches!(tree.view(tree[inner].children[0]), (Tag::Con(con), held) if held.len() + 1 < con.arity());
        let Spine { head, mut operands, mark } =
            tree.spine(id, |inner| tree.arity(inner) == Arity::Partial || lacks_operands(inner));
        if tree.arity(id) == Arity::Nullary {
            operands.pop();
        }
        match (tree.tag(head), &operands[..]) {
            (Tag::Shift, &[receiver]) if tree.tag(receiver) == Tag::Lam && tree[receiver].mark.is_none() => {
                self.bracketed(2, |this| {
                    this.text.keyword("shift");
                    this.text.sign(" ");
                    this.text.push(Token::Binder(tree[receiver].variable));
                    this.body(&[tree[receiver].variable], tree[receiver].children[0]);
                })
            }
            _ => self.marked(mark, |this| this.call(head, &operands, Some(id))),
        }
    }

    /// An operator with its operands. `application` is the last, and absent for a call that waits for more.
    pub fn call(&mut self, head: Id, operands: &[Id], application: Option<Id>) {
        let Tag::Con(con) = self.tree.tag(head) else {
            return self.bracketed(1, |this| this.applied(head, operands));
        };
        let origin = application.and_then(|id| self.tree[id].origin);
        match sugar::operation(self.tree, con, origin, operands) {
            _ if con.arity() == 0 => self.bracketed(1, |this| this.applied(head, operands)),
            (name, shown) if shown.is_empty() && application.is_none() => self.head(name),
            (name, shown) if operands.len() < con.arity() => self.bracketed(1, |this| {
                this.text.name("curry");
                this.text.sign(" ");
                this.head(name);
                this.operands(&shown);
            }),
            (name, shown) => self.form(name, &shown),
        }
    }

    pub fn applied(&mut self, head: Id, operands: &[Id]) {
        self.term(head);
        if self.tree[head].children.is_empty() {
            return self.operands(operands);
        }
        for &operand in operands {
            self.text.push(Token::Break);
            self.term(operand);
        }
    }

    /// A chain of pairs: quoted, if it is a list of literals.
    fn pairs(&mut self, mut id: Id) {
        let (tree, mut items) = (self.tree, Vec::new());
        while let (Tag::Con(Con::Cons), &[first, rest]) = tree.view(id) {
            items.push(first);
            id = rest;
        }
        if matches!(tree[id].shape, Shape::Elided { .. }) {
            items.push(id);
        } else if tree.tag(id) != Tag::Con(Con::Nil) {
            items.push(id);
            return self.form(if items.len() == 2 { "cons" } else { "list*" }, &items);
        }
        let datum = |&item: &Id| match &tree[item].shape {
            Shape::Literal(literal) => Some(literal.strip_prefix('\'').unwrap_or(literal)),
            Shape::Elided { .. } => Some("…"),
            _ => None,
        };
        let Some(data) = items.iter().map(datum).collect::<Option<Vec<_>>>() else {
            return self.form("list", &items);
        };
        self.text.sign("'");
        self.bracketed(1, |this| {
            for (index, datum) in data.into_iter().enumerate() {
                this.text.0.extend((index > 0).then_some(Token::Fill));
                this.text.literal(datum);
            }
        });
    }
}
