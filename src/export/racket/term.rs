//! Each constructor of `ds`, `anf` and `cps` as a Racket expression.

use super::layout::Doc;
use super::printer::Printer;
use crate::kernel::{Con, Metered, Store, Tag, Term};

impl<'a> Printer<'a> {
    pub fn term(&mut self, store: &mut Store, term: Term) -> Metered<Doc<'a>> {
        self.charge(store)?;
        match self.atom(store, term).or_else(|| self.lift(store, term)) {
            Some(short) => Ok(short),
            None => store.nested(|store| self.compound(store, term)),
        }
    }

    /// `(define …)` for a closed value.
    pub fn definition(&mut self, store: &mut Store, mut value: Term, name: &str) -> Metered<Doc<'a>> {
        self.names.restart();
        if matches!(store.tag(value), Tag::Con(_)) {
            let value = self.compound(store, value)?;
            return Ok(self.layout.block("define", self.layout.text(name), value));
        }
        // A `rec` leaves its own index free, and `variable` prints that as the definition's name.
        self.defining = Some(name.to_owned());
        let mut parameters = 0;
        while parameters == 0 || (store.tag(value) == Tag::Lam && !self.shared.contains(&value)) {
            self.names.enter(self.hints.variables.get(&value));
            (value, parameters) = (store.children(value)[0], parameters + 1);
        }
        let body = self.term(store, value)?;
        let mut levels: Vec<_> = (0..parameters).map(|_| format!(" {})", self.parameters())).collect();
        levels.reverse();
        let head = format!("{}{name}{}", "(".repeat(parameters), levels.concat());
        Ok(self.layout.block("define", self.layout.text(head), body))
    }

    /// Leaves the binder of a function, and gives its parameter list.
    fn parameters(&mut self) -> String {
        let parameter = self.leave();
        if self.in_cps { format!("{parameter} {}", self.k) } else { parameter }
    }

    /// The last child of `binder`, under its variable, which the caller leaves.
    fn under(&mut self, store: &mut Store, binder: Term) -> Metered<Doc<'a>> {
        self.names.enter(self.hints.variables.get(&binder));
        self.term(store, store.children(binder)[store.children(binder).len() - 1])
    }

    fn compound(&mut self, store: &mut Store, term: Term) -> Metered<Doc<'a>> {
        let layout = self.layout;
        Ok(match store.view(term) {
            (Tag::Var, _) => self.variable(store.as_var(term).unwrap_or_default() as usize),
            (Tag::Con(con), _) => self.constant(store, con, term)?,
            (Tag::Lam | Tag::LamK, _) => self.function(store, term)?,
            (Tag::Rec | Tag::RecK, _) => {
                self.names.enter(Some(self.hints.functions.get(&term).unwrap_or(&"loop".into())));
                let function = self.function(store, term)?;
                match self.names.leave() {
                    Some(name) => layout.binding("letrec", &name, function, layout.text(&name)),
                    None => function,
                }
            }
            (Tag::Shift, _) => {
                self.uses_control = true;
                layout.text("(lambda (f) (shift k (f k)))")
            }
            (Tag::ShiftK, _) => layout.text(self.prelude("capture", |name, _| {
                format!("(define ({name} f j) (f (lambda (y k) (k (j y))) (lambda (x) x)))")
            })),
            (Tag::App, &[function, argument]) => self.application(store, function, argument)?,
            (Tag::Let, &[value, _]) => {
                let value = self.term(store, value)?;
                self.binding(store, term, value)?
            }
            (Tag::Reset, &[body]) => {
                self.uses_control = true;
                layout.call("reset", [self.term(store, body)?])
            }
            (Tag::Ret | Tag::Call | Tag::Delimit, _) => {
                let embedded = store.embed(term)?;
                self.term(store, embedded)?
            }
            (Tag::Pass | Tag::Compose, &[continuation, value]) => {
                let value = self.term(store, value)?;
                self.pass(store, continuation, value)?
            }
            (Tag::AppK, &[function, argument, continuation]) => {
                self.call(store, function, argument, continuation)?
            }
            (Tag::K, _) => layout.text(&self.k),
            (Tag::Cont | Tag::Bind, _) => {
                let body = self.under(store, term)?;
                layout.lambda(&self.leave(), body)
            }
            // The identity continuation, or a hole by itself.
            _ => layout.text("(lambda (x) x)"),
        })
    }

    fn function(&mut self, store: &mut Store, term: Term) -> Metered<Doc<'a>> {
        let body = self.under(store, term)?;
        Ok(self.layout.lambda(&self.parameters(), body))
    }

    fn binding(&mut self, store: &mut Store, binder: Term, value: Doc<'a>) -> Metered<Doc<'a>> {
        let body = self.under(store, binder)?;
        Ok(match self.names.leave() {
            Some(name) => self.layout.binding("let", &name, value, body),
            // At the top of a module, Racket would print the value of each part of a `begin`.
            None if self.names.is_outermost() || self.hints.variables.contains_key(&binder) => {
                self.layout.binding("let", "_", value, body)
            }
            None => self.layout.call("begin", [value, body]),
        })
    }

    fn is_inline_lambda(&self, store: &Store, term: Term) -> bool {
        store.tag(term) == Tag::Lam && !self.shared.contains(&term)
    }

    fn application(&mut self, store: &mut Store, function: Term, argument: Term) -> Metered<Doc<'a>> {
        match store.view(function) {
            (Tag::Shift, _) if self.is_inline_lambda(store, argument) => {
                self.uses_control = true;
                let body = self.under(store, argument)?;
                return Ok(self.layout.block("shift", self.layout.text(self.leave()), body));
            }
            (Tag::Con(con), held) if !store.is_data(function) => {
                return self.operate(store, con, &[held, &[argument]].concat());
            }
            (Tag::App, &[inner, first]) => match store.view(inner) {
                (Tag::Con(con), []) if con.arity() == 2 => {
                    return self.operate(store, con, &[first, argument]);
                }
                (Tag::Con(Con::If), &[then, otherwise])
                    if store.tag(argument) == Tag::Con(Con::Unit)
                        && self.is_inline_lambda(store, then)
                        && self.is_inline_lambda(store, otherwise) =>
                {
                    let parts =
                        [self.term(store, first)?, self.branch(store, then)?, self.branch(store, otherwise)?];
                    return Ok(self.layout.call("if", parts));
                }
                _ => {}
            },
            _ => {}
        }
        Ok(self.layout.apply(self.all(store, &[function, argument])?))
    }

    /// A thunk applied to `unit`.
    fn branch(&mut self, store: &mut Store, thunk: Term) -> Metered<Doc<'a>> {
        let body = self.under(store, thunk)?;
        Ok(match self.names.leave() {
            Some(name) => self.layout.binding("let", &name, self.layout.text("(void)"), body),
            None => body,
        })
    }

    /// A continuation of `cps`, applied.
    fn pass(&mut self, store: &mut Store, continuation: Term, value: Doc<'a>) -> Metered<Doc<'a>> {
        match store.tag(continuation) {
            Tag::Cont => self.binding(store, continuation, value),
            Tag::K => Ok(self.layout.call(&self.k, [value])),
            _ => Ok(value),
        }
    }

    fn call(
        &mut self,
        store: &mut Store,
        function: Term,
        argument: Term,
        continuation: Term,
    ) -> Metered<Doc<'a>> {
        if let (Tag::Con(con), held) = store.view(function)
            && !store.is_data(function)
            && held.len() + 2 >= con.arity()
        {
            let result = self.operate(store, con, &[held, &[argument]].concat())?;
            return self.pass(store, continuation, result);
        }
        let [function, argument] = [self.term(store, function)?, self.term(store, argument)?];
        if store.tag(continuation) != Tag::Cont {
            return Ok(self.layout.apply([function, argument, self.term(store, continuation)?]));
        }
        let body = self.under(store, continuation)?;
        Ok(self.layout.continued([function, argument], &self.leave(), body))
    }
}
