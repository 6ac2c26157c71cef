//! Conjugate gradients for A = I + L + Lᵀ, where L holds thin couplings below the diagonal.
//!
//! The preconditioner is symmetric Gauss-Seidel, in Eisenstat's arrangement. With G = I + L, the
//! plain method is run on
//!
//! ```text
//!   (G⁻¹ A G⁻ᵀ) y = G⁻¹ b,      and then x = G⁻ᵀ y.
//! ```
//!
//! Since A = G + Gᵀ − I, the product with a direction p needs no product with A:
//!
//! ```text
//!   G⁻¹ A G⁻ᵀ p = q + G⁻¹ (p − q),      where q = G⁻ᵀ p.
//! ```
//!
//! So a step costs one sweep down the edges and one up, no more than it would with no
//! preconditioner.

use super::add_multiple;
use crate::Result;
use crate::data::VertexId;
use crate::math::dense::dot;
use crate::progress::Progress;

/// By how much the residual must shrink. It starts as that of a local estimate, which is close.
const REDUCTION: f64 = 1e-5;
/// A few nearly repeated sites can hold almost all of the residual. So it must also fall this far
/// below what it would be if every vertex had a typical share.
const REDUCTION_OF_TYPICAL: f64 = 1e-2;
/// The goal is never below this share of the starting square, 1e-12 in length. A typical residual
/// can be zero, as on flat ground, and rounding would not let the iteration get there.
const LEAST_GOAL: f64 = 1e-24;
const MOST_STEPS: usize = 5000;

/// The block `at_lower`ᵀ `at_higher`, in the rows of vertex `lower` and the columns of `higher`.
pub struct Coupling<const U: usize, const R: usize> {
    pub lower: VertexId,
    pub higher: VertexId,
    pub at_lower: [[f64; U]; R],
    pub at_higher: [[f64; U]; R],
}

impl<const U: usize, const R: usize> Coupling<U, R> {
    /// Takes the block times the higher vertex's unknowns off the lower vertex's `sum`.
    #[inline(always)]
    pub fn subtract_from_lower(&self, sum: &mut [f64; U], higher: &[f64; U]) {
        for r in 0..R {
            add_multiple(sum, &self.at_lower[r], -dot(&self.at_higher[r], higher));
        }
    }

    /// The same the other way, with the block's transpose.
    #[inline(always)]
    pub fn subtract_from_higher(&self, sum: &mut [f64; U], lower: &[f64; U]) {
        for r in 0..R {
            add_multiple(sum, &self.at_higher[r], -dot(&self.at_lower[r], lower));
        }
    }
}

/// Solves A x = `right`. The couplings must be sorted by their lower vertex. `None` if the
/// iteration does not converge.
pub fn solve<const U: usize, const R: usize>(
    couplings: &[Coupling<U, R>],
    right: Vec<[f64; U]>,
    progress: &Progress,
) -> Result<Option<Vec<[f64; U]>>> {
    let mut residual = right;
    sweep_up(couplings, &mut residual);
    let mut residual_square = inner_product(&residual, &residual);
    let goal = goal(&residual, residual_square);

    let mut solution = vec![[0.0; U]; residual.len()];
    // p, q and G⁻¹ A G⁻ᵀ p.
    let mut direction = residual.clone();
    let mut direction_of_x = residual.clone();
    let mut image = residual.clone();
    for _ in 0..MOST_STEPS {
        if residual_square.is_nan() {
            return Ok(None);
        }
        if residual_square <= goal {
            return Ok(Some(solution));
        }
        progress.check()?;

        direction_of_x.copy_from_slice(&direction);
        sweep_down(couplings, &mut direction_of_x);
        image.copy_from_slice(&direction);
        add_to_all(&mut image, &direction_of_x, -1.0);
        sweep_up(couplings, &mut image);
        add_to_all(&mut image, &direction_of_x, 1.0);

        // A step along p for y is one along q for x, so y itself is never formed.
        let step = residual_square / inner_product(&direction, &image);
        add_to_all(&mut solution, &direction_of_x, step);
        add_to_all(&mut residual, &image, -step);

        let next_square = inner_product(&residual, &residual);
        turn(&mut direction, &residual, next_square / residual_square);
        residual_square = next_square;
    }
    Ok(None)
}

/// The square of the residual at which to stop, given the starting residual and its square.
fn goal<const U: usize>(residual: &[[f64; U]], square: f64) -> f64 {
    let mut shares: Vec<_> = residual.iter().map(|own| dot(own, own)).collect();
    let ninth_decile = shares.len() * 9 / 10;
    let (_, &mut typical_share, _) = shares.select_nth_unstable_by(ninth_decile, f64::total_cmp);
    let typical_square = typical_share * residual.len() as f64;
    (square * REDUCTION.powi(2))
        .min(typical_square * REDUCTION_OF_TYPICAL.powi(2))
        .max(square * LEAST_GOAL)
}

/// Replaces x by G⁻¹ x: forward substitution, up the vertices.
#[inline]
fn sweep_up<const U: usize, const R: usize>(couplings: &[Coupling<U, R>], x: &mut [[f64; U]]) {
    for coupling in couplings {
        let known = x[coupling.lower];
        coupling.subtract_from_higher(&mut x[coupling.higher], &known);
    }
}

/// Replaces x by G⁻ᵀ x: back substitution, down the vertices.
#[inline]
fn sweep_down<const U: usize, const R: usize>(couplings: &[Coupling<U, R>], x: &mut [[f64; U]]) {
    for coupling in couplings.iter().rev() {
        let known = x[coupling.higher];
        coupling.subtract_from_lower(&mut x[coupling.lower], &known);
    }
}

/// The next direction: the residual, plus the share of the last one that keeps them conjugate.
#[inline]
fn turn<const U: usize>(direction: &mut [[f64; U]], residual: &[[f64; U]], share: f64) {
    let parts = direction.as_flattened_mut().iter_mut();
    for (part, residual) in parts.zip(residual.as_flattened()) {
        *part = residual + share * *part;
    }
}

#[inline]
fn inner_product<const U: usize>(a: &[[f64; U]], b: &[[f64; U]]) -> f64 {
    a.iter().zip(b).map(|(a, b)| dot(a, b)).sum()
}

#[inline]
fn add_to_all<const U: usize>(sum: &mut [[f64; U]], terms: &[[f64; U]], factor: f64) {
    add_multiple(sum.as_flattened_mut(), terms.as_flattened(), factor);
}
