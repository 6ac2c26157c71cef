//! Flat triangles.

use super::patch::{Patch, Split};
use super::{Dataset, Input, Needs, Patches, Scheme, Smoothness};
use crate::Result;

pub static LINEAR: Scheme = Scheme {
    name: "linear",
    title: "Linear",
    source: "Piecewise linear interpolation",
    summary: "Flat triangles. Never overshoots, and is hard to beat on noisy data",
    smoothness: Smoothness::C0,
    needs: Needs::Values,
    is_bounded: true,
    ..Scheme::USUAL
};

pub fn build(_: &mut Input<Dataset>) -> Result<Patches> {
    Ok(Box::new(|data, id| {
        let heights = data.mesh.triangles[id].map(|vertex| data.values[vertex]);
        Patch::polynomial(data.mesh.triangle(id), Split::Whole, 1, &heights)
    }))
}
