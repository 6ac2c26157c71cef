//! Wavefront OBJ: vertices, then faces that count them from 1.

use std::io::{self, Write};
use tripatch_core::analysis::products::indexed_mesh::IndexedMesh;
use tripatch_core::text::Exact;

pub fn mesh(out: &mut dyn Write, mesh: &IndexedMesh, remark: Option<&str>) -> io::Result<()> {
    if let Some(remark) = remark {
        writeln!(out, "# {remark}")?;
    }
    for point in &mesh.points {
        let [x, y, z] = point.to_array().map(Exact);
        writeln!(out, "v {x} {y} {z}")?;
    }
    for triangle in &mesh.triangles {
        let [a, b, c] = triangle.map(|corner| corner + 1);
        writeln!(out, "f {a} {b} {c}")?;
    }
    Ok(())
}
