//! Exact signs, and the tie-break that gives grids a mesh with no flat member.

use super::Corners;
use crate::points::VertexId;
use glam::DVec3;
use robust::Coord3D;

#[inline(always)]
fn coord(DVec3 { x, y, z }: DVec3) -> Coord3D<f64> {
    Coord3D { x, y, z }
}

/// Positive or negative by the handedness of the corners, and zero just when they are coplanar.
#[inline]
pub fn orientation(sites: &[DVec3], [a, b, c, d]: Corners) -> f64 {
    let at = |vertex: VertexId| coord(sites[vertex]);
    robust::orient3d(at(a), at(b), at(c), at(d))
}

/// The corners with `vertex` in place of one of them. They keep their orientation just when the
/// vertex lies on that corner's side of the opposite face.
#[inline(always)]
pub fn replaced(mut corners: Corners, corner: usize, vertex: VertexId) -> Corners {
    corners[corner] = vertex;
    corners
}

/// Whether `point` is inside the sphere through positively oriented corners.
#[inline]
pub fn in_sphere(sites: &[DVec3], corners: Corners, point: VertexId) -> bool {
    let [a, b, c, d] = corners.map(|vertex| coord(sites[vertex]));
    let side = robust::insphere(a, b, c, d, coord(sites[point]));
    if side == 0.0 {
        is_in_after_perturbation(sites, corners, point)
    } else {
        side > 0.0
    }
}

/// Decides for a point exactly on the sphere, after Devillers & Teillaud, "Perturbations for
/// Delaunay and weighted Delaunay 3D triangulations".
///
/// Lift each site onto the paraboloid w = x² + y² + z². A point is in the sphere if its lift is
/// below the hyperplane through the corners' lifts. Raise each lift by an infinitesimal, infinitely
/// larger for each later site in lexicographic order. To raise a corner's lift moves the hyperplane
/// over the point by the point's barycentric coordinate for that corner. So the latest corner whose
/// coordinate is not zero decides by its sign, unless the point itself is later, and so outside.
///
/// No site moves, so four coplanar sites never become a tetrahedron.
fn is_in_after_perturbation(sites: &[DVec3], corners: Corners, point: VertexId) -> bool {
    let mut latest = sites[point].to_array();
    let mut is_inside = false;
    for (corner, vertex) in corners.into_iter().enumerate() {
        let site = sites[vertex].to_array();
        if site > latest {
            let weight = orientation(sites, replaced(corners, corner, point));
            if weight != 0.0 {
                latest = site;
                is_inside = weight > 0.0;
            }
        }
    }
    is_inside
}
