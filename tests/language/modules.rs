//! Programs of several files.

use std::path::Path;

use crate::run_file;

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let scratch = tempfile::tempdir().unwrap();
    for (name, text) in files {
        std::fs::write(scratch.path().join(name), format!("#lang racket\n{text}")).unwrap();
    }
    scratch
}

const SHAPES: &str =
    "(provide (struct-out point) (prefix-out my- (except-out (all-defined-out) hidden point))
                               (rename-out [hidden public]) (contract-out [double (-> number? number?)]))
                      (struct point (x y) #:transparent)
                      (define hidden 7)
                      (define/contract (double n) (-> number? number?) (* 2 n))
                      (define-syntax-rule (plus-hidden e) (+ hidden e))
                      (displayln 'loaded)";

#[test]
fn an_import_decides_what_a_name_means() {
    let main = r#"(require (except-in "shapes.rkt" my-double) (prefix-in s: "shapes.rkt") (only-in racket/list [first head]))
                  (define hidden 0)
                  (match (point public (s:double 2)) [(point x y) (list (my-plus-hidden x) y (head '(1)))])"#;
    let scratch = folder(&[("shapes.rkt", SHAPES), ("main.rkt", main)]);
    let ran = run_file("run --racket", &scratch.path().join("main.rkt"));
    assert_eq!((ran.code, ran.stdout.as_str()), (0, "loaded\n'(14 4 1)\n"), "{}", ran.stderr);
    assert_eq!(ran.stderr.matches("passed over").count(), 2);
}

#[test]
fn a_fault_in_a_required_file_is_reported_there() {
    for (library, main, code, expected) in [
        ("(provide f)\n(define (f) (car 1))", "(f)", 1, "other.rkt:3:13"),
        ("(provide f)\n(define (f) g)", "(f)", 2, "other.rkt:3:13"),
        ("(define (f) 1)", "(f)", 2, "`f` is unbound"),
        ("(provide n) (define n 1)", "(set! n 2)", 2, "cannot be assigned"),
        ("(require \"main.rkt\")", "1", 2, "requires itself"),
        ("(require \"absent.rkt\")", "1", 2, "cannot read the required file"),
        ("(require \".\")", "1", 2, "not an ordinary file"),
        ("(", "1", 2, "other.rkt:2:1"),
    ] {
        let scratch =
            folder(&[("other.rkt", library), ("main.rkt", &format!("(require \"other.rkt\") {main}"))]);
        let ran = run_file("run", &scratch.path().join("main.rkt"));
        assert!(ran.code == code && ran.stderr.contains(expected), "{library}: {}", ran.stderr);
    }
}

#[test]
fn a_library_is_certified_and_an_edit_to_it_makes_its_users_stale() {
    let scratch = folder(&[
        ("other.rkt", "(provide f) (define (f x) (* x 2))"),
        ("main.rkt", r#"(require "other.rkt") (f 2)"#),
    ]);
    let proofs = tempfile::tempdir().unwrap();
    let check = |name: &str| {
        let certificate = proofs.path().join(Path::new(name).with_extension("cert"));
        run_file(&format!("check {} --against", certificate.display()), &scratch.path().join(name)).code
    };
    let ran = run_file(&format!("certify -o {}", proofs.path().display()), scratch.path());
    assert!(
        ran.stdout.contains("has the definition `(define (f x) (* x 2))`"),
        "{}{}",
        ran.stdout,
        ran.stderr
    );
    assert_eq!((check("main.rkt"), check("other.rkt")), (0, 0));
    std::fs::write(scratch.path().join("other.rkt"), "#lang racket (provide f) (define (f x) (+ x 2))")
        .unwrap();
    assert_eq!((check("main.rkt"), check("other.rkt")), (1, 1));
}
