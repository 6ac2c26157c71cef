//! From a value to its colour.

use super::geometry::Measure;
use crate::scene::{Colormap, Norm};
use glam::Vec3;
use tripatch_core::text::round_ticks;

/// For what has no value. This olive is far from every colour of every map, greys included.
pub const NO_VALUE: [u8; 3] = [102, 102, 0];

// Each map is a blend of evenly spaced colours. The middle one is for zero.
const FANG_MANN: [[u8; 3]; 5] = [
    [20, 40, 220],
    [0, 170, 215],
    [30, 190, 60],
    [250, 225, 20],
    [225, 25, 20],
];
const KOLB_SEIDEL: [[u8; 3]; 5] = [
    [20, 175, 50],
    [250, 230, 20],
    [230, 30, 25],
    [220, 30, 215],
    [30, 45, 225],
];
/// Light grey in the middle, so that a flat surface still shows on white paper.
const DIVERGING: [[u8; 3]; 7] = [
    [28, 62, 150],
    [60, 122, 200],
    [146, 190, 228],
    [236, 235, 232],
    [244, 172, 130],
    [214, 88, 62],
    [150, 18, 38],
];

/// A colour map over a range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub map: Colormap,
    pub range: [f64; 2],
    /// For a symmetric logarithmic scale: the size of value at which it turns from linear.
    pub knee: Option<f64>,
    /// For a scale in bands: the step at whose multiples they change.
    band: Option<f64>,
}

/// A logarithmic scale spans at least and at most so many decades beyond its knee.
const DECADES: [f64; 2] = [1.0, 6.0];
/// And so many where nothing is known of the values.
const USUAL_DECADES: f64 = 2.0;

const USUAL_BANDS: usize = 12;

impl Scale {
    pub const fn linear(map: Colormap, range: [f64; 2]) -> Self {
        Self {
            map,
            range,
            knee: None,
            band: None,
        }
    }

    /// The knee is a power of ten a little below the `typical` size of a value, so that about half
    /// of a plot is clearly coloured.
    pub fn with_norm(self, norm: Norm, typical: f64) -> Self {
        let [low, high] = self.range;
        let top = low.abs().max(high.abs()).log10();
        let wanted = if typical > 0.0 {
            (typical / 2.0).log10()
        } else {
            top - USUAL_DECADES
        };
        let [fewest, most] = DECADES;
        let exponent = wanted.max(top - most).min(top - fewest).round();
        let knee = 10_f64.powf(exponent).max(f64::MIN_POSITIVE);
        Self {
            knee: (norm == Norm::Symlog).then_some(knee),
            band: (norm == Norm::Bands).then(|| round_ticks(low, high, USUAL_BANDS).step),
            ..self
        }
    }

    /// With bands of this step in place of its own, if it has any.
    pub fn with_band_step(self, step: f64) -> Self {
        let band = self.band.and(Some(step));
        Self { band, ..self }
    }

    /// A share of the range as a number that is whole between two bands.
    pub(super) fn bands(&self) -> Option<Measure> {
        let [low, high] = self.range;
        self.band.map(|step| Measure {
            origin: (low / step).rem_euclid(1.0),
            unit: (high - low) / step,
        })
    }

    /// What the colours are even in. The inverse hyperbolic sine is linear near zero and
    /// logarithmic far from it, with no kink between that could be taken for a seam.
    pub(super) fn stretched(&self, value: f64) -> f64 {
        self.knee.map_or(value, |knee| (value / knee).asinh())
    }

    /// The colour of a value. One beyond the range gets that of the nearer end, and one that is not
    /// finite gets [`NO_VALUE`].
    pub fn bytes(&self, value: f64) -> [u8; 3] {
        if value.is_finite() {
            self.bytes_at(self.share(value))
        } else {
            NO_VALUE
        }
    }

    /// How far through the range a value lies: 0 at its start, and 1 at its end.
    pub fn share(&self, value: f64) -> f64 {
        let [low, high] = self.range.map(|end| self.stretched(end));
        (self.stretched(value) - low) / (high - low)
    }

    pub fn bytes_at(&self, share: f64) -> [u8; 3] {
        let middle_of_band = |Measure { origin, unit }| {
            ((origin + unit * share.clamp(0.0, 1.0)).floor() + 0.5 - origin) / unit
        };
        let colour = self
            .at(self.bands().map_or(share, middle_of_band))
            .to_array();
        colour.map(|part| (part * 255.0).round() as u8)
    }

    /// Red, green and blue from 0 to 1, at `share` of the way through the range.
    pub(super) fn at(&self, share: f64) -> Vec3 {
        let share = share.clamp(0.0, 1.0);
        match self.map {
            Colormap::Viridis => from_bytes(colorous::VIRIDIS.eval_continuous(share).as_array()),
            Colormap::Diverging => blend(&DIVERGING, self.centred(share)),
            Colormap::FangMann => blend(&FANG_MANN, self.centred(share)),
            Colormap::KolbSeidel => blend(&KOLB_SEIDEL, self.centred(share)),
            Colormap::Gray => Vec3::splat(share as f32),
        }
    }

    /// Stretches the two sides of a lopsided range apart, so that zero is at 1/2.
    fn centred(&self, share: f64) -> f64 {
        let zero = self.share(0.0);
        let holds_zero = zero > 0.0 && zero < 1.0;
        if !holds_zero {
            return share;
        }
        let side = if share < zero { zero } else { 1.0 - zero };
        0.5 + 0.5 * (share - zero) / side
    }
}

pub(super) fn from_bytes(colour: [u8; 3]) -> Vec3 {
    Vec3::from(colour.map(f32::from)) / 255.0
}

fn blend(stops: &[[u8; 3]], share: f64) -> Vec3 {
    let place = share * (stops.len() - 1) as f64;
    let below = (place as usize).min(stops.len() - 2);
    let past_below = (place - below as f64) as f32;
    from_bytes(stops[below]).lerp(from_bytes(stops[below + 1]), past_below)
}

#[cfg(test)]
mod tests {
    use super::*;
    use tripatch_core::types::Named;

    #[test]
    fn what_is_not_finite_has_a_colour_outside_every_map() {
        for &map in Colormap::ALL {
            let range = [0.0, 255.0];
            let scale = Scale::linear(map, range);
            for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
                assert_eq!(scale.bytes(value), NO_VALUE);
            }
            for value in 0..=255 {
                let colour = from_bytes(scale.bytes(value.into()));
                assert!(colour.distance(from_bytes(NO_VALUE)) > 0.3, "{map} {value}");
            }
        }
    }
}
