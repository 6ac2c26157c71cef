//! Asking what to export. Only what is on screen is exported, so an order waits for its surface.

use super::answers::{
    Dialog, DialogChoice, Setting, accept_or_cancel, buttons, keeping_enter, wary_buttons,
};
use super::export_kind::ExportKind;
use super::grid_form::GridForm;
use super::page_form::PageForm;
use super::page_rows::{GROUP_GAP, NARROW, WIDE, form_and_preview};
use super::patches_form::PatchesForm;
use super::path_field::{PathField, is_input, write_or};
use super::preview::Preview;
use crate::app::action::{Action, Actions};
use crate::app::files::{Order, Product, Request};
use crate::app::surfaces::Freshness;
use crate::app::widgets::{self, beside};
use crate::app::workspace::Workspace;
use crate::page::Sweep;
use crate::write::format_of;
use crate::write::grid::GridFormat;
use crate::write::patches::PatchFormat;
use egui::{Button, DragValue, Key, Ui, Vec2};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use tripatch_core::types::Named;

pub struct ExportDialog {
    kind: ExportKind,
    field: PathField,
    /// Of the files for the kinds that were chosen before.
    names: BTreeMap<ExportKind, String>,
    page: PageForm,
    preview: Preview,
    frames: usize,
    grid: GridForm,
    is_solid: bool,
    patches: PatchesForm,
    /// What the user has asked for, while it waits for the surface.
    pending: Option<Destination>,
}

#[derive(Clone, Copy)]
enum Answer {
    Write,
    Copy,
    Close,
}

enum Destination {
    File(PathBuf),
    Clipboard,
}

impl ExportDialog {
    pub fn new(workspace: &Workspace, canvas: Vec2) -> Self {
        let scene = workspace.scene();
        let mut field = PathField::for_writing(workspace.document(), "png");
        if let Some(path) = workspace.files.last_picture(workspace.document()) {
            field.text = path.display().to_string();
        }
        Self {
            kind: ExportKind::Picture,
            field,
            names: BTreeMap::new(),
            page: PageForm::new(workspace, canvas),
            preview: Preview::default(),
            frames: 24,
            grid: GridForm::new(workspace),
            is_solid: false,
            patches: PatchesForm::new(scene),
            pending: None,
        }
    }

    /// Returns a dialog only if the picture has to wait.
    pub fn copy_screen(
        workspace: &Workspace,
        canvas: Vec2,
        actions: &mut Actions,
    ) -> Option<Box<dyn Dialog>> {
        let mut dialog = Box::new(Self::new(workspace, canvas));
        dialog.page.match_screen(workspace);
        dialog.pending = Some(Destination::Clipboard);
        Some(dialog.carry_out(workspace, actions)?)
    }

    /// Does what is pending if it can be done now. If not, gives the dialog back.
    fn carry_out(
        mut self: Box<Self>,
        workspace: &Workspace,
        actions: &mut Actions,
    ) -> Option<Box<Self>> {
        let is_current = workspace.surfaces.currency(workspace.scene()) == Freshness::Current;
        let is_file = matches!(self.pending, Some(Destination::File(_)));
        let needs_surface = self.kind != ExportKind::Points || !is_file;
        if needs_surface && !is_current {
            return Some(self);
        }
        let scene = self.page.scene.clone();
        actions.file(match self.pending.take()? {
            Destination::Clipboard => Request::Copy(scene.into()),
            Destination::File(path) => {
                let product = self.product(workspace)?;
                Request::Export(
                    Order {
                        product,
                        scene,
                        path,
                    }
                    .into(),
                )
            }
        });
        None
    }

    fn product(&self, workspace: &Workspace) -> Option<Product> {
        let scene = workspace.scene();
        let built = workspace.built();
        let model = || built.panes.get(workspace.active())?.model.whole().cloned();
        let source = || built.source(workspace.active()).ok();
        Some(match self.kind {
            ExportKind::Picture => Product::Picture,
            ExportKind::Animation => Product::Animation(Sweep {
                parameter: swept_parameter(workspace)?,
                frames: self.frames,
            }),
            ExportKind::Grid => self.grid.product(source()?)?,
            ExportKind::Mesh => Product::Mesh {
                model: model()?,
                plot: workspace.pane().plot,
                scale: workspace
                    .surfaces
                    .held
                    .scale(built, &scene.view, workspace.active()),
                is_solid: self.is_solid,
            },
            ExportKind::Patches => self.patches.product(model()?),
            ExportKind::Contours => Product::Contours(source()?),
            ExportKind::Points => Product::Points,
        })
    }

    /// Stands in for the dialog while something is pending. Returns whether to go on waiting.
    fn waiting_room(ui: &mut Ui, setting: &mut Setting) -> bool {
        let workspace = setting.workspace;
        let currency = workspace.surfaces.currency(workspace.scene());
        ui.label(match currency {
            Freshness::Current | Freshness::Building => "The surface is still being built.",
            Freshness::Cancelled => "Building was cancelled, so the surface shown is out of date.",
            Freshness::Failed => "These settings give no surface. The one shown is an earlier one.",
        });
        let verdict = match currency {
            Freshness::Cancelled => accept_or_cancel(ui, "Build and export"),
            _ => buttons(ui, &[(DialogChoice::Cancel, "Cancel")]),
        };
        if verdict == Some(DialogChoice::Accept) {
            setting.actions.push(Action::Rebuild);
        }
        verdict != Some(DialogChoice::Cancel)
    }

    fn kind_row(&mut self, ui: &mut Ui, workspace: &Workspace) {
        for &kind in ExportKind::ALL {
            let obstacle = kind.obstacle(workspace);
            let button = ui.add_enabled(
                obstacle.is_none(),
                Button::selectable(self.kind == kind, kind.name()),
            );
            if button
                .on_hover_text(kind.help())
                .on_disabled_hover_text(obstacle.unwrap_or_default())
                .clicked()
            {
                self.choose(kind, workspace);
            }
        }
    }

    /// A kind that is chosen again gets back its file's name.
    fn choose(&mut self, kind: ExportKind, workspace: &Workspace) {
        self.names.insert(self.kind, self.field.text.clone());
        self.kind = kind;
        match self.names.get(&kind) {
            Some(name) => self.field.text.clone_from(name),
            None => {
                let usual = &kind.formats(workspace.scene().kind())[0];
                self.propose(usual.extension, workspace);
            }
        }
    }

    /// Gives the file's name this extension, but never so that it becomes that of the data.
    fn propose(&mut self, extension: &str, workspace: &Workspace) {
        self.field.set_extension(extension);
        let path = self.field.path();
        // A scene that was saved and opened again knows its data by name alone.
        let is_namesake = path
            .file_name()
            .is_some_and(|name| name.eq_ignore_ascii_case(&workspace.scene().name));
        if is_namesake || workspace.document().check_output(&path).is_err() {
            self.field.extend_stem(&self.kind.name().to_lowercase());
        }
    }

    /// The form, with a preview beside it: of the page, or else of the pane that is exported.
    fn form_and_preview(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let mut room = form_and_preview(ui, |ui| self.form(ui, workspace));
        if self.kind.has_page() {
            self.preview.show(&mut room, &self.page.scene, workspace);
        } else {
            self.preview.show_pane(&mut room, workspace);
        }
    }

    fn form(&mut self, ui: &mut Ui, workspace: &Workspace) {
        if !self.kind.has_page() {
            ui.weak(self.kind.help());
            ui.add_space(GROUP_GAP);
        }
        if self.kind.is_of_one_pane() && workspace.scene().panes.len() > 1 {
            let titles = workspace.built().titles();
            if let Some(title) = titles.get(workspace.active()) {
                beside(ui, "Of", |ui, _| ui.label(title.headline()));
            }
        }
        match self.kind {
            ExportKind::Picture => self.page.show(ui, self.preview.page_height()),
            ExportKind::Animation => {
                self.frames_row(ui, workspace);
                self.page.show(ui, self.preview.page_height());
            }
            ExportKind::Grid => self.grid_rows(ui, workspace),
            ExportKind::Mesh if workspace.scene().presentation().has_relief => {
                beside(ui, "", |ui, _| {
                    widgets::checkbox(ui, &mut self.is_solid, "Add walls and a floor")
                });
            }
            ExportKind::Patches => self.patches_rows(ui, workspace),
            ExportKind::Mesh | ExportKind::Contours | ExportKind::Points => {}
        }
    }

    fn frames_row(&mut self, ui: &mut Ui, workspace: &Workspace) {
        beside(ui, "Frames", |ui, name| {
            ui.add(DragValue::new(&mut self.frames).range(2..=240))
                .labelled_by(name);
            if let Some(parameter) = swept_parameter(workspace) {
                ui.weak(format!("over the range of the {parameter}"));
            }
        });
        ui.add_space(GROUP_GAP);
    }

    fn answer(&self, ui: &mut Ui, path: &Path, workspace: &Workspace) -> Option<Answer> {
        let close = (Answer::Close, "Close");
        if ui.input(|input| input.key_pressed(Key::Escape)) && !egui::Popup::is_any_open(ui.ctx()) {
            return Some(Answer::Close);
        }
        if is_input(ui, path, workspace) {
            return wary_buttons(ui, &[close]);
        }
        let write = (Answer::Write, "Write");
        match self.kind {
            // Enter is meant to write, and must not close it instead.
            kind if kind.has_page() && self.preview.is_refused() => wary_buttons(ui, &[close]),
            ExportKind::Grid if self.grid.is_refused() => wary_buttons(ui, &[close]),
            ExportKind::Picture => write_or(ui, path, write, &[(Answer::Copy, "Copy"), close]),
            _ => write_or(ui, path, write, &[close]),
        }
    }

    fn grid_rows(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let is_table = format_of(&self.field.path()).ok() == Some(GridFormat::Csv);
        self.grid.show(ui, workspace, is_table);
    }

    fn patches_rows(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let pane = workspace.built().panes.get(workspace.active());
        let surface = pane.and_then(|pane| pane.model.whole()?.surface());
        let has_unit = format_of(&self.field.path()).ok() != Some(PatchFormat::BezierView);
        self.patches.show(ui, surface, has_unit);
    }

    /// Returns the path that the fields come to.
    fn file_rows(&mut self, ui: &mut Ui, setting: &Setting) -> PathBuf {
        let formats = self.kind.formats(setting.workspace.scene().kind());
        if let Some(extension) = self.field.format_row(ui, &formats) {
            self.propose(extension, setting.workspace);
        }
        self.field.show(ui, setting);
        self.field.path_with_extension(formats[0].extension)
    }
}

/// The first parameter of the active pane's scheme.
fn swept_parameter(workspace: &Workspace) -> Option<&'static str> {
    Some(workspace.pane().fit.scheme?.parameters.first()?.name)
}

impl Dialog for ExportDialog {
    fn title(&self) -> &'static str {
        "Export"
    }

    fn width(&self) -> f32 {
        if self.pending.is_none() { WIDE } else { NARROW }
    }

    fn show(mut self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        let workspace = setting.workspace;
        self.page.follow(workspace);
        if self.pending.is_some() {
            let waiting = self.carry_out(workspace, setting.actions)?;
            return Self::waiting_room(ui, setting).then_some(waiting);
        }
        ui.horizontal(|ui| widgets::segments(ui, |ui| self.kind_row(ui, workspace)));
        ui.add_space(6.0);
        keeping_enter(ui, |ui| self.form_and_preview(ui, workspace));
        let path = self.file_rows(ui, setting);
        self.pending = Some(match self.answer(ui, &path, workspace) {
            None => return Some(self),
            Some(Answer::Close) => {
                if self.page.is_changed(workspace) {
                    self.page.keep(workspace, setting.actions);
                }
                return None;
            }
            Some(Answer::Write) => Destination::File(path),
            Some(Answer::Copy) => Destination::Clipboard,
        });
        if self.kind.has_page() {
            self.page.keep(workspace, setting.actions);
        } else if self.kind == ExportKind::Patches {
            self.patches.keep(workspace.scene(), setting.actions);
        }
        Some(self.carry_out(workspace, setting.actions)?)
    }
}
