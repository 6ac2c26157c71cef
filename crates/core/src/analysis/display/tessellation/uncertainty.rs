//! Gives the vertices of a tessellation their uncertainty. Kriging works that out for many places
//! at once, so it comes after they are made.

use super::output::Chunk;
use super::vertex::{LARGEST, VertexMaker};
use crate::Result;
use crate::progress::Progress;
use std::sync::Arc;

/// The uncertainty is least at the mesh's corners and peaks between them, so a triangle needs this
/// many vertices to show it.
pub const LEAST_VERTICES_IN_TRIANGLE: usize = 15;

/// The chunks must be new, and not yet shared.
pub fn fill(chunks: &mut [Arc<Chunk>], maker: &VertexMaker, progress: &Progress) -> Result<()> {
    let kriged = maker.plan.surface.kriged(progress)?;
    progress.stage("Finding the uncertainty", 0)?;

    let chunks = chunks.iter_mut().filter_map(Arc::get_mut);
    let vertices = chunks.flat_map(|chunk| &mut chunk.vertices);
    let vertices: Vec<_> = vertices.filter(|vertex| vertex.has_height()).collect();
    let sites: Vec<_> = vertices.iter().map(|vertex| maker.site(vertex)).collect();
    let deviations = kriged.deviations(&sites, progress)?;

    let unit = maker.unit().z;
    for (vertex, deviation) in vertices.into_iter().zip(deviations) {
        vertex.extra = (deviation / unit).min(LARGEST) as f32;
    }
    Ok(())
}
