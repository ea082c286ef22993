//! Finds, reads and atomically replaces files.

use crate::kernel::Limits;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;
use walkdir::WalkDir;

pub const PROGRAMS: &[&str] = &["rkt", "scm", "ss", "sysf"];
pub const SYSTEM_F: &[&str] = &["sysf"];
pub const CERTIFICATES: &[&str] = &["cert", "cert.zst"];

/// A file that an argument names or holds.
#[derive(Clone)]
pub struct Found {
    /// The file as the user would name it; `-` is standard input.
    pub path: PathBuf,
    /// Its path below the folder that was given; or its name, if it was given itself.
    pub relative: PathBuf,
}

/// What to do about a folder that holds none of the files wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EmptyFolder {
    Refuse,
    Accept,
}

/// The files that `paths` name, in order, and a message for each path that could not be used.
/// A folder gives its files with one of `extensions`; a file that is named is taken whatever its extension.
pub fn find(paths: &[PathBuf], extensions: &[&str], empty: EmptyFolder) -> (Vec<Found>, Vec<String>) {
    let (mut found, mut problems) = (Vec::new(), Vec::new());
    for path in paths {
        if path.as_os_str() == "-" {
            found.push(Found { path: path.clone(), relative: "stdin".into() });
        } else if path.is_dir() {
            let before = (found.len(), problems.len());
            search(path, extensions, &mut found, &mut problems);
            if empty == EmptyFolder::Refuse && before == (found.len(), problems.len()) {
                problems.push(format!(
                    "{}: this folder holds no .{} file",
                    path.display(),
                    extensions.join(", .")
                ));
            }
        } else {
            found.push(Found { path: path.clone(), relative: path.file_name().unwrap_or_default().into() });
        }
    }
    // A file that two arguments name is handled once.
    let mut seen = std::collections::HashSet::new();
    found.retain(|file| {
        seen.insert((file.path.canonicalize().unwrap_or_else(|_| file.path.clone()), file.relative.clone()))
    });
    (found, problems)
}

fn search(folder: &Path, extensions: &[&str], found: &mut Vec<Found>, problems: &mut Vec<String>) {
    let hidden = |entry: &walkdir::DirEntry| {
        entry.depth() > 0 && entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    for entry in WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(|entry| !hidden(entry)) {
        match entry {
            Ok(entry) if !entry.file_type().is_dir() && has_extension(entry.path(), extensions) => {
                let relative = entry.path().strip_prefix(folder).unwrap_or(entry.path()).to_owned();
                match fs::metadata(entry.path()) {
                    // Opening a named pipe would wait for ever.
                    Ok(target) if !target.is_file() => {
                        problems.push(format!("{}: not a regular file", entry.path().display()))
                    }
                    _ => found.push(Found { path: entry.into_path(), relative }),
                }
            }
            Ok(_) => {}
            Err(error) => problems.push(error.to_string()),
        }
    }
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    extensions
        .iter()
        .any(|wanted| name.strip_suffix(wanted).is_some_and(|stem| stem.len() > 1 && stem.ends_with('.')))
}

/// The path of a certificate if it were not compressed.
pub fn uncompressed(certificate: &Path) -> PathBuf {
    if has_extension(certificate, &["zst"]) { certificate.with_extension("") } else { certificate.to_owned() }
}

/// Opens a file, or standard input for `-`.
pub fn open(path: &Path) -> io::Result<Box<dyn Read>> {
    Ok(if path.as_os_str() == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path)?) })
}

/// The bytes of a file, or of standard input for `-`.
pub fn read(path: &Path, limits: &Limits) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let (most, limit) = limits.of_a_whole_file();
    open(path)?.take(most.saturating_add(1)).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > most {
        return Err(io::Error::other(limit));
    }
    Ok(bytes)
}

/// The next content of a file. The old content stays whole until `commit`, and for good if that never comes.
pub struct Draft {
    file: NamedTempFile,
    destination: PathBuf,
}

impl Draft {
    pub fn new(destination: &Path) -> io::Result<Draft> {
        let folder =
            destination.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        // Opened like any new file, so that the result has the usual permissions.
        let file =
            tempfile::Builder::new().prefix(".cpscert-").make_in(folder, |path| File::create_new(path))?;
        Ok(Draft { file, destination: destination.to_owned() })
    }

    pub fn file(&mut self) -> &mut File {
        self.file.as_file_mut()
    }

    /// Opens the draft again, at its start.
    pub fn reopen(&self) -> io::Result<File> {
        self.file.reopen()
    }

    pub fn commit(self) -> io::Result<()> {
        self.file.as_file().sync_all()?;
        self.file.persist(&self.destination).map(drop).map_err(|failure| failure.error)
    }
}

/// Replaces a file atomically, making its folder if need be.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    let mut draft = Draft::new(path)?;
    draft.file().write_all(content)?;
    draft.commit()
}
