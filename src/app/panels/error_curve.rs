//! The error against the parameter, measured on another thread and shown as it comes.

use super::chart::Chart;
use crate::app::action::{Action, Actions};
use crate::app::files::Prompt;
use crate::app::query_runner::{BackgroundQuery, Question};
use crate::app::widgets;
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::{CompareOptions, Fit, Metric, Result};
use egui::Ui;
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::measure::sweep::{Curve, Sweep};
use tripatch_core::analysis::measure::sweep_parameter::SweepParameter;
use tripatch_core::analysis::output::{Output, SweepResult};
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Role;

/// A curve takes twenty to fifty fits. With more points than this, it waits to be asked for.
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
    how: CompareOptions,
}

impl Question for CurveOf {
    type Answer = Curve;

    fn answer(&self, progress: &Progress, tell: &dyn Fn(Curve)) -> Result<Curve> {
        let sweep = Sweep {
            data: &self.data,
            fit: &self.fit,
            sweep_parameter: self.sweep_parameter,
            how: self.how,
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
        actions: &mut Actions,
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
        let view = &workspace.scene().view;
        let is_fairing = sweep_parameter.parameter.role == Role::Iterations;
        let suits = |&metric: &Metric| metric != Metric::Fairness || is_fairing;
        let offered: Vec<_> = Metric::offered(data).filter(suits).collect();
        let chosen = view
            .studies
            .curve_by
            .filter(|metric| offered.contains(metric));
        let usual = Metric::usual_for(sweep_parameter.parameter);
        // The norm and the sites are for convergence, and must not start the curve again.
        let mut how = CompareOptions::default();
        how.by = chosen.unwrap_or(usual);
        how.holdout = view.holdout;
        how.region = view.region;
        let question = CurveOf {
            data: data.clone(),
            fit: sweep_parameter.reset(fit),
            sweep_parameter,
            how,
        };
        // A drag of the points would start it over on every frame, and slow the surface down.
        if workspace.is_dragging {
            self.query_runner.listen(ui.ctx());
        } else {
            self.query_runner.ask(ui.ctx(), Some(question.clone()));
        }
        if let Some(cause) = self.query_runner.failure() {
            if chosen.is_none() {
                chart.say(
                    ui,
                    &format!("No error curve. {}", sentence(cause.message())),
                );
            } else if chart.button(ui, &format!("No curve of the {}. Show the {usual}", how.by)) {
                actions.on_view(view, |view| view.studies.curve_by = None);
            }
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
        let mut by = how.by;
        let choices = |ui: &mut Ui| {
            widgets::entries(ui, &mut by, offered);
            ui.separator();
        };
        let response = chart.show(
            ui,
            &latest.answer,
            sweep_parameter.value(fit),
            is_final,
            choices,
        );
        if by != how.by {
            actions.on_view(view, |view| {
                view.studies.curve_by = Some(by).filter(|&by| by != usual)
            });
        }
        if let (true, Some(scheme)) = (response.wants_export, fit.scheme) {
            let result = SweepResult::new(latest.answer.clone(), scheme, sweep_parameter, data);
            actions.push(Action::Ask(Prompt::ExportResult(
                Output::Sweep(result).into(),
            )));
        }
        response.value
    }
}
