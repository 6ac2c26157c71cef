//! The members of several discs, each disc in a SIMD lane of its own.

use super::system::System;
use crate::math::Number;
use crate::math::lanes::Lanes;
use pulp::Simd;

/// C over the greatest φ from the first member to another.
const SILL_MARGIN: f64 = 4.0;

/// A nugget is at least this many times the rounding in a row of the matrix.
const ROUNDING_MARGIN: f64 = 4.0;

/// The symbols are those of [`super::system`].
pub struct Loaded<S: Simd> {
    pub zero: Lanes<S>,
    pub places: Vec<[Lanes<S>; 2]>,
    /// Above the first member's, so that level heights give coefficients of exactly zero.
    pub heights: Vec<Lanes<S>>,
    pub width: Lanes<S>,
    pub nugget: Lanes<S>,
    pub least_nugget: Lanes<S>,
    /// C.
    pub sill: Lanes<S>,
}

impl<S: Simd> Loaded<S> {
    /// Spare lanes repeat the last system.
    #[inline(always)]
    pub fn new(simd: S, systems: &[System]) -> Self {
        let zero = Lanes::splat(simd, 0.0);
        let size = systems[0].members.places.len();
        let mut loaded = Self {
            zero,
            places: vec![[zero; 2]; size],
            heights: vec![zero; size],
            width: zero,
            nugget: zero,
            least_nugget: zero,
            sill: zero,
        };
        for lane in 0..Lanes::<S>::WIDTH {
            loaded.fill_lane(lane, systems[lane.min(systems.len() - 1)]);
        }

        let mut greatest = zero;
        for &place in &loaded.places {
            greatest = greatest.max(loaded.variogram(place, loaded.places[0]));
        }
        loaded.sill = greatest * SILL_MARGIN;
        loaded.least_nugget = loaded.sill * (size as f64 * f64::EPSILON * ROUNDING_MARGIN);
        loaded.nugget = loaded.nugget.max(loaded.least_nugget);
        loaded
    }

    #[inline(always)]
    fn fill_lane(
        &mut self,
        lane: usize,
        System {
            members, kernel, ..
        }: System,
    ) {
        self.width.lanes_mut()[lane] = kernel.width;
        self.nugget.lanes_mut()[lane] = kernel.nugget;
        for i in 0..self.size() {
            self.places[i][0].lanes_mut()[lane] = members.places[i].x;
            self.places[i][1].lanes_mut()[lane] = members.places[i].y;
            self.heights[i].lanes_mut()[lane] = members.heights[i] - members.heights[0];
        }
    }

    #[inline(always)]
    pub fn size(&self) -> usize {
        self.places.len()
    }

    /// φ from one place to another.
    #[inline(always)]
    pub fn variogram(&self, [x, y]: [Lanes<S>; 2], [other_x, other_y]: [Lanes<S>; 2]) -> Lanes<S> {
        ((x - other_x).squared() + (y - other_y).squared() + self.width.squared()).sqrt()
    }
}
