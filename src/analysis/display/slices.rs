//! Flat cuts through a volume, and its tetrahedra pulled apart.

use crate::Result;
use crate::analysis::lattice::lattice;
use crate::analysis::{Field, Sample};
use crate::math::{Bounds, combine};
use crate::mesh::tetra::{EDGES, FACES, TetraId, Tetrahedron};
use crate::progress::Progress;
use crate::schemes::{Cell, Volume};
use glam::{DVec3, DVec4};
use rayon::prelude::*;

#[derive(Clone, Copy)]
pub struct SolidVertex {
    /// In local coordinates.
    pub position: DVec3,
    /// Zero leaves it unlit, so that its colour can be read off the legend.
    pub normal: DVec3,
    pub value: f64,
}

/// Triangles in a volume, with a field at their vertices.
#[derive(Default)]
pub struct Solid {
    pub vertices: Vec<SolidVertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl Solid {
    pub fn joined(parts: impl IntoIterator<Item = Self>) -> Self {
        parts.into_iter().fold(Self::default(), |mut all, part| {
            let first = all.vertices.len() as u32;
            all.triangles.extend(
                part.triangles
                    .iter()
                    .map(|triangle| triangle.map(|k| k + first)),
            );
            all.vertices.extend(part.vertices);
            all
        })
    }

    /// A triangle of barycentric points, subdivided.
    fn sheet(corners: [DVec4; 3], steps: usize, vertex: impl Fn([f64; 4]) -> SolidVertex) -> Self {
        let vertices = lattice(steps)
            .points
            .iter()
            .map(|&b| vertex(combine(&corners, b).into()))
            .collect();
        Self {
            vertices,
            triangles: lattice(steps).triangles.clone(),
        }
    }
}

fn field_at(volume: &Volume, cell: &dyn Cell, at: DVec3, b: [f64; 4], field: Field) -> f64 {
    match field {
        Field::W => cell.value(b),
        Field::Error => cell.value(b) - volume.data.truth(at),
        _ => Sample::in_volume(&volume.data, at, cell.jet(b)).get(field),
    }
}

/// The corners of the polygon in which a plane cuts a tetrahedron, in order.
fn cut(heights: [f64; 4]) -> Vec<DVec4> {
    let crossed = EDGES
        .into_iter()
        .filter(|&[i, j]| (heights[i] > 0.0) != (heights[j] > 0.0));
    let mut polygon: Vec<_> = crossed
        .map(|[i, j]| DVec4::AXES[i].lerp(DVec4::AXES[j], heights[i] / (heights[i] - heights[j])))
        .collect();
    // In the order of the edges, the first and the last of four are always opposite.
    if polygon.len() == 4 {
        polygon.swap(2, 3);
    }
    polygon
}

/// The plane across `axis` at `share` of the way through the volume's box.
pub fn slice(
    volume: &Volume,
    axis: usize,
    share: f64,
    field: Field,
    budget: usize,
    progress: &Progress,
) -> Result<Solid> {
    let (mesh, mut plane) = (&volume.data.mesh, volume.data.mesh.bounds());
    // Just inside, so that a plane on a face of the box still cuts.
    let position = plane.min[axis] + plane.size()[axis] * share.clamp(1e-6, 1.0 - 1e-6);
    (plane.min[axis], plane.max[axis]) = (position, position);
    let ids: Vec<_> = mesh
        .within(&plane)
        .into_iter()
        .filter(|&id| !mesh.tetrahedron(id).is_flat())
        .collect();
    let polygon = |id| cut(mesh.tetrahedron(id).0.map(|corner| corner[axis] - position));
    let extent = |id| {
        Bounds::of(
            polygon(id)
                .into_iter()
                .map(|b| mesh.tetrahedron(id).at(b.into())),
        )
        .extent()
        .max(0.0)
    };
    let density = (budget as f64 / ids.iter().map(|&id| extent(id).powi(2)).sum::<f64>()).sqrt();
    let parts = ids.par_iter().map(|&id| {
        let (tetrahedron, cell, polygon) = (mesh.tetrahedron(id), volume.cell(id), polygon(id));
        let vertex = |b| {
            let position = tetrahedron.at(b);
            SolidVertex {
                position,
                normal: DVec3::ZERO,
                value: field_at(volume, &*cell, position, b, field),
            }
        };
        let steps = ((extent(id) * density) as usize).clamp(1, 128);
        progress.check()?;
        Ok(Solid::joined((2..polygon.len()).map(|k| {
            Solid::sheet([polygon[0], polygon[k - 1], polygon[k]], steps, vertex)
        })))
    });
    Ok(Solid::joined(parts.collect::<Result<Vec<_>>>()?))
}

/// A tetrahedron shrunk towards its centroid, which opens a gap of `apart` (0 to 1) times its size.
pub fn pulled(tetrahedron: Tetrahedron, apart: f64) -> Tetrahedron {
    Tetrahedron(
        tetrahedron
            .0
            .map(|corner| corner.lerp(tetrahedron.at([0.25; 4]), apart)),
    )
}

/// The faces of the given tetrahedra, pulled apart.
pub fn exploded(
    volume: &Volume,
    ids: &[TetraId],
    apart: f64,
    field: Field,
    budget: usize,
) -> Solid {
    let steps = (budget / (2 * ids.len().max(1))).isqrt().clamp(1, 24);
    let parts = ids.par_iter().map(|&id| {
        let (tetrahedron, cell) = (volume.data.mesh.tetrahedron(id), volume.cell(id));
        let (shown, slopes) = (pulled(tetrahedron, apart), tetrahedron.slopes());
        Solid::joined(FACES.iter().zip(slopes).map(|(face, normal)| {
            let vertex = |b| SolidVertex {
                position: shown.at(b),
                normal,
                value: field_at(volume, &*cell, tetrahedron.at(b), b, field),
            };
            Solid::sheet(face.map(|corner| DVec4::AXES[corner]), steps, vertex)
        }))
    });
    Solid::joined(parts.collect::<Vec<_>>())
}
