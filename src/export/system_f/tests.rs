//! The spellings, and the ordinary module as a user of Agda meets it.

use super::ordinary::Ordinary;
use super::{Meaning, Spelling, free_theorems, ordinary_module, terms};
use crate::format::Certificate;
use crate::kernel::{Kind, Limits, Store};
use crate::prove::Ledger;
use crate::prove::parametricity::Prover;
use crate::source::system_f::{Module, load};
use std::{env, fs, process::Command};

const IDENTITY: &str = "(Lambda (X) (lambda ([x X]) x))";

fn read(text: &str) -> (Store, Module) {
    let mut store = Store::new(Limits::default());
    let module = load(&mut store, "a.sysf", text.as_bytes());
    assert_eq!(module.program.diagnostics, []);
    (store, module)
}

fn ordinary(text: &str) -> Ordinary {
    let (mut store, module) = read(text);
    let mut ledger =
        Ledger::new(crate::prove::Plan::second_version(Kind::Parametricity.name().parse().unwrap()));
    let mut prover = Prover::default();
    for definition in &module.definitions {
        prover.certify(&mut store, &mut ledger, &definition.name, definition.term, definition.of).unwrap();
    }
    ordinary_module(&mut store, &ledger.into_items(), "Free", |noted, _| {
        noted.unwrap_or("definition").to_owned()
    })
}

/// Has Agda check the module `User`, which may import `Free`.
fn agda_accepts(free: &str, user: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("Free.agda"), free).unwrap();
    let header = "{-# OPTIONS --safe --without-K #-}\nmodule User where\nopen import Free\n";
    fs::write(folder.path().join("User.agda"), format!("{header}{user}")).unwrap();
    let mut agda = Command::new(env::var_os("AGDA").unwrap_or("agda".into()));
    agda.args(["--no-libraries", "User.agda"]).env("LC_ALL", "C.UTF-8").current_dir(&folder);
    let output = agda.output().expect("this test needs Agda, in AGDA or on the PATH");
    assert!(output.status.success(), "{}\n{free}", String::from_utf8_lossy(&output.stdout));
}

#[test]
fn each_spelling_says_the_same() {
    let (mut store, module) = read(&format!("(define id {IDENTITY})"));
    for (spelling, term, theorem) in [
        (Spelling::Source, IDENTITY, "(= (f ((inst id X) x)) ((inst id X′) (f x)))"),
        (Spelling::Paper, "id = ΛX. λx : X. x", "f (id [X] x) = id [X′] (f x)"),
        (
            Spelling::Latex,
            r"\Lambda X.\; \lambda x : X.\; x",
            r"f\; (\textit{id}\;[X]\; x) = \textit{id}\;[X']\; (f\; x)",
        ),
    ] {
        let text = terms(&mut store, &module, spelling).unwrap();
        assert!(text.contains(term), "{text}");
        let text = free_theorems(&mut store, &module, Meaning::Direct, spelling).unwrap();
        assert!(text.contains(theorem), "{text}");
    }
}

#[test]
fn a_name_stays_text_in_latex() {
    let (mut store, module) = read(&format!(r"(define |\input{{a}}_$%&#^~| {IDENTITY})"));
    let text = terms(&mut store, &module, Spelling::Latex).unwrap();
    let escaped = r"\textit{\texttt{\char92}input\texttt{\char123}a\texttt{\char125}\texttt{\char95}";
    assert!(text.contains(escaped), "{text}");
}

#[test]
fn a_user_proves_an_equation_with_the_free_theorem_of_the_identity() {
    let examples = [
        include_str!("../../../certificates/polymorphic-functions.sysf"),
        include_str!("../../../certificates/church-numerals.sysf"),
        include_str!("../../../certificates/church-data.sysf"),
    ];
    let Ordinary { text, left_out } = ordinary(&examples.concat());
    assert!(matches!(&left_out[..], [(name, why)] if name == "id-of-id" && why.contains("impredicative")));
    let user = "
open import Agda.Builtin.Bool
open import Agda.Builtin.Equality
open import Agda.Builtin.Nat using (Nat; suc; _==_; _*_)

commutes : (n : Nat) → (id Nat n == 0) ≡ id Bool (n == 0)
commutes n = id-free Nat Bool (λ m b → (m == 0) ≡ b) n (n == 0) refl

sixteen : power two four Nat suc 0 ≡ 16
sixteen = refl
";
    agda_accepts(&text.unwrap(), user);
}

#[test]
fn awkward_names_and_redexes_are_accepted_by_agda() {
    let names = [
        "x", "x-free", "x", "where", "Set", "Set1", "|a b|", "a_b", "a.b", "--", "|1|", "X", "R", "λx",
        "恒等", "||",
    ];
    let mut text = String::new();
    for (count, name) in names.iter().enumerate() {
        let unused: String = (0..count).map(|index| format!("[u{index} A]")).collect();
        let redex = "((inst (Lambda (B) (lambda ([g (-> B B)] [b B]) (g b))) A) (lambda ([a A]) a) z)";
        text += &format!("(define {name} (Lambda (A) (lambda ({unused}[z A]) {redex})))");
    }
    let Ordinary { text, left_out } = ordinary(&text);
    assert_eq!(left_out, []);
    agda_accepts(&text.unwrap(), "");
}

#[test]
fn what_is_false_or_too_large_is_left_out() {
    for (text, why) in [
        (include_str!("../../../tests/cases/false/f-projections-related.cert"), "two different terms"),
        (include_str!("../../../tests/cases/false/f-wrong-step.cert"), "does not hold"),
        (include_str!("../../../tests/cases/false/f-escaping-relation-variable.cert"), "does not hold"),
    ] {
        let Certificate { mut store, items, .. } =
            Certificate::read(text.as_bytes(), Limits::default()).unwrap();
        let Ordinary { text, left_out } =
            ordinary_module(&mut store, &items, "Free", |noted, _| noted.unwrap_or("definition").to_owned());
        assert!(text.is_none() && left_out[0].1.contains(why), "{left_out:?}");
    }
    let mut doubling = "(define d0 (Lambda (X) (lambda ([x X]) x)))".to_owned();
    doubling.extend((1..=14).map(|n| format!("(define d{n} (Lambda (X) (inst d{} (-> X X))))", n - 1)));
    let left_out = ordinary(&doubling).left_out;
    assert!(
        left_out.last().is_some_and(|(name, why)| name == "d14" && why.contains("too large")),
        "{left_out:?}"
    );
}
