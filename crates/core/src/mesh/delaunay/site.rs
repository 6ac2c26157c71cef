//! Handing sites to spade, and reading its triangles back.

use crate::mesh::insertion_order::insertion_order;
use crate::mesh::{EdgeSet, Triangle};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::{Error, Result};
use glam::DVec2;
use spade::{ConstrainedDelaunayTriangulation, HasPosition, InsertionError, Point2, Triangulation};
use std::collections::HashMap;

pub type Constrained = ConstrainedDelaunayTriangulation<Site>;

/// Where four sites are on one circle, spade's sweep chose the edges that the flips and edge
/// tensions of saved scenes name. So it still chooses, for up to this many sites. It takes
/// quadratic time on tracks.
pub const MOST_SWEPT: usize = 20_000;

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

/// By spade's sweep, which is for up to [`MOST_SWEPT`] sites.
pub fn swept<T: Triangulation<Vertex = Site>>(sites: &[DVec2]) -> Result<T> {
    let ids = (0..sites.len()).map(VertexId::new);
    T::bulk_load(ids.map(|id| Site { at: sites[id], id }).collect()).map_err(refusal)
}

/// Site by site, which is never slow.
pub fn inserted(sites: &[DVec2], progress: &Progress) -> Result<Constrained> {
    let mut triangulation = Constrained::new();
    insert(
        &mut triangulation,
        sites,
        &insertion_order(sites.len()),
        progress,
    )?;
    Ok(triangulation)
}

/// A triangulation to prescribe edges in, and the vertices that are left to [`insert`] afterwards.
///
/// spade takes quadratic time in the edges that a new one crosses, and between tracks those are
/// thousands. So of many sites it is given only a few at first, and those that are `needed`.
pub fn load_first(
    sites: &[DVec2],
    needed: impl Fn(VertexId) -> bool + Sync,
    progress: &Progress,
) -> Result<(Constrained, Vec<VertexId>)> {
    /// Enough to span about the same area as all.
    const FEW: usize = 1000;
    if sites.len() <= MOST_SWEPT {
        return Ok((swept(sites)?, Vec::new()));
    }
    let is_needed = progress.map_each(sites.len(), |index| needed(VertexId::new(index)))?;
    let mut first = insertion_order(sites.len());
    let later = first
        .extract_if(FEW.., |vertex| !is_needed[*vertex])
        .collect();
    let mut triangulation = Constrained::new();
    insert(&mut triangulation, sites, &first, progress)?;
    Ok((triangulation, later))
}

pub fn insert(
    triangulation: &mut Constrained,
    sites: &[DVec2],
    vertices: &[VertexId],
    progress: &Progress,
) -> Result<()> {
    for &id in vertices {
        triangulation
            .insert(Site { at: sites[id], id })
            .map_err(refusal)?;
        progress.check()?;
    }
    Ok(())
}

fn refusal(cause: InsertionError) -> Error {
    error!(Data, "cannot triangulate the sites: {cause}")
}

/// Makes edges of these pairs of sites. Of two that cross, the first stays.
pub fn constrain(
    triangulation: &mut Constrained,
    edges: &EdgeSet,
    progress: &Progress,
) -> Result<()> {
    let vertices = triangulation.vertices();
    let handles: HashMap<_, _> = vertices
        .map(|vertex| (vertex.data().id, vertex.fix()))
        .collect();
    for &[from, to] in edges {
        if let (Some(&from), Some(&to)) = (handles.get(&from), handles.get(&to)) {
            triangulation.try_add_constraint(from, to);
        }
        progress.check()?;
    }
    Ok(())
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
