//! The statistics in words, for the command line and the window.

use super::Statistics;
use crate::math::Bounds;
use crate::text::{significant, to_step};

const DIGITS: usize = 6;
/// A place is given to about this share of the data's extent.
const PLACE_PRECISION: f64 = 1e-5;

pub struct Reading {
    pub name: String,
    pub text: String,
}

impl Statistics {
    /// `bounds` are those of the data.
    #[doc(hidden)]
    pub fn readings(&self, bounds: Bounds) -> Vec<Reading> {
        let number = |value| significant(value, DIGITS);
        let point = |[x, y, z]: [f64; 3]| {
            let steps = bounds.size() * PLACE_PRECISION;
            format!(
                "{} at ({}, {})",
                number(z),
                to_step(x, steps.x),
                to_step(y, steps.y)
            )
        };
        let mut area = number(self.area);
        let level = number(self.level);
        let mut sides = ["above", "below"].map(|side| format!("volume {side} {level}"));
        if let Some(wholes) = self.areas {
            let [first, second] = wholes.map(|whole| significant(100.0 * self.area / whole, 3));
            area += &format!(" ({first}% of the first, {second}% of the second)");
            if self.level == 0.0 {
                sides = ["fill", "cut"].map(String::from);
            }
        }
        let [above, below] = sides;
        let net = number(self.above - self.below);
        let reading = |name: &str, text| Reading {
            name: name.to_owned(),
            text,
        };
        vec![
            reading("area", area),
            reading(&above, number(self.above)),
            reading(&below, number(self.below)),
            reading("net volume", net),
            reading("mean", number(self.mean)),
            reading("RMS", number(self.rms)),
            reading("RMS about the mean", number(self.deviation)),
            reading("least", point(self.min)),
            reading("greatest", point(self.max)),
            reading("peak to valley", number(self.peak_to_valley())),
        ]
    }
}
