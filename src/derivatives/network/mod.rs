//! Minimum norm networks: step 2 of Kolb & Seidel, "Interpolating scattered data with C2 surfaces".
//!
//! A network is a curve along each edge of the mesh. Given the derivatives at its two ends, the
//! curve of least energy is known, and its energy is a quadratic in those derivatives. So the
//! unknowns are the derivatives at the vertices, and the least total energy solves a linear system.
//! Each of [`nielson`], [`kolb_seidel`] and [`pottmann`] only says what one edge's energy is.

mod edge;
mod kolb_seidel;
mod nielson;
mod pottmann;
mod tensions;
mod three_edges;

pub use tensions::Tensions;

use super::solver::{self, EdgeEnergy, Pattern, System};
use super::{Partials, local};
use crate::Result;
use crate::data::VertexId;
use crate::math::dense::LeastSquares;
use crate::mesh::Mesh;
use crate::progress::Progress;

/// A gradient is held by a penalty this many times the vertex's own stiffness, which keeps it to
/// rounding. Striking out its unknowns would change the matrix's pattern, which is reused.
const HOLDING_WEIGHT: f64 = 1e16;

/// The data that a network passes through.
pub struct Network<'a> {
    pub mesh: &'a Mesh,
    pub values: &'a [f64],
    /// Gradients that the solution must keep. It is empty, or has an entry for each vertex.
    pub held: &'a [Option<[f64; 3]>],
    pub pattern: &'a Pattern,
    pub progress: &'a Progress,
}

impl Network<'_> {
    /// The derivatives that make the sum of all energies least. See [`System::assemble`].
    fn minimise<const U: usize, const R: usize>(
        &self,
        edge_energy: impl Fn([VertexId; 2]) -> EdgeEnergy<U, R> + Sync,
        add_vertex_energy: impl Fn(VertexId, &mut LeastSquares<U>) + Sync,
    ) -> Result<Partials> {
        self.progress.stage("Solving the network", 0)?;
        let system = System::assemble(self.mesh, edge_energy, |vertex, block| {
            add_vertex_energy(vertex, block);
            if let Some(gradient) = self.held_gradient(vertex) {
                hold(block, gradient);
            }
        });
        let solution = solver::solve(&system, self.pattern, || self.guess(), self.progress)?;
        Ok(solution.into())
    }

    #[inline]
    fn held_gradient(&self, vertex: VertexId) -> Option<[f64; 2]> {
        let [x, y, _] = self.held.get(vertex.index()).copied().flatten()?;
        Some([x, y])
    }

    /// Where an iteration starts: at the local quadratic estimate, with the held gradients.
    fn guess<const U: usize>(&self) -> Vec<[f64; U]> {
        let estimate = local::least_squares(self.mesh, self.values);
        let row = |vertex: VertexId| {
            let mut row = [0.0; U];
            row.copy_from_slice(&estimate.of(vertex)[..U]);
            if let Some(gradient) = self.held_gradient(vertex) {
                row[..2].copy_from_slice(&gradient);
            }
            row
        };
        (0..self.values.len()).map(VertexId::new).map(row).collect()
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
