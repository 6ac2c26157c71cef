//! The system A x = b of a whole mesh, in blocks.
//!
//! ```text
//!              vertex a        vertex b
//!          ┌                              ┐
//!   a      │   blocks[a]       Vᵀ C V     │     one `Link` for each edge a < b,
//!   b      │   Vᵀ Cᵀ V         blocks[b]  │     with its view V and coupling C
//!          └                              ┘
//! ```

use super::add_multiple;
use super::energy::{EdgeEnergy, View};
use crate::data::VertexId;
use crate::math::dense::LeastSquares;
use crate::mesh::Mesh;
use rayon::prelude::*;

/// The block of A that an edge puts in the rows of its lower vertex and the columns of its higher.
pub struct Link<const U: usize, const R: usize> {
    pub lower: VertexId,
    pub higher: VertexId,
    pub view: View<U, R>,
    pub coupling: [[f64; R]; R],
}

pub struct System<const U: usize, const R: usize> {
    /// For each vertex, its block on the diagonal of A and its part of b.
    pub(super) blocks: Vec<LeastSquares<U>>,
    /// Sorted by lower vertex, and then by higher.
    pub(super) links: Vec<Link<U, R>>,
}

impl<const U: usize, const R: usize> System<U, R> {
    /// `edge_energy` takes an edge's start and end. `add_vertex_energy` adds to a finished block
    /// any terms that belong to its vertex alone.
    ///
    /// Each vertex gathers its own block. An edge's energy is then worked out more than once, but
    /// the threads share nothing, and the sums come in a fixed order.
    pub fn assemble(
        mesh: &Mesh,
        edge_energy: impl Fn([VertexId; 2]) -> EdgeEnergy<U, R> + Sync,
        add_vertex_energy: impl Fn(VertexId, &mut LeastSquares<U>) + Sync,
    ) -> Self {
        let rings = mesh.rings();
        let block = |vertex: VertexId| {
            let mut block = LeastSquares::EMPTY;
            for &neighbour in rings.of(vertex) {
                add_to_block(&mut block, &edge_energy([vertex, neighbour]));
            }
            add_vertex_energy(vertex, &mut block);
            block
        };
        let link = |[lower, higher]: [VertexId; 2]| {
            let EdgeEnergy { view, coupling, .. } = edge_energy([lower, higher]);
            Link {
                lower,
                higher,
                view,
                coupling,
            }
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
    let matrix = energy.view.expand_matrix(&energy.own.matrix);
    let right = energy.view.expand_vector(energy.own.right);
    add_multiple(block.matrix.as_flattened_mut(), matrix.as_flattened(), 1.0);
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
