//! Whelan's uncondensed nonic, which reproduces every nonic: Example 4 and Table 2.
//!
//! The ten coefficients that the corners leave free are set from the function F itself: from its
//! normal derivative at the middle of each edge, its second normal derivative at the thirds of each
//! edge, and its value at the centroid.
//!
//! [`super::net`] has the diagram and the notation.

use super::FAMILY;
use super::corners::from_corners;
use super::net::{C_333, NetBuilder};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::math::bezier::Net;
use crate::math::{CYCLIC, binomial};
use crate::mesh::Triangle;
use crate::points::function::LocalFunction;
use crate::schemes::net_rule::{NetIndex, NetRule, NetStep};
use crate::schemes::{Build, Input, Needs, Patches, Scheme};
use glam::DVec2;

pub static NONIC_FULL: Scheme = Scheme {
    name: "nonic-full",
    title: "Full nonic",
    summary: "The nonic with the function's data on the edges and at the centroid too: the most \
              exact of all",
    precision: 9,
    needs: Needs::Function,
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..FAMILY
};

fn net_rule(index: NetIndex) -> NetRule {
    let by_row = [
        NetStep::CrossSlope.by("Meets the function's normal derivative at the midpoint"),
        NetStep::CrossCurvature.by("Meets its second normal derivative at the thirds"),
        NetStep::Centre.by("Meets the function at the centroid"),
    ];
    super::net_rule(index, &by_row)
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let function = input.function_beside_values()?;
    let partials = input.partials(Order::Fourth)?;
    Ok(Box::new(move |data, id| {
        let mut net = from_corners::<9>(data, &partials, id);
        for order in CYCLIC {
            match_first_normal(&mut net, &function, order);
        }
        for order in CYCLIC {
            match_second_normal(&mut net, &function, order);
        }
        match_centroid(&mut net, &function);
        net.patch()
    }))
}

/// The point at `t` along the edge from V₂ to V₃.
fn on_edge(triangle: &Triangle, [_, j, k]: [usize; 3], t: f64) -> DVec2 {
    triangle.0[j].lerp(triangle.0[k], t)
}

/// The paper's n₁.
fn altitude(triangle: &Triangle, order @ [i, _, _]: [usize; 3]) -> DVec2 {
    triangle.0[i] - on_edge(triangle, order, triangle.foot(order))
}

/// Example 4: sets c₁₄₄ from ∂F/∂n at the middle of the edge, where ∂N/∂n = (9/256) Σ C(8, k) sₖ.
///
/// In Example 4, and in c₁₄₄ of Table 2, a bracket closes too early. It must hold all the terms.
#[inline(always)]
fn match_first_normal(net: &mut NetBuilder<9>, function: &LocalFunction, order: [usize; 3]) {
    let jet = function.jet(on_edge(&net.triangle, order, 0.5));
    let slope = jet.slope().dot(altitude(&net.triangle, order));
    let s = net.first_normal(order);
    let odd_terms = 56.0 * (s[3] + s[5]) + 8.0 * (s[1] + s[7]);
    let even_terms = 28.0 * (s[2] + s[6]) + s[0] + s[8];
    let s4 = (256.0 / 9.0 * slope - odd_terms - even_terms) / 70.0;
    net.raise(order, 1, 4, s4 - s[4]);
}

/// Table 2: sets c₂₄₃ and c₂₃₄ from ∂²F/∂n² at t = 1/3 and 2/3, where ∂²N/∂n² = 72 Σ rₖ Bₖ(t).
///
/// The table has three misprints here, which follow from that sum.
/// - A₂ needs its own S, at its own point: with 2⁷⁻ᵏ in place of 2ᵏ.
/// - The second sum in S runs over both k = 3 and k = 4.
/// - C is 72 B₄(1/3) = 2240/243, not 2240/363.
#[inline(always)]
fn match_second_normal(net: &mut NetBuilder<9>, function: &LocalFunction, order: [usize; 3]) {
    let r = net.second_normal(order);
    let n = altitude(&net.triangle, order);
    let lacking_at = |t: f64| {
        let wanted = function.jet(on_edge(&net.triangle, order, t)).bend(n, n) / 72.0;
        let so_far: f64 = (0..8).map(|k| r[k] * bernstein_7(k, t)).sum();
        wanted - so_far
    };
    let near = lacking_at(1.0 / 3.0);
    let far = lacking_at(2.0 / 3.0);
    // (B₃, B₄) is (2β, β) at 1/3 and (β, 2β) at 2/3. This solves those two equations.
    let beta = bernstein_7(4, 1.0 / 3.0);
    net.raise(order, 2, 3, (2.0 * near - far) / (3.0 * beta));
    net.raise(order, 2, 4, (2.0 * far - near) / (3.0 * beta));
}

/// The Bernstein polynomial Bₖ of degree seven.
#[inline(always)]
fn bernstein_7(k: usize, t: f64) -> f64 {
    binomial(7, k) * t.powi(k as i32) * (1.0 - t).powi(7 - k as i32)
}

/// Table 2: sets c₃₃₃ from F at the centroid, where that coefficient has the weight 560/6561.
fn match_centroid(net: &mut NetBuilder<9>, function: &LocalFunction) {
    let without_middle = Net {
        degree: 9,
        ordinates: &net.ordinates,
    };
    let so_far = without_middle.height([1.0 / 3.0; 3]);
    let wanted = function.eval_xy(net.triangle.centroid().into());
    net.ordinates[C_333] = (wanted - so_far) * (6561.0 / 560.0);
}
