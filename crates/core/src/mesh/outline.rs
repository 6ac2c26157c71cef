//! Closed rings of segments, and what lies inside them.

use super::tree::BoxTree;
use super::triangle::{Triangle, clipped, distance_to_left, nearest_on_segment};
use crate::math::{Bounds, CYCLIC, span};
use glam::DVec2;

/// The rim of a region, which may have holes and several parts.
#[derive(Clone)]
pub struct Outline {
    segments: Vec<[DVec2; 2]>,
    tree: BoxTree,
}

impl Outline {
    /// The segments may come in any order and run either way, and must close if it is to enclose
    /// anything.
    pub fn new(segments: Vec<[DVec2; 2]>) -> Self {
        let tree = BoxTree::new(segments.len(), |k| Bounds::of_flat(segments[k]));
        Self { segments, tree }
    }

    pub fn tree(&self) -> &BoxTree {
        &self.tree
    }

    pub fn passes_within(&self, point: DVec2, distance: f64) -> bool {
        let is_near = |k: usize| {
            let foot = nearest_on_segment(self.segments[k], point);
            (foot.distance_squared <= distance * distance).then_some(k)
        };
        let around = Bounds::of_flat([point]).grown(distance);
        self.tree.find(&around, is_near).is_some()
    }

    /// The even-odd rule: a point is inside if a ray to its right crosses an odd number of
    /// segments. So a ring within a ring is a hole.
    pub fn encloses(&self, point: DVec2) -> bool {
        let ray = Bounds::of_flat([point, point.with_x(f64::INFINITY)]);
        let mut is_inside = false;
        self.tree.visit(&ray, |k| {
            let [a, b] = self.segments[k];
            let straddles = (a.y > point.y) != (b.y > point.y);
            if straddles && point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x) {
                is_inside = !is_inside;
            }
        });
        is_inside
    }

    /// Whether a segment may pass through a flat box.
    pub fn comes_near(&self, area: &Bounds) -> bool {
        let [a, b, c, d, ..] = area.corners().map(|corner| corner.truncate());
        let is_near = |k: usize| may_meet(self.segments[k], area, &[a, b, c, d]).then_some(k);
        self.tree.find(area, is_near).is_some()
    }

    /// The segments that reach more than `depth` into a counter-clockwise triangle.
    pub fn entering(&self, triangle: &Triangle, depth: f64) -> Vec<[DVec2; 2]> {
        let area = triangle.bounds();
        let mut found = Vec::new();
        if triangle.area() > 0.0 {
            self.tree.visit(&area, |k| {
                let segment = self.segments[k];
                if may_meet(segment, &area, &triangle.0) && enters(segment, triangle, depth) {
                    found.push(segment);
                }
            });
        }
        found
    }

    /// How far along a line it crosses each segment that it does.
    pub fn crossings(&self, line: [DVec2; 2]) -> Vec<f64> {
        let mut shares = Vec::new();
        self.tree.visit(&Bounds::of_flat(line), |k| {
            shares.extend(super::triangle::crossing(line, self.segments[k]));
        });
        shares
    }

    /// Whether all of a counter-clockwise triangle is inside, but for a rim `tolerance` wide.
    pub fn encloses_all(&self, triangle: &Triangle, tolerance: f64) -> bool {
        let intruder = self.tree.find(&triangle.bounds(), |k| {
            enters(self.segments[k], triangle, tolerance).then_some(k)
        });
        intruder.is_none() && self.encloses(triangle.centroid())
    }
}

/// A quick test that the segment's box meets a convex polygon's, and its line the polygon.
fn may_meet(segment: [DVec2; 2], area: &Bounds, corners: &[DVec2]) -> bool {
    let [from, to] = segment;
    let sides = corners
        .iter()
        .map(|&corner| (to - from).perp_dot(corner - from));
    let [rightmost, leftmost] = span(sides);
    rightmost <= 0.0 && leftmost >= 0.0 && Bounds::of_flat(segment).overlaps(area)
}

/// Whether some of a segment lies in a triangle, at least `depth` from each of its sides.
fn enters(segment: [DVec2; 2], Triangle(corners): &Triangle, depth: f64) -> bool {
    let mut inside = segment.to_vec();
    for [_, j, k] in CYCLIC {
        let beyond_depth = |point| distance_to_left([corners[j], corners[k]], point) - depth;
        inside = clipped(&inside, beyond_depth, DVec2::lerp);
        if inside.is_empty() {
            return false;
        }
    }
    true
}
