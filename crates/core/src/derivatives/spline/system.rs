//! Solves for the coefficients of one stencil's spline:
//!
//! ```text
//!   ┌ K + λI   P ┐ ┌ a ┐   ┌ z ┐       Kᵢⱼ = φ(|pᵢ − pⱼ|)
//!   └ Pᵀ       0 ┘ └ c ┘ = └ 0 ┘       Pᵢₘ = monomial m at pᵢ
//! ```
//!
//! The matrix is symmetric but not definite, so this is Gaussian elimination with partial pivoting.
//! There is one such system for each vertex, so it is written for SIMD, in memory that is reused.

use super::stencil::{MONOMIALS, MOST_POINTS, Stencil, monomials};
use pulp::{Arch, Simd, WithSimd};
use std::hint::select_unpredictable;

const MOST_UNKNOWNS: usize = MOST_POINTS + MONOMIALS;
/// Rows are worked on in whole blocks of this many numbers, which every width of SIMD divides.
const BLOCK: usize = 8;
const BLOCKS: usize = MOST_UNKNOWNS / BLOCK + 1;

/// One equation. With n unknowns, its right-hand side is in column n.
type Row = [[f64; BLOCK]; BLOCKS];

/// The coefficients a and then c, followed by zeros.
pub type Coefficients = [f64; MOST_UNKNOWNS];

/// Room for the equations of any stencil.
pub struct System {
    rows: Vec<Row>,
}

impl System {
    pub fn new() -> Self {
        Self {
            rows: vec![Row::default(); MOST_UNKNOWNS],
        }
    }

    /// `smoothing` is λ. `heights` is z, or its first entries if the rest are zero.
    pub fn solve(&mut self, stencil: &Stencil, smoothing: f64, heights: &[f64]) -> Coefficients {
        let unknowns = stencil.offsets.len() + stencil.kernel.terms();
        Arch::new().dispatch(Task {
            rows: &mut self.rows[..unknowns],
            stencil,
            smoothing,
            heights,
        })
    }
}

/// One call of [`System::solve`], which pulp compiles for each width of SIMD. All that it calls
/// must be inlined to get that width.
struct Task<'a> {
    rows: &'a mut [Row],
    stencil: &'a Stencil,
    smoothing: f64,
    heights: &'a [f64],
}

impl WithSimd for Task<'_> {
    type Output = Coefficients;

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) -> Coefficients {
        self.write_equations();
        eliminate(simd, self.rows);
        substitute_back(self.rows)
    }
}

impl Task<'_> {
    #[inline(always)]
    fn write_equations(&mut self) {
        let offsets = &self.stencil.offsets;
        let kernel = self.stencil.kernel;
        let points = offsets.len();
        let unknowns = self.rows.len();
        for row in self.rows.iter_mut() {
            row[points / BLOCK..=unknowns / BLOCK].fill([0.0; BLOCK]);
        }
        for (i, &offset) in offsets.iter().enumerate() {
            let monomials = &monomials(offset)[..kernel.terms()];
            let row = self.rows[i].as_flattened_mut();
            for (entry, other) in row.iter_mut().zip(offsets) {
                *entry = kernel.at(other.distance_squared(offset));
            }
            row[i] = self.smoothing;
            row[points..unknowns].copy_from_slice(monomials);
            row[unknowns] = self.heights.get(i).copied().unwrap_or(0.0);
            // Pᵀ.
            for (row, &monomial) in self.rows[points..].iter_mut().zip(monomials) {
                row.as_flattened_mut()[i] = monomial;
            }
        }
    }
}

/// Brings the equations to upper triangular form. What is left below the diagonal means nothing.
#[inline(always)]
fn eliminate<S: Simd>(simd: S, rows: &mut [Row]) {
    let unknowns = rows.len();
    let last_block = unknowns / BLOCK;
    let first_entry = |row: usize| rows[row][0][0].abs();
    let largest_first = (0..unknowns).max_by(|&a, &b| first_entry(a).total_cmp(&first_entry(b)));
    let mut pivot_row = largest_first.unwrap_or(0);
    for column in 0..unknowns {
        // This fails just when the pivot is already in place.
        if let Ok([row, pivot]) = rows.get_disjoint_mut([column, pivot_row]) {
            let blocks = column / BLOCK..=last_block;
            row[blocks.clone()].swap_with_slice(&mut pivot[blocks]);
        }
        pivot_row = clear_below_pivot(simd, rows, column);
    }
}

/// Takes multiples of row `column` off the rows below it. Returns the row of the next pivot, which
/// it finds on the way.
#[inline(always)]
fn clear_below_pivot<S: Simd>(simd: S, rows: &mut [Row], column: usize) -> usize {
    let first_block = (column + 1) / BLOCK;
    // With its length a constant, the pivot's row stays in registers and the loop along it unrolls.
    match rows.len() / BLOCK + 1 - first_block {
        1 => clear_blocks::<S, 1>(simd, rows, column, first_block),
        2 => clear_blocks::<S, 2>(simd, rows, column, first_block),
        3 => clear_blocks::<S, 3>(simd, rows, column, first_block),
        4 => clear_blocks::<S, 4>(simd, rows, column, first_block),
        5 => clear_blocks::<S, 5>(simd, rows, column, first_block),
        _ => clear_blocks::<S, BLOCKS>(simd, rows, column, 0),
    }
}

/// [`clear_below_pivot`], on `N` blocks from `first_block` on.
#[inline(always)]
fn clear_blocks<S: Simd, const N: usize>(
    simd: S,
    rows: &mut [Row],
    column: usize,
    first_block: usize,
) -> usize {
    let next = column + 1;
    let (above, below) = rows.split_at_mut(next);
    let pivot = &above[column];
    let inverse = 1.0 / pivot.as_flattened()[column];
    let pivot_next = pivot.as_flattened()[next];
    let pivot: [_; N] = pivot[first_block..].as_chunks().0[0];
    let mut next_pivot_row = next;
    let mut largest = 0;
    for (index, row) in (next..).zip(below) {
        let factor = row.as_flattened()[column] * inverse;
        // The row's new entry in the next column, worked out again so as not to wait for the SIMD.
        // Sizes compare as their bits do, and whole numbers can be chosen between with no branch.
        let candidate = (row.as_flattened()[next] - factor * pivot_next)
            .abs()
            .to_bits();
        subtract_multiple(simd, &mut row[first_block..][..N], &pivot, factor);
        next_pivot_row = select_unpredictable(candidate > largest, index, next_pivot_row);
        largest = largest.max(candidate);
    }
    next_pivot_row
}

#[inline(always)]
fn subtract_multiple<S: Simd>(
    simd: S,
    row: &mut [[f64; BLOCK]],
    pivot: &[[f64; BLOCK]],
    factor: f64,
) {
    let factor = simd.splat_f64s(factor);
    // Whole blocks leave no remainder.
    let (row, _) = S::as_mut_simd_f64s(row.as_flattened_mut());
    let (pivot, _) = S::as_simd_f64s(pivot.as_flattened());
    for (entry, &source) in row.iter_mut().zip(pivot) {
        *entry = simd.sub_f64s(*entry, simd.mul_f64s(factor, source));
    }
}

#[inline(always)]
fn substitute_back(rows: &[Row]) -> Coefficients {
    let unknowns = rows.len();
    let mut solution = [0.0; MOST_UNKNOWNS];
    for k in (0..unknowns).rev() {
        let row = rows[k].as_flattened();
        let later = row[k + 1..unknowns].iter().zip(&solution[k + 1..unknowns]);
        // The newest unknown comes last, so that the sum need not wait for it.
        let known: f64 = later.rev().map(|(entry, unknown)| entry * unknown).sum();
        solution[k] = (row[unknowns] - known) / row[k];
    }
    solution
}
