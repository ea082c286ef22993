//! The syntax of `.sysf` files, and the errors in them.

use crate::{IDENTITY, Source, assert_holds};

#[test]
fn other_spellings_and_encodings_mean_the_same() {
    let plain = "(define-type T (forall (X Y) (-> X Y X)))\n(define f (Lambda (A) (lambda ([t T] [a A]) (inst t A A))))";
    let wanted = Source::new(plain).certify();
    let symbols = "#| c |# [define-type T (∀ [X] (∀ (Y) (→ X (→ Y X))))]\r\n\
                   (define f #;skipped (Λ [A] (λ ((t T)) (λ ([a A]) (inst (inst t A) A)))))";
    let utf16: Vec<_> = format!("\u{FEFF}{symbols}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(Source::new(symbols).certify() == wanted && Source::new(utf16).certify() == wanted);
}

#[test]
fn the_innermost_binder_wins() {
    for (text, of) in [
        ("(define f (Lambda (X) (lambda ([x X]) (Lambda (X) (lambda ([y X]) x)))))", "f : ∀X. X → ∀Y. Y → X"),
        ("(define f (Lambda (X Y) (lambda ([x X]) (lambda ([x Y]) x))))", "f : ∀X, Y. X → Y → Y"),
        ("(define f (Lambda (X) (lambda ([inst (-> X X)] [X X]) (inst X))))", "f : ∀X. (X → X) → X → X"),
        ("(define f (Lambda (X) (lambda ([x X]) x))) (define f (Lambda (Y) f))", "f : ∀Y, X. X → X"),
    ] {
        let source = Source::new(text);
        source.certify();
        assert_holds(&source.show("type"), of);
    }
}

#[test]
fn each_mistake_is_reported_with_its_place_and_cause() {
    let mistakes = [
        (
            "(define a (Lambda (A B) (lambda ([f (-> A A)] [b B]) (f b))))",
            57,
            "type `B`, but the function expects `A`",
        ),
        (
            "(define b (Lambda (A) (lambda ([a A]) (a id))))",
            42,
            "`(forall (X) (-> X X))`, but it is passed to a term of type `A`",
        ),
        ("(define c (id id))", 15, "give a polymorphic term its types first"),
        ("(define d (Lambda (A) (inst id A A)))", 34, "`A` is passed to a term of type `(-> A A)`"),
        (
            "(define e (Λ (A) (λ ([f (-> A A)]) (Λ (A) (λ ([a A]) (f a))))))",
            57,
            "type `A`, but the function expects `A′`",
        ),
        ("(define f ids)", 11, "did you mean `id`?"),
        ("(define g (Lambda (Elem) (lambda ([x Elm]) x)))", 38, "did you mean `Elem`?"),
        ("(define h (Lambda (A) (id A)))", 27, "`A` is a type, but a term must stand here"),
        ("(define i (inst id id))", 20, "`id` is a term, but a type must stand here"),
        ("(define loop loop)", 14, "the term `loop` is not bound"),
        ("(define j (lambda (x) x))", 20, "a parameter is a name and its type"),
        ("(define k (Lambda (A A) id))", 22, "bound twice"),
        ("(define l (Lambda () id))", 19, "one or more type variables"),
        ("(define m (id))", 11, "at least one argument"),
        ("(define n 42)", 11, "no literals"),
        ("(define (o x) x)", 1, "the shape `(define name term)`"),
        ("(define lambda id)", 9, "is a keyword"),
        ("(define-type P (-> Q))", 16, "the shape `(-> type type…)`"),
        ("(id id)", 1, "expected `(define name term)`"),
        ("(define q a)", 11, "skipped, because `a` has an error"),
    ];
    let lines: Vec<_> = mistakes.iter().map(|mistake| mistake.0).collect();
    let text = Source::new(format!("{IDENTITY}{}", lines.join("\n"))).run("certify a.sysf -o .", 2);
    let reports: Vec<_> = text.split("\n\n").collect();
    for (index, (_, column, cause)) in mistakes.into_iter().enumerate() {
        assert_holds(reports[index], &format!("a.sysf:{}:{column} ", index + 2));
        assert_holds(reports[index], cause);
    }
}

#[test]
fn a_file_without_a_definition_is_unusable() {
    for text in ["", "; Nothing.", "(define-type T (forall (X) X))"] {
        assert_holds(&Source::new(text).run("certify a.sysf -o .", 2), "this file has no `define`");
    }
    assert_holds(&Source::new("(define id").run("show a.sysf --as ds", 2), "never closed");
    assert_holds(&Source::new("").run("show b.sysf --as ds", 2), "cannot read this file");
}
