//! The energy of one edge, as a sum of weighted squares.
//!
//! An edge does not feel all `U` unknowns at its ends. Nielson's feels only the slope along it, and
//! Kolb & Seidel's the slope and the second derivative. So its energy is kept in the `R` quantities
//! that it sees, which takes less memory and less work than blocks of `U` × `U`.

use super::blocks::{add_multiple, times, transposed_product, transposed_times};
use crate::math::dense::LeastSquares;

/// The `R` × `U` matrix V that turns the unknowns at a vertex into what an edge sees of them.
#[derive(Clone, Copy)]
pub struct View<const U: usize, const R: usize> {
    pub rows: [[f64; U]; R],
}

impl<const U: usize, const R: usize> View<U, R> {
    /// V x.
    #[inline(always)]
    fn see(&self, unknowns: &[f64; U]) -> [f64; R] {
        times(&self.rows, unknowns)
    }

    /// Vᵀ x: a vector over what the edge sees, as one over the unknowns.
    #[inline(always)]
    pub fn expand_vector(&self, x: &[f64; R]) -> [f64; U] {
        transposed_times(&self.rows, x)
    }

    /// Vᵀ M V: the same for the rows and the columns of a matrix.
    #[inline(always)]
    pub fn expand_matrix(&self, matrix: &[[f64; R]; R]) -> [[f64; U]; U] {
        let mut half = [[0.0; U]; R];
        for r in 0..R {
            half[r] = self.expand_vector(&matrix[r]);
        }
        transposed_product(&self.rows, &half)
    }
}

/// The block Vᵀ C V that an edge puts in the rows of its start and the columns of its end.
#[derive(Clone, Copy)]
pub struct Coupling<const U: usize, const R: usize> {
    pub view: View<U, R>,
    /// C.
    seen: [[f64; R]; R],
}

impl<const U: usize, const R: usize> Coupling<U, R> {
    #[inline(always)]
    pub fn in_full(&self) -> [[f64; U]; U] {
        self.view.expand_matrix(&self.seen)
    }

    /// The block times the unknowns at the edge's end.
    #[inline(always)]
    pub fn times(&self, at_end: &[f64; U]) -> [f64; U] {
        let seen = times(&self.seen, &self.view.see(at_end));
        self.view.expand_vector(&seen)
    }

    /// Its transpose times the unknowns at the start.
    #[inline(always)]
    pub fn transposed_times(&self, at_start: &[f64; U]) -> [f64; U] {
        let seen = transposed_times(&self.seen, &self.view.see(at_start));
        self.view.expand_vector(&seen)
    }
}

/// The term `weight` (`start` · x₀ + `end` · x₁ − `target`)², where x₀ and x₁ are what the edge
/// sees at its start and at its end.
#[derive(Clone, Copy)]
pub struct Square<const R: usize> {
    pub weight: f64,
    pub start: [f64; R],
    pub end: [f64; R],
    pub target: f64,
}

/// The equations that an edge's energy gives its start: `own` x₀ + `coupling` x₁ = `own.right`.
/// Those of its end come from the same edge run backwards.
pub struct EdgeEnergy<const U: usize, const R: usize> {
    pub(super) own: LeastSquares<R>,
    pub(super) coupling: Coupling<U, R>,
}

impl<const U: usize, const R: usize> EdgeEnergy<U, R> {
    /// No energy yet. Each row of `seen` is one quantity that the edge sees, over the unknowns.
    #[inline(always)]
    pub fn new(seen: [[f64; U]; R]) -> Self {
        Self {
            own: LeastSquares::EMPTY,
            coupling: Coupling {
                view: View { rows: seen },
                seen: [[0.0; R]; R],
            },
        }
    }

    #[inline(always)]
    pub fn add(&mut self, square: Square<R>) {
        self.own.add(square.weight, square.start, square.target);
        for r in 0..R {
            add_multiple(
                &mut self.coupling.seen[r],
                &square.end,
                square.weight * square.start[r],
            );
        }
    }
}
