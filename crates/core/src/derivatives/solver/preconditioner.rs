//! The part M of the matrix that is solved exactly in each step, for one group of vertices.
//!
//! M has each vertex's own block, and the blocks of the strong edges: see [`super::ordering`]. It
//! is positive definite because A is: an edge that is left out still gives both its ends their
//! share. It is factored as L Lᵀ, by Cholesky's method on blocks.

use super::blocks::{add_multiple, add_rows, times, transposed_product, transposed_times};
use super::ordering::Group;
use crate::math::dense::Factors;
use std::array::from_fn;

/// Rounding can leave M short of positive definite, at sites that nearly coincide. Its diagonal is
/// then raised by the next of these shares. That only holds such sites nearer to their start.
const STIFFENINGS: [f64; 3] = [0.0, 1e-14, 1e-12];

pub type Block<const U: usize> = [[f64; U]; U];

/// The lower triangle of a matrix in blocks.
#[derive(Clone)]
pub struct Lower<const U: usize> {
    /// By turn.
    pub diagonal: Vec<Block<U>>,
    /// In step with [`Group::rows`]. Each is transposed: its rows are those of the earlier turn.
    pub below: Vec<Block<U>>,
}

/// L, with each block of its diagonal inverted and transposed.
pub struct Preconditioner<const U: usize>(Lower<U>);

impl<const U: usize> Preconditioner<U> {
    /// `None` if the matrix is not positive definite.
    pub fn new(group: &Group, matrix: &Lower<U>) -> Option<Self> {
        // If rounding has swamped even a vertex's own block, the equations mean nothing.
        for &block in &matrix.diagonal {
            Factors::new(block, 0.0)?;
        }
        STIFFENINGS.into_iter().find_map(|stiffening| {
            let mut matrix = matrix.clone();
            for block in &mut matrix.diagonal {
                for (i, row) in block.iter_mut().enumerate() {
                    row[i] *= 1.0 + stiffening;
                }
            }
            Self::factor(group, matrix)
        })
    }

    fn factor(group: &Group, mut matrix: Lower<U>) -> Option<Self> {
        let Lower { diagonal, below } = &mut matrix;
        for turn in group.turns() {
            let factors = Factors::new(diagonal[turn], 0.0)?;
            let unit = |i: usize| from_fn(|k| f64::from(k == i));
            diagonal[turn] = from_fn(|i| factors.forward(unit(i)));

            let column = group.column(turn);
            for entry in column.clone() {
                below[entry] = transposed_product(&diagonal[turn], &below[entry]);
            }
            // Each pair of the column's rows loses the product of their two blocks.
            for earlier in column.clone() {
                let own = below[earlier];
                let row = group.rows[earlier];
                add_rows(&mut diagonal[row], &transposed_product(&own, &own), -1.0);
                for later in earlier + 1..column.end {
                    let loss = transposed_product(&own, &below[later]);
                    let shared = group.entry(group.rows[later], row)?;
                    add_rows(&mut below[shared], &loss, -1.0);
                }
            }
        }
        Some(Self(matrix))
    }

    /// Replaces x by L⁻¹ x.
    #[inline]
    pub fn forward(&self, group: &Group, x: &mut [[f64; U]]) {
        let Self(Lower { diagonal, below }) = self;
        for turn in group.turns() {
            let known = transposed_times(&diagonal[turn], &x[turn]);
            x[turn] = known;
            for entry in group.column(turn) {
                let part = transposed_times(&below[entry], &known);
                add_multiple(&mut x[group.rows[entry]], &part, -1.0);
            }
        }
    }

    /// Replaces x by L⁻ᵀ x.
    #[inline]
    pub fn backward(&self, group: &Group, x: &mut [[f64; U]]) {
        let Self(Lower { diagonal, below }) = self;
        for turn in group.turns().rev() {
            let mut rest = x[turn];
            for entry in group.column(turn) {
                let part = times(&below[entry], &x[group.rows[entry]]);
                add_multiple(&mut rest, &part, -1.0);
            }
            x[turn] = times(&diagonal[turn], &rest);
        }
    }
}
