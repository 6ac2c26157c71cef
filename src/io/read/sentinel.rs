//! Spots a value such as −9999 that is no measurement, but a code for "no data".

use crate::Note;
use crate::data::Points;
use crate::error::Setting;
use crate::math::span;
use crate::text::{Exact, count, significant};

const USUAL_CODES: [f64; 7] = [
    -999.0, -999.25, -9999.0, -99999.0, -32768.0, 9999.0, 99999.0,
];
/// Other codes lie near the end of single precision, like Surfer's 1.70141e38.
const LEAST_HUGE_CODE: f64 = 1e30;

/// A warning, if a value looks like a code and lies outside the others by over half their span.
pub fn sentinel(points: &Points) -> Option<Note> {
    let values = || points.values.iter().flatten().copied();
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
        "the value {code} ({rows}) is far from the others, {} to {}; if it means no data, say so",
        significant(low, 4),
        significant(high, 4)
    ));
    Some(warning.see(Setting::NoData(code)))
}

fn looks_like_code(value: f64) -> bool {
    USUAL_CODES.contains(&value) || value.abs() >= LEAST_HUGE_CODE
}
