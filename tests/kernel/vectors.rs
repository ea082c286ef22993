//! Certificates in files: `vectors/` from another producer, and `cases/`, which Agda is given too.

use cpscert::{Certificate, Limits};
use std::fs;

fn vectors(folder: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(format!("{}/tests/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let read = |path: std::path::PathBuf| (path.display().to_string(), fs::read_to_string(path).unwrap());
    let vectors: Vec<_> = entries.map(|entry| read(entry.unwrap().path())).collect();
    assert!(vectors.len() >= 10);
    vectors
}

/// The exit code that `check` would give.
fn code(text: &str) -> u8 {
    cpscert::check(text.as_bytes(), Limits::default())
        .map_or_else(|error| if error.is_invalid() { 1 } else { 2 }, |_| 0)
}

#[test]
fn each_vector_gets_its_verdict_and_keeps_it_when_rewritten() {
    for (folder, wanted) in [
        ("vectors/valid", 0),
        ("vectors/false", 1),
        ("vectors/malformed", 2),
        ("cases/valid", 0),
        ("cases/false", 1),
    ] {
        for (name, text) in vectors(folder) {
            assert_eq!(code(&text), wanted, "{name}");
            let read = Certificate::read(text.as_bytes(), Limits::default());
            let through_sexp = read
                .and_then(|certificate| Certificate::from_sexp(&certificate.to_sexp(), Limits::default()));
            assert_eq!(through_sexp.map_or(2, |certificate| code(&certificate.to_text())), wanted, "{name}");
        }
    }
}

#[test]
fn each_false_case_is_refused_for_the_reason_that_it_gives() {
    for (name, text) in vectors("cases/false") {
        let error = cpscert::check(text.as_bytes(), Limits::default()).expect_err(&name);
        let cause = text.lines().find_map(|line| line.strip_prefix("; Refused with: "));
        assert!(cause.is_none_or(|cause| error.message().contains(cause)), "{name}: {error}");
    }
}

#[test]
fn the_committed_certificates_are_valid() {
    let entries = fs::read_dir(format!("{}/certificates", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let certificates: Vec<_> = entries
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "cert")
        .collect();
    assert!(certificates.len() > 12);
    for path in certificates {
        assert_eq!(code(&fs::read_to_string(&path).unwrap()), 0, "{path:?}");
    }
}
