//! How far an interpolant leaves the range of its data.
//!
//! Every cell is sampled, and not a grid over them all, so that no sliver's spike is missed. It is
//! an estimate all the same: the peak can lie between the samples.

use crate::analysis::Model;
use crate::dataset::Samples;
use crate::math::joined;
use crate::progress::Progress;
use crate::schemes::{Needs, Scheme};
use crate::text::significant;
use crate::{Note, Result};
use rayon::prelude::*;

/// More than this share of the data's range is reported, and rules a scheme out for `auto`.
pub const TOLERATED: f64 = 0.1;

/// Cells that one thread takes at a time.
const CHUNK: usize = 1024;

/// Less than this share of the data's range on the wrong side of zero is rounding.
const ROUNDING: f64 = 1e-9;

/// What rules a scheme out for `auto`.
pub enum Trespass {
    Overshoot,
    /// It takes a sign that none of the data has.
    Sign,
}

/// The data's range, with `margin` times itself to either side.
fn widened(data: &Samples, margin: f64) -> [f64; 2] {
    let [least, greatest] = data.range;
    let slack = margin * data.value_unit();
    [least - slack, greatest + slack]
}

/// The values that data of one sign allows. A function may change its sign between the points.
pub fn allowed_by_sign(data: &Samples) -> [f64; 2] {
    let [least, greatest] = data.range;
    let is_measured = !data.agrees_with_function;
    [
        if is_measured && least >= 0.0 {
            0.0
        } else {
            f64::NEG_INFINITY
        },
        if is_measured && greatest <= 0.0 {
            0.0
        } else {
            f64::INFINITY
        },
    ]
}

/// `tolerated` is a share of the data's range.
pub fn trespass(model: &Model, tolerated: f64, progress: &Progress) -> Result<Option<Trespass>> {
    let data = model.data();
    let rounding = ROUNDING * data.value_unit();
    let [floor, ceiling] = allowed_by_sign(&data);
    let [floor, ceiling] = [floor - rounding, ceiling + rounding];
    let [lowest, highest] = widened(&data, tolerated);
    let [low, high] = reach(model, [lowest.max(floor), highest.min(ceiling)], progress)?;
    Ok(if low < lowest || high > highest {
        Some(Trespass::Overshoot)
    } else {
        (low < floor || high > ceiling).then_some(Trespass::Sign)
    })
}

/// The least and the greatest value, passing over the cells that plainly stay within `calm`.
fn reach(model: &Model, calm: [f64; 2], progress: &Progress) -> Result<[f64; 2]> {
    let range = model.data().range;
    if model.report().scheme.is_bounded {
        return Ok(range);
    }
    let cells = model.cell_count();
    progress.stage("Checking for overshoot", cells.div_ceil(CHUNK))?;
    let of_chunk = |first: usize| {
        progress.step()?;
        let chunk = first..cells.min(first + CHUNK);
        Ok(chunk
            .map(|cell| model.reach_in_cell(cell, calm))
            .fold(range, joined))
    };
    let chunks = (0..cells).into_par_iter().step_by(CHUNK).map(of_chunk);
    chunks.try_reduce(|| range, |one, other| Ok(joined(one, other)))
}

/// As a share of the data's range. Below `margin` it may be understated.
#[cfg(feature = "app")]
pub fn share(model: &Model, margin: f64, progress: &Progress) -> Result<f64> {
    let data = model.data();
    Ok(share_of(
        &data,
        reach(model, widened(&data, margin), progress)?,
    ))
}

fn share_of(data: &Samples, [low, high]: [f64; 2]) -> f64 {
    let [least, greatest] = data.range;
    (least - low).max(high - greatest) / data.value_unit()
}

pub fn warning(model: &Model, progress: &Progress) -> Result<Option<Note>> {
    let data = model.data();
    let scheme = model.report().scheme;
    // A scheme that reads the function between the points may rightly follow it out of their range.
    if scheme.needs == Needs::Function {
        return Ok(None);
    }
    let reach = reach(model, widened(&data, TOLERATED), progress)?;
    let share = share_of(&data, reach);
    if share <= TOLERATED {
        return Ok(None);
    }
    let name = scheme.name;
    let percent = significant(100.0 * share, 2);
    let [low, high] = reach.map(|end| significant(end, 4));
    let [least, greatest] = data.range.map(|end| significant(end, 4));
    let bounded = Scheme::all().filter(|other| other.kind() == data.kind && other.is_bounded);
    let safe = bounded
        .max_by_key(|other| other.smoothness)
        .map_or("auto", Scheme::name);
    Ok(Some(Note::warning(format!(
        "{name} overshoots by {percent}% of the data's range: it spans {low} to {high}, the data \
         {least} to {greatest}; the scheme named {safe} never overshoots"
    ))))
}
