//! The user's boundary and breaklines, checked and cut into segments in local coordinates.

use crate::data::Frame;
use crate::mesh::outline::Outline;
use crate::mesh::triangle::distance_to_left;
use crate::mesh::{Options, Polyline, Triangle};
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

    /// The height there, if the line has heights.
    pub fn height(&self, along: f64) -> Option<f64> {
        let [from, to] = self.heights?;
        Some(from + (to - from) * along)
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

/// What a polyline is for. A ring of a boundary runs from its last corner back to its first.
#[derive(Clone, Copy)]
pub enum Role {
    Boundary,
    Breakline,
}

/// The segments of all the polylines, in order.
pub fn segments(lines: &[Polyline], role: Role, frame: &Frame) -> Result<Vec<Segment>> {
    let mut segments = Vec::new();
    for line in lines {
        check(line, role)?;
        let corners = line.corners.len();
        let starts = match role {
            Role::Boundary => 0..corners,
            Role::Breakline => 0..corners - 1,
        };
        for start in starts {
            let ends = [start, (start + 1) % corners];
            let has_heights = !line.heights.is_empty();
            segments.push(Segment {
                ends: ends.map(|k| frame.local_xy(line.corners[k].into())),
                heights: has_heights.then(|| ends.map(|k| line.heights[k])),
            });
        }
    }
    Ok(segments)
}

fn check(line: &Polyline, role: Role) -> Result<()> {
    let (noun, fewest) = match role {
        Role::Boundary => ("boundary", 3),
        Role::Breakline => ("breakline", 2),
    };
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
        let rings = segments(&options.boundary, Role::Boundary, frame)?;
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
