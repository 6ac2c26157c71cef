//! The one quantity that vertices carry beside their jets.

use super::Tessellation;
use super::vertex::VertexMaker;
use crate::Result;
use crate::analysis::quantity::{Formula, Quantity};
use crate::progress::Progress;
use std::sync::Arc;

/// The uncertainty is least at the mesh's corners and peaks between them, so a triangle needs this
/// many vertices to show it.
pub const LEAST_VERTICES_IN_TRIANGLE: usize = 15;

impl Tessellation {
    /// In the user's units, one unit of a vertex's `extra`.
    pub fn extra_unit(&self, quantity: Quantity) -> f64 {
        quantity
            .definition()
            .unit
            .size(self.unit.z, self.ground_unit.x)
    }

    /// The chunks must be new, and not yet shared.
    pub(super) fn fill_extra(&mut self, maker: &VertexMaker, progress: &Progress) -> Result<()> {
        let Some(quantity) = maker.plan.extra else {
            return Ok(());
        };
        let vertices = self.chunks.iter().flat_map(|chunk| &chunk.vertices);
        let vertices = vertices.filter(|vertex| vertex.has_height());
        let values = match quantity.definition().formula {
            // These two are known while a vertex is made.
            Formula::Error(_) | Formula::Triangle(_) => return Ok(()),
            Formula::Batch(of) => {
                progress.stage("Evaluating", 0)?;
                let sites: Vec<_> = vertices.map(|vertex| maker.site(vertex)).collect();
                let Some(surface) = maker.plan.surface.whole() else {
                    return Err(error!(Internal, "{quantity} needs a whole surface"));
                };
                of(surface, &sites, progress)?
            }
            _ => vertices
                .map(|vertex| self.field(vertex, quantity))
                .collect(),
        };
        let unit = self.extra_unit(quantity);
        let chunks = self.chunks.iter_mut().filter_map(Arc::get_mut);
        let vertices = chunks.flat_map(|chunk| &mut chunk.vertices);
        for (vertex, value) in vertices.filter(|vertex| vertex.has_height()).zip(values) {
            vertex.set_extra(value / unit);
        }
        Ok(())
    }
}
