//! Solves a large system by correcting a guess.
//!
//! The blocks on the diagonal differ by many powers of ten, since they scale with the lengths of
//! the edges. So each is factored as Cᵀ C, and the vertex's unknowns x are replaced by C x. That
//! makes the diagonal the identity, and takes most of the ill condition out of the matrix.

use super::add_multiple;
use super::conjugate_gradients::{self, Coupling};
use super::system::{Link, System};
use crate::Result;
use crate::math::dense::{Factors, dot};
use crate::progress::Progress;
use rayon::prelude::*;

/// `None` if a block is not positive definite, or if the iteration does not converge.
pub fn solve<const U: usize, const R: usize>(
    system: &System<U, R>,
    mut guess: Vec<[f64; U]>,
    progress: &Progress,
) -> Result<Option<Vec<[f64; U]>>> {
    let Some(factors) = factor_blocks(system) else {
        return Ok(None);
    };

    // Into the scaled unknowns.
    let mut residual = residual(system, &guess);
    for (part, factors) in residual.iter_mut().zip(&factors) {
        *part = factors.forward(*part);
    }
    let scale = |link| scaled_coupling(link, &factors);
    let couplings: Vec<_> = system.links.par_iter().map(scale).collect();

    let Some(correction) = conjugate_gradients::solve(&couplings, residual, progress)? else {
        return Ok(None);
    };

    // And back.
    for ((unknowns, step), factors) in guess.iter_mut().zip(correction).zip(&factors) {
        add_multiple(unknowns, &factors.backward(step), 1.0);
    }
    Ok(Some(guess))
}

fn factor_blocks<const U: usize, const R: usize>(system: &System<U, R>) -> Option<Vec<Factors<U>>> {
    let blocks = system.blocks.par_iter();
    blocks
        .map(|block| Factors::new(block.matrix, 0.0))
        .collect()
}

/// b − A x.
fn residual<const U: usize, const R: usize>(
    system: &System<U, R>,
    x: &[[f64; U]],
) -> Vec<[f64; U]> {
    let mut residual: Vec<[f64; U]> = Vec::with_capacity(x.len());
    for (block, own) in system.blocks.iter().zip(x) {
        let part = std::array::from_fn(|i| block.right[i] - dot(&block.matrix[i], own));
        residual.push(part);
    }
    for link in &system.links {
        let coupling = coupling(link);
        coupling.subtract_from_lower(&mut residual[link.lower], &x[link.higher]);
        coupling.subtract_from_higher(&mut residual[link.higher], &x[link.lower]);
    }
    residual
}

/// A link's block, as a product of two thin matrices.
#[inline(always)]
fn coupling<const U: usize, const R: usize>(link: &Link<U, R>) -> Coupling<U, R> {
    Coupling {
        lower: link.lower,
        higher: link.higher,
        at_lower: link.view.rows,
        at_higher: link.view.expand_columns(&link.coupling),
    }
}

/// The same in the scaled unknowns.
#[inline(always)]
fn scaled_coupling<const U: usize, const R: usize>(
    link: &Link<U, R>,
    factors: &[Factors<U>],
) -> Coupling<U, R> {
    let plain = coupling(link);
    Coupling {
        at_lower: plain.at_lower.map(|row| factors[link.lower].forward(row)),
        at_higher: plain.at_higher.map(|row| factors[link.higher].forward(row)),
        ..plain
    }
}
