//! The error of each pane's scheme against the mesh size, on logarithmic axes.

use super::series::{self, COLOURS, LINE_WIDTH, round_marks};
use crate::app::query_runner::{BackgroundQuery, Question};
use crate::app::workspace::Workspace;
use crate::app::{bars, widgets, wording};
use crate::render::text::numbers::with_true_minus;
use crate::{Derivatives, Fit, Function, Result};
use egui::Ui;
use egui_plot::{GridInput, GridMark, Line, Points};
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::measure::convergence::{Series, Trial, study};
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Report;
use tripatch_core::text::significant;

/// An error of zero is drawn at this, which is below any rounding.
const LEAST_ERROR: f64 = 1e-17;

#[derive(Default)]
pub struct ConvergenceTab {
    query_runner: BackgroundQuery<Study>,
    /// The first study begins unasked.
    has_run: bool,
}

#[derive(Clone, PartialEq)]
struct Study {
    function: Function,
    data: Dataset,
    region: Bounds,
    fits: Vec<Fit>,
    /// For each fit.
    names: Vec<String>,
}

impl Question for Study {
    type Answer = Vec<Series>;

    fn answer(&self, progress: &Progress, _: &dyn Fn(Self::Answer)) -> Result<Self::Answer> {
        study(
            &self.function,
            &self.data,
            self.region,
            &self.fits,
            progress,
        )
    }
}

impl Study {
    fn of(workspace: &Workspace) -> Option<Self> {
        let built = workspace.built();
        let data = built.data.clone()?;
        let reports = built.panes.iter().map(|pane| pane.model.report());
        Some(Self {
            function: built.scene.options.function.clone()?,
            region: data.structure().region(built.scene.view.region),
            fits: reports.map(fit_to_study).collect(),
            names: series::names(built),
            data,
        })
    }
}

/// The grids have exact derivatives at hand, so a pane that estimates must ask for its estimate.
fn fit_to_study(report: &Report) -> Fit {
    let fit = report.fit.clone();
    match report.derivatives {
        None | Some(Derivatives::Exact | Derivatives::Given) => fit,
        Some(estimate) => fit.with_derivatives(estimate),
    }
}

impl ConvergenceTab {
    pub fn show(&mut self, ui: &mut Ui, workspace: &Workspace) {
        self.query_runner.listen(ui.ctx());
        let Some(study) = Study::of(workspace) else {
            ui.weak("Convergence is measured against a function: choose one under Data.");
            return;
        };
        ui.horizontal_wrapped(|ui| {
            let help = "Sample the function on finer and finer grids, and fit each pane's scheme";
            if let Some(progress) = self.query_runner.progress() {
                bars::progress_bar(ui, progress);
            } else if ui.button("Measure again").on_hover_text(help).clicked() || !self.has_run {
                self.has_run = true;
                self.query_runner.begin(ui.ctx(), study);
            }
            if let Some(cause) = self.query_runner.failure() {
                widgets::warning(ui, wording::sentence(cause.message()));
            }
            if let Some(latest) = self.query_runner.latest() {
                keys(ui, &latest.answer, &latest.question.names);
            }
        });
        if let Some(all) = self.query_runner.answer() {
            chart(ui, all);
        }
    }
}

fn keys(ui: &mut Ui, all: &[Series], names: &[String]) {
    for ((series, name), colour) in all.iter().zip(names).zip(COLOURS) {
        let order = match series.order() {
            Some(order) => format!("order {order:.1}"),
            None if series.is_exact() => "exact".to_owned(),
            None => "fits too few of the grids".to_owned(),
        };
        series::key(ui, colour, &format!("{name}: {order}"));
    }
}

fn chart(ui: &mut Ui, all: &[Series]) {
    let longest = all.iter().max_by_key(|series| series.trials.len());
    let cell_mark = |trial: &Trial| GridMark {
        value: trial.cell.log10(),
        // Each grid halves the cell.
        step_size: 2_f64.log10(),
    };
    let cell_marks: Vec<_> = longest
        .iter()
        .flat_map(|series| &series.trials)
        .map(cell_mark)
        .collect();
    let decades = |input: GridInput| {
        let mut marks = round_marks(input);
        marks.retain(|mark| mark.value.fract() == 0.0);
        marks
    };
    let plot = series::plot(ui, "convergence")
        .x_axis_label("Cell size")
        .y_axis_label("RMS error")
        .allow_drag(false)
        .allow_zoom(false)
        .show_x(false)
        .show_y(false)
        .x_grid_spacer(move |_| cell_marks.clone())
        .x_axis_formatter(|mark, _| significant(10_f64.powf(mark.value), 3))
        .y_grid_spacer(decades)
        .y_axis_formatter(|mark, _| with_true_minus(&format!("1e{}", mark.value)));
    plot.show(ui, |plot| {
        for (series, colour) in all.iter().zip(COLOURS) {
            let place = |trial: &Trial| [trial.cell.log10(), trial.rms.max(LEAST_ERROR).log10()];
            let points: Vec<_> = series.trials.iter().map(place).collect();
            plot.line(
                Line::new("", points.clone())
                    .color(colour)
                    .width(LINE_WIDTH),
            );
            plot.points(Points::new("", points).color(colour).radius(3.0));
        }
    });
}
