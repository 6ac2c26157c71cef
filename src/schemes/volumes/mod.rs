//! Barnhill & Little's interpolants on tetrahedra.

mod discrete;
#[cfg(test)]
pub mod tests;
mod transfinite;

use super::{BARNHILL_LITTLE, Build, Cell, Family, Needs, Scheme, Smoothness};
use crate::math::{Jet3, combine};
use discrete::Interior;
use glam::DVec3;

const FAMILY: Scheme = Scheme {
    family: Family::Volumes,
    source: BARNHILL_LITTLE,
    precision: 2,
    ..Scheme::USUAL
};

pub static LINEAR: Scheme = Scheme {
    name: "tetra-linear",
    title: "Linear",
    source: "Piecewise linear interpolation",
    summary: "Linear in each tetrahedron. Never overshoots",
    smoothness: Smoothness::C0,
    precision: 1,
    needs: Needs::Values,
    is_bounded: true,
    build: Build::Volume(|_| {
        Ok(Box::new(|data, id| {
            let values = data.mesh.tetrahedra[id].map(|vertex| data.values[vertex]);
            Box::new(Linear {
                values,
                slope: data.mesh.tetrahedron(id).slope_of(values),
            })
        }))
    }),
    ..FAMILY
};

pub static BBG: Scheme = Scheme {
    name: "tetra-bbg",
    title: "BBG 16",
    summary: "The 16-parameter C1 tetrahedron, from values and gradients at its corners",
    build: Build::Volume(|input| discrete::build(input, Interior::Bbg, None)),
    ..FAMILY
};

pub static BBG_28: Scheme = Scheme {
    name: "tetra-bbg-28",
    title: "BBG 28",
    summary: "The same with the function's gradient at the middle of each edge",
    precision: 3,
    needs: Needs::Function,
    build: Build::Volume(|input| {
        discrete::build(input, Interior::Bbg, input.data.function.clone())
    }),
    ..FAMILY
};

pub static RADIAL: Scheme = Scheme {
    name: "tetra-radial",
    title: "Radial 16",
    summary: "The faces of tetra-bbg with Nielson's radial blend inside, which treats all four corners alike",
    build: Build::Volume(|input| discrete::build(input, Interior::Radial, None)),
    ..FAMILY
};

pub static TRANSFINITE: Scheme = Scheme {
    name: "tetra-transfinite",
    title: "Transfinite BBG",
    summary: "The Boolean sum of two cubic projectors: matches a function and its gradient on every face",
    precision: 7,
    needs: Needs::Function,
    build: Build::Volume(transfinite::build),
    ..FAMILY
};

struct Linear {
    values: [f64; 4],
    slope: DVec3,
}

impl Cell for Linear {
    fn value(&self, b: [f64; 4]) -> f64 {
        combine(&self.values, b)
    }

    fn jet(&self, b: [f64; 4]) -> Jet3 {
        Jet3::affine(self.value(b), self.slope.into())
    }
}

/// Barycentric coordinates as jets in space.
fn seeded(b: [f64; 4], slopes: &[DVec3; 4]) -> [Jet3; 4] {
    std::array::from_fn(|i| Jet3::affine(b[i], slopes[i].into()))
}
