//! The gradient of the triangular Shepard surface at its own points: Barnhill & Little, "Three- and
//! four-dimensional surfaces", section 1C.
//!
//! That surface is global, but its gradient at a point is a mean of the slopes of the triangles
//! there. A triangle's weight, the paper's U, is one over the product of the squared lengths of its
//! two edges at the point. It is exact only for planes.

use crate::derivatives::Partials;
use crate::math::CYCLIC;
use crate::mesh::Mesh;
use glam::DVec2;

#[derive(Clone, Copy, Default)]
struct Sums {
    slopes: DVec2,
    weights: f64,
}

pub fn shepard(mesh: &Mesh, values: &[f64]) -> Partials {
    let mut sums = vec![Sums::default(); mesh.sites.len()];
    for id in mesh.ids() {
        let corners = mesh.triangles[id];
        let triangle = mesh.triangle(id);
        let slope = triangle.slope_of(corners.map(|vertex| values[vertex]));
        let lengths = triangle.lengths();
        for [i, j, k] in CYCLIC {
            // The sides opposite j and k are the two that meet at i.
            let weight = (lengths[j] * lengths[k]).powi(-2);
            let sum = &mut sums[corners[i]];
            sum.slopes += slope * weight;
            sum.weights += weight;
        }
    }
    let mean = |sum: Sums| (sum.slopes / sum.weights).to_array();
    let rows: Vec<_> = sums.into_iter().map(mean).collect();
    rows.into()
}
