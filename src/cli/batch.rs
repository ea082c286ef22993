//! Works on many files at once, and reports on them in order.

use super::progress::TICK;
use crate::format::Jobs;
use indicatif::ProgressBar;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::sync::mpsc::{self, RecvTimeoutError};

#[derive(clap::Args)]
#[group(id = "batch")]
pub struct Args {
    /// Files, and stretches of a long run, to work on at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Args {
    /// The threads for the stretches of each file.
    pub fn jobs(&self) -> Jobs {
        self.jobs.map_or_else(Jobs::default, Jobs)
    }

    /// Gives each result of `work` to `report` as soon as all those before it are reported.
    pub fn run<T: Sync, R: Send>(
        &self,
        inputs: &[T],
        progress: &ProgressBar,
        work: impl Fn(&T) -> R + Sync,
        mut report: impl FnMut(&T, R),
    ) {
        let threads = self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from);
        let Ok(pool) = rayon::ThreadPoolBuilder::new().num_threads(threads.min(inputs.len()).max(1)).build()
        else {
            return inputs.iter().for_each(|input| report(input, work(input)));
        };
        let (sender, receiver) = mpsc::channel();
        pool.in_place_scope(|scope| {
            scope.spawn(|_| {
                let numbered = inputs.iter().enumerate().par_bridge();
                numbered
                    .for_each_with(sender, |sender, (index, input)| drop(sender.send((index, work(input)))));
            });
            let (mut early, mut next) = (BTreeMap::new(), 0);
            loop {
                match receiver.recv_timeout(TICK) {
                    Ok((index, result)) => drop(early.insert(index, result)),
                    Err(RecvTimeoutError::Timeout) => progress.tick(),
                    Err(RecvTimeoutError::Disconnected) => break,
                }
                while let Some(result) = early.remove(&next) {
                    progress.suspend(|| report(&inputs[next], result));
                    next += 1;
                }
            }
        });
        progress.finish_and_clear();
    }
}
