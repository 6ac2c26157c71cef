//! Estimates from a vertex's neighbours in the mesh.

use super::Partials;
use crate::data::VertexId;
use crate::math::CYCLIC;
use crate::math::dense::LeastSquares;
use crate::mesh::{Mesh, Rings};
use glam::DVec2;
use rayon::prelude::*;

/// A pivot this small beside its diagonal means that the neighbours do not determine a quadratic.
const RANK_TOLERANCE: f64 = 1e-8;
/// The second ring does not pass through a hub with more neighbours, or a fan would take quadratic time.
const HUB: usize = 100;

fn plane_through(mesh: &Mesh, values: &[f64], vertex: VertexId, near: &[VertexId], power: i32) -> [f64; 2] {
    let mut fit = LeastSquares::EMPTY;
    for &other in near {
        let offset = mesh.sites[other] - mesh.sites[vertex];
        fit.add(offset.length_squared().powi(-power), offset.into(), values[other] - values[vertex]);
    }
    fit.solve(1e-10).unwrap_or_else(|| {
        // The neighbours are in line, and give a slope only along it.
        fit.right.map(|part| part / (fit.matrix[0][0] + fit.matrix[1][1]))
    })
}

/// The plane through each point that best fits its neighbours. With equal weights, a very near neighbour has
/// little say in the slope, which is what noisy data needs.
pub fn plane(mesh: &Mesh, values: &[f64]) -> Partials {
    let rings = mesh.rings();
    mesh.par_vertices()
        .map(|vertex| plane_through(mesh, values, vertex, rings.of(vertex), 0))
        .collect::<Vec<_>>()
        .into()
}

/// The gradient of the triangular Shepard surface (Barnhill & Little).
pub fn shepard(mesh: &Mesh, values: &[f64]) -> Partials {
    let mut sums = vec![(DVec2::ZERO, 0.0); mesh.sites.len()];
    for id in mesh.ids() {
        let (corners, triangle) = (mesh.triangles[id], mesh.triangle(id));
        let (slope, lengths) = (triangle.slope_of(corners.map(|vertex| values[vertex])), triangle.lengths());
        for [i, j, k] in CYCLIC {
            let weight = (lengths[j] * lengths[k]).powi(-2);
            sums[corners[i]].0 += slope * weight;
            sums[corners[i]].1 += weight;
        }
    }
    sums.into_iter().map(|(sum, weight)| (sum / weight).to_array()).collect::<Vec<_>>().into()
}

/// Collects the vertices within two edges. `seen` remembers which centre last met each vertex.
fn two_rings(rings: &Rings, centre: VertexId, seen: &mut [u32], near: &mut Vec<VertexId>) {
    let stamp = centre.0 + 1;
    seen[centre] = stamp;
    let ring = rings.of(centre);
    let mut count = 0;
    for list in std::iter::once(ring).chain(ring.iter().map(|&other| rings.of(other)).filter(|r| r.len() <= HUB)) {
        near.resize(near.len().max(count + list.len()), centre);
        for &vertex in list {
            near[count] = vertex;
            count += usize::from(std::mem::replace(&mut seen[vertex], stamp) != stamp);
        }
    }
    near.truncate(count);
}

/// A quadratic through each point, fitted to all within two edges with squared residuals weighted by distance⁻⁴.
pub fn least_squares(mesh: &Mesh, values: &[f64]) -> Partials {
    let rings = mesh.rings();
    let scratch = || (vec![0; mesh.sites.len()], Vec::new());
    let fitted = mesh.par_vertices().with_min_len(mesh.sites.len() / 32).map_init(scratch, |(seen, near), vertex| {
        two_rings(rings, vertex, seen, near);
        let mut fit = LeastSquares::EMPTY;
        for &other in near.iter() {
            let DVec2 { x, y } = mesh.sites[other] - mesh.sites[vertex];
            let row = [x, y, x * x / 2.0, x * y, y * y / 2.0];
            fit.add((x * x + y * y).powi(-2), row, values[other] - values[vertex]);
        }
        fit.solve(RANK_TOLERANCE).unwrap_or_else(|| {
            let [x, y] = plane_through(mesh, values, vertex, near, 2);
            [x, y, 0.0, 0.0, 0.0]
        })
    });
    fitted.collect::<Vec<_>>().into()
}
