//! A parameter's curve as a table and a chart.

use super::chart::{Axis, Chart, Panel, Style, Tick, Ticks};
use super::table::{Cell, Heading, Table};
use crate::analysis::Dataset;
use crate::analysis::measure::CompareOptions;
use crate::analysis::measure::metric::ErrorNorm;
use crate::analysis::measure::sweep::{Curve, Sweep, Trial};
use crate::analysis::measure::sweep_parameter::SweepParameter;
use crate::progress::Progress;
use crate::schemes::{Fit, ParameterName, Role, Scale, Scheme};
use crate::{Note, Result};

/// A curve, with what it is the curve of.
#[derive(Clone)]
pub struct SweepResult {
    pub curve: Curve,
    pub scheme: &'static Scheme,
    /// For a legend.
    pub name: String,
    /// What the curve's height is.
    pub measure: Heading,
    pub parameter: SweepParameter,
    in_papers_unit: SweepParameter,
}

impl SweepResult {
    pub fn new(
        curve: Curve,
        scheme: &'static Scheme,
        parameter: SweepParameter,
        data: &Dataset,
    ) -> Self {
        Self {
            measure: Heading::new("rms", curve.label(ErrorNorm::Rms)),
            curve,
            scheme,
            name: scheme.title.to_owned(),
            parameter,
            in_papers_unit: SweepParameter::new(parameter.parameter, data),
        }
    }

    /// `auto` stands for the one scheme that has the parameter, if just one has.
    pub fn measure(
        data: &Dataset,
        fit: &Fit,
        swept: ParameterName,
        how: CompareOptions,
        progress: &Progress,
    ) -> Result<Self> {
        let name = swept.name;
        let is_owner = |scheme: &&Scheme| match swept.parameter.role {
            // Other schemes take their smoothed heights from kriging.
            Role::Smoothing => scheme.is_kriged,
            _ => scheme.parameter(name).is_some(),
        };
        let owners: Vec<_> = Scheme::all().filter(is_owner).collect();
        let mut fit = fit.clone();
        let mut notes = Vec::new();
        if let (None, [only]) = (fit.scheme, &owners[..]) {
            fit.scheme = Some(only);
            notes.push(Note::info(format!(
                "{name} is a parameter of {}",
                only.name
            )));
        }
        let (Some(scheme), Some(parameter)) = (fit.scheme, fit.parameter(name)) else {
            let owners: Vec<_> = owners.iter().map(|scheme| scheme.name).collect();
            let owners = owners.join(" or ");
            let asked = fit.name();
            return Err(error!(
                Argument,
                "{asked} has no {name} to sweep; choose the scheme {owners}"
            ));
        };

        let sweep_parameter = SweepParameter::by_name(parameter, name, data);
        let sweep = Sweep {
            data,
            fit: &fit,
            sweep_parameter,
            how,
        };
        let mut curve = sweep.run(progress, |_| ())?;
        curve.notes.splice(..0, notes);
        Ok(Self::new(curve, scheme, sweep_parameter, data))
    }

    /// A tension has two readings. This is the one that was not swept, with its name.
    pub fn other_reading(&self, value: f64) -> Option<(&'static str, f64)> {
        let Self {
            parameter,
            in_papers_unit,
            ..
        } = self;
        if parameter.has_unit() {
            return Some((parameter.parameter.name, parameter.unit_free(value)));
        }
        let reading = (in_papers_unit.name, in_papers_unit.with_unit(value));
        in_papers_unit.has_unit().then_some(reading)
    }

    pub fn table(&self) -> Table {
        let mut headings = vec![
            Heading::new(self.parameter.name, self.parameter.label()),
            self.measure.clone(),
            Heading::new("max", "Max"),
        ];
        headings.extend(
            self.other_reading(0.0)
                .map(|(name, _)| Heading::unprinted(name)),
        );
        headings.push(Heading::unprinted("by"));
        let row = |trial: &Trial| {
            let other = self.other_reading(trial.value).map(|(_, value)| value);
            let numbers = [trial.value, trial.errors.rms, trial.errors.max];
            let numbers = numbers.into_iter().chain(other).map(Cell::Number);
            numbers.chain([Cell::text(self.curve.metric)]).collect()
        };
        let rows = self.curve.trials.iter().map(row).collect();
        Table { headings, rows }
    }

    /// Its x axis is that of the slider.
    pub fn chart(&self) -> Chart {
        let Self {
            curve, parameter, ..
        } = self;
        let point = |trial: &Trial| [parameter.share(trial.value), trial.errors.rms];
        let tick = |value| Tick {
            position: parameter.share(value),
            value,
        };
        let errors = curve.trials.iter().map(|trial| trial.errors.rms);
        Chart {
            x: Axis {
                ticks: Ticks::At(parameter.ticks().into_iter().map(tick).collect()),
                ..Axis::linear(parameter.label(), [0.0, 1.0].into_iter())
            },
            panels: vec![Panel {
                y: Axis::for_errors(self.measure.title.clone().unwrap_or_default(), errors),
                series: vec![curve.trials.iter().map(point).collect()],
            }],
            legend: vec![self.name.clone()],
            style: match parameter.parameter.scale {
                // The choices of a list have no order.
                Scale::OneOf(_) => Style::Markers,
                _ => Style::Lines,
            },
        }
    }
}
