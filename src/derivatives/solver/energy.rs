//! The energy of one edge, as a sum of weighted squares.
//!
//! An edge does not feel all `U` unknowns at its ends. Nielson's feels only the slope along it, and
//! Kolb & Seidel's the slope and the second derivative. So its energy is kept in the `R` quantities
//! that it sees, which takes less memory and less work than blocks of `U` × `U`.

use crate::math::dense::{LeastSquares, dot};
use std::array::from_fn;

/// The `R` × `U` matrix V that turns the unknowns at a vertex into what an edge sees of them.
#[derive(Clone, Copy)]
pub struct View<const U: usize, const R: usize> {
    pub rows: [[f64; U]; R],
}

impl<const U: usize, const R: usize> View<U, R> {
    /// V x.
    #[inline(always)]
    fn see(&self, unknowns: &[f64; U]) -> [f64; R] {
        from_fn(|r| dot(&self.rows[r], unknowns))
    }

    /// Vᵀ x: a vector over what the edge sees, as one over the unknowns.
    #[inline(always)]
    pub fn expand_vector(&self, x: [f64; R]) -> [f64; U] {
        from_fn(|unknown| {
            let mut sum = self.rows[0][unknown] * x[0];
            for (row, part) in self.rows.iter().zip(x).skip(1) {
                sum += row[unknown] * part;
            }
            sum
        })
    }

    /// M V: expands the columns of a matrix over what the edge sees, and leaves its rows.
    #[inline(always)]
    fn expand_columns(&self, matrix: &[[f64; R]; R]) -> [[f64; U]; R] {
        matrix.map(|row| self.expand_vector(row))
    }

    /// Vᵀ M V: expands both.
    #[inline(always)]
    pub fn expand_matrix(&self, matrix: &[[f64; R]; R]) -> [[f64; U]; U] {
        let half = self.expand_columns(matrix);
        let entry = |i: usize, j: usize| (0..R).map(|r| self.rows[r][i] * half[r][j]).sum();
        from_fn(|i| from_fn(|j| entry(i, j)))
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
        let at_end = self.view.see(at_end);
        self.view
            .expand_vector(from_fn(|r| dot(&self.seen[r], &at_end)))
    }

    /// Its transpose times the unknowns at the start.
    #[inline(always)]
    pub fn transposed_times(&self, at_start: &[f64; U]) -> [f64; U] {
        let at_start = self.view.see(at_start);
        let column = |r: usize| from_fn(|k| self.seen[k][r]);
        self.view
            .expand_vector(from_fn(|r| dot(&column(r), &at_start)))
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
        for (row, start) in self.coupling.seen.iter_mut().zip(square.start) {
            for (entry, end) in row.iter_mut().zip(square.end) {
                *entry += square.weight * start * end;
            }
        }
    }
}
