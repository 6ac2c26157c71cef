//! Saving the scene, and leaving it without losing work.

use super::App;
use super::dialogs::{Dialog, Next, PathPurpose};
use super::document::{Document, SceneFile};
use super::tools::Tool;
use crate::io::write::atomic;
use crate::progress::Progress;
use crate::scene::Built;
use egui::ViewportCommand;
use std::path::PathBuf;
use std::sync::Arc;

impl App {
    /// Saves under its own name, or asks for one, and then goes on.
    pub fn save(&mut self, next: Option<Next>) {
        match &self.document.file {
            Some(file) if file.has_changed() => self.dialog = Some(Dialog::Changed(next)),
            Some(file) => self.save_as(file.path.clone(), next),
            None => self.ask_path(PathPurpose::Save(next)),
        }
    }

    /// Replaces whatever is at `path`.
    pub fn save_as(&mut self, path: PathBuf, next: Option<Next>) {
        if self.document.scene.name == "Untitled" {
            self.scene().name = path
                .file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned();
        }
        self.document.commit();
        let owner = self.document.id;
        let saved = self.document.scene.clone();
        let scene = saved.clone();
        let work = move |_: &Progress| {
            // A scene that could not be opened again must not replace one that can.
            scene
                .validate_whole()
                .map_err(|cause| cause.within("cannot save"))?;
            atomic::write(&path, |out| scene.write(out))?;
            Ok(SceneFile::as_it_is(path))
        };
        self.start_writing("Saving", work, move |app, file| {
            app.store.remember(&file.path);
            app.inform(format!("Saved {}", file.path.display()));
            // A document that was opened meanwhile has nothing to do with this file.
            if app.document.id != owner {
                return;
            }
            app.document.mark_saved(saved, file);
            if let Some(next) = next {
                app.offer(next);
            }
        });
    }

    /// Asks first if that would lose work.
    pub fn offer(&mut self, next: Next) {
        if self.document.is_unsaved() {
            self.dialog = Some(Dialog::Unsaved(next));
        } else {
            self.go_on(next);
        }
    }

    pub fn go_on(&mut self, next: Next) {
        match next {
            Next::Open(document) => self.show(*document),
            Next::Recover(document, recovery) => {
                self.show(*document);
                self.store.adopt(recovery);
            }
            Next::Quit => {
                self.may_close = true;
                self.context.send_viewport_cmd(ViewportCommand::Close);
            }
        }
    }

    fn show(&mut self, document: Document) {
        self.abandon_answer();
        self.worker.forget();
        self.document = document;
        let scene = &self.document.scene;
        // Until the surface comes, the box alone is shown.
        self.built = Arc::new(Built::bare(scene));
        self.tools = Default::default();
        self.tools.tool = if scene.points.is_empty() {
            Tool::Add
        } else {
            Tool::Orbit
        };
        self.tabs.forget_results();
        self.selection.clear();
        self.active = 0;
        self.failure = None;
        self.outcome = None;
        self.canvas.focus = None;
    }

    /// Turns a request to close the window into a question, if there is unsaved work.
    pub fn guard_closing(&mut self) {
        let is_closing = self
            .context
            .input(|input| input.viewport().close_requested());
        if !is_closing || self.may_close || !self.document.is_unsaved() {
            return;
        }
        self.context.send_viewport_cmd(ViewportCommand::CancelClose);
        // The request may have come from the task bar, with the window out of sight.
        self.context
            .send_viewport_cmd(ViewportCommand::Minimized(false));
        self.context.send_viewport_cmd(ViewportCommand::Focus);
        self.offer(Next::Quit);
    }
}
