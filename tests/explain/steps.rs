//! What `explain` prints for programs and certificates.

use crate::{AWKWARD, cpscert, examples, flat, printed, text};

const TWICE: &str = "(+ 1 (reset (+ 2 (shift again (again (again 3))))))";

/// The direct-style half of an explanation, and the CPS half, each on one line.
fn halves(explanation: &str) -> [String; 2] {
    let (images, sources): (Vec<_>, Vec<_>) = explanation.lines().partition(|line| line.contains('│'));
    [sources, images].map(|lines| flat(&lines.join(" ").replace('│', "")))
}

fn explained(program: &str) -> [String; 2] {
    halves(&printed(&["explain", "-", "--every-step"], program))
}

/// The steps of the first chain that follow the legend, without its last terms.
fn first_chain(explanation: &str) -> &str {
    explanation.split_once("are marked.").unwrap().1.split_once("\n  end ").unwrap().0
}

#[test]
fn a_shift_shows_what_it_captures_on_both_sides() {
    let [direct, cps] = explained(TWICE);
    assert!(direct.contains("3 beta-shift: capture (+ 2 □)"), "{direct}");
    assert!(direct.contains("its type is int → int @[α, α]"), "{direct}");
    assert!(direct.contains("(+ 1 ⟦(reset ⟪(+ 2 (shift again (again (again 3))))⟫)⟧)"), "{direct}");
    assert!(
        cps.contains("(shift/κ (λ (again κ) (again 3 (λ (v) (again v κ)))) ⟪(λ (v) (+ 2 v (λ (v) v)))⟫)"),
        "{cps}"
    );
    assert!(direct.ends_with("end the value 8") && cps.ends_with("(κ 8)"));
}

#[test]
fn forms_read_as_they_were_written() {
    for form in [
        "(zero? n)",
        "(add1 n)",
        "(> n (f n))",
        "(>= (f n) (f 1))",
        "(+ n 2 (f n))",
        "(cond [(null? n) 1] [(< n 2) (f n)] [else 3])",
        "(if n 1 (if (f n) 2 3))",
        "(and n (f n) 3)",
        "(or (f n) n 3)",
        "(unless n (f n))",
        "(list n (f n) 3)",
        "(map f (cadr n))",
        "(let* ([a n] [b (f a)]) (begin (f a) b))",
        "(append n '(1 a \"b\") n)",
    ] {
        let [direct, _] = explained(&format!("(lambda (f n) {form})"));
        assert!(direct.ends_with(&format!("(λ (f n) {form})")), "{form}: {direct}");
    }
}

#[test]
fn a_form_keeps_its_spelling_while_its_encoding_runs() {
    let [direct, _] = explained("(define (pick a b) (if (> a b) a (+ a b 1))) (pick 1 2)");
    for expected in [
        "pass 1 to pick as a; more arguments follow ⟦(pick 1 2)⟧",
        "2 is ready: the comparison holds it, and waits for its next operand (if ⟦(> 1 2)⟧ 1 (+ 1 2 1))",
        "(> 1 2) is #f (if ⟦(> 1 2)⟧ 1 (+ 1 2 1))",
        "the test is #f, so choose the else branch",
        "run the branch that was chosen",
        "(+ 2 1) is 3 ⟦(+ 1 2 1)⟧",
    ] {
        assert!(direct.contains(expected), "{expected}: {direct}");
    }
}

#[test]
fn a_name_changes_only_where_it_would_capture() {
    let [direct, _] = explained("(lambda (x) (lambda (x) x))");
    assert!(direct.ends_with("(λ (x) (λ (x) x))"), "{direct}");
    let [direct, _] = halves(&printed(&["explain", "-", "--open"], "((lambda (x) (lambda (y) (x y))) y)"));
    assert!(direct.ends_with("(λ (y2) (y y2))"), "{direct}");
    let [_, cps] = explained("(lambda (κ) κ)");
    assert!(cps.ends_with("(κ (λ (κ2 κ) (κ κ2)))"), "{cps}");
}

/// A program's CPS steps are worked out on named trees. A certificate's are replayed by the kernel's rules.
#[test]
fn every_example_has_the_rules_of_its_certificate() {
    let rules = |path: &std::path::Path| -> Vec<String> {
        let explanation = printed(&["explain", text(path), "--every-step"], "");
        let is_rule = |word: &&str| word.starts_with("beta-") || ["delta:", "CPS"].contains(word);
        first_chain(&explanation).split_whitespace().filter(is_rule).map(str::to_owned).collect()
    };
    let mut compared = 0;
    for program in examples("rkt") {
        let source = std::fs::read_to_string(&program).unwrap();
        let found = (!source.contains("residualize") && cpscert(&["run", text(&program)], "").code == 0)
            .then(|| rules(&program));
        if let Some(found) = found.filter(|found| !found.is_empty()) {
            assert_eq!(found, rules(&program.with_extension("cert")), "{program:?}");
            compared += 1;
        }
    }
    assert!(compared >= 8, "{compared}");
}

#[test]
fn the_cps_terms_of_a_program_are_those_of_its_certificate_but_for_names() {
    let scratch = tempfile::tempdir().unwrap();
    let terms = |path: &std::path::Path| -> String {
        let explanation = printed(&["explain", text(path), "--syntax", "paper"], "");
        let images = first_chain(&explanation).lines().filter_map(|line| Some(line.split_once('│')?.1));
        let mut terms =
            images.filter(|line| !line.contains("CPS")).collect::<String>().replace(char::is_whitespace, " ");
        for variable in ["x", "y", "z", "u", "w", "v", "f", "k", "_"] {
            terms = ["2", "3", "4", ""]
                .iter()
                .fold(terms, |terms, suffix| terms.replace(&format!("{variable}{suffix}"), "·"));
        }
        terms.replace(' ', "")
    };
    for (index, source) in [
        "(+ 1 (reset (+ 2 (shift k (k (k 3))))))",
        "(reset (let ([x (shift k (k 1))]) (if (zero? x) x (cons x (add1 x)))))",
        "((reset ((shift k k) 1)) (lambda (y) (reset (shift k y))))",
    ]
    .into_iter()
    .enumerate()
    {
        let program = scratch.path().join(format!("{index}.rkt"));
        std::fs::write(&program, source).unwrap();
        printed(&["certify", text(&program), "-o", text(scratch.path())], "");
        assert!(terms(&program).contains("⟪"));
        assert_eq!(terms(&program), terms(&program.with_extension("cert")), "{source}");
    }
}

#[test]
fn a_wide_terminal_gets_two_columns_and_a_pipe_no_colour() {
    let wide = printed(&["explain", "-", "--width", "140", "--every-step"], TWICE);
    assert!(wide.lines().any(|line| line.contains("⟦(+ 1 7)⟧") && line.contains("│ ⟦(+ 1 7 κ)⟧")), "{wide}");
    for width in [40, 80, 140] {
        let shown = printed(&["explain", "certificates/choice.rkt", "--width", &width.to_string()], "");
        assert!(first_chain(&shown).lines().all(|line| line.chars().count() <= width), "{shown}");
    }
    let awkward = printed(&["explain", "-"], &format!("{AWKWARD} \"\\e[31m\""));
    assert!(awkward.contains("'|a\\nb|") && !awkward.contains('\u{1b}'), "{awkward}");
}

#[test]
fn a_run_that_stops_short_says_why() {
    let stuck = cpscert(&["explain", "-"], "(+ 1 (car 2))");
    assert_eq!(stuck.code, 1);
    assert!(
        flat(&stuck.stdout).contains("stuck: no rule applies here (+ 1 ⟦(car 2)⟧)")
            && stuck.stderr.contains("car: contract violation")
    );
    assert_eq!(cpscert(&["explain", "-"], "(check-equal? (+ 1 1) 3)").code, 1);
    assert_eq!(cpscert(&["explain", "-"], "(f 1)").code, 2);
    let open = flat(&printed(&["explain", "-", "--open"], "(add1 (f 1))"));
    assert!(open.contains("type: f : int → int") && open.contains("free variables (add1 ⟦(f 1)⟧)"), "{open}");
}

#[test]
fn a_certificate_is_checked_before_it_is_explained() {
    let scratch = tempfile::tempdir().unwrap();
    let explain = |claim: &str| {
        let path = scratch.path().join("a.cert");
        std::fs::write(&path, format!("(certificate 1 {claim})")).unwrap();
        cpscert(&["explain", text(&path)], "")
    };
    let claim =
        |to| format!("(claim evaluates (from (app (lam (var 0)) (int 3))) (to (int {to})) (steps (beta-v)))");
    let valid = explain(&claim(3));
    assert!(
        valid.code == 0 && valid.stdout.contains("⟦((λ (x) x) 3)⟧") && valid.stdout.contains("evaluates ×1")
    );
    let invalid = explain(&claim(4));
    assert!(invalid.code == 1 && invalid.stdout.is_empty() && invalid.stderr.contains("a.cert:1:"));
    assert_eq!(explain("(claim evaluates").code, 2);
    for certificate in examples("cert") {
        assert!(printed(&["explain", text(&certificate)], "").contains("The certificate is valid"));
    }
}

#[test]
fn system_f_is_sent_to_show() {
    let ran = cpscert(&["explain", "certificates/church-data.sysf"], "");
    assert!(ran.code == 2 && ran.stderr.contains("cpscert show certificates/church-data.sysf"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_terminal_gets_colour_unless_it_is_refused() {
    let Some(script) = crate::installed(&["script"]) else { return };
    let on_a_terminal = |no_color: &str| {
        let mut command = assert_cmd::Command::new(script);
        command.args(["-qec", "\"$TOOL\" explain certificates/resume-twice.rkt", "/dev/null"]);
        command.envs([("TOOL", env!("CARGO_BIN_EXE_cpscert")), ("TERM", "xterm"), ("NO_COLOR", no_color)]);
        String::from_utf8(command.output().unwrap().stdout).unwrap()
    };
    let (coloured, plain) = (on_a_terminal(""), on_a_terminal("1"));
    assert!(coloured.contains("\u{1b}[1;36m(+ 1 7)\u{1b}[0m") && !coloured.contains('⟦'), "{coloured}");
    assert!(plain.contains("⟦(+ 1 7)⟧") && !plain.contains('\u{1b}'), "{plain}");
}
