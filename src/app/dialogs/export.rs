//! Writing pictures, animations and data files.

use super::path::{PathField, writing_label};
use super::{Dialog, buttons};
use crate::analysis::products::contours::Levels;
use crate::analysis::{Field, Grid};
use crate::app::widgets::{beside, caption, choice, row};
use crate::app::{App, style};
use crate::data::Kind;
use crate::io::write::contours::ContourFormat;
use crate::io::write::grid::GridFormat;
use crate::io::write::mesh::{MeshFormat, MeshOptions};
use crate::io::write::{self, atomic, format_of};
use crate::progress::Progress;
use crate::render::colormap::Scale;
use crate::render::export::{Export, Image, ImageFormat};
use crate::render::picture::{Held, Style};
use crate::render::{Background, Gpu, Renderer};
use crate::scene::{Builder, Detail};
use crate::types::Named;
use crate::{ErrorKind, Note, Result, limits};
use egui::{DragValue, Ui};
use std::path::PathBuf;

named_enum! {
    /// Each one's name is its label.
    ExportKind {
        Picture = "Picture": "The panes as a PNG",
        Animation = "Animation": "An animated PNG in which the active scheme's parameter runs over its range",
        Grid = "Grid": "A field of the active pane on a regular grid",
        Mesh = "Mesh": "The active pane's surface or isosurface",
        Contours = "Contours": "The active pane's lines of equal height",
        Points = "Points": "The points, as edited",
    }
}

impl ExportKind {
    fn formats(self, kind: Kind) -> Vec<(&'static str, &'static str)> {
        fn list<T: Named>() -> Vec<(&'static str, &'static str)> {
            T::ALL.iter().map(described).collect()
        }
        fn described<T: Named>(format: &T) -> (&'static str, &'static str) {
            (format.name(), format.help())
        }
        match self {
            Self::Picture | Self::Animation => list::<ImageFormat>(),
            Self::Grid => {
                let formats = GridFormat::ALL.iter();
                formats
                    .filter(|format| format.holds(kind.dimension()))
                    .map(described)
                    .collect()
            }
            Self::Mesh => list::<MeshFormat>(),
            Self::Contours => list::<ContourFormat>(),
            Self::Points => vec![("csv", "A table")],
        }
    }
}

pub struct ExportDialog {
    kind: ExportKind,
    field: PathField,
    size: [u32; 2],
    /// The picture's width in points, which sets the size of its text.
    points_wide: f32,
    text_scale: f32,
    style: Style,
    frames: usize,
    nodes: [usize; 3],
    quantity: Field,
    solid: bool,
    /// What the user has asked for, while it waits for the surface.
    pending: Option<Action>,
}

enum Action {
    Write(PathBuf),
    Copy,
}

/// Whether what is on screen is the document. Only then is it exported.
#[derive(Clone, Copy, PartialEq)]
enum Screen {
    Current,
    Building,
    Cancelled,
    Failed,
}

impl Screen {
    fn obstacle(self) -> &'static str {
        match self {
            Self::Current => "",
            Self::Building => "The surface is still being built.",
            Self::Cancelled => "Building was cancelled, so the surface shown is out of date.",
            Self::Failed => "These settings give no surface. The one shown is an earlier one.",
        }
    }
}

impl ExportDialog {
    fn export(&self) -> Export {
        Export {
            size: self.size,
            pixels_per_point: Some(self.size[0] as f32 / self.points_wide * self.text_scale),
            style: self.style,
        }
    }
}

impl App {
    fn export_defaults(&self) -> ExportDialog {
        let (size, data) = (self.canvas.rect.size(), self.document.scene.kind());
        let extent = self.built.data.as_ref().map_or(glam::DVec3::ONE, |data| {
            data.bounds.size() / data.frame.unit
        });
        let most = data.presentation().usual_grid_cells;
        ExportDialog {
            kind: ExportKind::Picture,
            field: PathField::new(self.suggested_name("png")),
            size: [size.x, size.y]
                .map(|side| (side * if size.x < 1600.0 { 2.0 } else { 1.0 }).round() as u32),
            points_wide: size.x,
            text_scale: 1.0,
            style: Style::default(),
            frames: 24,
            nodes: (extent / extent.max_element() * most)
                .to_array()
                .map(|cells| cells.round().max(1.0) as usize + 1),
            quantity: Field::value_of(data),
            solid: false,
            pending: None,
        }
    }

    fn screen(&self) -> Screen {
        match self.failure.as_ref().map(crate::Error::kind) {
            _ if !self.worker.has_answered(&self.document.scene) => Screen::Building,
            Some(ErrorKind::Cancelled) => Screen::Cancelled,
            Some(_) => Screen::Failed,
            None => Screen::Current,
        }
    }

    pub fn ask_export(&mut self) {
        self.dialog = Some(Dialog::Export(self.export_defaults()));
    }

    /// Work that draws the scene as it is on screen. It has a device of its own, so the window keeps moving.
    fn drawing(&self, export: Export) -> impl FnOnce(&Progress) -> Result<Image> + Send + use<> {
        let (scene, held, focus): (_, Held, _) = (
            self.document.scene.clone(),
            self.held.clone(),
            self.canvas.focus,
        );
        move |progress| {
            export.check()?;
            let built = Builder::default().build(
                &scene,
                Detail {
                    focus,
                    ..export.detail(&scene)
                },
                progress,
            )?;
            export.draw(
                &mut Renderer::new(Gpu::headless()?),
                &built,
                &held,
                progress,
            )
        }
    }

    fn copy(&mut self, export: Export) {
        self.start(
            "Drawing",
            self.drawing(export),
            |app, Image { size, pixels }| {
                app.context
                    .copy_image(egui::ColorImage::from_rgba_unmultiplied(
                        size.map(|side| side as usize),
                        &pixels,
                    ));
                app.inform("The picture is on the clipboard");
            },
        );
    }

    pub fn copy_picture(&mut self) {
        let mut dialog = self.export_defaults();
        dialog.style.background = style::background(&self.context);
        dialog.pending = Some(Action::Copy);
        if let Some(waiting) = self.carry_out(dialog) {
            self.dialog = Some(Dialog::Export(waiting));
        }
    }

    /// Does what is pending if it can be done now. If not, gives the dialog back.
    fn carry_out(&mut self, mut dialog: ExportDialog) -> Option<ExportDialog> {
        let needs_surface = dialog.kind != ExportKind::Points;
        if needs_surface && self.screen() != Screen::Current {
            return Some(dialog);
        }
        match dialog.pending.take()? {
            Action::Copy => self.copy(dialog.export()),
            Action::Write(path) => self.write(&dialog, path),
        }
        None
    }

    /// Stands in for the dialog while something is pending.
    fn waiting_room(&mut self, ui: &mut Ui, dialog: ExportDialog) -> Option<ExportDialog> {
        let dialog = self.carry_out(dialog)?;
        let screen = self.screen();
        ui.label(screen.obstacle());
        let answers: &[_] = match screen {
            Screen::Cancelled => &["Build and export", "Cancel"],
            _ => &["Cancel"],
        };
        match buttons(ui, answers) {
            Some("Cancel") => return None,
            // The worker is then asked for the scene anew.
            Some(_) => self.worker.forget(),
            None => {}
        }
        Some(dialog)
    }

    fn picture_rows(&self, ui: &mut Ui, dialog: &mut ExportDialog) {
        let ([width, height], aspect) = (
            &mut dialog.size,
            dialog.points_wide / self.canvas.rect.height(),
        );
        if row(ui, "Width", |ui| {
            ui.add(
                DragValue::new(width)
                    .range(16..=limits::IMAGE_SIDE)
                    .suffix(" px"),
            )
        })
        .changed()
        {
            *height = (*width as f32 / aspect).round() as u32;
        }
        row(ui, "Height", |ui| {
            ui.add(
                DragValue::new(height)
                    .range(16..=limits::IMAGE_SIDE)
                    .suffix(" px"),
            )
        });
        row(ui, "Text size", |ui| ui.add(egui::Slider::new(&mut dialog.text_scale, 0.5..=2.5).prefix("× ")))
            .on_hover_text("Text and lines grow with the picture; this makes them larger or smaller than on screen");
        beside(ui, "Background", |ui, _| {
            for &option in Background::ALL {
                ui.selectable_value(&mut dialog.style.background, option, caption(option.name()));
            }
        });
        if self.document.scene.panes.len() > 1 {
            beside(ui, "Panes", |ui, _| {
                ui.selectable_value(&mut dialog.style.only, None, "All")
                    | ui.selectable_value(
                        &mut dialog.style.only,
                        Some(self.active),
                        "The active one",
                    )
            });
        }
        if dialog.kind == ExportKind::Animation {
            row(ui, "Frames", |ui| {
                ui.add(DragValue::new(&mut dialog.frames).range(2..=240))
            });
        }
    }

    pub(super) fn export_dialog(
        &mut self,
        ui: &mut Ui,
        mut dialog: ExportDialog,
    ) -> Option<ExportDialog> {
        if dialog.pending.is_some() {
            return self.waiting_room(ui, dialog);
        }
        let (scene, data) = (&self.document.scene, self.built.data.clone()?);
        let has_relief = scene.presentation().has_relief;
        let has_parameter = scene.panes[self.active]
            .fit
            .scheme
            .is_some_and(|scheme| !scheme.parameters.is_empty());
        let set_extension = |field: &mut PathField, extension| {
            field.text = PathBuf::from(&field.text)
                .with_extension(extension)
                .display()
                .to_string()
        };
        ui.horizontal(|ui| {
            for &kind in ExportKind::ALL
                .iter()
                .filter(|&&kind| kind != ExportKind::Contours || has_relief)
            {
                let button = ui.add_enabled(
                    kind != ExportKind::Animation || has_parameter,
                    egui::Button::selectable(dialog.kind == kind, kind.name()),
                );
                if button
                    .on_hover_text(kind.help())
                    .on_disabled_hover_text("The active pane's scheme has no parameter to sweep")
                    .clicked()
                {
                    dialog.kind = kind;
                    set_extension(&mut dialog.field, kind.formats(data.kind)[0].0);
                }
            }
        });
        ui.separator();
        match dialog.kind {
            ExportKind::Picture | ExportKind::Animation => self.picture_rows(ui, &mut dialog),
            ExportKind::Grid => {
                choice(ui, "Field", &mut dialog.quantity, |field| {
                    field.check(&data).is_ok()
                });
                for (nodes, name) in dialog
                    .nodes
                    .iter_mut()
                    .zip(["Nodes in x", "Nodes in y", "Nodes in z"])
                    .take(data.kind.dimension())
                {
                    row(ui, name, |ui| {
                        ui.add(DragValue::new(nodes).range(2..=100_000))
                    });
                }
            }
            ExportKind::Mesh if has_relief => drop(beside(ui, "", |ui, _| {
                ui.checkbox(&mut dialog.solid, "Add walls and a floor")
            })),
            _ => drop(ui.weak(dialog.kind.help())),
        }
        let formats = dialog.kind.formats(data.kind);
        if formats.len() > 1 {
            beside(ui, "Format", |ui, _| {
                for (extension, help) in &formats {
                    if ui
                        .selectable_label(
                            dialog.field.text.ends_with(&format!(".{extension}")),
                            format!(".{extension}"),
                        )
                        .on_hover_text(*help)
                        .clicked()
                    {
                        set_extension(&mut dialog.field, extension);
                    }
                }
            });
        }
        let is_entered = dialog.field.show(ui, true);
        let mut path = dialog.field.path();
        if path.extension().is_none() {
            path.set_extension(formats[0].0);
        }
        let accept = writing_label(ui, &path, "Write");
        match buttons(
            ui,
            &[accept, "Cancel", "Copy"][..2 + usize::from(dialog.kind == ExportKind::Picture)],
        ) {
            Some("Cancel") => return None,
            Some("Copy") => dialog.pending = Some(Action::Copy),
            answer if answer.is_some() || is_entered && accept != "Replace" => {
                dialog.pending = Some(Action::Write(path))
            }
            _ => return Some(dialog),
        }
        self.carry_out(dialog)
    }

    fn write(&mut self, dialog: &ExportDialog, path: PathBuf) {
        let scene = self.document.scene.clone();
        // Only the points are written without one.
        let model = self
            .built
            .panes
            .get(self.active)
            .map(|pane| pane.model.clone());
        let model = model.ok_or_else(|| error!(Internal, "there is no surface to export"));
        let (pane, export, drawing) = (
            scene.panes[self.active].clone(),
            dialog.export(),
            self.drawing(dialog.export()),
        );
        let ExportDialog {
            kind,
            frames,
            nodes,
            quantity,
            solid,
            ..
        } = *dialog;
        let range = scene
            .view
            .ranges
            .get(&pane.plot)
            .or(self.held.ranges.get(self.active))
            .copied();
        let written = format!("Wrote {}", path.display());
        let work = move |progress: &Progress| -> Result<Option<Note>> {
            if kind <= ExportKind::Animation {
                format_of::<ImageFormat>(&path).and_then(|_| atomic::check(&path))?;
            }
            match kind {
                ExportKind::Picture => drawing(progress)?.write(&path)?,
                ExportKind::Animation => {
                    let key = pane
                        .fit
                        .scheme
                        .and_then(|scheme| scheme.parameters.first())
                        .map_or(crate::Key::Tension, |parameter| parameter.key);
                    export.sweep(
                        &path,
                        &mut Renderer::new(Gpu::headless()?),
                        &scene,
                        key,
                        frames,
                        progress,
                    )?;
                }
                ExportKind::Grid => {
                    write::grid::check(&path, scene.kind().dimension())?;
                    let model = model?;
                    let bounds = model.data().structure().region(scene.view.region);
                    let grid = Grid::new(bounds, &nodes[..scene.kind().dimension()])?;
                    return write::grid::write(
                        &path,
                        &grid,
                        quantity,
                        &model.fill(&grid, quantity, progress)?,
                        progress,
                    );
                }
                ExportKind::Mesh => {
                    let options = MeshOptions {
                        plot: pane.plot,
                        steps: None,
                        solid,
                        level: scene.view.level,
                        range,
                    };
                    return write::mesh::write(
                        &path,
                        &*model?,
                        options,
                        |range, value| {
                            Scale {
                                map: scene.view.colormap(pane.plot),
                                range,
                            }
                            .bytes(value)
                        },
                        progress,
                    );
                }
                ExportKind::Contours => write::contours::write(
                    &path,
                    &*model?,
                    &scene.points,
                    Field::Z,
                    Levels::Every(scene.view.contour_interval),
                    progress,
                )?,
                ExportKind::Points => write::points::write(&path, &scene, None)?,
            }
            Ok(None)
        };
        self.start_writing("Exporting", work, move |app, note| match note {
            Some(note) => app.outcome = Some(note.within(written)),
            None => app.inform(written),
        });
    }
}
