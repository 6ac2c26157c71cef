//! Flat triangles: the plane through the three corners of each.
//!
//! This is the shortest example of a scheme. A static declares what it is, and `build` returns the
//! function that makes the patch over any one triangle.

use super::patch::{Patch, Split};
use super::{Build, Input, Needs, NetStep, Patches, Scheme, Smoothness};
use crate::Result;
use crate::dataset::SurfaceDataset;

pub static LINEAR: Scheme = Scheme {
    name: "linear",
    title: "Linear",
    source: "Piecewise linear interpolation",
    summary: "Flat triangles. Never overshoots, and is hard to beat on noisy data",
    smoothness: Smoothness::C0,
    needs: Needs::Values,
    is_bounded: true,
    net_rule: Some(|_| NetStep::Height.rule()),
    build: Build::Surface(build),
    ..Scheme::USUAL
};

pub fn build(_: &mut Input<SurfaceDataset>) -> Result<Patches> {
    Ok(Box::new(|data, id| {
        // At degree 1, the Bezier ordinates are the corners' heights.
        let heights = data.mesh.triangles[id].map(|vertex| data.values[vertex]);
        Patch::polynomial(data.mesh.triangle(id), Split::Whole, 1, &heights)
    }))
}
