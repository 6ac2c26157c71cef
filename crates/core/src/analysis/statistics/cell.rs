//! A triangle in a part, with the heights at its corners, the middles of its sides and its centroid.
//!
//! The first six fix a quadratic. The seventh says how well that follows the surface.

use super::domain::Part;
use crate::math::{Bary, CYCLIC, span};
use crate::mesh::Triangle;
use crate::schemes::patch::{CENTROID, CORNERS};
use glam::DVec3;

#[derive(Clone, Copy)]
pub struct Cell {
    /// In the barycentric coordinates of its part.
    corners: [DVec3; 3],
    pub at_corners: [f64; 3],
    /// Each is opposite its corner.
    pub at_middles: [f64; 3],
    pub at_centroid: f64,
}

fn middles(corners: [DVec3; 3]) -> [DVec3; 3] {
    CYCLIC.map(|[_, j, k]| corners[j].midpoint(corners[k]))
}

fn centroid([a, b, c]: [DVec3; 3]) -> DVec3 {
    (a + b + c) / 3.0
}

impl Cell {
    pub fn whole(part: &Part) -> Self {
        let corners = CORNERS.map(DVec3::from);
        let [a, b, c] = CORNERS;
        let [d, e, f] = middles(corners).map(Bary::from);
        let [a, b, c, d, e, f, at_centroid] = part.heights([a, b, c, d, e, f, CENTROID]);
        Self {
            corners,
            at_corners: [a, b, c],
            at_middles: [d, e, f],
            at_centroid,
        }
    }

    /// One at each corner, and one in the middle, which has the same centroid as the whole.
    pub fn quarters(&self, part: &Part) -> [Self; 4] {
        let inner = middles(self.corners);
        let outer = CYCLIC.map(|[i, j, k]| [self.corners[i], inner[k], inner[j]]);
        let new_points = outer.map(|corners| {
            let [a, b, c] = middles(corners);
            [a, b, c, centroid(corners)].map(Bary::from)
        });
        let heights: [f64; 12] = part.heights(std::array::from_fn(|n| new_points[n / 4][n % 4]));
        let (heights, _) = heights.as_chunks::<4>();

        let [first, second, third] = CYCLIC.map(|[i, j, k]| {
            let [at_middles @ .., at_centroid] = heights[i];
            Self {
                corners: outer[i],
                at_corners: [self.at_corners[i], self.at_middles[k], self.at_middles[j]],
                at_middles,
                at_centroid,
            }
        });
        let middle = Self {
            corners: inner,
            at_corners: self.at_middles,
            at_middles: [first, second, third].map(|quarter| quarter.at_middles[0]),
            at_centroid: self.at_centroid,
        };
        [first, second, third, middle]
    }

    pub fn shape(&self, part: &Part) -> Triangle {
        let whole = part.shape();
        Triangle(self.corners.map(|corner| whole.at(corner.into())))
    }

    pub fn heights(&self) -> [f64; 7] {
        let ([a, b, c], [d, e, f]) = (self.at_corners, self.at_middles);
        [a, b, c, d, e, f, self.at_centroid]
    }

    /// Those of [`Self::heights`], in the coordinates of the part.
    pub fn places(&self) -> [DVec3; 7] {
        let ([a, b, c], [d, e, f]) = (self.corners, middles(self.corners));
        [a, b, c, d, e, f, centroid(self.corners)]
    }

    /// The mean of a function of the height, by the seven-point rule that is exact for cubics.
    pub fn mean_of(&self, function: impl Fn(f64) -> f64) -> f64 {
        let sum = |heights: [f64; 3]| heights.map(&function).iter().sum::<f64>();
        sum(self.at_corners) / 20.0
            + sum(self.at_middles) * (2.0 / 15.0)
            + function(self.at_centroid) * (9.0 / 20.0)
    }

    /// How far the quadratic misses the centroid.
    pub fn miss(&self) -> f64 {
        let sum = |heights: [f64; 3]| {
            heights
                .map(|height| height - self.at_centroid)
                .iter()
                .sum::<f64>()
        };
        (4.0 * sum(self.at_middles) - sum(self.at_corners)).abs() / 9.0
    }

    /// How far the middle of each side is above the chord.
    fn bulges(&self) -> [f64; 3] {
        CYCLIC.map(|[i, j, k]| self.at_middles[i] - self.at_corners[j].midpoint(self.at_corners[k]))
    }

    /// How far it is from flat.
    pub fn bulge(&self) -> f64 {
        self.bulges()
            .into_iter()
            .map(f64::abs)
            .fold(self.miss(), f64::max)
    }

    /// The span of the quadratic's Bezier ordinates, which holds it, widened by a margin.
    pub fn reach(&self, margin: f64) -> [f64; 2] {
        let bulges = self.bulges();
        let on_sides = [0, 1, 2].map(|side| self.at_middles[side] + bulges[side]);
        let [low, high] = span(self.at_corners.into_iter().chain(on_sides));
        [low - margin, high + margin]
    }

    /// For [`Self::reach`]. Away from the centroid, the quadratic can miss by more.
    pub fn margin(&self) -> f64 {
        4.0 * self.miss()
    }
}
