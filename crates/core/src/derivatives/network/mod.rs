//! Minimum norm networks: step 2 of Kolb & Seidel, "Interpolating scattered data with C2 surfaces".
//!
//! A network is a curve along each edge of the mesh. Given the derivatives at its two ends, the
//! curve of least energy is known, and its energy is a quadratic in those derivatives. So the
//! unknowns are the derivatives at the vertices, and the least total energy solves a linear system.
//! Each of [`nielson`], [`kolb_seidel`] and [`pottmann`] only says what one edge's energy is.

mod edge;
pub(super) mod kolb_seidel;
mod nielson;
pub(super) mod pottmann;
mod tensions;
mod three_edges;

#[cfg(test)]
pub(super) use edge::Edge;
pub use tensions::Tensions;

use super::Partials;
use super::solver::{Cache, EdgeEnergy, Energies, Solver, Start};
use crate::Result;
use crate::math::dense::LeastSquares;
use crate::mesh::Mesh;
use crate::points::VertexId;
use crate::progress::Progress;
use std::sync::Arc;

/// A gradient is held by a penalty this many times the vertex's own stiffness, which keeps it to
/// rounding. Striking out its unknowns would change the matrix's pattern, which is reused.
const HOLDING_WEIGHT: f64 = 1e16;

/// The data that a network passes through.
pub struct Network<'a> {
    pub mesh: &'a Mesh,
    pub values: &'a [f64],
    /// Gradients that the solution must keep. It is empty, or has an entry for each vertex.
    pub held: &'a [Option<[f64; 3]>],
    /// Gives the local quadratic estimate, which an iteration starts from.
    pub estimate: Box<dyn Fn() -> Result<Arc<Partials>> + Sync + 'a>,
    pub cache: &'a Cache,
    pub start: Start,
    pub progress: &'a Progress,
}

impl Network<'_> {
    /// The derivatives that make the sum of all energies least. See [`Energies`].
    fn minimise<const U: usize, const R: usize>(
        &self,
        edge_energy: impl Fn([VertexId; 2]) -> EdgeEnergy<U, R> + Sync,
        add_vertex_energy: impl Fn(VertexId, &mut LeastSquares<U>) + Sync,
    ) -> Result<Arc<Partials>> {
        self.progress.stage("Solving the network", 0)?;
        let of_vertex = |vertex, block: &mut LeastSquares<U>| {
            add_vertex_energy(vertex, block);
            if let Some(gradient) = self.held_gradient(vertex) {
                hold(block, gradient);
            }
        };
        let solver = Solver {
            cache: self.cache,
            start: self.start,
            guess: &|| self.guess(),
            progress: self.progress,
        };
        solver.solve(&Energies {
            mesh: self.mesh,
            of_edge: &edge_energy,
            of_vertex: &of_vertex,
        })
    }

    #[inline]
    fn held_gradient(&self, vertex: VertexId) -> Option<[f64; 2]> {
        let [x, y, _] = self.held.get(vertex.index()).copied().flatten()?;
        Some([x, y])
    }

    /// The local estimate, with the held gradients.
    fn guess(&self) -> Result<Arc<Partials>> {
        let mut guess = (self.estimate)()?;
        for vertex in (0..self.held.len()).map(VertexId::new) {
            if let Some(gradient) = self.held_gradient(vertex) {
                Arc::make_mut(&mut guess).of_mut(vertex)[..2].copy_from_slice(&gradient);
            }
        }
        Ok(guess)
    }
}

/// Adds the penalty that keeps a vertex's first two unknowns at `gradient`.
fn hold<const U: usize>(block: &mut LeastSquares<U>, gradient: [f64; 2]) {
    let weight = HOLDING_WEIGHT * (block.matrix[0][0] + block.matrix[1][1]);
    for (axis, slope) in gradient.into_iter().enumerate() {
        let mut row = [0.0; U];
        row[axis] = 1.0;
        block.add(weight, row, slope);
    }
}
