//! A parameter as its user turns it: under the paper's name, in the paper's unit, in round steps.
//!
//! A scheme declares its tension free of units, so that one range serves all data. The papers' γ
//! and α are in 1/length. The two differ by the median length of an edge.

use crate::analysis::Dataset;
use crate::schemes::{Fit, Parameter, PerLength, Scale};
use crate::text::{rounded, significant};

/// The round values in each decade of a logarithmic parameter. They are about evenly spaced on it.
const MANTISSAS: [f64; 6] = [1.0, 1.5, 2.0, 3.0, 5.0, 7.0];

/// The stops of a fraction. They are closer at the top, where it changes the result most.
const FRACTIONS: [f64; 23] = [
    0.0, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.82, 0.84, 0.86, 0.88,
    0.9, 0.91, 0.92, 0.93, 0.94, 0.95,
];

/// Values that differ by less than this share are one.
const SAME: f64 = 1e-9;

/// The parameter that a sweep or a slider varies, and the unit that its values are in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SweepParameter {
    pub parameter: &'static Parameter,
    /// The name that it sets: the parameter's own, or the one for the paper's unit.
    pub name: &'static str,
    /// A value times this is the parameter as the scheme declares it.
    to_declared: f64,
}

impl SweepParameter {
    /// In the paper's unit, if the parameter has one.
    pub fn new(parameter: &'static Parameter, data: &Dataset) -> Self {
        Self::by_name(parameter, Self::without_data(parameter).name, data)
    }

    /// `name` is either of the parameter's two.
    pub fn by_name(parameter: &'static Parameter, name: &'static str, data: &Dataset) -> Self {
        let to_declared = match data.surface() {
            Some(data) if name != parameter.name => data.length_unit * data.mesh.median_edge(),
            _ => 1.0,
        };
        Self {
            parameter,
            name,
            to_declared,
        }
    }

    /// While there is no mesh, an edge counts as one unit long.
    pub fn without_data(parameter: &'static Parameter) -> Self {
        Self {
            parameter,
            name: parameter
                .per_length()
                .map_or(parameter.name, |unit| unit.name),
            to_declared: 1.0,
        }
    }

    pub fn label(&self) -> &'static str {
        self.unit().map_or(self.parameter.label, |unit| unit.symbol)
    }

    pub fn help(&self) -> &'static str {
        self.unit().map_or(self.parameter.help, |unit| unit.help)
    }

    fn unit(&self) -> Option<PerLength> {
        self.parameter.per_length().filter(|_| self.has_unit())
    }

    pub fn has_unit(&self) -> bool {
        self.name != self.parameter.name
    }

    pub fn unit_free(&self, value: f64) -> f64 {
        value * self.to_declared
    }

    pub fn with_unit(&self, unit_free: f64) -> f64 {
        unit_free / self.to_declared
    }

    pub fn value(&self, fit: &Fit) -> f64 {
        let given = fit.per_length(self.parameter).filter(|_| self.has_unit());
        given.unwrap_or_else(|| self.with_unit(fit.value(self.parameter)))
    }

    /// The fit with the parameter at its default.
    pub fn reset(&self, fit: &Fit) -> Fit {
        let mut fit = fit.clone();
        fit.reset(self.parameter);
        fit
    }

    pub fn turned(&self, fit: &Fit, value: f64) -> Fit {
        let mut fit = self.reset(fit);
        fit.set(self.name, value);
        fit
    }

    /// The round values over the range in which the parameter changes much, in rising order.
    pub fn stops(&self) -> Vec<f64> {
        let [low, high] = self.parameter.useful;
        match self.parameter.scale {
            Scale::OneOf(choices) => choices.to_vec(),
            Scale::Fraction => FRACTIONS.into_iter().filter(|&stop| stop <= high).collect(),
            Scale::Integer => (low as u32..=high as u32).map(f64::from).collect(),
            Scale::Logarithmic => {
                let [least, _] = self.parameter.range;
                let zero = (least == 0.0).then_some(0.0);
                let positive = round_values(self.with_unit(low), self.with_unit(high));
                zero.into_iter().chain(positive).collect()
            }
        }
    }

    /// The stops that an axis labels.
    pub fn ticks(&self) -> Vec<f64> {
        let [_, last] = self.parameter.useful;
        let is_labelled = |&value: &f64| match self.parameter.scale {
            Scale::Logarithmic => {
                value == 0.0 || (value.log10() - value.log10().round()).abs() < 1e-9
            }
            Scale::Integer => value % if last > 25.0 { 10.0 } else { 5.0 } == 0.0,
            Scale::Fraction => [0.0, 0.5, 0.8, 0.9, 0.95].contains(&value),
            Scale::OneOf(_) => true,
        };
        self.stops().into_iter().filter(is_labelled).collect()
    }

    /// Where a logarithmic parameter begins. If it has a zero, that stands here, a little below the rest.
    pub fn lowest_positive(&self) -> f64 {
        match self.stops()[..] {
            [0.0, first, ..] => first / 2.5,
            ref stops => stops[0],
        }
    }

    /// How far along the parameter a value lies: 0 at its first stop, and 1 at its last.
    pub fn share(&self, value: f64) -> f64 {
        let stops = self.stops();
        let last = stops.len() - 1;
        match self.parameter.scale {
            Scale::OneOf(_) => stops.partition_point(|&stop| stop < value) as f64 / last as f64,
            Scale::Fraction => (1.0 - value).log(1.0 - stops[last]),
            Scale::Integer => (value - stops[0]) / (stops[last] - stops[0]),
            Scale::Logarithmic => {
                let floor = self.lowest_positive();
                (value.max(floor) / floor).ln() / (stops[last] / floor).ln()
            }
        }
    }

    /// The next stop above `value`, if there is one.
    pub fn above(&self, value: f64) -> Option<f64> {
        let mut stops = self.stops().into_iter();
        stops.find(|&stop| stop > value * (1.0 + SAME))
    }

    pub fn below(&self, value: f64) -> Option<f64> {
        let mut stops = self.stops().into_iter();
        stops.rfind(|&stop| stop < value * (1.0 - SAME))
    }

    /// Up to `count` values from one end of the parameter to the other.
    pub fn spread(&self, count: usize) -> Vec<f64> {
        if self.parameter.scale != Scale::Logarithmic {
            return self.parameter.spread(count);
        }
        let stops = self.stops();
        let stride = (stops.len() - 1) as f64 / (count - 1).max(1) as f64;
        let stop = |step: usize| stops[(step as f64 * stride).round() as usize];
        (0..count).map(stop).collect()
    }

    /// Up to `count` different values in rising order, of which `tuned` is one. None is above
    /// `last`, where a fairing has stopped.
    pub fn spread_through(&self, count: usize, tuned: f64, last: Option<f64>) -> Vec<f64> {
        let mut values = match last {
            Some(last) => {
                let step = last / (count - 1).max(1) as f64;
                (0..count)
                    .map(|place| (place as f64 * step).round())
                    .collect()
            }
            None => self.spread(count),
        };
        values.dedup();
        // Past its last iteration, a fairing gives the same surface.
        let effective = tuned.min(last.unwrap_or(tuned));
        let distance = |value: f64| (self.share(value) - self.share(effective)).abs();
        let nearest = values
            .iter_mut()
            .min_by(|one, other| distance(**one).total_cmp(&distance(**other)));
        if let Some(nearest) = nearest {
            *nearest = tuned;
        }
        values
    }

    /// "γ = 3".
    pub fn reading(&self, value: f64) -> String {
        format!("{} = {}", self.label(), significant(value, 3))
    }
}

/// From the round value nearest to `low` to that nearest to `high`.
fn round_values(low: f64, high: f64) -> Vec<f64> {
    // Half the widest step between two of them.
    let slack = (5.0_f64 / 3.0).sqrt();
    let decades = low.log10().floor() as i32 - 1..=high.log10().ceil() as i32;
    let mut values = Vec::new();
    for decade in decades {
        values.extend(MANTISSAS.map(|mantissa| rounded(mantissa * 10_f64.powi(decade), 2)));
    }
    values.retain(|&value| value * slack > low && value / slack < high);
    values
}
