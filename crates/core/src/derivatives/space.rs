//! Gradients at the vertices of tetrahedra: the two methods of Barnhill & Little, "Three- and
//! four-dimensional surfaces", section 1C, and a plain linear fit.

use crate::Result;
use crate::math::dense::LeastSquares;
use crate::mesh::Rings;
use crate::mesh::tetra::{TetraId, TetraMesh};
use crate::mesh::tree::BoxTree;
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec3;

/// A quadratic, which has nine unknowns, is fitted to this many of the nearest points.
const NEAREST: usize = 20;
/// A pivot this small beside its diagonal entry means that the points determine no quadratic.
const QUADRATIC_RANK_TOLERANCE: f64 = 1e-4;
/// The same for a linear function.
const LINEAR_RANK_TOLERANCE: f64 = 1e-12;

#[derive(Clone, Copy)]
struct Sums {
    slopes: DVec3,
    weights: f64,
}

/// A mean of the slopes of the tetrahedra at each point. The paper's weight U is one over the
/// product of the squared lengths of the three edges there. We multiply it by the volume, which
/// keeps the wild slope of a sliver out.
pub fn shepard(mesh: &TetraMesh, values: &[f64], progress: &Progress) -> Result<Vec<DVec3>> {
    // The weights start above zero, so that a point among flat tetrahedra gets 0 and not 0/0.
    let empty = Sums {
        slopes: DVec3::ZERO,
        weights: f64::MIN_POSITIVE,
    };
    let mut sums = vec![empty; mesh.sites.len()];
    for id in mesh.ids() {
        progress.check()?;
        let cell = mesh.tetrahedron(id);
        if cell.is_flat() {
            continue;
        }
        let corners = mesh.tetrahedra[id];
        let slope = cell.slope_of(corners.map(|vertex| values[vertex]));
        for (i, vertex) in corners.into_iter().enumerate() {
            let squared_edge = |step: usize| cell.0[i].distance_squared(cell.0[(i + step) % 4]);
            let weight = cell.volume() / (squared_edge(1) * squared_edge(2) * squared_edge(3));
            sums[vertex].slopes += slope * weight;
            sums[vertex].weights += weight;
        }
    }
    Ok(sums.iter().map(|sum| sum.slopes / sum.weights).collect())
}

/// A linear function through each point, fitted to its neighbours in the mesh with equal weights.
pub fn plane(mesh: &TetraMesh, values: &[f64], progress: &Progress) -> Result<Vec<DVec3>> {
    let stars = mesh.stars();
    let gradient = |centre| {
        let fitter = Fitter::new(mesh, &stars, values, centre);
        fitter.linear(&fitter.mesh_neighbours_and([]), |_| 1.0)
    };
    progress.map_each(mesh.sites.len(), gradient)
}

/// A quadratic through each point, fitted to its nearest points. The paper gives no formula; ours
/// weights squared residuals by distance⁻⁴.
pub fn quadratic(mesh: &TetraMesh, values: &[f64], progress: &Progress) -> Result<Vec<DVec3>> {
    let tree = BoxTree::over_points(&mesh.sites);
    let stars = mesh.stars();
    let gradient = |centre| {
        // The centre is found too.
        let mut found = Vec::new();
        tree.nearest_points(&mesh.sites, centre, NEAREST + 1, &mut found);
        let nearest = found.iter().map(|near| near.point);
        Fitter::new(mesh, &stars, values, centre).best_of_three(nearest)
    };
    progress.map_each(mesh.sites.len(), gradient)
}

/// Fits functions that pass through one point, the centre.
struct Fitter<'a> {
    mesh: &'a TetraMesh,
    values: &'a [f64],
    centre: usize,
    /// The tetrahedra at the centre.
    star: &'a [TetraId],
}

impl<'a> Fitter<'a> {
    fn new(
        mesh: &'a TetraMesh,
        stars: &'a Rings<TetraId>,
        values: &'a [f64],
        centre: usize,
    ) -> Self {
        Self {
            mesh,
            values,
            centre,
            star: stars.of(VertexId::new(centre)),
        }
    }

    fn offset(&self, point: usize) -> DVec3 {
        self.mesh.sites[point] - self.mesh.sites[self.centre]
    }

    fn rise(&self, point: usize) -> f64 {
        self.values[point] - self.values[self.centre]
    }

    /// The gradient of the first of three fits that the points determine.
    fn best_of_three(&self, nearest: impl Iterator<Item = usize> + Clone) -> DVec3 {
        if let Some(gradient) = self.quadratic(nearest.clone()) {
            return gradient;
        }
        // The nearest points may all lie in a few boreholes. The mesh's neighbours reach beyond.
        let wider = self.mesh_neighbours_and(nearest);
        if let Some(gradient) = self.quadratic(wider.iter().copied()) {
            return gradient;
        }
        self.linear(&wider, |offset| offset.length_recip().powi(2))
    }

    /// The centre's neighbours in the mesh and `others`, each once, and without the centre.
    fn mesh_neighbours_and(&self, others: impl IntoIterator<Item = usize>) -> Vec<usize> {
        let mut points: Vec<usize> = others.into_iter().collect();
        for &id in self.star {
            points.extend(self.mesh.tetrahedra[id].map(VertexId::index));
        }
        points.retain(|&point| point != self.centre);
        points.sort_unstable();
        points.dedup();
        points
    }

    fn quadratic(&self, points: impl Iterator<Item = usize>) -> Option<DVec3> {
        let mut fit = LeastSquares::EMPTY;
        for point in points.filter(|&point| point != self.centre) {
            let offset = self.offset(point);
            let DVec3 { x, y, z } = offset;
            let monomials = [x, y, z, x * x, y * y, z * z, x * y, x * z, y * z];
            let weight = offset.length_squared().powi(-2);
            fit.add(weight, monomials, self.rise(point));
        }
        let [wx, wy, wz, ..] = fit.solve(QUADRATIC_RANK_TOLERANCE)?;
        Some(DVec3::new(wx, wy, wz))
    }

    /// `weight` gives the weight of a squared residual from its point's offset. The gradient is
    /// zero if the points determine none.
    fn linear(&self, points: &[usize], weight: impl Fn(DVec3) -> f64) -> DVec3 {
        let mut fit = LeastSquares::EMPTY;
        for &point in points {
            let offset = self.offset(point);
            fit.add(weight(offset), offset.into(), self.rise(point));
        }
        let solution = fit.solve(LINEAR_RANK_TOLERANCE);
        solution.map_or(DVec3::ZERO, DVec3::from)
    }
}
