//! The trilinear interpolant Q* of Barnhill & Gregory's (2.9).
//!
//! It is the mean of two Boolean sums of linear projectors, and treats all three sides alike, as
//! this form of it shows:
//!
//! ```text
//!   Q* F = (P₁F + P₂F + P₃F − Σ bᵢ F(Vᵢ)) / 2.
//! ```

use super::FAMILY;
use super::blend::{Blend, Sides, blended};
use super::projector::Projector;
use crate::math::{CYCLIC, Number};
use crate::schemes::patch::CORNERS;
use crate::schemes::{BARNHILL_GREGORY, Build, Scheme, Smoothness};

pub static TRILINEAR: Scheme = Scheme {
    name: "trilinear",
    title: "Trilinear",
    source: BARNHILL_GREGORY,
    summary: "The symmetric mean of the three linear projectors: matches heights along the edges, \
              not slopes",
    smoothness: Smoothness::C0,
    precision: 2,
    build: Build::Surface(|input| blended(input, |_| Trilinear)),
    ..FAMILY
};

struct Trilinear;

impl Blend for Trilinear {
    fn at<T: Number>(&self, sides: &impl Sides, b: [T; 3]) -> T {
        let term = |[i, j, k]: [usize; 3]| {
            let projector = Projector::<0, 0> { between: [j, k] };
            let corner_height = sides.near_side(j, CORNERS[i]);
            projector.at(sides, b) - b[i] * corner_height
        };
        (term(CYCLIC[0]) + term(CYCLIC[1]) + term(CYCLIC[2])) * 0.5
    }
}
