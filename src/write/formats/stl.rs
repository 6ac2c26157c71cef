//! Binary STL: a remark of 80 bytes, a count, and each triangle's normal and corners.
//!
//! It holds single precision, in which survey coordinates would be steps of half a metre. So a mesh
//! that lies far from the origin is moved to it.

use crate::Note;
use glam::DVec3;
use std::io::{self, Write};
use tripatch_core::analysis::products::indexed_mesh::IndexedMesh;
use tripatch_core::math::Bounds;
use tripatch_core::text::Exact;

const HEADER_BYTES: usize = 80;

/// An axis is shifted if the mesh lies this many times its own size from the origin.
const FAR: f64 = 20.0;

/// The two bytes after each triangle, which have no agreed meaning.
const NO_ATTRIBUTES: [u8; 2] = [0; 2];

/// What is taken off every point: a round one near the mesh.
fn shift(mesh: &IndexedMesh) -> DVec3 {
    let bounds = Bounds::of(mesh.points.iter().copied());
    let step = 10_f64.powf(bounds.extent().log10().floor());
    let round_corner = (bounds.min / step).floor() * step;
    let is_far = bounds.min.abs().cmpgt(DVec3::splat(FAR * bounds.extent()));
    DVec3::select(is_far, round_corner, DVec3::ZERO)
}

pub fn mesh(out: &mut dyn Write, mesh: &IndexedMesh, remark: Option<&str>) -> io::Result<()> {
    let shift = shift(mesh);
    let [x, y, z] = shift.to_array().map(Exact);
    let mut header = format!("tripatch; origin {x} {y} {z}");
    // A number that was cut short would mislead.
    if let Some(remark) = remark.filter(|remark| header.len() + 2 + remark.len() <= HEADER_BYTES) {
        header = format!("{header}; {remark}");
    }
    write!(out, "{header:<HEADER_BYTES$.HEADER_BYTES$}")?;
    out.write_all(&(mesh.triangles.len() as u32).to_le_bytes())?;
    for triangle in &mesh.triangles {
        let [a, b, c] = triangle.map(|corner| mesh.points[corner as usize] - shift);
        let normal = (b - a).cross(c - a).normalize_or_zero();
        for vector in [normal, a, b, c] {
            let parts = vector.as_vec3().to_array();
            out.write_all(parts.map(f32::to_le_bytes).as_flattened())?;
        }
        out.write_all(&NO_ATTRIBUTES)?;
    }
    Ok(())
}

/// Tells of the shift, if there is one.
pub fn note(mesh: &IndexedMesh) -> Option<Note> {
    let shift = shift(mesh);
    if shift == DVec3::ZERO {
        return None;
    }
    let [x, y, z] = shift.to_array().map(Exact);
    Some(Note::info(format!(
        "STL holds only single precision, so the mesh was shifted: add ({x}, {y}, {z}) to get back"
    )))
}
