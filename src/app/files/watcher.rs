//! Notices when a file of patches that a pane shows has been written again.

use crate::app::editor::{Document, SceneFile};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use tripatch_core::io::read::bezierview;
use tripatch_core::schemes::Given;

const BETWEEN_LOOKS: Duration = Duration::from_millis(400);

#[derive(Default)]
pub struct Watcher {
    files: Vec<WatchedFile>,
    last_look: Option<Instant>,
}

struct WatchedFile {
    file: SceneFile,
    /// Whether it has changed since it was read.
    is_stale: bool,
}

impl Watcher {
    /// A file is read only once it has stayed the same from one look to the next, since it may be
    /// half written.
    pub fn changed_file(
        &mut self,
        document: &Document,
        context: &egui::Context,
    ) -> Option<PathBuf> {
        self.follow(document);
        if self.files.is_empty() {
            return None;
        }
        context.request_repaint_after(BETWEEN_LOOKS);
        if self
            .last_look
            .is_some_and(|last| last.elapsed() < BETWEEN_LOOKS)
        {
            return None;
        }
        self.last_look = Some(Instant::now());
        for watched in &mut self.files {
            if watched.file.has_changed() {
                *watched = WatchedFile::as_it_is(&watched.file.path, true);
            } else if std::mem::take(&mut watched.is_stale) {
                return Some(watched.file.path.clone());
            }
        }
        None
    }

    /// Of files with one name, the panes show the last that was read.
    fn follow(&mut self, document: &Document) {
        let mut shown: Vec<&Path> = Vec::new();
        for path in document.origin.iter().chain(&document.further_inputs) {
            let is_bezierview =
                |own: &std::ffi::OsStr| own.eq_ignore_ascii_case(bezierview::EXTENSION);
            if !path.extension().is_some_and(is_bezierview) {
                continue;
            }
            let name = Given::name_of_file(path);
            if document.scene.shows_patches_named(&name) {
                shown.retain(|other| Given::name_of_file(other) != name);
                shown.push(path);
            }
        }
        self.files
            .retain(|watched| shown.contains(&&*watched.file.path));
        for path in shown {
            if self.files.iter().all(|watched| watched.file.path != path) {
                self.files.push(WatchedFile::as_it_is(path, false));
            }
        }
    }
}

impl WatchedFile {
    fn as_it_is(path: &Path, is_stale: bool) -> Self {
        let file = SceneFile::as_it_is(path.to_owned());
        Self { file, is_stale }
    }
}
