//! Types annotated terms. Where the kernel composes answer types, this passes them down, as the rules are written.

use super::term::*;
use super::translate::is_effectful;

/// The entries in scope, index 0 first. Each lives in those after it.
pub type Context = Vec<Term>;

pub fn with(context: &Context, entry: &Term) -> Context {
    [std::slice::from_ref(entry), context].concat()
}

pub fn entry(context: &Context, index: usize) -> Option<Term> {
    Some(context.get(index)?.lift(index + 1))
}

pub fn erase(term: &Term) -> Term {
    match term.view() {
        ("the", [_, inner]) | ("inst", [inner, _]) => erase(inner),
        ("gen", [inner]) => erase(inner).subst(&[&Con("unit", vec![])]),
        ("app!", [function, argument]) => node!("app", erase(function), erase(argument)),
        _ => term.map(|child, _| erase(child)),
    }
}

/// Stands for "any answer type" where a pure term is needed. No certificate can write it.
fn rigid() -> Term {
    node!("rigid")
}

/// `answer`, `poly`, `onepass`, `name`, `value` or `shift`.
#[derive(Clone, Copy)]
pub struct System(pub &'static str);

impl System {
    fn among(self, names: &[&str]) -> bool {
        names.contains(&self.0)
    }

    pub fn formed(self, context: &Context, of: &Term) -> bool {
        match (of, of.view()) {
            (Var(index), _) => entry(context, *index) == Some(node!("type-variable")),
            (_, ("->", [from, to])) => self.formed(context, from) && self.result_formed(context, to),
            (_, ("opaque", _)) => true,
            (_, (name, parts)) => {
                !["forall", "effect"].contains(&name) && parts.iter().all(|part| self.formed(context, part))
            }
        }
    }

    pub fn result_formed(self, context: &Context, result: &Term) -> bool {
        match result.view() {
            ("effect", parts) => {
                self.among(&["answer", "value", "shift"])
                    && parts.iter().all(|part| self.formed(context, part))
            }
            _ => self.0 != "answer" && self.formed(context, result),
        }
    }

    pub fn scheme_formed(self, context: &Context, scheme: &Term) -> bool {
        match scheme.view() {
            ("forall", [body]) if self.among(&["poly", "onepass"]) => {
                self.scheme_formed(&with(context, &node!("type-variable")), body)
            }
            _ => self.formed(context, scheme),
        }
    }

    pub fn has(self, context: &Context, term: &Term, result: &Term) -> Option<()> {
        match result.view() {
            ("effect", [value, inner, outer]) => {
                need(self.term(context, term, outer)? == (value.clone(), inner.clone()))
            }
            _ => need(self.term(context, term, &rigid())? == (result.clone(), rigid())),
        }
    }

    /// The scheme of a generalised value, or the type of any other.
    pub fn scheme(self, context: &Context, value: &Term) -> Option<Term> {
        match value.view() {
            ("gen", [inner]) if self.among(&["poly", "onepass"]) => {
                Some(node!("forall", self.scheme(&with(context, &node!("type-variable")), inner)?))
            }
            _ => self.value(context, value),
        }
    }

    /// Given the outer answer type: the term's type, and the inner answer type.
    fn term(self, context: &Context, term: &Term, outer: &Term) -> Option<(Term, Term)> {
        let under = |(of, answer): (Term, Term), body: &Term| {
            let (of, answer) = self.term(&with(context, &of), body, &answer.lift(1))?;
            Some((of.lower()?, answer.lower()?))
        };
        let then = |first: Term, cont: &Term| match (self.term(context, &first, outer)?, cont.view()) {
            (first, ("bind" | "cont", [body])) => under(first, body),
            (first, (name, _)) => need(["hole-k", "hole-id", "k", "id"].contains(&name)).map(|()| first),
        };
        match term.view() {
            ("ret" | "pass", [cont, value]) => then(value.clone(), cont),
            ("call", [cont, function, argument]) | ("appk", [function, argument, cont]) => {
                then(node!("app", function, argument), cont)
            }
            ("delimit" | "compose", [cont, body]) => then(node!("reset", body), cont),
            ("let", [bound @ Node("gen", _), body]) => {
                under((self.scheme(context, bound)?, outer.clone()), body)
            }
            ("let", [bound, body]) => under(self.term(context, bound, outer)?, body),
            ("reset", [body]) if self.among(&["answer", "shift"]) => {
                // The answer is the body's own type if that is pure, and otherwise one that an annotation or the context names.
                let mut answers: Vec<_> =
                    self.term(context, body, &rigid()).map(|(of, _)| of).into_iter().collect();
                context.iter().chain([body]).for_each(|part| outer_answers(part, &mut answers));
                let fits =
                    |answer: &Term| self.term(context, body, answer).is_some_and(|(of, inner)| of == inner);
                Some((answers.into_iter().find(fits)?, outer.clone()))
            }
            (name @ ("app" | "app!"), [function, argument]) => {
                let (arrow, middle) = match (function.view(), argument.view()) {
                    (("the", [of, Node("shift", _)]), ("the", [_, Node("lam", _)])) if self.0 == "shift" => (
                        need(self.formed(context, of) && is_shift_type(of)).map(|()| of.clone())?,
                        outer.clone(),
                    ),
                    _ => self.term(context, function, outer)?,
                };
                let (of, before) = self.term(context, argument, &middle)?;
                need((name == "app!") == (is_effectful(&arrow) && self.0 != "answer"))?;
                match arrow.view() {
                    ("->", [from, Node("effect", parts)]) => {
                        need(*from == of && parts[2] == before).map(|()| (parts[0].clone(), parts[1].clone()))
                    }
                    ("->", [from, to]) => need(*from == of).map(|()| (to.clone(), before)),
                    _ => None,
                }
            }
            _ => Some((self.value(context, term)?, outer.clone())),
        }
    }

    fn instance(self, context: &Context, term: &Term) -> Option<Term> {
        match (term, term.view()) {
            (Var(index), _) => entry(context, *index).filter(|entry| entry.name() != "type-variable"),
            (_, ("inst", [general, argument])) if self.formed(context, argument) => {
                match self.instance(context, general)?.view() {
                    ("forall", [body]) => Some(body.subst(&[argument])),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    fn value(self, context: &Context, value: &Term) -> Option<Term> {
        let (of, inner) = match (value, value.view()) {
            (Int(_), _) => return Some(node!("int")),
            (Str(_), _) => return Some(node!("string")),
            (Sym(_), _) => return Some(node!("symbol")),
            (_, ("the", [of, inner])) if self.formed(context, of) => (of, inner),
            _ => return self.instance(context, value).filter(|of| of.name() != "forall"),
        };
        match (inner, of.view()) {
            (Node("lam" | "lamk" | "rec" | "reck", _), _) if self.0 == "value" && !is_effectful(of) => None,
            (Node("lam" | "lamk", body), ("->", [from, to])) => {
                self.has(&with(context, from), &body[0], &to.lift(1))
            }
            (Node("rec" | "reck", body), ("->", [from, to])) => {
                self.has(&with(&with(context, of), &from.lift(1)), &body[0], &to.lift(2))
            }
            (Node("shift" | "shiftk", _), _) => need(self.0 == "answer" && is_shift_type(of)),
            (Con(name, held), _) => self.constant(
                name,
                held.iter().map(|value| self.value(context, value)).collect::<Option<_>>()?,
                of,
            ),
            _ => None,
        }
        .map(|()| of.clone())
    }

    fn constant(self, name: &str, mut types: Vec<Term>, of: &Term) -> Option<()> {
        if types.len() < arity(name) {
            let ("->", [from, to]) = of.view() else { return None };
            types.push(from.clone());
            return match (self.0, to.view()) {
                ("answer", ("effect", [rest, inner, outer])) if inner == outer => {
                    self.constant(name, types, rest)
                }
                ("onepass", ("->", [Node("->", cont), answer])) if cont[1] == *answer => {
                    self.constant(name, types, &cont[0])
                }
                ("answer" | "onepass", _) | (_, ("effect", _)) => None,
                _ => self.constant(name, types, to),
            };
        }
        types.push(of.clone());
        let is_cell = |cell: &Term, first: &Term, second: &Term| {
            *cell == node!("pair", first, second) || *cell == node!("list", first) && second == cell
        };
        let spelled = |names: &str| types.iter().map(Term::name).eq(names.split(' '));
        need(match (name, &types[..]) {
            ("true" | "false", _) => spelled("bool"),
            ("unit", _) => spelled("unit"),
            ("nil", _) => spelled("list"),
            ("add" | "sub" | "mul" | "quot" | "rem", _) => spelled("int int int"),
            ("less" | "num-eq", _) => spelled("int int bool"),
            ("int-to-str", _) => spelled("int string"),
            ("sym-to-str", _) => spelled("symbol string"),
            ("str-length", _) => spelled("string int"),
            ("str-ref", _) => spelled("string int int"),
            ("code-to-str", _) => spelled("int string"),
            ("str-to-sym", _) => spelled("string symbol"),
            ("tagged" | "is-tagged" | "tag-of" | "untag" | "new" | "load" | "save" | "emit", _) => false,
            ("str-append", _) => spelled("string string string"),
            ("atom-eq", [left, right, result]) => left == right && result.name() == "bool",
            ("if", [then, otherwise, test, result]) => {
                then == otherwise && then == result && test.name() == "bool"
            }
            ("cons", [first, second, cell]) => is_cell(cell, first, second),
            ("car", [cell, first]) => is_cell(cell, first, cell.view().1.get(1).unwrap_or(cell)),
            ("cdr", [cell, second]) => is_cell(cell, cell.view().1.first()?, second),
            (_, types) => types[1].name() == "bool",
        })
    }
}

fn outer_answers(term: &Term, found: &mut Vec<Term>) {
    if let ("effect", [_, _, outer]) = term.view()
        && !found.contains(outer)
    {
        found.push(outer.clone());
    }
    term.view().1.iter().for_each(|child| outer_answers(child, found));
}

fn is_shift_type(of: &Term) -> bool {
    let ("->", [Node("->", receiver), Node("effect", result)]) = of.view() else { return false };
    let (("->", [hole, resumed]), ("effect", [value, inner, answer])) =
        (receiver[0].view(), receiver[1].view())
    else {
        return false;
    };
    let resumed = match resumed.view() {
        ("effect", [resumed, before, after]) if before == after => resumed,
        _ => resumed,
    };
    value == inner && [hole, resumed, answer].into_iter().eq(result)
}

/// The translation of a type, a scheme or a judgement's type.
pub fn star(of: &Term, answer: &Term) -> Term {
    match of.view() {
        ("->", [from, to]) => node!("->", star(from, answer), star_result(to, answer)),
        _ => of.map(|part, _| star(part, answer)),
    }
}

pub fn star_result(result: &Term, answer: &Term) -> Term {
    match result.view() {
        ("effect", [value, inner, outer]) => {
            node!("->", node!("->", star(value, answer), star(inner, answer)), star(outer, answer))
        }
        _ => node!("->", node!("->", star(result, answer), answer), answer),
    }
}

pub fn by_value(of: &Term) -> Term {
    fn arrows(of: &Term) -> Term {
        match of.view() {
            ("->", [from, to]) => node!("->", arrows(from), by_value(to)),
            _ => of.map(|part, _| arrows(part)),
        }
    }
    node!("effect", arrows(of), node!("answer"), node!("answer"))
}
