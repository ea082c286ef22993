//! System F, its CPS translation, and the logic of relations.

use super::rules::contract;
use super::term::*;
use super::types::{Context, entry, with};

pub fn with_variable(context: &Context) -> Context {
    with(context, &node!("type-variable"))
}

pub fn with_relation(context: &Context) -> Context {
    with(&with_variable(&with_variable(context)), &node!("relation"))
}

pub fn with_terms(context: &Context, left: &Term, right: &Term) -> Option<Context> {
    need(formed(context, left) && formed(context, right)).map(|()| with(&with(context, left), &right.lift(1)))
}

fn uses_only(kind: &'static str, context: &Context, of: &Term) -> bool {
    match (of, of.view()) {
        (Var(index), _) => entry(context, *index) == Some(node!(kind)),
        (_, ("forall", [body])) => uses_only(kind, &with(context, &node!(kind)), body),
        (_, (_, parts)) => parts.iter().all(|part| uses_only(kind, context, part)),
    }
}

pub fn formed(context: &Context, of: &Term) -> bool {
    uses_only("type-variable", context, of)
}

pub fn context_formed(context: &Context) -> bool {
    (0..context.len()).all(|index| formed(&context[index + 1..].to_vec(), &context[index]))
}

pub fn type_of(context: &Context, term: &Term) -> Option<Term> {
    match (term, term.view()) {
        (Var(index), _) => entry(context, *index).filter(|of| ["var", "->", "forall"].contains(&of.name())),
        (_, ("fn", [from, body])) if formed(context, from) => {
            Some(node!("->", from, type_of(&with(context, from), body)?.lower()?))
        }
        (_, ("gen", [body])) => Some(node!("forall", type_of(&with_variable(context), body)?)),
        (_, (name, [function, argument])) => match (name, type_of(context, function)?.view()) {
            ("app", ("->", [from, to])) if type_of(context, argument)? == *from => Some(to.clone()),
            ("inst", ("forall", [body])) if formed(context, argument) => Some(body.subst(&[argument])),
            _ => None,
        },
        _ => None,
    }
}

pub fn has(context: &Context, term: &Term, of: &Term) -> Option<()> {
    need(type_of(context, term)? == *of)
}

/// `C ⟦of⟧`
pub fn computation(of: &Term, answer: usize) -> Term {
    node!("->", node!("->", cps_type(of, answer), Var(answer)), Var(answer))
}

pub fn cps_type(of: &Term, answer: usize) -> Term {
    match of.view() {
        ("->", [from, to]) => node!("->", cps_type(from, answer), computation(to, answer)),
        ("forall", [body]) => node!("forall", computation(body, answer + 1)),
        _ => of.clone(),
    }
}

pub fn cps(context: &Context, term: &Term, answer: usize) -> Option<Term> {
    let cont = |of: &Term, answer| node!("->", cps_type(of, answer), Var(answer));
    let then = |first: &Term, depth, rest: Term| {
        let bound = cps_type(&type_of(context, first)?, answer).lift(depth);
        Some(node!("app", cps(context, first, answer)?.lift(depth), node!("fn", bound, rest)))
    };
    let passed = |value: Term| node!("app", Var(0), value.lift(1));
    let body = match term.view() {
        ("app", [function, argument]) => {
            then(function, 1, then(argument, 2, node!("app", node!("app", Var(1), Var(0)), Var(2)))?)?
        }
        ("inst", [function, argument]) => then(
            function,
            1,
            node!("app", node!("inst", Var(0), cps_type(argument, answer).lift(2)), Var(1)),
        )?,
        ("fn", [from, body]) => {
            let inner = with(context, from);
            let call = node!("app", cps(&inner, body, answer + 1)?.lift(1), Var(0));
            passed(node!(
                "fn",
                cps_type(from, answer),
                node!("fn", cont(&type_of(&inner, body)?, answer + 1), call)
            ))
        }
        ("gen", [body]) => passed(node!("gen", cps(&with_variable(context), body, answer + 1)?)),
        _ => passed(term.clone()),
    };
    Some(node!("fn", cont(&type_of(context, term)?, answer), body))
}

pub fn relate(of: &Term, left: &Term, right: &Term) -> Term {
    match of.view() {
        ("->", [from, to]) => {
            let conclusion = relate(
                &to.lift(2),
                &node!("app", left.lift(2), Var(1)),
                &node!("app", right.lift(2), Var(0)),
            );
            node!(
                "for-terms",
                from.lift(2),
                from.lift(1),
                node!("implies", relate(&from.lift(2), &Var(1), &Var(0)), conclusion)
            )
        }
        ("forall", [body]) => {
            node!(
                "for-types",
                relate(
                    &body.lift_from(1, 2),
                    &node!("inst", left.lift(3), Var(2)),
                    &node!("inst", right.lift(3), Var(1))
                )
            )
        }
        _ => node!("holds", of, left, right),
    }
}

/// Puts the type itself for R, and then opens each `holds` that no longer has a variable.
pub fn instantiate(body: &Term, of: &Term) -> Term {
    fn open(formula: &Term) -> Term {
        match formula.view() {
            ("holds", [of, left, right]) => relate(of, left, right),
            _ => formula.map(|part, _| open(part)),
        }
    }
    open(&body.subst(&[of, &of.lift(1), &of.lift(2)]))
}

pub fn sorted(context: &Context, formula: &Term) -> Option<()> {
    match formula.view() {
        ("holds", [relation, left, right]) => {
            need(uses_only("relation", context, relation))?;
            has(context, left, &relation.lift(2)).and(has(context, right, &relation.lift(1)))
        }
        ("for-terms", [left, right, body]) => {
            body.view().1.iter().try_for_each(|side| sorted(&with_terms(context, left, right)?, side))
        }
        (_, parts) => sorted(&with_relation(context), &parts[0]),
    }
}

fn convert(formula: &Term, steps: &Term) -> Option<Term> {
    steps.entries().iter().try_fold(formula.clone(), |formula, step| {
        let (name, [Str(digits)]) = step.view() else { return None };
        let path: Vec<_> = digits.bytes().map(|digit| usize::from(digit - b'0')).collect();
        formula.edit(&path, |redex| contract("systemf", &name["by-".len()..], redex))
    })
}

pub fn proves(context: &Context, proof: &Term) -> Option<Term> {
    match (proof, proof.view()) {
        (Var(index), _) => entry(context, *index)
            .filter(|entry| entry.name() == "hypothesis")
            .map(|entry| entry.view().1[0].clone()),
        (_, ("intro-terms", [left, right, Node(_, assumed)])) => {
            let inner = with_terms(context, left, right)?;
            sorted(&inner, &assumed[0])?;
            let conclusion = proves(&with(&inner, &node!("hypothesis", assumed[0])), &assumed[1])?.lower()?;
            Some(node!("for-terms", left, right, node!("implies", assumed[0], conclusion)))
        }
        (_, ("elim-terms", [general, Node(_, terms), related])) => {
            let formula = proves(context, general)?;
            let ("for-terms", [left, right, Node(_, sides)]) = formula.view() else { return None };
            has(context, &terms[0], left).and(has(context, &terms[1], right))?;
            let instance = |side: &Term| side.subst(&[&terms[1], &terms[0]]);
            need(proves(context, related)? == instance(&sides[0])).map(|()| instance(&sides[1]))
        }
        (_, ("intro-types", [body])) => Some(node!("for-types", proves(&with_relation(context), body)?)),
        (_, ("elim-types", [general, of])) => match proves(context, general)?.view() {
            ("for-types", [body]) if uses_only("relation", context, of) => Some(instantiate(body, of)),
            _ => None,
        },
        (_, ("convert", [conclusion, body, Node(_, steps)])) => {
            sorted(context, conclusion)?;
            need(convert(conclusion, &steps[0])? == convert(&proves(context, body)?, &steps[1])?)
                .map(|()| conclusion.clone())
        }
        _ => None,
    }
}
