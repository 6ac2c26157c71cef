//! One long command at a time, such as reading or exporting, on a thread of its own.

use super::App;
use crate::progress::Progress;
use crate::{Note, Result};
use std::sync::mpsc::{Receiver, channel};

type Finish = Box<dyn FnOnce(&mut App) + Send>;

pub struct Job {
    pub progress: Progress,
    finish: Receiver<Finish>,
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
            "tripatch ran into a fault of its own; please save the scene and report it"
        ))
    })
}

impl App {
    /// Runs `work`, and then `finish` on the interface thread. A failure is shown instead.
    pub fn start<T: Send + 'static>(
        &mut self,
        stage: &'static str,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
        finish: impl FnOnce(&mut Self, T) + Send + 'static,
    ) {
        if self.job.is_some() {
            return self.warn("Another command is still running: wait for it, or cancel it");
        }
        let ((sender, receiver), progress, context) = (
            channel::<Finish>(),
            Progress::default(),
            self.context.clone(),
        );
        (self.job, self.outcome) = (
            Some(Job {
                progress: progress.clone(),
                finish: receiver,
            }),
            None,
        );
        std::thread::spawn(move || {
            let outcome = progress
                .stage(stage, 0)
                .and_then(|()| guarded(|| work(&progress)));
            let finish = move |app: &mut Self| {
                outcome
                    .map(|result| finish(app, result))
                    .unwrap_or_else(|cause| app.warn(cause))
            };
            sender.send(Box::new(finish)).ok();
            context.request_repaint();
        });
    }

    pub fn warn(&mut self, cause: impl std::fmt::Display) {
        self.outcome = Some(Note::warning(cause.to_string()));
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.outcome = Some(Note::info(text));
    }
}
