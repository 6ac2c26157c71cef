//! Cuts lines to a rectangle, and rids them of the corners that no eye could see.

use crate::render::projection::{double, single};
use egui::{Pos2, Rect};
use glam::DVec2;
use tripatch_core::mesh::triangle::nearest_on_segment;

/// A line may move by this many points: a quarter of a dot at 1200 dpi.
const TOLERANCE: f64 = 0.015;

/// The shares of the way along a stroke at which it enters a rectangle and leaves it.
///
/// Liang and Barsky's clipping: it is inside while it is between both pairs of opposite sides.
pub fn shares_inside(rect: Rect, [from, to]: [DVec2; 2]) -> Option<[f64; 2]> {
    // A line along the rim stays, though rounding may have put it outside.
    let corners = [double(rect.min) - TOLERANCE, double(rect.max) + TOLERANCE];
    let [at_low, at_high] = corners.map(|corner| (corner - from) / (to - from));
    let enter = at_low.min(at_high).max_element().max(0.0);
    let leave = at_low.max(at_high).min_element().min(1.0);
    (enter <= leave && from.is_finite() && to.is_finite()).then_some([enter, leave])
}

/// Strokes in double precision, gathered into the paths that lie in a rectangle.
pub struct Paths {
    rect: Rect,
    paths: Vec<Vec<DVec2>>,
}

impl Paths {
    pub fn within(rect: Rect) -> Self {
        let paths = Vec::new();
        Self { rect, paths }
    }

    /// A stroke that starts where the last one ended goes on with its path.
    pub fn add(&mut self, ends @ [start, end]: [DVec2; 2]) {
        let Some(shares) = shares_inside(self.rect, ends) else {
            return;
        };
        // In this form, the shares 0 and 1 give exactly the ends.
        let [from, to] = shares.map(|share| start * (1.0 - share) + end * share);
        match self.paths.last_mut() {
            Some(path) if path.last() == Some(&from) => path.push(to),
            _ => self.paths.push(vec![from, to]),
        }
    }

    pub fn finish(self) -> Vec<Vec<Pos2>> {
        self.paths.iter().map(|path| simplified(path)).collect()
    }
}

/// Douglas and Peucker's method: a stretch is split at the corner farthest from its chord.
fn simplified(path: &[DVec2]) -> Vec<Pos2> {
    let mut kept = vec![single(path[0])];
    let mut stretches = vec![0..=path.len() - 1];
    while let Some(stretch) = stretches.pop() {
        let (first, last) = stretch.into_inner();
        let chord = [path[first], path[last]];
        let distance = |&corner: &usize| nearest_on_segment(chord, path[corner]).distance_squared;
        let farthest =
            (first + 1..last).max_by(|one, other| distance(one).total_cmp(&distance(other)));
        match farthest.filter(|corner| distance(corner).sqrt() > TOLERANCE) {
            Some(corner) => stretches.extend([corner..=last, first..=corner]),
            None => kept.push(single(path[last])),
        }
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;
    use egui::pos2;

    fn paths(points: impl Iterator<Item = DVec2>) -> Vec<Vec<Pos2>> {
        let mut paths = Paths::within(Rect::from_min_max(pos2(-100.0, -100.0), pos2(100.0, 100.0)));
        let points: Vec<_> = points.collect();
        points.array_windows().for_each(|&ends| paths.add(ends));
        paths.finish()
    }

    #[test]
    fn a_straight_line_of_many_strokes_becomes_one_that_ends_at_the_rim() {
        let level = |y| (0..300).map(move |x| DVec2::new(x.into(), y));
        let inside = paths(level(5.0));
        assert!(inside.len() == 1 && inside[0].len() == 2);
        assert!(inside[0][1].distance(pos2(100.0, 5.0)) < 0.02);
        assert!(paths(level(101.0)).is_empty());
    }

    #[test]
    fn a_ring_stays_round() {
        let turn = |step: i32| f64::from(step % 5000) / 5000.0 * std::f64::consts::TAU;
        let ring = &paths((0..=5000).map(|step| 50.0 * DVec2::from_angle(turn(step))))[0];
        assert!(ring.len() < 300 && ring.first() == ring.last());
        for &[from, to] in ring.array_windows() {
            assert!(from.lerp(to, 0.5).to_vec2().length() > 49.98);
        }
    }
}
