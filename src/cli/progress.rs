//! Shows on a terminal that long work is going on.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

/// The time between redraws.
pub const TICK: Duration = Duration::from_millis(200);
/// A command that ends sooner than this shows no spinner.
const PATIENCE: Duration = Duration::from_secs(1);

/// A progress line, which shows only on a terminal.
pub fn bar(length: u64, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length).with_style(style)
}

fn spinner() -> MutexGuard<'static, Option<ProgressBar>> {
    static SPINNER: Mutex<Option<ProgressBar>> = Mutex::new(None);
    SPINNER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows the time spent on `activity` until `stop_spinner`, for work whose length is not known.
pub fn start_spinner(activity: &'static str) {
    if !io::stderr().is_terminal() {
        return;
    }
    *spinner() = Some(bar(0, "{spinner} {elapsed} {msg}").with_message(activity));
    // Without a thread there is no spinner, and the work goes on.
    drop(thread::Builder::new().spawn(|| {
        thread::sleep(PATIENCE);
        while spinner().as_ref().inspect(|bar| bar.tick()).is_some() {
            thread::sleep(TICK);
        }
    }));
}

pub fn stop_spinner() {
    if let Some(bar) = spinner().take() {
        bar.finish_and_clear();
    }
}

/// Prints whole lines, clear of the spinner.
pub fn aside<T>(print: impl FnOnce() -> T) -> T {
    match &*spinner() {
        Some(bar) if bar.elapsed() >= PATIENCE => bar.suspend(print),
        _ => print(),
    }
}
