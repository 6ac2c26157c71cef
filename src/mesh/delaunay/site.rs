//! Handing sites to spade, and reading its triangles back.

use crate::Result;
use crate::data::VertexId;
use crate::mesh::Triangle;
use crate::mesh::insertion_order::insertion_order;
use crate::progress::Progress;
use glam::DVec2;
use spade::{HasPosition, Point2, Triangulation};

/// Up to this many sites are triangulated by spade's sweep. Where four are on one circle, its choice
/// of edge is the one that the flips and edge tensions in saved scenes were made on. With more sites
/// it takes quadratic time on tracks.
pub const MOST_SWEPT: usize = 5000;

/// A site that knows its vertex, since spade numbers its vertices in an order of its own.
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

/// Any of spade's triangulations of the sites.
pub fn load<T: Triangulation<Vertex = Site>>(sites: &[DVec2], progress: &Progress) -> Result<T> {
    let site = |id: VertexId| Site { at: sites[id], id };
    let refusal = |cause| error!(Data, "cannot triangulate the sites: {cause}");
    if sites.len() <= MOST_SWEPT {
        let ids = (0..sites.len()).map(VertexId::new);
        return T::bulk_load(ids.map(site).collect()).map_err(refusal);
    }
    let mut triangulation = T::new();
    for id in insertion_order(sites.len()) {
        triangulation.insert(site(id)).map_err(refusal)?;
        progress.check()?;
    }
    Ok(triangulation)
}

/// The corners of the triangles that are `wanted`.
pub fn faces_where(
    triangulation: &impl Triangulation<Vertex = Site>,
    wanted: impl Fn(&Triangle) -> bool,
) -> Vec<[VertexId; 3]> {
    let mut kept = Vec::with_capacity(triangulation.num_inner_faces());
    for face in triangulation.inner_faces() {
        let corners = face.vertices().map(|vertex| *vertex.data());
        if wanted(&Triangle(corners.map(|site| site.at))) {
            kept.push(corners.map(|site| site.id));
        }
    }
    kept
}
