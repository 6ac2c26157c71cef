//! Some of the sites, numbered afresh so that they can be triangulated alone.

use crate::points::VertexId;
use glam::DVec2;

pub struct Part {
    /// Their numbers in the whole, in rising order.
    pub vertices: Vec<VertexId>,
    pub sites: Vec<DVec2>,
}

impl Part {
    /// `vertices` are in rising order.
    pub fn new(all_sites: &[DVec2], vertices: Vec<VertexId>) -> Self {
        let sites = vertices.iter().map(|&vertex| all_sites[vertex]).collect();
        Self { vertices, sites }
    }

    #[inline(always)]
    pub fn in_whole<const N: usize>(&self, own: [VertexId; N]) -> [VertexId; N] {
        own.map(|vertex| self.vertices[vertex])
    }

    pub fn own(&self, in_whole: VertexId) -> VertexId {
        VertexId::new(self.vertices.partition_point(|&vertex| vertex < in_whole))
    }
}
