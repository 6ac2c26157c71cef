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

/// The least and the greatest value. Cells that plainly stay within `margin` times the data's range
/// of that range are passed over.
fn reach(model: &Model, margin: f64, progress: &Progress) -> Result<[f64; 2]> {
    let data = model.data();
    let [least, greatest] = data.range;
    let slack = margin * data.value_unit();
    reach_beyond(model, [least - slack, greatest + slack], progress)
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

/// Whether it takes a sign that none of the data has, by more than rounding.
pub fn changes_sign(model: &Model, progress: &Progress) -> Result<bool> {
    const ROUNDING: f64 = 1e-9;

    let data = model.data();
    let [floor, ceiling] = allowed_by_sign(&data);
    // From this far, only an overshoot that is ruled out anyway could reach zero.
    let [least, greatest] = data.range;
    if (least - floor).min(ceiling - greatest) > TOLERATED * data.value_unit() {
        return Ok(false);
    }
    let rounding = ROUNDING * data.value_unit();
    let [floor, ceiling] = [floor - rounding, ceiling + rounding];
    let [low, high] = reach_beyond(model, [floor, ceiling], progress)?;
    Ok(low < floor || high > ceiling)
}

/// The least and the greatest value, passing over the cells that plainly stay within `calm`.
fn reach_beyond(model: &Model, calm: [f64; 2], progress: &Progress) -> Result<[f64; 2]> {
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
pub fn share(model: &Model, margin: f64, progress: &Progress) -> Result<f64> {
    Ok(share_of(&model.data(), reach(model, margin, progress)?))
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
    let reach = reach(model, TOLERATED, progress)?;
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
