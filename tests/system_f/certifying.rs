//! What `certify` claims, and what `check --against` notices.

use crate::{IDENTITY, Source, assert_holds, from_repository};

#[test]
fn the_examples_have_their_committed_certificates() {
    for name in ["polymorphic-functions", "church-numerals", "church-data"] {
        let made = Source::new(from_repository(&format!("certificates/{name}.sysf"))).certify();
        assert!(made == from_repository(&format!("certificates/{name}.cert")), "{name} is out of date");
    }
}

#[test]
fn every_definition_and_every_instance_has_its_claims() {
    let source = Source::new(format!(
        "{IDENTITY} (define twice (Lambda (A) (lambda ([f (-> A A)]) ((inst id (-> A A)) f))))
         (define self (inst id (forall (X) (-> X X))))"
    ));
    assert_holds(
        &source.run("certify -v a.sysf -o .", 0),
        "f-typing ×3, parametricity ×3, f-cps-typing ×3, parametricity-cps ×3, \
         f-type-subst ×2, f-cps-subst ×2, f-relation-subst ×4",
    );
    let only = source.run("certify -v a.sysf -o . --only parametricity-cps", 0);
    assert!(only.trim_end().ends_with("proves parametricity-cps ×3"), "{only}");
}

#[test]
fn a_certificate_is_stale_after_any_change_of_meaning() {
    let first = "(define pick (Lambda (X) (lambda ([x X] [y X]) x)))";
    let source = Source::new(format!("{IDENTITY}{first}"));
    source.certify();
    let check = "check a.cert --against a.sysf";
    source.edit(format!("; Renamed variables.\n(define id (Λ (A) (λ ([a A]) a))){first}"));
    source.run(check, 0);
    for (text, cause) in [
        (format!("{IDENTITY}{}", first.replace(") x)", ") y)")), "stale"),
        (IDENTITY.to_owned(), "stale"),
        (format!("{IDENTITY}{first} (define more (Lambda (Y) id))"), "other names"),
    ] {
        source.edit(text);
        assert_holds(&source.run(check, 1), cause);
    }
}

/// Each definition uses the one before it twice.
fn doubling(count: usize) -> Source {
    let mut text = "(define-type I (forall (X) (-> X X))) (define d0 (lambda ([x I]) x))".to_owned();
    text.extend((1..count).map(|n| format!("(define d{n} (lambda ([x I]) (d{0} (d{0} x))))", n - 1)));
    Source::new(text)
}

#[test]
fn a_definition_that_is_used_many_times_is_proved_once() {
    let conversions = |count| doubling(count).certify().matches("(convert").count();
    let (two, three) = (conversions(2), conversions(3));
    assert!(conversions(8) <= three + 5 * (three - two));

    let long = doubling(60);
    long.run("certify -v a.sysf -o . --only f-typing,parametricity", 0);
    assert_holds(&long.show("cps"), "(inst d58 o)");
    assert_holds(&long.run("certify -v a.sysf -o .", 2), "the work limit was reached");
}
