//! The kernel must reject a breach of each rule of System F and of its logic, and for that reason.

use cpscert::Limits;

const MISMATCH: &str = "a type or formula is not the one needed";
const SCOPE: &str = "a variable must be in scope";
const NO_TYPE: &str = "a type may use only its own kind of variable";
const NO_TERM: &str = "a term may use only term variables";
const APART: &str = "end in different terms";

fn from_repository(path: &str) -> String {
    std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[track_caller]
fn assert_holds(text: &str, part: &str) {
    assert!(
        text.split_whitespace().collect::<Vec<_>>().join(" ").contains(part),
        "wanted `{part}` in:\n{text}"
    );
}

/// Why a certificate is false. It must be well formed.
#[track_caller]
fn refusal(text: &str) -> String {
    assert!(cpscert::Certificate::read(text.as_bytes(), Limits::default()).is_ok(), "malformed:\n{text}");
    cpscert::check(text.as_bytes(), Limits::default()).expect_err(text).to_string()
}

/// `true_text` is valid, and each replacement in it is refused for its cause.
#[track_caller]
fn mutate(true_text: &str, mutations: &[(&str, &str, &str)]) {
    cpscert::check(true_text.as_bytes(), Limits::default()).expect(true_text);
    for (old, new, cause) in mutations {
        let place = true_text.rfind(old).expect(old);
        let text = [&true_text[..place], new, &true_text[place + old.len()..]].concat();
        assert_holds(&format!("{} in {text}", refusal(&text)), cause);
    }
}

#[track_caller]
fn mutate_claim(claim: &str, mutations: &[(&str, &str, &str)]) {
    mutate(&format!("(certificate 1 (claim {claim}))"), mutations);
}

fn valid(name: &str) -> String {
    from_repository(&format!("tests/cases/valid/f-{name}.cert"))
}

#[test]
fn the_cases_have_their_verdicts() {
    for name in ["cps-typing", "first-projection", "reduces", "substitution", "two-terms", "unused-relation"]
    {
        cpscert::check(valid(name).as_bytes(), Limits::default()).expect(name);
    }
    for (name, cause) in [
        ("captured-by-step", "its steps end in another term"),
        ("captured-type", MISMATCH),
        ("direct-proof-for-cps", MISMATCH),
        ("escaping-relation-variable", SCOPE),
        ("escaping-type-variable", MISMATCH),
        ("missing-step", APART),
        ("projections-related", APART),
        ("type-as-relation", NO_TYPE),
        ("type-variable-out-of-scope", SCOPE),
        ("wrong-step", "finds no `beta` redex"),
    ] {
        assert_holds(&refusal(&from_repository(&format!("tests/cases/false/f-{name}.cert"))), cause);
    }
}

#[test]
fn typing_rules() {
    // X, x : X
    let typing = |term: &str, of: &str| {
        format!("f-typing (context (more (var 0) (more type-variable done))) (term {term}) (type {of})")
    };
    mutate_claim(
        &typing("(var 0)", "(var 1)"),
        &[
            ("(term (var 0))", "(term (var 2))", SCOPE),
            ("(term (var 0))", "(term (var 1))", NO_TERM),
            ("(type (var 1))", "(type (var 0))", MISMATCH),
            ("done", "(more (var 0) done)", SCOPE),
            ("done", "(more (var 0) (more (forall (var 0)) done))", NO_TYPE),
        ],
    );
    mutate_claim(
        &typing("(fn (var 1) (var 1))", "(-> (var 1) (var 1))"),
        &[
            ("(fn (var 1)", "(fn (var 0)", NO_TYPE),
            ("(fn (var 1)", "(fn (forall (var 3))", SCOPE),
            ("(fn (var 1)", "(fn (-> (var 1) (var 2))", SCOPE),
            ("(-> (var 1) (var 1))", "(-> (var 1) (var 2))", MISMATCH),
        ],
    );
    mutate_claim(
        &typing("(app (fn (var 1) (var 1)) (var 0))", "(var 1)"),
        &[
            ("(fn (var 1) (var 1))", "(var 0)", "only a function may be called"),
            ("(fn (var 1)", "(fn (forall (var 0))", MISMATCH),
        ],
    );
    mutate_claim(
        &typing("(inst (gen (var 1)) (var 1))", "(var 1)"),
        &[
            ("(gen (var 1))", "(var 0)", "only what is polymorphic may be instantiated"),
            ("(gen (var 1))", "(gen (var 0))", NO_TERM),
            ("(gen (var 1)) (var 1)", "(gen (var 1)) (var 0)", NO_TYPE),
            ("(gen (var 1)) (var 1)", "(gen (var 1)) (var 2)", SCOPE),
        ],
    );
}

#[test]
fn hypotheses_and_introductions() {
    let (hypothesis, premise) = ("(var 0)\n        (meet", "(assume (holds (var 2) (var 1) (var 0))");
    mutate(
        &valid("identity"),
        &[
            (hypothesis, "(var 1) (meet", "a proof may use only hypotheses"),
            (hypothesis, "(var 3) (meet", "a proof may use only hypotheses"),
            (hypothesis, "(var 6) (meet", SCOPE),
            ("(intro-terms (var 2) (var 1)", "(intro-terms (var 0) (var 1)", NO_TYPE),
            ("(intro-terms (var 2) (var 1)", "(intro-terms (var 2) (var 3)", SCOPE),
            (premise, "(assume (holds (var 3) (var 1) (var 0))", NO_TYPE),
            (premise, "(assume (holds (var 2) (var 0) (var 0))", MISMATCH),
            (premise, "(assume (holds (var 2) (var 1) (var 1))", MISMATCH),
            (premise, "(assume (holds (var 2) (var 2) (var 0))", NO_TERM),
            (premise, "(assume (for-types (holds (var 0) (var 4) (var 3)))", MISMATCH),
            (
                premise,
                "(assume (for-terms (var 0) (var 3) (implies (holds (var 4) (var 3) (var 2)) (holds (var 4) (var 3) (var 2))))",
                NO_TYPE,
            ),
            (
                premise,
                "(assume (for-terms (var 4) (var 3) (implies (holds (var 4) (var 0) (var 0)) (holds (var 4) (var 1) (var 0))))",
                MISMATCH,
            ),
            (
                premise,
                "(assume (for-terms (var 4) (var 3) (implies (holds (var 4) (var 1) (var 0)) (holds (var 4) (var 1) (var 1))))",
                MISMATCH,
            ),
        ],
    );
}

#[test]
fn eliminations() {
    let (general, terms) = ("(elim-types t3 (var 3))", "(terms (var 2) (var 1))");
    mutate(
        &valid("eliminations"),
        &[
            (general, "t3", "`elim-terms` needs a proof of `for-terms`"),
            (general, "(elim-types (var 0) (var 3))", "`elim-types` needs a proof of `for-types`"),
            (general, "(elim-types t3 (var 4))", NO_TYPE),
            (general, "(elim-types t3 (-> (var 3) (var 0)))", NO_TYPE),
            (general, "(elim-types t3 (var 6))", SCOPE),
            (general, "(elim-types t3 t1)", MISMATCH),
            (terms, "(terms (var 1) (var 1))", MISMATCH),
            (terms, "(terms (var 2) (var 2))", MISMATCH),
            (terms, "(terms (var 0) (var 1))", NO_TERM),
            // The terms have their types, but the hypothesis is about others.
            (terms, "(terms (app (inst t0 (var 5)) (var 2)) (var 1))", MISMATCH),
        ],
    );
}

#[test]
fn conversions() {
    mutate(
        &valid("identity"),
        &[
            // It reduces to the premise, but is not well sorted.
            ("(inst t0 (var 5))", "(inst t0 (var 4))", MISMATCH),
            ("(by-beta (str \"2\"))", "(by-beta-type (str \"2\"))", "finds no `beta-type` redex"),
            ("(by-beta (str \"2\"))", "(by-beta (str \"1\"))", "finds no `beta` redex"),
            ("(by-beta (str \"2\"))", "(by-beta (str \"3\"))", "child 3"),
            ("(meet t2 done)", "(meet done done)", APART),
            ("(meet t2 done)", "(meet t2 t2)", "child 0"),
        ],
    );
}

#[test]
fn reduction_rules() {
    let elsewhere = "its steps end in another term";
    mutate(
        &valid("reduces"),
        &[
            ("(beta-type 0 0)", "(beta 0 0)", "no `beta` redex"),
            ("(beta 0)", "(beta-type 0)", "no `beta-type` redex"),
            ("(beta-type 0 0) (beta 0)", "(beta 0)", "no `beta` redex"),
            ("(app (var 2) (var 3))", "(app (var 1) (var 2))", elsewhere),
        ],
    );
}

#[test]
fn the_premises_of_the_theorems() {
    let (other, open) = ("(gen (gen (fn (var 0) (var 0))))", "(inst (gen t0) (var 0))");
    for kind in ["parametricity", "parametricity-cps"] {
        let certificate = valid("identity-theorems");
        let lines = certificate
            .lines()
            .filter(|line| line.contains("(def ") || line.contains(&format!("(claim {kind} ")));
        mutate(
            &format!("(certificate 1 {})", lines.collect::<String>()),
            &[
                ("(left t0)", &format!("(left {other})"), MISMATCH),
                ("(right t0)", &format!("(right {other})"), MISMATCH),
                ("(left t0)", &format!("(left {open})"), SCOPE),
                ("(right t0)", &format!("(right {open})"), SCOPE),
                // It has the type, but the proof is about another term.
                ("(right t0)", "(right (inst (gen t0) t1))", MISMATCH),
                ("(type t1)", "(type (forall (var 0)))", MISMATCH),
            ],
        );
    }
    mutate(
        &valid("cps-typing"),
        &[("(type t1)", "(type (-> t1 t1))", MISMATCH), ("(inst t0 t1)", "(inst t0 (var 0))", SCOPE)],
    );
}

#[test]
fn the_premises_of_the_lemmas() {
    mutate_claim(
        "f-type-subst (context done) (term (fn (var 0) (var 0))) (type (-> (var 0) (var 0))) (argument (forall (var 0)))",
        &[
            ("(context done)", "(context (more (var 0) done))", SCOPE),
            ("(argument (forall (var 0)))", "(argument (var 0))", SCOPE),
            // It would hold after the substitution, but does not before.
            ("(-> (var 0) (var 0))", "(-> (var 0) (forall (var 0)))", MISMATCH),
        ],
    );
    for style in ["direct", "cps"] {
        mutate_claim(
            &format!(
                "f-relation-subst {style} (context (more type-variable done)) (type (-> (var 0) (var 1))) (argument (var 0))"
            ),
            &[
                ("(var 1)", "(var 2)", SCOPE),
                ("(argument (var 0))", "(argument (var 1))", SCOPE),
                ("done", "(more (forall (var 0)) done)", "this context may hold only type variables"),
            ],
        );
    }
}
