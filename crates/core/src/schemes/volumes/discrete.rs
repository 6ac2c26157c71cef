//! What the C1 tetrahedra share: a cubic from the corners, plus a correction from the faces.
//!
//! This is the split of Barnhill & Little's (2.19). They split off C²⁰, which favours two of the
//! edges. We split off C¹⁶ of (2.20), which gives the same interpolant and treats all edges alike.
//! [`super::faces`] gives the correction on the faces, and an [`Interior`] carries it inside.
//!
//! With 28 parameters, the gradient at the middle of each edge is the function's. With 16, it is
//! the mean of those at the edge's ends.

use super::coordinate_jets;
use super::faces::{CornerData, Faces};
use crate::Result;
use crate::dataset::VolumeDataset;
use crate::math::{Jet3, Number};
use crate::mesh::tetra::FACES;
use crate::points::function::LocalFunction;
use crate::schemes::{Cell, Cells, Input};
use glam::DVec3;

/// The correction is 0/0 on the edges, so its coordinates are raised to at least this. That moves
/// values by about as much, and leaves second derivatives on an edge good to only about 1e-3.
const LEAST_COORDINATE: f64 = 1e-12;

/// How a scheme blends the correction on the faces into one over the whole tetrahedron.
pub trait Interior: 'static {
    fn new(faces: Faces) -> Self;
    /// No coordinate of `b` is zero.
    fn correction<T: Number>(&self, b: [T; 4]) -> T;
}

pub fn sixteen_parameters<I: Interior>(input: &mut Input<VolumeDataset>) -> Result<Cells> {
    build::<I>(input, None)
}

pub fn twenty_eight_parameters<I: Interior>(input: &mut Input<VolumeDataset>) -> Result<Cells> {
    let function = input.function_beside_values()?;
    build::<I>(input, Some(function))
}

fn build<I: Interior>(
    input: &mut Input<VolumeDataset>,
    function: Option<LocalFunction>,
) -> Result<Cells> {
    let partials = input.gradients()?;
    Ok(Box::new(move |data, id| {
        let vertices = data.mesh.tetrahedra[id];
        let cell = data.mesh.tetrahedron(id);
        let values = vertices.map(|vertex| data.values[vertex]);
        let gradients = vertices.map(|vertex| DVec3::from_slice(partials.of(vertex)));
        let gradient_at_middle = |i: usize, j: usize| match &function {
            Some(function) => function.jet3(cell.0[i].midpoint(cell.0[j])).slope(),
            None => gradients[i].midpoint(gradients[j]),
        };
        let datum = values[0];
        let corners = CornerData::new(&cell, values.map(|value| value - datum), gradients);
        let slopes = cell.slopes();
        let faces = Faces::new(&cell, &slopes, &corners, gradient_at_middle);
        Box::new(Discrete {
            datum,
            corners,
            interior: I::new(faces),
            slopes,
        })
    }))
}

struct Discrete<I> {
    /// The first corner's value. The others are taken from it, so it costs derivatives no digits.
    datum: f64,
    corners: CornerData,
    interior: I,
    /// The gradients of the barycentric coordinates.
    slopes: [DVec3; 4],
}

impl<I: Interior> Discrete<I> {
    fn at<T: Number>(&self, b: [T; 4]) -> T {
        let mut sum = self.interior.correction(b.map(off_the_edges));
        for corner in 0..4 {
            sum = sum + self.cubic_term(b, corner);
        }
        sum + self.datum
    }

    /// Corner `i`'s term of C¹⁶, (2.20).
    fn cubic_term<T: Number>(&self, b: [T; 4], i: usize) -> T {
        let mut bracket = (b[i] * -2.0 + 3.0) * self.corners.values[i];
        for j in FACES[i] {
            bracket = bracket + b[j] * self.corners.rises[i][j];
        }
        b[i] * b[i] * bracket
    }
}

/// Raises a coordinate's value to [`LEAST_COORDINATE`], and keeps its derivatives.
fn off_the_edges<T: Number>(coordinate: T) -> T {
    let [value, _] = coordinate.span();
    coordinate + (LEAST_COORDINATE - value).max(0.0)
}

impl<I: Interior> Cell for Discrete<I> {
    fn value(&self, b: [f64; 4]) -> f64 {
        self.at(b)
    }

    fn jet(&self, b: [f64; 4]) -> Jet3 {
        self.at(coordinate_jets(b, &self.slopes))
    }
}
