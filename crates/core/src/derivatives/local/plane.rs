//! The gradient of a plane through each point, fitted to its neighbours by least squares.

use crate::derivatives::Partials;
use crate::math::dense::LeastSquares;
use crate::mesh::Mesh;
use crate::points::VertexId;
use glam::DVec2;
use rayon::prelude::*;

/// A pivot this small beside its diagonal entry means that the neighbours are in line.
const RANK_TOLERANCE: f64 = 1e-10;

/// All neighbours weigh the same. A very near one then has little say in the slope, which is what
/// noisy data needs.
pub fn plane(mesh: &Mesh, values: &[f64]) -> Partials {
    let rings = mesh.rings();
    let gradient = |vertex| fit_plane(mesh, values, vertex, rings.of(vertex), |_| 1.0);
    let rows: Vec<_> = mesh.par_vertices().map(gradient).collect();
    rows.into()
}

/// `weight` gives the weight of a neighbour's squared residual from its offset.
pub fn fit_plane(
    mesh: &Mesh,
    values: &[f64],
    centre: VertexId,
    neighbours: &[VertexId],
    weight: impl Fn(DVec2) -> f64,
) -> [f64; 2] {
    let mut fit = LeastSquares::EMPTY;
    for &neighbour in neighbours {
        let offset = mesh.sites[neighbour] - mesh.sites[centre];
        let rise = values[neighbour] - values[centre];
        fit.add(weight(offset), offset.into(), rise);
    }
    if let Some(gradient) = fit.solve(RANK_TOLERANCE) {
        return gradient;
    }
    // The matrix has rank one, so its trace is its one eigenvalue. This is the slope along the
    // neighbours' line, with none across it.
    let trace = fit.matrix[0][0] + fit.matrix[1][1];
    fit.right.map(|part| part / trace)
}

/// Two lines say nothing of the curvature between them, and a quadratic through them can swing
/// widely. So in a strip with no point inside, an estimate gives way to the plane.
pub fn flatten_empty_strips(mesh: &Mesh, values: &[f64], partials: &mut Partials) {
    let Some(cuts) = mesh.cuts() else { return };
    for vertex in cuts.in_empty_strips(mesh) {
        let gradient = fit_plane(mesh, values, vertex, mesh.rings().of(vertex), |_| 1.0);
        let own = partials.of_mut(vertex);
        own.fill(0.0);
        own[..2].copy_from_slice(&gradient);
    }
}
