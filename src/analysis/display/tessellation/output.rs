//! A finished tessellation, and what can be read back from it in the user's units.

use super::vertex::{Gaps, Vertex};
use crate::analysis::{Field, Sample};
use crate::math::{Bounds, Jet2, span};
use crate::mesh::Triangle;
use glam::{DVec3, Vec3};

/// About how many vertices' worth of triangles are sampled for the spread of a field.
const SAMPLED_VERTICES: usize = 4000;

/// Small enough for one buffer on any adapter.
pub struct Chunk {
    pub vertices: Vec<Vertex>,
    /// Every corner has a height.
    pub triangles: Vec<[u32; 3]>,
    /// All that occur at those corners.
    gaps: Gaps,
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

    /// Whether a field has no value on some of the triangles.
    pub fn has_gaps_in(&self, field: Field) -> bool {
        let spoiling = Gaps::spoiling(field);
        self.chunks.iter().any(|chunk| chunk.gaps.meets(spoiling))
    }

    /// The least and the greatest height.
    pub fn heights(&self) -> [f64; 2] {
        let vertices = self.chunks.iter().flat_map(|chunk| &chunk.vertices);
        let heights = vertices
            .filter(|vertex| vertex.has_height())
            .map(|vertex| f64::from(vertex.position[2]));
        span(heights).map(|height| height * self.unit.z + self.origin.z)
    }

    /// A few thousand values of a field, each with the area that it stands for.
    pub fn weighted_values(&self, field: Field) -> Vec<(f64, f64)> {
        // An odd stride meets both halves of a grid's cells.
        let stride = (self.vertex_count() / SAMPLED_VERTICES) | 1;
        let mut weighted = Vec::new();
        for chunk in &self.chunks {
            for (turn, triangle) in chunk.triangles.iter().step_by(stride).enumerate() {
                let corners = triangle.map(|k| &chunk.vertices[k as usize]);
                let value = self.field(corners[turn % 3], field);
                if value.is_finite() {
                    weighted.push((value, area_on_map(corners)));
                }
            }
        }
        weighted
    }

    /// NaN where it has no value.
    fn field(&self, vertex: &Vertex, field: Field) -> f64 {
        if vertex.gaps.meets(Gaps::spoiling(field)) {
            return f64::NAN;
        }
        if field == Field::Error {
            return f64::from(vertex.extra) * self.unit.z;
        }
        let own = Jet2 {
            value: vertex.position[2].into(),
            gradient: vertex.gradient.map(f64::from),
            hessian: vertex.hessian.map(f64::from),
        };
        let per_length = self.unit.truncate().recip();
        let jet = (own * self.unit.z + self.origin.z).stretched(per_length.into());
        Sample::flat(jet, f64::NAN).get(field)
    }
}

fn area_on_map(corners: [&Vertex; 3]) -> f64 {
    let on_map = corners.map(|vertex| Vec3::from(vertex.position).truncate().as_dvec2());
    Triangle(on_map).area().abs()
}
