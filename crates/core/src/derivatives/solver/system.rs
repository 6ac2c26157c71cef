//! The system A x = b of a whole mesh, in blocks.
//!
//! ```text
//!              vertex a        vertex b
//!          ┌                              ┐
//!   a      │   blocks[a]       Vᵀ C V     │     one `Link` for each edge a < b,
//!   b      │   Vᵀ Cᵀ V         blocks[b]  │     with its `Coupling`
//!          └                              ┘
//! ```

use super::blocks::{add_multiple, add_rows};
use super::energy::{Coupling, EdgeEnergy};
use crate::math::dense::LeastSquares;
use crate::mesh::Mesh;
use crate::points::VertexId;
use rayon::prelude::*;

/// All that is to be minimised.
pub struct Energies<'a, const U: usize, const R: usize> {
    pub mesh: &'a Mesh,
    /// It takes an edge's start and end.
    pub of_edge: &'a (dyn Fn([VertexId; 2]) -> EdgeEnergy<U, R> + Sync),
    /// It adds to a finished block any terms that belong to its vertex alone.
    pub of_vertex: &'a (dyn Fn(VertexId, &mut LeastSquares<U>) + Sync),
}

impl<const U: usize, const R: usize> Energies<'_, U, R> {
    /// A vertex's block on the diagonal of A, and its part of b. `visit` is given each neighbour,
    /// with the block that couples them.
    ///
    /// Each vertex gathers its own block. An edge's energy is then worked out more than once, but
    /// the threads share nothing, and the sums come in a fixed order.
    #[inline]
    pub(super) fn block(
        &self,
        vertex: VertexId,
        mut visit: impl FnMut(VertexId, &Coupling<U, R>),
    ) -> LeastSquares<U> {
        let mut block = LeastSquares::EMPTY;
        for &neighbour in self.mesh.rings().of(vertex) {
            let energy = (self.of_edge)([vertex, neighbour]);
            add_to_block(&mut block, &energy);
            visit(neighbour, &energy.coupling);
        }
        (self.of_vertex)(vertex, &mut block);
        block
    }
}

/// The block of A that an edge puts in the rows of its lower vertex and the columns of its higher.
pub struct Link<const U: usize, const R: usize> {
    pub lower: VertexId,
    pub higher: VertexId,
    pub coupling: Coupling<U, R>,
}

pub struct System<const U: usize, const R: usize> {
    /// For each vertex, its block on the diagonal of A and its part of b.
    pub(super) blocks: Vec<LeastSquares<U>>,
    /// Sorted by lower vertex, and then by higher.
    pub(super) links: Vec<Link<U, R>>,
}

impl<const U: usize, const R: usize> System<U, R> {
    pub fn new(energies: &Energies<U, R>) -> Self {
        let mesh = energies.mesh;
        let block = |vertex| energies.block(vertex, |_, _| {});
        let link = |[lower, higher]: [VertexId; 2]| Link {
            lower,
            higher,
            coupling: (energies.of_edge)([lower, higher]).coupling,
        };
        Self {
            links: sorted_edges(mesh).into_par_iter().map(link).collect(),
            blocks: mesh.par_vertices().map(block).collect(),
        }
    }
}

#[inline(always)]
fn add_to_block<const U: usize, const R: usize>(
    block: &mut LeastSquares<U>,
    energy: &EdgeEnergy<U, R>,
) {
    let view = &energy.coupling.view;
    let matrix = view.expand_matrix(&energy.own.matrix);
    let right = view.expand_vector(&energy.own.right);
    add_rows(&mut block.matrix, &matrix, 1.0);
    add_multiple(&mut block.right, &right, 1.0);
}

/// Each edge once, from its lower vertex to its higher, in rising order.
fn sorted_edges(mesh: &Mesh) -> Vec<[VertexId; 2]> {
    let rings = mesh.rings();
    let mut edges = Vec::new();
    for vertex in (0..mesh.sites.len()).map(VertexId::new) {
        for &neighbour in rings.of(vertex) {
            if vertex < neighbour {
                edges.push([vertex, neighbour]);
            }
        }
    }
    edges
}
