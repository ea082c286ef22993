//! Has Agda reject many certificates in one run. It stops at a false proof, and loading the library for each
//! certificate would take minutes, so each exported proof is turned into the statement that its check fails.

use crate::workspace::Workspace;
use std::fs;

const HEADER: &str = "{-# OPTIONS --safe --without-K #-}
module Rejections where

open import CpsCert

accepted : Verdict → Bool
accepted (accepted-claims _) = true
accepted (rejected-claim _)  = false

if-proved : ∀ M N → Check (Rewrites.Statement M N) → Citable → Citable
if-proved M N check earlier with attempt check
... | just claim′ = also-citable M N (conclusion claim′) earlier
... | nothing     = earlier
";

/// Asserts that the kernel and Agda, each alone, reject all `count` certificates in the folder.
pub fn all_rejected(workspace: &Workspace, folder: &str, count: usize) {
    workspace.export([folder]).exits(1).never_says(": exported ");
    workspace.export([folder, "--unchecked"]).exits(0);
    let everything = workspace.read("out/Everything.agda");
    let names: Vec<&str> =
        everything.lines().filter_map(|line| line.strip_prefix("import Proofs.")).collect();
    assert_eq!(names.len(), count);
    let negations =
        names.iter().map(|name| negated(name, &workspace.read(&format!("out/Proofs/{name}.agda"))));
    fs::write(workspace.path("out/Rejections.agda"), HEADER.to_owned() + &negations.collect::<String>())
        .unwrap();
    workspace.agda_itself("Rejections.agda").exits(0);
}

/// A submodule with the proof's inputs and checks, which states that not all of the checks pass.
fn negated(name: &str, proof: &str) -> String {
    let (mut text, mut checks) = (format!("\nmodule Case-{name} where\n"), String::new());
    let mut last_check = "";
    for line in proof.split_once("open import CpsCert\n").unwrap().1.lines() {
        if let Some(arguments) = line.strip_prefix("tied : Tied ") {
            checks += &format!("accepted (ties-verdict no-ties {arguments}) ∧ ");
        } else if let Some((name, extension)) = line.split_once(" = also-citable ") {
            // A claim can be cited if its check, which is the last so far, passes.
            let [from, to, _, earlier] = extension.split(' ').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            text += &format!("  {name} = if-proved {from} {to} {last_check} {earlier}\n");
        } else if !["claim", "theorem-", "tied"].iter().any(|start| line.starts_with(start)) {
            text += &format!("  {line}\n");
        } else if let Some((_, check)) = line.split_once(" = proved ") {
            last_check = check.strip_suffix(" refl").unwrap();
            checks += &format!("passes {last_check} ∧ ");
        } else if let Some((_, batch)) = line.split_once(" = all-proved ") {
            let (_count, arguments) = batch.split_once(' ').unwrap();
            checks += &format!("accepted (verdict {}) ∧ ", arguments.strip_suffix(" refl").unwrap());
        }
    }
    // Agda's message shows the statement, so a certificate that passes is named in it.
    text + &format!("  Case-{name}-passes = {checks}true\n  _ : Case-{name}-passes ≡ false\n  _ = refl\n")
}
