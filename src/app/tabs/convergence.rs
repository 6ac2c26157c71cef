//! The error of each pane's scheme against the mesh size, on logarithmic axes.

use super::controls::{compare_options, export_button, metric_menu, notes_button};
use super::series::{self, LINE_WIDTH};
use crate::app::action::Actions;
use crate::app::query_runner::{BackgroundQuery, Question};
use crate::app::workspace::Workspace;
use crate::app::{bars, widgets, wording};
use crate::render::text::numbers::{Tick, in_one_notation, typeset};
use crate::render::theme::series_colour;
use crate::{CompareOptions, ErrorNorm, Fit, Result};
use egui::Ui;
use egui_plot::{GridMark, Line, Points};
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::measure::convergence::{Convergence, study};
use tripatch_core::analysis::output::Output;
use tripatch_core::analysis::output::chart::{Axis, Chart, Ticks};
use tripatch_core::points::sampling::Pattern;
use tripatch_core::progress::Progress;
use tripatch_core::types::Named;

/// Of height for each label on the y axis.
const POINTS_PER_TICK: f32 = 36.0;

#[derive(Default)]
pub struct ConvergenceTab {
    query_runner: BackgroundQuery<Study>,
    /// Those of the last study begun. One with other options begins unasked.
    options: Option<CompareOptions>,
}

#[derive(Clone, PartialEq)]
struct Study {
    data: Dataset,
    options: CompareOptions,
    fits: Vec<Fit>,
    /// For each fit.
    titles: Vec<Option<String>>,
}

impl Question for Study {
    type Answer = Convergence;

    fn answer(&self, progress: &Progress, _: &dyn Fn(Convergence)) -> Result<Convergence> {
        Ok(study(&self.data, &self.fits, self.options, progress)?.renamed(&self.titles))
    }
}

impl Study {
    fn of(workspace: &Workspace) -> Option<Self> {
        let built = workspace.built();
        let panes = built.surfaces().panes.into_iter();
        Some(Self {
            data: built.data.clone().filter(|data| data.function.is_some())?,
            options: compare_options(workspace),
            fits: panes.map(|pane| pane.model.report().fit.clone()).collect(),
            titles: built.scene.users_titles(),
        })
    }
}

impl ConvergenceTab {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) {
        self.query_runner.listen(ui.ctx());
        let Some(study) = Study::of(workspace) else {
            ui.weak("Convergence is measured against a function: choose one under Data.");
            return;
        };
        ui.horizontal(|ui| {
            metric_menu(ui, workspace, actions);
            actions.on_view(&workspace.scene().view, |view| {
                let studies = &mut view.studies;
                widgets::small_choice(
                    ui,
                    "Norm",
                    &mut studies.norm,
                    ErrorNorm::ALL.iter().copied(),
                );
                widgets::small_choice(
                    ui,
                    "Sites",
                    &mut studies.sites,
                    Pattern::ALL.iter().copied(),
                );
            });
            self.run_controls(ui, study, actions);
        });
        if let Some(cause) = self.query_runner.failure() {
            return widgets::warning(ui, wording::sentence(cause.message()));
        }
        if let Some(result) = self.query_runner.answer() {
            chart(ui, &result.chart());
        }
    }

    fn run_controls(&mut self, ui: &mut Ui, study: Study, actions: &mut Actions) {
        let mut is_due = self.options.replace(study.options) != Some(study.options);
        if let Some(progress) = self.query_runner.progress() {
            bars::progress_bar(ui, progress);
        } else {
            let help = "Sample the function on finer and finer meshes, and fit each pane's scheme";
            is_due |= ui.button("Measure again").on_hover_text(help).clicked();
            if let Some(latest) = self.query_runner.latest() {
                export_button(ui, "study", actions, || {
                    Output::Convergence(latest.answer.clone())
                });
                notes_button(ui, &latest.answer.notes);
                if latest.question != study {
                    widgets::warning(ui, "The panes or the data have changed since.");
                }
            }
        }
        if is_due {
            self.query_runner.begin(ui.ctx(), study);
        }
    }
}

/// The plot's own coordinates are the logarithms.
fn chart(ui: &mut Ui, chart: &Chart) {
    ui.horizontal_wrapped(|ui| {
        for (number, entry) in chart.legend.iter().enumerate() {
            series::key(ui, number, entry);
        }
    });
    let panel = &chart.panels[0];
    let [x_ticks, y_ticks] = [&chart.x, &panel.y].map(|axis| ticks(axis, ui.available_height()));
    let plot = series::plot(ui, "convergence")
        .x_axis_label(&chart.x.name)
        .y_axis_label(&panel.y.name)
        .allow_drag(false)
        .allow_zoom(false)
        .show_x(false)
        .show_y(false)
        .x_grid_spacer(|_| marks(&x_ticks))
        .y_grid_spacer(|_| marks(&y_ticks))
        .x_axis_formatter(|mark, _| label(&x_ticks, mark))
        .y_axis_formatter(|mark, _| label(&y_ticks, mark));
    plot.show(ui, |plot| {
        let [[left, right], [bottom, top]] =
            [chart.x.range, panel.y.range].map(|range| range.map(f64::log10));
        plot.set_plot_bounds_x(left..=right);
        plot.set_plot_bounds_y(bottom..=top);
        for (number, points) in panel.series.iter().enumerate() {
            let colour = series_colour(number);
            let mut places: Vec<_> = points.iter().map(|point| point.map(f64::log10)).collect();
            places.retain(|[_, y]| y.is_finite());
            plot.line(
                Line::new("", places.clone())
                    .color(colour)
                    .width(LINE_WIDTH),
            );
            plot.points(Points::new("", places).color(colour).radius(3.0));
        }
    });
}

fn ticks(axis: &Axis, height: f32) -> Vec<Tick> {
    let Ticks::At(ticks) = &axis.ticks else {
        let wanted = (height / POINTS_PER_TICK).max(2.0) as usize;
        return in_one_notation(&axis.round_values(wanted));
    };
    let labelled = |value| Tick {
        value,
        label: typeset(value, 3),
    };
    ticks.iter().map(|tick| labelled(tick.value)).collect()
}

fn marks(ticks: &[Tick]) -> Vec<GridMark> {
    // A mark fades as its step gets small on the screen. These have all been given room.
    const NEVER_FADING: f64 = 100.0;
    let mark = |tick: &Tick| GridMark {
        value: tick.value.log10(),
        step_size: NEVER_FADING,
    };
    ticks.iter().map(mark).collect()
}

fn label(ticks: &[Tick], mark: GridMark) -> String {
    let tick = ticks.iter().find(|tick| tick.value.log10() == mark.value);
    tick.map_or(String::new(), |tick| tick.label.clone())
}
