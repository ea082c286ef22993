//! Certificates from another producer.

use cpscert::{Certificate, Limits};
use std::fs;

fn vectors(folder: &str) -> Vec<(String, String)> {
    let entries = fs::read_dir(format!("{}/tests/vectors/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let read = |path: std::path::PathBuf| (path.display().to_string(), fs::read_to_string(path).unwrap());
    let all = entries.map(|entry| read(entry.unwrap().path()));
    let vectors: Vec<_> = all.filter(|(_, text)| !text.contains("claim simulate")).collect();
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
    for (folder, wanted) in [("valid", 0), ("false", 1), ("malformed", 2)] {
        for (name, text) in vectors(folder) {
            assert_eq!(code(&text), wanted, "{name}");
            let read = Certificate::read(text.as_bytes(), Limits::default());
            let through_sexp = read
                .and_then(|certificate| Certificate::from_sexp(&certificate.to_sexp(), Limits::default()));
            assert_eq!(through_sexp.map_or(2, |certificate| code(&certificate.to_text())), wanted, "{name}");
        }
    }
}
