//! Fields at many scattered queries, of one fit or of several to the same sites.
//!
//! The queries are visited along a space-filling curve, so that each is found a step or two from the
//! one before it. Those in one cell share its patch, and fits on one mesh share the search.

use super::Interpolant;
use super::interface::{Place, Spot};
use crate::analysis::Field;
use crate::math::curve_order::Curve;
use crate::progress::Progress;
use crate::{Result, limits};
use glam::DVec3;
use rayon::prelude::*;

/// About how many numbers are worked out between two sorts. It bounds the memory beside the result.
const BLOCK: usize = 1 << 20;

/// Queries that one thread takes at a time.
const CHUNK: usize = 1024;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    place_on_curve: u64,
    query: usize,
}

/// A row for each of `count` queries, with the fields of each model in turn. `site` gives a query
/// in the user's units.
pub fn evaluate(
    models: &[&dyn Interpolant],
    count: usize,
    site: impl Fn(usize) -> DVec3 + Sync,
    fields: &[Field],
    progress: &Progress,
) -> Result<Vec<f64>> {
    let width = models.len() * fields.len();
    if width == 0 {
        return Ok(Vec::new());
    }
    let data = models[0].measured();
    for field in fields {
        field.check(data)?;
    }
    limits::check_results(count, width)?;
    for model in models {
        model.prepare_search();
    }

    let curve = Curve::through(data.bounds, data.kind.dimension());
    let visit = |query: usize| Visit {
        place_on_curve: curve.position(site(query)),
        query,
    };
    let rows_in_block = (BLOCK / width).max(rayon::current_num_threads() * 4 * CHUNK);
    let mut table = vec![0.0; count * width];
    let mut visits = Vec::new();
    let mut by_visit = vec![0.0; count.min(rows_in_block) * width];
    progress.stage("Evaluating", count.div_ceil(CHUNK))?;
    for first in (0..count).step_by(rows_in_block) {
        let block = first..count.min(first + rows_in_block);
        block
            .into_par_iter()
            .map(visit)
            .collect_into_vec(&mut visits);
        visits.par_sort_unstable();

        let chunks = by_visit.par_chunks_mut(CHUNK * width);
        let fill_chunk = |(rows, visits): (&mut [f64], &[Visit])| {
            let local = |visit: &Visit| data.frame.local(site(visit.query));
            let sites: Vec<_> = visits.iter().map(local).collect();
            fill(models, &sites, fields, rows);
            progress.step()
        };
        chunks
            .zip(visits.par_chunks(CHUNK))
            .try_for_each(fill_chunk)?;

        for (row, visit) in by_visit.chunks(width).zip(&visits) {
            table[visit.query * width..][..width].copy_from_slice(row);
        }
    }
    Ok(table)
}

fn fill(models: &[&dyn Interpolant], sites: &[DVec3], fields: &[Field], rows: &mut [f64]) {
    let width = models.len() * fields.len();
    let mut spots = Vec::new();
    let mut values = Vec::new();
    for (number, &model) in models.iter().enumerate() {
        let has_new_mesh = number == 0 || model.mesh_address() != models[number - 1].mesh_address();
        if has_new_mesh {
            spots = located(model, sites);
        }
        values.clear();
        for in_one_cell in spots.chunk_by(|one, other| one.cell() == other.cell()) {
            model.read_cell(in_one_cell, fields, &mut values);
        }
        for (spot, own) in spots.iter().zip(values.chunks(fields.len())) {
            let slots = &mut rows[spot.number * width + number * fields.len()..];
            for (slot, &value) in slots.iter_mut().zip(own) {
                *slot = value;
            }
        }
    }
}

/// The sites in the order of their cells.
fn located(model: &dyn Interpolant, sites: &[DVec3]) -> Vec<Spot> {
    let mut last: Option<Place> = None;
    let locate = |(number, &at): (usize, &DVec3)| {
        last = model.locate(at, last.map(|place| place.cell));
        Spot {
            number,
            at,
            place: last,
        }
    };
    let mut spots: Vec<_> = sites.iter().enumerate().map(locate).collect();
    spots.sort_by_cached_key(Spot::cell);
    spots
}
