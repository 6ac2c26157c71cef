//! The radial tetrahedron: Barnhill & Little's (2.39), on the faces of the BBG tetrahedron.
//!
//! The radial projector Qₗ of (2.38) is Hermite's cubic along the rays from corner l to the face
//! opposite. The correction has no value or gradient at a corner, and on the face it is homogeneous
//! in the coordinates. So its projection comes to `value` + bₗ `across`, taken at the point's own
//! coordinates.

use super::FAMILY;
use super::discrete::{Interior, sixteen_parameters};
use super::faces::Faces;
use crate::math::Number;
use crate::mesh::tetra::FACES;
use crate::schemes::{Build, Scheme};

pub static RADIAL: Scheme = Scheme {
    name: "tetra-radial",
    title: "Radial 16",
    summary: "The faces of tetra-bbg with Nielson's radial blend inside, which treats all four \
              corners alike",
    build: Build::Volume(sixteen_parameters::<Radial>),
    ..FAMILY
};

struct Radial {
    faces: Faces,
}

impl Interior for Radial {
    fn new(faces: Faces) -> Self {
        Self { faces }
    }

    fn correction<T: Number>(&self, b: [T; 4]) -> T {
        let mut sum = b[0].lift(0.0);
        let mut weights = b[0].lift(0.0);
        for (l, [i, j, k]) in FACES.into_iter().enumerate() {
            let face = self.faces.on_face(l, b);
            // The printed weights 1/bₗ² ruin the Hessian on a face, so they are multiplied through.
            // The paper says that these products fail only at the vertices. On a tetrahedron they
            // are all zero along the edges too.
            let weight = (b[i] * b[j] * b[k]).squared();
            sum = sum + weight * (face.value + b[l] * face.across);
            weights = weights + weight;
        }
        sum / weights
    }
}
