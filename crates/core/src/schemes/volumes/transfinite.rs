//! The Boolean sum P₁₂ ⊕ P₃₄ of a function: Barnhill & Little's (2.15).
//!
//! P₁₂, their (2.12), is Hermite's cubic along parallels to the edge V₁V₂. It matches the function
//! on the two faces that those chords end on, and P₃₄ matches it on the other two. The paper's
//! twist terms (2.16) only repair unequal mixed derivatives. Those of a formula are equal, so we omit
//! them.

use super::{FAMILY, coordinate_jets};
use crate::Result;
use crate::dataset::VolumeDataset;
use crate::math::{Jet, Jet3, Number};
use crate::mesh::tetra::Tetrahedron;
use crate::points::function::LocalFunction;
use crate::schemes::rational::NEAR_CORNER;
use crate::schemes::transfinite::projector::chord_end;
use crate::schemes::{Build, Cell, Cells, Input, Needs, Scheme};

pub static TRANSFINITE: Scheme = Scheme {
    name: "tetra-transfinite",
    title: "Transfinite BBG",
    summary: "The Boolean sum of two cubic projectors: matches a function and its gradient on \
              every face",
    precision: 7,
    needs: Needs::Function,
    build: Build::Volume(build),
    ..FAMILY
};

const EDGE_12: [usize; 2] = [0, 1];
const EDGE_34: [usize; 2] = [2, 3];
/// A chord this short is a point of an edge, where the interpolant is the function itself.
const NO_CHORD: f64 = 1e-15;

fn build(input: &mut Input<VolumeDataset>) -> Result<Cells> {
    let function = input.function_in_place_of_values()?;
    Ok(Box::new(move |data, id| {
        Box::new(BooleanSum {
            function: function.clone(),
            cell: data.mesh.tetrahedron(id),
        })
    }))
}

/// Cubic Hermite interpolation of `f` along parallels to the edge from corner `i` to corner `j`.
fn project<T: Number>(
    b: [T; 4],
    [i, j]: [usize; 2],
    f: impl Fn([Jet<T, 1, 0>; 4]) -> Jet<T, 1, 0>,
) -> T {
    chord_end(b, [i, j], &f) + chord_end(b, [j, i], &f)
}

/// The length of the shorter of the two chords through a point. Each shrinks to nothing on the edge
/// that the other is parallel to, and its projector is 0/0 there.
fn shorter_chord(b: [f64; 4]) -> f64 {
    (b[0] + b[1]).min(b[2] + b[3])
}

struct BooleanSum {
    function: LocalFunction,
    cell: Tetrahedron,
}

impl BooleanSum {
    /// F.
    fn function<T: Number>(&self, b: [T; 4]) -> T {
        let [p, q, r, s] = self.cell.0;
        let coordinate = |axis| b[0] * p[axis] + b[1] * q[axis] + b[2] * r[axis] + b[3] * s[axis];
        self.function.eval([0, 1, 2].map(coordinate))
    }

    /// P₃₄F.
    fn inner<T: Number>(&self, b: [T; 4]) -> T {
        project(b, EDGE_34, |end| self.function(end))
    }

    /// P₃₄F + P₁₂(F − P₃₄F).
    fn at<T: Number>(&self, b: [T; 4]) -> T {
        self.inner(b) + project(b, EDGE_12, |end| self.function(end) - self.inner(end))
    }
}

impl Cell for BooleanSum {
    fn value(&self, b: [f64; 4]) -> f64 {
        if shorter_chord(b) < NO_CHORD {
            self.function(b)
        } else {
            self.at(b)
        }
    }

    /// Where a chord is short, rounding swamps the Hessian, as it does near a triangle's corner. So
    /// the jet is taken a little nearer the centroid, and carried back by Taylor's formula.
    fn jet(&self, b: [f64; 4]) -> Jet3 {
        // Both chords have the length 1/2 at the centroid, so this share makes up the shortfall.
        let share = 2.0 * (NEAR_CORNER - shorter_chord(b)).max(0.0);
        let clear = b.map(|coordinate| coordinate + share * (0.25 - coordinate));
        let jet = self.at(coordinate_jets(clear, &self.cell.slopes()));
        let mut jet = jet.moved((self.cell.at(b) - self.cell.at(clear)).into());
        if share > 0.0 {
            // On a sliver, Taylor's formula would miss the value.
            jet.value = self.value(b);
        }
        jet
    }
}
