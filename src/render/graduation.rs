//! The round values that a colour scale is labelled with.

use super::colormap::Scale;
use tripatch_core::text::{round_ticks, rounded, significant, to_step};

/// A logarithmic scale with fewer marks than this is given more: first within the decades, and
/// then at even steps.
const FEWEST_MARKS: usize = 3;

pub struct Mark {
    pub value: f64,
    pub label: String,
}

/// A tick's value, with the digits that its step needs and a typographer's minus.
pub fn tick_label(value: f64, step: f64) -> String {
    with_true_minus(&to_step(value, step))
}

pub fn with_true_minus(number: &str) -> String {
    number.replace('-', "−")
}

impl Scale {
    /// Whether it is logarithmic, and spans enough to be marked so.
    pub fn has_decades(&self) -> bool {
        let [low, high] = self.range;
        let nearest = if low * high > 0.0 {
            low.abs().min(high.abs())
        } else {
            0.0
        };
        self.knee.is_some() && low.abs().max(high.abs()) > 10.0 * nearest
    }

    /// About `wanted` of them, or fewer.
    pub fn marks(&self, wanted: usize) -> Vec<Mark> {
        let Some(knee) = self.knee else {
            return self.even_marks(wanted);
        };
        for mantissas in [&[1.0][..], &[1.0, 2.0, 5.0]] {
            let marks = self.logarithmic_marks(knee, mantissas, wanted);
            if marks.len() >= FEWEST_MARKS {
                return marks;
            }
        }
        self.even_marks(wanted)
    }

    fn even_marks(&self, wanted: usize) -> Vec<Mark> {
        let [low, high] = self.range;
        let ticks = round_ticks(low, high, wanted);
        let mark = |&value: &f64| Mark {
            value,
            label: tick_label(value, ticks.step),
        };
        ticks.values.iter().map(mark).collect()
    }

    /// Zero, and alike on both sides of it from the top down, each that has room for its label.
    fn logarithmic_marks(&self, knee: f64, mantissas: &[f64], wanted: usize) -> Vec<Mark> {
        let [low, high] = self.range;
        let reach = low.abs().max(high.abs());
        let mut candidates = vec![0.0];
        for decade in (knee.log10().round() as i32..=reach.log10().floor() as i32).rev() {
            for mantissa in mantissas.iter().rev() {
                let size = rounded(mantissa * 10_f64.powi(decade), 1);
                candidates.extend([size, -size]);
            }
        }
        let least_gap = 0.7 / wanted as f64;
        let mut values: Vec<f64> = Vec::new();
        for value in candidates {
            let is_clear = |&other: &f64| (self.share(other) - self.share(value)).abs() > least_gap;
            if (low..=high).contains(&value) && values.iter().all(is_clear) {
                values.push(value);
            }
        }
        values.sort_by(f64::total_cmp);
        let mark = |value| Mark {
            value,
            label: with_true_minus(&significant(value, 1)),
        };
        values.into_iter().map(mark).collect()
    }
}
