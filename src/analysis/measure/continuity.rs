//! How much the slope and the curvature jump across the edges of the mesh.

use crate::math::{CYCLIC, median};
use crate::mesh::HalfEdge;
use crate::schemes::Surface;
use rayon::prelude::*;

named_enum! {
    /// Which jump across edges is meant.
    Jump {
        Slope = "slope": "The jump in the first derivative across each edge",
        Curvature = "curvature": "The jump in the second derivative across each edge",
    }
}

/// The RMS jump along an inner edge in the user's units, by Gauss's three-point rule.
pub fn across(surface: &Surface, side: HalfEdge, jump: Jump) -> Option<f64> {
    let (data, twin) = (&surface.data, surface.data.mesh.twin(side)?);
    let [from, to] = data.mesh.segment(side).map(|end| data.frame.user_xy(end));
    let normal = (to - from).perp().normalize();
    let patches = [side, twin].map(|side| (surface.patch(side.triangle()), CYCLIC[side.corner()]));
    let derivative = |which: usize, t: f64| {
        let ((patch, [_, j, k]), mut b) = (&patches[which], [0.0; 3]);
        (b[*j], b[*k]) = (1.0 - t, t);
        let jet = data.frame.user_jet(patch.jet(b));
        if jump == Jump::Slope {
            jet.slope().dot(normal)
        } else {
            jet.bend(normal, normal)
        }
    };
    let offset = 0.15_f64.sqrt();
    let nodes = [(0.5 - offset, 5.0), (0.5, 8.0), (0.5 + offset, 5.0)];
    Some(
        (nodes
            .iter()
            .map(|&(t, weight)| weight * (derivative(0, t) - derivative(1, 1.0 - t)).powi(2))
            .sum::<f64>()
            / 18.0)
            .sqrt(),
    )
}

/// The median over the inner edges, since a mean would be all slivers; over an even sample in a large mesh.
pub fn overall(surface: &Surface, jump: Jump) -> Option<f64> {
    let mesh = &surface.data.mesh;
    let sides: Vec<_> = mesh.edges().step_by(1 + mesh.sites.len() / 7000).collect();
    let mut jumps: Vec<_> = sides
        .into_par_iter()
        .filter_map(|side| across(surface, side, jump))
        .collect();
    (!jumps.is_empty()).then(|| median(&mut jumps))
}
