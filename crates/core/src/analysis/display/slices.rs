//! Flat cuts through a volume, and its tetrahedra pulled apart.
//!
//! Each tetrahedron gets vertices of its own, so a jump in the field shows as a sharp seam.

pub use super::solid::Solid;
use super::solid::SolidVertex;
use crate::Result;
use crate::analysis::{Quantity, Sample};
use crate::math::lattice::lattice;
use crate::math::{Bounds, combine};
use crate::mesh::tetra::{EDGES, FACES, TetraId, Tetrahedron};
use crate::progress::Progress;
use crate::schemes::{Cell, Volume};
use glam::{DVec3, DVec4};
use rayon::prelude::*;

/// A plane on a face of the volume's box would cut nothing, so it is kept this share inside.
const INSET: f64 = 1e-6;
/// Two cuts divide their common side in different steps, and on the screen rounding would open
/// pinholes there. So each is drawn larger by about this share of the box, far less than a pixel.
pub const OVERLAP: f64 = 1e-4;
/// A tiny cut grows by no more than this share of itself.
const MOST_GROWTH: f64 = 0.05;
/// The most steps along a side of a triangle, in a slice and on a tetrahedron's face.
const MOST_SLICE_STEPS: usize = 128;
const MOST_FACE_STEPS: usize = 24;

/// The plane across `axis` at `share` of the way through the volume's box, in about `budget`
/// vertices. `overlap` is [`OVERLAP`] for the screen, and 0 for the exact cuts.
pub fn slice(
    volume: &Volume,
    axis: usize,
    share: f64,
    overlap: f64,
    field: Quantity,
    budget: usize,
    progress: &Progress,
) -> Result<Solid> {
    let cuts = cuts(volume, axis, share, overlap);
    // A cut of n steps has about n² vertices.
    let total: f64 = cuts.iter().map(|cut| cut.extent.powi(2)).sum();
    let steps_per_length = (budget as f64 / total).sqrt();
    let parts = cuts.par_iter().map(|cut| {
        progress.check()?;
        let steps = (cut.extent * steps_per_length) as usize;
        Ok(cut.sampled(volume, field, steps.clamp(1, MOST_SLICE_STEPS)))
    });
    Ok(Solid::joined(parts.collect::<Result<_>>()?))
}

/// The polygon in which a plane cuts one tetrahedron.
struct Cut {
    id: TetraId,
    /// Barycentric, in order around the polygon.
    corners: Vec<DVec4>,
    /// The longest side of its bounding box.
    extent: f64,
    /// The share by which it is drawn larger.
    growth: f64,
}

fn cuts(volume: &Volume, axis: usize, share: f64, overlap: f64) -> Vec<Cut> {
    let mesh = &volume.data.mesh;
    let mut plane = mesh.bounds();
    let margin = overlap * plane.extent();
    let position = plane.min[axis] + plane.size()[axis] * share.clamp(INSET, 1.0 - INSET);
    plane.min[axis] = position;
    plane.max[axis] = position;

    let mut cuts = Vec::new();
    for id in mesh.within(&plane) {
        let tetrahedron = mesh.tetrahedron(id);
        if tetrahedron.is_flat() {
            continue;
        }
        let corners = zero_polygon(tetrahedron.0.map(|corner| corner[axis] - position));
        let bounds = Bounds::of(corners.iter().map(|&b| tetrahedron.at(b.into())));
        let extent = bounds.extent().max(0.0);
        // It grows about its middle, and so by the margin on both sides.
        let growth = (2.0 * margin / extent.max(f64::MIN_POSITIVE)).min(MOST_GROWTH);
        cuts.push(Cut {
            id,
            corners,
            extent,
            growth,
        });
    }
    cuts
}

/// Where a linear function is zero in a tetrahedron, given its values at the corners.
fn zero_polygon(values: [f64; 4]) -> Vec<DVec4> {
    let mut polygon = Vec::new();
    for [i, j] in EDGES {
        if (values[i] > 0.0) != (values[j] > 0.0) {
            let share = values[i] / (values[i] - values[j]);
            polygon.push(DVec4::AXES[i].lerp(DVec4::AXES[j], share));
        }
    }
    // In the order of the edges, the first and the last of four are always opposite.
    if polygon.len() == 4 {
        polygon.swap(2, 3);
    }
    polygon
}

impl Cut {
    fn sampled(&self, volume: &Volume, field: Quantity, steps: usize) -> Solid {
        let tetrahedron = volume.data.mesh.tetrahedron(self.id);
        let cell = volume.cell(self.id);
        let mean = self.corners.iter().sum::<DVec4>() / self.corners.len() as f64;
        let middle = tetrahedron.at(mean.into());
        let vertex = |b| {
            let position = tetrahedron.at(b);
            SolidVertex {
                position: middle.lerp(position, 1.0 + self.growth),
                normal: DVec3::ZERO,
                value: field_at(volume, &*cell, position, b, field),
            }
        };
        let mut solid = Solid::default();
        for k in 2..self.corners.len() {
            let triangle = [self.corners[0], self.corners[k - 1], self.corners[k]];
            add_subdivided(&mut solid, triangle, steps, vertex);
        }
        solid
    }
}

/// A tetrahedron shrunk towards its centroid, which opens a gap of `apart` (0 to 1) times its size.
pub fn pulled(tetrahedron: Tetrahedron, apart: f64) -> Tetrahedron {
    let centroid = tetrahedron.at([0.25; 4]);
    Tetrahedron(tetrahedron.0.map(|corner| corner.lerp(centroid, apart)))
}

/// The faces of the given tetrahedra, pulled apart, in about `budget` vertices.
pub fn exploded(
    volume: &Volume,
    ids: &[TetraId],
    apart: f64,
    field: Quantity,
    budget: usize,
) -> Solid {
    // Four faces of n steps have about 2n² vertices.
    let steps = (budget / (2 * ids.len().max(1))).isqrt();
    let steps = steps.clamp(1, MOST_FACE_STEPS);
    let parts = ids
        .par_iter()
        .map(|&id| faces(volume, id, apart, field, steps));
    Solid::joined(parts.collect())
}

fn faces(volume: &Volume, id: TetraId, apart: f64, field: Quantity, steps: usize) -> Solid {
    let tetrahedron = volume.data.mesh.tetrahedron(id);
    let shrunk = pulled(tetrahedron, apart);
    let cell = volume.cell(id);
    let mut solid = Solid::default();
    // A corner's barycentric coordinate rises at right angles to the opposite face.
    for (face, normal) in FACES.iter().zip(tetrahedron.slopes()) {
        let vertex = |b| SolidVertex {
            position: shrunk.at(b),
            normal,
            value: field_at(volume, &*cell, tetrahedron.at(b), b, field),
        };
        let triangle = face.map(|corner| DVec4::AXES[corner]);
        add_subdivided(&mut solid, triangle, steps, vertex);
    }
    solid
}

/// `triangle` and the argument of `vertex` are barycentric coordinates in a tetrahedron.
fn add_subdivided(
    solid: &mut Solid,
    triangle: [DVec4; 3],
    steps: usize,
    vertex: impl Fn([f64; 4]) -> SolidVertex,
) {
    let lattice = lattice(steps);
    let points = lattice.points.iter().map(|&b| combine(&triangle, b).into());
    solid.add_mesh(points.map(vertex), &lattice.triangles);
}

/// At the point `at`, which is `b` in its cell. Derivatives are worked out only if needed.
fn field_at(volume: &Volume, cell: &dyn Cell, at: DVec3, b: [f64; 4], field: Quantity) -> f64 {
    match field {
        Quantity::W => cell.value(b),
        Quantity::Error => cell.value(b) - volume.data.truth(at),
        _ => Sample::in_volume(&volume.data, at, cell.jet(b)).value(field),
    }
}
