//! Builds scenes off the interface thread. It takes the newest request and drops the rest.

use super::query_runner::guarded;
use crate::Result;
use crate::app::background::BackgroundTask;
use crate::scene::aids::Aids;
use crate::scene::{Builder, Built, Detail, Overlay, Scene, View};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};
use tripatch_core::progress::Progress;

/// How long the hand must rest before a draft is refined.
const REST: Duration = Duration::from_millis(250);
/// A draft that takes longer than this is cancelled by a newer request. A quicker one may finish,
/// so that a steady drag shows something.
const PATIENCE: Duration = Duration::from_millis(700);
/// After a build that took longer than this, even a single change gets a draft first.
const SLOW: Duration = Duration::from_millis(300);
/// Work that is over sooner shows no progress.
const WORTH_SHOWING: Duration = Duration::from_millis(500);

#[derive(Clone, Copy)]
pub struct Details {
    pub draft: Detail,
    pub full: Detail,
}

struct Request {
    scene: Scene,
    draft: Option<Detail>,
    full: Detail,
    /// How long to wait for a newer request before building in full.
    pause: Duration,
    ticket: RequestState,
}

/// What both threads know of a request.
#[derive(Clone)]
struct RequestState {
    number: u64,
    progress: Progress,
    is_refining: Arc<AtomicBool>,
    issued: Instant,
}

struct Reply {
    number: u64,
    is_last: bool,
    built: Result<Arc<Built>>,
}

struct BuildKey {
    essence: Scene,
    detail: Detail,
}

pub struct Worker {
    requests: Sender<Request>,
    replies: BackgroundTask<Reply>,
    asked: Option<BuildKey>,
    /// Requests that have not been answered in full, oldest first.
    open: Vec<RequestState>,
    newest: u64,
    is_slow: bool,
}

/// The scene without what only the GPU or the painter reads.
fn essence(scene: &Scene) -> Scene {
    let whole = &scene.view;
    let mut view = View {
        region: whole.region,
        room: whole.room,
        section: whole.section,
        contour_interval: whole
            .contour_interval
            .filter(|_| whole.shows(Overlay::ContourLabels)),
        net_at: whole.net_at,
        cardinal_at: whole.cardinal_at,
        slices: whole.slices,
        level: whole.level,
        apart: whole.apart,
        aids: Aids {
            snap: None,
            ..whole.aids
        },
        overlays: whole.overlays.clone(),
        ..View::default()
    };
    for shaded in [Overlay::Axes, Overlay::Contours, Overlay::Splits] {
        view.set(shaded, false);
    }
    Scene {
        view,
        ..scene.clone()
    }
}

fn serve(requests: &Receiver<Request>, send: impl Fn(Reply)) {
    let mut builder = Builder::default();
    let mut waiting = None;
    while let Some(oldest) = waiting.take().or_else(|| requests.recv().ok()) {
        let request = requests.try_iter().last().unwrap_or(oldest);
        let ticket = &request.ticket;
        // Says whether that was the last word on the request.
        let mut build = |detail: Detail| {
            let built = guarded(|| builder.build(&request.scene, detail, &ticket.progress));
            let is_last = !detail.is_draft || built.is_err();
            send(Reply {
                number: ticket.number,
                is_last,
                built: built.map(Arc::new),
            });
            is_last
        };
        if request.draft.is_some_and(&mut build) {
            continue;
        }
        ticket.is_refining.store(true, Relaxed);
        waiting = requests.recv_timeout(request.pause).ok();
        if waiting.is_none() {
            build(request.full);
        }
    }
}

impl Worker {
    pub fn new(context: &egui::Context) -> Self {
        let (requests, inbox) = channel();
        let replies = BackgroundTask::streaming(context, move |_, send| serve(&inbox, send));
        Self {
            requests,
            replies,
            asked: None,
            open: Vec::new(),
            newest: 0,
            is_slow: false,
        }
    }

    /// Does nothing if that is what was last asked for.
    pub fn request(&mut self, scene: &Scene, details: Details, is_dragging: bool) {
        let essence = essence(scene);
        let same_scene = self.asked.as_ref().filter(|asked| asked.essence == essence);
        if same_scene.is_some_and(|asked| asked.detail == details.full) {
            return;
        }
        for ticket in &self.open {
            let is_overdue = ticket.issued.elapsed() > PATIENCE && !is_dragging;
            if ticket.is_refining.load(Relaxed) || is_overdue {
                ticket.progress.cancel();
            }
        }
        self.newest += 1;
        let ticket = RequestState {
            number: self.newest,
            progress: Progress::default(),
            is_refining: Arc::default(),
            issued: Instant::now(),
        };
        self.open.push(ticket.clone());
        let wants_draft = same_scene.is_none() && (is_dragging || self.is_slow);
        let request = Request {
            scene: scene.clone(),
            draft: wants_draft.then_some(details.draft),
            full: details.full,
            pause: if is_dragging { REST } else { Duration::ZERO },
            ticket,
        };
        // The thread outlives every sender.
        self.requests.send(request).ok();
        let detail = details.full;
        self.asked = Some(BuildKey { essence, detail });
    }

    /// The newest result, if one has come. The failure of a request that is outdated is none.
    pub fn receive(&mut self) -> Option<Result<Arc<Built>>> {
        let mut result = None;
        for Reply {
            number,
            is_last,
            built,
        } in self.replies.try_iter()
        {
            let is_open = self.open.iter().any(|ticket| ticket.number == number);
            let first_open = if is_last { number + 1 } else { number };
            self.open.retain(|ticket| ticket.number >= first_open);
            if is_last && let Ok(built) = &built {
                self.is_slow = built.elapsed > SLOW;
            }
            if is_open && (built.is_ok() || number == self.newest) {
                result = Some(built);
            }
        }
        result
    }

    /// Results for what was asked so far are no longer wanted.
    pub fn forget(&mut self) {
        for ticket in self.open.drain(..) {
            ticket.progress.cancel();
        }
        self.asked = None;
        self.is_slow = false;
    }

    /// Whether the last result, good or bad, is the answer for this scene.
    pub fn has_answered(&self, scene: &Scene) -> bool {
        let is_asked = |asked: &BuildKey| asked.essence == essence(scene);
        !self.is_busy() && self.asked.as_ref().is_some_and(is_asked)
    }

    pub fn is_busy(&self) -> bool {
        !self.open.is_empty()
    }

    pub fn progress(&self) -> Option<&Progress> {
        let has_begun = |ticket: &&RequestState| !ticket.progress.status().stage.is_empty();
        let ticket = self.open.iter().rfind(has_begun)?;
        (ticket.issued.elapsed() > WORTH_SHOWING).then_some(&ticket.progress)
    }
}
