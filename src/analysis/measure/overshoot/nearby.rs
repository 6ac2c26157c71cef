//! The heights that were measured near each cell of a surface.

use crate::data::VertexId;
use crate::math::{Bounds, span};
use crate::mesh::TriangleId;
use crate::mesh::tree::BoxTree;
use crate::schemes::Surface;
use crate::types::lazily;
use std::sync::{Arc, OnceLock};

pub struct Nearby<'a> {
    surface: &'a Surface,
    /// Over the points, with their heights as z. Most surfaces never need it.
    tree: OnceLock<BoxTree>,
}

impl<'a> Nearby<'a> {
    pub fn new(surface: &'a Surface) -> Self {
        let nearby = Self {
            surface,
            tree: OnceLock::new(),
        };
        if nearby.is_refined() {
            surface.measured.mesh.prepare_search();
        }
        nearby
    }

    fn is_refined(&self) -> bool {
        !Arc::ptr_eq(&self.surface.measured.mesh, &self.surface.data.mesh)
    }

    /// The triangle of the data that a cell lies in.
    #[inline]
    pub fn triangle_of(&self, cell: usize) -> Option<TriangleId> {
        let own = TriangleId::new(cell);
        if !self.is_refined() {
            return Some(own);
        }
        let centroid = self.surface.triangle(own).centroid();
        Some(self.surface.measured.mesh.containing(centroid)?.0)
    }

    /// A part of [`Self::heights_round`] that costs next to nothing.
    #[inline]
    pub fn heights_at_corners(&self, id: TriangleId) -> [f64; 2] {
        let data = &self.surface.measured;
        span(data.mesh.triangles[id].map(|corner| data.values[corner]))
    }

    /// As far round it as its longest side is long. The neighbours in the mesh would not do: those of
    /// a sliver all lie at its two ends.
    pub fn heights_round(&self, id: TriangleId) -> [f64; 2] {
        let data = &self.surface.measured;
        let point = |index| {
            let vertex = VertexId::new(index);
            Bounds::at(data.mesh.sites[vertex].extend(data.values[vertex]))
        };
        let tree = lazily(&self.tree, || BoxTree::new(data.values.len(), point));

        let triangle = data.mesh.triangle(id);
        let [_, longest] = span(triangle.lengths());
        let mut column = triangle.bounds().grown(longest);
        [column.min.z, column.max.z] = data.range;
        let found = tree.union_within(&column, &point);
        [found.min.z, found.max.z]
    }
}
