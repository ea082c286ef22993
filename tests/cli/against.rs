//! `check --against`.

use crate::{EIGHT, Folder};
use std::fs;

const CHECK: &[&str] = &["check", "certificates", "--against", "src"];

fn certified() -> Folder {
    let folder = Folder::with(&[("src/eight.rkt", EIGHT), ("src/more/two.scm", "(+ 1 1) (+ 1 1) (* 2 3)")]);
    folder.run(&["certify", "src"], 0);
    folder.run(CHECK, 0).says("2 of 2 certificates valid and up to date");
    folder
}

#[test]
fn an_edit_is_noticed_unless_it_leaves_the_terms_alone() {
    let folder = certified();
    folder.write(
        "src/eight.rkt",
        format!("; a comment\r\n{}", EIGHT.replace(" k", " resume").replace("(k", "(resume")),
    );
    folder.run(CHECK, 0);
    for (edited, cause) in [
        ("(+ 1 1) (+ 1 1) (* 3 2)", "expression 3"),
        ("(+ 1 1) (* 2 3) (+ 1 1)", "expression 2"),
        ("(+ 1 1) (+ 1 1)", "has 2 expressions"),
        ("(+ 1 1) (+ 1 1) (* 2 3) 4", "has 4 expressions"),
        ("(+ 1 1) (+ 1 1) (check-equal? (* 2 3) 7)", "check failed"),
    ] {
        folder.write("src/more/two.scm", edited);
        folder.run(CHECK, 1).complains(cause).says("eight.cert: valid");
    }
    folder.write("src/more/two.scm", "(+ 1");
    folder.run(CHECK, 2).complains("two.scm:1:1");
}

#[test]
fn a_missing_certificate_or_source_is_noticed() {
    let folder = certified();
    fs::rename(folder.path("src/eight.rkt"), folder.path("src/nine.rkt")).unwrap();
    folder.run(CHECK, 1).complains("nine.cert, is missing").complains("eight.cert: error: stale");
    folder.run(&["check", "certificates/eight.cert", "--against", "src/nine.rkt"], 0);
    folder.run(&["check", "certificates", "--against", "absent"], 2).complains("absent");
    fs::create_dir(folder.path("none")).unwrap();
    folder.run(&["check", "none", "--against", "src"], 1).complains("is missing");
}

#[test]
fn the_removal_of_any_one_claim_is_noticed() {
    let folder = certified();
    let whole = folder.read("certificates/eight.cert");
    let items: Vec<_> = whole[..whole.find("\n  (seal").unwrap()].split("\n  (").collect();
    let claims = (0..items.len()).filter(|&index| items[index].starts_with("claim"));
    assert!(claims.clone().count() > 30);
    for removed in claims {
        let kept: Vec<_> =
            items.iter().enumerate().filter(|&(index, _)| index != removed).map(|(_, item)| *item).collect();
        folder.write("certificates/eight.cert", kept.join("\n  (") + ")");
        let kind = items[removed].split(' ').nth(1).unwrap();
        folder.run(CHECK, 1).complains("lacks 1 claim").complains(kind);
    }
    folder.run(&["check", "certificates"], 0);
}

#[test]
fn only_sets_what_is_expected() {
    let folder = certified();
    let only = [CHECK, &["--only", "evaluates"]].concat();
    folder.run(&only, 0);
    folder.run(&["certify", "src", "--only", "evaluates"], 0);
    folder.run(&only, 0);
    folder.run(CHECK, 1).complains("incomplete");
}

#[test]
fn a_renamed_or_repeated_definition_of_system_f_is_noticed() {
    const IDENTITY: &str = "(define id (Lambda (X) (lambda ([x X]) x)))";
    let folder = Folder::with(&[("src/a.sysf", IDENTITY)]);
    folder.run(&["certify", "src"], 0);
    for edited in [IDENTITY.replace("id", "same"), format!("{IDENTITY} (define same id)")] {
        folder.write("src/a.sysf", edited);
        folder.run(CHECK, 1).complains("other names");
    }
}
