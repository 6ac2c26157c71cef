//! How high and how low a patch goes.

use super::patch::Patch;
use crate::math::lattice::lattice;
use crate::math::{Bary, NO_SPAN, span};

/// Steps along each side of a triangle that is searched for overshoot, and the points that gives.
const REACH_STEPS: usize = 16;
const REACH_POINTS: usize = (REACH_STEPS + 1) * (REACH_STEPS + 2) / 2;

/// A first look at a rational patch: one point on each side, one towards each corner, the middle.
const PROBES: [Bary; 7] = [
    [0.0, 0.4, 0.6],
    [0.6, 0.0, 0.4],
    [0.4, 0.6, 0.0],
    [0.6, 0.2, 0.2],
    [0.2, 0.6, 0.2],
    [0.2, 0.2, 0.6],
    [0.34, 0.33, 0.33],
];

impl Patch {
    /// The least and the greatest of many heights; an empty span if it plainly stays within `calm`.
    pub fn reach(&self, calm: [f64; 2]) -> [f64; 2] {
        if stays_within(self, calm) {
            return NO_SPAN;
        }
        let mut heights = [0.0; REACH_POINTS];
        self.heights(&lattice(REACH_STEPS).points, &mut heights);
        span(heights)
    }
}

/// A polynomial stays within its Bezier ordinates. A rational patch has no such bound, so the span
/// of a few probes is widened by its own length at each end.
fn stays_within(patch: &Patch, [floor, ceiling]: [f64; 2]) -> bool {
    if let Some(ordinates) = patch.all_ordinates() {
        // With no early exit, the loop runs on SIMD lanes.
        let within = |all: bool, &ordinate: &f64| all & (ordinate >= floor) & (ordinate <= ceiling);
        return ordinates.iter().fold(true, within);
    }
    let mut heights = [0.0; PROBES.len()];
    patch.heights(&PROBES, &mut heights);
    let [low, high] = span(heights);
    2.0 * low - high >= floor && 2.0 * high - low <= ceiling
}
