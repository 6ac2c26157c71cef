//! Lines with heights, such as the shore round some soundings. They may lie beyond the points.

use super::segments::{SAME_SITE, Segment};
use super::steps::delaunay_mesh;
use crate::math::span;
use crate::mesh::Mesh;
use crate::points::clean::{CleanPoints, snapped};
use crate::progress::Progress;
use crate::text::{count, significant};
use crate::{Note, Result};
use glam::DVec2;
use std::collections::HashSet;

/// Heights this many times the data's range away from it are likely no measurements.
const FAR_OFF: f64 = 5.0;

/// A line with heights is cut into pieces as long as the data's usual edge, within these limits.
const MOST_PIECES_OF_A_SEGMENT: f64 = 32.0;
const MOST_PIECES: f64 = 20_000.0;

/// How far apart the points stand that hold a smooth surface to a line's heights. Between its
/// corners alone, the surface would sag below a straight shore.
pub struct Spacing(f64);

impl Spacing {
    pub fn new(mesh: &Mesh, lines: &[Segment]) -> Self {
        let total: f64 = lines.iter().map(Segment::length).sum();
        Self(mesh.median_edge().max(total / MOST_PIECES))
    }

    /// The places that cut a part of a segment into equal pieces.
    pub fn stops(&self, segment: &Segment, [from, to]: [DVec2; 2]) -> Vec<DVec2> {
        let piece = self.0.max(segment.length() / MOST_PIECES_OF_A_SEGMENT);
        let pieces = (from.distance(to) / piece).round() as usize;
        let stop = |index: usize| from.lerp(to, index as f64 / pieces as f64);
        (1..pieces).map(stop).collect()
    }
}

/// The Delaunay mesh of the points and of the corners beyond them that have heights. Those are
/// added to `cleaned`.
pub fn widened(
    plain: Mesh,
    lines: &[Segment],
    cleaned: &mut CleanPoints,
    progress: &Progress,
) -> Result<Mesh> {
    cleaned.notes.extend(warning_of_heights(lines, cleaned));
    // Two segments share each corner, and lines may too.
    let mut taken = HashSet::new();
    for segment in lines {
        progress.check()?;
        for (corner, along) in segment.ends.into_iter().zip([0.0, 1.0]) {
            let place = (corner / SAME_SITE)
                .round()
                .to_array()
                .map(|step| step as i64);
            if let Some(height) = segment.height(along)
                && plain.nearest(corner, SAME_SITE).is_none()
                && taken.insert(place)
            {
                cleaned
                    .nodes
                    .push(snapped(corner.extend(0.0)), height, None);
            }
        }
    }
    if taken.is_empty() {
        return Ok(plain);
    }
    cleaned.notes.push(Note::info(format!(
        "the surface reaches beyond the points, to {} of the lines that have heights",
        count(taken.len(), "corner")
    )));
    delaunay_mesh(cleaned.nodes.flat_sites(), progress)
}

/// A GIS often gives a flat outline the height 0.
fn warning_of_heights(lines: &[Segment], cleaned: &CleanPoints) -> Option<Note> {
    let [least, greatest] = span(cleaned.nodes.values.iter().copied());
    let margin = FAR_OFF * (greatest - least);
    let mut heights = lines.iter().filter_map(|segment| segment.height(0.0));
    let far = heights.find(|&height| height < least - margin || height > greatest + margin)?;
    let [far, least, greatest] = [far, least, greatest].map(|height| significant(height, 4));
    Some(Note::warning(format!(
        "a line has the height {far}, far from the points' {least} to {greatest}, and pulls the \
         surface there; a mask takes no heights"
    )))
}
