//! Each kind of claim that has evidence: one proof, and ways in which it can be wrong.

use crate::{check, invalid, malformed, valid};

/// A claim holds, and fails once `old` is replaced by each of `new`.
#[track_caller]
fn holds_unless(claim: &str, old: &str, new: &[&str]) {
    valid(&format!("(claim {claim})"));
    assert_eq!(claim.matches(old).count(), 1, "`{old}` in {claim}");
    for new in new {
        invalid(&format!("(claim {})", claim.replace(old, new)), "is not proved");
    }
}

#[test]
fn evaluation_takes_only_evaluation_steps() {
    let both = |from: &str, to: &str, steps: &str| {
        valid(&format!("(claim reduces ds (from {from}) (to {to}) (steps {steps}))"));
        invalid(
            &format!("(claim evaluates (from {from}) (to {to}) (steps {steps}))"),
            "not an evaluation step",
        );
    };
    both("(let (int 1) (var 0))", "(int 1)", "(eta-let)");
    both("(lam (app (var 1) (var 0)))", "(var 0)", "(eta-v)");
    both("(let (let (int 1) (int 2)) (int 3))", "(int 3)", "(assoc) (beta-let) (beta-let)");
    both(
        "(app (reset (con cons)) (int 1))",
        "(con cons (int 1))",
        "(let-1) (beta-reset 0) (beta-let) (delta)",
    );
    both(
        "(app (con cons) (reset (int 1)))",
        "(con cons (int 1))",
        "(let-2) (beta-reset 0) (beta-let) (delta)",
    );
    both("(let (int 1) (reset (int 2)))", "(int 2)", "(beta-reset 1) (beta-let)");
    both(
        "(app (reset (con cons)) (reset (int 1)))",
        "(con cons (int 1))",
        "(beta-reset 1) (beta-reset 0) (delta)",
    );
    both("(app (lam (reset (int 2))) (int 1))", "(int 2)", "(beta-reset 0 0) (beta-v)");
    both("(con cons (rec (reset (int 2))))", "(con cons (rec (int 2)))", "(beta-reset 0 0)");
    both("(lam (reset (reset (int 2))))", "(lam (reset (int 2)))", "(beta-reset 0 0)");
    invalid("(claim evaluates (from (reset (int 1))) (to (reset (int 1))) (steps))", "no value");
}

#[test]
fn every_evaluation_starts_from_the_program_before_it() {
    let evaluates = |number| format!("(claim evaluates (from (int {number})) (to (int {number})) (steps))");
    let (one, two) = (evaluates(1), evaluates(2));
    valid(&format!("{two} (program \"p\" (int 1)) {one} (program \"p\" (int 2)) {two}"));
    invalid(&format!("(program \"p\" (int 1)) {one} {two}"), "does not start from");
    invalid(&format!("(program \"p\" (int 1)) (program \"p\" (int 2)) {one}"), "does not start from");
}

#[test]
fn reflection_1_reaches_the_normal_form_under_its_continuation() {
    let term = "(term (app (var 0) (reset (var 1))))";
    for (kind, cont) in
        [("reflect-1", "(cont (pass k (var 1)))"), ("anf-reflect-1", "(bind (ret hole-k (var 1)))")]
    {
        let claim = format!("{kind} {term} (cont {cont}) (steps (let-2 0) (assoc))");
        holds_unless(&claim, "(assoc)", &["", "(assoc) (beta-reset 0)"]);
    }
}

#[test]
fn each_square_closes_exactly() {
    let ends = "(from (app (reset (var 0)) (reset (var 1)))) (to (app (var 0) (var 1)))";
    for (kind, cont) in [("reflect-3", "k"), ("anf-reflect-3", "hole-id")] {
        let claim = format!(
            "{kind} {ends} (cont {cont}) (squares (square (beta-reset 1) (beta-reset 0 0) (beta-let ^0)) \
             (square (beta-reset 0) (beta-reset) (beta-let)))"
        );
        holds_unless(&claim, " (beta-let ^0)", &["", " (beta-let ^0) (beta-reset)"]);
        holds_unless(&claim, "(to (app (var 0) (var 1)))", &["(to (app (var 1) (var 0)))"]);
    }
    for (kind, from, to) in [
        ("reflect-4", "(compose k (compose id (pass id (int 1))))", "(compose k (pass id (int 1)))"),
        (
            "anf-reflect-4",
            "(delimit hole-k (delimit hole-id (ret hole-id (int 1))))",
            "(delimit hole-k (ret hole-id (int 1)))",
        ),
    ] {
        let claim =
            format!("{kind} (from {from}) (to {to}) (squares (square (beta-reset 1) (beta-reset 0)))");
        holds_unless(&claim, "(beta-reset 0)", &["", "(beta-reset 0) (beta-reset)"]);
    }
}

#[test]
fn a_square_does_not_close_if_the_target_changed_outside_the_redex() {
    // The first square makes the two sides agree on their outer frames. The second then reduces inside one.
    let claim = "anf-reflect-3 (from (let (reset (reset (reset (reset (int 1))))) (reset (int 2)))) \
        (to (let (reset (reset (int 1))) (reset (int 2)))) (cont hole-k) \
        (squares (square (beta-reset 0 0 0 0) (beta-reset 1 1 1)) (square (beta-reset 0 0 0) (beta-reset 1 1)))";
    let strays =
        ["(beta-reset 0 0) (beta-reset 1 1)))", "(beta-reset 1 1) (beta-reset 0 0)))", "(beta-reset 0 0)))"];
    holds_unless(claim, "(beta-reset 1 1)))", &strays);
}

#[test]
fn the_isomorphism_takes_exactly_one_step() {
    // Each term reduces to itself, so that any number of image steps would close the square.
    let anf = "(call hole-k (rec (call hole-k (var 1) (var 0))) (int 1))";
    let cps = "(appk (reck (appk (var 1) (var 0) k)) (int 1) k)";
    for (kind, term) in [("iso-3", anf), ("iso-4", cps)] {
        let claim = format!("{kind} (from {term}) (to {term}) (squares (square (beta-rec) (beta-rec ^0)))");
        holds_unless(&claim, "(beta-rec ^0)", &["", "(beta-rec) (beta-rec)"]);
    }
}

#[test]
fn lemmas_with_steps_need_them_all() {
    let cont = "(cont (bind (ret hole-k (var 1))))";
    holds_unless(
        &format!("generalised-assoc (term (var 0)) (body (var 1)) {cont} (steps (assoc))"),
        "(assoc)",
        &[""],
    );
    let body = "(ret (bind (ret hole-k (var 1))) (var 0))";
    holds_unless(
        &format!("plug-embed (term {body}) {cont} (steps (assoc))"),
        "(assoc)",
        &["", "(beta-let 0)"],
    );

    let ends = "(from (bind (ret hole-k (var 0)))) (to hole-k) (term (reset (var 0)))";
    holds_unless(
        &format!("colon-cong {ends} (squares (square (eta-let) (eta-let 0)))"),
        "(eta-let 0)",
        &["", "(beta-reset)"],
    );
    holds_unless(
        &format!("fill-cong {ends} (squares (square (eta-let) (eta-let ^0)))"),
        "(eta-let ^0)",
        &["", "(beta-reset 0)"],
    );
}

#[test]
fn the_context_lemma_needs_both_halves() {
    let claim = "context (context (app (var 0) hole)) (term (reset (int 1))) (value (int 2)) (cont hole-k) \
        (witness (bind (call hole-k (var 1) (var 0)))) (steps (beta-let))";
    holds_unless(claim, "(beta-let)", &[""]);
    // This witness is right for the value alone.
    holds_unless(claim, "(var 1) (var 0)", &["(var 1) (int 2)"]);
}

#[test]
fn instances_count_squares_and_steps_count_both_sides() {
    let verdict = check(
        "(claim reduces ds (from (reset (int 1))) (to (int 1)) (steps (beta-reset))) \
         (claim reduces cps (from (pass k (int 1))) (to (pass k (int 1))) (steps)) \
         (claim reflect-3 (from (reset (reset (int 1)))) (to (int 1)) (cont k) \
           (squares (square (beta-reset 0) (beta-reset 1)) (square (beta-reset) (beta-reset))))",
    );
    let verdict = verdict.unwrap();
    assert_eq!((verdict.instances(), verdict.steps()), (vec![("reduces", 2), ("reflect-3", 2)], 5));
}

#[test]
fn malformed_outranks_invalid_wherever_it_comes() {
    let false_claim = "(claim reduces ds (from (int 1)) (to (int 2)) (steps (beta-v) STEP))";
    malformed(&false_claim.replace("STEP", "(no-such-rule)"), "a rule of");
    let false_claim = false_claim.replace("STEP", "");
    malformed(&format!("{false_claim} (claim reflect-2 (term (int 1)))"), "is malformed");
    malformed(&format!("{false_claim} (seal \"00\")"), "seal");
    invalid(&format!("{false_claim} (claim reflect-2 (term (pass k (int 1))))"), "step 1");
}

#[test]
fn a_step_may_fire_inside_the_continuation_of_a_reset() {
    let (from, to) = (
        "(delimit (bind (ret hole-k (var 0))) (ret hole-id (int 1)))",
        "(delimit hole-k (ret hole-id (int 1)))",
    );
    for (kind, image) in [("iso-3", "(eta-let ^0 0)"), ("anf-reflect-4", "(eta-let ^0)")] {
        let claim = format!("{kind} (from {from}) (to {to}) (squares (square (eta-let 0) {image}))");
        holds_unless(&claim, image, &["", "(beta-reset)"]);
    }
}

#[test]
fn both_chains_of_a_join_and_each_square_of_preservation_are_counted() {
    for (case, instances, steps) in [
        (include_str!("../cases/valid/tdpe-effectful-continuation.cert"), 1, 3),
        (include_str!("../cases/valid/tdpe-eta-pair.cert"), 1, 3),
        (include_str!("../cases/valid/preservation.cert"), 2, 2),
        (include_str!("../vectors/valid/reflect-3.cert"), 12, 29),
    ] {
        let valid = cpscert::check(case.as_bytes(), cpscert::Limits::default()).unwrap();
        assert_eq!((valid.instances()[0].1, valid.steps()), (instances, steps));
    }
}

#[test]
fn a_program_without_control_may_hold_data() {
    let pair = "(con cons (int 1) (lam (var 0)))";
    let claim = format!(
        "simulate-eval (from (app (con car) {pair})) (to (int 1)) (kappa (var 0)) (squares (square (delta) (delta 0) (beta-v) (beta-v ^0)))"
    );
    holds_unless(&claim, "(beta-v ^0)", &[""]);
}
