//! Handing sites to spade, and reading its triangles back.

use crate::Result;
use crate::data::VertexId;
use crate::mesh::Triangle;
use glam::DVec2;
use spade::handles::{FaceHandle, InnerTag};
use spade::{HasPosition, Point2, Triangulation};

/// A site that knows its vertex, since spade numbers its vertices in an order of its own.
#[derive(Clone, Copy)]
pub struct Site {
    pub at: DVec2,
    pub id: VertexId,
}

impl Site {
    pub fn numbered(sites: &[DVec2]) -> impl Iterator<Item = Self> {
        sites.iter().enumerate().map(|(index, &at)| Self {
            at,
            id: VertexId::new(index),
        })
    }
}

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        Point2::new(self.at.x, self.at.y)
    }
}

/// Any of spade's triangulations of the sites.
pub fn load<T: Triangulation<Vertex = Site>>(sites: Vec<Site>) -> Result<T> {
    T::bulk_load(sites).map_err(|cause| error!(Data, "cannot triangulate the sites: {cause}"))
}

/// One of spade's triangles, counter-clockwise.
pub struct Face {
    pub corners: [VertexId; 3],
    pub triangle: Triangle,
}

impl Face {
    #[inline(always)]
    pub fn of<D, U, F>(face: FaceHandle<InnerTag, Site, D, U, F>) -> Self {
        let edge = face.adjacent_edge();
        let a = *edge.from().data();
        let b = *edge.to().data();
        let c = *edge.prev().from().data();
        Self {
            corners: [a.id, b.id, c.id],
            triangle: Triangle([a.at, b.at, c.at]),
        }
    }
}

/// The corners of the triangles that are `wanted`.
pub fn faces_where(
    triangulation: &impl Triangulation<Vertex = Site>,
    wanted: impl Fn(&Triangle) -> bool,
) -> Vec<[VertexId; 3]> {
    let mut kept = Vec::with_capacity(triangulation.num_inner_faces());
    for face in triangulation.inner_faces().map(Face::of) {
        if wanted(&face.triangle) {
            kept.push(face.corners);
        }
    }
    kept
}
