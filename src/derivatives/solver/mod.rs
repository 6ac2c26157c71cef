//! Minimises a sum of energies over the edges of a mesh, with a few unknowns at each vertex.
//!
//! The energy is quadratic, so its minimum solves A x = b, where A is sparse, symmetric and
//! positive definite. For Kolb & Seidel's network this is the system (6). Their Remark 1 solves it
//! by block over-relaxation, which needs hundreds of sweeps where the hull has slivers. We factor
//! it, or use conjugate gradients if it is large.
//!
//! | File                    | Job                                           |
//! |-------------------------|-----------------------------------------------|
//! | [`energy`]              | One edge's energy, as a sum of squares        |
//! | [`system`]              | A and b, gathered from all edges              |
//! | [`cholesky`]            | The direct solution                           |
//! | [`iteration`]           | The iterative solution: its scaling and start |
//! | [`conjugate_gradients`] | Its loop                                      |
//!
//! Two constants run through all of them. `U` is the number of unknowns at a vertex: 2 for a
//! gradient, 5 with a Hessian. `R` is the number of combinations of them that an edge can see.

mod cholesky;
mod conjugate_gradients;
mod energy;
mod iteration;
mod system;

pub use cholesky::Pattern;
pub use energy::{EdgeEnergy, Square};
pub use system::System;

use crate::error::Setting;
use crate::progress::Progress;
use crate::{Error, Result};

/// Above this many vertices, conjugate gradients beat the factorisation by far, in time and memory.
const MOST_FACTORED: usize = 20_000;

/// The unknowns at each vertex. `guess` is called only if the system has to be iterated.
pub fn solve<const U: usize, const R: usize>(
    system: &System<U, R>,
    pattern: &Pattern,
    guess: impl FnOnce() -> Vec<[f64; U]>,
    progress: &Progress,
) -> Result<Vec<[f64; U]>> {
    let mut solution = None;
    if system.blocks.len() <= MOST_FACTORED {
        solution = cholesky::solve(system, pattern);
    }
    if solution.is_none() {
        solution = iteration::solve(system, guess(), progress)?;
    }
    match solution {
        Some(rows) if rows.as_flattened().iter().all(|x| x.is_finite()) => Ok(rows),
        _ => Err(unstable()),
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

/// sum += factor · terms.
#[inline(always)]
fn add_multiple(sum: &mut [f64], terms: &[f64], factor: f64) {
    for (sum, term) in sum.iter_mut().zip(terms) {
        *sum += factor * term;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::VertexId;
    use crate::testing::{assert_near, fit, scattered, with_function};

    #[test]
    fn iterating_gives_what_factoring_gives() {
        let data = fit(&scattered(400, 1), &with_function("franke"), "linear").data;
        // The bending of a cubic along each edge, but for a factor.
        let energy = |[a, b]: [VertexId; 2]| {
            let offset = data.mesh.sites[b] - data.mesh.sites[a];
            let mut energy = EdgeEnergy::new([offset.into()]);
            energy.add(Square {
                weight: 1.0,
                start: [1.0],
                end: [-1.0],
                target: 0.0,
            });
            energy.add(Square {
                weight: 3.0,
                start: [1.0],
                end: [1.0],
                target: 2.0 * (data.values[b] - data.values[a]),
            });
            energy
        };
        let system = System::<2, 1>::assemble(&data.mesh, energy, |_, _| {});
        let iterated = iteration::solve(&system, vec![[1.0; 2]; 400], &Progress::default());
        let iterated = iterated.unwrap().unwrap();
        let factored = cholesky::solve(&system, &Pattern::default()).unwrap();
        for (&found, &expected) in iterated.as_flattened().iter().zip(factored.as_flattened()) {
            assert_near(found, expected, 1e-4);
        }
    }
}
