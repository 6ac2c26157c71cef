//! The discretised BBG tetrahedron: Barnhill & Little's (2.17).
//!
//! It is the Boolean sum (P₁₂ ⊕ P₃₄)⁺ = P₁₂ + P₃₄ − P₁₂P₃₄ of the correction on the faces. P₁₂ is
//! Hermite's cubic along parallels to the edge V₁V₂, and P₃₄ likewise. So the corners come in two
//! pairs, and each has a *partner*. The other two pairings give other interiors with the same
//! faces.
//!
//! [`super::faces`] defines `c`, `d` and `e`, and says why these are not the printed formulas.
//!
//! | In the paper                        | Here                                |
//! |-------------------------------------|-------------------------------------|
//! | b₁ + b₂, b₃ + b₄                    | [`ChordEnd::length`]                |
//! | h₀, h₁ and h̄₀, h̄₁ in (2.12)         | [`ChordEnd::h`] and [`ChordEnd::g`] |
//! | P₁₂ and P₃₄, (2.12)                 | [`Bbg::add_chord_end`], twice each  |
//! | The edge derivatives (2.35)         | [`Bbg::edge_slopes`]                |
//! | The convex combinations S of (2.16) | [`Bbg::blended_twist`]              |
//! | The mixed partials (2.36)           | [`Bbg::twist`]                      |

use super::FAMILY;
use super::discrete::{Interior, sixteen_parameters, twenty_eight_parameters};
use super::faces::Faces;
use crate::math::Number;
use crate::schemes::{Build, Needs, Scheme};

pub static BBG: Scheme = Scheme {
    name: "tetra-bbg",
    title: "BBG 16",
    summary: "The 16-parameter C1 tetrahedron, from values and gradients at its corners",
    build: Build::Volume(sixteen_parameters::<Bbg>),
    ..FAMILY
};

pub static BBG_28: Scheme = Scheme {
    name: "tetra-bbg-28",
    title: "BBG 28",
    summary: "The same with the function's gradient at the middle of each edge",
    precision: 3,
    needs: Needs::Function,
    build: Build::Volume(twenty_eight_parameters::<Bbg>),
    ..FAMILY
};

const PARTNER: [usize; 4] = [1, 0, 3, 2];
/// The edges that join one pair to the other. P₁₂P₃₄ reads only these.
const CROSS_EDGES: [[usize; 2]; 4] = [[0, 2], [0, 3], [1, 2], [1, 3]];

/// Through the point runs a chord parallel to the edge from a corner to its partner. This is the
/// end nearer to that corner, which lies on the face opposite the partner.
struct ChordEnd<T> {
    /// The chord's length as a share of the edge's. It is also the corner's coordinate at this end.
    length: T,
    /// Hermite's weight on the value at this end.
    h: T,
    /// His weight on the derivative there, along the edge towards the partner.
    g: T,
}

impl<T: Number> ChordEnd<T> {
    fn near(corner: usize, b: [T; 4]) -> Self {
        let partner = b[PARTNER[corner]];
        let length = b[corner] + partner;
        // This is 1 at this end, and 0 at the other.
        let x = b[corner] / length;
        Self {
            length,
            h: x * x * (x * -2.0 + 3.0),
            g: x * x * partner,
        }
    }
}

struct Bbg {
    faces: Faces,
}

impl Interior for Bbg {
    fn new(faces: Faces) -> Self {
        Self { faces }
    }

    fn correction<T: Number>(&self, b: [T; 4]) -> T {
        let ends: [ChordEnd<T>; 4] = std::array::from_fn(|corner| ChordEnd::near(corner, b));
        let mut sum = b[0].lift(0.0);
        // P₁₂ + P₃₄.
        for (corner, end) in ends.iter().enumerate() {
            sum = self.add_chord_end(sum, b, corner, end);
        }
        // Less P₁₂P₃₄. The correction is zero on an edge, so only its derivatives count.
        for [i, j] in CROSS_EDGES {
            let slopes = self.edge_slopes(&ends, [i, j]);
            let twists = ends[i].g * ends[j].g * self.blended_twist(b, &ends, [i, j]);
            sum = sum - slopes - twists;
        }
        sum
    }
}

impl Bbg {
    /// Adds what one end of a chord gives to its projector.
    fn add_chord_end<T: Number>(&self, sum: T, b: [T; 4], corner: usize, end: &ChordEnd<T>) -> T {
        let mut at_end = b;
        at_end[corner] = end.length;
        let face = self.faces.on_face(PARTNER[corner], at_end);
        // (2.32): the partner's coordinate grows as the corner's shrinks.
        let towards_partner = face.across - face.partials[corner];
        sum + end.h * face.value + end.g * towards_partner
    }

    /// The terms of P₁₂P₃₄ with one derivative on edge ij. That derivative is a quadratic along
    /// the edge, zero at its ends and `d` at its middle.
    fn edge_slopes<T: Number>(&self, ends: &[ChordEnd<T>; 4], [i, j]: [usize; 2]) -> T {
        let d = &self.faces.d[i][j];
        let towards_partner_of_i = ends[i].g * ends[j].h * d[PARTNER[i]];
        let towards_partner_of_j = ends[i].h * ends[j].g * d[PARTNER[j]];
        ends[i].length * ends[j].length * (towards_partner_of_i + towards_partner_of_j) * 4.0
    }

    /// A mean of the twists on edge ij as its two faces see them, which differ.
    ///
    /// These weights, from (2.16), must stay as they are. Gregory's usual ones for a square break
    /// the gradient along the edges V₁V₂ and V₃V₄.
    fn blended_twist<T: Number>(
        &self,
        b: [T; 4],
        ends: &[ChordEnd<T>; 4],
        [i, j]: [usize; 2],
    ) -> T {
        let l = PARTNER[i];
        let k = PARTNER[j];
        (b[l] * self.twist(ends, [i, j]) + b[k] * self.twist(ends, [j, i])) / (b[l] + b[k])
    }

    /// The twist on edge ij as face ijk sees it, where k is the partner of j. It is linear along
    /// the edge.
    fn twist<T: Number>(&self, ends: &[ChordEnd<T>; 4], [i, j]: [usize; 2]) -> T {
        let Faces { c, d, e } = &self.faces;
        let l = PARTNER[i];
        let k = PARTNER[j];
        let at_i = e[i][k][l] - e[i][j][l]
            + c[l][j] * d[i][j][k]
            + c[l][k] * (2.0 * d[i][k][j] - 3.0 * d[i][j][k]);
        let at_j =
            e[j][k][l] + (c[l][i] - 1.0) * d[i][j][k] + 2.0 * c[l][k] * (d[j][k][i] - d[i][j][k]);
        ends[i].length * (4.0 * at_i) + ends[j].length * (4.0 * at_j)
    }
}
