//! From the user's rows to distinct sites in local coordinates, in an order that does not depend
//! on that of the rows.

mod cleaned;
mod duplicates;
mod units;

pub use cleaned::{CleanPoints, Nodes, renumber_used};
pub use duplicates::{Duplicates, Naming, merge_again};

use super::{Frame, Function, GroundUnits, Points, Row};
use crate::error::Setting;
use crate::math::Bounds;
use crate::math::curve_order::Curve;
use crate::progress::Progress;
use crate::text::significant;
use crate::{Error, Result, limits};
use duplicates::Point;
use glam::DVec3;
use rayon::prelude::*;
use std::cmp::Ordering;

/// A smaller local coordinate is 0, since the exact predicates underflow on differences like 1e-50.
const NEGLIGIBLE: f64 = 1e-25;

/// Checks the points, gives each a value, sorts them, and merges those that share a site.
pub fn clean(
    points: &Points,
    function: Option<&Function>,
    duplicates: Duplicates,
    rescale: bool,
    ground: GroundUnits,
    progress: &Progress,
) -> Result<CleanPoints> {
    points.validate()?;
    let bounds = points.bounds();
    check_spread(points, bounds)?;
    let frame = if rescale {
        Frame::rescaling(bounds, ground)
    } else {
        Frame::around(bounds, ground)
    };
    let values = values(points, function)?;
    progress.check()?;
    let sorted = along_curve(points, &values, &frame, bounds, progress)?;
    let mut cleaned = duplicates::merge(&sorted, duplicates, points, frame)?;
    if !rescale {
        cleaned.notes.extend(units::warning(points, bounds, ground));
    }
    Ok(cleaned)
}

/// A local site with its negligible coordinates set to 0.
#[inline]
pub fn snapped(local: DVec3) -> DVec3 {
    let is_negligible = local.abs().cmplt(DVec3::splat(NEGLIGIBLE));
    DVec3::select(is_negligible, DVec3::ZERO, local)
}

/// Refuses too few points, and sites too close together to be scaled.
fn check_spread(points: &Points, bounds: Bounds) -> Result<()> {
    let number = points.len();
    let kind = points.kind;
    let fewest = kind.dimension() + 1;
    ensure!(
        number >= fewest,
        Data,
        "a {kind} needs at least {fewest} points, and there are {number}"
    );
    ensure!(
        bounds.extent() > 0.0,
        Data,
        "all {number} points lie at one site"
    );
    let shortest = 1.0 / limits::MAGNITUDE;
    for side in bounds.size().to_array() {
        ensure!(
            side == 0.0 || side >= shortest,
            Data,
            "the sites span less than {shortest:.0e}: give them in a smaller unit"
        );
    }
    Ok(())
}

/// The value of each row: its own, or else the function's.
fn values(points: &Points, function: Option<&Function>) -> Result<Vec<f64>> {
    if let Some(function) = function {
        ensure!(
            function.kind().dimension() <= points.kind.dimension(),
            Unsupported,
            "the function '{function}' uses z, but the sites have only x and y"
        );
    }
    let value = |(&own, &site): (&Option<f64>, &[f64; 3])| match (own, function) {
        (Some(value), _) => value,
        (None, Some(function)) => function.value(site),
        (None, None) => f64::NAN,
    };
    let rows = points.values.par_iter().zip(&points.sites);
    let values: Vec<f64> = rows.map(value).collect();
    match points.rows().find(|&row| !limits::is_moderate(values[row])) {
        None => Ok(values),
        Some(row) if function.is_some() => Err(undefined_at(points, row)),
        Some(_) => Err(no_values()),
    }
}

fn undefined_at(points: &Points, row: Row) -> Error {
    let site = &points.sites[row][..points.kind.dimension()];
    let coordinates: Vec<_> = site.iter().map(|&part| significant(part, 6)).collect();
    error!(
        Data,
        "the function has no finite value at ({}), {}",
        coordinates.join(", "),
        points.place(row)
    )
}

fn no_values() -> Error {
    let refusal = error!(
        NoFunction,
        "the points have sites but no values: name a column of them, or give a function"
    );
    refusal.see(Setting::Columns).see(Setting::Function)
}

/// The points in local coordinates, along a space-filling curve. Those in one cell of the curve are
/// ordered by their coordinates, so repeated sites come together, and those by their rows.
fn along_curve(
    points: &Points,
    values: &[f64],
    frame: &Frame,
    bounds: Bounds,
    progress: &Progress,
) -> Result<Vec<Point>> {
    let local = |row: Row| snapped(frame.local(points.site(row)));
    let by_site = |a: Row, b: Row| {
        let order = local(a).to_array().partial_cmp(&local(b).to_array());
        order.unwrap_or(Ordering::Equal)
    };
    let curve = Curve::through(frame.local_bounds(bounds), points.kind.dimension());
    let mut order: Vec<(u64, Row)> = (0..points.len())
        .into_par_iter()
        .map(Row::new)
        .map(|row| (curve.position(local(row)), row))
        .collect();
    order.par_sort_unstable_by(|&(a_position, a), &(b_position, b)| {
        let by_position = a_position.cmp(&b_position);
        by_position.then_with(|| by_site(a, b)).then(a.cmp(&b))
    });
    progress.map_each(order.len(), |place| {
        let (_, row) = order[place];
        Point {
            site: local(row),
            value: values[row],
            row,
        }
    })
}
