//! The translations of untyped terms, and the meaning of marked ones, equation by equation.

use super::term::*;

const SPELLINGS: [(&str, &str); 9] = [
    ("lam", "lamk"),
    ("rec", "reck"),
    ("shift", "shiftk"),
    ("ret", "pass"),
    ("call", "appk"),
    ("delimit", "compose"),
    ("hole-k", "k"),
    ("hole-id", "id"),
    ("bind", "cont"),
];

fn respell(term: &Term, forth: bool) -> Term {
    match term.map(|child, _| respell(child, forth)) {
        Node(name, mut children) => {
            match name {
                "call" => children.rotate_left(1),
                "appk" => children.rotate_right(1),
                _ => {}
            }
            let spelling = SPELLINGS.iter().find(|&&(anf, cps)| name == anf || name == cps).unwrap();
            Node(if forth { spelling.1 } else { spelling.0 }, children)
        }
        other => other,
    }
}

pub fn to_cps(term: &Term) -> Term {
    respell(term, true)
}

pub fn to_anf(term: &Term) -> Term {
    respell(term, false)
}

pub fn colon_value(value: &Term) -> Term {
    value.map(|child, binds| if binds == 0 { colon_value(child) } else { colon(child, &node!("hole-k")) })
}

pub fn colon(term: &Term, cont: &Term) -> Term {
    let then = |first, rest: Term| colon(first, &node!("bind", colon(&rest, &cont.lift(1))));
    match term.view() {
        ("app", [function, argument]) if !function.is_value() => {
            then(function, node!("app", Var(0), argument.lift(1)))
        }
        ("app", [function, argument]) if !argument.is_value() => {
            then(argument, node!("app", function.lift(1), Var(0)))
        }
        ("app", [function, argument]) => node!("call", cont, colon_value(function), colon_value(argument)),
        ("let", [bound, body]) => then(bound, body.clone()),
        ("reset", [body]) => node!("delimit", cont, colon(body, &node!("hole-id"))),
        _ => node!("ret", cont, colon_value(term)),
    }
}

pub fn embed(term: &Term) -> Term {
    match term.view() {
        ("ret", [cont, value]) => around(cont, &embed(value)),
        ("call", [cont, function, argument]) => around(cont, &node!("app", embed(function), embed(argument))),
        ("delimit", [cont, body]) => around(cont, &node!("reset", embed(body))),
        _ => term.map(|child, _| embed(child)),
    }
}

/// `cont⊖[term]`
pub fn around(cont: &Term, term: &Term) -> Term {
    if let ("bind", [body]) = cont.view() { node!("let", term, embed(body)) } else { term.clone() }
}

pub fn onepass_value(value: &Term) -> Term {
    if value.name() == "shift" {
        let captured = node!("lam", node!("lam", node!("app", Var(0), node!("app", Var(2), Var(1)))));
        return node!(
            "lam",
            node!("lam", node!("app", node!("app", Var(1), captured), node!("lam", Var(0))))
        );
    }
    value.map(|child, binds| {
        if binds == 0 { onepass_value(child) } else { node!("lam", onepass_tail(&child.lift(1), &Var(0))) }
    })
}

/// `⟦function⟧(m ↦ ⟦argument⟧(n ↦ m n cont))`
fn onepass_call(function: &Term, argument: &Term, cont: &Term) -> Term {
    onepass(function, &onepass(&argument.lift(1), &node!("app", node!("app", Var(1), Var(0)), cont.lift(2))))
}

pub fn onepass(term: &Term, kappa: &Term) -> Term {
    match term.view() {
        ("app", [function, argument]) => onepass_call(function, argument, &node!("lam", kappa)),
        ("reset", [body]) => node!("let", onepass(body, &Var(0)), kappa),
        ("let", [bound, body]) => {
            onepass(bound, &node!("let", Var(0), onepass(&body.lift_from(1, 1), &kappa.lift_from(1, 2))))
        }
        _ => kappa.subst(&[&onepass_value(term)]),
    }
}

pub fn onepass_tail(term: &Term, cont: &Term) -> Term {
    match term.view() {
        ("app", [function, argument]) => onepass_call(function, argument, cont),
        ("reset", [body]) => node!("let", onepass(body, &Var(0)), node!("app", cont.lift(1), Var(0))),
        ("let", [bound, body]) => {
            onepass(bound, &node!("let", Var(0), onepass_tail(&body.lift_from(1, 1), &cont.lift(2))))
        }
        _ => node!("app", cont, onepass_value(term)),
    }
}

/// `λk. translation(term, a ↦ k a)`
pub fn under_k(translation: fn(&Term, &Term) -> Term, term: &Term) -> Term {
    node!("lam", translation(&term.lift(1), &node!("app", Var(1), Var(0))))
}

pub fn is_effectful(of: &Term) -> bool {
    matches!(of.view(), ("->", [_, Node("effect", _)]))
}

pub fn meaning(term: &Term, kappa: &Term) -> Term {
    let call = |function, argument: &Term, last| meaning(function, &meaning(&argument.lift(1), &last));
    match term.view() {
        ("let", [bound, body]) => meaning(bound, &meaning(body, &kappa.lift_from(1, 1))),
        ("reset", [body]) => kappa.subst(&[&meaning(body, &Var(0))]),
        ("app!", [Node("the", operator), Node("the", receiver)]) if operator[1].name() == "shift" => {
            let resumed = if is_effectful(&receiver[0].view().1[0]) {
                node!("lam", node!("app", Var(0), kappa.lift(1)))
            } else {
                kappa.clone()
            };
            meaning(&receiver[1].view().1[0], &Var(0)).subst(&[&node!("lam", resumed)])
        }
        ("app", [function, argument]) => {
            call(function, argument, kappa.lift_from(1, 2).subst(&[&node!("app", Var(1), Var(0))]))
        }
        ("app!", [function, argument]) => {
            call(function, argument, node!("app", node!("app", Var(1), Var(0)), node!("lam", kappa).lift(2)))
        }
        ("the", [Node("->", arrow), Con(half @ ("car" | "cdr"), _)]) if arrow[0].name() == "list" => {
            kappa.subst(&[&node!(if *half == "car" { "head" } else { "tail" })])
        }
        ("the", [of, value]) => {
            let body = |child: &Term, binds| {
                if binds > 0 && is_effectful(of) { under_k(meaning, child) } else { meaning(child, &Var(0)) }
            };
            kappa.subst(&[&value.map(body)])
        }
        _ => kappa.subst(&[term]),
    }
}
