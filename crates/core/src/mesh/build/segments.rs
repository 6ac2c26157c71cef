//! The user's boundary, breaklines and mask, checked and cut into segments in local coordinates.

use crate::math::span;
use crate::mesh::outline::Outline;
use crate::mesh::triangle::distance_to_left;
use crate::mesh::{LineKind, Options, Polyline, Triangle};
use crate::points::Frame;
use crate::points::ground::TURN;
use crate::{Result, limits};
use glam::DVec2;

/// A corner this near a vertex or the hull is on it: they differ by the rounding of a file.
pub const SAME_SITE: f64 = 1e-6;

/// A polyline from one corner to the next.
#[derive(Clone, Copy)]
pub struct Segment {
    pub ends: [DVec2; 2],
    heights: Option<[f64; 2]>,
}

impl Segment {
    /// The place a share `along` of the way from the first end to the second.
    pub fn at(&self, along: f64) -> DVec2 {
        let [from, to] = self.ends;
        from.lerp(to, along)
    }

    pub fn length(&self) -> f64 {
        let [from, to] = self.ends;
        from.distance(to)
    }

    /// The height at a share of the way, if the line has heights.
    pub fn height(&self, along: f64) -> Option<f64> {
        let [from, to] = self.heights?;
        Some(if along == 1.0 {
            to
        } else {
            from + (to - from) * along
        })
    }

    /// From where to where along it the segment is in a convex hull with counter-clockwise sides.
    pub fn part_inside(&self, hull: &[[DVec2; 2]]) -> Option<[f64; 2]> {
        let mut enters: f64 = 0.0;
        let mut leaves: f64 = 1.0;
        for &side in hull {
            let [start, end] = self.ends.map(|point| distance_to_left(side, point));
            let starts_outside = start < -SAME_SITE;
            let ends_outside = end < -SAME_SITE;
            let crossing = start / (start - end);
            match (starts_outside, ends_outside) {
                (true, true) => return None,
                (true, false) => enters = enters.max(crossing),
                (false, true) => leaves = leaves.min(crossing),
                (false, false) => {}
            }
        }
        (enters < leaves).then_some([enters, leaves])
    }
}

/// The segments of all the polylines of one kind, in order.
pub fn segments(options: &Options, kind: LineKind, frame: &Frame) -> Result<Vec<Segment>> {
    let mut segments = Vec::new();
    for line in kind.of(options) {
        check(line, kind)?;
        let places = local_corners(line, frame);
        let corners = places.len();
        let count = if kind.is_ring() { corners } else { corners - 1 };
        for start in 0..count {
            let ends = [start, (start + 1) % corners];
            let has_heights = !line.heights.is_empty();
            segments.push(Segment {
                ends: ends.map(|k| places[k]),
                heights: has_heights.then(|| ends.map(|k| line.heights[k])),
            });
        }
    }
    Ok(segments)
}

/// Longitudes are counted as the data's are, unless the line runs round much of the world, and so
/// would be torn.
fn local_corners(line: &Polyline, frame: &Frame) -> Vec<DVec2> {
    let turned = |&[x, y]: &[f64; 2]| [x + frame.ground.turns_towards_data(x), y];
    let turned: Vec<_> = line.corners.iter().map(turned).collect();
    let [west, east] = span(turned.iter().map(|&[x, _]| x));
    let is_whole = 0.0 < east - west && east - west < TURN / 2.0;
    let corners = if is_whole { &turned } else { &line.corners };
    let local = |&corner: &[f64; 2]| frame.local_xy(corner.into());
    corners.iter().map(local).collect()
}

fn check(line: &Polyline, kind: LineKind) -> Result<()> {
    let noun = kind.noun();
    let fewest = kind.fewest_corners();
    let corners = line.corners.len();
    ensure!(
        corners >= fewest,
        Data,
        "a {noun} needs at least {fewest} corners, and one has {corners}"
    );
    ensure!(
        line.heights.is_empty() || line.heights.len() == corners,
        Data,
        "a {noun} has heights at only some corners"
    );
    let mut numbers = line.corners.iter().flatten().chain(&line.heights);
    ensure!(
        numbers.all(|&number| limits::is_moderate(number)),
        Data,
        "a {noun} has a number that is not finite"
    );
    Ok(())
}

/// The part of the plane that the boundary leaves to the surface: all of it, if there is none.
pub struct Region(Option<Outline>);

impl Region {
    pub fn new(options: &Options, frame: &Frame) -> Result<Self> {
        if options.boundary.is_empty() {
            return Ok(Self(None));
        }
        let rings = segments(options, LineKind::Boundary, frame)?;
        let rings = rings.iter().map(|segment| segment.ends).collect();
        Ok(Self(Some(Outline::new(rings))))
    }

    /// Whether to keep a triangle of a mesh that follows the lines. It crosses none, so its
    /// centroid speaks for it. Rounding leaves some with no area, where a line is cut at the hull
    /// or runs through a site.
    pub fn admits(&self, triangle: &Triangle) -> bool {
        let is_inside = match self {
            Self(Some(outline)) => outline.encloses(triangle.centroid()),
            Self(None) => true,
        };
        is_inside && triangle.has_area()
    }
}
