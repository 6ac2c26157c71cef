//! How far an interpolant leaves the range of its data: of all of it, or of the data nearby.
//!
//! Every cell is sampled, and not a grid over them all, so that no sliver's spike is missed. It is
//! an estimate all the same: the peak can lie between the samples.

mod nearby;

use crate::analysis::{Dataset, Model};
use crate::dataset::VertexData;
use crate::math::joined;
use crate::mesh::TriangleId;
use crate::mesh::groups::Levels;
use crate::progress::Progress;
use crate::schemes::{Needs, Overshoot, Scheme};
use crate::text::significant;
use crate::{Note, Result};
use nearby::Nearby;
use rayon::prelude::*;

/// More than this share of the data's range is reported, and rules a scheme out for `auto`.
pub const TOLERATED: f64 = 0.1;

/// `auto` keeps a little under that, since the peak can lie between the samples.
const SAFETY: f64 = 0.97;

/// Cells that one thread takes at a time.
const CHUNK: usize = 1024;

/// Less than this share of the data's range on the wrong side of zero is rounding.
const ROUNDING: f64 = 1e-9;

const ANY_VALUE: [f64; 2] = [f64::NEG_INFINITY, f64::INFINITY];

/// What rules a scheme out for `auto`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Violation {
    Overshoot,
    /// It takes a sign that none of the data has.
    Sign,
}

/// What sampling the cells has found.
#[derive(Clone, Copy)]
struct Extremes {
    /// The least and the greatest value, or the data's own where those are farther out.
    reach: [f64; 2],
    /// The worst of the cells that leave the data near them.
    swing: Option<Swing>,
}

#[derive(Clone, Copy)]
struct Swing {
    value: f64,
    nearby: [f64; 2],
}

impl Swing {
    /// A cell swings if it leaves the `nearby` data by more than the `tolerance`, and by more than
    /// that data's own range: between few points, a true peak can go so far.
    fn of([low, high]: [f64; 2], nearby: [f64; 2], tolerance: f64) -> Option<Self> {
        let [floor, ceiling] = nearby;
        let value = if floor - low > high - ceiling {
            low
        } else {
            high
        };
        let swing = Self { value, nearby };
        (swing.size() > tolerance.max(ceiling - floor)).then_some(swing)
    }

    fn size(&self) -> f64 {
        excess([self.value; 2], self.nearby)
    }
}

/// How far one span sticks out of another.
fn excess([low, high]: [f64; 2], [floor, ceiling]: [f64; 2]) -> f64 {
    (floor - low).max(high - ceiling)
}

fn widened([low, high]: [f64; 2], margin: f64) -> [f64; 2] {
    [low - margin, high + margin]
}

fn overlap([low, high]: [f64; 2], [floor, ceiling]: [f64; 2]) -> [f64; 2] {
    [low.max(floor), high.min(ceiling)]
}

/// How far a surface may pass its data. A summit rightly rises up to one interval above the
/// highest contour.
fn tolerance(data: &Dataset) -> f64 {
    let groups = Levels::are_possible(&data.values).then(|| data.structure().usual_groups());
    let levels = groups.flatten().and_then(|groups| groups.levels.as_ref());
    let interval = levels.map_or(0.0, Levels::interval);
    interval
        .max(TOLERATED * data.value_unit())
        .max(data.rounding_of_size())
}

/// Whether the values are all that is known. A function or a given slope can rightly lead the
/// surface away from them.
fn has_values_alone(data: &VertexData) -> bool {
    !data.agrees_with_function && !data.has_gradients()
}

/// The values that data of one sign allows.
pub fn allowed_by_sign(data: &VertexData) -> [f64; 2] {
    let [least, greatest] = data.range;
    let [mut floor, mut ceiling] = ANY_VALUE;
    if has_values_alone(data) && least >= 0.0 {
        floor = 0.0;
    }
    if has_values_alone(data) && greatest <= 0.0 {
        ceiling = 0.0;
    }
    [floor, ceiling]
}

pub fn violation(model: &Model, progress: &Progress) -> Result<Option<Violation>> {
    let data = model.data();
    let tolerance = SAFETY * tolerance(&data);
    let signed = widened(allowed_by_sign(&data), ROUNDING * data.value_unit());
    let Extremes { reach, swing } = extremes(model, tolerance, signed, progress)?;
    Ok(
        if swing.is_some() || excess(reach, data.range) > tolerance {
            Some(Violation::Overshoot)
        } else {
            (excess(reach, signed) > 0.0).then_some(Violation::Sign)
        },
    )
}

/// It passes over the cells that plainly stay `within` a span, and within `tolerance` of the data.
fn extremes(
    model: &Model,
    tolerance: f64,
    within: [f64; 2],
    progress: &Progress,
) -> Result<Extremes> {
    let data = model.data();
    let calm = Extremes {
        reach: data.range,
        swing: None,
    };
    if model.report().is_bounded() {
        return Ok(calm);
    }
    let within = overlap(within, widened(data.range, tolerance));
    let nearby = match model {
        Model::Surface(surface) if has_values_alone(&data) => Some(Nearby::new(surface)),
        _ => None,
    };
    let of_cell = |cell: usize| {
        let Some(nearby) = &nearby else {
            let reach = model.reach_in_cell(cell, within);
            return Extremes { reach, swing: None };
        };
        let id = TriangleId::new(cell);
        let beside_corners = widened(nearby.heights_at_corners(id), tolerance);
        let reach = model.reach_in_cell(cell, overlap(within, beside_corners));
        let is_suspect = excess(reach, beside_corners) > 0.0;
        let swing = is_suspect.then(|| Swing::of(reach, nearby.heights_round(id), tolerance));
        Extremes {
            reach,
            swing: swing.flatten(),
        }
    };

    let cells = model.cell_count();
    progress.stage("Checking for overshoot", cells.div_ceil(CHUNK))?;
    let of_chunk = |first: usize| {
        progress.step()?;
        let chunk = first..cells.min(first + CHUNK);
        Ok(chunk.map(of_cell).fold(calm, Extremes::joined))
    };
    let chunks = (0..cells).into_par_iter().step_by(CHUNK).map(of_chunk);
    chunks.try_reduce(|| calm, |one, other| Ok(one.joined(other)))
}

impl Extremes {
    fn joined(self, other: Self) -> Self {
        let swings = self.swing.into_iter().chain(other.swing);
        Self {
            reach: joined(self.reach, other.reach),
            swing: swings.max_by(|one, other| one.size().total_cmp(&other.size())),
        }
    }
}

/// How far it leaves the range of all the data, as a share of that range.
pub fn share(model: &Model, progress: &Progress) -> Result<f64> {
    let data = model.data();
    let reach = extremes(model, 0.0, ANY_VALUE, progress)?.reach;
    Ok(excess(reach, data.range) / data.value_unit())
}

pub fn find(model: &Model, progress: &Progress) -> Result<Option<Overshoot>> {
    let data = model.data();
    let scheme = model.report().scheme;
    // A scheme that reads the function between the points may rightly follow it out of their range.
    if scheme.needs == Needs::Function || model.report().is_bounded() {
        return Ok(None);
    }
    // So may given patches, where there are no points. They have a warning of their own.
    let measured = model.report().measurements;
    if measured.is_some_and(|given| given.reaches_beyond_mesh()) {
        return Ok(None);
    }
    let tolerance = tolerance(&data);
    let Extremes { reach, swing } = extremes(model, tolerance, ANY_VALUE, progress)?;
    let percent = |size: f64| significant(100.0 * size / data.value_unit(), 2);
    let span = |ends: [f64; 2]| ends.map(|end| significant(end, 4)).join(" to ");
    let size = excess(reach, data.range);
    let extent = match swing {
        _ if size > tolerance => format!(
            "by {}% of the data's range: it spans {}, the data {}",
            percent(size),
            span(reach),
            span(data.range)
        ),
        Some(swing) => format!(
            "by {}% of the data's range: it reaches {} where the nearby data spans {}",
            percent(swing.size()),
            significant(swing.value, 4),
            span(swing.nearby)
        ),
        None => return Ok(None),
    };
    let bounded = Scheme::all().filter(|other| other.kind() == data.kind && other.is_bounded);
    // A function or given slopes ask for a shape that a bounded scheme would flatten.
    let safe = bounded
        .max_by_key(|other| other.smoothness)
        .filter(|&safe| safe != scheme && has_values_alone(&data));
    let advice = safe.map_or(String::new(), |safe| {
        format!("; the scheme named {} never overshoots", safe.name)
    });
    let warning = Note::warning(format!("{} overshoots {extent}{advice}", scheme.name));
    Ok(Some(Overshoot { extent, warning }))
}
