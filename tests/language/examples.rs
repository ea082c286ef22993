//! Whole programs against their recorded values (`.value`) and diagnostics (`.errors`).

use crate::{cpscert, programs, read};

fn check_folder(folder: &str, code: i32) {
    for path in programs(folder) {
        let ran = cpscert("run", read(&path));
        let recorded =
            |extension| std::fs::read_to_string(path.with_extension(extension)).unwrap_or_default();
        assert_eq!(ran.diagnostics(), recorded("errors"), "{path:?}");
        assert_eq!(ran.stdout, recorded("value"), "{path:?}");
        assert_eq!(ran.code, code, "{path:?}");
    }
}

#[test]
fn the_example_programs_give_their_values() {
    let paths = programs("programs");
    assert!(paths.len() >= 45);
    for path in paths {
        let ran = cpscert("run", read(&path));
        assert_eq!(
            (ran.code, ran.stdout),
            (0, read(path.with_extension("value"))),
            "{path:?}: {}",
            ran.stderr
        );
        assert_eq!(
            ran.stderr.contains("has no `reset`"),
            path.ends_with("module-prompt-resume.rkt"),
            "{path:?}"
        );
    }
}

#[test]
fn every_form_gives_its_value() {
    check_folder("language/values", 0);
}

#[test]
fn the_headers_and_checks_of_other_systems_are_understood() {
    check_folder("language/scheme", 0);
}

#[test]
fn what_goes_wrong_in_a_run_is_located() {
    check_folder("language/failures", 1);
}

#[test]
fn all_refused_forms_are_reported_and_the_rest_runs() {
    check_folder("language/refused", 2);
}

#[test]
fn an_open_program_runs_as_far_as_it_can() {
    for (program, expected) in [
        ("(f ((g h) a))", "(f ((g h) a))"),
        ("((lambda (x) (f x)) (+ 1 2))", "(f 3)"),
        ("(reset (+ 1 (shift k (k (f (* 2 3))))))", "(reset ((lambda (x) (reset (+ 1 x))) (f 6)))"),
        ("(cdr (cons a 2))", "2"),
        ("(first (cons a b))", "a"),
        ("(if a 1 2)", "(if a 1 2)"),
        ("(define y (f 1)) (if #t 2 y)", "(let ([x (f 1)]) (if #t 2 x))"),
    ] {
        let ran = cpscert("run --open", program);
        assert_eq!((ran.code, ran.stdout.trim_end()), (0, expected), "{}", ran.stderr);
    }
    assert_eq!(cpscert("run --open", "(f (car 1))").code, 1);
    assert_eq!(cpscert("run --open", "(check-equal? (f 1) 1)").code, 1);
    assert_eq!(cpscert("run --open", "(f (eval g))").code, 2);
}

#[test]
fn nothing_runs_once_a_refused_form_may_have_changed_something() {
    let ran = cpscert("run", "(define p (list 0)) (define (bump!) (set-car! p 1)) (bump!) p");
    assert_eq!((ran.code, ran.stdout.as_str()), (2, ""));
}

#[test]
fn a_program_without_expressions_is_not_a_success() {
    for program in ["", "; nothing", "#lang racket"] {
        let ran = cpscert("run", program);
        assert_eq!(
            (ran.code, ran.stderr.as_str()),
            (2, "<stdin>: error: this program has no top-level expression\n")
        );
    }
}
