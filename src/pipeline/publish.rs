//! Puts a certificate in its place, once the kernel has accepted the very bytes written.
//!
//! The kernel reads the draft as it grows, on other threads, so checking overlaps proving and writing.

use super::Problem;
use super::files::{self, Draft};
use crate::format::{self, Jobs};
use crate::kernel::{Limits, Store, Valid};
use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;

/// A certificate on its way to a file, which is compressed if its name says so. Nothing is made on disk until there are
/// bytes to write.
pub struct Publication<'a> {
    destination: &'a Path,
    limits: Limits,
    jobs: Jobs,
    underway: Option<Underway>,
    /// The kernel's verdict, if it came before the end.
    refusal: Option<format::Error>,
}

struct Underway {
    output: Output,
    verdict: Receiver<Result<Valid, format::Error>>,
}

enum Output {
    Plain(Announced),
    Compressed(zstd::Encoder<'static, Announced>),
}

impl<'a> Publication<'a> {
    pub fn new(destination: &'a Path, limits: Limits, jobs: Jobs) -> Publication<'a> {
        Publication { destination, limits, jobs, underway: None, refusal: None }
    }

    /// Given how the writing went, waits for the kernel, and replaces the destination.
    pub fn finish(self, written: io::Result<()>) -> Result<Valid, Problem> {
        let destination = self.destination;
        let unwritable =
            |error| Problem::unusable(destination, format_args!("cannot write this file: {error}"));
        if let Some(error) = &self.refusal {
            return Err(refusal(destination, error));
        }
        let underway = written.and_then(|()| self.underway.ok_or(io::ErrorKind::WriteZero.into()));
        let Underway { output, verdict } = underway.map_err(unwritable)?;
        let Announced { mut draft, growth } = match output {
            Output::Plain(announced) => announced,
            Output::Compressed(encoder) => encoder.finish().map_err(unwritable)?,
        };
        drop(growth);
        // Syncing now leaves the commit nothing to wait for.
        draft.file().sync_all().map_err(unwritable)?;
        let verdict = verdict.recv().expect("the checker sends its verdict before it ends");
        let valid = verdict.map_err(|error| refusal(destination, &error))?;
        draft.commit().map_err(unwritable)?;
        Ok(valid)
    }

    fn begin(&self) -> io::Result<Underway> {
        let (draft, (growth, grown)) = (Draft::new(self.destination)?, mpsc::channel());
        let (tail, limits, jobs) = (Tail { file: draft.reopen()?, grown }, self.limits, self.jobs);
        let (report, verdict) = mpsc::channel();
        thread::Builder::new().spawn(move || {
            // The store is freed once the verdict is sent, so that nobody waits for that.
            let mut store = Store::new(limits);
            report.send(format::check_with(&mut store, tail, jobs, drop)).unwrap_or_default();
        })?;
        let output = match files::has_extension(self.destination, &["zst"]) {
            true => Output::Compressed(format::compressor(Announced { draft, growth })?),
            false => Output::Plain(Announced { draft, growth }),
        };
        Ok(Underway { output, verdict })
    }
}

impl Write for Publication<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let underway = match self.underway.take() {
            Some(underway) => self.underway.insert(underway),
            None => self.underway.insert(self.begin()?),
        };
        // There is no use in going on once the kernel has stopped.
        if let Ok(Err(error)) = underway.verdict.try_recv() {
            return Err(io::Error::other(self.refusal.insert(error).clone()));
        }
        match &mut underway.output {
            Output::Plain(announced) => announced.write(bytes),
            Output::Compressed(encoder) => encoder.write(bytes),
        }
    }

    /// `finish` does all that there is to do.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A limit is no finding of the kernel's, and is not worded as one.
pub fn refusal(destination: &Path, error: &format::Error) -> Problem {
    let cause = error.message();
    match error.is_invalid() {
        true => Problem::failure(
            destination,
            format_args!("not written, because the kernel did not accept it: {cause}"),
        ),
        false => Problem::unusable(
            destination,
            format_args!("not written, because it could not be checked: {cause}"),
        ),
    }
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
