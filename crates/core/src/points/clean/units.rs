//! Warnings that the axes may be in units which the fit does not know of.

use crate::Note;
use crate::error::Setting;
use crate::math::{Bounds, span};
use crate::points::ground::{GroundUnits, could_be_degrees};
use crate::points::{Crs, Kind, Points};
use crate::text::significant;

/// An axis that is more than this many times as long as another may be in other units.
const UNLIKE_AXES: f64 = 100.0;
/// Values that span this many times the sites' extent are no heights in the sites' unit.
const TOO_STEEP: f64 = 100.0;
/// Longitudes that span so many degrees are meant to close.
const ROUND_THE_GLOBE: f64 = 270.0;

pub fn warning(points: &Points, bounds: Bounds, ground: GroundUnits) -> Option<Note> {
    if ground.degrees.is_some() {
        return of_globe(bounds);
    }
    of_degrees(points, bounds).or_else(|| of_unlike_axes(bounds, points.kind))
}

fn of_globe(bounds: Bounds) -> Option<Note> {
    let [west, east] = [bounds.min.x, bounds.max.x].map(|end| significant(end, 6));
    let warning = format!(
        "the points go around the globe, but are meshed as a flat map: the seam between the \
         longitudes {east} and {west} is not bridged, nor are the poles"
    );
    (bounds.size().x >= ROUND_THE_GLOBE).then(|| Note::warning(warning))
}

fn of_degrees(points: &Points, bounds: Bounds) -> Option<Note> {
    if points.kind != Kind::Surface || !could_be_degrees(bounds) {
        return None;
    }
    let is_stated = points.crs.as_ref().and_then(Crs::is_geographic);
    let verb = match is_stated {
        Some(true) => "are",
        None if has_names_of_degrees(points) || looks_like_degrees(points, bounds) => "seem to be",
        _ => return None,
    };
    let split = match points.seam() {
        Some(_) => ", and the points fall into two far parts",
        None => "",
    };
    let warning = Note::warning(format!(
        "x and y {verb} degrees, but are taken as lengths, so slope and curvature are wrong{split}; \
         if they are longitude and latitude, say so"
    ));
    Some(warning.see(Setting::Geographic))
}

fn has_names_of_degrees(points: &Points) -> bool {
    let has = |axis: usize, stems: &[&str]| {
        let name = points.name(axis).to_lowercase();
        stems.iter().any(|stem| name.contains(stem))
    };
    has(0, &["lon", "lng"]) && has(1, &["lat"])
}

/// A small patch far from the origin, under values of quite another size.
fn looks_like_degrees(points: &Points, bounds: Bounds) -> bool {
    let extent = bounds.extent();
    let is_far = bounds.centre().abs().max_element() > 2.0 * extent;
    is_far && {
        let [low, high] = span(points.values.iter().flatten().copied());
        high - low > TOO_STEEP * extent
    }
}

fn of_unlike_axes(bounds: Bounds, kind: Kind) -> Option<Note> {
    let sides = bounds.size().to_array();
    let [shortest, longest] = span(sides.into_iter().take(kind.dimension()));
    if shortest == 0.0 || longest <= UNLIKE_AXES * shortest {
        return None;
    }
    let ratio = significant(longest / shortest, 3);
    let text =
        format!("one axis spans {ratio} times another; if their units differ, rescale the axes");
    Some(Note::warning(text).see(Setting::Rescale))
}
