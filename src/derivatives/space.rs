//! Gradients at the vertices of tetrahedra.

use crate::data::VertexId;
use crate::math::dense::LeastSquares;
use crate::mesh::tetra::TetraMesh;
use crate::mesh::tree::BoxTree;
use glam::DVec3;
use rayon::prelude::*;

const NEIGHBOURS: usize = 20;

/// Barnhill & Little's mean of the slopes of the tetrahedra at each point. Weighting by volume too is our
/// addition: it keeps the wild slope of a sliver out.
pub fn shepard(mesh: &TetraMesh, values: &[f64]) -> Vec<DVec3> {
    let mut sums = vec![(DVec3::ZERO, f64::MIN_POSITIVE); mesh.sites.len()];
    for id in mesh.ids().filter(|&id| !mesh.tetrahedron(id).is_flat()) {
        let (corners, cell) = (mesh.tetrahedra[id], mesh.tetrahedron(id));
        let slope = cell.slope_of(corners.map(|vertex| values[vertex]));
        for i in 0..4 {
            let edges: f64 = (1..4)
                .map(|step| cell.0[i].distance_squared(cell.0[(i + step) % 4]))
                .product();
            sums[corners[i]].0 += slope * (cell.volume() / edges);
            sums[corners[i]].1 += cell.volume() / edges;
        }
    }
    sums.into_iter().map(|(sum, weight)| sum / weight).collect()
}

/// A quadratic through each point, fitted to its 20 nearest with residuals divided by distance squared; or, if
/// not `quadratic`, a linear function fitted to its neighbours in the mesh with equal weights.
///
/// Where the nearest points lie in a few boreholes and determine no quadratic, the mesh's neighbours join them.
pub fn least_squares(mesh: &TetraMesh, values: &[f64], quadratic: bool) -> Vec<DVec3> {
    let (tree, stars) = (BoxTree::over_points(&mesh.sites), mesh.stars());
    let estimate = |near: &mut Vec<(f64, usize)>, centre: usize| {
        let residual = |other: usize| {
            (
                mesh.sites[other] - mesh.sites[centre],
                values[other] - values[centre],
            )
        };
        let curved = |others: &mut dyn Iterator<Item = usize>| {
            let mut fit = LeastSquares::EMPTY;
            for (offset @ DVec3 { x, y, z }, rise) in
                others.filter(|&other| other != centre).map(residual)
            {
                fit.add(
                    offset.length_squared().powi(-2),
                    [x, y, z, x * x, y * y, z * z, x * y, x * z, y * z],
                    rise,
                );
            }
            fit.solve(1e-4).map(|solved| DVec3::from_slice(&solved))
        };
        near.clear();
        if quadratic {
            tree.nearest_points(&mesh.sites, centre, NEIGHBOURS + 1, near);
            if let Some(gradient) = curved(&mut near.iter().map(|entry| entry.1)) {
                return gradient;
            }
        }
        let star = stars
            .of(VertexId::new(centre))
            .iter()
            .flat_map(|&id| mesh.tetrahedra[id])
            .map(VertexId::index);
        let mut others: Vec<_> = star
            .chain(near.iter().map(|entry| entry.1))
            .filter(|&other| other != centre)
            .collect();
        others.sort_unstable();
        others.dedup();
        quadratic
            .then(|| curved(&mut others.iter().copied()))
            .flatten()
            .unwrap_or_else(|| {
                let mut fit = LeastSquares::EMPTY;
                for (offset, rise) in others.into_iter().map(residual) {
                    fit.add(
                        if quadratic {
                            offset.length_recip().powi(2)
                        } else {
                            1.0
                        },
                        offset.into(),
                        rise,
                    );
                }
                fit.solve(1e-12).map_or(DVec3::ZERO, DVec3::from)
            })
    };
    (0..mesh.sites.len())
        .into_par_iter()
        .map_init(Vec::new, estimate)
        .collect()
}
