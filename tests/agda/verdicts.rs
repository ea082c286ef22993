//! Agda accepts what is true and rejects what is false, by itself.

use crate::workspace::{IDENTITY, Workspace, in_repository};
use std::fs;

const DISAGREEMENT: &str = "DISAGREE";

/// The claim kinds in the tables of the manual.
fn documented_kinds() -> Vec<String> {
    let manual = fs::read_to_string(in_repository("docs/claims.md")).unwrap();
    let rows = manual.lines().filter_map(|line| line.strip_prefix("| `"));
    let kinds: Vec<String> = rows.map(|row| row.split([' ', '`']).next().unwrap().to_owned()).collect();
    assert!(kinds.len() >= 29, "{kinds:?}");
    kinds
}

fn kind(claim: &str) -> &str {
    claim.split(' ').next().unwrap()
}

fn table() -> impl Iterator<Item = &'static str> {
    include_str!("true-until-cut.txt").lines().filter(|line| !line.starts_with(';'))
}

fn true_claims() -> Vec<String> {
    table().map(|claim| claim.replace(['«', '»'], "")).collect()
}

fn false_claims() -> Vec<String> {
    table().filter_map(|claim| Some([claim.split_once('«')?.0, claim.split_once('»')?.1].concat())).collect()
}

/// Copies the vectors whose claims are all of documented kinds, and gives their paths.
fn vectors(workspace: &Workspace, folder: &str) -> Vec<String> {
    let (kinds, mut files) = (documented_kinds(), Vec::new());
    for entry in fs::read_dir(in_repository("tests/vectors").join(folder)).unwrap().map(Result::unwrap) {
        let text = fs::read_to_string(entry.path()).unwrap();
        let mut claimed = text.split("(claim ").skip(1).filter_map(|claim| claim.split_whitespace().next());
        if claimed.all(|name| kinds.iter().any(|kind| kind == name)) {
            let file = format!("{folder}/{}", entry.file_name().display());
            workspace.write(&file, text);
            files.push(file);
        }
    }
    assert!(files.len() >= 12, "{files:?}");
    files
}

#[test]
fn valid_vectors_and_every_kind_are_accepted_in_both_styles() {
    let workspace = Workspace::with_library();
    let files = vectors(&workspace, "valid");
    workspace.certificate("valid/kinds.cert", true_claims());
    for style in ["replay", "chain"] {
        let run = workspace.export(["valid", "--style", style]);
        assert_eq!(run.exits(0).text.matches(": exported ").count(), files.len() + 1);
        workspace.agda_itself("Everything.agda").exits(0).says("Proofs.Kinds").says("Proofs.Reflect-3");
    }
    let chains = workspace.read("out/Proofs/Kinds.agda");
    for rule in
        ["Ds.β-shift (J-let (J-operator J-hole))", "Ds.let-assoc", "Anf.η-let", "Cps.η-v", "Ds.ξ-reset"]
    {
        assert!(chains.contains(rule), "no {rule} in {chains}");
    }
    assert!(!workspace.read("out/Proofs/Evaluates.agda").contains("proved"));
}

#[test]
fn false_vectors_are_rejected() {
    let workspace = Workspace::with_library();
    let files = vectors(&workspace, "false");
    let run = workspace.export(["false", "--unchecked", "--run"]);
    run.exits(1)
        .never_says(DISAGREEMENT)
        .says("good-then-bad.cert: Agda rejects claim 2 (`evaluates`, line 7)");
    for file in files {
        run.says(&format!("{file}: Agda rejects claim"));
    }
}

#[test]
fn false_chains_are_rejected() {
    let workspace = Workspace::with_library();
    vectors(&workspace, "false");
    let files =
        ["capture", "other-program", "squares-slid", "call-by-name"].map(|name| format!("false/{name}.cert"));
    let run =
        workspace.export(files.iter().map(String::as_str).chain(["--unchecked", "--run", "--style=chain"]));
    run.exits(1).says("call-by-name.cert: replayed, since the steps make no chain");
    for file in files {
        run.says(&format!("{file}: Agda rejects claim 1"));
    }
}

#[test]
fn every_kind_has_a_case_to_accept_and_one_to_reject() {
    let (accepted, rejected) = (true_claims(), false_claims());
    let equations = include_str!("Rejected.agda").to_lowercase();
    for name in documented_kinds() {
        assert!(accepted.iter().any(|claim| kind(claim) == name), "no true `{name}`");
        let in_agda = equations.contains(&format!("fails ({name}.check "));
        assert!(in_agda || rejected.iter().any(|claim| kind(claim) == name), "no false `{name}`");
    }
}

#[test]
fn a_false_claim_of_each_kind_with_evidence_is_rejected() {
    let workspace = Workspace::with_library();
    let mut claims = false_claims();
    // Two steps that close the square, where the theorem promises one.
    let endless = "(appk (reck (appk (var 1) (var 0) k)) (int 0) k)";
    claims.push(format!(
        "iso-4 (from {endless}) (to {endless}) (squares (square (beta-rec) (beta-rec) (beta-rec)))"
    ));
    // Its steps are right, but its equation is not.
    claims.push(
        "context (context hole) (term (reset (var 1))) (value (int 1)) (cont hole-k) \
         (witness (bind (ret hole-k (var 0)))) (steps (beta-let))"
            .to_owned(),
    );
    for (index, claim) in claims.iter().enumerate() {
        // A true claim of the same kind comes first, so that a batch has to name the right one.
        let sibling = true_claims().into_iter().find(|other| kind(other) == kind(claim)).unwrap();
        workspace.certificate(&format!("false/{index}.cert"), [&sibling, claim]);
    }
    let run = workspace.export(["false", "--unchecked", "--run"]);
    run.exits(1).never_says(DISAGREEMENT);
    for (index, claim) in claims.iter().enumerate() {
        run.says(&format!("false/{index}.cert: Agda rejects claim 2 (`{}`, line 3)", kind(claim)));
    }
}

#[test]
fn the_library_gives_its_worked_cases_and_refuses_ill_formed_inputs() {
    let workspace = Workspace::with_library();
    for (file, text) in
        [("Examples.agda", include_str!("Examples.agda")), ("Rejected.agda", include_str!("Rejected.agda"))]
    {
        workspace.write(format!("out/{file}"), text);
        workspace.agda_itself(file).exits(0);
    }
}

#[test]
fn text_and_big_integers_mean_the_same_written_and_encoded() {
    let workspace = Workspace::with_library();
    // 23 scalar values, with digits after code points, and Agda's comment brackets.
    let text = r#"(str "-}{-#\"\\ --" 10 "7" 0 "1" 9 13 8232 65279 1114111 "継𝕜é" 8238)"#;
    let big = "(int \"-340282366920938463463374607431768211456\")";
    let cases = [
        (format!("(con str-length) {text}"), "(int 23)".to_owned()),
        (format!("(con str-append (str \"\")) {text}"), text.to_owned()),
        ("(con sym-to-str) (sym \"a\" 10 \"2\")".to_owned(), "(str 97 10 50)".to_owned()),
        (format!("(con int-to-str) {big}"), big.replace("int", "str")),
        (
            format!("(con quot {big}) (int \"18446744073709551616\")"),
            "(int \"-18446744073709551616\")".to_owned(),
        ),
    ];
    let written = cases
        .iter()
        .map(|(call, result)| format!("evaluates (from (app {call})) (to {result}) (steps (delta))"));
    let encoded = cases.iter().map(|(call, result)| {
        format!(
            "fill-cong (from (bind (call hole-k {call}))) (to (bind (ret hole-k {result}))) (term (var 0)) \
             (squares (square (delta 0) (delta 1)))"
        )
    });
    workspace.certificate("text.cert", written.chain(encoded));
    workspace.export(["text.cert", "--run"]).exits(0).says("Agda accepts 10 claims");
}

#[test]
fn many_claims_and_a_large_one_are_encoded_and_accepted() {
    let workspace = Workspace::with_library();
    let list = (0..6000).fold("(con nil)".to_owned(), |rest, n| format!("(con cons (int {n}) {rest})"));
    let large = format!("evaluates (from (reset {list})) (to {list}) (steps (beta-reset))");
    // Each needs the subterm that it shares with an earlier one, if its step is to fire.
    let lemmas = (0..600).map(|n| {
        let (shared, sum) = (format!("(con add (int {}))", n % 97), n % 97 + n);
        format!(
            "fill-cong (from (bind (call hole-k {shared} (int {n})))) (to (bind (ret hole-k (int {sum})))) \
             (term (var 0)) (squares (square (delta 0) (delta 1)))"
        )
    });
    workspace.certificate("many.cert", lemmas.chain([large, IDENTITY.to_owned()]));
    let run = workspace.export(["many.cert", "--run"]);
    run.exits(0).says("Agda accepts 602 claims").says("stated over encoded terms: 1 evaluates");
}

#[test]
fn the_committed_certificates_are_accepted() {
    let workspace = Workspace::with_library();
    let run = workspace.export([in_repository("certificates").as_os_str(), "--run".as_ref()]);
    run.exits(0);
    assert_eq!(run.text.matches(": Agda accepts ").count(), run.text.matches(": exported ").count());
}
