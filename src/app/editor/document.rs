//! The scene being edited, with its history and its file.

use super::history::{Direction, History};
use crate::scene::{Scene, View, figures};
use crate::write::inputs;
use crate::{Note, Result};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::SystemTime;
use tripatch_core::io::ReadOptions;
use tripatch_core::io::read::Class;
use tripatch_core::io::read::table::Table;

pub struct Document {
    pub id: DocumentId,
    pub scene: Scene,
    /// The scene file that it was read from or last saved to.
    pub file: Option<SceneFile>,
    /// The file that it came from, whatever its kind.
    pub origin: Option<PathBuf>,
    /// The files that its lines and cells came from.
    pub further_inputs: Vec<PathBuf>,
    /// The table that it was read from.
    pub table: Option<OpenTable>,
    /// Or else the file of points.
    pub other_file: Option<OpenFile>,
    /// The unit of height that it was opened with, to tell whether the user has set another.
    pub first_z_scale: Option<f64>,
    /// What reading it had to say.
    pub notes: Vec<Note>,
    /// The scene after the last step of the history.
    committed: Scene,
    /// `None` for work that no file holds.
    saved: Option<Scene>,
    history: History,
}

/// Tells whether work that ends late is still about the open document.
#[derive(Clone, Copy, PartialEq)]
pub struct DocumentId(u64);

/// A table as it came, from which other columns can still be chosen.
#[derive(Clone)]
pub struct OpenTable {
    pub name: String,
    pub table: Arc<Table>,
    pub notes: Vec<Note>,
    pub options: ReadOptions,
    /// `None` for a pasted one.
    pub path: Option<PathBuf>,
}

/// A file of points that is no table, and how it was read.
#[derive(Clone)]
pub struct OpenFile {
    pub path: PathBuf,
    pub options: ReadOptions,
    /// Those of a point cloud.
    pub classes: Vec<Class>,
}

impl OpenTable {
    /// The coordinates, and then the value.
    pub fn take_columns(&mut self, columns: impl Iterator<Item = usize>) {
        let number_from_one = |column: usize| (column + 1).to_string();
        self.options.columns = columns.map(number_from_one).collect();
    }
}

/// A file as this window last saw it.
#[derive(Clone)]
pub struct SceneFile {
    pub path: PathBuf,
    stamp: Option<FileVersion>,
}

#[derive(Clone, PartialEq)]
struct FileVersion {
    bytes: u64,
    modified: Option<SystemTime>,
    /// Every save makes a new file, which shows here even within one tick of a coarse clock.
    #[cfg(unix)]
    inode: u64,
}

impl FileVersion {
    fn of(path: &Path) -> Option<Self> {
        let metadata = path.metadata().ok()?;
        Some(Self {
            bytes: metadata.len(),
            modified: metadata.modified().ok(),
            #[cfg(unix)]
            inode: std::os::unix::fs::MetadataExt::ino(&metadata),
        })
    }
}

impl SceneFile {
    pub fn as_it_is(path: PathBuf) -> Self {
        Self {
            stamp: FileVersion::of(&path),
            path,
        }
    }

    /// Whether something else has written it since. A file that is gone has nothing to lose.
    pub fn has_changed(&self) -> bool {
        let now = FileVersion::of(&self.path);
        now.is_some() && now != self.stamp
    }
}

/// Looking around is not an edit.
fn differs(one: &Scene, other: &Scene) -> bool {
    let view = View {
        camera: one.view.camera,
        ..other.view.clone()
    };
    *one != Scene {
        view,
        ..other.clone()
    }
}

impl Document {
    pub fn new(scene: Scene) -> Self {
        static NEXT_ID: AtomicU64 = AtomicU64::new(0);
        Self {
            id: DocumentId(NEXT_ID.fetch_add(1, Relaxed)),
            committed: scene.clone(),
            saved: Some(scene.clone()),
            first_z_scale: scene.options.z_scale,
            scene,
            file: None,
            origin: None,
            further_inputs: Vec::new(),
            table: None,
            other_file: None,
            notes: Vec::new(),
            history: History::default(),
        }
    }

    pub fn unsaved(scene: Scene) -> Self {
        Self {
            saved: None,
            ..Self::new(scene)
        }
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| file.path.as_path())
    }

    /// That of its file, or else of its data.
    pub fn name(&self) -> String {
        match self.path().and_then(Path::file_name) {
            Some(name) => name.to_string_lossy().into_owned(),
            None => self.scene.name.clone(),
        }
    }

    /// Where its files are looked for and suggested.
    pub fn folder(&self) -> Option<&Path> {
        self.path().or(self.origin.as_deref())?.parent()
    }

    /// Refuses an export that would replace a file that it was read from.
    pub fn check_output(&self, output: &Path) -> Result<()> {
        let all = self.origin.iter().chain(&self.further_inputs);
        inputs::check_apart(output, all.map(PathBuf::as_path))
    }

    /// A scene that has no name yet takes that of the file it is saved as.
    pub fn name_after(&mut self, path: &Path) {
        if self.scene.name == figures::UNTITLED {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            self.amend(|scene| scene.name = stem.to_string());
        }
    }

    /// Whether its points can be read again in another way.
    pub fn can_be_reread(&self) -> bool {
        self.table.is_some() || self.other_file.is_some()
    }

    pub fn has_uncommitted_edits(&self) -> bool {
        differs(&self.scene, &self.committed)
    }

    /// Makes all changes since the last call one step of the history, and says whether there were
    /// any.
    pub fn commit(&mut self) -> bool {
        let has_changed = self.has_uncommitted_edits();
        if has_changed {
            let before = std::mem::replace(&mut self.committed, self.scene.clone());
            self.history.record(before, &self.scene);
        }
        has_changed
    }

    /// Changes the scene as a part of the edit in hand, or else of the last step.
    pub fn amend(&mut self, change: impl Fn(&mut Scene)) {
        if !self.has_uncommitted_edits() {
            change(&mut self.committed);
        }
        change(&mut self.scene);
    }

    /// Changes the view as if it had always been so: no step to undo, and nothing to save.
    pub fn amend_view(&mut self, change: impl Fn(&mut View)) {
        let present = [&mut self.scene, &mut self.committed].into_iter();
        for scene in present
            .chain(&mut self.saved)
            .chain(self.history.scenes_mut())
        {
            change(&mut scene.view);
        }
    }

    pub fn can_step(&self, direction: Direction) -> bool {
        self.history.can_step(direction)
    }

    /// Undo, or redo. It passes over a step that an amendment has left empty.
    pub fn step(&mut self, direction: Direction) {
        self.commit();
        while let Some(mut scene) = self.history.step(direction, &self.scene) {
            scene.view.camera = self.scene.view.camera;
            let is_empty = scene == self.scene;
            self.committed = scene.clone();
            self.scene = scene;
            if !is_empty {
                return;
            }
        }
    }

    pub fn forget_redo(&mut self) {
        self.history.forget_redo();
    }

    pub fn forget_history(&mut self) {
        self.history = History::default();
    }

    pub fn committed(&self) -> &Scene {
        &self.committed
    }

    pub fn mark_saved(&mut self, scene: Scene, file: SceneFile) {
        self.saved = Some(scene);
        self.file = Some(file);
    }

    pub fn has_edited_points(&self) -> bool {
        let is_as_saved = |saved: &Scene| saved.points == self.scene.points;
        !self.saved.as_ref().is_some_and(is_as_saved)
    }

    /// Trying schemes and plots on data that is safe in its own file is not work to be asked about.
    pub fn is_unsaved(&self) -> bool {
        let Some(saved) = &self.saved else {
            return true;
        };
        let scene = &self.scene;
        let has_brushed = scene.panes.iter().any(|pane| !pane.fit.edges.is_empty());
        scene.points != saved.points
            || scene.options != saved.options
            || ((self.file.is_some() || has_brushed) && differs(scene, saved))
    }
}
