//! One long command at a time, such as reading or exporting, on a thread of its own.

use crate::Result;
use crate::app::background::BackgroundTask;
use crate::app::query_runner::guarded;
use tripatch_core::progress::Progress;

pub struct FileJob<T> {
    pub purpose: Purpose,
    task: BackgroundTask<Result<T>>,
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
        let task = BackgroundTask::spawn(context, move |progress| {
            progress.stage(stage, 0)?;
            guarded(|| work(progress))
        });
        Self { purpose, task }
    }

    pub fn progress(&self) -> &Progress {
        &self.task.progress
    }

    pub fn finished(&self) -> Option<Result<T>> {
        self.task.try_recv().ok()
    }

    pub fn wait(self) {
        self.task.wait();
    }
}
