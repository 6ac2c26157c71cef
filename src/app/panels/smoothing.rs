//! The smoothing: a slider with the automatic value marked on it, and its error curve.

use super::abscissa::{Abscissa, Measure};
use super::chart::{Chart, INSET};
use super::error_curve::MOST_POINTS_UNASKED;
use super::tuning::{NUMBER_WIDTH, arrow_steps};
use crate::app::action::{Action, Actions};
use crate::app::files::Prompt;
use crate::app::query_runner::{Answered, BackgroundQuery, Question};
use crate::app::style::{self, CONTROL_HEIGHT};
use crate::app::widgets::{self, IconButton};
use crate::app::wording::sentence;
use crate::app::workspace::Workspace;
use crate::{Fit, Result, Smoothing};
use egui::{Align, Button, Layout, Rect, RichText, Shape, Slider, Stroke, Ui, pos2, vec2};
use lucide_icons::Icon;
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::measure::errors::Errors;
use tripatch_core::analysis::measure::sweep::{Curve, Trial};
use tripatch_core::analysis::measure::sweep_parameter::SweepParameter;
use tripatch_core::analysis::output::table::Heading;
use tripatch_core::analysis::output::{Output, SweepResult};
use tripatch_core::progress::Progress;
use tripatch_core::schemes::SMOOTHING;

const HELP: &str = "Lets the surface leave noisy points. At 0 it meets them all. At 0.9 a point \
                    has a tenth of the say in its own height, and its neighbours the rest.";

/// What its curve shows. It is not an RMS, which one blunder would decide.
const MEASURE: &str = "Left-out miss";

/// Half the width of the pointer that marks the automatic value, in points.
const MARK_SIZE: f32 = 3.5;

fn sweep_parameter() -> SweepParameter {
    SweepParameter::without_data(&SMOOTHING)
}

/// The smoothing has a chart of its own, since kriging gives its curve without refitting.
struct SmoothingAxis;

impl Abscissa for SmoothingAxis {
    fn chart_name(&self) -> &'static str {
        "Smoothing curve"
    }

    fn along(&self, share: f64) -> f64 {
        sweep_parameter().share(share)
    }

    fn ticks(&self) -> Vec<f64> {
        sweep_parameter().ticks()
    }

    fn measure(&self, _: &Curve) -> Measure {
        Measure {
            name: MEASURE.to_owned(),
            help: "The typical miss of kriging at a point that is left out. Up to 200 points, Auto \
                   goes by their likelihood instead. Click the curve to set a value.",
        }
    }

    fn place(&self, share: f64) -> String {
        format!("s = {}", Smoothing::text(share))
    }

    fn offer(&self, _: &Curve, best: Trial) -> String {
        format!("Auto: {}", self.phrase(best))
    }
}

#[derive(Clone, PartialEq)]
struct CurveOf(Dataset);

impl Question for CurveOf {
    type Answer = Curve;

    /// From the table that the smoothing itself is chosen by, which the data then keeps.
    fn answer(&self, progress: &Progress, _: &dyn Fn(Curve)) -> Result<Curve> {
        let Some(data) = self.0.surface() else {
            return Ok(Curve::default());
        };
        let table = data.study(progress)?.table(progress)?;
        let automatic = table.choose(Smoothing::Auto);
        let at_stop = |share| (share, table.choose(Smoothing::Share(share)).error);
        let trial = |(value, error)| Trial {
            value,
            errors: Errors {
                rms: error,
                max: f64::NAN,
                count: data.values.len(),
            },
        };
        let mut trials: Vec<_> = sweep_parameter()
            .stops()
            .into_iter()
            .map(at_stop)
            .map(trial)
            .collect();
        let place = trials.partition_point(|stop| stop.value < automatic.share);
        trials.insert(place, trial((automatic.share, automatic.error)));
        Ok(Curve {
            trials,
            favourite: Some(automatic.share),
            ..Curve::default()
        })
    }
}

#[derive(Default)]
pub struct SmoothingRows {
    curve: BackgroundQuery<CurveOf>,
}

impl SmoothingRows {
    /// Returns the pane's fit with another smoothing, if the user gave one.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        workspace: &Workspace,
        actions: &mut Actions,
    ) -> Option<Fit> {
        let fit = &workspace.pane().fit;
        let data = workspace.pane_data();
        // Smoothing that has become impossible can still be turned off.
        let is_on = fit.smoothing.is_some();
        let surface = data
            .and_then(Dataset::surface)
            .filter(|_| fit.can_be_smoothed());
        if surface.is_none() && !is_on {
            *self = Self::default();
            return None;
        }
        let refusal = surface.and_then(|surface| surface.check_kriging().err());
        self.follow(ui, data.filter(|_| refusal.is_none()), workspace);

        let rows = ui.add_enabled_ui(refusal.is_none() || is_on, |ui| {
            self.rows(ui, workspace, actions)
        });
        if let Some(refusal) = refusal {
            let reason = sentence(refusal.about("smoothing").message());
            rows.response.on_disabled_hover_text(reason);
        }
        let mut changed = fit.clone().with_smoothing(rows.inner?);
        // Smoothing brings derivatives of its own.
        changed.derivatives.take_if(|_| changed.smoothing.is_some());
        Some(changed)
    }

    fn follow(&mut self, ui: &Ui, data: Option<&Dataset>, workspace: &Workspace) {
        let is_on = workspace.pane().fit.smoothing.is_some();
        let wanted = data.filter(|data| is_on || data.values.len() <= MOST_POINTS_UNASKED);
        // The surface comes first, and may well make the table itself.
        if workspace.is_dragging || workspace.is_busy() {
            self.curve.listen(ui.ctx());
        } else {
            self.curve.ask(ui.ctx(), wanted.cloned().map(CurveOf));
        }
    }

    fn rows(&self, ui: &mut Ui, workspace: &Workspace, actions: &mut Actions) -> Option<Smoothing> {
        let asked = workspace.pane().fit.smoothing;
        let automatic = self.curve.answer().and_then(|curve| curve.favourite);
        let applied = workspace.report().filter(|_| !workspace.is_busy());
        let share = match (asked, applied.map(|report| &report.smoothed)) {
            (Some(Smoothing::Share(share)), _) => share,
            (Some(_), Some(Some(smoothed))) => smoothed.share,
            (Some(_), None) => automatic.unwrap_or(0.0),
            // `auto` does not smooth very few points unasked.
            (None, _) | (_, Some(None)) => 0.0,
        };

        let line = ui.horizontal(|ui| first_line(ui, asked, share));
        let (name, from_line) = line.inner;
        let from_rail = rail(ui, name, share, automatic);
        let from_chart = asked.and_then(|_| self.chart(ui, share, actions));
        from_line.or(from_rail).or(from_chart)
    }

    fn chart(&self, ui: &mut Ui, share: f64, actions: &mut Actions) -> Option<Smoothing> {
        let chart = Chart::allocate(ui, &SmoothingAxis);
        let Some(Answered {
            question: CurveOf(data),
            answer: curve,
        }) = self.curve.latest()
        else {
            chart.say(ui, "The error curve comes with the surface");
            return None;
        };
        let response = chart.show(ui, curve, share, self.curve.progress().is_none(), |_| ());
        if let (true, Some(kriging)) = (response.wants_export, Fit::known("kriging").scheme) {
            let mut result = SweepResult::new(curve.clone(), kriging, sweep_parameter(), data);
            result.measure = Heading::new("miss", MEASURE);
            actions.push(Action::Ask(Prompt::ExportResult(
                Output::Sweep(result).into(),
            )));
        }
        let clicked = response.value?;
        Some(if Some(clicked) == curve.favourite {
            Smoothing::Auto
        } else {
            Smoothing::Share(clicked)
        })
    }
}

/// The name, the number and two buttons. Returns the name's id too.
fn first_line(ui: &mut Ui, asked: Option<Smoothing>, share: f64) -> (egui::Id, Option<Smoothing>) {
    let name = ui.label(RichText::new("Smoothing").font(style::STRONG.id()));
    let name = name.on_hover_text(HELP).id;
    let mut chosen = None;
    ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
        let off = IconButton::new(Icon::RotateCcw, "No smoothing").shows_label(false);
        let off = ui.add_enabled(asked.is_some(), off);
        if off.on_hover_text("Meet every point again").clicked() {
            chosen = Some(Smoothing::OFF);
        }

        let mut typed = share;
        let digits = Smoothing::digits(share);
        let field =
            widgets::number(&mut typed, 1.0, digits).min_size(vec2(NUMBER_WIDTH, CONTROL_HEIGHT));
        ui.add(field).labelled_by(name).on_hover_text(HELP);
        if typed != share {
            chosen = Some(Smoothing::Share(typed.clamp(0.0, Smoothing::MOST)));
        }

        let is_automatic = asked == Some(Smoothing::Auto);
        let button = ui.add(Button::new("Auto").selected(is_automatic));
        let button = button.accessible_name("Automatic smoothing");
        let help = "Smooth as much as best predicts points that are left out";
        if button.on_hover_text(help).clicked() {
            chosen = Some(if is_automatic {
                Smoothing::OFF
            } else {
                Smoothing::Auto
            });
        }
    });
    (name, chosen)
}

fn rail(ui: &mut Ui, name: egui::Id, share: f64, automatic: Option<f64>) -> Option<Smoothing> {
    let before = sweep_parameter().share(share);
    let mut along = before;
    let slider = Slider::new(&mut along, 0.0..=1.0).smart_aim(false);
    let rail = widgets::rail(ui, ui.available_width(), slider).labelled_by(name);
    if rail.drag_started() || rail.clicked() {
        rail.request_focus();
    }
    if let Some(automatic) = automatic {
        mark(ui, rail.rect, automatic);
    }

    let steps = if rail.has_focus() {
        arrow_steps(ui, true)
    } else {
        0
    };
    let moved = match steps {
        0 => (along != before).then(|| SMOOTHING.at_share(along)),
        1.. => sweep_parameter().above(share),
        _ => sweep_parameter().below(share),
    };
    moved.map(Smoothing::Share)
}

/// A pointer beneath the rail, at the automatic value.
fn mark(ui: &Ui, rail: Rect, automatic: f64) {
    let x = egui::lerp(
        rail.x_range().shrink(INSET),
        sweep_parameter().share(automatic) as f32,
    );
    let tip = pos2(x, rail.bottom() - MARK_SIZE);
    let base = |side: f32| tip + vec2(side, 1.5) * MARK_SIZE;
    let colour = ui.visuals().text_color();
    let pointer = Shape::convex_polygon(vec![tip, base(1.0), base(-1.0)], colour, Stroke::NONE);
    ui.painter().add(pointer);
}
