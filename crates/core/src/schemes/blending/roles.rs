//! Which corner of a triangle stands for which of Barnhill & Gregory's standard triangle T.
//!
//! ```text
//!                  Z = (1, 1)
//!                / |
//!      side 3  /   | side 2        The projector Pᵢ runs parallel to side i.
//!            /     |
//!  A = (0, 0) ---- R = (1, 0)
//!          side 1
//! ```
//!
//! The letters are ours. The paper's sections 1 to 3 print the third vertex as (0, 1), but all of
//! its formulas are for (1, 1).

use crate::math::CYCLIC;
use crate::mesh::Triangle;

/// A side must be longer by this share to count as longer, so that rounding does not break a tie.
const TIE: f64 = 1e-9;

/// Indices of a triangle's corners.
#[derive(Clone, Copy)]
pub struct Roles {
    /// The end of the upright leg.
    pub z: usize,
    /// The end of the level leg.
    pub a: usize,
    /// The right angle.
    pub r: usize,
}

impl Roles {
    /// In a triangle of any other shape, the widest angle stands for the right one, and the steeper
    /// of its two legs for the upright one.
    pub fn of(triangle: &Triangle) -> Self {
        let [r, first, second] = CYCLIC[widest_corner(triangle)];
        let first_leg = (triangle.0[first] - triangle.0[r]).abs();
        let second_leg = (triangle.0[second] - triangle.0[r]).abs();
        let first_is_steeper = first_leg.y * second_leg.x > second_leg.y * first_leg.x;
        let [z, a] = if first_is_steeper {
            [first, second]
        } else {
            [second, first]
        };
        Self { z, a, r }
    }

    /// The corners opposite the paper's sides 1, 2 and 3.
    pub fn opposite_sides(self) -> [usize; 3] {
        [self.z, self.a, self.r]
    }
}

/// The corner opposite the longest side; the first, if there are several.
fn widest_corner(triangle: &Triangle) -> usize {
    let lengths = triangle.lengths();
    let mut widest = 0;
    for corner in [1, 2] {
        if lengths[corner] > lengths[widest] * (1.0 + TIE) {
            widest = corner;
        }
    }
    widest
}
