//! The one way in which the window runs work on another thread.

use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::thread::JoinHandle;
use std::time::Duration;
use tripatch_core::progress::Progress;

/// A thread that sends messages to the window. Dropping it does not stop the work; cancelling its
/// `progress` does.
pub struct BackgroundTask<M> {
    pub progress: Progress,
    messages: Receiver<M>,
    thread: JoinHandle<()>,
}

impl<M: Send + 'static> BackgroundTask<M> {
    /// For work that sends any number of messages. Each one asks for a new frame.
    pub fn streaming(
        context: &egui::Context,
        work: impl FnOnce(&Progress, &dyn Fn(M)) + Send + 'static,
    ) -> Self {
        let (sender, messages) = channel();
        let progress = Progress::default();
        let watched = progress.clone();
        let context = context.clone();
        let thread = std::thread::spawn(move || {
            let send = |message| {
                // Nobody listens once the task is dropped.
                if sender.send(message).is_ok() {
                    context.request_repaint();
                }
            };
            work(&watched, &send);
        });
        Self {
            progress,
            messages,
            thread,
        }
    }

    /// For work whose only message is its result.
    pub fn spawn(
        context: &egui::Context,
        work: impl FnOnce(&Progress) -> M + Send + 'static,
    ) -> Self {
        Self::streaming(context, |progress, send| send(work(progress)))
    }
}

impl<M> BackgroundTask<M> {
    pub fn try_recv(&self) -> Result<M, TryRecvError> {
        self.messages.try_recv()
    }

    pub fn recv_within(&self, time: Duration) -> Option<M> {
        self.messages.recv_timeout(time).ok()
    }

    /// The messages that have arrived.
    pub fn try_iter(&self) -> impl Iterator<Item = M> {
        self.messages.try_iter()
    }

    pub fn wait(self) {
        // A panic has been reported by its own thread.
        self.thread.join().ok();
    }
}
