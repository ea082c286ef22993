//! What `show` prints.

use crate::{IDENTITY, Source, assert_holds, from_repository};

fn example(name: &str) -> Source {
    Source::new(from_repository(&format!("certificates/{name}.sysf")))
}

#[test]
fn the_direct_theorems_read_as_people_write_them() {
    let functions = example("polymorphic-functions").show("free-theorem");
    assert_holds(&functions, "∀X, X′, R ⊆ X × X′. ∀x : X, x′ : X′. R(x, x′) ⇒ R(id [X] x, id [X′] x′)");
    assert_holds(&functions, "∀X, X′, f : X → X′. ∀x : X. f (id [X] x) = id [X′] (f x)");
    assert_holds(&functions, "f (first [X] x y) = first [X′] (f x) (f y)");
    assert_holds(
        &functions,
        "β ∘ f = f′ ∘ α ⇒ ∀x : A. γ (compose [A] [B] [C] g f x) = compose [A′] [B′] [C′] g′ f′ (α x)",
    );
    let data = example("church-data").show("free-theorem");
    assert_holds(
        &data,
        "g ∘ h = h′ ∘ f ⇒ ∀xs : List A, xs′ : List A′. List(f)(xs, xs′) ⇒ List(g)(map [A] [B] h xs,",
    );
    assert_holds(&data, "List A = ∀X. (A → X → X) → X → X ∀R ⊆ A × A′. List(R)(t, t′) ⇔");
}

#[test]
fn related_continuations_give_related_answers() {
    assert_holds(
        &Source::new(IDENTITY).show("free-theorem --cps"),
        "(∀x : X. ∀h : X → o, h′ : X′ → o′. α ∘ h = h′ ∘ f ⇒ α (g x h) = g′ (f x) h′) ⇒ α (k g) = k′ g′) ⇒ \
         α (⟦id [X]⟧ k) = ⟦id [X′]⟧ k′",
    );
}

#[test]
fn a_relation_that_a_premise_quantifies_over_stays_a_relation() {
    let text = Source::new("(define f (Lambda (A) (lambda ([p (-> A (forall (Y) Y))] [a A]) a)))")
        .show("free-theorem");
    let with_functions = text.split("with functions").nth(1).unwrap();
    assert_holds(with_functions, "(∀x : A. ∀Y, Y′, R ⊆ Y × Y′. R(p x [Y], p′ (g x) [Y′])) ⇒");
}

#[test]
fn printed_terms_certify_again_whatever_their_names() {
    let awkward = "(define o (Λ (o k) (λ ([k o] [|a b| k] [lambda (-> o o)] [k1 o]) (lambda k))))
                   (define-type X (∀ (X) (-> X X))) (define k (λ ([v X] [f X]) ((inst v X) f)))
                   (define old k) (define k o) (define both (λ ([o X]) (old o)))";
    for source in [Source::new(awkward), example("church-numerals")] {
        assert!(Source::new(source.show("ds")).certify() == source.certify());
        Source::new(source.show("cps")).run("certify a.sysf -o . --only parametricity", 0);
    }
    assert_holds(
        &Source::new(IDENTITY).show("cps"),
        "(k1 (lambda ([x X]) (lambda ([k2 (-> X o)]) ((lambda ([k3 (-> X o)]) (k3 x)) k2))))",
    );
}

#[test]
fn other_forms_are_refused() {
    let source = Source::new(IDENTITY);
    for form in ["anf", "onepass"] {
        assert_holds(
            &source.run(&format!("show a.sysf --as {form}"), 2),
            "only as ds, cps, type or free-theorem",
        );
    }
    assert_holds(&source.run("show a.sysf --as ds --cps", 2), "--cps goes with --as free-theorem");
}
