//! The heights that were measured near each cell of a surface.

use crate::math::{Bounds, NO_SPAN, span};
use crate::mesh::TriangleId;
use crate::mesh::tree::BoxTree;
use crate::points::VertexId;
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
        Self {
            surface,
            tree: OnceLock::new(),
        }
    }

    /// The triangle of the data that a cell lies in.
    fn triangle_of(&self, cell: TriangleId) -> Option<TriangleId> {
        let Surface { measured, data, .. } = self.surface;
        if Arc::ptr_eq(&measured.mesh, &data.mesh) {
            return Some(cell);
        }
        Some(
            measured
                .mesh
                .containing(data.mesh.triangle(cell).centroid())?
                .0,
        )
    }

    /// Some of [`Self::heights_round`], which mostly cost next to nothing.
    #[inline]
    pub fn heights_at_corners(&self, cell: TriangleId) -> [f64; 2] {
        let Surface { measured, data, .. } = self.surface;
        let corners = data.mesh.triangles[cell].into_iter();
        let of_points = corners.filter(|&corner| data.rows[corner].is_some());
        let heights = span(of_points.map(|corner| data.values[corner]));
        if heights != NO_SPAN {
            return heights;
        }
        let at_corners = |id: TriangleId| {
            span(measured.mesh.triangles[id].map(|corner| measured.values[corner]))
        };
        self.triangle_of(cell).map_or(measured.range, at_corners)
    }

    /// As far around that triangle as its longest side is long. The neighbours in the mesh would not
    /// do: those of a sliver all lie at its two ends.
    pub fn heights_round(&self, cell: TriangleId) -> [f64; 2] {
        let data = &self.surface.measured;
        let Some(id) = self.triangle_of(cell) else {
            return data.range;
        };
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
