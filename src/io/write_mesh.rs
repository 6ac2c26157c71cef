//! Meshes in the formats of other programs.

use super::{atomic, format_of};
use crate::analysis::Field;
use crate::analysis::welded::Welded;
use crate::math::Bounds;
use crate::text::Exact;
use crate::{Note, Result};
use glam::DVec3;
use std::io::{self, Write};
use std::path::Path;

named_enum! {
    /// A mesh's format, by its extension.
    MeshFormat {
        Obj = "obj": "Wavefront OBJ",
        Ply = "ply": "PLY, with the plot's colours",
        Stl = "stl": "Binary STL",
        Vtk = "vtk": "Legacy VTK, with the plot's field",
    }
}

pub fn write(path: &Path, mesh: &Welded, field: Field, colour: impl Fn(f64) -> [u8; 3]) -> Result<Option<Note>> {
    let format = format_of(path)?;
    ensure!(!mesh.triangles.is_empty(), "the mesh is empty: the volume nowhere has this level");
    // Single precision cannot hold survey coordinates, so STL is moved to a round point near the data.
    let bounds = Bounds::of(mesh.points.iter().copied());
    let step = 10_f64.powf(bounds.extent().log10().floor());
    let shift = DVec3::select(bounds.min.abs().cmpgt(DVec3::splat(20.0 * bounds.extent())), (bounds.min / step).floor() * step, DVec3::ZERO);
    let [x, y, z] = shift.to_array().map(Exact);
    atomic::write(path, |out| match format {
        MeshFormat::Obj => obj(out, mesh),
        MeshFormat::Ply => ply(out, mesh, colour),
        MeshFormat::Stl => stl(out, mesh, shift, &format!("tripatch; origin {x} {y} {z}")),
        MeshFormat::Vtk => vtk(out, mesh, field),
    })?;
    let note = || Note::info(format!("STL holds only single precision, so the mesh was shifted: add ({x}, {y}, {z}) to get back"));
    Ok((format == MeshFormat::Stl && shift != DVec3::ZERO).then(note))
}

fn obj(out: &mut dyn Write, mesh: &Welded) -> io::Result<()> {
    mesh.points.iter().try_for_each(|p| writeln!(out, "v {} {} {}", Exact(p.x), Exact(p.y), Exact(p.z)))?;
    mesh.triangles.iter().try_for_each(|[a, b, c]| writeln!(out, "f {} {} {}", a + 1, b + 1, c + 1))
}

fn ply(out: &mut dyn Write, mesh: &Welded, colour: impl Fn(f64) -> [u8; 3]) -> io::Result<()> {
    writeln!(out, "ply\nformat binary_little_endian 1.0\nelement vertex {}", mesh.points.len())?;
    writeln!(out, "property double x\nproperty double y\nproperty double z\nproperty uint8 red\nproperty uint8 green\nproperty uint8 blue")?;
    writeln!(out, "element face {}\nproperty list uint8 int32 vertex_indices\nend_header", mesh.triangles.len())?;
    for (point, &value) in mesh.points.iter().zip(&mesh.values) {
        out.write_all(point.to_array().map(f64::to_le_bytes).as_flattened())?;
        out.write_all(&colour(value))?;
    }
    mesh.triangles.iter().try_for_each(|triangle| out.write_all(&[3]).and_then(|()| out.write_all(triangle.map(u32::to_le_bytes).as_flattened())))
}

fn stl(out: &mut dyn Write, mesh: &Welded, shift: DVec3, remark: &str) -> io::Result<()> {
    out.write_all(format!("{remark:<80.80}").as_bytes())?;
    out.write_all(&(mesh.triangles.len() as u32).to_le_bytes())?;
    for triangle in &mesh.triangles {
        let [a, b, c] = triangle.map(|k| mesh.points[k as usize] - shift);
        let vectors = [(b - a).cross(c - a).normalize_or_zero(), a, b, c];
        out.write_all(vectors.map(|v| v.as_vec3().to_array().map(f32::to_le_bytes)).as_flattened().as_flattened())?;
        out.write_all(&[0; 2])?;
    }
    Ok(())
}

fn vtk(out: &mut dyn Write, mesh: &Welded, field: Field) -> io::Result<()> {
    const TRIANGLE: u32 = 5;
    let count = mesh.triangles.len();
    writeln!(out, "# vtk DataFile Version 3.0\ntripatch\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS {} double", mesh.points.len())?;
    mesh.points.iter().try_for_each(|point| out.write_all(point.to_array().map(f64::to_be_bytes).as_flattened()))?;
    writeln!(out, "\nCELLS {count} {}", 4 * count)?;
    mesh.triangles.iter().try_for_each(|&[a, b, c]| out.write_all([3, a, b, c].map(u32::to_be_bytes).as_flattened()))?;
    writeln!(out, "\nCELL_TYPES {count}")?;
    (0..count).try_for_each(|_| out.write_all(&TRIANGLE.to_be_bytes()))?;
    writeln!(out)?;
    vtk_scalars(out, field, &mesh.values)
}

pub(super) fn vtk_scalars(out: &mut dyn Write, field: Field, values: &[f64]) -> io::Result<()> {
    writeln!(out, "POINT_DATA {}\nSCALARS {field} double 1\nLOOKUP_TABLE default", values.len())?;
    values.iter().try_for_each(|value| out.write_all(&value.to_be_bytes()))?;
    writeln!(out)
}
