//! Asking what to export. Only what is on screen is exported, so an order waits for its surface.

use super::answers::{Dialog, Setting, Verdict, accept_or_cancel, buttons};
use super::export_kind::ExportKind;
use super::path_field::{PathField, write_or_cancel};
use crate::analysis::Field;
use crate::app::action::{Action, Actions};
use crate::app::files::{Drawing, Order, Product, Request};
use crate::app::surfaces::Currency;
use crate::app::widgets::{self, beside, choice, row};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::limits;
use crate::render::Background;
use crate::render::export::Export;
use crate::render::picture::Style;
use crate::types::Named;
use egui::{Button, DragValue, Slider, Ui, Vec2};
use glam::DVec3;
use std::path::PathBuf;

/// A canvas narrower than this, in points, is exported at twice its size.
const DOUBLED_BELOW: f32 = 1600.0;
const SIDES: std::ops::RangeInclusive<u32> = 16..=limits::IMAGE_SIDE;
const TEXT_SCALES: std::ops::RangeInclusive<f64> = 0.5..=2.5;

pub struct ExportDialog {
    kind: ExportKind,
    field: PathField,
    /// On the screen, in points. It sets the size of the picture's text.
    canvas: Vec2,
    pixels: [u32; 2],
    text_scale: f64,
    style: Style,
    frames: usize,
    nodes: [usize; 3],
    quantity: Field,
    is_solid: bool,
    /// What the user has asked for, while it waits for the surface.
    pending: Option<Destination>,
}

enum Destination {
    File(PathBuf),
    Clipboard,
}

impl ExportDialog {
    pub fn new(workspace: &Workspace, canvas: Vec2) -> Self {
        let scene = workspace.scene();
        let data = workspace.built().data.as_ref();
        let extent = data.map_or(DVec3::ONE, |data| data.bounds.size() / data.frame.unit);
        let cells = extent / extent.max_element() * scene.presentation().usual_grid_cells;
        let pixels = canvas * if canvas.x < DOUBLED_BELOW { 2.0 } else { 1.0 };
        Self {
            kind: ExportKind::Picture,
            field: PathField::for_writing(workspace.document(), "png"),
            canvas,
            pixels: [pixels.x, pixels.y].map(|side| side.round() as u32),
            text_scale: 1.0,
            style: Style {
                only: workspace.editor.is_enlarged.then_some(workspace.active()),
                ..Style::default()
            },
            frames: 24,
            nodes: cells
                .to_array()
                .map(|cells| cells.round().max(1.0) as usize + 1),
            quantity: Field::value_of(scene.kind()),
            is_solid: false,
            pending: None,
        }
    }

    /// Returns a dialog only if the picture has to wait.
    pub fn copy_screen(
        workspace: &Workspace,
        canvas: Vec2,
        background: Background,
        actions: &mut Actions,
    ) -> Option<Box<dyn Dialog>> {
        let mut dialog = Box::new(Self::new(workspace, canvas));
        dialog.style.background = background;
        dialog.pending = Some(Destination::Clipboard);
        Some(dialog.carry_out(workspace, actions)?)
    }

    /// Does what is pending if it can be done now. If not, gives the dialog back.
    fn carry_out(
        mut self: Box<Self>,
        workspace: &Workspace,
        actions: &mut Actions,
    ) -> Option<Box<Self>> {
        let is_current = workspace.surfaces.currency(workspace.scene()) == Currency::Current;
        let is_file = matches!(self.pending, Some(Destination::File(_)));
        let needs_surface = self.kind != ExportKind::Points || !is_file;
        if needs_surface && !is_current {
            return Some(self);
        }
        let drawing = self.drawing(workspace);
        actions.file(match self.pending.take()? {
            Destination::Clipboard => Request::Copy(drawing.into()),
            Destination::File(path) => {
                let product = self.product(workspace)?;
                Request::Export(
                    Order {
                        product,
                        drawing,
                        path,
                    }
                    .into(),
                )
            }
        });
        None
    }

    fn drawing(&self, workspace: &Workspace) -> Drawing {
        let [width, _] = self.pixels;
        Drawing {
            scene: workspace.scene().clone(),
            held: workspace.surfaces.held.clone(),
            focus: workspace.surfaces.focus,
            export: Export {
                size: self.pixels,
                pixels_per_point: Some(width as f32 / self.canvas.x * self.text_scale as f32),
                style: self.style,
            },
        }
    }

    fn product(&self, workspace: &Workspace) -> Option<Product> {
        let scene = workspace.scene();
        let built = workspace.built();
        let model = || Some(built.panes.get(workspace.active())?.model.clone());
        Some(match self.kind {
            ExportKind::Picture => Product::Picture,
            ExportKind::Animation => Product::Animation {
                key: workspace.pane().fit.scheme?.parameters.first()?.key,
                frames: self.frames,
            },
            ExportKind::Grid => Product::Grid {
                model: model()?,
                field: self.quantity,
                nodes: self.nodes[..scene.kind().dimension()].to_vec(),
            },
            ExportKind::Mesh => Product::Mesh {
                model: model()?,
                plot: workspace.pane().plot,
                scale: workspace
                    .surfaces
                    .held
                    .scale(built, &scene.view, workspace.active()),
                is_solid: self.is_solid,
            },
            ExportKind::Contours => Product::Contours(model()?),
            ExportKind::Points => Product::Points,
        })
    }

    /// Stands in for the dialog while something is pending. Returns whether to go on waiting.
    fn waiting_room(ui: &mut Ui, setting: &mut Setting) -> bool {
        let workspace = setting.workspace;
        let currency = workspace.surfaces.currency(workspace.scene());
        ui.label(match currency {
            Currency::Current | Currency::Building => "The surface is still being built.",
            Currency::Cancelled => "Building was cancelled, so the surface shown is out of date.",
            Currency::Failed => "These settings give no surface. The one shown is an earlier one.",
        });
        let verdict = match currency {
            Currency::Cancelled => accept_or_cancel(ui, "Build and export"),
            _ => buttons(ui, &[(Verdict::Cancel, "Cancel")]),
        };
        if verdict == Some(Verdict::Accept) {
            setting.actions.push(Action::Rebuild);
        }
        verdict != Some(Verdict::Cancel)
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
                self.kind = kind;
                self.field
                    .set_extension(kind.formats(workspace.scene().kind())[0].extension);
            }
        }
    }

    fn picture_rows(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let [width, height] = &mut self.pixels;
        if row(ui, "Width", |ui| {
            ui.add(DragValue::new(width).range(SIDES).suffix(" px"))
        })
        .changed()
        {
            *height = (*width as f32 * self.canvas.y / self.canvas.x).round() as u32;
        }
        row(ui, "Height", |ui| {
            ui.add(DragValue::new(height).range(SIDES).suffix(" px"))
        });
        let help = "Text and lines grow with the picture; \
                    this makes them larger or smaller than on screen";
        widgets::slider(
            ui,
            "Text size",
            &mut self.text_scale,
            TEXT_SCALES,
            |scale| Slider::new(scale, TEXT_SCALES),
        )
        .on_hover_text(help);
        beside(ui, "Background", |ui, _| {
            widgets::segments(ui, |ui| {
                for &option in Background::ALL {
                    ui.selectable_value(&mut self.style.background, option, option.label());
                }
            });
        });
        if workspace.scene().panes.len() > 1 {
            beside(ui, "Panes", |ui, _| {
                widgets::segments(ui, |ui| {
                    ui.selectable_value(&mut self.style.only, None, "All");
                    ui.selectable_value(
                        &mut self.style.only,
                        Some(workspace.active()),
                        "The active one",
                    );
                });
            });
        }
        if self.kind == ExportKind::Animation {
            row(ui, "Frames", |ui| {
                ui.add(DragValue::new(&mut self.frames).range(2..=240))
            });
        }
    }

    fn grid_rows(&mut self, ui: &mut Ui, workspace: &Workspace) {
        let data = workspace.built().data.as_ref();
        choice(ui, "Field", &mut self.quantity, |field| {
            data.is_some_and(|data| field.check(data).is_ok())
        });
        let kind = workspace.scene().kind();
        for (nodes, axis) in self.nodes.iter_mut().zip(&kind.axes()[..kind.dimension()]) {
            row(ui, &format!("Nodes in {axis}"), |ui| {
                ui.add(DragValue::new(nodes).range(2..=100_000))
            });
        }
    }

    /// Returns the path that the fields come to.
    fn file_rows(&mut self, ui: &mut Ui, setting: &Setting) -> PathBuf {
        let formats = self.kind.formats(setting.workspace.scene().kind());
        if formats.len() > 1 {
            beside(ui, "Format", |ui, _| {
                widgets::segments(ui, |ui| {
                    for format in &formats {
                        let ending = format!(".{}", format.extension);
                        let entry = ui.selectable_label(self.field.text.ends_with(&ending), ending);
                        if entry.on_hover_text(format.help).clicked() {
                            self.field.set_extension(format.extension);
                        }
                    }
                });
            });
        }
        self.field.show(ui, setting);
        let mut path = self.field.path();
        if path.extension().is_none() {
            path.set_extension(formats[0].extension);
        }
        path
    }
}

impl Dialog for ExportDialog {
    fn title(&self) -> &'static str {
        "Export"
    }

    fn width(&self) -> f32 {
        500.0
    }

    fn show(mut self: Box<Self>, ui: &mut Ui, setting: &mut Setting) -> Option<Box<dyn Dialog>> {
        let workspace = setting.workspace;
        if self.pending.is_some() {
            let waiting = self.carry_out(workspace, setting.actions)?;
            return Self::waiting_room(ui, setting).then_some(waiting);
        }
        ui.horizontal(|ui| widgets::segments(ui, |ui| self.kind_row(ui, workspace)));
        ui.add_space(6.0);
        match self.kind {
            ExportKind::Picture | ExportKind::Animation => self.picture_rows(ui, workspace),
            ExportKind::Grid => self.grid_rows(ui, workspace),
            ExportKind::Mesh if workspace.scene().presentation().has_relief => {
                beside(ui, "", |ui, _| {
                    widgets::checkbox(ui, &mut self.is_solid, "Add walls and a floor")
                });
            }
            kind => drop(ui.weak(kind.help())),
        }
        let path = self.file_rows(ui, setting);
        if self.kind == ExportKind::Picture
            && row(ui, "", |ui| ui.button("Copy to the clipboard instead")).clicked()
        {
            self.pending = Some(Destination::Clipboard);
        }
        match write_or_cancel(ui, &path, "Write") {
            Some(Verdict::Cancel) => return None,
            Some(Verdict::Accept) => self.pending = Some(Destination::File(path)),
            None if self.pending.is_none() => return Some(self),
            None => {}
        }
        Some(self.carry_out(workspace, setting.actions)?)
    }
}
