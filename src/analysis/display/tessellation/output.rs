//! A finished tessellation.

use super::vertex::{Gaps, Vertex};
use crate::math::Bounds;
use glam::DVec3;

/// Small enough for one buffer on any adapter.
#[cfg_attr(
    not(feature = "app"),
    allow(dead_code, reason = "the renderer reads it")
)]
pub struct Chunk {
    pub vertices: Vec<Vertex>,
    /// Every corner has a height.
    pub triangles: Vec<[u32; 3]>,
    /// All that occur at those corners.
    pub(super) gaps: Gaps,
}

impl Chunk {
    /// For vertices that are known to have no gaps.
    pub(super) fn whole(vertices: Vec<Vertex>, triangles: Vec<[u32; 3]>) -> Self {
        Self {
            vertices,
            triangles,
            gaps: Gaps::NONE,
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
            vertices,
            triangles,
            gaps,
        }
    }
}

#[cfg_attr(
    not(feature = "app"),
    allow(dead_code, reason = "the renderer reads it")
)]
pub struct Tessellation {
    pub chunks: Vec<Chunk>,
    /// A vertex's position in the user's units is `origin + position * unit`.
    pub origin: DVec3,
    pub unit: DVec3,
    /// The part of the plane that it covers, in the user's units.
    pub window: Bounds,
    /// Whether a grid stands for the pieces. It cannot show their edges.
    pub is_resampled: bool,
}

impl Tessellation {
    pub fn vertex_count(&self) -> usize {
        self.chunks.iter().map(|chunk| chunk.vertices.len()).sum()
    }
}
