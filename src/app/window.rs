//! One frame of the window: each part in turn, with its actions carried out before the next.

use super::action::{Action, Actions};
use super::bars::{self, Banner};
use super::dialogs::Dialogs;
use super::editor::{Document, DocumentId};
use super::files::{Files, Request, Store};
use super::help;
use super::keyboard::Keyboard;
use super::pacing::EventQueue;
use super::panels::{self, SidePanel};
use super::style;
use super::tabs::Tabs;
use super::viewport::Viewport;
use super::workspace::Workspace;
use crate::Result;
use crate::render::gpu::{self, Faults, Gpu};
use crate::scene::figures;
use egui::{CentralPanel, Panel, Ui, ViewportCommand};
use std::path::PathBuf;
use std::time::Duration;

/// How often a progress bar moves.
const PROGRESS_PERIOD: Duration = Duration::from_millis(150);

/// What the window shows first.
pub enum Opening {
    Example,
    File(PathBuf),
    Document(Box<Document>),
}

pub struct App {
    pub workspace: Workspace,
    pub viewport: Viewport,
    pub tabs: Tabs,
    panel: SidePanel,
    dialogs: Dialogs,
    banner: Banner,
    keyboard: Keyboard,
    /// The document that the parts' own state is about.
    document: DocumentId,
    title: String,
    has_told_of_fault: bool,
}

impl App {
    /// `folder` holds the settings and the copies of unsaved work.
    pub fn new(
        creation: &eframe::CreationContext,
        opening: Opening,
        folder: Option<PathBuf>,
        faults: Faults,
    ) -> Result<Self> {
        let state = creation.wgpu_render_state.clone();
        let state = state.ok_or_else(|| error!(Graphics, "{}", gpu::NO_ADAPTER))?;
        let gpu = Gpu::new(
            &state.adapter,
            state.device.clone(),
            state.queue.clone(),
            faults,
        );
        let context = &creation.egui_ctx;
        let store = Store::open(folder);
        style::install(context, store.settings.theme);
        context.add_plugin(EventQueue::default());

        let example = || Document::new(figures::EXAMPLES[0].scene());
        let (document, to_read) = match opening {
            Opening::Example => (example(), None),
            Opening::File(path) => (example(), Some(path)),
            Opening::Document(document) => (*document, None),
        };
        let mut workspace = Workspace::new(context, document, Files::new(context, store));
        if let Some(path) = to_read {
            workspace.editor.is_stand_in = true;
            workspace.perform(Action::File(Request::open(path)));
        }
        Ok(Self {
            document: workspace.document().id,
            workspace,
            viewport: Viewport::new(gpu, state),
            tabs: Tabs::default(),
            panel: SidePanel::default(),
            dialogs: Dialogs::default(),
            banner: Banner::default(),
            keyboard: Keyboard::default(),
            title: String::new(),
            has_told_of_fault: false,
        })
    }

    /// Runs one part, and carries out what it asks for.
    fn part(&mut self, run: impl FnOnce(&mut Self, &mut Actions)) {
        let mut actions = Actions::default();
        run(self, &mut actions);
        for action in actions {
            self.workspace.perform(action);
        }
        self.follow_document();
    }

    /// What the parts hold about another document is dropped, and with it their running work.
    fn follow_document(&mut self) {
        let id = self.workspace.document().id;
        if std::mem::replace(&mut self.document, id) != id {
            self.tabs = Tabs::default();
            self.panel = SidePanel::default();
            self.viewport.forget_document();
        }
    }

    fn lay_out(&mut self, ui: &mut Ui) {
        self.part(|app, actions| {
            let bar = Panel::top("menus").frame(style::bar_frame(ui));
            bar.show(ui, |ui| bars::menus(ui, &app.workspace, actions));
        });
        self.part(|app, actions| {
            let probe = app.viewport.probe();
            let bar = Panel::bottom("status").frame(style::bar_frame(ui));
            bar.show(ui, |ui| bars::status(ui, &app.workspace, probe, actions));
        });
        self.part(|app, actions| {
            let side = Panel::left("side").frame(style::side_frame(ui));
            let side = side.resizable(false).exact_size(panels::WIDTH);
            side.show(ui, |ui| app.panel.show(ui, &app.workspace, actions));
        });
        self.part(|app, actions| {
            let bar = Panel::top("tools").frame(style::bar_frame(ui));
            bar.show(ui, |ui| bars::toolbar(ui, &app.workspace, actions));
        });
        self.part(|app, actions| {
            let line = Panel::top("notices").frame(style::canvas_frame(ui));
            let line = line
                .show_separator_line(false)
                .exact_size(bars::NOTICE_HEIGHT);
            let runner = &mut app.viewport.runner;
            line.show(ui, |ui| bars::notices(ui, &app.workspace, runner, actions));
        });
        self.part(|app, actions| help::show(ui, &app.workspace, actions));
        self.part(|app, actions| app.tabs.show(ui, &app.workspace, actions));
        CentralPanel::no_frame().show(ui, |ui| {
            self.part(|app, actions| app.viewport.respond(ui, &app.workspace, actions));
            self.part(|app, actions| {
                let measured = app.tabs.measured(&app.workspace);
                app.viewport.paint(ui, &app.workspace, measured, actions);
                app.banner
                    .show(ui, app.viewport.rect, &app.workspace, actions);
            });
        });
    }

    fn update_title(&mut self, context: &egui::Context) {
        let document = self.workspace.document();
        let name = tripatch_core::text::excerpt(&document.name());
        let mark = if document.is_unsaved() { " *" } else { "" };
        let title = format!("{name}{mark} - tripatch");
        if self.title != title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.title = title;
        }
    }

    /// After an error the window goes on, and says so once. Without a device it cannot.
    fn mind_the_device(&mut self) {
        let faults = &self.viewport.gpu().faults;
        if faults.is_lost() {
            return self.workspace.perform(Action::Abandon);
        }
        if let Err(cause) = faults.check()
            && !std::mem::replace(&mut self.has_told_of_fault, true)
        {
            let warning = format!("{cause}. The picture may be incomplete, but your work is safe");
            self.workspace
                .perform(Action::Say(crate::Note::warning(warning)));
        }
    }
}

impl eframe::App for App {
    /// Called before `ui`, and in its place while the window is minimised.
    fn logic(&mut self, context: &egui::Context, _: &mut eframe::Frame) {
        self.workspace.guard_closing();
        if context.input(|input| input.viewport().visible()) == Some(false) {
            self.workspace.keep_safe();
        }
    }

    fn ui(&mut self, ui: &mut Ui, window: &mut eframe::Frame) {
        let context = ui.ctx().clone();
        self.mind_the_device();
        let is_pressed = context.input(|input| input.pointer.any_down());
        self.workspace
            .begin_frame(is_pressed || self.viewport.runner.is_busy());
        self.follow_document();

        if !self.dialogs.is_open() {
            self.part(|app, actions| {
                let runner = &mut app.viewport.runner;
                app.keyboard.read(&context, &app.workspace, runner, actions);
            });
        }
        self.lay_out(ui);
        self.part(|app, actions| {
            let canvas = app.viewport.rect.size();
            if let Some(prompt) = app.workspace.take_prompt() {
                app.dialogs
                    .open(&context, prompt, &app.workspace, canvas, actions);
            }
            app.dialogs.show(&context, window, &app.workspace, actions);
        });

        let is_mid_edit = is_pressed || self.viewport.runner.is_busy();
        self.workspace.end_frame(is_mid_edit, self.viewport.gpu());
        self.update_title(&context);
        // An idle window asks for nothing.
        if self.workspace.is_busy() {
            context.request_repaint_after(PROGRESS_PERIOD);
        }
    }

    fn on_exit(&mut self) {
        self.workspace.close();
    }
}

impl Drop for App {
    /// A lost device can end the window by a panic in the toolkit, with no frame to see it coming.
    fn drop(&mut self) {
        if std::thread::panicking() || self.viewport.gpu().faults.is_lost() {
            self.workspace.rescue();
        }
    }
}
