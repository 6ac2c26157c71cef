//! Barnhill & Farin's condensed C1 quintic, as Whelan's introduction describes it.
//!
//! Values, gradients and Hessians at the corners fix 18 of its 21 coefficients. The other three,
//! one at each edge, make the normal derivative cubic along that edge. This is step 1 of the
//! condensed nonic at a lower degree; [`super::net`] has the notation. We have not checked it
//! against Barnhill & Farin's own text.
//!
//! Whelan credits it with cubic precision, but it reproduces quartics: their normal derivatives are
//! cubic already.

use super::FAMILY;
use super::corners::from_corners;
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::{Order, Partials};
use crate::math::CYCLIC;
use crate::schemes::net_rule::{NetIndex, NetRule, NetStep};
use crate::schemes::{Build, Input, Needs, Patches, Scheme, Smoothness};
use std::sync::Arc;

pub static QUINTIC: Scheme = Scheme {
    name: "quintic",
    title: "Quintic",
    summary: "One quintic on each triangle: on dense, smooth heights as accurate as the nonic, \
              but only C1",
    smoothness: Smoothness::C1,
    precision: 4,
    needs: Needs::Hessians,
    net_rule: Some(net_rule),
    build: Build::Surface(build),
    ..FAMILY
};

pub fn net_rule(index: NetIndex) -> NetRule {
    let free = NetStep::CrossSlope.by("Makes the normal derivative cubic along the edge");
    super::net_rule(index, &[free])
}

pub fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    Ok(patches(input.partials(Order::Second)?))
}

/// From the derivatives through the second order at the vertices.
pub fn patches(partials: Arc<Partials>) -> Patches {
    Box::new(move |data, id| {
        let mut net = from_corners::<5>(data, &partials, id);
        for order in CYCLIC {
            // A quartic is a cubic when the fourth difference of its ordinates is zero.
            let s = net.first_normal(order);
            let s2 = (4.0 * (s[1] + s[3]) - s[0] - s[4]) / 6.0;
            net.raise(order, 1, 2, s2 - s[2]);
        }
        net.patch()
    })
}
