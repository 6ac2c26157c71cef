//! The Delaunay triangulation, from spade.

use crate::Result;
use crate::data::VertexId;
use glam::DVec2;
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};

#[derive(Clone, Copy)]
pub struct Site {
    pub at: DVec2,
    pub id: VertexId,
}

impl HasPosition for Site {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        Point2::new(self.at.x, self.at.y)
    }
}

pub fn load<T: Triangulation<Vertex = Site>>(sites: Vec<Site>) -> Result<T> {
    T::bulk_load(sites).map_err(|cause| error!("cannot triangulate the sites: {cause}"))
}

pub fn numbered(sites: &[DVec2]) -> Vec<Site> {
    sites.iter().enumerate().map(|(k, &at)| Site { at, id: VertexId::new(k) }).collect()
}

pub fn faces(triangulation: &impl Triangulation<Vertex = Site>) -> Vec<[VertexId; 3]> {
    triangulation.inner_faces().map(|face| face.vertices().map(|vertex| vertex.data().id)).collect()
}

/// No triangles if the sites are collinear.
pub fn triangulate(sites: &[DVec2]) -> Result<Vec<[VertexId; 3]>> {
    Ok(faces(&load::<DelaunayTriangulation<Site>>(numbered(sites))?))
}
