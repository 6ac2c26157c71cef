//! A finished tessellation.

use super::pieces::Runs;
use super::vertex::{Gaps, Vertex, VertexMaker};
use crate::math::Bounds;
use crate::mesh::mask::Facets;
use glam::DVec3;
use std::sync::{Arc, OnceLock};

/// Small enough for one buffer on any adapter.
pub struct Chunk {
    pub vertices: Vec<Vertex>,
    /// Every corner has a height.
    pub triangles: Vec<[u32; 3]>,
    /// All that occur at those corners.
    pub(super) gaps: Gaps,
    heights: OnceLock<[f64; 2]>,
}

impl Chunk {
    /// For vertices that are known to have no gaps.
    pub(super) fn whole(vertices: Vec<Vertex>, triangles: Vec<[u32; 3]>) -> Self {
        Self {
            vertices,
            triangles,
            gaps: Gaps::NONE,
            heights: OnceLock::new(),
        }
    }

    /// Leaves out the triangles that have a corner with no height.
    pub(super) fn new(vertices: Vec<Vertex>, mut triangles: Vec<[u32; 3]>) -> Self {
        if vertices.iter().all(|vertex| vertex.gaps == Gaps::NONE) {
            return Self::whole(vertices, triangles);
        }
        let vertex = |corner: u32| &vertices[corner as usize];
        triangles.retain(|corners| corners.iter().all(|&corner| vertex(corner).has_height()));
        let gaps_at_corners = triangles
            .as_flattened()
            .iter()
            .map(|&corner| vertex(corner).gaps);
        let gaps = gaps_at_corners.fold(Gaps::NONE, Gaps::union);
        Self {
            gaps,
            ..Self::whole(vertices, triangles)
        }
    }

    /// What the surface's mask and longest edge leave of it.
    pub(super) fn covered(self, maker: &VertexMaker) -> Self {
        let Some(mask) = maker.plan.surface.mask() else {
            return self;
        };
        let whole = Facets {
            points: self.vertices,
            triangles: self.triangles,
        };
        let tolerance = f64::from(f32::EPSILON) * maker.window.extent();
        let left = mask.cut(whole, tolerance, |vertex| maker.site(vertex), Vertex::mixed);
        Self::new(left.points, left.triangles)
    }

    /// The least and the greatest, in the vertices' own units.
    pub(super) fn heights(&self) -> [f64; 2] {
        let present = self.vertices.iter().filter(|vertex| vertex.has_height());
        let heights = present.map(|vertex| f64::from(vertex.position[2]));
        *self.heights.get_or_init(|| crate::math::span(heights))
    }
}

pub struct Tessellation {
    /// A repaired tessellation shares most of them with the one before.
    pub chunks: Vec<Arc<Chunk>>,
    /// A vertex's position in the user's units is `origin + position * unit`.
    pub origin: DVec3,
    pub unit: DVec3,
    /// The same unit as lengths on the ground, by which a vertex's derivatives are taken.
    pub ground_unit: DVec3,
    /// The part of the plane that it covers, in the user's units.
    pub window: Bounds,
    /// Which triangles each chunk has, unless a grid stands for them.
    pub(super) runs: Option<Arc<Runs>>,
}

impl Tessellation {
    /// Whether a grid stands for the pieces. It cannot show their edges.
    pub fn is_resampled(&self) -> bool {
        self.runs.is_none()
    }

    pub fn vertex_count(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.vertices.len()).sum()
    }
}
