//! Nielson's schemes, which interpolate along rays from the corners: Barnhill & Little's (2.39) and (2.42).

use super::projector::{Blend, Edges};
use crate::math::hermite::basis;
use crate::math::{CYCLIC, Jet, Jet2, Number};
use crate::schemes::blending::CornerCubic;

/// The jet at corner `i` along the edges to `j` and to `k`, as the side from `i` to `j` knows it.
fn corner(edges: &impl Edges, [i, j, k]: [usize; 3]) -> Jet2 {
    let mut b = [Jet2::affine(1.0, [-1.0; 2]); 3];
    (b[j], b[k]) = (Jet2::variable(0.0, 0), Jet2::variable(0.0, 1));
    debug_assert_eq!(b[i].value, 1.0);
    edges.near_side(k, b)
}

/// The part of the cubic along the ray from corner `i` that comes from the opposite side.
fn side_term<T: Number>(edges: &impl Edges, b: [T; 3], [i, j, k]: [usize; 3]) -> T {
    let mut foot = [Jet::<T, 1, 0>::variable(b[i].lift(0.0), 0); 3];
    for end in [j, k] {
        let share = b[end] / (b[j] + b[k]);
        foot[end] = Jet {
            value: share,
            gradient: [-share],
            hessian: [],
        };
    }
    let data = edges.near_side(i, foot);
    basis(2, 0, b[i]) * data.value + basis(2, 1, b[i]) * data.gradient[0]
}

pub struct Radial(CornerCubic);

impl Radial {
    pub fn new(edges: &impl Edges) -> Self {
        let mut cubic = CornerCubic {
            heights: [0.0; 3],
            rises: [[0.0; 3]; 3],
        };
        for order @ [i, j, k] in CYCLIC {
            let jet = corner(edges, order);
            (cubic.heights[i], cubic.rises[i][j], cubic.rises[i][k]) =
                (jet.value, jet.gradient[0], jet.gradient[1]);
        }
        Self(cubic)
    }
}

impl Blend for Radial {
    fn at<T: Number>(&self, edges: &impl Edges, b: [T; 3]) -> T {
        let weights = CYCLIC.map(|[_, j, k]| (b[j] * b[k]).squared());
        let [p, q, r] = CYCLIC
            .map(|order| weights[order[0]] * (side_term(edges, b, order) + self.0.term(b, order)));
        (p + q + r) / (weights[0] + weights[1] + weights[2])
    }
}

pub struct RadialBoolean {
    cubic: CornerCubic,
    /// For each side, what the other two sides' twists at its ends add to the slope across it.
    twists: [f64; 3],
}

impl RadialBoolean {
    pub fn new(edges: &impl Edges) -> Self {
        let twist = |order| {
            let jet = corner(edges, order);
            6.0 * jet.value + 2.0 * (jet.gradient[0] + jet.gradient[1]) + jet.hessian[1]
        };
        Self {
            cubic: Radial::new(edges).0,
            twists: CYCLIC.map(|[i, j, k]| twist([j, i, k]) + twist([k, i, j])),
        }
    }
}

impl Blend for RadialBoolean {
    fn at<T: Number>(&self, edges: &impl Edges, b: [T; 3]) -> T {
        let [p, q, r] = CYCLIC.map(|order| side_term(edges, b, order));
        let [u, v, w] = CYCLIC.map(|[_, j, k]| b[j] * b[k]);
        let twist = (u * self.twists[0] + v * self.twists[1] + w * self.twists[2]) / (u + v + w);
        p + q + r - self.cubic.at(b) - b[0] * u * twist
    }
}
