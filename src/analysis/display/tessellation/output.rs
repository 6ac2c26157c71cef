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
    /// Leaves out the triangles that have a corner with no height.
    pub(super) fn new(vertices: Vec<Vertex>, mut triangles: Vec<[u32; 3]>) -> Self {
        let mut gaps = Gaps::NONE;
        if vertices.iter().any(|vertex| vertex.gaps != Gaps::NONE) {
            triangles.retain(|corners| corners.iter().all(|&k| vertices[k as usize].has_height()));
            for &corner in triangles.as_flattened() {
                gaps = gaps.union(vertices[corner as usize].gaps);
            }
        }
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
