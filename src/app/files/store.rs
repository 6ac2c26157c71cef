//! What outlasts a run: recent files, the theme, and a copy of unsaved work in case of a crash.
//!
//! None of it is worth interrupting the user for, so a folder that cannot be written is passed over.

use super::recovery::Recovery;
use crate::app::editor::Document;
use crate::app::style::Theme;
use crate::scene::Scene;
use crate::write::atomic;
use serde::{Deserialize, Serialize};

use std::path::{Path, PathBuf};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

const MOST_RECENT: usize = 8;

/// The least time between two copies of unsaved work, and what each point adds to it.
const LEAST_PAUSE: Duration = Duration::from_millis(500);
const PAUSE_PER_POINT: Duration = Duration::from_micros(30);

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub recent: Vec<PathBuf>,
    pub theme: Theme,
}

pub struct Store {
    folder: Option<PathBuf>,
    pub settings: Settings,
    /// This window's own.
    recovery: Option<Recovery>,
    kept: Option<Scene>,
    writer: Option<Writer>,
}

struct Writer {
    thread: JoinHandle<()>,
    began: Instant,
}

impl Store {
    pub fn folder() -> Option<PathBuf> {
        std::env::var_os("TRIPATCH_STATE")
            .map(PathBuf::from)
            .or_else(|| Some(dirs::data_local_dir()?.join("tripatch")))
    }

    pub fn open(folder: Option<PathBuf>) -> Self {
        let folder = folder.filter(|folder| std::fs::create_dir_all(folder).is_ok());
        let read = |folder: &PathBuf| {
            serde_json::from_slice(&std::fs::read(folder.join("settings.json")).ok()?).ok()
        };
        Self {
            settings: folder.as_ref().and_then(read).unwrap_or_default(),
            folder,
            recovery: None,
            kept: None,
            writer: None,
        }
    }

    pub fn set_theme(&mut self, theme: Theme) {
        self.settings.theme = theme;
        self.save_settings();
    }

    fn save_settings(&self) {
        if let Some(folder) = &self.folder {
            atomic::write(&folder.join("settings.json"), |out| {
                Ok(serde_json::to_writer_pretty(out, &self.settings)?)
            })
            .ok();
        }
    }

    pub fn remember(&mut self, path: &Path) {
        // The standard library would put `\\?\` before it under Windows.
        let path = dunce::canonicalize(path).unwrap_or(path.to_owned());
        self.settings.recent.retain(|known| *known != path);
        self.settings.recent.insert(0, path);
        self.settings.recent.truncate(MOST_RECENT);
        self.save_settings();
    }

    /// Work that a window left behind. No other window is offered it while this is held.
    pub fn abandoned(&self) -> Option<Recovery> {
        Recovery::abandoned(self.folder.as_ref()?)
    }

    /// Takes over another window's recovery file, so that the work is never without one.
    pub fn adopt(&mut self, recovery: Recovery) {
        self.discard_recovery();
        self.recovery = Some(recovery);
    }

    /// Waits until the recovery file is whole.
    pub fn finish_writing(&mut self) {
        if let Some(writer) = self.writer.take() {
            writer.thread.join().ok();
        }
    }

    pub fn discard_recovery(&mut self) {
        self.finish_writing();
        self.kept = None;
        if let Some(recovery) = self.recovery.take() {
            recovery.remove();
        }
    }

    /// Keeps the recovery file in step with the document, less often where the points are many.
    pub fn keep_safe(&mut self, document: &Document, context: &egui::Context) {
        if !document.is_unsaved() {
            return self.discard_recovery();
        }
        let scene = document.committed();
        if self.kept.as_ref() == Some(scene) {
            return;
        }
        let pause = LEAST_PAUSE + PAUSE_PER_POINT * scene.points.len() as u32;
        let is_recent =
            |writer: &Writer| !writer.thread.is_finished() || writer.began.elapsed() < pause;
        if self.writer.as_ref().is_some_and(is_recent) {
            return context.request_repaint_after(pause);
        }
        self.start_writing(scene, document);
    }

    /// Keeps the document as it stands, whether or not it counts as unsaved, and waits for that.
    pub fn keep_now(&mut self, document: &Document) {
        self.finish_writing();
        self.start_writing(&document.scene, document);
        self.finish_writing();
    }

    fn start_writing(&mut self, scene: &Scene, document: &Document) {
        if let (None, Some(folder)) = (&self.recovery, &self.folder) {
            self.recovery = Recovery::new(folder);
        }
        self.kept = Some(scene.clone());
        let Some(recovery) = &self.recovery else {
            return;
        };
        let source = document.path().or(document.origin.as_deref());
        recovery.describe(&source.map_or(document.name(), |path| path.display().to_string()));
        let path = recovery.path().to_owned();
        let scene = scene.clone();
        self.writer = Some(Writer {
            thread: std::thread::spawn(move || drop(atomic::write(&path, |out| scene.write(out)))),
            began: Instant::now(),
        });
    }
}
