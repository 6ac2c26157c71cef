//! The linear function through the four corners of each tetrahedron.

use super::FAMILY;
use crate::Result;
use crate::dataset::VolumeDataset;
use crate::math::{Jet3, combine};
use crate::schemes::{Build, Cell, Cells, Input, Needs, Scheme, Smoothness};
use glam::DVec3;

pub static LINEAR: Scheme = Scheme {
    name: "tetra-linear",
    title: "Linear",
    source: "Piecewise linear interpolation",
    summary: "Linear in each tetrahedron. Never overshoots",
    smoothness: Smoothness::C0,
    precision: 1,
    needs: Needs::Values,
    is_bounded: true,
    build: Build::Volume(build),
    ..FAMILY
};

fn build(_: &mut Input<VolumeDataset>) -> Result<Cells> {
    Ok(Box::new(|data, id| {
        let values = data.mesh.tetrahedra[id].map(|vertex| data.values[vertex]);
        let gradient = data.mesh.tetrahedron(id).slope_of(values);
        Box::new(Linear { values, gradient })
    }))
}

struct Linear {
    values: [f64; 4],
    gradient: DVec3,
}

impl Cell for Linear {
    fn value(&self, b: [f64; 4]) -> f64 {
        combine(&self.values, b)
    }

    fn jet(&self, b: [f64; 4]) -> Jet3 {
        Jet3::affine(self.value(b), self.gradient.into())
    }
}
