//! A surface as triangles for the GPU, whose vertices carry the exact gradient and Hessian.
//!
//! A [`Tessellator`] says what to draw. As a rule each piece of the surface is then subdivided on
//! its own (`pieces`). Where the pieces alone would outrun the budget, a regular grid of samples
//! stands for them (`resampled`).

mod extra;
mod output;
mod pieces;
mod plan;
mod reading;
mod resampled;
#[cfg(test)]
mod tests;
mod vertex;

pub use output::Chunk;
pub use output::Tessellation;
pub use plan::{Relief, Tessellator};
pub use reading::Weighted;
pub use vertex::{Gaps, LARGEST, Vertex};

use crate::Quantity;
use crate::Result;
use crate::mesh::TriangleId;
use crate::progress::Progress;
use pieces::Runs;
use std::sync::Arc;
use vertex::VertexMaker;

/// By how much undivided pieces may exceed the budget before a grid takes their place.
const OVERDRAFT: usize = 2;

impl Tessellator<'_> {
    pub fn run(self, progress: &Progress) -> Result<Tessellation> {
        let maker = VertexMaker::new(self);
        let ids = self.surface.within(&maker.window);
        let fits_budget = self.fewest_vertices(&ids) <= OVERDRAFT * self.budget;
        let runs = fits_budget.then(|| Arc::new(Runs::new(&maker, ids)));
        let chunks = match &runs {
            Some(runs) => runs.chunks(&maker, progress)?,
            None => resampled::chunks(&maker, None, progress)?,
        };
        let mut layer = Tessellation {
            chunks,
            origin: maker.origin(),
            unit: maker.unit(),
            ground_unit: maker.ground_unit(),
            window: self.window,
            runs,
        };
        layer.fill_extra(&maker, progress)?;
        Ok(layer)
    }

    /// For a surface with a local fit. `before` is what the same request gave without that, and keeps
    /// the chunks that the local fit does not touch.
    pub fn remesh(self, before: &Tessellation, progress: &Progress) -> Result<Tessellation> {
        let maker = VertexMaker::new(self);
        let chunks = match &before.runs {
            Some(runs) => runs.mended_chunks(&maker, &before.chunks, progress)?,
            None => resampled::chunks(&maker, Some(&before.chunks), progress)?,
        };
        Ok(Tessellation {
            chunks,
            runs: before.runs.clone(),
            ..*before
        })
    }

    /// Three for each piece of these triangles. A scheme splits all its triangles alike.
    fn fewest_vertices(&self, ids: &[TriangleId]) -> usize {
        let Some(&first) = ids.first() else {
            return 0;
        };
        let mut in_each = 3 * self.surface.patch(first).split.pieces();
        if self.extra == Some(Quantity::Uncertainty) {
            in_each = in_each.max(extra::LEAST_VERTICES_IN_TRIANGLE);
        }
        ids.len() * in_each
    }
}
