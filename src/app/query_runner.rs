//! A question that a part of the window has answered on another thread.
//!
//! The part asks on every frame. Work starts only when the question is new, and work on an older
//! one is cancelled first. Dropping the background query cancels it too.

use crate::app::background::BackgroundTask;
use crate::{Error, Result};
use std::sync::Arc;
use tripatch_core::progress::Progress;

pub trait Question: Clone + PartialEq + Send + 'static {
    type Answer: Send + 'static;

    /// `tell` takes answers that are not yet whole.
    fn answer(&self, progress: &Progress, tell: &dyn Fn(Self::Answer)) -> Result<Self::Answer>;
}

pub struct Answered<Q: Question> {
    pub question: Q,
    pub answer: Q::Answer,
}

pub struct BackgroundQuery<Q: Question> {
    /// The question that was last begun.
    begun: Option<Q>,
    running: Option<Running<Q::Answer>>,
    latest: Option<Answered<Q>>,
    failure: Option<Error>,
}

/// Dropping it cancels the work.
struct Running<A>(BackgroundTask<Reply<A>>);

enum Reply<A> {
    Part(A),
    Last(Result<A>),
}

impl<A> Drop for Running<A> {
    fn drop(&mut self) {
        self.0.progress.cancel();
    }
}

impl<Q: Question> Default for BackgroundQuery<Q> {
    fn default() -> Self {
        Self {
            begun: None,
            running: None,
            latest: None,
            failure: None,
        }
    }
}

impl<Q: Question> BackgroundQuery<Q> {
    /// `None` withdraws the question, and forgets its answer.
    pub fn ask(&mut self, context: &egui::Context, question: Option<Q>) {
        self.listen(context);
        let Some(question) = question else {
            return *self = Self::default();
        };
        if self.begun.as_ref() == Some(&question) {
            return;
        }
        match &self.running {
            // Its last reply brings another frame, in which this one is asked again.
            Some(running) => running.0.progress.cancel(),
            None => self.begin(context, question),
        }
    }

    /// Starts afresh, even on the same question.
    pub fn begin(&mut self, context: &egui::Context, question: Q) {
        self.begun = Some(question.clone());
        self.failure = None;
        let task = BackgroundTask::streaming(context, move |progress, send| {
            let tell = |part| send(Reply::Part(part));
            send(Reply::Last(guarded(|| question.answer(progress, &tell))));
        });
        self.running = Some(Running(task));
    }

    /// Takes in what has come.
    pub fn listen(&mut self, context: &egui::Context) {
        let (Some(running), Some(question)) = (&self.running, self.begun.clone()) else {
            return;
        };
        let replies: Vec<_> = running.0.try_iter().collect();
        for reply in replies {
            // Parts of the window that were drawn earlier in this frame may show the answer too.
            context.request_repaint();
            if matches!(reply, Reply::Last(_)) {
                self.running = None;
            }
            match reply {
                Reply::Part(answer) | Reply::Last(Ok(answer)) => {
                    let question = question.clone();
                    self.latest = Some(Answered { question, answer });
                }
                // The same question may be asked again, and must then be begun again.
                Reply::Last(Err(cause)) if cause.kind() == crate::ErrorKind::Cancelled => {
                    self.begun = None;
                }
                Reply::Last(Err(cause)) => self.failure = Some(cause),
            }
        }
    }

    /// It may be to an earlier question.
    pub fn latest(&self) -> Option<&Answered<Q>> {
        self.latest.as_ref()
    }

    pub fn answer(&self) -> Option<&Q::Answer> {
        Some(&self.latest.as_ref()?.answer)
    }

    pub fn answer_mut(&mut self) -> Option<&mut Q::Answer> {
        Some(&mut self.latest.as_mut()?.answer)
    }

    pub fn failure(&self) -> Option<&Error> {
        self.failure.as_ref()
    }

    /// Of the work that is running, if any is.
    pub fn progress(&self) -> Option<&Progress> {
        Some(&self.running.as_ref()?.0.progress)
    }
}

/// A shared value that equals only itself, and so is compared at once.
pub struct ByAddress<T>(pub Arc<T>);

impl<T> Clone for ByAddress<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for ByAddress<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for ByAddress<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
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

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::mpsc::{Sender, channel};

    /// Zero is never answered: it waits to be cancelled, and then says so on the channel.
    #[derive(Clone)]
    struct Double(u32, Sender<()>);

    impl PartialEq for Double {
        fn eq(&self, other: &Self) -> bool {
            self.0 == other.0
        }
    }

    impl Question for Double {
        type Answer = u32;

        fn answer(&self, progress: &Progress, _: &dyn Fn(u32)) -> Result<u32> {
            let Self(number, cancelled) = self;
            while *number == 0 && progress.check().is_ok() {
                std::thread::yield_now();
            }
            progress
                .check()
                .inspect_err(|_| cancelled.send(()).unwrap())?;
            Ok(2 * number)
        }
    }

    #[test]
    fn a_newer_question_cancels_the_work_on_an_older_and_so_does_dropping_the_errand() {
        let context = egui::Context::default();
        let (sender, cancelled) = channel();
        let question = |number| Some(Double(number, sender.clone()));
        let mut query_runner = BackgroundQuery::default();
        query_runner.ask(&context, question(0));
        while query_runner.answer().is_none() {
            query_runner.ask(&context, question(4));
        }
        assert!(query_runner.answer() == Some(&8) && cancelled.try_recv().is_ok());

        query_runner.ask(&context, question(0));
        drop(query_runner);
        cancelled.recv().unwrap();
    }
}
