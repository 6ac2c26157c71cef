//! A chart: one or more panels above one another, which share their x axis and their legend.

use crate::math::span;
use crate::text::{round_ticks, rounded};

/// Beyond the values at each end of an axis, as a share of its length.
const MARGIN: f64 = 0.05;

/// Values that differ by less than this share of their size are a constant.
pub(super) const ROUNDING: f64 = 1e-11;

/// Positive values that span more than this factor get a logarithmic axis.
const LOGARITHMIC_FROM: f64 = 10.0;

#[derive(Clone, Debug)]
pub struct Chart {
    pub x: Axis,
    pub panels: Vec<Panel>,
    /// For each series of a panel. With none, there is no legend.
    pub legend: Vec<String>,
    pub style: Style,
}

#[derive(Clone, Debug)]
pub struct Panel {
    pub y: Axis,
    /// A line breaks off at a point that has no place on the axes.
    pub series: Vec<Vec<[f64; 2]>>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    Lines,
    Markers,
    LinesAndMarkers,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub name: String,
    pub range: [f64; 2],
    pub is_logarithmic: bool,
    pub ticks: Ticks,
}

#[derive(Clone, Debug)]
pub enum Ticks {
    /// As many round values as there is room for.
    Round,
    At(Vec<Tick>),
    /// A name for each whole number from 0.
    Names(Vec<String>),
}

#[derive(Clone, Copy, Debug)]
pub struct Tick {
    pub position: f64,
    /// What its label says.
    pub value: f64,
}

impl Axis {
    /// From end to end of a range.
    pub fn spanning(name: impl Into<String>, range: [f64; 2]) -> Self {
        Self {
            name: name.into(),
            range,
            is_logarithmic: false,
            ticks: Ticks::Round,
        }
    }

    /// With a margin around the finite values. A constant stands in the middle.
    pub fn linear(name: impl Into<String>, values: impl Iterator<Item = f64>) -> Self {
        let [low, high] = span(values.filter(|value| value.is_finite()));
        let range = if high - low > ROUNDING * low.abs().max(high.abs()) {
            let margin = MARGIN * (high - low);
            [low - margin, high + margin]
        } else {
            let middle = if low <= high { low } else { 0.0 };
            let margin = if middle == 0.0 { 1.0 } else { middle.abs() };
            [middle - margin, middle + margin]
        };
        Self::spanning(name, range)
    }

    /// Around the positive values.
    pub fn logarithmic(name: impl Into<String>, values: impl Iterator<Item = f64>) -> Self {
        let exponents = Self::linear(name, values.map(f64::log10));
        Self {
            range: exponents.range.map(|exponent| 10_f64.powf(exponent)),
            is_logarithmic: true,
            ..exponents
        }
    }

    /// Logarithmic if the values are positive and span decades.
    pub fn for_errors(name: impl Into<String>, values: impl Iterator<Item = f64> + Clone) -> Self {
        let [least, greatest] = span(values.clone());
        if least > 0.0 && greatest > LOGARITHMIC_FROM * least {
            Self::logarithmic(name, values)
        } else {
            Self::linear(name, values)
        }
    }

    /// About `wanted` round values on it.
    pub fn round_values(&self, wanted: usize) -> Vec<f64> {
        let [low, high] = self.range;
        if !self.is_logarithmic {
            return round_ticks(low, high, wanted).values;
        }
        let decades = (high / low).log10();
        let stride = (decades / wanted as f64).round().max(1.0) as i32;
        let mantissas: &[f64] = match wanted as f64 / decades {
            2.5.. => &[1.0, 2.0, 5.0],
            1.5.. => &[1.0, 3.0],
            _ => &[1.0],
        };
        let exponents = low.log10().floor() as i32..=high.log10().floor() as i32;
        let mut values = Vec::new();
        for exponent in exponents.filter(|exponent| exponent % stride == 0) {
            let value = |mantissa: &f64| rounded(mantissa * 10_f64.powi(exponent), 1);
            values.extend(mantissas.iter().map(value));
        }
        values.retain(|value| (low..=high).contains(value));
        if values.len() < 2 {
            values = round_ticks(low, high, wanted).values;
        }
        values
    }

    /// How far along it a value lies, from 0 to 1.
    pub fn share(&self, value: f64) -> f64 {
        let [low, high] = self.range;
        if self.is_logarithmic {
            (value / low).ln() / (high / low).ln()
        } else {
            (value - low) / (high - low)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_does_not_fill_an_axis() {
        let axis = Axis::linear("", [0.5, 0.5 + 1e-14].into_iter());
        assert_eq!(axis.range, [0.0, 1.0]);
    }

    #[test]
    fn a_logarithmic_axis_has_round_ticks_however_many_decades_it_spans() {
        let ticks = |ends: [f64; 2]| Axis::logarithmic("", ends.into_iter()).round_values(4);
        assert_eq!(ticks([1e-13, 0.1]), [1e-12, 1e-9, 1e-6, 1e-3]);
        assert_eq!(ticks([0.9, 15.0]), [1.0, 2.0, 5.0, 10.0]);
        assert_eq!(ticks([2.2, 3.9]), [2.5, 3.0, 3.5, 4.0]);
    }
}
