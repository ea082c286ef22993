//! Racket itself confirms the recorded values, and runs what `show` prints.

use std::io::Write;
use std::process::Command;

use crate::{cpscert, programs, read};

fn racket_is_installed() -> bool {
    let found = Command::new("racket").arg("--version").output().is_ok();
    assert!(
        found || std::env::var_os("CI").is_none(),
        "Racket is not installed, and CI may not skip this test"
    );
    if !found {
        // Written past the test harness, which hides `eprintln!`.
        let notice = b"\n*** SKIPPED: Racket is not installed, so nothing was compared with it ***\n";
        std::io::stderr().write_all(notice).unwrap();
    }
    found
}

/// Translations do not keep the names of procedures.
fn without_procedure_names(text: &str) -> String {
    let mut pieces = text.split("#<procedure");
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| text + "#<procedure" + &piece[piece.find('>').unwrap()..])
}

/// Runs `version` of each program in one Racket process, and compares with the recorded values.
fn compare(folders: &[&str], version: impl Fn(String) -> String) {
    if !racket_is_installed() {
        return;
    }
    let scratch = tempfile::tempdir().unwrap();
    let sources: Vec<_> = folders.iter().flat_map(|folder| programs(folder)).collect();
    let copies: Vec<_> = sources.iter().map(|path| scratch.path().join(path.file_name().unwrap())).collect();
    for (source, copy) in sources.iter().zip(&copies) {
        std::fs::write(copy, version(read(source))).unwrap();
    }
    assert!(
        Command::new("racket").arg("tests/language/driver.rkt").args(&copies).status().unwrap().success()
    );
    for (source, copy) in sources.iter().zip(&copies) {
        let [found, recorded] = [copy.with_extension("rkt.out"), source.with_extension("value")].map(read);
        assert_eq!(without_procedure_names(&found), without_procedure_names(&recorded), "{source:?}");
    }
}

fn compare_shown(form: &str) {
    compare(&["programs", "language/values"], |source| cpscert(&format!("show --as {form}"), source).stdout);
}

#[test]
fn the_recorded_values_are_rackets() {
    compare(&["language/values"], |source| source);
}

#[test]
fn direct_style_runs_in_racket() {
    compare_shown("ds");
}

#[test]
fn a_normal_form_runs_in_racket() {
    compare_shown("anf");
}

#[test]
fn continuation_passing_style_runs_in_racket() {
    compare_shown("cps");
}
