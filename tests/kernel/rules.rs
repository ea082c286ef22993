//! Each rule, on open terms so that a missing lift shows, and each side condition.

use crate::{fires, invalid, malformed, stuck, valid};

/// A non-value.
const P: &str = "(app (var 0) (var 1))";

#[test]
fn ds_rules_fire() {
    for (step, from, to) in [
        (
            "beta-v",
            "(app (lam (lam (app (var 1) (app (var 0) (var 2))))) (var 5))",
            "(lam (app (var 6) (app (var 0) (var 1))))",
        ),
        (
            "beta-rec",
            "(app (rec (app (var 1) (app (var 0) (var 2)))) (var 5))",
            "(app (rec (app (var 1) (app (var 0) (var 2)))) (app (var 5) (var 0)))",
        ),
        ("eta-v", "(lam (app (lam (app (var 2) (var 2))) (var 0)))", "(lam (app (var 1) (var 1)))"),
        ("beta-let", "(let (var 5) (let (var 1) (var 1)))", "(let (var 0) (var 6))"),
        ("eta-let", "(let (app (var 0) (var 1)) (var 0))", P),
        (
            "assoc",
            "(let (let (var 0) (var 1)) (app (var 0) (var 1)))",
            "(let (var 0) (let (var 1) (app (var 0) (var 2))))",
        ),
        ("let-1", "(app (reset (var 0)) (var 1))", "(let (reset (var 0)) (app (var 0) (var 2)))"),
        ("let-2", "(app (var 1) (reset (var 0)))", "(let (reset (var 0)) (app (var 2) (var 0)))"),
        ("beta-shift", "(reset (app shift (var 3)))", "(reset (app (var 3) (lam (reset (var 0)))))"),
        (
            "beta-shift",
            "(reset (let (app (app (var 1) (app shift (var 3))) (var 2)) (app (var 0) (var 1))))",
            "(reset (app (var 3) (lam (reset (let (app (app (var 2) (var 0)) (var 3)) (app (var 0) (var 2)))))))",
        ),
        (
            "beta-shift",
            "(reset (app shift (app shift (var 3))))",
            "(reset (app (var 3) (lam (reset (app shift (var 0))))))",
        ),
        ("beta-reset", "(reset (var 2))", "(var 2)"),
        ("beta-reset 1 0", "(con cons (int 1) (lam (reset (var 0))))", "(con cons (int 1) (lam (var 0)))"),
    ] {
        fires("ds", step, from, to);
    }
}

#[test]
fn ds_side_conditions_hold() {
    for (step, from) in [
        ("beta-v", "(app (lam (var 0)) P)"),
        ("beta-v", "(app (rec (var 0)) (int 1))"),
        ("beta-v", "(app (var 0) (int 1))"),
        ("beta-v", "(let (lam (var 0)) (int 1))"),
        ("beta-rec", "(app (rec (var 0)) P)"),
        ("beta-rec", "(app (lam (var 0)) (int 1))"),
        ("delta", "(app (con cons) P)"),
        ("delta", "(app (lam (var 0)) (int 1))"),
        ("delta", "(let (con cons) (int 1))"),
        ("eta-v", "(lam (app (var 0) (var 0)))"),
        ("eta-v", "(lam (app (con cons (con unit) (var 0)) (var 0)))"),
        ("eta-v", "(lam (app (var 1) (var 1)))"),
        ("eta-v", "(lam (app (reset (var 1)) (var 0)))"),
        ("eta-v", "(lam (let (var 1) (var 0)))"),
        ("eta-v", "(rec (app (var 2) (var 0)))"),
        ("beta-let", "(let P (int 1))"),
        ("beta-let", "(app (int 1) (int 1))"),
        ("eta-let", "(let P (var 1))"),
        ("eta-let", "(let P (int 0))"),
        ("eta-let", "(app P (var 0))"),
        ("assoc", "(let P (var 0))"),
        ("assoc", "(app (let P P) (var 0))"),
        ("let-1", "(app (var 0) P)"),
        ("let-1", "(let P P)"),
        ("let-2", "(app P P)"),
        ("let-2", "(app (var 0) (var 1))"),
        ("let-2", "(let (var 0) P)"),
        ("beta-shift", "(app shift (var 0))"),
        ("beta-shift", "(reset shift)"),
        ("beta-shift", "(reset P)"),
        ("beta-shift", "(reset (app shift P))"),
        ("beta-shift", "(reset (reset (app shift (var 0))))"),
        ("beta-shift", "(reset (app P (app shift (var 0))))"),
        ("beta-shift", "(reset (let (int 1) (app shift (var 0))))"),
        ("beta-shift", "(reset (lam (app shift (var 0))))"),
        ("beta-shift", "(lam (app shift (var 0)))"),
        ("beta-reset", "(reset P)"),
        ("beta-reset", "(lam (int 1))"),
    ] {
        stuck("ds", step, &from.replace('P', P));
    }
}

/// The same term in `cps`. Calls are written `(call K | V W)`, so that their children can be turned.
fn in_both_notations(term: &str) -> [String; 2] {
    let mut cps = term.to_owned();
    while let Some(start) = cps.rfind("(call ") {
        let bar = start + cps[start..].find(" | ").unwrap();
        let mut depth = 0;
        let closes = |byte| {
            depth += i32::from(byte == b'(') - i32::from(byte == b')');
            depth == 0
        };
        let end = start + cps[start..].bytes().position(closes).unwrap();
        let turned = format!("(appk {} {}", &cps[bar + 3..end], &cps[start + 6..bar]);
        cps.replace_range(start..end, &turned);
    }
    for (anf, spelling) in [
        ("(lam ", "(lamk "),
        ("(rec ", "(reck "),
        ("shift", "shiftk"),
        ("(ret ", "(pass "),
        ("(delimit ", "(compose "),
        ("(bind ", "(cont "),
        ("hole-k", "k"),
        ("hole-id", "id"),
    ] {
        cps = cps.replace(anf, spelling);
    }
    [term.replace(" | ", " "), cps]
}

#[test]
fn anf_and_cps_rules_fire() {
    for (step, from, to) in [
        (
            "beta-v",
            "(call (bind (ret hole-id (var 1))) | (lam (call (bind (ret hole-k (lam (ret hole-k (var 2))))) | (var 0) (var 1))) (var 5))",
            "(call (bind (ret (bind (ret hole-id (var 2))) (lam (ret hole-k (var 7))))) | (var 5) (var 0))",
        ),
        (
            "beta-v",
            "(call (bind (ret hole-k (int 1))) | (lam (delimit hole-k (ret hole-id (var 0)))) (var 5))",
            "(delimit (bind (ret hole-k (int 1))) (ret hole-id (var 5)))",
        ),
        (
            "beta-rec",
            "(call hole-id | (rec (call hole-k | (var 1) (var 2))) (var 5))",
            "(call hole-id | (rec (call hole-k | (var 1) (var 2))) (var 0))",
        ),
        ("delta", "(call hole-id | (con add (int 1)) (int 2))", "(ret hole-id (int 3))"),
        ("eta-v 1", "(ret hole-k (lam (call hole-k | (var 3) (var 0))))", "(ret hole-k (var 2))"),
        (
            "beta-let",
            "(ret (bind (call hole-k | (var 0) (var 1))) (var 5))",
            "(call hole-k | (var 5) (var 0))",
        ),
        (
            "eta-let 0",
            "(ret (bind (ret (bind (ret hole-k (var 2))) (var 0))) (int 1))",
            "(ret (bind (ret hole-k (var 1))) (int 1))",
        ),
        (
            "beta-shift",
            "(delimit hole-k (call (bind (ret hole-id (var 1))) | shift (var 3)))",
            "(delimit hole-k (call hole-id | (var 3) (lam (delimit hole-k (ret (bind (ret hole-id (var 2))) (var 0))))))",
        ),
        ("beta-reset", "(delimit hole-k (ret hole-id (var 1)))", "(ret hole-k (var 1))"),
    ] {
        for ((calculus, from), to) in
            ["anf", "cps"].into_iter().zip(in_both_notations(from)).zip(in_both_notations(to))
        {
            fires(calculus, step, &from, &to);
        }
    }
}

#[test]
fn anf_and_cps_side_conditions_hold() {
    for (step, from) in [
        ("beta-v", "(call hole-k | (rec (ret hole-k (var 0))) (int 1))"),
        ("beta-v", "(call hole-k | (var 0) (int 1))"),
        ("beta-v", "(ret (bind (ret hole-k (var 0))) (int 1))"),
        ("beta-rec", "(call hole-k | (lam (ret hole-k (var 0))) (int 1))"),
        ("delta", "(call hole-k | (var 0) (int 1))"),
        ("delta", "(call hole-k | (con is-int) (lam (ret hole-k (var 0))))"),
        ("delta", "(call hole-k | (con is-int) shift)"),
        ("eta-v 1", "(ret hole-k (lam (call hole-k | (var 0) (var 0))))"),
        ("eta-v 1", "(ret hole-k (lam (call hole-k | (var 1) (var 1))))"),
        ("eta-v 1", "(ret hole-k (lam (call (bind (ret hole-k (int 1))) | (var 1) (var 0))))"),
        ("eta-v 1", "(ret hole-k (lam (ret hole-k (var 0))))"),
        ("eta-v 1", "(ret hole-k (rec (call hole-k | (var 2) (var 0))))"),
        ("eta-v 0", "(ret (bind (call hole-k | (var 1) (var 0))) (int 1))"),
        ("beta-let", "(ret hole-k (int 1))"),
        ("beta-let", "(delimit (bind (ret hole-k (var 0))) (ret hole-id (int 1)))"),
        ("eta-let 0", "(ret (bind (ret hole-k (var 1))) (int 1))"),
        ("eta-let 0", "(ret (bind (ret (bind (ret hole-k (var 1))) (var 0))) (int 1))"),
        ("eta-let 0", "(ret (bind (call hole-k | (var 1) (var 0))) (int 1))"),
        ("eta-let 1", "(ret hole-k (lam (ret hole-k (var 0))))"),
        ("beta-shift", "(call hole-id | shift (var 0))"),
        ("beta-shift", "(delimit hole-k (call hole-id | (var 0) shift))"),
        ("beta-shift", "(delimit hole-k (delimit hole-id (call hole-id | shift (var 0))))"),
        ("beta-reset", "(delimit hole-k (ret (bind (ret hole-id (var 0))) (int 1)))"),
        ("beta-reset", "(delimit hole-k (call hole-id | (var 0) (int 1)))"),
        ("beta-reset", "(ret hole-id (int 1))"),
    ] {
        for (calculus, from) in ["anf", "cps"].into_iter().zip(in_both_notations(from)) {
            stuck(calculus, step, &from);
        }
    }
}

#[test]
fn onepass_has_the_rules_of_ds_that_need_no_control() {
    fires("onepass", "let-1", &format!("(app {P} (int 1))"), &format!("(let {P} (app (var 0) (int 1)))"));
    stuck("onepass", "delta", "(app (con is-int) (var 0))");
    stuck("onepass", "delta", &format!("(app (con cons) {P})"));
    let foreign =
        [("onepass", "eta-let assoc beta-reset beta-shift beta"), ("ds", "beta eta eta-pair beta-type")];
    for (calculus, rules) in foreign {
        for rule in rules.split(' ') {
            malformed(
                &format!("(claim reduces {calculus} (from (var 0)) (to (var 0)) (steps ({rule})))"),
                &format!("a rule of `{calculus}`"),
            );
        }
    }
}

#[test]
fn a_calculus_has_only_its_own_rules() {
    for (calculus, term) in [("anf", "(ret hole-k (int 1))"), ("cps", "(pass k (int 1))")] {
        for rule in ["assoc", "let-1", "let-2", "gamma"] {
            malformed(
                &format!("(claim reduces {calculus} (from {term}) (to {term}) (steps ({rule})))"),
                "a rule of",
            );
        }
    }
}

#[test]
fn positions_are_absolute_or_relative_to_the_previous_step() {
    let claim = |steps: &str| {
        format!(
            "(claim reduces ds (from (app (reset (reset (int 1))) (reset (int 2)))) (to (app (int 1) (int 2))) (steps {steps}))"
        )
    };
    valid(&claim("(beta-reset 0 0) (beta-reset 0) (beta-reset 1)"));
    valid(&claim("(beta-reset ^0 0 0) (beta-reset ^1) (beta-reset ^1 1)"));
    invalid(&claim("(beta-reset 0 0) (beta-reset ^3)"), "past the root");
    invalid(&claim("(beta-reset 0 1)"), "no such child");
    invalid(&claim("(beta-reset 256 0)"), "no such child");
    invalid(&claim("(beta-reset 0 0) (beta-reset 0 0 0)"), "no such child");
    for position in ["0 ^1", "^1 ^1", "^", "-1", "4294967296", "^4294967296", "x", "(0)", "\"0\""] {
        malformed(&claim(&format!("(beta-reset {position})")), "a position");
    }
}
