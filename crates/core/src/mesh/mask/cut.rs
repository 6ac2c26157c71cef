//! Cuts a mesh of small triangles along an outline, and keeps what is inside.
//!
//! A triangle that the outline crosses is triangulated anew, with the outline as edges. That is
//! done in its barycentric coordinates, where a point can lie exactly on a side. Neighbours share
//! the points on their common edge, so a watertight mesh stays so.

use crate::math::{Bary, Bounds, CYCLIC};
use crate::mesh::outline::Outline;
use crate::mesh::{Triangle, edge_key};
use glam::{DVec2, DVec3};
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};
use std::collections::HashMap;

/// Triangles that follow one another lie together, so runs of so many are judged at once.
const RUN: usize = 64;
/// A barycentric coordinate below this is zero, and points on an edge this near are one.
const SNAP: f64 = 1e-7;
/// Barycentric coordinates are rounded to multiples of this, so that they sum to 1 exactly.
const GRAIN: f64 = 1.0 / (1_u64 << 44) as f64;

/// Triangles with corners of any kind.
pub struct Facets<P> {
    pub points: Vec<P>,
    pub triangles: Vec<[u32; 3]>,
}

pub fn inside<P: Copy>(
    outline: &Outline,
    Facets { points, triangles }: Facets<P>,
    tolerance: f64,
    site: &impl Fn(&P) -> DVec2,
    mix: &impl Fn([P; 3], Bary) -> P,
) -> Facets<P> {
    let sites: Vec<_> = points.iter().map(site).collect();
    let shape = |corners: &[u32; 3]| Triangle(corners.map(|corner| sites[corner as usize]));
    let mut cutter = Cutter {
        kept: Facets {
            points,
            triangles: Vec::new(),
        },
        on_edges: HashMap::new(),
        outline,
        mix,
    };
    for run in triangles.chunks(RUN) {
        let bounds = Bounds::of_flat(run.iter().flat_map(|corners| shape(corners).0));
        if outline.comes_near(&bounds) {
            for corners in run {
                cutter.add(*corners, &shape(corners), tolerance);
            }
        } else if outline.encloses(bounds.centre().truncate()) {
            cutter.kept.triangles.extend(run);
        }
    }
    cutter.kept.without_unused_points()
}

impl<P: Copy> Facets<P> {
    /// The others keep their order.
    fn without_unused_points(mut self) -> Self {
        let mut is_used = vec![false; self.points.len()];
        for &corner in self.triangles.as_flattened() {
            is_used[corner as usize] = true;
        }
        let mut points = Vec::new();
        let mut numbers = Vec::with_capacity(is_used.len());
        for (&point, is_used) in self.points.iter().zip(is_used) {
            numbers.push(points.len() as u32);
            points.extend(is_used.then_some(point));
        }
        for corner in self.triangles.as_flattened_mut() {
            *corner = numbers[*corner as usize];
        }
        Self { points, ..self }
    }
}

struct Cutter<'a, P, Mix> {
    kept: Facets<P>,
    /// The new points, by their edge.
    on_edges: HashMap<[u32; 2], Vec<EdgePoint>>,
    outline: &'a Outline,
    mix: &'a Mix,
}

struct EdgePoint {
    /// The weight of the edge's later end.
    along: f64,
    number: u32,
}

impl<P: Copy, Mix: Fn([P; 3], Bary) -> P> Cutter<'_, P, Mix> {
    fn add(&mut self, corners: [u32; 3], shape: &Triangle, tolerance: f64) {
        let crossing = self.outline.entering(shape, tolerance);
        if crossing.is_empty() {
            if self.outline.encloses(shape.centroid()) {
                self.kept.triangles.push(corners);
            }
            return;
        }
        let pieces = triangulated(shape, &crossing);
        let bary = |point: Point2<f64>| [1.0 - point.x - point.y, point.x, point.y];
        let numbers: Vec<_> = pieces
            .vertices()
            .map(|vertex| self.number(corners, bary(vertex.position())))
            .collect();
        for face in pieces.inner_faces() {
            if self.outline.encloses(shape.at(bary(face.center()))) {
                let corners = face.vertices().map(|vertex| numbers[vertex.index()]);
                self.kept.triangles.push(corners);
            }
        }
    }

    /// The number of the point at `bary`, which is made unless it is there.
    fn number(&mut self, corners: [u32; 3], bary: Bary) -> u32 {
        if let Some(corner) = bary.iter().position(|&weight| weight == 1.0) {
            return corners[corner];
        }
        let points = &mut self.kept.points;
        let number = points.len() as u32;
        if let Some([_, j, k]) = CYCLIC.into_iter().find(|&[i, _, _]| bary[i] == 0.0) {
            let along = bary[if corners[j] > corners[k] { j } else { k }];
            let edge = edge_key([corners[j], corners[k]]);
            let known = self.on_edges.entry(edge).or_default();
            let is_same = |point: &&EdgePoint| (point.along - along).abs() < SNAP;
            if let Some(same) = known.iter().find(is_same) {
                return same.number;
            }
            known.push(EdgePoint { along, number });
        }
        let corners = corners.map(|corner| points[corner as usize]);
        points.push((self.mix)(corners, bary));
        number
    }
}

/// The triangle with the segments as edges, in its last two barycentric coordinates. Of two
/// segments that cross each other inside it, the later is not followed.
fn triangulated(
    shape: &Triangle,
    segments: &[[DVec2; 2]],
) -> ConstrainedDelaunayTriangulation<Point2<f64>> {
    let mut pieces = ConstrainedDelaunayTriangulation::new();
    let mut insert = |bary: DVec3| pieces.insert(snapped(bary)).ok();
    for corner in DVec3::AXES {
        insert(corner);
    }
    let mut edges = Vec::new();
    for segment in segments {
        if let Some([from, to]) = part_inside(segment.map(|end| shape.bary(end).into())) {
            edges.extend(insert(from).zip(insert(to)));
        }
    }
    for (from, to) in edges.into_iter().filter(|(from, to)| from != to) {
        pieces.try_add_constraint(from, to);
    }
    pieces
}

/// The part of a segment that has no negative barycentric coordinate.
fn part_inside([mut from, mut to]: [DVec3; 2]) -> Option<[DVec3; 2]> {
    for axis in 0..3 {
        let on_side = from.lerp(to, from[axis] / (from[axis] - to[axis]));
        match [from[axis] < 0.0, to[axis] < 0.0] {
            [true, true] => return None,
            [true, false] => from = on_side,
            [false, true] => to = on_side,
            [false, false] => {}
        }
    }
    Some([from, to])
}

fn snapped(bary: DVec3) -> Point2<f64> {
    let bary = DVec3::select(bary.cmplt(DVec3::splat(SNAP)), DVec3::ZERO, bary);
    let [u, v, w] = ((bary / bary.element_sum() / GRAIN).round() * GRAIN).to_array();
    Point2::new(v, if u == 0.0 { 1.0 - v } else { w })
}
