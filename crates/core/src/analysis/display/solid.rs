//! Triangles in a volume, with a field at their vertices.

use glam::DVec3;

#[derive(Clone, Copy)]
pub struct SolidVertex {
    /// In local coordinates.
    pub position: DVec3,
    /// Of any length. Zero leaves it unlit, so that its colour can be read off the legend.
    pub normal: DVec3,
    /// Not finite where the field has no value.
    pub value: f64,
}

/// A slice, an isosurface, or the faces of tetrahedra.
#[derive(Default)]
pub struct Solid {
    pub vertices: Vec<SolidVertex>,
    pub triangles: Vec<[u32; 3]>,
    /// Whether the field has no value at some vertex.
    pub has_gaps: bool,
}

impl Solid {
    /// Returns the vertex's index.
    pub(super) fn add_vertex(&mut self, vertex: SolidVertex) -> u32 {
        self.has_gaps |= !vertex.value.is_finite();
        self.vertices.push(vertex);
        self.vertices.len() as u32 - 1
    }

    /// Adds triangles whose indices count from the first of the vertices that come with them.
    pub(super) fn add_mesh(
        &mut self,
        vertices: impl ExactSizeIterator<Item = SolidVertex>,
        triangles: &[[u32; 3]],
    ) {
        let first = self.vertices.len() as u32;
        let renumbered = triangles.iter().map(|corners| corners.map(|k| first + k));
        self.triangles.extend(renumbered);
        self.vertices.reserve(vertices.len());
        for vertex in vertices {
            self.add_vertex(vertex);
        }
    }

    pub(super) fn joined(parts: Vec<Self>) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.add_mesh(part.vertices.into_iter(), &part.triangles);
        }
        all
    }
}
