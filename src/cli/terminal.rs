//! Results go to standard output; notes, warnings and progress to standard error.

use crate::{Error, Note, Result};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::cell::RefCell;
use std::io::{self, IsTerminal, Write};
use std::time::Duration;
use tripatch_core::error::Setting;
use tripatch_core::io::plain;
use tripatch_core::progress::Progress;

/// Short work is over before the bar appears.
const BAR_DELAY: Duration = Duration::from_millis(400);
const BAR_PERIOD: Duration = Duration::from_millis(100);
const BAR_STEPS: u64 = 1000;

pub struct Terminal {
    pub progress: Progress,
    bar: ProgressBar,
    /// Two steps of one command may have the same thing to say.
    said: RefCell<Vec<Note>>,
    /// The file that notes are now about, unless it is the main one.
    subject: RefCell<Option<String>>,
    /// Whether notes are only collected.
    is_silent: bool,
}

/// The flag that stands for a setting in a message.
fn flag(setting: &Setting) -> String {
    let flag = format!("--{}", setting.name().replace('_', "-"));
    match setting {
        Setting::ColumnsOf(columns) => format!("{flag} {}", for_a_shell(columns)),
        // With `=`, since the value is often negative.
        Setting::NoData(value) => format!("{flag}={}", for_a_shell(value)),
        _ => flag,
    }
}

/// In quotes, if a shell would otherwise make something else of it.
fn for_a_shell(text: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || ",.-+_".contains(letter);
    if text.chars().all(is_plain) {
        text.to_owned()
    } else if cfg!(windows) {
        // cmd takes single quotes for letters. PowerShell reads these as it does.
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}

/// A note as it is printed, with the flags that bear on it.
pub fn worded(note: &Note) -> String {
    format!("{}: {}", note.level(), note.message().with_names(flag))
}

impl Terminal {
    pub fn new() -> Self {
        Self {
            progress: Progress::default(),
            bar: ProgressBar::hidden(),
            said: RefCell::default(),
            subject: RefCell::default(),
            is_silent: false,
        }
    }

    /// For another program, which takes the notes with [`Self::said`].
    pub fn silent(progress: &Progress) -> Self {
        let mut terminal = Self::new();
        terminal.progress = progress.clone();
        terminal.is_silent = true;
        terminal
    }

    pub fn said(&self) -> Vec<Note> {
        self.said.borrow().clone()
    }

    /// The notes of this work start with the name of its file.
    pub fn about<T>(&self, name: &str, work: impl FnOnce() -> T) -> T {
        let before = self.subject.replace(Some(name.to_owned()));
        let outcome = work();
        self.subject.replace(before);
        outcome
    }

    /// Keeps a bar in step with the work, if a person is watching.
    pub fn show_progress(&self) {
        if !io::stderr().is_terminal() {
            return;
        }
        let progress = self.progress.clone();
        let bar = self.bar.clone();
        std::thread::spawn(move || {
            std::thread::sleep(BAR_DELAY);
            if let Ok(style) = ProgressStyle::with_template("{msg:26} {bar:30} {elapsed}") {
                bar.set_style(style);
            }
            bar.set_length(BAR_STEPS);
            bar.set_draw_target(ProgressDrawTarget::stderr());
            while !bar.is_finished() {
                let status = progress.status();
                bar.set_message(status.stage);
                bar.set_position((BAR_STEPS as f32 * status.share.unwrap_or(0.0)) as u64);
                std::thread::sleep(BAR_PERIOD);
            }
        });
    }

    fn say(&self, line: &str) {
        // With standard error closed there is nowhere left to report to.
        self.bar.suspend(|| writeln!(io::stderr(), "{line}").ok());
    }

    pub fn error(&self, error: &Error) {
        self.say(&format!("error: {}", error.message().with_names(flag)));
    }

    pub fn note(&self, note: &Note) {
        let note = match &*self.subject.borrow() {
            Some(name) => note.clone().within(name),
            None => note.clone(),
        };
        let mut said = self.said.borrow_mut();
        if said.contains(&note) {
            return;
        }
        if !self.is_silent {
            self.say(&worded(&note));
        }
        said.push(note);
    }

    pub fn notes<'a>(&self, notes: impl IntoIterator<Item = &'a Note>) {
        for note in notes {
            self.note(note);
        }
    }

    pub fn print(&self, results: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        self.bar.finish_and_clear();
        let mut out = io::BufWriter::new(io::stdout().lock());
        match results(&mut out).and_then(|()| out.flush()) {
            Ok(()) => Ok(()),
            // A reader that has seen enough, as `head` does, is no error.
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(()),
            Err(cause) => Err(error!(Io, "cannot write the results: {}", plain(&cause))),
        }
    }

    pub fn print_json(&self, value: &serde_json::Value) -> Result<()> {
        self.print(|out| writeln!(out, "{value:#}"))
    }

    /// Prints rows in aligned columns.
    pub fn print_table(&self, rows: &[impl AsRef<[String]>]) -> Result<()> {
        let mut widths = Vec::new();
        for row in rows.iter().map(AsRef::as_ref) {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.chars().count().max(*width);
            }
        }
        self.print(|out| {
            for row in rows {
                let padded = row
                    .as_ref()
                    .iter()
                    .zip(&widths)
                    .map(|(cell, width)| format!("{cell:width$}  "));
                writeln!(out, "{}", padded.collect::<String>().trim_end())?;
            }
            Ok(())
        })
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
