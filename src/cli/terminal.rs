//! Results go to standard output; notes, warnings and progress to standard error.

use crate::progress::Progress;
use crate::{Note, Result};
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal, Write};
use std::time::Duration;

pub struct Terminal {
    pub progress: Progress,
    bar: ProgressBar,
}

impl Terminal {
    pub fn new(shows_progress: bool) -> Self {
        let terminal = Self {
            progress: Progress::default(),
            bar: ProgressBar::hidden(),
        };
        if shows_progress && io::stderr().is_terminal() {
            let (progress, bar) = (terminal.progress.clone(), terminal.bar.clone());
            std::thread::spawn(move || {
                // Short work is over before the bar appears.
                std::thread::sleep(Duration::from_millis(400));
                bar.set_style(
                    ProgressStyle::with_template("{msg:26} {bar:30} {elapsed}")
                        .unwrap_or_else(|_| ProgressStyle::default_bar()),
                );
                bar.set_length(1000);
                bar.set_draw_target(indicatif::ProgressDrawTarget::stderr());
                while !bar.is_finished() {
                    let (stage, share) = progress.read();
                    bar.set_message(stage);
                    bar.set_position((1000.0 * share.unwrap_or(0.0)) as u64);
                    std::thread::sleep(Duration::from_millis(100));
                }
            });
        }
        terminal
    }

    pub fn say(&self, line: impl std::fmt::Display) {
        // With standard error closed there is nowhere left to report to.
        self.bar.suspend(|| writeln!(io::stderr(), "{line}").ok());
    }

    pub fn notes<'a>(&self, notes: impl IntoIterator<Item = &'a Note>) {
        notes.into_iter().for_each(|note| self.say(note));
    }

    /// A reader that has seen enough, as `head` does, is no error.
    pub fn print(&self, results: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        self.bar.finish_and_clear();
        let mut out = io::BufWriter::new(io::stdout().lock());
        match results(&mut out).and_then(|()| out.flush()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(error!(
                "cannot write the results: {}",
                crate::io::plain(&cause)
            )),
            _ => Ok(()),
        }
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
