//! The owner of the worker, and of what it has built for the screen.

use super::worker::{Details, Worker};
use crate::render::Gpu;
use crate::render::picture::Held;
use crate::scene::{Built, Detail, Scene};
use crate::{Error, ErrorKind};
use std::sync::Arc;
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;

pub struct Surfaces {
    worker: Worker,
    /// The last scene that could be built. It stays on screen when a later one fails.
    pub built: Arc<Built>,
    pub failure: Option<Error>,
    pub held: Held,
    /// The part of the plane that the user has zoomed in on.
    pub focus: Option<Bounds>,
}

/// Whether what is on screen is the document.
#[derive(Clone, Copy, PartialEq)]
pub enum Freshness {
    Current,
    Building,
    Cancelled,
    Failed,
}

impl Surfaces {
    /// Until the first surface comes, the box alone is shown.
    pub fn new(context: &egui::Context, scene: &Scene) -> Self {
        let built = Arc::new(Built::bare(scene));
        Self {
            worker: Worker::new(context),
            held: Held::of(&built, &scene.view),
            built,
            failure: None,
            focus: None,
        }
    }

    /// For another document.
    pub fn forget(&mut self, scene: &Scene) {
        self.worker.forget();
        self.built = Arc::new(Built::bare(scene));
        self.held = Held::of(&self.built, &scene.view);
        self.failure = None;
        self.focus = None;
    }

    pub fn rebuild(&mut self) {
        self.worker.forget();
    }

    pub fn receive(&mut self, scene: &Scene, is_dragging: bool) {
        match self.worker.receive() {
            Some(Ok(built)) => {
                self.built = built;
                self.failure = None;
            }
            Some(Err(cause)) => {
                if self.built.data.is_none() || scene.points.len() <= scene.kind().dimension() {
                    self.built = Arc::new(Built::bare(scene));
                }
                self.failure = Some(cause);
            }
            None => {}
        }
        let has_other_panes = self.held.colours.len() != self.built.scene.panes.len();
        if !is_dragging || has_other_panes {
            self.held = Held {
                // Panes that changed places after every orbit would be hard to follow.
                angles: self.held.angles,
                ..Held::of(&self.built, &scene.view)
            };
        }
    }

    pub fn request(&mut self, scene: &Scene, gpu: &Gpu, is_dragging: bool) {
        let focus = self.focus;
        let panes = scene.panes.len();
        let details = Details {
            draft: Detail {
                focus,
                ..gpu.draft_detail(panes)
            },
            full: Detail {
                focus,
                ..gpu.full_detail(panes)
            },
        };
        self.worker.request(scene, details, is_dragging);
    }

    pub fn currency(&self, scene: &Scene) -> Freshness {
        match self.failure.as_ref().map(Error::kind) {
            _ if !self.worker.has_answered(scene) => Freshness::Building,
            Some(ErrorKind::Cancelled) => Freshness::Cancelled,
            Some(_) => Freshness::Failed,
            None => Freshness::Current,
        }
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    /// Of work that has taken long enough to be worth showing.
    pub fn progress(&self) -> Option<&Progress> {
        self.worker.progress()
    }
}
