//! The module of ordinary functions and free theorems, and where its names come from.
//!
//! A certificate's notes are not trusted, so a name is taken from the source that defines the very term.

use crate::cli::{Status, output};
use crate::export::agda::FREE;
use crate::export::system_f::ordinary_module;
use crate::format::Item;
use crate::kernel::{Store, Term};
use crate::pipeline::files::{self, EmptyFolder, Found};
use crate::source::system_f::load;
use std::path::{Path, PathBuf};

/// The name of a function that no source names. The second and later ones get a number.
const UNNAMED: &str = "definition";

/// The sources that `--against` gives, if it was given.
pub struct Sources(Option<Vec<Found>>);

pub enum Naming {
    Source(PathBuf),
    /// No source is at hand, but the seal shows that the notes were not edited by accident.
    SealedNotes,
    Numbers,
}

impl Sources {
    /// Also gives a message for each path that could not be used.
    pub fn find(against: &[PathBuf]) -> (Sources, Vec<String>) {
        let (found, mut problems) = files::find(against, files::SYSTEM_F, EmptyFolder::Refuse);
        let absent = found.iter().filter(|source| !source.path.exists());
        problems.extend(
            absent.map(|source| format!("{}: there is no such file or folder", source.path.display())),
        );
        (Sources((!against.is_empty()).then_some(found)), problems)
    }

    pub fn naming(&self, certificate: &Found, is_sealed: bool) -> Naming {
        let source_of = |path: &Path| files::uncompressed(path).with_extension("sysf");
        let source = match &self.0 {
            None => Some(source_of(&certificate.path)).filter(|path| path.is_file()),
            Some(found) => {
                let namesake =
                    found.iter().find(|source| source.relative == source_of(&certificate.relative));
                namesake.or(found.first().filter(|_| found.len() == 1)).map(|source| source.path.clone())
            }
        };
        match source {
            Some(path) => Naming::Source(path),
            None if is_sealed && self.0.is_none() => Naming::SealedNotes,
            None => Naming::Numbers,
        }
    }
}

/// The text of the module, unless it would be empty. Each definition that is not in it gets a note.
pub fn module(
    store: &mut Store,
    items: &[Item],
    name: &str,
    certificate: &Found,
    naming: Naming,
) -> Result<Option<String>, Status> {
    let place = certificate.path.display();
    let warn = |message: &str| output::diagnostic(format_args!("warning: {place}: {message}\n"));
    let defined = match &naming {
        Naming::Source(path) => definitions(store, path)?,
        Naming::SealedNotes => {
            warn(
                "the names in Free/ are the certificate's own, and unconfirmed; give its source with --against",
            );
            Vec::new()
        }
        Naming::Numbers => {
            warn("the functions in Free/ are numbered, since no source names them; give it with --against");
            Vec::new()
        }
    };
    let ordinary = ordinary_module(store, items, &format!("{FREE}.{name}"), |noted, term| match &naming {
        Naming::Numbers => UNNAMED.to_owned(),
        Naming::SealedNotes => noted.unwrap_or(UNNAMED).to_owned(),
        Naming::Source(path) => {
            let names =
                || defined.iter().filter(|definition| definition.1 == term).map(|(name, _)| name.as_str());
            let name = names().find(|&name| Some(name) == noted).or(names().next()).unwrap_or(UNNAMED);
            if let Some(noted) = noted.filter(|&noted| noted != name) {
                let (noted, name, path) = (noted.escape_debug(), name.escape_debug(), path.display());
                warn(&format!("what it calls `{noted}` is not that of {path}, and is exported as `{name}`"));
            }
            name.to_owned()
        }
    });
    for (definition, why) in ordinary.left_out {
        let definition = definition.escape_debug();
        output::diagnostic(format_args!(
            "note: {place}: `{definition}` gets no ordinary Agda function: {why}\n"
        ));
    }
    Ok(ordinary.text)
}

fn definitions(store: &mut Store, source: &Path) -> Result<Vec<(String, Term)>, Status> {
    let bytes = files::read(source, store.limits())
        .map_err(|error| output::unusable(format_args!("{}: {error}", source.display())))?;
    let module = load(store, &source.to_string_lossy(), &bytes);
    Ok(module
        .definitions
        .into_iter()
        .map(|definition| (definition.name.to_string(), definition.term))
        .collect())
}
