//! Minimises a sum of energies over the edges of a mesh, with a few unknowns at each vertex.
//!
//! The energy is quadratic, so its minimum solves A x = b, where A is sparse, symmetric and
//! positive definite. For Kolb & Seidel's network this is the system (6). Their Remark 1 solves it
//! by block over-relaxation, which needs hundreds of sweeps where the hull has slivers. We factor
//! it, or use conjugate gradients if it is large.
//!
//! | File                    | Job                                              |
//! |-------------------------|--------------------------------------------------|
//! | [`energy`]              | One edge's energy, as a sum of squares           |
//! | [`system`]              | A and b, gathered from all edges                 |
//! | [`cholesky`]            | The direct solution                              |
//! | [`iteration`]           | The iterative solution: its start and its goal   |
//! | [`ordering`]            | Its groups of vertices, and their strong edges   |
//! | [`equations`]           | One group's rows of A                            |
//! | [`preconditioner`]      | The part of those that is solved exactly         |
//! | [`conjugate_gradients`] | The loop                                         |
//! | [`blocks`]              | Products of the small matrices                   |
//! | [`cache`]               | What is kept from one tension to the next        |
//!
//! Two constants run through all of them. `U` is the number of unknowns at a vertex: 2 for a
//! gradient, 5 with a Hessian. `R` is the number of combinations of them that an edge can see.

mod blocks;
mod cache;
mod cholesky;
mod conjugate_gradients;
mod energy;
mod equations;
mod iteration;
mod ordering;
mod preconditioner;
mod system;
#[cfg(test)]
mod tests;

pub use cache::Cache;
pub use energy::{EdgeEnergy, Square};
pub use system::Energies;

use super::Partials;
use crate::error::Setting;
use crate::progress::Progress;
use crate::{Error, Result};
use iteration::Iteration;
use std::sync::Arc;
use system::System;

/// Above this many vertices, conjugate gradients beat the factorisation by far, in time and memory.
const MOST_FACTORED: usize = 20_000;

/// Up to this many, the factorisation is as quick as an iteration from the best of starts.
const MOST_ALWAYS_FACTORED: usize = 300;

/// An iteration takes some dozens of steps. It is given up after the first number of them if the
/// system can be factored instead, and else after the second.
const MOST_STEPS_BEFORE_FACTORING: usize = 200;
const MOST_STEPS: usize = 5000;

/// Where a solve may start.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// From the data alone, so that the result is the same whatever was solved before.
    Afresh,
    /// From the last solution on this mesh, as while a slider moves. The result differs from a
    /// fresh one by the tolerance of the iteration.
    FromLast,
}

pub struct Solver<'a> {
    pub cache: &'a Cache,
    pub start: Start,
    /// A local estimate of at least the unknowns. It is called only if the system is iterated.
    pub guess: &'a dyn Fn() -> Result<Arc<Partials>>,
    pub progress: &'a Progress,
}

impl Solver<'_> {
    /// The unknowns at each vertex.
    pub fn solve<const U: usize, const R: usize>(
        &self,
        energies: &Energies<U, R>,
    ) -> Result<Arc<Partials>> {
        let vertices = energies.mesh.sites.len();
        let may_resume = self.start == Start::FromLast && vertices > MOST_ALWAYS_FACTORED;
        let last = self.cache.last(U).filter(|_| may_resume);
        let last = last.as_deref();

        let mut solution = None;
        if vertices <= MOST_FACTORED {
            if last.is_some() {
                solution = self.iterate(energies, last, MOST_STEPS_BEFORE_FACTORING)?;
            }
            if solution.is_none() {
                solution =
                    cholesky::solve(&System::new(energies), &self.cache.pattern, self.progress)?;
            }
        }
        if solution.is_none() {
            solution = self.iterate(energies, last, MOST_STEPS)?;
        }
        let is_finite = |rows: &Vec<[f64; U]>| rows.as_flattened().iter().all(|x| x.is_finite());
        let solution = Arc::new(solution.filter(is_finite).ok_or_else(unstable)?.into());
        self.cache.remember(&solution);
        Ok(solution)
    }

    fn iterate<const U: usize, const R: usize>(
        &self,
        energies: &Energies<U, R>,
        last: Option<&Partials>,
        most_steps: usize,
    ) -> Result<Option<Vec<[f64; U]>>> {
        let guess = (self.guess)()?;
        let starts: Vec<&Partials> = [Some(&*guess), last].into_iter().flatten().collect();
        let iteration = Iteration {
            ordering: self.cache.ordering(energies.mesh, self.progress)?,
            starts: &starts,
            most_steps,
            progress: self.progress,
        };
        Ok(iteration.solve(energies)?.map(|iterated| iterated.unknowns))
    }
}

fn unstable() -> Error {
    error!(
        Numerical,
        "the network has no stable solution; merge nearly repeated sites, trim the thin triangles \
         on the border, or raise the tension"
    )
    .see(Setting::Trim)
    .see(Setting::Tension)
}
