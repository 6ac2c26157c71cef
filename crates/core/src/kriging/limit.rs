//! Bends F over where it leaves the range of the data, and keeps it C2.

use crate::math::number::Elementary;
use crate::math::{Jet2, Number};

/// How far F may pass each end, as a share of the range: just under a twentieth.
const MARGIN: f64 = 0.049;

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    low: End,
    high: End,
}

/// F is left as it is over this share of the margin, or a bowl would get a rolled edge.
const FREE_SHARE: f64 = 0.5;

/// Of a contour interval, F may take this share: the ground itself stays short of the next level.
const SHARE_OF_INTERVAL: f64 = 0.95;

/// Where F begins to bend, and how much farther it can go.
#[derive(Clone, Copy, Debug)]
struct End {
    height: f64,
    margin: f64,
}

impl Limit {
    /// The margin is a share of the range, or of the `interval` between contours if that gives
    /// more. Data of one sign, such as a concentration or a depth, keeps its sign.
    pub fn new([low, high]: [f64; 2], interval: Option<f64>) -> Self {
        let above_contours = SHARE_OF_INTERVAL * interval.unwrap_or(0.0);
        let margin = (MARGIN * (high - low)).max(above_contours);
        let end = |height: f64, outwards: f64| {
            let faces_zero = height * outwards <= 0.0;
            let margin = if faces_zero {
                margin.min(height.abs())
            } else {
                margin
            };
            End {
                height: height + outwards * FREE_SHARE * margin,
                margin: (1.0 - FREE_SHARE) * margin,
            }
        };
        Self {
            low: end(low, -1.0),
            high: end(high, 1.0),
        }
    }

    /// The least and the greatest height that it lets through.
    pub fn reach(&self) -> [f64; 2] {
        let Self { low, high } = self;
        [low.height - low.margin, high.height + high.margin]
    }

    /// Past an end z₀ with the margin m, F becomes z₀ + m tanh((F − z₀)/m).
    #[inline]
    pub fn apply(&self, jet: Jet2) -> Jet2 {
        let End { height, margin } = match jet.value {
            value if value < self.low.height => self.low,
            value if value > self.high.height => self.high,
            _ => return jet,
        };
        let excess = (jet - height) * margin.recip();
        // Here tanh is 1 to the last bit, and a margin of nothing leads here too.
        const SATURATED: f64 = 20.0;
        if excess.value.abs() > SATURATED {
            return Jet2::constant(height + margin.copysign(excess.value));
        }
        excess.apply(Elementary::Tanh) * margin + height
    }
}
