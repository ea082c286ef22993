//! The input language, through `run` and `show`.

mod examples;
mod generated;
mod limits;
mod modules;
mod racket;
mod reading;
mod real;
mod show;

use std::path::{Path, PathBuf};

struct Ran {
    code: i32,
    stdout: String,
    stderr: String,
}

/// Runs `cpscert ARGUMENTS -` on a program.
fn cpscert(arguments: &str, program: impl Into<Vec<u8>>) -> Ran {
    run_on(arguments, "-".as_ref(), program.into())
}

/// Runs `cpscert ARGUMENTS FILE`.
fn run_file(arguments: &str, file: &Path) -> Ran {
    run_on(arguments, file, Vec::new())
}

fn run_on(arguments: &str, file: &Path, input: Vec<u8>) -> Ran {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_cpscert"));
    let output = command.args(arguments.split(' ')).arg(file).write_stdin(input).output().unwrap();
    Ran {
        code: output.status.code().expect("it was not killed"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// The programs in a folder below `tests`.
fn programs(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(Path::new("tests").join(folder)).unwrap();
    let is_program = |path: &PathBuf| {
        ["rkt", "scm", "ss"].iter().any(|kind| path.extension().is_some_and(|it| it == *kind))
    };
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).filter(is_program).collect();
    paths.sort();
    assert!(!paths.is_empty(), "{folder} holds no program");
    paths
}

fn read(path: impl AsRef<Path>) -> String {
    std::fs::read_to_string(path).unwrap()
}

impl Ran {
    /// Each diagnostic that came with an excerpt, as `line:column: severity: message`, and its help.
    fn diagnostics(&self) -> String {
        let lines: Vec<_> = self.stderr.lines().map(str::trim_start).collect();
        let summary = |pair: &[&str]| match pair[1].strip_prefix("┌─ <stdin>:") {
            Some(place) => Some(format!("{place}: {}\n", pair[0])),
            None => pair[1].strip_prefix("= ").map(|help| format!("  {help}\n")),
        };
        lines.windows(2).filter_map(summary).collect()
    }
}
