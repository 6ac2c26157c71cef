//! Tetrahedra that fill the hull of sites in space and match face to face.

mod build;
mod delaunay;
mod flips;
mod predicates;
#[cfg(test)]
mod tests;
mod tetrahedron;

pub use super::options::Optimise;
pub use tetrahedron::{EDGES, FACES, Tetrahedron};

use super::tree::BoxTree;
use super::{MOST_TOLERANCE, Rings};
use crate::math::Bounds;
use crate::points::VertexId;
use glam::{DVec3, Vec3Swizzles};
use rayon::prelude::*;

index_type! {
    /// A tetrahedron of a [`TetraMesh`].
    TetraId
}

pub type Corners = [VertexId; 4];

/// Tetrahedra in local coordinates, in the order of a space-filling curve like their vertices.
pub struct TetraMesh {
    pub sites: Vec<DVec3>,
    /// Each lists its corners by rising z, then y, then x, so it may have either handedness. Some
    /// schemes depend on the order of the corners, and this one depends on nothing but the sites.
    pub tetrahedra: Vec<Corners>,
    /// A query this near the mesh counts as in it.
    pub tolerance: f64,
    tree: BoxTree,
}

impl TetraMesh {
    fn new(sites: Vec<DVec3>, mut tetrahedra: Vec<Corners>, tolerance: f64) -> Self {
        tetrahedra
            .par_iter_mut()
            .for_each(|corners| corners.sort_unstable());
        tetrahedra.par_sort_unstable();

        let zyx = |vertex: &VertexId| sites[*vertex].zyx().to_array();
        let rising = |a: &VertexId, b: &VertexId| zyx(a).partial_cmp(&zyx(b)).unwrap_or(a.cmp(b));
        tetrahedra
            .par_iter_mut()
            .for_each(|corners| corners.sort_by(rising));

        let bounds_of = |k: usize| Tetrahedron::of(&sites, tetrahedra[k]).bounds();
        let tree = BoxTree::new(tetrahedra.len(), bounds_of);
        let shortest_side = Bounds::of(sites.iter().copied()).size().min_element();
        Self {
            sites,
            tetrahedra,
            tolerance: tolerance.min(MOST_TOLERANCE * shortest_side),
            tree,
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = TetraId> + use<> {
        (0..self.tetrahedra.len()).map(TetraId::new)
    }

    #[inline]
    pub fn tetrahedron(&self, id: TetraId) -> Tetrahedron {
        Tetrahedron::of(&self.sites, self.tetrahedra[id])
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::of(self.sites.iter().copied())
    }

    /// The tetrahedra at each vertex.
    pub fn stars(&self) -> Rings<TetraId> {
        let at_corners = |id: TetraId| self.tetrahedra[id].map(|vertex| (vertex, id));
        Rings::new(self.sites.len(), || self.ids().flat_map(at_corners))
    }

    /// The tetrahedra whose boxes overlap `area`, in order.
    pub fn within(&self, area: &Bounds) -> Vec<TetraId> {
        let mut found = Vec::new();
        self.tree.visit(area, |k| {
            let id = TetraId::new(k);
            if self.tetrahedron(id).bounds().overlaps(area) {
                found.push(id);
            }
        });
        found
    }

    /// The tetrahedron that holds a point, and the point's barycentric coordinates in it. It
    /// forgives the rounding of a point that is meant to be on the hull.
    pub fn locate(&self, point: DVec3) -> Option<(TetraId, [f64; 4])> {
        self.containing(point)
            .or_else(|| self.nearest(point, self.tolerance))
    }

    /// Flat tetrahedra are passed over, since their barycentric coordinates are only rounding.
    fn containing(&self, point: DVec3) -> Option<(TetraId, [f64; 4])> {
        self.tree.find(&Bounds::at(point), |k| {
            let id = TetraId::new(k);
            let tetrahedron = self.tetrahedron(id);
            if !tetrahedron.bounds().contains(point) {
                return None;
            }
            let bary = tetrahedron.bary(point);
            let holds = bary.iter().all(|&weight| weight >= 0.0) && !tetrahedron.is_flat();
            holds.then_some((id, bary))
        })
    }

    /// The point of the mesh nearest to `point`, if it is within `reach`.
    pub fn nearest(&self, point: DVec3, reach: f64) -> Option<(TetraId, [f64; 4])> {
        const PASSED_OVER: ([f64; 4], f64) = ([0.0; 4], f64::NAN);
        let (k, bary) = self.tree.nearest(point, reach * reach, |k| {
            let tetrahedron = self.tetrahedron(TetraId::new(k));
            let is_far = tetrahedron.bounds().distance_squared(point) > reach * reach;
            if is_far || tetrahedron.is_flat() {
                PASSED_OVER
            } else {
                tetrahedron.nearest(point)
            }
        })?;
        Some((TetraId::new(k), bary))
    }
}

/// A face of a tetrahedron, as the tetrahedron and its corner opposite the face.
#[cfg(any(test, feature = "testing"))]
pub type Face = (TetraId, usize);

#[cfg(any(test, feature = "testing"))]
impl TetraMesh {
    fn corners_of(&self, (id, opposite): Face) -> [VertexId; 3] {
        FACES[opposite].map(|corner| self.tetrahedra[id][corner])
    }

    /// Each face once, with the same face seen from its other side unless it is on the hull.
    pub fn faces(&self) -> Vec<(Face, Option<Face>)> {
        let faces_of = |id| [0, 1, 2, 3].map(|opposite| (id, opposite));
        let mut all: Vec<Face> = self.ids().flat_map(faces_of).collect();
        all.par_sort_by_key(|&face| self.corners_of(face));
        all.chunk_by(|&a, &b| self.corners_of(a) == self.corners_of(b))
            .map(|sides| (sides[0], sides.get(1).copied()))
            .collect()
    }
}
