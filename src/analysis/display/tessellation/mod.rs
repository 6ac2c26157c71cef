//! A surface as triangles for the GPU, whose vertices carry the exact gradient and Hessian.
//!
//! A [`Tessellator`] says what to draw. As a rule each piece of the surface is then subdivided on
//! its own (`pieces`). Where the pieces alone would outrun the budget, a regular grid of samples
//! stands for them (`resampled`).

mod output;
mod pieces;
mod plan;
#[cfg(feature = "app")]
mod reading;
mod resampled;
#[cfg(all(test, feature = "app"))]
mod tests;
mod vertex;

pub use output::Tessellation;
pub use plan::{Extra, Relief, Tessellator};
#[cfg(feature = "app")]
pub use {
    reading::Weighted,
    vertex::{Gaps, LARGEST, Vertex},
};

use crate::Result;
use crate::mesh::TriangleId;
use crate::progress::Progress;
use vertex::VertexMaker;

/// By how much undivided pieces may exceed the budget before a grid takes their place.
const OVERDRAFT: usize = 2;

impl Tessellator<'_> {
    pub fn run(self, progress: &Progress) -> Result<Tessellation> {
        let maker = VertexMaker::new(self);
        let ids = self.surface.data.mesh.within(&maker.window);
        let is_resampled = self.fewest_vertices(&ids) > OVERDRAFT * self.budget;
        let chunks = if is_resampled {
            resampled::chunks(&maker, progress)?
        } else {
            pieces::chunks(&maker, &ids, progress)?
        };
        Ok(Tessellation {
            chunks,
            origin: maker.origin(),
            unit: maker.unit(),
            window: self.window,
            is_resampled,
        })
    }

    /// Three for each piece of these triangles. A scheme splits all its triangles alike.
    fn fewest_vertices(&self, ids: &[TriangleId]) -> usize {
        let Some(&first) = ids.first() else {
            return 0;
        };
        3 * ids.len() * self.surface.patch(first).split.pieces()
    }
}
