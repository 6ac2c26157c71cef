//! Nielson's convex combination of the three radial projectors: Barnhill & Little's (2.39).
//!
//! Each Qᵢ matches heights on all sides, and slopes on side i. Its weight λᵢ is 1 there, and falls
//! to 0 with a zero slope on the other two. [`super::rays`] has Qᵢ = Sᵢ + Cᵢ.

use super::FAMILY;
use super::blend::{Blend, Sides, blended};
use super::rays::{corner_cubic, side_term};
use crate::math::{CYCLIC, Number};
use crate::schemes::blending::CornerCubic;
use crate::schemes::{Build, Scheme};

pub static RADIAL: Scheme = Scheme {
    name: "radial",
    title: "Radial",
    summary: "Nielson's convex blend of cubics from each corner to the opposite edge",
    precision: 3,
    build: Build::Surface(|input| blended(input, Radial::new)),
    ..FAMILY
};

struct Radial {
    cubic: CornerCubic,
}

impl Radial {
    fn new(sides: &impl Sides) -> Self {
        let cubic = corner_cubic(sides);
        Self { cubic }
    }
}

impl Blend for Radial {
    fn at<T: Number>(&self, sides: &impl Sides, b: [T; 3]) -> T {
        // The paper's weights 1/bᵢ², multiplied through by (b₁b₂b₃)² to be finite on the edges.
        let [w1, w2, w3] = CYCLIC.map(|[_, j, k]| (b[j] * b[k]).squared());
        let [q1, q2, q3] =
            CYCLIC.map(|order| side_term(sides, b, order) + self.cubic.term(b, order));
        (w1 * q1 + w2 * q2 + w3 * q3) / (w1 + w2 + w3)
    }
}
