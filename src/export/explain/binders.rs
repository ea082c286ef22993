//! Functions, `let` and `begin` in Racket's notation.

use super::direct::Printer;
use super::sugar;
use crate::export::paper::text::Token;
use crate::export::paper::tree::Id;
use crate::kernel::Tag;
use crate::source::Arity;

impl Printer<'_> {
    /// A body after a break, in the scope of some variables.
    pub fn body(&mut self, variables: &[usize], body: Id) {
        self.text.0.extend(variables.iter().map(|&variable| Token::Enter(variable)));
        self.text.push(Token::Break);
        self.term(body);
        self.text.0.extend(variables.iter().rev().map(|&variable| Token::Leave(variable)));
    }

    pub fn function(&mut self, id: Id) {
        self.bracketed(2, |this| this.lambda(id));
    }

    /// A function without its brackets.
    pub fn lambda(&mut self, mut id: Id) {
        let (tree, mut parameters) = (self.tree, Vec::new());
        let takes_continuation = matches!(tree.tag(id), Tag::LamK | Tag::RecK);
        let body = loop {
            let is_thunk = tree.arity(id) == Arity::Nullary && tree.tag(id) != Tag::Cont;
            parameters.extend((!is_thunk).then_some(tree[id].variable));
            let body = tree[id].children[0];
            id = match (tree.arity(id), tree.view(body)) {
                (Arity::Partial, (Tag::Lam, _)) => body,
                (Arity::Partial, (Tag::Pass, &[_, next])) if tree.tag(next) == Tag::LamK => next,
                _ => break body,
            };
        };
        self.text.keyword("λ");
        self.text.sign(" (");
        for (index, &parameter) in parameters.iter().enumerate() {
            self.text.sign(if index > 0 { " " } else { "" });
            self.text.push(Token::Binder(parameter));
        }
        if takes_continuation {
            self.text.sign(if parameters.is_empty() { "" } else { " " });
            self.text.name(super::K);
        }
        self.text.sign(")");
        self.body(&parameters, body);
    }

    pub fn recursive(&mut self, id: Id) {
        let itself = self.tree[id].variable - 1;
        self.bracketed(2, |this| {
            this.text.keyword("rec");
            this.text.sign(" ");
            this.text.0.extend([Token::Binder(itself), Token::Enter(itself), Token::Break]);
            this.function(id);
            this.text.push(Token::Leave(itself));
        });
    }

    pub fn sequence(&mut self, mut id: Id) {
        let (tree, mut steps) = (self.tree, Vec::new());
        while let (Tag::Let, &[step, rest]) = tree.view(id)
            && (steps.is_empty() || tree.discards(id) && tree[id].mark.is_none())
        {
            steps.push(step);
            id = rest;
        }
        self.form("begin", &[steps, vec![id]].concat());
    }

    pub fn bindings(&mut self, first: Id) {
        let (tree, mut binders, mut body) = (self.tree, vec![first], self.tree[first].children[1]);
        while let (Tag::Let, &[_, rest]) = tree.view(body)
            && sugar::same_form(tree, first, body)
            && !tree.discards(body)
        {
            binders.push(body);
            body = rest;
        }
        let is_parallel =
            binders.len() == 1 || sugar::keyword(self.program, tree[first].origin) == Some("let");
        self.bracketed(2, |this| {
            this.text.keyword(if is_parallel { "let" } else { "let*" });
            this.text.sign(" ");
            this.bracketed(1, |this| {
                for &binder in &binders {
                    let variable = tree[binder].variable;
                    this.text.0.extend((binder != first).then_some(Token::Break));
                    this.clause(
                        |this| this.text.push(Token::Binder(variable)),
                        tree[binder].children[0],
                        Token::Fill,
                    );
                    this.text.push(Token::Enter(variable));
                }
            });
            this.body(&[], body);
            this.text.0.extend(binders.iter().rev().map(|&binder| Token::Leave(tree[binder].variable)));
        });
    }
}
