//! The area, the volumes and the extremes of each pane's surface, and the form that is removed.

use crate::app::action::Actions;
use crate::app::commands::Command;
use crate::app::editor::Edit;
use crate::app::query_runner::{BackgroundQuery, ByAddress, Question};
use crate::app::widgets::{self, IconButton, command_button};
use crate::app::wording::{Labelled, sentence};
use crate::app::workspace::Workspace;
use crate::app::{bars, picker, style};
use crate::scene::Built;
use crate::{FormKind, Result, Statistics};
use egui::{Grid, Label, RichText, ScrollArea, Ui};
use glam::DVec3;
use lucide_icons::Icon;
use tripatch_core::analysis::statistics::Reading;
use tripatch_core::limits::MAGNITUDE;
use tripatch_core::progress::Progress;
use tripatch_core::text::capitalised;
use tripatch_core::types::Named;

/// The readings stand in columns of so many: the volumes, the means, and the extremes.
const GROUPS: [usize; 3] = [4, 3, 3];

#[derive(Default)]
pub struct MeasureTab {
    query_runner: BackgroundQuery<Measurement>,
}

#[derive(Clone, PartialEq)]
struct Measurement {
    built: ByAddress<Built>,
    pane: usize,
    level: f64,
}

pub struct Measured {
    pub pane: usize,
    title: String,
    readings: Vec<Reading>,
    /// Where the pane draws the least and the greatest value.
    pub extremes: [DVec3; 2],
}

impl Question for Measurement {
    type Answer = Measured;

    fn answer(&self, progress: &Progress, _: &dyn Fn(Measured)) -> Result<Measured> {
        let Self { built, pane, level } = self;
        let source = built.source(*pane)?;
        let surface = source.for_statistics()?;
        let statistics = Statistics::of(surface, *level, built.scene.view.region, progress)?;
        let drawn = |point: [f64; 3]| {
            let point = DVec3::from(point);
            point.with_z(picker::relief(built, *pane, point).unwrap_or(point.z))
        };
        let title = match built.scene.panes[*pane].plots_height_difference() {
            true => built.titles()[*pane].name.clone(),
            false => surface.report.name(3),
        };
        Ok(Measured {
            pane: *pane,
            title,
            readings: statistics.readings(surface.measured.bounds),
            extremes: [statistics.min, statistics.max].map(drawn),
        })
    }
}

impl MeasureTab {
    pub fn answer(&self) -> Option<&Measured> {
        self.query_runner
            .answer()
            .filter(|_| self.query_runner.failure().is_none())
    }

    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        let scene = workspace.scene();
        if !scene.presentation().has_relief {
            self.query_runner.ask(ui.ctx(), None);
            ui.weak("Only a surface can be measured.");
            return;
        }
        let is_difference = workspace.pane().plots_height_difference();
        let level = scene.view.studies.level.filter(|_| !is_difference);
        let pane = workspace.built().panes.get(workspace.active());
        match pane.map(|pane| pane.model.whole()) {
            // The last numbers stay during a drag of points.
            Some(None) => self.query_runner.listen(ui.ctx()),
            whole => {
                let question = whole.map(|_| Measurement {
                    built: ByAddress(workspace.surfaces.built.clone()),
                    pane: workspace.active(),
                    level: level.unwrap_or(0.0),
                });
                self.query_runner.ask(ui.ctx(), question);
            }
        }

        ui.horizontal(|ui| {
            if is_difference {
                swap_button(ui, workspace, actions);
            } else {
                level_field(ui, workspace, actions);
            }
            form_menu(ui, workspace, actions);
            command_button(ui, Command::Survey, workspace, actions, |button| {
                button.framed()
            });
            self.status(ui);
        });
        if let Some(cause) = self.query_runner.failure() {
            return widgets::warning(ui, sentence(cause.message()));
        }
        ScrollArea::both().auto_shrink(false).show(ui, |ui| {
            if let Some(measured) = self.answer() {
                table(ui, &measured.readings);
            }
            if let Some(form) = workspace.pane_data().and_then(|data| data.form.as_ref()) {
                let text = format!("Removed {}: {}", form.kind, form.description);
                ui.add(Label::new(RichText::new(text).weak()).selectable(true));
            }
        });
    }

    fn status(&self, ui: &mut Ui) {
        if let Some(progress) = self.query_runner.progress() {
            return bars::progress_bar(ui, progress);
        }
        let Some(measured) = self.answer() else {
            return;
        };
        let copy = IconButton::new(Icon::Copy, "Copy the measurements").shows_label(false);
        if ui.add(copy.framed()).clicked() {
            let line = |Reading { name, text }: &Reading| format!("{name}\t{text}\n");
            ui.ctx()
                .copy_text(measured.readings.iter().map(line).collect());
        }
        ui.add(Label::new(RichText::new(&measured.title).font(style::STRONG.id())).truncate());
    }
}

fn level_field(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let span = workspace.surfaces.held.stage.bounds.size().z;
    actions.on_view(&workspace.scene().view, |view| {
        let name = ui.weak("Level");
        let mut level = view.studies.level.unwrap_or(0.0);
        let field = widgets::number(&mut level, span, 8).range(-MAGNITUDE..=MAGNITUDE);
        let response = ui.add(field).labelled_by(name.id);
        if response
            .on_hover_text("The height that the volumes are measured from")
            .changed()
        {
            view.studies.level = Some(level);
        }
    });
}

fn swap_button(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    let button = ui
        .button("Swap")
        .on_hover_text("Subtract the first from the second");
    if !button.clicked() {
        return;
    }
    let mut panes = workspace.scene().panes.clone();
    let pane = &mut panes[workspace.active()];
    if let Some(against) = &mut pane.against {
        std::mem::swap(against, &mut pane.fit);
        std::mem::swap(&mut pane.against_data, &mut pane.data);
    }
    actions.edit(Edit::Panes(panes));
}

fn form_menu(ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
    actions.on_options(&workspace.scene().options, |options| {
        ui.weak("Remove");
        widgets::segments(ui, |ui| {
            ui.selectable_value(&mut options.remove, None, "Nothing");
            for &kind in FormKind::ALL {
                ui.selectable_value(&mut options.remove, Some(kind), kind.label())
                    .on_hover_text(kind.help());
            }
        });
    });
}

fn table(ui: &mut Ui, mut readings: &[Reading]) {
    ui.horizontal_top(|ui| {
        for (number, size) in GROUPS.into_iter().enumerate() {
            let group = readings.split_off(..size).unwrap_or_default();
            Grid::new(number).spacing([10.0, 0.0]).show(ui, |ui| {
                for Reading { name, text } in group {
                    ui.weak(capitalised(name));
                    ui.add(Label::new(text).selectable(true));
                    ui.end_row();
                }
            });
            ui.add_space(14.0);
        }
    });
}
