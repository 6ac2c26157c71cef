//! Spots what is no measurement: a value such as −9999 that is a code for "no data", a site such as
//! the (0, 0) of a receiver with no fix, and a coordinate that is only rounding.

use crate::Note;
use crate::error::Setting;
use crate::math::{median, span};
use crate::points::{Points, Row};
use crate::text::{Exact, count, first_few, significant};
use glam::DVec3;

const USUAL_CODES: [f64; 7] = [
    -999.0, -999.25, -9999.0, -99999.0, -32768.0, 9999.0, 99999.0,
];
/// Other codes lie near the end of single precision, like Surfer's 1.70141e38.
const LEAST_HUGE_CODE: f64 = 1e30;
/// What a long calculation leaves of a constant, as a share of the numbers that went into it.
const DOUBLE_ROUNDING: f64 = 1e-12;
pub const SINGLE_ROUNDING: f64 = 1e-6;

/// Whether a coordinate with this span is constant to rounding, beside others of that `extent`.
/// Near 0, single precision cannot be told from nanometres over millimetres, and does not count.
pub fn is_flat([least, greatest]: [f64; 2], extent: f64) -> bool {
    let size = least.abs().min(extent);
    greatest - least <= (DOUBLE_ROUNDING * extent).max(SINGLE_ROUNDING * size)
}

/// A warning, if a value looks like a code and lies outside the others by over half their span.
pub fn sentinel(points: &Points) -> Option<Note> {
    sentinel_among(points.values.iter().flatten().copied(), "say so")
}

/// `remedy` is what to do if it does mean no data.
pub fn sentinel_among(all: impl Iterator<Item = f64> + Clone, remedy: &str) -> Option<Note> {
    let values = || all.clone();
    let code = values().find(|&value| looks_like_code(value))?;
    let [low, high] = span(values().filter(|&value| value != code));
    let margin = (high - low) / 2.0;
    let is_far = code < low - margin || code > high + margin;
    if !is_far {
        return None;
    }
    let rows = count(values().filter(|&value| value == code).count(), "row");
    let code = Exact(code).to_string();
    let warning = Note::warning(format!(
        "the value {code} ({rows}) is far from the others, {} to {}; if it means no data, {remedy}",
        significant(low, 4),
        significant(high, 4)
    ));
    Some(warning.see(Setting::NoData(code)))
}

pub fn looks_like_code(value: f64) -> bool {
    USUAL_CODES.contains(&value) || value.abs() >= LEAST_HUGE_CODE
}

/// A warning, if a few sites lie so far from all others that most of the surface would be a gap.
pub fn strays(points: &Points) -> Option<Note> {
    /// Fewer points do not show where the bulk lies. Of more, an even sample shows it.
    const FEWEST_POINTS: usize = 8;
    const SAMPLED_POINTS: usize = 2000;
    /// A stray lies this many median distances from the middle, and this many times as far as any
    /// other point.
    const FAR: f64 = 20.0;
    const APART: f64 = 5.0;
    /// With more than one in so many out there, they are a second survey.
    const ONE_IN: usize = 5;

    if points.len() < FEWEST_POINTS {
        return None;
    }
    let sample = || points.rows().step_by(points.len().div_ceil(SAMPLED_POINTS));
    let median_of = |measure: &dyn Fn(DVec3) -> f64| {
        median(
            &mut sample()
                .map(|row| measure(points.site(row)))
                .collect::<Vec<_>>(),
        )
    };
    let middle = DVec3::from([0, 1, 2].map(|axis| median_of(&|site| site[axis])));
    let reach = FAR * median_of(&|site| site.distance(middle));
    let distance = |row: Row| points.site(row).distance(middle);
    let far: Vec<_> = points.rows().filter(|&row| distance(row) > reach).collect();
    if far.is_empty() || far.len() * ONE_IN > points.len() || reach == 0.0 {
        return None;
    }
    let [nearest_stray, _] = span(far.iter().copied().map(distance));
    let [_, farthest_other] = span(points.rows().map(distance).filter(|&own| own <= reach));
    // The date line parts points that lie together.
    if nearest_stray < APART * farthest_other || points.seam().is_some() {
        return None;
    }
    let describe = |&row: &Row| {
        let site = &points.sites[row][..points.kind.dimension()];
        let site: Vec<_> = site.iter().map(|&part| significant(part, 7)).collect();
        format!("{} at ({})", points.place(row), site.join(", "))
    };
    Some(Note::warning(format!(
        "{} far from all the others, so most of the surface is a gap: {}; remove what is a \
         mistake, such as a receiver with no fix",
        if far.len() == 1 {
            "one point lies"
        } else {
            "some points lie"
        },
        first_few(far.iter().map(describe))
    )))
}
