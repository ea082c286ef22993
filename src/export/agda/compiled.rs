//! The verified checker: built once from the library by Agda and GHC, and then run on a certificate's text.

use super::project::{Earlier, Project, Replace, library};
use super::runner::{Agda, Failure, excerpt, run_limited};
use std::collections::BTreeMap;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;
use std::{env, fs};

const MAIN: &str = "CheckCertificates";
/// It has postulates for input and output, so no exported project holds it.
const MAIN_TEXT: &str = include_str!("../../../agda/CheckCertificates.agda");
/// The build is not a certificate's run, so `--time-limit` does not bound it.
const BUILD_LIMIT: Duration = Duration::from_secs(3600);

pub struct Checker {
    pub program: PathBuf,
}

pub enum Outcome {
    /// With the number of instances of each kind.
    Valid(BTreeMap<String, u64>),
    Invalid {
        number: usize,
        kind: String,
        line: u64,
    },
    Unusable(String),
}

impl Checker {
    /// Where the checker of this very library is kept, whether or not it has been built.
    pub fn in_cache() -> Result<Checker, Failure> {
        let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
        let shared = variable("XDG_CACHE_HOME")
            .or_else(|| variable("LOCALAPPDATA"))
            .or_else(|| Some(variable("HOME")?.join(".cache")));
        let cache = variable("CPSCERT_CACHE").or(shared.map(|folder| folder.join("cpscert")));
        let mut hash = blake3::Hasher::new();
        hash.update(MAIN_TEXT.as_bytes());
        for (_, text) in library() {
            hash.update(text);
        }
        let name = format!("checker-{}{}", &hash.finalize().to_hex()[..16], env::consts::EXE_SUFFIX);
        Ok(Checker { program: std::path::absolute(cache.ok_or(Failure::NoCache)?.join(name))? })
    }

    /// Builds in a folder of its own, and then moves the program into place, so that two builds cannot meet.
    pub fn build(&self, agda: &Agda, replace: Replace) -> Result<(), Failure> {
        let has_ghc = Command::new("ghc").arg("--version").stdin(Stdio::null()).output();
        if !has_ghc.is_ok_and(|output| output.status.success()) {
            return Err(Failure::NoGhc);
        }
        let cache = self.program.parent().unwrap_or(Path::new("."));
        let folder = fs::create_dir_all(cache)
            .and_then(|()| tempfile::tempdir_in(cache))
            .map_err(|error| Failure::BadCache(cache.display().to_string(), error))?;
        let main = PathBuf::from(format!("{MAIN}.agda"));
        Project::new(folder.path(), replace).finish(Earlier::Remove)?;
        fs::write(folder.path().join(&main), MAIN_TEXT)?;
        // A larger nursery saves most of the time that collection takes.
        let flags = ["--compile", "--ghc-flag=-with-rtsopts=-A16m"];
        let (status, output) = agda.run(folder.path(), &flags, &main, BUILD_LIMIT)?;
        if !status.success() {
            let is_progress =
                |line: &&str| ["Compiling ", "Calling: ", "["].iter().any(|start| line.starts_with(start));
            let rest: Vec<_> = output.lines().filter(|line| !is_progress(line)).collect();
            return Err(Failure::NotBuilt(excerpt(&rest.join("\n"))));
        }
        Ok(fs::rename(folder.path().join(format!("{MAIN}{}", env::consts::EXE_SUFFIX)), &self.program)?)
    }

    pub fn check(&self, text: impl Read, time_limit: Duration) -> Result<Outcome, Failure> {
        let (status, output) = run_limited(&mut Command::new(&self.program), Some(text), time_limit)?;
        let outcome = match status.code() {
            Some(0) => valid(&output),
            Some(1) => invalid(&output),
            Some(2) => {
                output.strip_prefix("-:").map(|why| Outcome::Unusable(format!("line {}", why.trim_end())))
            }
            _ => None,
        };
        outcome.ok_or_else(|| Failure::Other(status, excerpt(&output)))
    }
}

/// Reads `-: valid: 1 evaluates, 20 reflect-3`.
fn valid(output: &str) -> Option<Outcome> {
    let counts = output.strip_prefix("-: valid: ")?.trim_end().split_terminator(", ").map(|entry| {
        let (count, kind) = entry.split_once(' ')?;
        Some((kind.to_owned(), count.parse().ok()?))
    });
    counts.collect::<Option<_>>().map(Outcome::Valid)
}

/// Reads ``-:7: invalid: claim 2 (`evaluates`) is false``.
fn invalid(output: &str) -> Option<Outcome> {
    let (line, rest) = output.strip_prefix("-:")?.split_once(": invalid: claim ")?;
    let (number, rest) = rest.split_once(" (`")?;
    let kind = rest.split_once('`')?.0.to_owned();
    Some(Outcome::Invalid { number: number.parse().ok()?, kind, line: line.parse().ok()? })
}
