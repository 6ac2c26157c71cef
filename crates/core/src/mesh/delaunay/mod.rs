//! The Delaunay triangulation: [`insertion`] makes it, and [`blocks`] shares large data among the
//! threads. The crate spade makes it where edges are prescribed, through [`site`].

mod blocks;
mod insertion;
mod predicates;
mod site;
#[cfg(test)]
mod tests;

pub use site::{Constrained, Site, constrain, faces_where, insert, inserted, load_first};

use super::insertion_order::BATCH;
use crate::Result;
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec2;
use insertion::Delaunay;
use spade::DelaunayTriangulation;

/// Sites to a block: enough that few of them lie on its rim.
const BLOCK: usize = 40_000;

/// The blocks form a square, and the least square that is worth it is two by two.
const FEWEST_BLOCKS: usize = 4;

/// Counter-clockwise triangles over distinct sites. There are none if the sites are collinear.
pub fn triangulate(sites: &[DVec2], progress: &Progress) -> Result<Vec<[VertexId; 3]>> {
    progress.stage("Triangulating", sites.len().div_ceil(BATCH))?;
    if sites.len() >= FEWEST_BLOCKS * BLOCK {
        return blocks::triangulate(sites, BLOCK, progress);
    }
    let whole = Delaunay::new(sites, progress)?;
    if sites.len() <= site::MOST_SWEPT && whole.has_open_tie() {
        let swept: DelaunayTriangulation<Site> = site::swept(sites)?;
        return Ok(faces_where(&swept, |_| true));
    }
    Ok(whole.triangles())
}
