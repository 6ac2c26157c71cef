//! The weights of the [energy](super::energy), which depend on the mesh alone.

use super::differences::{BASE, FROM_Q_TO_S, FROM_S_TO_P};
use crate::math::{CYCLIC, binomial};
use crate::mesh::{Mesh, Triangle, TriangleId};

/// The c of each kind of seam.
const MACRO_WEIGHT: f64 = 1.0;
const MINI_WEIGHT: f64 = 0.3;
const THIRD_JUMP_WEIGHT: f64 = 0.1;
/// The β of each r.
const THIRD_ORDER_WEIGHT: f64 = 0.2;
const FOURTH_ORDER_WEIGHT: f64 = 0.03;

/// Those of one mini-triangle, or on lanes of several.
#[derive(Clone, Copy)]
pub struct MiniWeights<T = f64> {
    pub sides: [SideWeights<T>; 3],
    /// Of the r-th difference that is taken n times along the base, and else across it.
    pub inside: [T; 5],
}

/// Where the altitude meets the side, from 0 at its start to 1 at its end. Then the weights of the
/// second and the third difference across it, which are zero on the border of the mesh.
pub type SideWeights<T = f64> = [T; 3];

/// One side of a mini-triangle.
#[derive(Clone, Copy)]
struct Side {
    length: f64,
    altitude: f64,
    foot: f64,
}

impl Side {
    fn new(mini: Triangle, side: usize) -> Self {
        let [_, start, end] = CYCLIC[side];
        let length = mini.0[start].distance(mini.0[end]);
        Self {
            length,
            altitude: 2.0 * mini.area() / length,
            foot: mini.foot(CYCLIC[side]),
        }
    }

    /// The longest chord of the mini-triangle that is square to this side. With the altitude in its
    /// place, rounding made E rise between points that were 1e-6 apart.
    fn chord(self) -> f64 {
        self.altitude / self.foot.max(1.0 - self.foot).max(1.0)
    }

    /// `weight` is c, and `diameter` is D.
    fn weights(self, other: Self, weight: f64, diameter: f64) -> SideWeights {
        let h = 2.0 / (self.chord().recip() + other.chord().recip());
        let root = (weight * self.length * h.powi(3) / diameter.powi(6)).sqrt();
        let second = root * 12.0 / self.altitude.powi(2);
        let third = root * THIRD_JUMP_WEIGHT.sqrt() * h * 24.0 / self.altitude.powi(3);
        [self.foot, second, third]
    }
}

/// A macro-triangle with its lengths in median edges, since D⁶ could otherwise overflow.
struct Shape {
    minis: [Triangle; 3],
    diameter: f64,
}

impl Shape {
    fn new(mesh: &Mesh, id: TriangleId) -> Self {
        let corners = mesh.triangle(id).0;
        let whole = Triangle(corners.map(|corner| (corner - corners[0]) / mesh.median_edge()));
        let mini = |[_, j, k]: [usize; 3]| Triangle([whole.centroid(), whole.0[j], whole.0[k]]);
        Self {
            minis: CYCLIC.map(mini),
            diameter: whole.longest_side(),
        }
    }

    fn side(&self, mini: usize, side: usize) -> Side {
        Side::new(self.minis[mini], side)
    }

    fn inside_weights(&self, base: Side, order: usize) -> [f64; 5] {
        let e = base.length * base.altitude / self.diameter;
        let beta = match order {
            3 => THIRD_ORDER_WEIGHT,
            _ => FOURTH_ORDER_WEIGHT,
        };
        let weight = beta * e.powi(2 * order as i32 - 1) / self.diameter.powi(5);
        let mut weights = [0.0; 5];
        for (along, own) in weights.iter_mut().enumerate().take(order + 1) {
            let steps = base.length.powi(along as i32) * base.altitude.powi((order - along) as i32);
            *own = (weight * binomial(order, along)).sqrt() * 24.0 / steps;
        }
        weights
    }
}

pub fn weights_of(mesh: &Mesh, id: TriangleId, order: usize) -> [MiniWeights; 3] {
    let shape = Shape::new(mesh, id);
    let sides = CYCLIC.map(|[mini, ..]| [0, 1, 2].map(|side| shape.side(mini, side)));
    CYCLIC.map(|[mini, next, previous]| {
        let base = sides[mini][BASE];
        let on_base = match mesh.twin(id.side(mini)) {
            Some(twin) => {
                let other = Shape::new(mesh, twin.triangle());
                let diameter = shape.diameter.max(other.diameter);
                base.weights(other.side(twin.corner(), BASE), MACRO_WEIGHT, diameter)
            }
            None => base.weights(base, 0.0, shape.diameter),
        };
        let inner =
            |own: usize, other| sides[mini][own].weights(other, MINI_WEIGHT, shape.diameter);
        MiniWeights {
            sides: [
                on_base,
                inner(FROM_Q_TO_S, sides[next][FROM_S_TO_P]),
                inner(FROM_S_TO_P, sides[previous][FROM_Q_TO_S]),
            ],
            inside: shape.inside_weights(base, order),
        }
    })
}
