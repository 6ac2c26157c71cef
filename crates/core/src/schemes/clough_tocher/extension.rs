//! The extension point E′ of Fang & Mann's (4), which ties a cubic mini-patch to the whole
//! triangle.
//!
//! One cubic over the whole macro-triangle has a single inner control point, E′. Splitting that
//! cubic at the centroid gives p4 = (E′ + p1 + p3) / 3. So each mini-patch implies an E′, and the
//! three are one cubic, and hence C2, just when they imply the same.

use super::net::CubicNet;
use super::net::figure_4::{P1, P3, P4};

impl CubicNet {
    /// The E′ that one mini-patch implies: a line of (4).
    #[inline]
    pub fn extension_point(&self, mini: usize) -> f64 {
        let mini = &self.minis[mini];
        3.0 * mini[P4] - mini[P1] - mini[P3]
    }

    /// Sets p4, q4 and r4 from an E′ for each mini-patch, and smooths across the mini-boundaries.
    ///
    /// These are the last three lines of (6). They print S′ for E′, as solving (4) shows.
    #[inline]
    pub fn set_extension_points(&mut self, points: [f64; 3]) {
        for (mini, point) in self.minis.iter_mut().zip(points) {
            mini[P4] = (point + mini[P1] + mini[P3]) * (1.0 / 3.0);
        }
        self.smooth();
    }
}
