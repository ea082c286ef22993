//! Puts a certificate in its place, once the kernel has accepted the very bytes written.
//!
//! The kernel reads the draft as it grows, on another thread, so checking overlaps proving and writing.

use super::Status;
use super::files::Draft;
use super::report::Problem;
use crate::format::{self, Item, Writer};
use crate::kernel::{Limits, Store, Valid};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

/// A certificate on its way to a file. Nothing is made on disk until there are items to write.
pub struct Publication<'a> {
    destination: &'a Path,
    limits: Limits,
    /// After the first failure to write, only that is kept.
    progress: io::Result<Option<Underway>>,
}

struct Underway {
    writer: Writer<Announced>,
    verdict: Receiver<Result<Valid, format::Error>>,
}

impl<'a> Publication<'a> {
    pub fn new(destination: &'a Path, limits: Limits) -> Publication<'a> {
        Publication { destination, limits, progress: Ok(None) }
    }

    /// Writes the next items. A failure shows in `finish`.
    pub fn add(&mut self, store: &Store, items: &[Item]) {
        let progress = std::mem::replace(&mut self.progress, Ok(None));
        self.progress = progress.and_then(|underway| self.continued(underway, store, items)).map(Some);
    }

    fn continued(&self, underway: Option<Underway>, store: &Store, items: &[Item]) -> io::Result<Underway> {
        let mut underway = underway.map_or_else(|| Underway::begin(self.destination, self.limits), Ok)?;
        underway.writer.add(store, items)?;
        Ok(underway)
    }

    /// Writes the last items, waits for the kernel, and replaces the destination.
    pub fn finish(mut self, store: Store, items: Vec<Item>) -> Result<Valid, Problem> {
        let destination = self.destination;
        let unwritable = |error| {
            Problem::new(Status::Unusable, destination, format_args!("cannot write this file: {error}"))
        };
        let progress = std::mem::replace(&mut self.progress, Ok(None));
        let Underway { writer, verdict } =
            progress.and_then(|underway| self.continued(underway, &store, &items)).map_err(unwritable)?;
        let Announced { mut draft, growth } = writer.seal().map_err(unwritable)?;
        drop((growth, store, items));
        // Syncing now leaves the commit nothing to wait for.
        draft.file().sync_all().map_err(unwritable)?;
        let verdict = verdict.recv().expect("the checker sends its verdict before it ends");
        let valid = verdict.map_err(|error| refusal(destination, &error))?;
        draft.commit().map_err(unwritable)?;
        Ok(valid)
    }
}

impl Underway {
    fn begin(destination: &Path, limits: Limits) -> io::Result<Underway> {
        let (draft, (growth, grown)) = (Draft::new(destination)?, mpsc::channel());
        let tail = Tail { file: draft.reopen()?, grown };
        let (report, verdict) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            // The store is freed once the verdict is sent, so that nobody waits for that.
            let mut store = Store::new(limits);
            report.send(format::check_with(&mut store, tail, drop)).unwrap_or_default();
        })?;
        Ok(Underway { writer: Writer::new(Announced { draft, growth }), verdict })
    }
}

pub fn refusal(destination: &Path, error: &format::Error) -> Problem {
    let status = if error.is_invalid() { Status::Failed } else { Status::Unusable };
    Problem::new(
        status,
        destination,
        format_args!("not written, because the kernel did not accept it: {}", error.message()),
    )
}

/// A draft that tells its reader of each write.
struct Announced {
    draft: Draft,
    growth: Sender<()>,
}

impl Write for Announced {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.draft.file().write(bytes)?;
        // The reader is gone only if the kernel has refused, which `finish` reports.
        self.growth.send(()).unwrap_or_default();
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.draft.file().flush()
    }
}

/// Reads a file that is still being written. It ends only once its writer is gone.
struct Tail {
    file: File,
    grown: Receiver<()>,
}

impl Read for Tail {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            // Each write is announced after it is done, so once the announcements end, all of it can be read.
            match self.file.read(buffer)? {
                0 if !buffer.is_empty() && self.grown.recv().is_ok() => {}
                read => return Ok(read),
            }
        }
    }
}
