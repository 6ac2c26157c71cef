//! The error against the parameter, measured on another thread and shown as it comes.

use super::chart::Chart;
use crate::app::errand::{Errand, Question};
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::{Fit, Result};
use egui::Ui;
use tripatch_core::analysis::Data;
use tripatch_core::analysis::measure::dial::Dial;
use tripatch_core::analysis::measure::sweep::{Curve, Sweep};
use tripatch_core::analysis::measure::validation::Holdout;
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;

/// A curve takes some twenty fits. With more points than this, it waits to be asked for.
pub const MOST_POINTS_UNASKED: usize = 20_000;

#[derive(Default)]
pub struct ErrorCurve {
    errand: Errand<CurveOf>,
    /// The large data that the user has asked for it on.
    wanted_on: Option<Data>,
}

#[derive(Clone, PartialEq)]
struct CurveOf {
    data: Data,
    /// Without the parameter, so that turning that asks nothing new.
    fit: Fit,
    dial: Dial,
    region: Option<Bounds>,
    holdout: Holdout,
}

impl Question for CurveOf {
    type Answer = Curve;

    fn answer(&self, progress: &Progress, tell: &dyn Fn(Curve)) -> Result<Curve> {
        let sweep = Sweep {
            data: &self.data,
            fit: &self.fit,
            dial: self.dial,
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
        dial: Dial,
    ) -> Option<f64> {
        let chart = Chart::allocate(ui, &dial);
        let Some(data) = &workspace.built().data else {
            self.errand = Errand::default();
            chart.say(ui, "The error curve comes with the surface");
            return None;
        };
        if data.values.len() > MOST_POINTS_UNASKED && self.wanted_on.as_ref() != Some(data) {
            self.errand = Errand::default();
            self.wanted_on = chart
                .button(ui, "Measure the error curve")
                .then(|| data.clone());
            return None;
        }
        let question = CurveOf {
            data: data.clone(),
            fit: dial.reset(fit),
            dial,
            region: workspace.scene().view.region,
            holdout: workspace.scene().view.holdout,
        };
        // A drag of the points would start it over on every frame, and slow the surface down.
        if workspace.is_dragging {
            self.errand.listen(ui.ctx());
        } else {
            self.errand.ask(ui.ctx(), Some(question.clone()));
        }
        if let Some(cause) = self.errand.failure() {
            chart.say(
                ui,
                &format!("No error curve. {}", sentence(cause.message())),
            );
            return None;
        }
        // The curve for the points as they just were is a better guide than none.
        let is_alike = |old: &CurveOf| old.fit.scheme == fit.scheme && old.dial.name == dial.name;
        let Some(latest) = self
            .errand
            .latest()
            .filter(|latest| is_alike(&latest.question))
        else {
            chart.say(ui, "Measuring the error…");
            return None;
        };
        let is_final = latest.question == question && self.errand.progress().is_none();
        chart.show(ui, &latest.answer, dial.value(fit), is_final)
    }
}
