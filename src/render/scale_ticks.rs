//! The round values that a colour scale is labelled with.

use super::colormap::Scale;
use tripatch_core::text::{round_ticks, rounded};

/// A logarithmic scale with fewer ticks than this is given more: first within the decades, and
/// then at even steps.
const FEWEST_TICKS: usize = 3;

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
    pub fn ticks(&self, wanted: usize) -> Vec<f64> {
        let Some(knee) = self.knee else {
            return self.even_ticks(wanted);
        };
        for mantissas in [&[1.0][..], &[1.0, 2.0, 5.0]] {
            let ticks = self.logarithmic_ticks(knee, mantissas, wanted);
            if ticks.len() >= FEWEST_TICKS {
                return ticks;
            }
        }
        self.even_ticks(wanted)
    }

    fn even_ticks(&self, wanted: usize) -> Vec<f64> {
        let [low, high] = self.range;
        round_ticks(low, high, wanted).values
    }

    /// Zero, and alike on both sides of it from the top down, each that has room for its label.
    fn logarithmic_ticks(&self, knee: f64, mantissas: &[f64], wanted: usize) -> Vec<f64> {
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
        values
    }
}
