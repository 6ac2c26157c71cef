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

fn plane_through(
    mesh: &Mesh,
    values: &[f64],
    vertex: VertexId,
    near: &[VertexId],
    power: i32,
) -> [f64; 2] {
    let mut fit = LeastSquares::EMPTY;
    for &other in near {
        let offset = mesh.sites[other] - mesh.sites[vertex];
        fit.add(
            offset.length_squared().powi(-power),
            offset.into(),
            values[other] - values[vertex],
        );
    }
    fit.solve(1e-10).unwrap_or_else(|| {
        // The neighbours are in line, and give a slope only along it.
        fit.right
            .map(|part| part / (fit.matrix[0][0] + fit.matrix[1][1]))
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
        let (slope, lengths) = (
            triangle.slope_of(corners.map(|vertex| values[vertex])),
            triangle.lengths(),
        );
        for [i, j, k] in CYCLIC {
            let weight = (lengths[j] * lengths[k]).powi(-2);
            sums[corners[i]].0 += slope * weight;
            sums[corners[i]].1 += weight;
        }
    }
    sums.into_iter()
        .map(|(sum, weight)| (sum / weight).to_array())
        .collect::<Vec<_>>()
        .into()
}

/// Collects the vertices within two edges. `seen` remembers which centre last met each vertex.
fn two_rings<'a>(
    rings: &Rings,
    centre: VertexId,
    seen: &mut [u32],
    room: &'a mut Vec<VertexId>,
) -> &'a [VertexId] {
    let (stamp, ring, mut count) = (centre.0 + 1, rings.of(centre), 0);
    seen[centre] = stamp;
    let mut gather = |list: &[VertexId]| {
        if room.len() < count + list.len() {
            room.resize(2 * (count + list.len()), centre);
        }
        // Without a branch, since whether a vertex is new cannot be predicted.
        for &vertex in list {
            room[count] = vertex;
            count += usize::from(std::mem::replace(&mut seen[vertex], stamp) != stamp);
        }
    };
    gather(ring);
    ring.iter()
        .map(|&other| rings.of(other))
        .filter(|list| list.len() <= HUB)
        .for_each(gather);
    &room[..count]
}

/// The normal equations in (zx, zy, zxx, zxy, zyy). Their 25 entries are only 12 distinct moments.
#[inline(always)]
fn quadratic_fit(offsets_and_rises: impl Iterator<Item = (DVec2, f64)>) -> LeastSquares<5> {
    let (mut m, mut r) = ([0.0; 12], [0.0; 5]);
    for (DVec2 { x, y }, rise) in offsets_and_rises {
        let (xx, xy, yy) = (x * x, x * y, y * y);
        let weight = 1.0 / ((xx + yy) * (xx + yy));
        let (a, b, c, rise) = (xx * weight, xy * weight, yy * weight, rise * weight);
        let moments = [
            a,
            b,
            c,
            a * x,
            a * y,
            c * x,
            c * y,
            a * xx,
            a * xy,
            a * yy,
            c * xy,
            c * yy,
        ];
        m.iter_mut()
            .zip(moments)
            .for_each(|(sum, term)| *sum += term);
        r.iter_mut()
            .zip([x, y, xx, xy, yy])
            .for_each(|(sum, term)| *sum += term * rise);
    }
    let matrix = [
        [m[0], m[1], m[3] / 2.0, m[4], m[5] / 2.0],
        [m[1], m[2], m[4] / 2.0, m[5], m[6] / 2.0],
        [m[3] / 2.0, m[4] / 2.0, m[7] / 4.0, m[8] / 2.0, m[9] / 4.0],
        [m[4], m[5], m[8] / 2.0, m[9], m[10] / 2.0],
        [m[5] / 2.0, m[6] / 2.0, m[9] / 4.0, m[10] / 2.0, m[11] / 4.0],
    ];
    LeastSquares {
        matrix,
        right: [r[0], r[1], r[2] / 2.0, r[3], r[4] / 2.0],
    }
}

/// A quadratic through each point, fitted to all within two edges with squared residuals weighted by distance⁻⁴.
pub fn least_squares(mesh: &Mesh, values: &[f64]) -> Partials {
    let rings = mesh.rings();
    let scratch = || (vec![0; mesh.sites.len()], Vec::new());
    let fitted = mesh
        .par_vertices()
        .with_min_len(mesh.sites.len() / 32)
        .map_init(scratch, |(seen, room), vertex| {
            let near = two_rings(rings, vertex, seen, room);
            let fit = quadratic_fit(near.iter().map(|&other| {
                (
                    mesh.sites[other] - mesh.sites[vertex],
                    values[other] - values[vertex],
                )
            }));
            fit.solve(RANK_TOLERANCE).unwrap_or_else(|| {
                let [x, y] = plane_through(mesh, values, vertex, near, 2);
                [x, y, 0.0, 0.0, 0.0]
            })
        });
    fitted.collect::<Vec<_>>().into()
}
