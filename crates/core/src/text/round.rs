//! Round numbers for axes, legends and contours, and their labels. No fit needs them.

use super::digits::significant;

/// An `f64` keeps this many decimal digits.
const MOST_DIGITS: f64 = f64::DIGITS as f64;

/// A step of no more than this share of the numbers that it parts is lost in their rounding.
const FINEST_STEP: f64 = 1e-15;

/// A range with no room for steps is labelled as if its step were this share of its size.
const LONE_TICK_STEP: f64 = 1e-3;

/// A tick this share of a step beyond its range is in it, but for rounding.
const SLACK: f64 = 1e-9;

/// A value below this share of the step is labelled 0.
const AS_GOOD_AS_ZERO: f64 = 1e-3;

/// Lifts a step that rounding left just under a power of ten, which would cost a needless digit.
const NUDGE: f64 = 1.000_001;

/// `value` with just the digits that tell it from a neighbour `step` away.
pub fn to_step(value: f64, step: f64) -> String {
    if value.abs() < step * AS_GOOD_AS_ZERO {
        return "0".to_owned();
    }
    let first_place = value.abs().log10().floor();
    let last_place = (step * NUDGE).log10().floor();
    let digits = first_place - last_place + 1.0;
    significant(value, digits.clamp(1.0, MOST_DIGITS) as usize)
}

/// Evenly spaced round numbers.
pub struct Ticks {
    pub values: Vec<f64>,
    pub step: f64,
}

/// About `wanted` round numbers within `low..=high`.
pub fn round_ticks(low: f64, high: f64, wanted: usize) -> Ticks {
    let rough = (high - low) / wanted.max(1) as f64;
    let has_room = rough.is_finite() && rough > FINEST_STEP * low.abs().max(high.abs());
    if !has_room {
        let step = low.abs().max(f64::MIN_POSITIVE) * LONE_TICK_STEP;
        return Ticks {
            values: vec![low],
            step,
        };
    }
    let step = RoundStep::near(rough);
    let first = (low / step.size() - SLACK).ceil() as i64;
    let last = (high / step.size() + SLACK).floor() as i64;
    let ticks = (first..=last).map(|count| step.times(count as f64));
    Ticks {
        values: ticks.collect(),
        step: step.size(),
    }
}

/// 1, 2, 5 or 10 times a power of ten.
struct RoundStep {
    multiple: f64,
    exponent: i32,
}

impl RoundStep {
    fn near(rough: f64) -> Self {
        let exponent = rough.log10().floor() as i32;
        let is_below = |multiple: f64| rough < multiple * 10_f64.powi(exponent);
        // Each bound is about the geometric mean of the multiples on either side of it.
        let multiple = if is_below(1.5) {
            1.0
        } else if is_below(3.2) {
            2.0
        } else if is_below(7.0) {
            5.0
        } else {
            10.0
        };
        Self { multiple, exponent }
    }

    fn size(&self) -> f64 {
        self.multiple * 10_f64.powi(self.exponent)
    }

    fn times(&self, count: f64) -> f64 {
        if self.exponent < 0 {
            // Dividing 3 by 10 gives the `f64` nearest to 0.3, where multiplying by 0.1 does not.
            count * self.multiple / 10_f64.powi(-self.exponent)
        } else {
            count * self.size()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(low: f64, high: f64, wanted: usize) -> Vec<f64> {
        round_ticks(low, high, wanted).values
    }

    #[test]
    fn ticks_are_round_and_inside_the_range() {
        assert_eq!(ticks(0.05, 0.52, 5), [0.1, 0.2, 0.3, 0.4, 0.5]);
        assert_eq!(ticks(-41.0, 41.0, 4), [-40.0, -20.0, 0.0, 20.0, 40.0]);
        assert_eq!(ticks(3.0, 3.0, 4), [3.0]);
    }

    #[test]
    fn a_label_has_the_digits_of_its_step() {
        assert_eq!(to_step(5_000_000.25, 0.05), "5000000.25");
    }
}
