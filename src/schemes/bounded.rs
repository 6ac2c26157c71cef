//! Powell-Sabin quadratics with limited gradients: C1, and never outside the range of the nearby heights.
//!
//! The ordinates halfway from a vertex to each split point beside it lie in its tangent plane, and all others are
//! convex combinations of those. So keeping those in range keeps the surface in range.

use super::patch::{Patch, Split};
use super::{Build, Dataset, Input, Patches, Scheme};
use crate::Result;
use crate::data::VertexId;
use crate::derivatives::{Derivatives, Order, Partials};
use crate::math::{CYCLIC, combine, span};
use crate::mesh::{Mesh, TriangleId};
use glam::DVec2;
use rayon::prelude::*;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

pub static BOUNDED: Scheme = Scheme {
    name: "bounded",
    title: "Bounded",
    source: "Powell & Sabin, Piecewise quadratic approximations on triangles",
    summary: "Smooth, and cannot leave the range of the nearby heights: for surveys, steps and positive data",
    estimate: Derivatives::Plane,
    is_bounded: true,
    build: Build::Surface(build),
    ..Scheme::USUAL
};

fn incentre(mesh: &Mesh, id: TriangleId) -> DVec2 {
    let triangle = mesh.triangle(id);
    triangle.at(triangle.incentre())
}

/// Where the line between two incentres crosses their edge; the midpoint on the border.
fn cuts(mesh: &Mesh, centres: &[DVec2], id: TriangleId) -> [f64; 3] {
    id.sides().map(|side| {
        let Some(twin) = mesh.twin(side) else {
            return 0.5;
        };
        let ([from, to], across) = (mesh.segment(side), centres[twin.triangle()] - centres[id]);
        let cut = (centres[id] - from).perp_dot(across) / (to - from).perp_dot(across);
        if cut.is_nan() {
            0.5
        } else {
            cut.clamp(1e-12, 1.0 - 1e-12)
        }
    })
}

/// For each vertex, the largest factor up to 1 on its gradient that keeps its ordinates in range.
fn limits(data: &Dataset, centres: &[DVec2], partials: &Partials) -> Vec<f64> {
    let (mesh, rings) = (&data.mesh, data.mesh.rings());
    let room = |vertex| {
        span(
            rings
                .of(vertex)
                .iter()
                .map(|&other| data.values[other] - data.values[vertex])
                .chain([0.0]),
        )
    };
    let rooms: Vec<_> = mesh.par_vertices().map(room).collect();
    // The bits of numbers that are not negative are ordered as the numbers are.
    let factors: Vec<_> = rooms
        .iter()
        .map(|_| AtomicU64::new(1_f64.to_bits()))
        .collect();
    mesh.par_ids().for_each(|id| {
        let (corners, cuts) = (mesh.triangle(id).0, cuts(mesh, centres, id));
        for [i, j, k] in CYCLIC {
            let vertex = mesh.triangles[id][i];
            let steps = [
                centres[id] - corners[i],
                (corners[j] - corners[i]) * cuts[k],
                (corners[k] - corners[i]) * (1.0 - cuts[j]),
            ];
            for rise in steps.map(|step| partials.gradient(vertex).dot(step) / 2.0) {
                let room = rooms[vertex][usize::from(rise > 0.0)];
                if rise.abs() > room.abs() {
                    factors[vertex].fetch_min((room / rise).abs().to_bits(), Relaxed);
                }
            }
        }
    });
    factors
        .into_iter()
        .map(|bits| f64::from_bits(bits.into_inner()))
        .collect()
}

fn build(input: &mut Input<Dataset>) -> Result<Patches> {
    let (partials, mesh) = (input.partials(Order::First)?, &input.data.mesh);
    let centres: Vec<_> = mesh.par_ids().map(|id| incentre(mesh, id)).collect();
    let limits = limits(input.data, &centres, &partials);
    Ok(Box::new(move |data, id| {
        let (vertices, triangle) = (data.mesh.triangles[id], data.mesh.triangle(id));
        let (centre, cuts) = (triangle.incentre(), cuts(&data.mesh, &centres, id));
        let halfway = |vertex: VertexId, step: DVec2| {
            data.values[vertex] + limits[vertex] * partials.gradient(vertex).dot(step) / 2.0
        };
        let inner = [0, 1, 2].map(|i| halfway(vertices[i], centres[id] - triangle.0[i]));
        let middle = combine(&inner, centre);
        let nets = CYCLIC.map(|[i, j, k]| {
            let (t, side) = (cuts[i], triangle.0[k] - triangle.0[j]);
            let outer = [
                halfway(vertices[j], side * t),
                halfway(vertices[k], side * (t - 1.0)),
            ];
            let [spoke, cut] = [[inner[j], inner[k]], outer].map(|[a, b]| a + (b - a) * t);
            [
                [
                    middle,
                    inner[j],
                    spoke,
                    data.values[vertices[j]],
                    outer[0],
                    cut,
                ],
                [
                    middle,
                    spoke,
                    inner[k],
                    cut,
                    outer[1],
                    data.values[vertices[k]],
                ],
            ]
        });
        Patch::polynomial(
            triangle,
            Split::Sixths { centre, cuts },
            2,
            nets.as_flattened().as_flattened(),
        )
    }))
}
