//! The error against the parameter, measured on another thread and shown as it comes.

use super::chart::Chart;
use crate::app::query_runner::{BackgroundQuery, Question};
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::{Fit, Result};
use egui::Ui;
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::measure::sweep::{Curve, Sweep};
use tripatch_core::analysis::measure::sweep_parameter::SweepParameter;
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;

/// A curve takes some twenty fits. With more points than this, it waits to be asked for.
pub const MOST_POINTS_UNASKED: usize = 20_000;

#[derive(Default)]
pub struct ErrorCurve {
    query_runner: BackgroundQuery<CurveOf>,
    /// The large data that the user has asked for it on.
    wanted_on: Option<Dataset>,
}

#[derive(Clone, PartialEq)]
struct CurveOf {
    data: Dataset,
    /// Without the parameter, so that turning that asks nothing new.
    fit: Fit,
    sweep_parameter: SweepParameter,
    region: Option<Bounds>,
    holdout: Holdout,
}

impl Question for CurveOf {
    type Answer = Curve;

    fn answer(&self, progress: &Progress, tell: &dyn Fn(Curve)) -> Result<Curve> {
        let sweep = Sweep {
            data: &self.data,
            fit: &self.fit,
            sweep_parameter: self.sweep_parameter,
            region: self.region,
            holdout: self.holdout,
        };
        sweep.run(progress, |so_far| tell(so_far.clone()))
    }
}

impl ErrorCurve {
    /// Returns the value that the user clicked on.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        fit: &Fit,
        sweep_parameter: SweepParameter,
    ) -> Option<f64> {
        let chart = Chart::allocate(ui, &sweep_parameter);
        let Some(data) = workspace.pane_data() else {
            self.query_runner = BackgroundQuery::default();
            chart.say(ui, "The error curve comes with the surface");
            return None;
        };
        if data.values.len() > MOST_POINTS_UNASKED && self.wanted_on.as_ref() != Some(data) {
            self.query_runner = BackgroundQuery::default();
            self.wanted_on = chart
                .button(ui, "Measure the error curve")
                .then(|| data.clone());
            return None;
        }
        let question = CurveOf {
            data: data.clone(),
            fit: sweep_parameter.reset(fit),
            sweep_parameter,
            region: workspace.scene().view.region,
            holdout: workspace.scene().view.holdout,
        };
        // A drag of the points would start it over on every frame, and slow the surface down.
        if workspace.is_dragging {
            self.query_runner.listen(ui.ctx());
        } else {
            self.query_runner.ask(ui.ctx(), Some(question.clone()));
        }
        if let Some(cause) = self.query_runner.failure() {
            chart.say(
                ui,
                &format!("No error curve. {}", sentence(cause.message())),
            );
            return None;
        }
        // The curve for the points as they just were is a better guide than none.
        let is_alike = |old: &CurveOf| {
            old.fit.scheme == fit.scheme && old.sweep_parameter.name == sweep_parameter.name
        };
        let Some(latest) = self
            .query_runner
            .latest()
            .filter(|latest| is_alike(&latest.question))
        else {
            chart.say(ui, "Measuring the error…");
            return None;
        };
        let is_final = latest.question == question && self.query_runner.progress().is_none();
        chart.show(ui, &latest.answer, sweep_parameter.value(fit), is_final)
    }
}
