//! Each limit stops the work just past it, and what is shared or swept does not count against it.

use cpscert::Limits;

/// Sets one limit.
type Setter = fn(&mut Limits, u64);

const WORK: Setter = |limits, work| limits.work = work;
const MEMORY: Setter = |limits, memory| limits.memory = memory;

/// The message, unless the items are valid.
fn refusal(items: &str, set: Setter, amount: u64) -> Option<String> {
    let mut limits = Limits::default();
    set(&mut limits, amount);
    let error = cpscert::check(format!("(certificate 1 {items})").as_bytes(), limits).err()?;
    assert!(!error.is_invalid(), "{error}");
    Some(error.message().to_owned())
}

/// The items need more than `too_little` of the limit, and no more than `enough`.
#[track_caller]
fn needs(items: &str, name: &str, set: Setter, too_little: u64, enough: u64) {
    let refused = refusal(items, set, too_little).unwrap_or_else(|| panic!("{too_little} was enough"));
    assert!(refused.contains(&format!("{name} limit")), "{refused}");
    assert_eq!(refusal(items, set, enough), None);
}

fn delta(constant: &str, argument: &str, result: &str) -> String {
    format!("(claim evaluates (from (app (con {constant}) {argument})) (to {result}) (steps (delta)))")
}

/// A step whose result is dropped, so that the certificate need not spell it.
fn dropped(constant: &str, argument: &str) -> String {
    format!(
        "(claim evaluates (from (let (app (con {constant}) {argument}) (int 0))) (to (int 0)) (steps (delta 0) (beta-let)))"
    )
}

fn resets(depth: usize) -> String {
    format!("{}(int 1){}", "(reset ".repeat(depth), ")".repeat(depth))
}

#[test]
fn the_limits_on_sizes_are_exact() {
    needs(
        &dropped("mul (int 1125899906842624)", "(int 1125899906842624)"),
        "integer",
        |limits, bits| limits.integer = bits,
        100,
        101,
    );
    needs(
        &delta("str-append (str \"ab\")", "(str \"cde\")", "(str \"abcde\")"),
        "string",
        |limits, bytes| limits.string = bytes,
        4,
        5,
    );
    let run = format!(
        "(claim evaluates (from {}) (to (int 1)) (steps (beta-reset 0 0) (beta-reset 0) (beta-reset)))",
        resets(3)
    );
    needs(&run, "steps", |limits, steps| limits.steps = steps, 2, 3);
    needs(&run, "nesting", |limits, depth| limits.nesting = depth, 3, 4);
    needs(
        &run,
        "file-size",
        |limits, bytes| limits.file_size = bytes,
        run.len() as u64 + 15,
        run.len() as u64 + 16,
    );
    // Only a run is held to the steps limit.
    assert_eq!(
        refusal(&run.replace("evaluates", "reduces ds"), |limits, steps| limits.steps = steps, 1),
        None
    );
}

#[test]
fn the_default_limits_are_the_documented_ones() {
    let limits = Limits::default();
    assert_eq!(
        [
            limits.file_size,
            limits.nesting,
            limits.steps,
            limits.work,
            limits.memory,
            limits.integer,
            limits.string,
            limits.output
        ],
        [4_294_967_296, 1_000_000, 20_000_000, 400_000_000, 2_147_483_648, 1_048_576, 16_777_216, 67_108_864]
    );
}

#[test]
fn nodes_and_literals_count_as_memory() {
    let stays = |term: &str| format!("(def t0 {term}) (claim reduces ds (from t0) (to t0) (steps))");
    needs(&stays(&resets(1000)), "memory", MEMORY, 60_000, 70_000);
    needs(&stays(&format!("(str \"{}\")", "a".repeat(9000))), "memory", MEMORY, 9000, 9200);
    needs(&stays(&format!("(int \"{}\")", "9".repeat(2400))), "memory", MEMORY, 1000, 1200);
}

#[test]
fn arithmetic_and_text_are_work_in_proportion_to_their_cost() {
    // 25,600 bits, or 100 units of 256.
    let (big, text) =
        (format!("(int \"{}\")", "9".repeat(7707)), format!("(str \"{}\")", "a".repeat(320_000)));
    let reading = (7707 / 64) * (7707 / 64);
    let with_big = |constant, argument| format!("(def t0 {big}) {}", dropped(constant, argument));
    needs(&with_big("less t0", "t0"), "work", WORK, reading + 300, reading + 400);
    needs(&with_big("mul t0", "t0"), "work", WORK, reading + 10_500, reading + 10_600);
    needs(&with_big("int-to-str", "t0"), "work", WORK, reading + 10_300, reading + 10_450);
    needs(&dropped("str-length", &text), "work", WORK, 20_000, 20_100);
}

#[test]
fn moving_and_building_are_work() {
    let down = "0 ".repeat(999);
    let steps = format!("(beta-reset {down}) (beta-reset ^1)");
    needs(
        &format!("(claim reduces ds (from {}) (to {}) (steps {steps}))", resets(1000), resets(998)),
        "work",
        WORK,
        9_000,
        11_000,
    );
}

#[test]
fn what_is_shared_is_walked_once() {
    let doubling = |first: usize, leaf: &str| {
        let rest: String = (first + 1..=first + 80)
            .map(|n| format!("(def t{n} (con cons (lam t{0}) (rec t{0})))", n - 1))
            .collect();
        format!("(def t{first} {leaf}) {rest}")
    };
    let terms = doubling(0, "(int 1)") + &doubling(100, "(var 170)");
    for claim in [
        "reflect-1 (term t80) (cont k) (steps)",
        "onepass-subst-k (term t80) (value (int 1))",
        "subst-identity (term t180)",
    ] {
        assert_eq!(refusal(&format!("{terms} (claim {claim})"), WORK, 200_000), None, "{claim}");
    }
}

#[test]
fn data_are_translated_once_into_each_notation() {
    let cells: String = (1..=1000).map(|n| format!("(def t{n} (con cons (int {n}) t{}))", n - 1)).collect();
    let claims: String = (1..=1000).map(|n| format!("(claim iso-1 (term (ret hole-k t{n})))")).collect();
    assert_eq!(refusal(&format!("(def t0 (con nil)) {cells} {claims}"), WORK, 60_000), None);
}

#[test]
fn an_open_continuation_is_not_lifted_under_each_binder() {
    let lets = format!("{}(var 0){}", "(let (app (var 0) (var 0)) ".repeat(1000), ")".repeat(1000));
    assert_eq!(
        refusal(&format!("(claim onepass-subst-k (term {lets}) (value (var 7)))"), WORK, 300_000),
        None
    );
}

#[test]
fn a_square_costs_its_redex_and_not_its_context() {
    const DEPTH: usize = 400;
    let nest = |open: &str, inside: &str, close: &str| {
        format!("{}{inside}{}", open.repeat(DEPTH), close.repeat(DEPTH))
    };
    let direct = "(app (rec (app (var 1) (var 0))) (int 1))";
    let anf = "(call hole-id (rec (call hole-k (var 1) (var 0))) (int 1))";
    // Each square counts one up, so that no result is met twice.
    let counting = direct.replace("(var 0)", "(app (con add (int 1)) (var 0))");
    let counting_anf = anf.replace(
        "(call hole-k (var 1) (var 0))",
        "(call (bind (call hole-k (var 2) (var 0))) (con add (int 1)) (var 0))",
    );
    let (zeros, ones) = ("0 ".repeat(DEPTH), "1 ".repeat(DEPTH));
    let (in_resets, in_delimits) =
        (nest("(reset ", &counting, ")"), nest("(delimit hole-id ", &counting_anf, ")"));
    for (kind, term, extra, first, rest) in [
        (
            "reflect-3",
            &in_resets,
            "(cont k)",
            format!("(beta-rec {zeros}) (beta-rec {ones})"),
            "(square (delta ^0 1) (delta ^0) (beta-let ^0))",
        ),
        (
            "simulate",
            &in_resets,
            "(kappa (var 0))",
            format!("(beta-rec {zeros}) (beta-rec {zeros} 0) (beta-v ^1)"),
            "(square (delta ^0 1) (delta ^0 0) (beta-v ^1) (beta-v ^0))",
        ),
        (
            "iso-3",
            &in_delimits,
            "",
            format!("(beta-rec {ones}) (beta-rec {ones})"),
            "(square (delta ^0) (delta ^0)) (square (beta-let ^0) (beta-let ^0))",
        ),
        (
            "anf-reflect-4",
            &in_delimits,
            "",
            format!("(beta-rec {ones}) (beta-rec {zeros})"),
            "(square (delta ^0) (delta ^0 0)) (square (beta-let ^0) (beta-let ^1))",
        ),
    ] {
        let again = match kind {
            "reflect-3" => "(beta-rec ^1) (beta-rec ^0)",
            "simulate" => "(beta-rec ^1) (beta-rec ^0 0) (beta-v ^1)",
            _ => "(beta-rec ^0) (beta-rec ^0)",
        };
        let squares = format!("(square {first}) {rest} {}", format!("(square {again}) {rest}").repeat(199));
        let end = format!("{}(int 201){}", &term[..term.rfind("(int 1)").unwrap()], ")".repeat(DEPTH + 1));
        let claim = format!("(claim {kind} (from {term}) (to {end}) {extra} (squares {squares}))");
        assert_eq!(refusal(&claim, WORK, 70_000), None, "{kind}");
    }
}

#[test]
fn a_square_under_pure_frames_does_not_translate_them_again() {
    let state = |count| {
        let redex = format!("(app (rec (app (var 1) (app (con add (int 1)) (var 0)))) (int {count}))");
        format!("{}{redex}{}", "(let ".repeat(400), " (int 0))".repeat(400))
    };
    for (kind, extra, call, sum) in [
        ("reflect-3", "(cont k)", "(beta-rec)", "(delta) (beta-let)"),
        ("simulate", "(kappa (var 0))", "(beta-rec 0) (beta-v)", "(delta 0) (beta-v) (beta-v)"),
    ] {
        let turn =
            |position: &str| format!("(square (beta-rec {position}) {call}) (square (delta ^0 1) {sum})");
        let squares = turn(&"0 ".repeat(400)) + &turn("^1").repeat(199);
        let claim =
            format!("(claim {kind} (from {}) (to {}) {extra} (squares {squares}))", state(0), state(200));
        assert_eq!(refusal(&claim, WORK, 70_000), None, "{kind}");
    }
}
