//! What `show` prints. That Racket agrees with it is tested in `racket.rs`.

use crate::{cpscert, programs, read};

#[test]
fn a_normal_form_names_each_intermediate_result() {
    let ran = cpscert("show --open --as anf", "(f ((g h) a))");
    assert_eq!(ran.stdout, "#lang racket\n\n(let ([x (g h)]) (let ([y (x a)]) (f y)))\n");
}

#[test]
fn direct_style_keeps_the_authors_names_and_only_what_is_used() {
    let program =
        "(define (unused) 1) (define (twice f) (f (f 3))) (+ 1 (reset (shift again (twice again))))";
    let expected = "#lang racket\n(require racket/control)\n\n(define (twice f) (f (f 3)))\n\n\
                    (+ 1 (reset (shift again (twice again))))\n";
    assert_eq!(cpscert("show --as ds", program).stdout, expected);
}

#[test]
fn cps_has_no_control_operator_and_avoids_free_names() {
    let expected = "#lang racket\n\n\
                    (define (capture2 f j) (f (lambda (y k) (k (j y))) (lambda (x) x)))\n\n\
                    (capture2 (lambda (x k2) (x k k2)) (lambda (x) (capture x (lambda (x) x))))\n";
    assert_eq!(cpscert("show --open --as cps", "(reset (capture (shift c (c k))))").stdout, expected);
}

#[test]
fn the_output_is_a_program_with_the_same_value() {
    for path in programs("programs") {
        for form in ["ds", "anf", "cps"] {
            let shown = cpscert(&format!("show --as {form}"), read(&path)).stdout;
            assert!(
                form != "cps"
                    || !["(shift ", "(reset", "racket/control"].iter().any(|word| shown.contains(word))
            );
            assert_eq!(
                cpscert("run", shown).stdout,
                read(path.with_extension("value")),
                "{form} of {path:?}"
            );
        }
    }
}

#[test]
fn a_wrong_program_is_not_shown_in_silence_but_an_endless_one_is_shown() {
    let wrong = cpscert("show --as ds", "(((lambda (a b) a) 1) 2)");
    assert_eq!((wrong.code, wrong.stderr.contains("expected: 2; given: 1")), (1, true));
    let endless = cpscert("show --as ds --max-steps 100", "(let loop () (loop))");
    assert_eq!((endless.code, endless.stdout.contains("(letrec ([loop ")), (0, true));
    assert!(endless.stderr.starts_with("warning: this was not run to its end: the steps limit"));
    let long = cpscert("show --as ds --max-output 16", "(+ 1 2)");
    assert_eq!((long.code, long.stdout.as_str(), long.stderr.contains("the output limit")), (2, "", true));
}
