//! Fields at many scattered queries, of one fit or of several to the same sites.
//!
//! The queries are visited along a space-filling curve, so that each is found a step or two from the
//! one before it. Those in one cell share its patch, and fits on one mesh share the search.

use super::Interpolant;
use super::interface::{LocatedQuery, Place};
use crate::analysis::Quantity;
use crate::math::curve_order::Curve;
use crate::progress::Progress;
use crate::{Result, limits};
use glam::DVec3;
use rayon::prelude::*;

/// Queries that are worked on together. No more than so many are left to the calling thread.
pub const CHUNK: usize = 1024;

/// A thread sorts up to 2 to this power of queries at a time, which fit in its cache.
const ROW_BITS: u32 = 18;

/// So that the threads finish together.
const TASKS_FOR_A_THREAD: usize = 4;

#[derive(Clone, Copy)]
pub struct Query {
    /// In the part of the table that comes with it.
    pub row: usize,
    /// In local coordinates.
    pub at: DVec3,
}

/// A row for each of `count` queries, with the fields of each model in turn. `site` gives a query
/// in the user's units.
pub fn evaluate(
    models: &[&dyn Interpolant],
    count: usize,
    site: impl Fn(usize) -> DVec3 + Sync,
    fields: &[Quantity],
    progress: &Progress,
) -> Result<Vec<f64>> {
    let width = models.len() * fields.len();
    if width == 0 {
        return Ok(Vec::new());
    }
    for field in fields {
        field.check(models[0].measured())?;
    }
    let fill = |queries: &[Query], rows: &mut [f64]| fill_fields(models, queries, fields, rows);
    let mut table = tabulate(models, count, &site, width, fill, progress)?;

    let columns = models
        .iter()
        .flat_map(|model| fields.iter().map(move |&field| (model, field)));
    for (column, (model, field)) in columns.enumerate() {
        if let (Some(surface), false) = (model.as_surface(), field.is_in_sample()) {
            let sites = (0..count).map(|query| site(query).truncate());
            let values = surface.at_sites(field, sites, progress)?;
            for (row, value) in table.chunks_mut(width).zip(values) {
                row[column] = value;
            }
        }
    }
    Ok(table)
}

/// The same table from any `fill`, which gets some queries that lie together, and a part of the
/// table that has their rows. There must be a model, and a column.
pub fn tabulate(
    models: &[&dyn Interpolant],
    count: usize,
    site: impl Fn(usize) -> DVec3 + Sync,
    width: usize,
    fill: impl Fn(&[Query], &mut [f64]) + Sync,
    progress: &Progress,
) -> Result<Vec<f64>> {
    limits::check_results(count, width)?;
    progress.stage("Evaluating", count.div_ceil(CHUNK))?;
    let data = models[0].measured();
    let curve = Curve::through(data.bounds, data.kind.dimension());
    let fill_part = |first: usize, rows: &mut [f64]| {
        let query = |row: usize| Query {
            row,
            at: data.frame.local(site(first + row)),
        };
        let order = along(curve, rows.len() / width, |row| site(first + row));
        order.chunks(CHUNK).try_for_each(|chunk| {
            let queries: Vec<_> = chunk.iter().map(|&row| query(row as usize)).collect();
            fill(&queries, rows);
            progress.step()
        })
    };

    let mut table = vec![0.0; count * width];
    if count <= CHUNK {
        fill_part(0, &mut table)?;
        return Ok(table);
    }
    for model in models {
        model.prepare_search();
    }
    let tasks = TASKS_FOR_A_THREAD * rayon::current_num_threads();
    let rows_in_part = count
        .div_ceil(tasks)
        .next_multiple_of(CHUNK)
        .min(1 << ROW_BITS);
    let parts = table.par_chunks_mut(rows_in_part * width).with_max_len(1);
    parts
        .enumerate()
        .try_for_each(|(part, rows)| fill_part(part * rows_in_part, rows))?;
    Ok(table)
}

/// The rows below `count`, in the order of their sites along the curve.
fn along(curve: Curve, count: usize, site: impl Fn(usize) -> DVec3) -> Vec<u64> {
    // A key is one number: the position, cut short if need be, with the row in its last bits.
    let dropped_bits = (curve.bits() + ROW_BITS).saturating_sub(u64::BITS);
    let key = |row: usize| (curve.position(site(row)) >> dropped_bits) << ROW_BITS | row as u64;
    let mut keys: Vec<_> = (0..count).map(key).collect();
    keys.sort_unstable();
    for key in &mut keys {
        *key &= (1 << ROW_BITS) - 1;
    }
    keys
}

fn fill_fields(
    models: &[&dyn Interpolant],
    queries: &[Query],
    fields: &[Quantity],
    rows: &mut [f64],
) {
    let width = models.len() * fields.len();
    let mut first_column = 0;
    let mut values = Vec::with_capacity(queries.len() * fields.len());
    for on_one_mesh in models.chunk_by(|one, other| one.mesh_address() == other.mesh_address()) {
        let mut spots = located(on_one_mesh[0], queries);
        // The curve enters a cell more than once. Several fits share the cost of a sort by cell.
        if on_one_mesh.len() > 1 {
            spots.sort_by_cached_key(LocatedQuery::cell);
        }
        for model in on_one_mesh {
            values.clear();
            for in_one_cell in spots.chunk_by(|one, other| one.cell() == other.cell()) {
                model.read_cell(in_one_cell, fields, &mut values);
            }
            for (spot, own) in spots.iter().zip(values.chunks(fields.len())) {
                let slots = &mut rows[spot.row * width + first_column..];
                for (slot, &value) in slots.iter_mut().zip(own) {
                    *slot = value;
                }
            }
            first_column += fields.len();
        }
    }
}

pub fn located(model: &dyn Interpolant, queries: &[Query]) -> Vec<LocatedQuery> {
    let mut place: Option<Place> = None;
    let locate = |&Query { row, at }: &Query| {
        place = model.locate(at, place.map(|last| last.cell));
        LocatedQuery { row, at, place }
    };
    queries.iter().map(locate).collect()
}
