//! Conjugate gradients for the identity plus low-rank couplings between vertices.
//!
//! The preconditioner is symmetric Gauss-Seidel. With Eisenstat's rearrangement, a step costs one sweep down the
//! edges and one up, which is no more than a product with the matrix.

use crate::Result;
use crate::data::VertexId;
use crate::math::dense::dot;
use crate::progress::Progress;

/// By how much the residual must shrink. It starts from that of a local estimate, which is already close.
const REDUCTION: f64 = 1e-5;
const TYPICAL_REDUCTION: f64 = 1e-2;
const MOST_STEPS: usize = 5000;

/// The matrix's block in the rows of the first end and the columns of the second is nearᵀ far.
pub struct Coupling<const U: usize, const R: usize> {
    pub ends: [VertexId; 2],
    pub near: [[f64; U]; R],
    pub far: [[f64; U]; R],
}

#[inline(always)]
pub fn add(sum: &mut [f64], terms: &[f64], factor: f64) {
    sum.iter_mut()
        .zip(terms)
        .for_each(|(sum, term)| *sum += factor * term);
}

/// Subtracts leftᵀ right x.
#[inline(always)]
pub fn take_off<const U: usize, const R: usize>(
    sum: &mut [f64; U],
    left: &[[f64; U]; R],
    right: &[[f64; U]; R],
    x: &[f64; U],
) {
    for r in 0..R {
        add(sum, &left[r], -dot(&right[r], x));
    }
}

/// `couplings` are sorted by their first end, which is the lower. `None` if it does not converge.
pub fn conjugate_gradients<const U: usize, const R: usize>(
    couplings: &[Coupling<U, R>],
    mut residual: Vec<[f64; U]>,
    progress: &Progress,
) -> Result<Option<Vec<[f64; U]>>> {
    // These solve (I + L) y = x and its transpose in place, where L is the part below the diagonal.
    let sweep_up = |x: &mut [[f64; U]]| {
        for Coupling {
            ends: [a, b],
            near,
            far,
        } in couplings
        {
            let known = x[*a];
            take_off(&mut x[*b], far, near, &known);
        }
    };
    let sweep_down = |x: &mut [[f64; U]]| {
        for Coupling {
            ends: [a, b],
            near,
            far,
        } in couplings.iter().rev()
        {
            let known = x[*b];
            take_off(&mut x[*a], near, far, &known);
        }
    };
    let inner =
        |a: &[[f64; U]], b: &[[f64; U]]| -> f64 { a.iter().zip(b).map(|(a, b)| dot(a, b)).sum() };
    sweep_up(&mut residual);
    let (mut solution, mut direction) = (vec![[0.0; U]; residual.len()], residual.clone());
    let (mut down, mut image) = (residual.clone(), residual.clone());
    let start = inner(&residual, &residual);
    // A few nearly repeated sites can hold almost all of the residual, so it must also fall well below a typical one.
    let mut sizes: Vec<_> = residual.iter().map(|own| dot(own, own)).collect();
    let typical = *sizes
        .select_nth_unstable_by(residual.len() * 9 / 10, f64::total_cmp)
        .1
        * residual.len() as f64;
    let goal = (start * REDUCTION.powi(2))
        .min(typical * TYPICAL_REDUCTION.powi(2))
        .max(start * 1e-24);
    let mut size = start;
    for _ in 0..MOST_STEPS {
        if size <= goal || size.is_nan() {
            return Ok((!size.is_nan()).then_some(solution));
        }
        progress.check()?;
        down.copy_from_slice(&direction);
        sweep_down(&mut down);
        image.copy_from_slice(&direction);
        add(image.as_flattened_mut(), down.as_flattened(), -1.0);
        sweep_up(&mut image);
        add(image.as_flattened_mut(), down.as_flattened(), 1.0);
        let step = size / inner(&direction, &image);
        add(solution.as_flattened_mut(), down.as_flattened(), step);
        add(residual.as_flattened_mut(), image.as_flattened(), -step);
        let next = inner(&residual, &residual);
        direction
            .as_flattened_mut()
            .iter_mut()
            .zip(residual.as_flattened())
            .for_each(|(d, r)| *d = r + next / size * *d);
        size = next;
    }
    Ok(None)
}
