//! `show --syntax paper`.

use crate::{flat, printed};

fn shown(form: &str, program: &str) -> String {
    flat(&printed(&["show", "-", "--open", "--as", form, "--syntax", "paper"], program))
}

#[test]
fn each_calculus_has_its_notation() {
    let program = "(reset (f (shift c (c a))))";
    assert_eq!(shown("ds", program), "⟨f (S c. c a)⟩");
    assert_eq!(shown("anf", "(f (g (lambda (x) x)))"), "let v = [g (λx. [x]ₖ)] in [f v]•");
    assert_eq!(shown("cps", "(f (g (lambda (x) x)))"), "g (λx. λk. k x) (λv. f v (λx. x))");
    assert_eq!(shown("onepass", "(f a)"), "f a (λx. x)");
    assert_eq!(shown("type", "(lambda (x) (add1 x))"), "int → int @[α, α]");
}

#[test]
fn brackets_stand_where_they_are_needed() {
    assert_eq!(
        shown("ds", "(let ([x (* (+ a b) c)]) (if (< x -1) ((lambda (y) y) x) (f (f x))))"),
        "let x = (a + b) × c in if x < (-1) then (λy. y) x else f (f x)"
    );
}

#[test]
fn definitions_come_first_and_stay_apart() {
    let program = "(define (f x) 1) (f 0) (define (f x) (f x)) (lambda (y) (f y))";
    assert_eq!(shown("ds", program), "f = λx. 1 f@2 = rec f x. f x f 0 λy. f@2 y");
}

#[test]
fn system_f_has_the_notation_too() {
    let terms =
        printed(&["show", "certificates/church-numerals.sysf", "--as", "ds", "--syntax", "paper"], "");
    assert!(terms.contains('Λ') && !terms.contains("(define"), "{terms}");
}
