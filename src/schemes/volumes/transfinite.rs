//! Barnhill & Little's Boolean sum P₁₂ ⊕ P₃₄. Its twist terms (2.16) reduce to this for equal mixed derivatives.

use super::seeded;
use crate::Result;
use crate::data::function::LocalFunction;
use crate::dataset::VolumeDataset;
use crate::math::{Jet, Jet3, Number};
use crate::mesh::tetra::Tetrahedron;
use crate::schemes::rational::NEAR_CORNER;
use crate::schemes::transfinite::projector::chord_end;
use crate::schemes::{Cell, Cells, Input};

struct BooleanSum {
    function: LocalFunction,
    cell: Tetrahedron,
}

pub fn build(input: &mut Input<VolumeDataset>) -> Result<Cells> {
    let function = input
        .data
        .require_function(input.report.scheme.name)?
        .clone();
    Ok(Box::new(move |data, id| {
        Box::new(BooleanSum {
            function: function.clone(),
            cell: data.mesh.tetrahedron(id),
        })
    }))
}

/// Cubic Hermite interpolation of `f` along parallels to the edge from corner `i` to corner `j`.
fn projector<T: Number>(
    b: [T; 4],
    [i, j]: [usize; 2],
    f: impl Fn([Jet<T, 1, 0>; 4]) -> Jet<T, 1, 0>,
) -> T {
    chord_end(b, [i, j], &f) + chord_end(b, [j, i], &f)
}

impl BooleanSum {
    fn truth<T: Number>(&self, b: [T; 4]) -> T {
        let [p, q, r, s] = self.cell.0;
        self.function.eval(
            [0, 1, 2].map(|axis| b[0] * p[axis] + b[1] * q[axis] + b[2] * r[axis] + b[3] * s[axis]),
        )
    }

    fn inner<T: Number>(&self, b: [T; 4]) -> T {
        projector(b, [2, 3], |end| self.truth(end))
    }

    fn at<T: Number>(&self, b: [T; 4]) -> T {
        self.inner(b) + projector(b, [0, 1], |end| self.truth(end) - self.inner(end))
    }
}

/// The distance from the two edges at which the chords shrink to points.
fn clearance(b: [f64; 4]) -> f64 {
    (b[0] + b[1]).min(b[2] + b[3])
}

impl Cell for BooleanSum {
    fn value(&self, b: [f64; 4]) -> f64 {
        if clearance(b) < 1e-15 {
            self.truth(b)
        } else {
            self.at(b)
        }
    }

    fn jet(&self, b: [f64; 4]) -> Jet3 {
        let share = 2.0 * (NEAR_CORNER - clearance(b)).max(0.0);
        let clear = b.map(|weight| weight + share * (0.25 - weight));
        self.at(seeded(clear, &self.cell.slopes()))
            .moved((self.cell.at(b) - self.cell.at(clear)).into())
    }
}
