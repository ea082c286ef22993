//! `explain`, and the papers' notation in `show`, as a user runs them.

mod forms;
mod latex;
mod limits;
mod notation;
mod page;
mod steps;

use assert_cmd::Command;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Text that would be markup in some output, if it were not kept as text.
const AWKWARD: &str = r#"(define (|</script><!--| 名前 привет a_b%)
  (shift |\end{document}| (list 名前 привет a_b% (|\end{document}| "-} :: %\n#$&^~{"))))
(reset (string-append "</script><script>document.title='broken'</script>" (|</script><!--| 'λόγος '|a
b| "é")))"#;

struct Ran {
    code: i32,
    stdout: String,
    stderr: String,
}

/// Runs the tool with some text on standard input.
fn cpscert(arguments: &[&str], input: &str) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_cpscert"));
    let output =
        command.args(arguments).write_stdin(input).timeout(Duration::from_secs(300)).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran { code: output.status.code().unwrap_or_else(|| panic!("killed: {stderr}")), stdout, stderr }
}

/// The output of a command that must succeed.
fn printed(arguments: &[&str], input: &str) -> String {
    let ran = cpscert(arguments, input);
    assert_eq!(ran.code, 0, "{arguments:?}: {}", ran.stderr);
    ran.stdout
}

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

/// The example programs with this extension.
fn examples(extension: &str) -> Vec<PathBuf> {
    let files = std::fs::read_dir("certificates").unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|found| found == extension)).collect();
    files.sort();
    assert!(!files.is_empty());
    files
}

/// Text on one line, with single spaces.
fn flat(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The first of these commands that is installed.
fn installed(names: &[&'static str]) -> Option<&'static str> {
    let runs = |name: &&str| std::process::Command::new(name).arg("--version").output().is_ok();
    let found = names.iter().copied().find(runs);
    if found.is_none() {
        assert!(
            std::env::var_os("CI").is_none(),
            "{} is not installed, and CI may not skip this test",
            names[0]
        );
        // Written past the test harness, which hides `eprintln!`.
        let notice =
            format!("\n*** SKIPPED: {} is not installed, so nothing was tried in it ***\n", names[0]);
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    found
}
