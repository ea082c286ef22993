//! Does work side by side, and gives its results in order.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::thread::{self, Scope, ScopedJoinHandle};

/// How many threads work on the stretches of one certificate.
#[derive(Clone, Copy, Debug)]
pub struct Jobs(pub NonZeroUsize);

impl Default for Jobs {
    /// One for each core, up to a number that the thread which reads or writes for them all can keep busy.
    fn default() -> Jobs {
        const MOST: NonZeroUsize = NonZeroUsize::new(16).unwrap();
        Jobs(thread::available_parallelism().unwrap_or(NonZeroUsize::MIN).min(MOST))
    }
}

pub struct InOrder<'scope, 'env, T> {
    scope: &'scope Scope<'scope, 'env>,
    jobs: usize,
    running: VecDeque<ScopedJoinHandle<'scope, T>>,
}

impl<'scope, 'env, T: Send + 'scope> InOrder<'scope, 'env, T> {
    pub fn new(scope: &'scope Scope<'scope, 'env>, jobs: Jobs) -> Self {
        InOrder { scope, jobs: jobs.0.get(), running: VecDeque::new() }
    }

    /// Starts `work`. If too much is then under way, waits for the oldest, and gives its result.
    pub fn start(&mut self, work: impl FnOnce() -> T + Send + 'scope) -> Option<T> {
        if self.jobs == 1 {
            return Some(work());
        }
        // One more than the cores, so that none idles while the oldest ends.
        self.running.push_back(self.scope.spawn(work));
        if self.running.len() > self.jobs { self.next() } else { None }
    }
}

impl<T> Iterator for InOrder<'_, '_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let oldest = self.running.pop_front()?;
        Some(oldest.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
    }
}
