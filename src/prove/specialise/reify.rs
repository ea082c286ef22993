//! Between values and code, along a type: reification ↓ and reflection ↑. `[e]` binds e in the innermost scope.

use super::Refusal;
use super::code::Code;
use super::machine::{Frame, List, Machine, State, Value};
use crate::kernel::{Con, Store, System, Tag, Term};
use crate::source::{Arity, Origin};

type Making<T> = Result<T, Refusal>;

impl Machine<'_> {
    pub fn residualise(&mut self, store: &mut Store, origin: Origin, given: Term) -> Making<Code> {
        self.latest = Some(origin);
        self.scope(store, given, State::Evaluate(origin, List::default()), Vec::new())
    }

    /// `scope(↓of ⟨stack[state]⟩)`
    fn scope(&mut self, store: &mut Store, of: Term, state: State, stack: Vec<Frame>) -> Making<Code> {
        self.scopes.push(Vec::new());
        let value = store.nested(|store| self.run(store, state, stack))?;
        let result = self.reify(store, value, of)?;
        let bindings = self.scopes.pop().unwrap_or_default();
        Ok(bindings
            .into_iter()
            .rfold(result, |body, (variable, bound)| self.code.let_in(variable, bound, body)))
    }

    /// `[code]`
    fn bind(&mut self, code: Code) -> Code {
        let variable = self.code.variable(None);
        self.scopes.last_mut().expect("all code is made inside `scope`").push((variable, code));
        variable
    }

    fn reify(&mut self, store: &mut Store, value: Value, of: Term) -> Making<Code> {
        let site = Machine::site(self.latest.expect("`residualise` sets it"));
        let misfit = |machine: &Machine| machine.stuck(site, "this gives a value that does not fit its type");
        store.nested(|store| match (store.view(of), value) {
            // ↓(a * b) v = «cons (↓a (car v)) (↓b (cdr v))»
            ((Tag::Pair, &[left, right]), Value::Constant(Con::Cons, halves)) => {
                let [second, first] = self.items(halves).collect::<Vec<_>>()[..] else {
                    return Err(misfit(self));
                };
                let parts = vec![self.reify(store, first, left)?, self.reify(store, second, right)?];
                Ok(self.code.primitive(Con::Cons, parts))
            }
            ((Tag::Arrow, &[from, to]), _) => {
                let variable = self.parameter(store, value, from);
                let call = State::Apply(value, self.reflect(store, variable, from)?, site);
                let body = match store.view(to) {
                    // «λx. shift k. scope(↓β ⟨let w = v (↑a x) in ↑α [«k (↓b w)»]⟩)»
                    (Tag::Effect, &[result, inner, outer]) => {
                        let cont = self.code.variable(Some("k".into()));
                        let body =
                            self.scope(store, outer, call, vec![Frame::Resume(cont, result, inner)])?;
                        let (shift, receiver) =
                            (self.code.closed(store.make(Tag::Shift, &[])), self.code.lam(cont, body));
                        self.code.app(shift, receiver)
                    }
                    // «λx. scope(↓b (v (↑a x)))». The paper's figure 7 opens no scope here, and lets variables escape.
                    _ => self.scope(store, to, call, Vec::new())?,
                };
                Ok(self.code.lam(variable, body))
            }
            _ => self.base_code(value).ok_or_else(|| misfit(self)),
        })
    }

    /// A variable for the parameter of a function, under the name that the source gives it.
    fn parameter(&mut self, store: &Store, function: Value, of: Term) -> Code {
        let mut name = (store.tag(of) == Tag::Arrow).then(|| "f".into());
        if let Value::Closure(origin, _) = function {
            name = self.origins[origin].name.clone().or(name);
            if self.origins[origin].arity == Arity::Partial {
                self.curried.get_or_insert(origin);
            }
        }
        self.code.variable(name)
    }

    fn reflect(&mut self, store: &mut Store, code: Code, of: Term) -> Making<Value> {
        store.nested(|store| match store.view(of) {
            // ↑(a * b) e = cons (↑a «car e») (↑b «cdr e»)
            (Tag::Pair, &[left, right]) => {
                let mut halves = List::default();
                for (con, of) in [(Con::Car, left), (Con::Cdr, right)] {
                    let half = self.code.primitive(con, vec![code]);
                    let half = self.reflect(store, half, of)?;
                    halves = self.push(half, halves);
                }
                Ok(Value::Constant(Con::Cons, halves))
            }
            (Tag::Arrow, _) => Ok(Value::Reflected(code, of)),
            _ => Ok(Value::Dynamic(code)),
        })
    }

    /// `↑answer [«cont (↓of value)»]`
    pub fn resume(
        &mut self,
        store: &mut Store,
        cont: Code,
        value: Value,
        of: Term,
        answer: Term,
    ) -> Making<Value> {
        let argument = self.reify(store, value, of)?;
        let call = self.code.app(cont, argument);
        let result = self.bind(call);
        self.reflect(store, result, answer)
    }

    /// Applies `↑of function`, where `of` is an arrow.
    pub fn call_dynamic(
        &mut self,
        store: &mut Store,
        function: Code,
        of: Term,
        argument: Value,
        stack: &mut Vec<Frame>,
    ) -> Making<Value> {
        let (from, to) = (store.children(of)[0], store.children(of)[1]);
        let argument = self.reify(store, argument, from)?;
        let call = self.code.app(function, argument);
        match store.view(to) {
            // shift k. ↑β [«⟨let x = e (↓a v) in scope(↓α (k (↑b x)))⟩»]
            (Tag::Effect, &[result, inner, outer]) => {
                let (variable, captured) = (self.code.variable(None), Machine::capture(store, stack)?);
                let resumed = State::Return(self.reflect(store, variable, result)?);
                let rest = self.scope(store, inner, resumed, captured)?;
                let body = self.code.let_in(variable, call, rest);
                let delimited = self.code.reset(body);
                let answer = self.bind(delimited);
                self.reflect(store, answer, outer)
            }
            // ↑b [«e (↓a v)»]
            _ if self.system == System::ByValue => {
                let result = self.bind(call);
                self.reflect(store, result, to)
            }
            // ↑b «e (↓a v)»
            _ => self.reflect(store, call, to),
        }
    }
}
