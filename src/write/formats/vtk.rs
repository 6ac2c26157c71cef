//! VTK's legacy format: lines of text that announce blocks of big-endian numbers.

use super::Raster;
use std::io::{self, Write};
use tripatch_core::analysis::Quantity;
use tripatch_core::analysis::products::indexed_mesh::IndexedMesh;
use tripatch_core::text::Exact;

/// VTK's number for this type of cell.
const TRIANGLE: u32 = 5;

fn header(out: &mut dyn Write, dataset: &str, remark: Option<&str>) -> io::Result<()> {
    writeln!(out, "# vtk DataFile Version 3.0")?;
    match remark {
        Some(remark) => writeln!(out, "tripatch; {remark}")?,
        None => writeln!(out, "tripatch")?,
    }
    writeln!(out, "BINARY")?;
    writeln!(out, "DATASET {dataset}")
}

fn scalars(out: &mut dyn Write, field: Quantity, values: &[f64]) -> io::Result<()> {
    writeln!(out, "POINT_DATA {}", values.len())?;
    writeln!(out, "SCALARS {field} double 1")?;
    writeln!(out, "LOOKUP_TABLE default")?;
    for value in values {
        out.write_all(&value.to_be_bytes())?;
    }
    writeln!(out)
}

pub fn grid(out: &mut dyn Write, raster: &Raster) -> io::Result<()> {
    let grid = raster.grid;
    let [nx, ny, nz] = grid.size;
    let [x, y, z] = grid.bounds.min.to_array().map(Exact);
    // Even the one layer of a flat grid must have a spacing.
    let spacing = |axis: usize| {
        if grid.size[axis] > 1 {
            grid.step(axis)
        } else {
            1.0
        }
    };
    let [dx, dy, dz] = [0, 1, 2].map(spacing).map(Exact);
    header(out, "STRUCTURED_POINTS", raster.remark.as_deref())?;
    writeln!(out, "DIMENSIONS {nx} {ny} {nz}")?;
    writeln!(out, "ORIGIN {x} {y} {z}")?;
    writeln!(out, "SPACING {dx} {dy} {dz}")?;
    scalars(out, raster.field, raster.values)
}

pub fn mesh(
    out: &mut dyn Write,
    mesh: &IndexedMesh,
    field: Quantity,
    remark: Option<&str>,
) -> io::Result<()> {
    header(out, "UNSTRUCTURED_GRID", remark)?;
    writeln!(out, "POINTS {} double", mesh.points.len())?;
    for point in &mesh.points {
        out.write_all(point.to_array().map(f64::to_be_bytes).as_flattened())?;
    }
    // Each cell is four numbers: how many corners it has, and then those.
    let cells = mesh.triangles.len();
    writeln!(out, "\nCELLS {cells} {}", 4 * cells)?;
    for &[a, b, c] in &mesh.triangles {
        out.write_all([3, a, b, c].map(u32::to_be_bytes).as_flattened())?;
    }
    writeln!(out, "\nCELL_TYPES {cells}")?;
    for _ in 0..cells {
        out.write_all(&TRIANGLE.to_be_bytes())?;
    }
    writeln!(out)?;
    scalars(out, field, &mesh.values)
}
