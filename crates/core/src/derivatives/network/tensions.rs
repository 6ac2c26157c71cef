//! The tension of each edge: γᵢⱼ for Kolb & Seidel, αᵢⱼ for Nielson.

use crate::mesh::edge_key;
use crate::points::VertexId;
use std::collections::HashMap;

/// Tensions are in 1/length, in local units. The default is no tension anywhere.
#[derive(Clone, Default)]
pub struct Tensions {
    pub base: f64,
    /// The edges that differ from the base, by [`edge_key`], and by what factor.
    pub factors: HashMap<[VertexId; 2], f64>,
}

impl Tensions {
    #[inline]
    pub fn of(&self, ends: [VertexId; 2]) -> f64 {
        // The usual case, which needs no hashing.
        if self.factors.is_empty() {
            return self.base;
        }
        self.base * self.factors.get(&edge_key(ends)).unwrap_or(&1.0)
    }
}
