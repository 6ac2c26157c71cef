//! Wavefront OBJ: vertices, then faces that count them from 1.

use crate::analysis::products::welded::Welded;
use crate::text::Exact;
use std::io::{self, Write};

pub fn mesh(out: &mut dyn Write, mesh: &Welded, remark: Option<&str>) -> io::Result<()> {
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
