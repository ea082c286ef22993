//! Each input is held to its grammar.

use crate::{malformed, valid};

fn stays(calculus: &str, term: &str) -> String {
    format!("(claim reduces {calculus} (from {term}) (to {term}) (steps))")
}

#[test]
fn a_term_belongs_to_its_calculus_throughout() {
    for (calculus, term) in [
        ("ds", "hole"),
        ("ds", "k"),
        ("ds", "shiftk"),
        ("ds", "(lamk (var 0))"),
        ("ds", "(lam (ret hole-k (var 0)))"),
        ("ds", "(app (var 0) hole)"),
        ("ds", "(let (var 0) hole-k)"),
        ("ds", "(con cons (int 1) (reset (int 1)))"),
        ("ds", "(the int (int 1))"),
        ("ds", "(con cons (gen (int 1)))"),
        ("onepass", "shift"),
        ("onepass", "(lam (reset (int 1)))"),
        ("onepass", "(con cons (let (int 1) (int 1)))"),
        ("anf", "(int 1)"),
        ("anf", "hole-k"),
        ("anf", "(pass k (int 1))"),
        ("anf", "(ret k (int 1))"),
        ("anf", "(ret (cont (ret hole-k (var 0))) (int 1))"),
        ("anf", "(ret hole-k shiftk)"),
        ("anf", "(ret hole-k (lam (var 0)))"),
        ("anf", "(ret hole-k (ret hole-k (int 1)))"),
        ("anf", "(ret (int 1) (int 1))"),
        ("anf", "(call hole-k (app (var 0) (var 0)) (int 1))"),
        ("anf", "(call hole-k (int 1) hole-k)"),
        ("anf", "(ret hole-k (rec (ret (bind (ret hole-id (var 0))) (var 0))))"),
        ("anf", "(delimit hole-k (ret (bind (ret hole-k (var 0))) (var 0)))"),
        ("cps", "(ret hole-k (int 1))"),
        ("cps", "(pass hole-k (int 1))"),
        ("anf", "(pass hole-k (int 1))"),
        ("cps", "(ret k (int 1))"),
        ("cps", "(pass k shift)"),
        ("cps", "(pass k k)"),
        ("cps", "(pass k (lam (pass k (var 0))))"),
        ("cps", "(pass k (con cons (lamk (pass id (var 0)))))"),
        ("cps", "(appk k (int 1) (int 1))"),
        ("cps", "(compose k (pass k (int 1)))"),
    ] {
        malformed(&stays(calculus, term), "is malformed");
    }
}

#[test]
fn a_shared_term_is_checked_again_for_each_sort() {
    let body = "(def t0 (ret (bind (ret (bind (ret hole-id (var 0))) (var 0))) (var 0)))";
    valid(&format!("{body} {}", stays("anf", "(delimit hole-k t0)")));
    malformed(&format!("{body} {}", stays("anf", "(delimit (bind (ret hole-k (lam t0))) t0)")), "hole-k");
}

#[test]
fn a_pure_context_has_one_hole_under_pure_frames() {
    let claim =
        |context: &str| format!("(claim subst-context (context {context}) (term (var 0)) (value (int 1)))");
    valid(&claim("(let (app (app (var 0) hole) (var 1)) (var 1))"));
    for context in [
        "(var 0)",
        "(reset hole)",
        "(lam hole)",
        "(app hole hole)",
        "(app (reset (int 1)) hole)",
        "(app (lam hole) hole)",
        "(let (int 1) hole)",
        "(let hole hole)",
    ] {
        malformed(&claim(context), "is malformed");
    }
}

#[test]
fn lemmas_keep_their_side_conditions() {
    for claim in [
        "subst-cps (term (ret hole-k (var 0))) (value (ret hole-k (var 0)))",
        "subst-anf (term (pass k (var 0))) (value shift)",
        "plug-cps (term (ret hole-id (var 0))) (cont hole-k)",
        "plug-anf (term (pass id (var 0))) (cont k)",
        "subst-colon (term (var 0)) (value (reset (int 1))) (cont hole-k)",
        "plug-colon (term (var 0)) (cont hole-id) (outer hole-k)",
        "colon-fill (term (var 0)) (cont k)",
        "context (context hole) (term (int 1)) (value (int 1)) (cont hole-k) (witness hole-k) (steps)",
        "subst-context (context hole) (term (var 0)) (value (reset (int 1)))",
        "subst-embed (term (ret hole-k (var 0))) (value (reset (int 1)))",
        "plug-embed (term (ret hole-id (var 0))) (cont hole-k) (steps)",
        "reflect-1 (term (int 1)) (cont hole-k) (steps)",
        "reflect-2 (term (ret hole-k (int 1)))",
        "anf-reflect-2 (term (pass k (int 1)))",
        "iso-1 (term (pass k (int 1)))",
        "iso-2 (term (ret hole-k (int 1)))",
        "subst-identity (term k)",
        "simulate-eval (from (let (int 1) (var 0))) (to (int 1)) (kappa (var 0)) (squares (square (beta-let) (beta-let)))",
        "simulate-eval (from (lam (reset (int 1)))) (to (int 1)) (kappa (var 0)) (squares (square (beta-v)))",
        "simulate-eval (from (con cons shift)) (to (int 1)) (kappa (var 0)) (squares (square (beta-v)))",
        "simulate-eval (from (con cons (app (int 1) (int 1)))) (to (int 1)) (kappa (var 0)) (squares (square (beta-v)))",
        "onepass-subst-value (term (reset (var 0))) (value (int 1))",
        "onepass-subst (term (var 0)) (value (reset (int 1))) (kappa (var 0))",
        "onepass-subst-tail (term (var 0)) (value (int 1)) (cont (app (var 0) (var 0)))",
        "onepass-subst-kappa (term (var 0)) (value shift) (kappa (var 0))",
        "onepass-subst-k (term (var 0)) (value (app (var 0) (var 0)))",
        "context-subst (context (reset hole)) (value (int 1))",
        "onepass-context (context hole) (value (reset (int 1))) (kappa (var 0))",
        "typing poly (context int) (term (int 1)) (type int) (annotated (int 1))",
        "typing poly (context (more (int 1) done)) (term (int 1)) (type int) (annotated (int 1))",
        "typing poly (context done) (term (int 1)) (type (opaque int)) (annotated (int 1))",
        "typing poly (context done) (term (int 1)) (type int) (annotated int)",
        "typing poly (context done) (term (int 1)) (type int) (annotated (the (int 1) (int 1)))",
    ] {
        malformed(&format!("(claim {claim})"), "is malformed");
    }
    malformed(&format!("(program \"p\" k) {}", stays("ds", "(int 1)")), "is malformed");
}

#[test]
fn the_position_of_a_conversion_is_a_string_of_digits() {
    for position in ["(str \"1a\")", "(str \"!\")", "(sym \"1\")", "(int 1)"] {
        let formula = "(holds (var 0) (var 0) (var 0))";
        let proof = format!("(convert {formula} (var 0) (meet (more (by-beta {position}) done) done))");
        let claim =
            format!("(claim parametricity (left (var 0)) (right (var 0)) (type (var 0)) (proof {proof}))");
        malformed(&claim, "a string of digits");
    }
}
