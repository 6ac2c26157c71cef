//! BezierView's `.bv`: for each triangle its kind and its degree, and then its control points.

use std::io::{self, Write};
use tripatch_core::math::bezier::{bezierview_order, slot};
use tripatch_core::math::combine;
use tripatch_core::mesh::bezier::BezierMesh;
use tripatch_core::progress::Progress;
use tripatch_core::text::Exact;

/// The kind of a triangular patch.
const TRIANGLE: u8 = 3;

pub fn patches(out: &mut dyn Write, mesh: &BezierMesh, progress: &Progress) -> io::Result<()> {
    let degree = mesh.degree;
    for (vertices, net) in mesh.patches() {
        writeln!(out, "{TRIANGLE}\n{degree}")?;
        let corners = vertices.map(|vertex| mesh.sites[vertex]);
        for powers in bezierview_order(degree) {
            let site = combine(&corners, powers.map(|power| power as f64 / degree as f64));
            let [_, j, k] = powers;
            let [x, y, z] = [site.x, site.y, net[slot(j, k)]].map(Exact);
            writeln!(out, "{x} {y} {z}")?;
        }
        progress.step().map_err(io::Error::other)?;
    }
    Ok(())
}
