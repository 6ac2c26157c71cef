//! Derivatives through order four, from a polyharmonic spline fitted around each vertex.
//!
//! Whelan's nonic needs these, and his paper takes them from a function. This estimate is ours.
//! Round each vertex, with p the offset from it, we fit
//!
//! ```text
//!   s(p) = Σ aᵢ φ(|p − pᵢ|) + a polynomial,
//! ```
//!
//! and differentiate it at p = 0. An exact fit magnifies noise badly, so it may be smoothed. One
//! smoothing λ serves the whole data set, and is chosen by leaving points out.
//!
//! [`stencil`] chooses the points pᵢ and the kernel φ, [`system`] solves for the coefficients, and
//! [`differentiate`] turns those into derivatives.

mod differentiate;
mod stencil;
mod system;

use super::Partials;
use crate::Result;
use crate::mesh::Mesh;
use crate::points::VertexId;
use crate::progress::Progress;
use crate::types::lazily;
use differentiate::{PartialsRow, partials_at_centre};
use rayon::prelude::*;
use std::sync::OnceLock;
use stencil::{Stencil, Stencils};
use system::System;

/// The values of λ that are tried.
const SMOOTHINGS: [f64; 7] = [0.0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1];
/// They are tried at no more than this many vertices, spread evenly.
const VALIDATION_VERTICES: usize = 200;
/// Nearly repeated sites can make an exact fit singular. It is then made again with this λ.
const RESCUE_SMOOTHING: f64 = 1e-3;
/// The vertices of one parallel task, and of one step of progress.
const CHUNK: usize = 256;

/// If `smoothing` is not yet set, it is set to the one with the least leave-one-out error.
pub fn estimate(
    mesh: &Mesh,
    values: &[f64],
    smoothing: &OnceLock<f64>,
    progress: &Progress,
) -> Result<Partials> {
    let stencils = Stencils::new(mesh, values);
    let smoothing = *lazily(smoothing, || best_smoothing(mesh, &stencils));

    let mut rows = vec![PartialsRow::default(); values.len()];
    progress.stage("Estimating derivatives", rows.len().div_ceil(CHUNK))?;
    let fill = |(chunk, rows): (usize, &mut [PartialsRow])| {
        let mut scratch = Vec::new();
        let mut system = System::new();
        for (index, row) in (chunk * CHUNK..).zip(rows) {
            let stencil = stencils.round(VertexId::new(index), &mut scratch);
            *row = finite_partials(&stencil, smoothing, &mut system);
        }
        progress.step()
    };
    rows.par_chunks_mut(CHUNK).enumerate().try_for_each(fill)?;
    Ok(rows.into())
}

/// All zero if even the rescue fails.
fn finite_partials(stencil: &Stencil, smoothing: f64, system: &mut System) -> PartialsRow {
    for smoothing in [smoothing, RESCUE_SMOOTHING] {
        let coefficients = system.solve(stencil, smoothing, &stencil.rises);
        let partials = partials_at_centre(stencil, &coefficients);
        if partials.iter().all(|partial| partial.is_finite()) {
            return partials;
        }
    }
    PartialsRow::default()
}

fn best_smoothing(mesh: &Mesh, stencils: &Stencils) -> f64 {
    let errors_at = |vertex| {
        let stencil = stencils.round(vertex, &mut Vec::new());
        let mut system = System::new();
        SMOOTHINGS.map(|smoothing| leave_one_out_error(&stencil, smoothing, &mut system))
    };
    let step = mesh.sites.len().div_ceil(VALIDATION_VERTICES);
    let mut errors: Vec<_> = mesh.par_vertices().step_by(step).map(errors_at).collect();
    // A vertex whose absence leaves too few points has no error even at the greatest smoothing.
    errors.retain(|[.., smoothest]| smoothest.is_finite());

    // `abs` clears the sign of a NaN, which then sorts last.
    let total = |choice: usize| errors.iter().map(|row| row[choice]).sum::<f64>().abs();
    let best = (0..SMOOTHINGS.len()).min_by(|&a, &b| total(a).total_cmp(&total(b)));
    SMOOTHINGS[best.unwrap_or(0)]
}

/// By how much the fit to the other points misses the centre.
///
/// With A the system's matrix and the centre as point 0, that is |a₀ / (A⁻¹)₀₀|. A is symmetric, so
/// the first column of its inverse gives a₀ too, and one solution is enough.
fn leave_one_out_error(stencil: &Stencil, smoothing: f64, system: &mut System) -> f64 {
    let column = system.solve(stencil, smoothing, &[1.0]);
    let products = column.iter().zip(&stencil.rises);
    let a0: f64 = products.map(|(entry, rise)| entry * rise).sum();
    (a0 / column[0]).abs()
}
