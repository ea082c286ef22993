//! Holds certificates to their sources: `check --against`.

use super::certify::{certificate_name, without_clashes};
use super::diagnostics::{self, Renderer};
use super::files::{self, EmptyFolder};
use super::report::{Problem, Verdict, counted};
use super::{Status, proving};
use crate::format::{self, Heading, Item};
use crate::kernel::{Claim, Kind, Limits, Store};
use crate::prove::Ledger;
use hashbrown::{HashMap, HashSet};
use std::io::Read;
use std::path::{Path, PathBuf};

/// A certificate, or the place where one should be.
pub enum Pairing {
    /// No sources were given.
    Alone(PathBuf),
    /// None of the sources has its name.
    Orphan(PathBuf),
    Missing {
        certificate: PathBuf,
        source: PathBuf,
    },
    Both {
        certificate: PathBuf,
        source: PathBuf,
    },
}

impl Pairing {
    pub fn certificate(&self) -> &Path {
        use Pairing::*;
        let (Alone(certificate)
        | Orphan(certificate)
        | Missing { certificate, .. }
        | Both { certificate, .. }) = self;
        certificate
    }
}

/// Matches certificates with sources by the names that `certify` gives, never by a name inside a certificate.
/// Also gives a message for each path that could not be used.
pub fn pair(paths: &[PathBuf], against: &[PathBuf]) -> (Vec<Pairing>, Vec<String>) {
    // With sources, a folder without certificates is reported through them, each of which then misses its own.
    let empty = if against.is_empty() { EmptyFolder::Refuse } else { EmptyFolder::Accept };
    let (certificates, mut problems) = files::find(paths, files::CERTIFICATES, empty);
    if against.is_empty() {
        return (certificates.into_iter().map(|found| Pairing::Alone(found.path)).collect(), problems);
    }
    if let ([certificate], [source]) = (paths, against)
        && !(certificate.is_dir() || source.is_dir())
    {
        return (vec![Pairing::Both { certificate: certificate.clone(), source: source.clone() }], problems);
    }
    let (sources, unusable) = files::find(against, files::PROGRAMS, EmptyFolder::Refuse);
    let (mut sources, clashes) = without_clashes(sources);
    problems.extend(unusable.into_iter().chain(clashes));
    sources.retain(|source| {
        let absent = source.path.as_os_str() != "-" && !source.path.exists();
        problems
            .extend(absent.then(|| format!("{}: there is no such file or folder", source.path.display())));
        !absent
    });

    let by_name: HashMap<_, _> =
        sources.iter().map(|source| (certificate_name(source), &source.path)).collect();
    let present: HashSet<_> =
        certificates.iter().map(|found| found.relative.with_extension("cert")).collect();
    let found =
        certificates.into_iter().map(|found| match by_name.get(&found.relative.with_extension("cert")) {
            Some(&source) => Pairing::Both { certificate: found.path, source: source.clone() },
            None => Pairing::Orphan(found.path),
        });
    let folder = paths.iter().find(|path| path.is_dir()).map_or(Path::new(""), PathBuf::as_path);
    let missing = sources.iter().filter(|source| !present.contains(&certificate_name(source)));
    let missing = missing.map(|source| Pairing::Missing {
        certificate: folder.join(certificate_name(source)),
        source: source.path.clone(),
    });
    (found.chain(missing).collect(), problems)
}

/// Checks a certificate, and that it holds the programs of `source` and every claim that `certify` would make.
pub fn check(
    path: &Path,
    certificate: impl Read,
    source: &Path,
    args: &proving::Args,
    limits: Limits,
) -> Verdict {
    // One store for both, so that equal terms have equal handles.
    let mut store = Store::new(limits);
    let (mut programs, mut names, mut claims) = (Vec::new(), Vec::new(), HashSet::new());
    let valid = format::check_with(&mut store, certificate, |item| match item {
        Heading::Program { term, .. } => programs.push(term),
        Heading::Definition(name) => names.push(name),
        Heading::Claim(claim) => claims.extend([claim]),
    })
    .map_err(|error| Problem::of_certificate(path, &error))?;

    store.renew_work();
    let proved = proving::prove(&mut store, source, args, Ledger::new(args.selection()));
    if let Some((status, worst)) = diagnostics::worst(&proved.diagnostics) {
        return Err(Problem { status, located: Renderer::new(&proved.program).locate(worst) });
    }

    let (mut expected_programs, mut expected_names, mut lacking) = (Vec::new(), Vec::new(), Vec::new());
    // A System F file has no `program` items, so a definition that it has lost shows only in the claims.
    let of_definition = |claim: &&Claim| {
        matches!(claim.kind, Kind::FTyping | Kind::Parametricity) && args.selection().has(claim.kind)
    };
    let mut definitions: HashSet<_> = claims.iter().filter(of_definition).collect();
    for item in &proved.items {
        match item {
            Item::Program { term, .. } => expected_programs.push(*term),
            Item::Claim(proof) if !claims.contains(&proof.claim) => lacking.push(proof.claim.kind),
            Item::Claim(proof) => {
                definitions.remove(&proof.claim);
            }
            Item::Definition(name) => expected_names.push(name.replace(char::is_control, "?")),
        }
    }
    let stale = |cause: String| {
        Err(Problem::new(Status::Failed, path, format_args!("{cause}: run `cpscert certify` again")))
    };
    let source = source.display();
    if let Some(index) = programs.iter().zip(&expected_programs).position(|(ours, theirs)| ours != theirs) {
        return stale(format!("stale: expression {} of {source} has changed", index + 1));
    }
    if programs.len() != expected_programs.len() {
        let expressions = counted(expected_programs.len() as u64, "expression");
        return stale(format!(
            "stale: {source} has {expressions}, and the certificate has {}",
            programs.len()
        ));
    }
    if !definitions.is_empty() {
        return stale(format!("stale: it is about a definition that {source} does not have"));
    }
    // Names are notes, which another producer may leave out; but the Agda export would use wrong ones.
    if lacking.is_empty() && !names.is_empty() && names != expected_names {
        return stale(format!("stale: its definitions have other names than those of {source}"));
    }
    if !lacking.is_empty() {
        let count = counted(lacking.len() as u64, "claim");
        lacking.sort();
        let mut kinds: Vec<_> = lacking.into_iter().map(|kind| kind.name()).collect();
        kinds.dedup();
        return stale(format!("incomplete: it lacks {count} about {source} ({})", kinds.join(", ")));
    }
    Ok(valid)
}
