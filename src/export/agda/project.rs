//! The folder of an Agda project: the library, the modules of each certificate, and `Everything.agda`.
//!
//! Each file opens with a line that names it as ours. Only such a file is ever replaced or removed.

use super::{FREE, PROOFS, Proof};
use include_dir::{Dir, include_dir};
use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};
use walkdir::WalkDir;

pub const LIBRARY: &str = "CpsCert";
pub const EVERYTHING: &str = "Everything";

static MODULES: Dir = include_dir!("$CARGO_MANIFEST_DIR/agda/CpsCert");
const ROOT_FILES: [(&str, &str); 2] = [
    ("CpsCert.agda", include_str!("../../../agda/CpsCert.agda")),
    ("cpscert.agda-lib", include_str!("../../../agda/cpscert.agda-lib")),
];

/// Replaces a file, making its folder if need be.
pub type Replace = fn(&Path, &[u8]) -> io::Result<()>;

/// What becomes of the proofs that only an earlier export wrote.
#[derive(Clone, Copy, PartialEq)]
pub enum Earlier {
    Remove,
    /// Some input could not be read, so it may be theirs.
    Keep,
}

pub struct Project {
    folder: PathBuf,
    replace: Replace,
    written: HashSet<PathBuf>,
    /// The modules whose certificates have been read, and so are written afresh or not at all.
    renewed: HashSet<String>,
    /// The modules that `Everything.agda` imports, besides the library.
    modules: Vec<String>,
}

impl Project {
    pub fn new(folder: &Path, replace: Replace) -> Project {
        let (written, renewed) = Default::default();
        Project { folder: folder.to_owned(), replace, written, renewed, modules: Vec::new() }
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    /// Whether an earlier export used the folder.
    pub fn exists(&self) -> bool {
        self.is_ours(Path::new(&format!("{EVERYTHING}.agda"))).unwrap_or(false)
    }

    /// Says that whatever an earlier export wrote under this name is out of date.
    pub fn renew(&mut self, name: &str) {
        self.renewed.insert(name.to_owned());
    }

    /// Writes a proof, and gives its file's path in the project.
    pub fn add(&mut self, proof: &Proof) -> io::Result<PathBuf> {
        self.add_module(PROOFS, &proof.name, &proof.text)
    }

    /// The same for the module of free theorems that goes with a proof.
    pub fn add_free(&mut self, proof: &Proof, text: &str) -> io::Result<PathBuf> {
        self.add_module(FREE, &proof.name, text)
    }

    fn add_module(&mut self, folder: &str, name: &str, text: &str) -> io::Result<PathBuf> {
        let file = Path::new(folder).join(format!("{name}.agda"));
        self.write(&file, text.as_bytes())?;
        self.modules.push(format!("{folder}.{name}"));
        Ok(file)
    }

    /// Writes the library and `Everything.agda`.
    pub fn finish(mut self, earlier: Earlier) -> io::Result<()> {
        if earlier == Earlier::Keep {
            self.adopt_earlier();
        }
        let imports: String = self.modules.iter().map(|name| format!("import {name}\n")).collect();
        let everything = format!(
            "{{-# OPTIONS --safe --without-K #-}}\nmodule {EVERYTHING} where\n\nimport {LIBRARY}\n{imports}"
        );
        self.write(Path::new(&format!("{EVERYTHING}.agda")), everything.as_bytes())?;
        library().into_iter().try_for_each(|(file, text)| self.write(&file, text))?;
        self.remove_stale()
    }

    fn write(&mut self, file: &Path, body: &[u8]) -> io::Result<()> {
        let (path, stamp) = (self.folder.join(file), stamp(file));
        let content = [stamp.as_bytes(), b"\n", body].concat();
        self.written.insert(file.to_owned());
        let outcome = match self.is_ours(file) {
            // An untouched file keeps its time, and Agda its interface.
            Ok(true) if fs::read(&path).is_ok_and(|old| old == content) => Ok(()),
            Ok(false) => {
                Err(io::Error::other("cpscert did not write this file; move it, or choose another folder"))
            }
            Err(error) if error.kind() != ErrorKind::NotFound => Err(error),
            _ => (self.replace)(&path, &content),
        };
        outcome.map_err(|error| naming(&path, error))
    }

    fn is_ours(&self, file: &Path) -> io::Result<bool> {
        let (path, stamp) = (self.folder.join(file), stamp(file));
        if !fs::symlink_metadata(&path)?.is_file() {
            return Ok(false);
        }
        let mut start = Vec::new();
        File::open(path)?.take(stamp.len() as u64).read_to_end(&mut start)?;
        Ok(start == stamp.as_bytes())
    }

    /// Our modules in a part of the project, which this export has not written.
    fn earlier_modules(&self, part: &str) -> Vec<PathBuf> {
        let entries = WalkDir::new(self.folder.join(part)).sort_by_file_name().into_iter().flatten();
        let files =
            entries.filter_map(|entry| Some(entry.path().strip_prefix(&self.folder).ok()?.to_owned()));
        files
            .filter(|file| {
                is_module(file) && !self.written.contains(file) && self.is_ours(file).unwrap_or(false)
            })
            .collect()
    }

    fn adopt_earlier(&mut self) {
        for part in [PROOFS, FREE] {
            for file in self.earlier_modules(part) {
                let name = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
                if !self.renewed.contains(&name) {
                    self.modules.push(format!("{part}.{name}"));
                    self.written.insert(file);
                }
            }
        }
    }

    fn remove_stale(&self) -> io::Result<()> {
        let stale = [LIBRARY, PROOFS, FREE].into_iter().flat_map(|part| self.earlier_modules(part));
        stale
            .map(|file| self.folder.join(file))
            .try_for_each(|path| fs::remove_file(&path).map_err(|error| naming(&path, error)))
    }
}

/// The path and text of each file of the library.
pub fn library() -> Vec<(PathBuf, &'static [u8])> {
    let mut files: Vec<_> = ROOT_FILES.iter().map(|(file, text)| (file.into(), text.as_bytes())).collect();
    let mut folders = vec![&MODULES];
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        let modules = folder.files().filter(|file| is_module(file.path()));
        files.extend(modules.map(|module| (Path::new(LIBRARY).join(module.path()), module.contents())));
    }
    files
}

fn is_module(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "agda")
}

/// It holds the file's own path, so a copy under another name belongs to whoever made it.
fn stamp(file: &Path) -> String {
    let path = file.to_string_lossy().replace('\\', "/");
    format!("-- {path}: written by cpscert agda, which may replace or remove it.")
}

fn naming(path: &Path, error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("{}: {error}", path.display()))
}
