//! Shows how far a long run has come, if standard error is a terminal.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// A shorter run shows nothing.
const PATIENCE: Duration = Duration::from_millis(500);

#[derive(Debug)]
pub(crate) struct Progress {
    bar: ProgressBar,
    /// `None` once it shows, or if it never will.
    shows_at: Option<Instant>,
}

impl Progress {
    pub fn new(files: usize) -> Self {
        let style = ProgressStyle::with_template("{bar:30} {pos} of {len} files, {eta} left")
            .expect("the template is valid");
        let bar = ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden());
        Self {
            bar: bar.with_style(style).with_finish(ProgressFinish::AndClear),
            shows_at: (files > 1 && io::stderr().is_terminal()).then(|| Instant::now() + PATIENCE),
        }
    }

    /// Counts a file, and clears the line while `print` reports on it.
    pub fn advance<T>(&mut self, print: impl FnOnce() -> T) -> T {
        if self.shows_at.take_if(|time| *time <= Instant::now()).is_some() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(1);
        self.bar.suspend(print)
    }
}
