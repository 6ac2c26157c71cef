//! How much the slope and the curvature jump across the edges of the mesh.

use crate::math::{CYCLIC, Jet2};
use crate::mesh::HalfEdge;
use crate::schemes::Surface;
use crate::schemes::patch::Patch;
use glam::DVec2;

named_enum! {
    /// Which jump across edges is meant.
    Jump {
        Slope = "slope": "The jump in the first derivative across each edge",
        Curvature = "curvature": "The jump in the second derivative across each edge",
    }
}

impl Jump {
    /// The derivative that it is the jump of.
    fn derivative(self, jet: Jet2, normal: DVec2) -> f64 {
        match self {
            Self::Slope => jet.slope().dot(normal),
            Self::Curvature => jet.bend(normal, normal),
        }
    }
}

/// The jet at `share` of the way along a side, as that side's own patch has it.
fn jet_along(patch: &Patch, side: HalfEdge, share: f64) -> Jet2 {
    let [_, from, to] = CYCLIC[side.corner()];
    let mut b = [0.0; 3];
    b[from] = 1.0 - share;
    b[to] = share;
    patch.jet(b)
}

/// The derivative across a side on the ground, at `share` of the way along it, from a jet there.
fn derivative_across(surface: &Surface, side: HalfEdge, share: f64, jump: Jump, jet: Jet2) -> f64 {
    let data = &surface.data;
    let [from, to] = data.mesh.segment(side);
    let at = from.lerp(to, share);
    let normal = ((to - from) * data.frame.ground_unit_at(at))
        .perp()
        .normalize();
    jump.derivative(data.frame.ground_jet(at, jet), normal)
}

/// The size of the second derivative across a side, at its middle: what a jump there is a jump of.
pub fn bend_across(surface: &Surface, side: HalfEdge) -> f64 {
    let jet = jet_along(&surface.patch(side.triangle()), side, 0.5);
    derivative_across(surface, side, 0.5, Jump::Curvature, jet).abs()
}

/// The RMS jump along an edge, in the user's units; `None` on the border.
pub fn across(surface: &Surface, side: HalfEdge, jump: Jump) -> Option<f64> {
    let data = &surface.data;
    let twin = data.mesh.twin(side)?;
    let own = surface.patch(side.triangle());
    let other = surface.patch(twin.triangle());
    // The twin runs the other way.
    let squared_jump = |share: f64| {
        let derivative = |jet| derivative_across(surface, side, share, jump, jet);
        let here = derivative(jet_along(&own, side, share));
        let there = derivative(jet_along(&other, twin, 1.0 - share));
        (here - there).powi(2)
    };
    // Gauss's three-point rule on [0, 1], which is exact through degree five.
    let offset = 0.15_f64.sqrt();
    let sum = 5.0 * squared_jump(0.5 - offset)
        + 8.0 * squared_jump(0.5)
        + 5.0 * squared_jump(0.5 + offset);
    Some((sum / 18.0).sqrt())
}

/// The median over the inner edges, since a mean would be all slivers.
pub fn overall(surface: &Surface, jump: Jump) -> Option<f64> {
    use rayon::prelude::*;
    /// In a mesh with more points than this, an even sample of the edges is taken.
    const MOST_POINTS: usize = 7000;
    let mesh = &surface.data.mesh;
    let sides: Vec<_> = mesh
        .edges()
        .step_by(1 + mesh.sites.len() / MOST_POINTS)
        .collect();
    let measure = |side| across(surface, side, jump);
    let mut jumps: Vec<_> = sides.into_par_iter().filter_map(measure).collect();
    (!jumps.is_empty()).then(|| crate::math::median(&mut jumps))
}
