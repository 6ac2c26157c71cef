//! The original Clough-Tocher scheme: the five steps of Fang & Mann's section 3.
//!
//! Step 3 leaves one degree of freedom at each macro-boundary, in p4. The classic choice makes the
//! derivative normal to the boundary linear along it. That derivative then follows from the
//! gradients at the boundary's two ends, so both triangles agree on it without reading each other.
//! The scheme reproduces quadratics.
//!
//! The labels are those of Figure 4, as drawn in [`super::net`].

use super::FAMILY;
use super::net::CubicNet;
use super::net::figure_4::{P, P1, P2, P3, P4, Q, Q2};
use super::tangents::Tangents;
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::{Order, Partials};
use crate::math::CYCLIC;
use crate::mesh::{Triangle, TriangleId};
use crate::schemes::net_rule::{NetIndex, NetRule, NetStep};
use crate::schemes::{Build, Input, Patches, Scheme};

pub static ORIGINAL: Scheme = Scheme {
    name: "clough-tocher",
    title: "Clough-Tocher",
    summary: "The classic cubic element: fast, local and a good first choice on smooth data",
    precision: 2,
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..FAMILY
};

fn net_rule(index: NetIndex) -> NetRule {
    let free = NetStep::CrossSlope.by("Makes the normal derivative linear along the edge");
    super::net_rule(index, free)
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let partials = input.partials(Order::First)?;
    Ok(Box::new(move |data, id| {
        net(data, &partials, id).patch(data.mesh.triangle(id))
    }))
}

/// The nets of one macro-triangle.
#[inline(always)]
pub fn net(data: &SurfaceDataset, partials: &Partials, id: TriangleId) -> CubicNet {
    // Steps 1 and 2.
    let mut net = Tangents::new(data, partials, id).outline();
    // Step 3.
    set_inner_points(&mut net, data.mesh.triangle(id));
    // Step 4 sets p5, and step 5 sets S.
    net.smooth_row(2);
    net.smooth_row(3);
    net
}

/// Sets p4, q4 and r4.
#[inline(always)]
pub fn set_inner_points(net: &mut CubicNet, triangle: Triangle) {
    make_normal_derivative_linear(&mut net.minis[0], triangle.foot(CYCLIC[0]));
    make_normal_derivative_linear(&mut net.minis[1], triangle.foot(CYCLIC[1]));
    make_normal_derivative_linear(&mut net.minis[2], triangle.foot(CYCLIC[2]));
}

/// Sets p4. The altitude from R meets the line PQ at `foot_of_r`, which is 0 at P and 1 at Q.
///
/// The normal derivative along PQ is a quadratic. Up to a factor, its three Bezier ordinates are
/// the rises to p2, p4 and q2 from their feet on row 0. It is linear when the middle rise is the
/// mean of the outer two.
#[inline(always)]
fn make_normal_derivative_linear(mini: &mut [f64; 10], foot_of_r: f64) {
    // S is the mean of P, Q and R, whose feet are at 0, 1 and `foot_of_r`.
    let foot_of_s = (1.0 + foot_of_r) * (1.0 / 3.0);
    let foot_between = |from: f64, to: f64| from + foot_of_s * (to - from);
    let below_p2 = foot_between(mini[P], mini[P1]);
    let below_p4 = foot_between(mini[P1], mini[P3]);
    let below_q2 = foot_between(mini[P3], mini[Q]);
    let mean_rise = (mini[P2] - below_p2 + mini[Q2] - below_q2) / 2.0;
    mini[P4] = below_p4 + mean_rise;
}
