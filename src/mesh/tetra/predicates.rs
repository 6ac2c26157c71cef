//! Exact signs, and the tie-break that gives grids a mesh with no flat member.

use super::Corners;
use crate::data::VertexId;
use glam::DVec3;
use robust::Coord3D;

#[inline(always)]
fn coord(point: DVec3) -> Coord3D<f64> {
    Coord3D {
        x: point.x,
        y: point.y,
        z: point.z,
    }
}

/// Positive or negative by the handedness of the corners, and zero just when they are coplanar.
#[inline]
pub fn orientation(sites: &[DVec3], [a, b, c, d]: Corners) -> f64 {
    robust::orient3d(
        coord(sites[a]),
        coord(sites[b]),
        coord(sites[c]),
        coord(sites[d]),
    )
}

#[inline(always)]
pub fn replaced(mut corners: Corners, corner: usize, vertex: VertexId) -> Corners {
    corners[corner] = vertex;
    corners
}

/// Whether `point` is inside the sphere through positively oriented corners.
///
/// On the sphere, each site's lift onto the paraboloid is raised by an infinitesimal that grows with its place in
/// lexicographic order (Devillers & Teillaud, "Perturbations for Delaunay and weighted Delaunay 3D triangulations").
/// No site moves, so a coplanar quadruple never becomes a tetrahedron.
#[inline]
pub fn in_sphere(sites: &[DVec3], corners: Corners, point: VertexId) -> bool {
    let [a, b, c, d] = corners.map(|vertex| coord(sites[vertex]));
    let side = robust::insphere(a, b, c, d, coord(sites[point]));
    if side != 0.0 {
        return side > 0.0;
    }
    let place = |vertex: VertexId| sites[vertex].to_array();
    // The highest lift with any say decides. If it is the point's own, the point is outside.
    let says = (0..4).filter(|&k| place(corners[k]) > place(point));
    let says = says.map(|k| {
        (
            place(corners[k]),
            orientation(sites, replaced(corners, k, point)),
        )
    });
    says.filter(|say| say.1 != 0.0)
        .reduce(|a, b| if a.0 > b.0 { a } else { b })
        .is_some_and(|say| say.1 > 0.0)
}
