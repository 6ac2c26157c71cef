//! A C1 surface that cannot leave the range of the nearby heights.
//!
//! It is the six-way split of Powell & Sabin, "Piecewise quadratic approximations on triangles",
//! with gradients that we limit. Each triangle is split at its incentre Z. Each side is cut at R,
//! where the line to the neighbour's incentre crosses it. Over the side from Vⱼ to Vₖ the two
//! quadratics have these control points:
//!
//! ```text
//!                        Z
//!                     /  |  \
//!             inner[j] spoke inner[k]
//!               /        |        \
//!   Vⱼ --- outer_j ----- R ----- outer_k --- Vₖ
//! ```
//!
//! `inner` and `outer` lie halfway from a vertex to Z or R, in that vertex's tangent plane. The
//! conditions for C1 make all others convex combinations of them, and the surface is one in turn.
//! So if each gradient is scaled down until those points are in range, the surface is in range.

use super::net_rule::{NetIndex, NetRule, NetStep};
use super::patch::{Patch, Split};
use super::{Build, Input, Patches, Scheme};
use crate::dataset::SurfaceDataset;
use crate::derivatives::{Derivatives, Order, Partials};
use crate::math::{CYCLIC, combine, span};
use crate::mesh::{HalfEdge, Mesh, TriangleId};
use crate::points::VertexId;
use crate::text::count;
use crate::{Note, Result};
use glam::DVec2;
use rayon::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub static BOUNDED: Scheme = Scheme {
    name: "bounded",
    title: "Bounded",
    source: "Powell & Sabin, Piecewise quadratic approximations on triangles",
    summary: "Smooth, and cannot leave the range of the nearby heights: for surveys, steps and \
              positive data",
    estimate: Derivatives::Plane,
    is_bounded: true,
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..Scheme::USUAL
};

/// A cut stays this share of its side from each end, so that no piece is empty.
const LEAST_CUT: f64 = 1e-12;

pub fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let partials = input.partials(Order::First)?;
    let incentres = Incentres::new(&input.data.mesh);
    let limits = gradient_limits(input.data, &incentres, &partials);
    input.report.notes.extend(warning_of_limits(input, &limits));
    let surface = Bounded {
        partials,
        incentres,
        limits,
    };
    Ok(Box::new(move |data, id| surface.patch(data, id)))
}

pub fn net_rule(NetIndex { piece, powers }: NetIndex) -> NetRule {
    // The vertex is corner 1 of an even piece, and corner 2 of an odd one.
    match powers[1 + piece % 2] {
        2 => NetStep::Height.rule(),
        1 => NetStep::Gradient.by("In the tangent plane at a corner, once that is limited"),
        _ => NetStep::Join.by("A weighted mean of the points in the tangent planes"),
    }
}

/// An estimate is ours to limit, but a gradient that the user gave is data.
fn warning_of_limits(input: &Input<SurfaceDataset>, limits: &[f64]) -> Option<Note> {
    /// A gradient that fills its room exactly can be limited by this share through rounding.
    const ROUNDING: f64 = 1e-9;
    let data = input.data;
    if data.has_all_gradients() && input.report.derivatives != Some(Derivatives::Given) {
        return None;
    }
    let is_limited =
        |&(given, &limit): &(&Option<_>, &f64)| given.is_some() && limit < 1.0 - ROUNDING;
    let limited = data.gradients.iter().zip(limits).filter(is_limited).count();
    (limited > 0).then(|| {
        let points = count(limited, "point");
        Note::warning(format!(
            "bounded flattens the given gradients at {points}, to stay within the nearby heights; \
             clough-tocher meets them"
        ))
    })
}

/// The point Z of every triangle.
struct Incentres {
    points: Vec<DVec2>,
}

impl Incentres {
    fn new(mesh: &Mesh) -> Self {
        let incentre = |id| {
            let triangle = mesh.triangle(id);
            triangle.at(triangle.incentre())
        };
        let points = mesh.par_ids().map(incentre).collect();
        Self { points }
    }

    /// Where R lies on each side of a triangle, as a share of the way along it.
    fn cuts(&self, mesh: &Mesh, id: TriangleId) -> [f64; 3] {
        id.sides().map(|side| self.cut(mesh, side))
    }

    /// A side on the border is cut in the middle.
    #[inline]
    fn cut(&self, mesh: &Mesh, side: HalfEdge) -> f64 {
        let Some(twin) = mesh.twin(side) else {
            return 0.5;
        };
        let [from, to] = mesh.segment(side);
        let own = self.points[side.triangle()];
        let across = self.points[twin.triangle()] - own;
        let cut = (own - from).perp_dot(across) / (to - from).perp_dot(across);
        if cut.is_nan() {
            // Both triangles are flat, to rounding.
            return 0.5;
        }
        cut.clamp(LEAST_CUT, 1.0 - LEAST_CUT)
    }
}

/// How far the surface may fall and rise from a vertex: to its lowest and its highest neighbour.
struct Room {
    /// Not positive.
    below: f64,
    /// Not negative.
    above: f64,
}

impl Room {
    fn at(data: &SurfaceDataset, vertex: VertexId) -> Self {
        let rise = |&neighbour: &VertexId| data.values[neighbour] - data.values[vertex];
        let rises = data.mesh.rings().of(vertex).iter().map(rise);
        let [below, above] = span(rises.chain([0.0]));
        Self { below, above }
    }

    /// The factor that brings `rise` within the room, if it is not already.
    #[inline]
    fn limit(&self, rise: f64) -> Option<f64> {
        let room = if rise > 0.0 { self.above } else { self.below };
        if rise.abs() > room.abs() {
            Some((room / rise).abs())
        } else {
            None
        }
    }
}

/// For each vertex, the largest factor up to 1 on its gradient that keeps its control points in
/// range.
fn gradient_limits(data: &SurfaceDataset, incentres: &Incentres, partials: &Partials) -> Vec<f64> {
    let mesh = &data.mesh;
    let room = |vertex| Room::at(data, vertex);
    let rooms: Vec<_> = mesh.par_vertices().map(room).collect();
    // There is no atomic f64. But the bits of numbers that are not negative are ordered as the
    // numbers are, and a minimum is the same in any order.
    let no_limit = |_| AtomicU64::new(1_f64.to_bits());
    let limits: Vec<_> = rooms.iter().map(no_limit).collect();
    mesh.par_ids().for_each(|id| {
        let sites = mesh.triangle(id).0;
        let cuts = incentres.cuts(mesh, id);
        for [i, j, k] in CYCLIC {
            let vertex = mesh.triangles[id][i];
            // From the corner to Z, and to R on each side of it.
            let steps = [
                incentres.points[id] - sites[i],
                (sites[j] - sites[i]) * cuts[k],
                (sites[k] - sites[i]) * (1.0 - cuts[j]),
            ];
            for step in steps {
                let rise_halfway = partials.gradient(vertex).dot(step) / 2.0;
                if let Some(limit) = rooms[vertex].limit(rise_halfway) {
                    limits[vertex].fetch_min(limit.to_bits(), Ordering::Relaxed);
                }
            }
        }
    });
    let number = |bits: AtomicU64| f64::from_bits(bits.into_inner());
    limits.into_iter().map(number).collect()
}

struct Bounded {
    partials: Arc<Partials>,
    incentres: Incentres,
    /// From [`gradient_limits`].
    limits: Vec<f64>,
}

impl Bounded {
    /// The height of a vertex's limited tangent plane, halfway along `step`.
    #[inline]
    fn halfway(&self, data: &SurfaceDataset, vertex: VertexId, step: DVec2) -> f64 {
        data.values[vertex] + self.limits[vertex] * self.partials.gradient(vertex).dot(step) / 2.0
    }

    #[inline]
    fn patch(&self, data: &SurfaceDataset, id: TriangleId) -> Patch {
        let vertices = data.mesh.triangles[id];
        let triangle = data.mesh.triangle(id);
        let centre = triangle.incentre();
        let cuts = self.incentres.cuts(&data.mesh, id);

        let to_z = |i: usize| self.incentres.points[id] - triangle.0[i];
        let inner = [0, 1, 2].map(|i| self.halfway(data, vertices[i], to_z(i)));
        let at_z = combine(&inner, centre);
        let nets_over_side = |[i, j, k]: [usize; 3]| {
            let cut = cuts[i];
            let side = triangle.0[k] - triangle.0[j];
            let at_j = data.values[vertices[j]];
            let at_k = data.values[vertices[k]];
            let outer_j = self.halfway(data, vertices[j], side * cut);
            let outer_k = self.halfway(data, vertices[k], side * (cut - 1.0));
            let spoke = inner[j] + (inner[k] - inner[j]) * cut;
            let at_r = outer_j + (outer_k - outer_j) * cut;
            [
                [at_z, inner[j], spoke, at_j, outer_j, at_r],
                [at_z, spoke, inner[k], at_r, outer_k, at_k],
            ]
        };
        let nets = CYCLIC.map(nets_over_side);
        let split = Split::Sixths { centre, cuts };
        Patch::polynomial(triangle, split, 2, nets.as_flattened().as_flattened())
    }
}
