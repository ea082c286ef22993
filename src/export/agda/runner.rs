//! Runs Agda on one module, and tells a false proof from every other way of failing.

use super::proof::claim_at;
use std::fs;
use std::io::{self, Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::time::Duration;
use wait_timeout::ChildExt;

/// Agda's exit code for any error in its input, and that of GHC's runtime for a full heap.
const INPUT_ERROR: i32 = 42;
const HEAP_EXHAUSTED: i32 = 251;
/// From 2.8 on, Agda tags each error. Older versions write a mismatch as `a != b`.
const ERROR_TAG: &str = "error: [";
const MISMATCH_TAG: &str = "UnequalTerms]";

pub struct Agda {
    pub program: PathBuf,
    pub time_limit: Duration,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Verdict {
    Accepted,
    /// The proof of the claim with this number is false.
    Rejected(usize),
}

/// Why Agda gave no verdict.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("cannot run Agda as `{0}`: {1}; install it, or name it with --agda or AGDA")]
    NotStarted(String, io::Error),
    #[error("Agda reached the time limit of {0} s; raise --time-limit, or give it fewer claims")]
    TimeOut(u64),
    #[error("Agda ran out of memory (heap or stack); pick kinds with --only")]
    Memory,
    #[error("Agda met a parse error:\n{0}")]
    Parse(String),
    #[error("Agda failed ({0}), but not on a false proof:\n{1}")]
    Other(ExitStatus, String),
    #[error(
        "--compiled needs GHC, with its `text` and `bytestring` packages, as `ghc` on the PATH; on Debian, install `ghc`. An exported project needs only Agda: use -o DIR --run"
    )]
    NoGhc,
    #[error("there is no folder to keep the compiled checker in; name one with CPSCERT_CACHE")]
    NoCache,
    #[error("cannot build the checker in {0}: {1}; name another folder with CPSCERT_CACHE")]
    BadCache(String, io::Error),
    #[error("Agda could not build the checker:\n{0}")]
    NotBuilt(String),
    #[error("cannot follow Agda's run: {0}")]
    Io(#[from] io::Error),
}

impl Agda {
    /// `file` is relative to `project`.
    pub fn check(&self, project: &Path, file: &Path) -> Result<Verdict, Failure> {
        let (status, output) = self.run(project, &["--safe", "--without-K"], file, self.time_limit)?;
        if status.success() {
            return Ok(Verdict::Accepted);
        }
        if status.code() == Some(INPUT_ERROR)
            && let Some(claim) = false_claim(&output, project, file)
        {
            return Ok(Verdict::Rejected(claim));
        }
        let says = |phrase| output.to_lowercase().contains(phrase);
        Err(if status.code() == Some(HEAP_EXHAUSTED) || says("heap exhausted") || says("stack overflow") {
            Failure::Memory
        } else if says("[parseerror]")
            || says("parse error")
            || says("could not parse")
            || says("lexical error")
        {
            Failure::Parse(excerpt(&output))
        } else {
            Failure::Other(status, excerpt(&output))
        })
    }

    pub(super) fn run(
        &self,
        project: &Path,
        flags: &[&str],
        file: &Path,
        limit: Duration,
    ) -> Result<(ExitStatus, String), Failure> {
        // Agda runs in the project, where a relative path would mean something else.
        let is_bare_name = self.program.components().count() == 1;
        let program = if is_bare_name { self.program.clone() } else { std::path::absolute(&self.program)? };
        // The project needs no library, so a fault in the user's list of them must not stop it.
        let no_libraries = tempfile::NamedTempFile::new()?;
        let mut command = Command::new(program);
        command
            .args(flags)
            .args(["--no-default-libraries", "--library-file"])
            .args([no_libraries.path(), file]);
        run_limited(command.current_dir(project), None::<io::Empty>, limit).map_err(|failure| match failure {
            Failure::NotStarted(_, error) => Failure::NotStarted(self.program.display().to_string(), error),
            other => other,
        })
    }
}

/// The command's exit status and all that it printed.
pub(super) fn run_limited(
    command: &mut Command,
    input: Option<impl Read>,
    limit: Duration,
) -> Result<(ExitStatus, String), Failure> {
    // A file, unlike a pipe, cannot fill up while we wait.
    let mut log = tempfile::tempfile()?;
    let mut child = command
        .env("LC_ALL", "C.UTF-8")
        .stdin(if input.is_some() { Stdio::piped() } else { Stdio::null() })
        .stdout(log.try_clone()?)
        .stderr(log.try_clone()?)
        .spawn()
        .map_err(|error| Failure::NotStarted(command.get_program().display().to_string(), error))?;
    let pipe = child.stdin.take();
    let (waited, fed) = std::thread::scope(|scope| {
        let waiting = scope.spawn(move || match child.wait_timeout(limit)? {
            None => child.kill().and_then(|()| child.wait()).map(|_| None),
            ended => Ok(ended),
        });
        let fed = input.zip(pipe).map(|(mut input, mut pipe)| io::copy(&mut input, &mut pipe));
        (waiting.join().unwrap_or_else(|_| Err(io::Error::other("the wait failed"))), fed)
    });
    let status = waited?.ok_or(Failure::TimeOut(limit.as_secs()))?;
    // A program that has its answer need not read on.
    if let Some(Err(error)) = fed
        && error.kind() != io::ErrorKind::BrokenPipe
    {
        return Err(error.into());
    }
    let mut output = Vec::new();
    log.rewind()?;
    log.take(1 << 20).read_to_end(&mut output)?;
    Ok((status, String::from_utf8_lossy(&output).into_owned()))
}

/// The claim that a mismatch is about. A batch and the ties name it in the message; elsewhere the line tells.
fn false_claim(output: &str, project: &Path, file: &Path) -> Option<usize> {
    let place = format!("{}:", file.display());
    let error = match output.split_once(ERROR_TAG) {
        // A warning about the same file may come first.
        Some((before, tag)) => {
            let start = before.rfind('\n').map_or(0, |end| end + 1);
            tag.starts_with(MISMATCH_TAG).then_some(&output[start..])?
        }
        None => output.split_whitespace().any(|word| word == "!=").then_some(output)?,
    };
    let (_, error) = error.split_once(&place)?;
    let words: Vec<&str> = error.split_whitespace().map(|word| word.trim_matches(['(', ')'])).collect();
    match words.windows(2).find(|pair| pair[0] == "rejected-claim") {
        // No claim has the number 0: a batch that does not decode, or has the wrong length, is a fault of the export.
        Some(pair) => pair[1].parse().ok().filter(|&number| number > 0),
        None if words.contains(&"accepted-claims") => None,
        None => {
            let line = error.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()?;
            claim_at(&fs::read_to_string(project.join(file)).ok()?, line)
        }
    }
}

/// The start of Agda's message, without its progress lines.
pub(super) fn excerpt(output: &str) -> String {
    let lines = output.lines().filter(|line| !line.trim_start().starts_with("Checking "));
    lines.take(12).map(|line| format!("  {line:.200}")).collect::<Vec<_>>().join("\n")
}
