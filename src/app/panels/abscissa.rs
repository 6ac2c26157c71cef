//! What the chart of an error curve must know of the slider above it.

use crate::{ErrorNorm, Metric};
use tripatch_core::analysis::measure::sweep::{Curve, Trial};
use tripatch_core::analysis::measure::sweep_parameter::SweepParameter;
use tripatch_core::schemes::Scale;
use tripatch_core::text::significant;
use tripatch_core::types::Named;

/// What a curve measures, with its tooltip.
pub struct Measure {
    pub name: String,
    pub help: &'static str,
}

pub trait Abscissa {
    /// That of the chart, for a screen reader. It must differ from any other's.
    fn chart_name(&self) -> &'static str;

    /// How far along the slider a value lies, from 0 to 1.
    fn along(&self, value: f64) -> f64;

    /// The values that get a line and a label.
    fn ticks(&self) -> Vec<f64>;

    /// The choices of a list have no order, and a line through them would suggest one.
    fn is_ordered(&self) -> bool {
        true
    }

    fn measure(&self, curve: &Curve) -> Measure;

    /// A value in a few characters.
    fn place(&self, value: f64) -> String;

    /// The text of the link that takes the best value.
    fn offer(&self, curve: &Curve, best: Trial) -> String;

    /// "0.025 at γ = 3".
    fn phrase(&self, trial: Trial) -> String {
        let error = significant(trial.errors.rms, 3);
        format!("{error} at {}", self.place(trial.value))
    }
}

impl Abscissa for SweepParameter {
    fn chart_name(&self) -> &'static str {
        "Error curve"
    }

    fn along(&self, value: f64) -> f64 {
        self.share(value)
    }

    fn ticks(&self) -> Vec<f64> {
        SweepParameter::ticks(self)
    }

    fn is_ordered(&self) -> bool {
        !matches!(self.parameter.scale, Scale::OneOf(_))
    }

    fn measure(&self, curve: &Curve) -> Measure {
        let name = match curve.metric {
            Metric::Height if curve.is_held_out => "Held-out RMS".to_owned(),
            Metric::Fairness => "Fairness".to_owned(),
            _ => curve.label(ErrorNorm::Rms),
        };
        let help = curve.metric.help();
        Measure { name, help }
    }

    /// A scheme may have several weights. The other parameters have long names.
    fn place(&self, value: f64) -> String {
        match self.parameter.scale {
            Scale::Logarithmic => self.reading(value),
            Scale::Integer | Scale::Fraction | Scale::OneOf(_) => significant(value, 3),
        }
    }

    fn offer(&self, curve: &Curve, best: Trial) -> String {
        let is_end = [curve.trials.first(), curve.trials.last()].contains(&Some(&best));
        let goes_on = best.value > 0.0 && self.parameter.scale == Scale::Logarithmic;
        if is_end && goes_on {
            format!("Least at the end: {}", self.reading(best.value))
        } else {
            format!("Least: {}", self.phrase(best))
        }
    }
}
