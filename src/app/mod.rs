//! The window.

mod canvas;
mod commands;
mod dialogs;
mod document;
mod files;
mod history;
mod job;
mod menus;
mod panels;
mod picking;
mod recovery;
mod saving;
mod status;
mod store;
mod style;
mod tabs;
#[cfg(test)]
mod tests;
mod tools;
mod widgets;
mod wording;
mod worker;

use crate::data::Row;
use crate::render::Gpu;
use crate::render::picture::Held;
use crate::scene::{Built, Scene, figures};
use crate::{Error, Note, Result};
use canvas::Canvas;
use dialogs::Dialog;
use document::Document;
use glam::DVec3;
use job::Job;
use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;
use store::Store;
use worker::Worker;

/// What the window shows first.
pub enum Opening {
    Example,
    File(PathBuf),
    Scene(Box<Scene>),
}

pub struct App {
    context: egui::Context,
    document: Document,
    worker: Worker,
    /// The last scene that could be built. It stays on screen when a later one fails.
    built: Arc<Built>,
    failure: Option<Error>,
    held: Held,
    canvas: Canvas,
    tools: tools::Tools,
    tabs: tabs::Tabs,
    panel: panels::PanelState,
    selection: BTreeSet<Row>,
    /// The pane that the side panel edits.
    active: usize,
    /// The point under the cursor.
    probe: Option<DVec3>,
    dialog: Option<Dialog>,
    job: Option<Job>,
    /// The outcome of the last command.
    outcome: Option<Note>,
    store: Store,
    may_close: bool,
}

pub fn run(opening: Opening) -> Result<()> {
    let headless = "`tripatch render FILE -o picture.png` draws without one";
    let has_display = ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"]
        .iter()
        .any(|name| std::env::var_os(name).is_some_and(|v| !v.is_empty()));
    ensure!(
        has_display || !cfg!(target_os = "linux"),
        Graphics,
        "there is no display to open a window on; {headless}"
    );
    let viewport = egui::ViewportBuilder::default()
        .with_inner_size([1280.0, 800.0])
        .with_min_inner_size([900.0, 560.0]);
    let options = eframe::NativeOptions {
        viewport: viewport.with_app_id("tripatch").with_icon(style::icon()),
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(without_default_menu)),
        ..Default::default()
    };
    let started = eframe::run_native(
        "tripatch",
        options,
        Box::new(|creation| Ok(Box::new(App::new(creation, opening, Store::folder())?))),
    );
    started.map_err(|cause| match cause {
        eframe::Error::Wgpu(_) => error!(Graphics, "{}", crate::render::gpu::NO_ADAPTER),
        _ => error!(Graphics, "cannot open a window on this display; {headless}"),
    })
}

/// The default menu takes Cmd-Q and ends the program unasked. Without it, the keys reach our Quit.
#[cfg(target_os = "macos")]
fn without_default_menu(builder: &mut eframe::EventLoopBuilder<eframe::UserEvent>) {
    use winit::platform::macos::EventLoopBuilderExtMacOS;
    builder.with_default_menu(false);
}

impl App {
    fn new(
        creation: &eframe::CreationContext,
        opening: Opening,
        folder: Option<PathBuf>,
    ) -> Result<Self> {
        let state = creation
            .wgpu_render_state
            .clone()
            .ok_or_else(|| error!(Graphics, "{}", crate::render::gpu::NO_ADAPTER))?;
        let (context, store) = (creation.egui_ctx.clone(), Store::open(folder));
        style::install(&context, store.settings.theme);
        let scene = match &opening {
            Opening::Scene(scene) => Scene::clone(scene),
            _ => figures::EXAMPLES[0].scene(),
        };
        let built = Arc::new(Built::bare(&scene));
        let mut app = Self {
            worker: Worker::new(&context),
            held: Held::of(&built, &scene.view),
            canvas: Canvas::new(
                Gpu::new(&state.adapter, state.device.clone(), state.queue.clone()),
                state,
            ),
            dialog: store.abandoned().map(Dialog::Recover),
            document: Document::new(scene),
            tools: Default::default(),
            tabs: Default::default(),
            panel: Default::default(),
            selection: BTreeSet::new(),
            active: 0,
            failure: None,
            probe: None,
            job: None,
            outcome: None,
            may_close: false,
            context,
            built,
            store,
        };
        if let Opening::File(path) = opening {
            app.open(path);
        }
        Ok(app)
    }

    fn scene(&mut self) -> &mut Scene {
        &mut self.document.scene
    }

    /// Keeps indices valid after the scene has changed under them.
    fn settle(&mut self) {
        let scene = &self.document.scene;
        self.active = self.active.min(scene.panes.len() - 1);
        self.selection.split_off(&Row::new(scene.points.len()));
    }

    fn receive(&mut self, is_dragging: bool) {
        match self.worker.receive() {
            Some(Ok(built)) => (self.built, self.failure) = (built, None),
            Some(Err(cause)) => {
                let scene = &self.document.scene;
                if self.built.data.is_none() || scene.points.len() <= scene.kind().dimension() {
                    self.built = Arc::new(Built::bare(scene));
                }
                self.failure = Some(cause);
            }
            None => {}
        }
        let fresh = Held::of(&self.built, &self.document.scene.view);
        if !is_dragging || fresh.ranges.len() != self.held.ranges.len() {
            self.held = fresh;
        }
        if let Some(finish) = self.job.as_ref().and_then(Job::finished) {
            self.job = None;
            finish(self);
        }
    }

    fn is_busy(&self) -> bool {
        self.worker.is_busy() || self.job.is_some()
    }
}

impl eframe::App for App {
    /// Called before `ui`, and in its place while the window is minimised.
    fn logic(&mut self, context: &egui::Context, _: &mut eframe::Frame) {
        self.guard_closing();
        if context.input(|input| input.viewport().visible()) == Some(false) {
            self.store.keep_safe(&self.document, context);
        }
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        let is_dragging = ui.input(|input| input.pointer.any_down());
        self.receive(is_dragging);
        self.take_input();
        self.settle();
        egui::Panel::top("menus").show(ui, |ui| {
            self.menus(ui);
            self.toolbar(ui);
        });
        self.settle();
        egui::Panel::bottom("status").show(ui, |ui| self.status(ui));
        egui::Panel::left("side")
            .resizable(false)
            .exact_size(panels::WIDTH)
            .show(ui, |ui| self.side_panel(ui));
        self.tab_panel(ui);
        self.settle();
        egui::CentralPanel::no_frame().show(ui, |ui| self.viewport(ui));
        self.dialogs();
        self.settle();

        let is_typing = self.context.text_edit_focused();
        if !is_dragging && !is_typing && self.document.commit() {
            self.outcome = None;
        }
        let detail = |is_draft| crate::scene::Detail {
            focus: self.canvas.focus,
            ..self
                .canvas
                .renderer
                .gpu
                .detail(self.document.scene.panes.len(), is_draft)
        };
        self.worker.request(
            &self.document.scene,
            [detail(true), detail(false)],
            is_dragging,
        );
        self.store.keep_safe(&self.document, &self.context);
        self.update_title();
        if self.is_busy() {
            // For the progress bar. An idle window asks for nothing.
            self.context
                .request_repaint_after(std::time::Duration::from_millis(150));
        }
    }

    fn on_exit(&mut self) {
        self.wait_for_file();
        self.store.finish_writing();
        if self.may_close || !self.document.is_unsaved() {
            self.store.discard_recovery();
        }
    }
}
