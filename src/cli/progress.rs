//! A spinner on standard error, for work that takes long enough to make a person wonder.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::reason::PROGRESS;

/// A run that ends sooner shows nothing.
pub(super) const DELAY: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// Does `work`, and shows `activity` from `delay` on. The line is gone when this returns.
pub(super) fn show<T>(activity: &'static str, delay: Duration, work: impl FnOnce() -> T) -> T {
    let (working, finished) = mpsc::channel();
    std::thread::scope(|scope| {
        // If no thread can be had, the work is done all the same.
        _ = std::thread::Builder::new()
            .spawn_scoped(scope, move || spin(activity, delay, &finished));
        let _working = working;
        work()
    })
}

/// Nothing is ever sent: the channel closes when the work ends.
fn spin(activity: &'static str, delay: Duration, finished: &Receiver<()>) {
    let style = ProgressStyle::with_template("{spinner} {msg} ({elapsed})");
    let spinner = ProgressBar::new_spinner()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
        .with_message(activity);
    let mut wait = delay;
    while finished.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
        match PROGRESS.so_far() {
            Some([done, total]) => {
                spinner.set_message(format!("reasoning, {done} of {total} terms"));
            }
            None => spinner.set_message(activity),
        }
        spinner.tick();
        wait = TICK;
    }
    spinner.finish_and_clear();
}
