//! How far an interpolant leaves the range of its data.

use crate::analysis::Model;
use crate::analysis::lattice::lattice;
use crate::math::{NO_SPAN, joined, span};
use crate::mesh::TriangleId;
use crate::mesh::tetra::{EDGES, FACES, TetraId};
use crate::progress::Progress;
use crate::schemes::{Needs, Surface, Volume};
use crate::text::significant;
use crate::{Note, Result};
use rayon::prelude::*;

/// More than this share of the data's range is reported, and rules a scheme out for `auto`.
pub const TOLERATED: f64 = 0.1;

/// The least and the greatest value, sampled inside each cell, so that no sliver's spike is missed. Cells that
/// plainly stay within `margin` times the data's range of it are passed over.
fn reach(model: &Model, margin: f64, progress: &Progress) -> Result<[f64; 2]> {
    const CHUNK: usize = 1024;
    let data = model.data();
    if model.report().scheme.is_bounded() {
        return Ok(data.range);
    }
    let calm = [
        data.range[0] - margin * data.value_unit(),
        data.range[1] + margin * data.value_unit(),
    ];
    let cell = |k: usize| match model {
        Model::Surface(surface) => in_triangle(surface, TriangleId::new(k), calm),
        Model::Volume(volume) => in_tetrahedron(volume, TetraId::new(k), calm),
    };
    let cells = data.cells().0;
    progress.stage("Checking for overshoot", cells.div_ceil(CHUNK))?;
    let chunk = |first: usize| {
        progress.step().map(|()| {
            (first..cells.min(first + CHUNK))
                .map(cell)
                .fold(data.range, joined)
        })
    };
    (0..cells)
        .into_par_iter()
        .step_by(CHUNK)
        .map(chunk)
        .try_reduce(|| data.range, |a, b| Ok(joined(a, b)))
}

fn in_triangle(surface: &Surface, id: TriangleId, calm: [f64; 2]) -> [f64; 2] {
    const PROBES: [[f64; 3]; 7] = [
        [0.0, 0.4, 0.6],
        [0.6, 0.0, 0.4],
        [0.4, 0.6, 0.0],
        [0.6, 0.2, 0.2],
        [0.2, 0.6, 0.2],
        [0.2, 0.2, 0.6],
        [0.34, 0.33, 0.33],
    ];
    let patch = surface.patch(id);
    let mut heights = [0.0; 153];
    // A polynomial stays within its ordinates; a rational patch, within about twice what a few probes find.
    let is_calm = if let Some(ordinates) = patch.all_ordinates() {
        ordinates.iter().fold(true, |all, &ordinate| {
            all & (ordinate >= calm[0]) & (ordinate <= calm[1])
        })
    } else {
        patch.heights(&PROBES, &mut heights[..PROBES.len()]);
        let [low, high] = span(heights[..PROBES.len()].iter().copied());
        2.0 * low - high >= calm[0] && 2.0 * high - low <= calm[1]
    };
    if is_calm {
        return NO_SPAN;
    }
    patch.heights(&lattice(16).points, &mut heights);
    span(heights)
}

fn in_tetrahedron(volume: &Volume, id: TetraId, calm: [f64; 2]) -> [f64; 2] {
    if volume.data.mesh.tetrahedron(id).is_flat() {
        return NO_SPAN;
    }
    let cell = volume.cell(id);
    let centre = cell.value([0.25; 4]);
    let [low, high] =
        span(volume.data.mesh.tetrahedra[id].map(|vertex| volume.data.values[vertex]));
    let swing = 3.0 * (centre - (low + high) / 2.0).abs();
    if low - swing >= calm[0]
        && high + swing <= calm[1]
        && volume.data.mesh.tetrahedra.len() > 50_000
    {
        return NO_SPAN;
    }
    let on = |corners: &[usize], weights: &[f64]| {
        let mut b = [0.0; 4];
        corners
            .iter()
            .zip(weights)
            .for_each(|(&corner, &weight)| b[corner] = weight);
        cell.value(b)
    };
    let edges = EDGES
        .iter()
        .flat_map(|edge| [on(edge, &[0.3, 0.7]), on(edge, &[0.7, 0.3])]);
    span(
        edges
            .chain(FACES.iter().map(|face| on(face, &[1.0 / 3.0; 3])))
            .chain([centre]),
    )
}

/// As a share of the data's range. Below `margin` it may be understated.
pub fn share(model: &Model, margin: f64, progress: &Progress) -> Result<f64> {
    Ok(share_of(model, reach(model, margin, progress)?))
}

fn share_of(model: &Model, [low, high]: [f64; 2]) -> f64 {
    let data = model.data();
    (data.range[0] - low).max(high - data.range[1]) / data.value_unit()
}

pub fn warning(model: &Model, progress: &Progress) -> Result<Option<Note>> {
    let (data, scheme) = (model.data(), model.report().scheme);
    // A scheme that reads the function between the points may rightly follow it out of their range.
    if scheme.needs == Needs::Function {
        return Ok(None);
    }
    let reach = reach(model, TOLERATED, progress)?;
    let ([low, high], [least, greatest]) = (
        reach.map(|v| significant(v, 4)),
        data.range.map(|v| significant(v, 4)),
    );
    let (share, safe) = (
        share_of(model, reach),
        if data.surface().is_some() {
            "bounded"
        } else {
            "tetra-linear"
        },
    );
    Ok((share > TOLERATED).then(|| {
        Note::warning(format!(
            "{} overshoots by {}% of the data's range: it spans {low} to {high}, the data {least} to {greatest}; {safe} cannot",
            scheme.name,
            significant(100.0 * share, 2)
        ))
    }))
}
