//! Thiessen polygons: the part of the plane nearer to a site than to any other.
//!
//! They are only drawn. No fit needs them.

use super::triangle::clipped;
use super::{Mesh, delaunay};
use crate::Result;
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec2;

/// Each site's polygon, counter-clockwise, and cut at the sites' bounding box.
pub fn polygons(sites: &[DVec2], progress: &Progress) -> Result<Vec<Vec<DVec2>>> {
    let mesh = Mesh::new(sites.to_vec(), delaunay::triangulate(sites, progress)?);
    let bounds = mesh.bounds();
    let low = bounds.min.truncate();
    let high = bounds.max.truncate();
    let whole_box = [low, low.with_x(high.x), high, low.with_y(high.y)];
    let vertices = (0..sites.len()).map(VertexId::new);
    Ok(vertices
        .map(|vertex| polygon(&mesh, vertex, &whole_box))
        .collect())
}

/// The polygons are dual to the Delaunay mesh, so only a site's neighbours there bound its polygon.
fn polygon(mesh: &Mesh, vertex: VertexId, whole_box: &[DVec2]) -> Vec<DVec2> {
    let site = mesh.sites[vertex];
    let mut polygon = whole_box.to_vec();
    for &neighbour in mesh.rings().of(vertex) {
        let other = mesh.sites[neighbour];
        let towards_site = |point: DVec2| (point - site.midpoint(other)).dot(site - other);
        polygon = clipped(&polygon, towards_site, DVec2::lerp);
    }
    polygon
}
