//! Thiessen polygons: the part of the plane nearer to a site than to any other.

use super::triangle::clipped;
use super::{Mesh, delaunay};
use crate::Result;
use crate::data::VertexId;
use glam::DVec2;

/// Each site's polygon, cut at the sites' bounding box.
pub fn polygons(sites: &[DVec2]) -> Result<Vec<Vec<DVec2>>> {
    let mesh = Mesh::new(sites.to_vec(), delaunay::triangulate(sites)?);
    let corners = mesh.bounds().corners();
    let frame = [0, 1, 3, 2].map(|k| corners[k].truncate()).to_vec();
    let polygon = |(k, &site): (usize, &DVec2)| {
        mesh.rings()
            .of(VertexId::new(k))
            .iter()
            .fold(frame.clone(), |polygon, &other| {
                clipped(
                    &polygon,
                    |p| (p - site.midpoint(sites[other])).dot(site - sites[other]),
                    DVec2::lerp,
                )
            })
    };
    Ok(sites.iter().enumerate().map(polygon).collect())
}
