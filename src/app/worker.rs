//! Builds scenes off the interface thread. It takes the newest request and drops the rest.

use crate::Result;
use crate::progress::Progress;
use crate::scene::{Builder, Built, Detail, Overlay, Scene, View};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

/// How long the hand must rest before a draft is refined.
const REST: Duration = Duration::from_millis(250);
/// A draft that takes longer than this is cancelled by a newer request; a quicker one may finish, so that a steady
/// drag shows something.
const PATIENCE: Duration = Duration::from_millis(700);

struct Request {
    number: u64,
    scene: Scene,
    draft: Option<Detail>,
    full: Detail,
    waits: bool,
    ticket: Ticket,
}

#[derive(Clone)]
struct Ticket {
    progress: Progress,
    is_refining: Arc<AtomicBool>,
    issued: Instant,
}

struct Reply {
    number: u64,
    is_last: bool,
    built: Result<Arc<Built>>,
}

pub struct Worker {
    requests: Sender<Request>,
    replies: Receiver<Reply>,
    asked: Option<(Scene, Detail)>,
    /// Requests that have not been answered in full, oldest first.
    open: Vec<(u64, Ticket)>,
    next: u64,
    is_slow: bool,
}

/// The scene without what only the GPU or the painter reads.
fn essence(scene: &Scene) -> Scene {
    let View {
        region,
        room,
        section,
        slices,
        level,
        apart,
        ..
    } = scene.view;
    let mut view = View {
        region,
        room,
        section,
        slices,
        level,
        apart,
        overlays: scene.view.overlays.clone(),
        ..View::default()
    };
    view.overlays
        .retain(|overlay| !matches!(overlay, Overlay::Axes | Overlay::Contours | Overlay::Splits));
    Scene {
        view,
        ..scene.clone()
    }
}

fn serve(requests: &Receiver<Request>, reply: impl Fn(Reply)) {
    let (mut builder, mut next) = (Builder::default(), None);
    while let Some(first) = next.take().or_else(|| requests.recv().ok()) {
        let request = requests.try_iter().last().unwrap_or(first);
        let mut build = |detail: Detail| {
            let built = super::job::guarded(|| {
                builder.build(&request.scene, detail, &request.ticket.progress)
            })
            .map(Arc::new);
            let is_last = !detail.is_draft || built.is_err();
            reply(Reply {
                number: request.number,
                is_last,
                built,
            });
            is_last
        };
        if request.draft.is_some_and(&mut build) {
            continue;
        }
        request.ticket.is_refining.store(true, Relaxed);
        next = requests
            .recv_timeout(if request.waits { REST } else { Duration::ZERO })
            .ok();
        if next.is_none() {
            build(request.full);
        }
    }
}

impl Worker {
    pub fn new(context: &egui::Context) -> Self {
        let ((requests, inbox), (outbox, replies), context) =
            (channel(), channel(), context.clone());
        std::thread::spawn(move || {
            serve(&inbox, |reply| {
                outbox
                    .send(reply)
                    .map_or((), |()| context.request_repaint())
            })
        });
        Self {
            requests,
            replies,
            asked: None,
            open: Vec::new(),
            next: 0,
            is_slow: false,
        }
    }

    /// Does nothing if that is what was last asked for.
    pub fn request(&mut self, scene: &Scene, [draft, full]: [Detail; 2], is_dragging: bool) {
        let essence = essence(scene);
        let is_same_scene = self.asked.as_ref().is_some_and(|asked| asked.0 == essence);
        if is_same_scene && self.asked.as_ref().is_some_and(|asked| asked.1 == full) {
            return;
        }
        for (_, ticket) in self.open.iter().filter(|(_, t)| {
            t.is_refining.load(Relaxed) || (t.issued.elapsed() > PATIENCE && !is_dragging)
        }) {
            ticket.progress.cancel();
        }
        let ticket = Ticket {
            progress: Progress::default(),
            is_refining: Arc::default(),
            issued: Instant::now(),
        };
        let draft = (!is_same_scene && (is_dragging || self.is_slow)).then_some(draft);
        self.next += 1;
        self.open.push((self.next, ticket.clone()));
        self.requests
            .send(Request {
                number: self.next,
                scene: scene.clone(),
                draft,
                full,
                waits: is_dragging,
                ticket,
            })
            .ok();
        self.asked = Some((essence, full));
    }

    /// The newest result, if one has come. The failure of a request that is already outdated is none.
    pub fn receive(&mut self) -> Option<Result<Arc<Built>>> {
        let mut newest = None;
        for reply in self.replies.try_iter() {
            let is_wanted = self.open.iter().any(|open| open.0 == reply.number)
                && (reply.built.is_ok() || reply.number == self.next);
            self.open
                .retain(|open| open.0 > reply.number || (open.0 == reply.number && !reply.is_last));
            if let (true, Ok(built)) = (reply.is_last, &reply.built) {
                self.is_slow = built.elapsed > Duration::from_millis(300);
            }
            newest = is_wanted.then_some(reply.built).or(newest);
        }
        newest
    }

    /// For another document: results for this one are no longer wanted.
    pub fn forget(&mut self) {
        self.cancel();
        self.open.clear();
        (self.asked, self.is_slow) = (None, false);
    }

    pub fn cancel(&self) {
        self.open.iter().for_each(|open| open.1.progress.cancel());
    }

    /// Whether the last result, good or bad, is the answer for this scene.
    pub fn has_answered(&self, scene: &Scene) -> bool {
        let is_asked = self
            .asked
            .as_ref()
            .is_some_and(|(asked, _)| *asked == essence(scene));
        is_asked && !self.is_busy()
    }

    pub fn is_busy(&self) -> bool {
        !self.open.is_empty()
    }

    /// Of work that has taken long enough to be worth showing.
    pub fn progress(&self) -> Option<&Progress> {
        let mut started = self
            .open
            .iter()
            .map(|open| &open.1)
            .filter(|ticket| !ticket.progress.status().stage.is_empty());
        started
            .next_back()
            .filter(|ticket| ticket.issued.elapsed() > 2 * REST)
            .map(|ticket| &ticket.progress)
    }
}
