//! What can be read back from a tessellation, in the user's units.

use super::output::Tessellation;
use super::vertex::{Gaps, Vertex};
use crate::analysis::{Quantity, Sample};
use crate::math::{Jet2, NO_SPAN, joined};
use crate::mesh::Triangle;
use glam::{DVec3, Vec3};

/// About how many vertices' worth of triangles are sampled for the spread of a field.
const SAMPLED_VERTICES: usize = 4000;

/// A value of a field, and the area that it stands for.
#[derive(Clone, Copy)]
pub struct Weighted {
    pub value: f64,
    pub weight: f64,
}

impl Tessellation {
    /// Whether a field has no value on some of the triangles.
    pub fn has_gaps_in(&self, field: Quantity) -> bool {
        let spoiling = Gaps::spoiling(field);
        self.chunks.iter().any(|chunk| chunk.gaps.meets(spoiling))
    }

    /// The least and the greatest height.
    pub fn heights(&self) -> [f64; 2] {
        let spans = self.chunks.iter().map(|chunk| chunk.heights());
        let heights = spans.fold(NO_SPAN, joined);
        heights.map(|height| height * self.unit.z + self.origin.z)
    }

    /// A few thousand values of a field, each with the area that it stands for.
    pub fn weighted_values(&self, output: Quantity) -> Vec<Weighted> {
        // An odd stride meets both halves of a grid's cells.
        let stride = (self.vertex_count() / SAMPLED_VERTICES) | 1;
        let mut weighted = Vec::new();
        for chunk in &self.chunks {
            for (turn, triangle) in chunk.triangles.iter().step_by(stride).enumerate() {
                let corners = triangle.map(|k| &chunk.vertices[k as usize]);
                let value = self.field(corners[turn % 3], output);
                if value.is_finite() {
                    let weight = area_on_map(corners);
                    weighted.push(Weighted { value, weight });
                }
            }
        }
        weighted
    }

    /// The vertex with the greatest uncertainty, and that uncertainty.
    pub fn least_known(&self) -> Option<(DVec3, f64)> {
        let vertices = self.chunks.iter().flat_map(|chunk| &chunk.vertices);
        let drawn = vertices.filter(|vertex| vertex.has_height());
        let worst = drawn.max_by(|one, other| one.extra.total_cmp(&other.extra))?;
        let position = self.origin + Vec3::from(worst.position).as_dvec3() * self.unit;
        Some((position, self.field(worst, Quantity::Uncertainty)))
    }

    /// NaN where it has no value.
    pub(super) fn field(&self, vertex: &Vertex, field: Quantity) -> f64 {
        if vertex.gaps.meets(Gaps::spoiling(field)) {
            return f64::NAN;
        }
        if field.error_in().is_some() || !field.is_in_sample() {
            return f64::from(vertex.extra) * self.extra_unit(field);
        }
        let own = Jet2 {
            value: vertex.position[2].into(),
            gradient: vertex.gradient.map(f64::from),
            hessian: vertex.hessian.map(f64::from),
        };
        let per_length = self.ground_unit.truncate().recip();
        let jet = (own * self.unit.z + self.origin.z).stretched(per_length.into());
        Sample::flat(jet, self.ground_unit.z / self.unit.z, Jet2::NAN).value(field)
    }
}

fn area_on_map(corners: [&Vertex; 3]) -> f64 {
    let on_map = corners.map(|vertex| Vec3::from(vertex.position).truncate().as_dvec2());
    Triangle(on_map).area().abs()
}
