//! The scene being edited, with its history and its file.

use crate::Note;
use crate::scene::{Scene, View};
use std::path::PathBuf;

const MOST_STEPS: usize = 200;
/// The history of a large data set is shorter, since each edit of its points keeps a copy of them.
const MOST_POINTS_KEPT: usize = 12_000_000;

pub struct Document {
    pub scene: Scene,
    pub path: Option<PathBuf>,
    /// What reading it had to say.
    pub notes: Vec<Note>,
    committed: Scene,
    /// `None` for work that no file holds.
    saved: Option<Scene>,
    undo: Vec<Scene>,
    redo: Vec<Scene>,
}

/// Looking around is not an edit.
fn differs(a: &Scene, b: &Scene) -> bool {
    *a != Scene {
        view: View {
            camera: a.view.camera,
            ..b.view.clone()
        },
        ..b.clone()
    }
}

impl Document {
    pub fn new(scene: Scene, path: Option<PathBuf>, notes: Vec<Note>) -> Self {
        Self {
            committed: scene.clone(),
            saved: Some(scene.clone()),
            scene,
            path,
            notes,
            undo: Vec::new(),
            redo: Vec::new(),
        }
    }

    pub fn unsaved(scene: Scene) -> Self {
        Self {
            saved: None,
            ..Self::new(scene, None, Vec::new())
        }
    }

    /// Makes all changes since the last call one step of the history, and says whether there were any.
    pub fn commit(&mut self) -> bool {
        let has_changed = differs(&self.scene, &self.committed);
        if has_changed {
            self.undo
                .push(std::mem::replace(&mut self.committed, self.scene.clone()));
            let most = (MOST_POINTS_KEPT / self.scene.points.len().max(1)).clamp(3, MOST_STEPS);
            self.undo.drain(..self.undo.len().saturating_sub(most));
            self.redo.clear();
        }
        has_changed
    }

    pub fn can_step(&self, back: bool) -> bool {
        !if back { &self.undo } else { &self.redo }.is_empty()
    }

    /// Undo, or redo.
    pub fn step(&mut self, back: bool) {
        self.commit();
        let (from, to) = if back {
            (&mut self.undo, &mut self.redo)
        } else {
            (&mut self.redo, &mut self.undo)
        };
        if let Some(mut scene) = from.pop() {
            scene.view.camera = self.scene.view.camera;
            to.push(std::mem::replace(&mut self.scene, scene.clone()));
            self.committed = scene;
        }
    }

    pub fn committed(&self) -> &Scene {
        &self.committed
    }

    pub fn mark_saved(&mut self, scene: Scene, path: PathBuf) {
        (self.saved, self.path) = (Some(scene), Some(path));
    }

    /// Trying schemes and plots on data that is safe in its own file is not work to be asked about.
    pub fn is_unsaved(&self) -> bool {
        let (Some(saved), scene) = (&self.saved, &self.scene) else {
            return true;
        };
        let has_brushed = scene.panes.iter().any(|pane| !pane.fit.edges.is_empty());
        scene.points != saved.points
            || scene.options != saved.options
            || ((self.path.is_some() || has_brushed) && differs(scene, saved))
    }
}
