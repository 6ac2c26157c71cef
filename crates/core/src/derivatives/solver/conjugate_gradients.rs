//! Preconditioned conjugate gradients for A = M + W, with a task for each group of vertices.
//!
//! Each direction is p = M⁻¹ r + β p. So M p = r + β M p is known without a product, and only the
//! weak edges W are multiplied out. Each sum is taken within the groups, and then over them in
//! order, so that no result depends on the number of threads.

use super::blocks::add_rows;
use super::equations::Equations;
use super::ordering::{Group, GroupId};
use crate::Result;
use crate::math::dense::dot;
use crate::progress::Progress;
use rayon::prelude::*;

/// By how much the residual must shrink. It starts as that of a local estimate, which is close.
const REDUCTION: f64 = 1e-5;
/// A few nearly repeated sites can hold almost all of the residual. So it must also fall this far
/// below what it would be if every vertex had a typical share.
const REDUCTION_OF_TYPICAL: f64 = 1e-4;
/// The goal is never below this share of the starting square, 1e-12 in length. A typical residual
/// can be zero, as on flat ground, and rounding would not let the iteration get there.
const LEAST_GOAL: f64 = 1e-24;

/// A group's share of a vector, by turn.
pub type Part<const U: usize> = Vec<[f64; U]>;

/// One group's equations, and its share of the vectors that only it reads.
pub struct Task<'a, const U: usize, const R: usize> {
    group: &'a Group,
    equations: &'a Equations<U, R>,
    /// x.
    solution: Part<U>,
    /// r.
    residual: Part<U>,
    /// M p.
    strong_image: Part<U>,
    /// A p and M⁻¹ r by turns, since neither is needed once the other is made.
    scratch: Part<U>,
}

pub struct Solution<const U: usize> {
    pub parts: Vec<Part<U>>,
    pub steps: usize,
}

/// When to stop.
#[derive(Clone, Copy)]
pub struct Goal {
    /// Of the residual, measured as r · M⁻¹ r.
    pub square: f64,
    pub most_steps: usize,
}

/// The square to aim for, from each vertex's share in that of the local estimate's residual.
pub fn goal_square(mut shares: Vec<f64>) -> f64 {
    let square: f64 = shares.iter().sum();
    let vertices = shares.len();
    let (_, &mut typical, _) = shares.select_nth_unstable_by(vertices * 9 / 10, f64::total_cmp);
    let typical_square = typical * vertices as f64;
    (square * REDUCTION.powi(2))
        .min(typical_square * REDUCTION_OF_TYPICAL.powi(2))
        .max(square * LEAST_GOAL)
}

/// `None` if the iteration does not converge.
pub fn solve<const U: usize, const R: usize>(
    mut tasks: Vec<Task<U, R>>,
    goal: Goal,
    progress: &Progress,
) -> Result<Option<Solution<U>>> {
    let mut directions: Vec<_> = tasks.iter().map(|task| task.solution.clone()).collect();
    let mut square = sum_in_order(tasks.par_iter_mut().map(Task::precondition));
    let mut share_of_last = 0.0;
    for steps in 0..goal.most_steps {
        if square.is_nan() {
            break;
        }
        if square <= goal.square {
            let parts = tasks.into_iter().map(|task| task.solution).collect();
            return Ok(Some(Solution { parts, steps }));
        }
        let turning = tasks.par_iter_mut().zip(&mut directions);
        turning.for_each(|(task, direction)| task.turn(direction, share_of_last));
        progress.check()?;

        let multiplying = tasks.par_iter_mut().enumerate();
        let curvature = sum_in_order(
            multiplying.map(|(id, task)| task.multiply(GroupId::new(id), &directions)),
        );
        progress.check()?;

        let stepping = tasks.par_iter_mut().zip(&directions);
        let next_square = sum_in_order(
            stepping.map(|(task, direction)| task.step(direction, square / curvature)),
        );
        share_of_last = next_square / square;
        square = next_square;
    }
    Ok(None)
}

fn sum_in_order(terms: impl IndexedParallelIterator<Item = f64>) -> f64 {
    terms.collect::<Vec<_>>().iter().sum()
}

impl<'a, const U: usize, const R: usize> Task<'a, U, R> {
    /// For A x = `right`, from x = 0.
    pub fn new(group: &'a Group, equations: &'a Equations<U, R>, right: Part<U>) -> Self {
        let zeros = vec![[0.0; U]; right.len()];
        Self {
            group,
            equations,
            solution: zeros.clone(),
            residual: right,
            strong_image: zeros.clone(),
            scratch: zeros,
        }
    }

    /// Makes M⁻¹ r, and returns r · M⁻¹ r.
    fn precondition(&mut self) -> f64 {
        let preconditioner = &self.equations.preconditioner;
        self.scratch.copy_from_slice(&self.residual);
        preconditioner.forward(self.group, &mut self.scratch);
        let square = inner_product(&self.scratch, &self.scratch);
        preconditioner.backward(self.group, &mut self.scratch);
        square
    }

    /// The next direction keeps the share of the last one that makes them conjugate.
    fn turn(&mut self, direction: &mut Part<U>, share: f64) {
        scale_and_add(direction, share, &self.scratch);
        scale_and_add(&mut self.strong_image, share, &self.residual);
    }

    /// Makes A p, and returns p · A p.
    fn multiply(&mut self, id: GroupId, directions: &[Part<U>]) -> f64 {
        self.scratch.copy_from_slice(&self.strong_image);
        self.equations
            .add_weak_product(id, directions, &mut self.scratch);
        inner_product(&directions[id], &self.scratch)
    }

    /// Returns the new r · M⁻¹ r.
    fn step(&mut self, direction: &Part<U>, length: f64) -> f64 {
        add_rows(&mut self.solution, direction, length);
        add_rows(&mut self.residual, &self.scratch, -length);
        self.precondition()
    }
}

#[inline]
fn scale_and_add<const U: usize>(sum: &mut [[f64; U]], factor: f64, terms: &[[f64; U]]) {
    for (part, term) in sum.as_flattened_mut().iter_mut().zip(terms.as_flattened()) {
        *part = term + factor * *part;
    }
}

#[inline]
fn inner_product<const U: usize>(a: &[[f64; U]], b: &[[f64; U]]) -> f64 {
    a.iter().zip(b).map(|(a, b)| dot(a, b)).sum()
}
