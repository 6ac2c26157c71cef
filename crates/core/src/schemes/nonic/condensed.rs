//! Whelan's condensed nonic, which needs data only at the vertices: steps 1 to 3, Tables 3 and 4.
//!
//! Derivatives through order four at the corners fix 45 of the 55 coefficients. Nine more give the
//! normal derivatives along the edges the lowest degree that the corners allow. The last, c₃₃₃,
//! makes the ninth derivatives least. It reproduces polynomials of degree seven.
//!
//! [`super::net`] has the diagram and the notation.

use super::FAMILY;
use super::corners::from_corners;
use super::net::{C_333, NetBuilder, each_order};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::math::bezier::{MOST_ORDINATES, slot};
use crate::schemes::net_rule::{NetIndex, NetRule, NetStep};
use crate::schemes::{Build, Input, Needs, Patches, Scheme};

pub static NONIC: Scheme = Scheme {
    name: "nonic",
    title: "Nonic",
    summary: "Whelan's polynomial of degree nine: continuous curvature with no global solve, for \
              smooth data",
    precision: 7,
    needs: Needs::FourthOrder,
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..FAMILY
};

fn net_rule(index: NetIndex) -> NetRule {
    let by_row = [
        NetStep::CrossSlope.by("Step 1: lowers the degree of the normal derivative"),
        NetStep::CrossCurvature.by("Step 2: lowers the degree of the second normal derivative"),
        NetStep::Centre.by("Step 3: makes the ninth derivatives least"),
    ];
    super::net_rule(index, &by_row)
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let partials = input.partials(Order::Fourth)?;
    Ok(Box::new(move |data, id| {
        let mut net = from_corners::<9>(data, &partials, id);
        each_order(
            #[inline(always)]
            |order| condense_first_normal(&mut net, order),
        );
        each_order(
            #[inline(always)]
            |order| condense_second_normal(&mut net, order),
        );
        set_middle(&mut net);
        net.patch()
    }))
}

/// Step 1: sets c₁₄₄ so that ∂N/∂n has degree seven along the edge. That is so when the eighth
/// difference of the sₖ is zero.
#[inline(always)]
fn condense_first_normal(net: &mut NetBuilder<9>, order: [usize; 3]) {
    let s = net.first_normal(order);
    let odd_terms = 56.0 * (s[3] + s[5]) + 8.0 * (s[1] + s[7]);
    let even_terms = 28.0 * (s[2] + s[6]) + s[0] + s[8];
    let s4 = (odd_terms - even_terms) / 70.0;
    net.raise(order, 1, 4, s4 - s[4]);
}

/// Step 2: sets c₂₄₃ and c₂₃₄ so that ∂²N/∂n² has degree five along the edge.
#[inline(always)]
fn condense_second_normal(net: &mut NetBuilder<9>, order: [usize; 3]) {
    let [r0, r1, r2, r3, r4, r5, r6, r7] = net.second_normal(order);
    let wanted_r3 = (4.0 * r0 - 21.0 * r1 + 42.0 * r2 + 21.0 * r5 - 14.0 * r6 + 3.0 * r7) / 35.0;
    let wanted_r4 = (3.0 * r0 - 14.0 * r1 + 21.0 * r2 + 42.0 * r5 - 21.0 * r6 + 4.0 * r7) / 35.0;
    net.raise(order, 2, 3, wanted_r3 - r3);
    net.raise(order, 2, 4, wanted_r4 - r4);
}

/// Step 3: sets c₃₃₃ to the mean of the other coefficients that Table 4 gives.
#[inline(always)]
fn set_middle(net: &mut NetBuilder<9>) {
    let terms = net.ordinates.iter().zip(MIDDLE_WEIGHTS);
    net.ordinates[C_333] = terms.map(|(ordinate, weight)| ordinate * weight).sum();
}

/// Table 4, as indices and weights. Every permutation of the indices has the same weight.
///
/// The table prints 35 c₀₁₈. By that symmetry it is 36, and only then do the weights sum to the
/// divisor, as they must to reproduce a constant.
const TABLE_4: [([usize; 3], f64); 11] = [
    ([9, 0, 0], -8.0),
    ([8, 1, 0], 36.0),
    ([7, 2, 0], -18.0),
    ([7, 1, 1], -252.0),
    ([6, 3, 0], -105.0),
    ([6, 2, 1], 441.0),
    ([5, 4, 0], 99.0),
    ([5, 3, 1], 234.0),
    ([5, 2, 2], -1674.0),
    ([4, 4, 1], -990.0),
    ([4, 3, 2], 1395.0),
];
const TABLE_4_DIVISOR: f64 = 3720.0;

/// The weight of each coefficient, in the order in which they are stored.
const MIDDLE_WEIGHTS: [f64; MOST_ORDINATES] = {
    let mut weights = [0.0; MOST_ORDINATES];
    let mut line = 0;
    while line < TABLE_4.len() {
        let ([r, s, t], numerator) = TABLE_4[line];
        let weight = numerator / TABLE_4_DIVISOR;
        // A slot is named by the last two of the three indices.
        weights[slot(s, t)] = weight;
        weights[slot(t, s)] = weight;
        weights[slot(r, t)] = weight;
        weights[slot(t, r)] = weight;
        weights[slot(r, s)] = weight;
        weights[slot(s, r)] = weight;
        line += 1;
    }
    weights
};
