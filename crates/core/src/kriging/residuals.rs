//! The second level: what the first misses at the points, spread over a mesh as a membrane is.
//!
//! A harmonic function has no peak but at its data, and each ripple along a line dies out within
//! its own length of that line. So the second level can neither swing nor streak across a gap.

use crate::derivatives::local::plane;
use crate::math::{CYCLIC, Jet2, span};
use crate::mesh::Mesh;
use crate::points::VertexId;
use rayon::prelude::*;

/// Sweeps of Gauss-Seidel. What they have not reached stays nearer to the first level.
const MOST_SWEEPS: usize = 40;

/// They end sooner once no height moves by this share of the span of those that are known.
const SETTLED: f64 = 1e-3;

/// `known` is by vertex, and NaN where there is no point. Returns heights and slopes.
pub fn spread(mesh: &Mesh, known: &[f64]) -> Vec<Jet2> {
    let heights = harmonic(mesh, known);
    let slopes = plane(mesh, &heights);
    let jet = |vertex: VertexId| slopes.jet(vertex, heights[vertex]);
    mesh.par_vertices().map(jet).collect()
}

fn harmonic(mesh: &Mesh, known: &[f64]) -> Vec<f64> {
    let rings = mesh.rings();
    let weights = cotangent_weights(mesh);
    let vertices = (0..known.len()).map(VertexId::new);
    let free: Vec<_> = vertices.filter(|&at| known[at].is_nan()).collect();
    let mut heights = known.to_vec();
    for &vertex in &free {
        heights[vertex] = 0.0;
    }
    let [low, high] = span(known.iter().copied());
    for _ in 0..MOST_SWEEPS {
        let mut greatest_step = 0.0_f64;
        for &vertex in &free {
            let mut weighted = 0.0;
            let mut total = f64::MIN_POSITIVE;
            for (&near, &weight) in rings.of(vertex).iter().zip(&weights[rings.range(vertex)]) {
                weighted += weight * heights[near];
                total += weight;
            }
            let mean = weighted / total;
            greatest_step = greatest_step.max((mean - heights[vertex]).abs());
            heights[vertex] = mean;
        }
        if greatest_step <= SETTLED * (high - low) {
            break;
        }
    }
    heights
}

/// For each neighbour in the rings, the cotangents of the angles opposite their edge (Pinkall &
/// Polthier, "Computing discrete minimal surfaces and their conjugates"). None is let below zero,
/// so that each height is a mean of others.
fn cotangent_weights(mesh: &Mesh) -> Vec<f64> {
    let rings = mesh.rings();
    let mut weights = vec![0.0; rings.items().len()];
    for corners in &mesh.triangles {
        for [apex, from, to] in CYCLIC.map(|turn| turn.map(|corner| corners[corner])) {
            let [first, last] = [from, to].map(|end| mesh.sites[end] - mesh.sites[apex]);
            let cotangent = first.dot(last) / first.perp_dot(last);
            for (end, other) in [(from, to), (to, from)] {
                if let Ok(place) = rings.of(end).binary_search(&other) {
                    weights[rings.range(end).start + place] += cotangent;
                }
            }
        }
    }
    let usable = |weight: f64| {
        if weight.is_finite() {
            weight.max(0.0)
        } else {
            0.0
        }
    };
    weights.into_iter().map(usable).collect()
}
