//! Binary PLY, in double precision and with a colour at each vertex.

use std::io::{self, Write};
use tripatch_core::analysis::products::indexed_mesh::IndexedMesh;

pub fn mesh(
    out: &mut dyn Write,
    mesh: &IndexedMesh,
    remark: Option<&str>,
    colour: impl Fn(f64) -> [u8; 3],
) -> io::Result<()> {
    writeln!(out, "ply")?;
    writeln!(out, "format binary_little_endian 1.0")?;
    if let Some(remark) = remark {
        writeln!(out, "comment {remark}")?;
    }
    writeln!(out, "element vertex {}", mesh.points.len())?;
    for axis in ["x", "y", "z"] {
        writeln!(out, "property double {axis}")?;
    }
    for channel in ["red", "green", "blue"] {
        writeln!(out, "property uint8 {channel}")?;
    }
    writeln!(out, "element face {}", mesh.triangles.len())?;
    writeln!(out, "property list uint8 int32 vertex_indices")?;
    writeln!(out, "end_header")?;

    for (point, &value) in mesh.points.iter().zip(&mesh.values) {
        out.write_all(point.to_array().map(f64::to_le_bytes).as_flattened())?;
        out.write_all(&colour(value))?;
    }
    for corners in &mesh.triangles {
        out.write_all(&[corners.len() as u8])?;
        out.write_all(corners.map(u32::to_le_bytes).as_flattened())?;
    }
    Ok(())
}
