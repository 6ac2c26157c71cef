//! One long command at a time, such as reading or exporting, on a thread of its own.

use crate::Result;
use crate::app::query_runner::guarded;
use std::sync::mpsc::{Receiver, channel};
use std::thread::JoinHandle;
use tripatch_core::progress::Progress;

pub struct FileJob<T> {
    pub progress: Progress,
    pub purpose: Purpose,
    thread: JoinHandle<()>,
    result: Receiver<Result<T>>,
}

/// What a job is for, which decides its fate when its document is closed.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// Something for the document. It is cancelled with it.
    Reading,
    /// What the user asked to take away. It is made all the same.
    Writing,
}

impl<T: Send + 'static> FileJob<T> {
    pub fn start(
        context: &egui::Context,
        purpose: Purpose,
        stage: &'static str,
        work: impl FnOnce(&Progress) -> Result<T> + Send + 'static,
    ) -> Self {
        let (sender, result) = channel();
        let progress = Progress::default();
        let watched = progress.clone();
        let context = context.clone();
        let thread = std::thread::spawn(move || {
            let outcome = progress
                .stage(stage, 0)
                .and_then(|()| guarded(|| work(&progress)));
            // Nobody listens to a job that was abandoned.
            sender.send(outcome).ok();
            context.request_repaint();
        });
        Self {
            progress: watched,
            purpose,
            thread,
            result,
        }
    }

    pub fn finished(&self) -> Option<Result<T>> {
        self.result.try_recv().ok()
    }

    pub fn wait(self) {
        self.thread.join().ok();
    }
}
