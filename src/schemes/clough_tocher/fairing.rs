//! The two schemes that sweep over all edges, starting from the one with cubic precision.

use super::net::{Pair, Quartic, Thirds};
use super::{Dataset, Input, Key, Patches, cubic_precision};
use crate::Result;
use crate::derivatives::Order;
use crate::math::Bary;
use crate::mesh::{HalfEdge, Mesh, Triangle};
use rayon::prelude::*;

/// The quartic sweep is singular where both centroids are in line with an end of the edge. An edge stays C1 unless
/// the line between them crosses it at least this share of its length from each end.
const LEAST_SHARE: f64 = 0.3;

struct Edge {
    sides: [HalfEdge; 2],
    far: Bary,
}

fn inner_edges(mesh: &Mesh) -> Vec<Edge> {
    let edge = |side| {
        let sides = [side, mesh.twin(side)?];
        let ([from, to], [near, far]) = (
            mesh.segment(side),
            sides.map(|s: HalfEdge| mesh.triangle(s.triangle()).centroid()),
        );
        Some(Edge {
            sides,
            far: Triangle([near, from, to]).bary(far),
        })
    };
    // Across a needle, the coordinates are mostly rounding, and fairing would only magnify it.
    let is_sound =
        |edge: &Edge| edge.far[0] < -1e-7 && edge.far.iter().all(|weight| weight.abs() < 1e7);
    mesh.edges().filter_map(edge).filter(is_sound).collect()
}

#[inline(always)]
fn pair<'a, const N: usize, const LEN: usize>(
    nets: &'a mut [Thirds<N, LEN>],
    edge: &Edge,
) -> Pair<'a, N> {
    let [left, right] = edge.sides;
    let (before, after) = nets.split_at_mut(right.triangle().index());
    Pair {
        left: &mut before[left.triangle()].0[left.corner()],
        right: &mut after[0].0[right.corner()],
        far: edge.far,
    }
}

fn stored<const N: usize, const LEN: usize>(nets: Vec<Thirds<N, LEN>>) -> Patches {
    Box::new(move |data, id| nets[id].patch(data.mesh.triangle(id)))
}

pub fn kashyap(input: &mut Input<Dataset>) -> Result<Patches> {
    let (data, partials, sweeps) = (
        input.data,
        input.partials(Order::First)?,
        input.value(Key::Iterations) as usize,
    );
    let mut nets: Vec<_> = data
        .mesh
        .par_ids()
        .map(|id| cubic_precision(data, &partials, id))
        .collect();
    let edges = inner_edges(&data.mesh);
    input.progress.stage("Fairing", sweeps)?;
    for _ in 0..sweeps {
        edges
            .iter()
            .for_each(|edge| pair(&mut nets, edge).fair_cubic());
        // Each triangle becomes one cubic, with the least movement.
        nets.iter_mut()
            .for_each(|b| b.set_centres([(b.centre(0) + b.centre(1) + b.centre(2)) / 3.0; 3]));
        input.progress.step()?;
    }
    edges
        .iter()
        .for_each(|edge| pair(&mut nets, edge).reconcile());
    nets.iter_mut().for_each(Thirds::join);
    input.report.sweeps = Some([sweeps; 2]);
    Ok(stored(nets))
}

pub fn quartic(input: &mut Input<Dataset>) -> Result<Patches> {
    let (data, partials, sweeps) = (
        input.data,
        input.partials(Order::First)?,
        input.value(Key::Iterations) as usize,
    );
    let start = |id| cubic_precision(data, &partials, id).raised();
    let mut nets: Vec<_> = data.mesh.par_ids().with_min_len(256).map(start).collect();
    let mut edges = inner_edges(&data.mesh);
    edges.retain(|Edge { far: [_, v, w], .. }| v.min(*w) > LEAST_SHARE * (v + w));
    let (mut next, mut last_change, mut kept) = (nets.clone(), f64::INFINITY, 0);
    input.progress.stage("Fairing", sweeps)?;
    while kept < sweeps {
        edges.iter().for_each(|edge| pair(&mut next, edge).sweep());
        let settle = |(new, old): (&mut Quartic, &Quartic)| {
            new.join();
            // Piece by piece, so that the comparisons do not wait for one another.
            let mut most = [0.0; 15];
            for (new, old) in new.0.iter().zip(&old.0) {
                for k in 0..15 {
                    let step = (new[k] - old[k]).abs();
                    most[k] = if step > most[k] { step } else { most[k] };
                }
            }
            most.into_iter().fold(0.0, |a, b| if b > a { b } else { a })
        };
        let change = next
            .par_iter_mut()
            .zip(&nets)
            .with_min_len(500)
            .map(settle)
            .reduce(|| 0.0, f64::max);
        // As printed, the iteration diverges on irregular meshes. It stops at the first sweep that does not settle.
        if change >= last_change {
            break;
        }
        nets.copy_from_slice(&next);
        (last_change, kept) = (change, kept + 1);
        input.progress.step()?;
    }
    input.report.sweeps = Some([kept, sweeps]);
    Ok(stored(nets))
}
