//! One long command at a time, such as reading or exporting, on a thread of its own.

use super::App;
use crate::progress::Progress;
use crate::{Note, Result};
use std::sync::mpsc::{Receiver, channel};
use std::thread::JoinHandle;

type Finish = Box<dyn FnOnce(&mut App) + Send>;

pub struct Job {
    pub progress: Progress,
    product: Product,
    thread: JoinHandle<()>,
    finish: Receiver<Finish>,
}

/// What a job is for, which decides its fate when its document is closed.
#[derive(Clone, Copy, PartialEq)]
enum Product {
    /// Something for the document. It is cancelled with it.
    Answer,
    /// A file that the user asked for. It is written all the same.
    File,
}

impl Job {
    pub fn finished(&self) -> Option<Finish> {
        self.finish.try_recv().ok()
    }
}

/// A fault in tripatch itself must not take the user's unsaved work with it.
pub fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let caught = std::panic::catch_unwind(std::panic::AssertUnwindSafe(work));
    caught.unwrap_or_else(|_| {
        Err(error!(
            Internal,
            "tripatch ran into a fault of its own; please save the scene and report it"
        ))
    })
}

impl App {
    /// Runs `work`, and then `finish` on the interface thread, unless the document has been closed
    /// by then. A failure is shown instead.
    pub fn start<T: Send + 'static>(
        &mut self,
        stage: &'static str,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.spawn(Product::Answer, stage, work, finish);
    }

    /// Like [`App::start`], for work that writes a file. `finish` may find another document open.
    pub fn start_writing<T: Send + 'static>(
        &mut self,
        stage: &'static str,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        self.spawn(Product::File, stage, work, finish);
    }

    fn spawn<T: Send + 'static>(
        &mut self,
        product: Product,
        stage: &'static str,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        if self.job.is_some() {
            return self.warn("Another command is still running: wait for it, or cancel it");
        }
        let (sender, receiver) = channel::<Finish>();
        let progress = Progress::default();
        let watched = progress.clone();
        let context = self.context.clone();
        let thread = std::thread::spawn(move || {
            let outcome = progress
                .stage(stage, 0)
                .and_then(|()| guarded(|| work(&progress)));
            let finish = move |app: &mut Self| match outcome {
                Ok(result) => finish(app, result),
                Err(cause) => app.outcome = Some(cause.into_warning()),
            };
            sender.send(Box::new(finish)).ok();
            context.request_repaint();
        });
        self.job = Some(Job {
            progress: watched,
            product,
            thread,
            finish: receiver,
        });
        self.outcome = None;
    }

    /// For when the document is closed.
    pub fn abandon_answer(&mut self) {
        if let Some(job) = self.job.take_if(|job| job.product == Product::Answer) {
            job.progress.cancel();
        }
    }

    /// For when the program ends, which would cut a file short.
    pub fn wait_for_file(&mut self) {
        if let Some(job) = self.job.take_if(|job| job.product == Product::File) {
            job.thread.join().ok();
        }
    }

    pub fn warn(&mut self, text: impl Into<String>) {
        self.outcome = Some(Note::warning(text));
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.outcome = Some(Note::info(text));
    }
}
