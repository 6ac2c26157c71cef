//! The Boolean sum of the three radial projectors: Barnhill & Little's (2.42).
//!
//! By (2.41), the sum with Qᵢ first is Σ (Sᵢ − Cᵢ) + b₁b₂b₃ kᵢ, and it matches slopes on side i
//! alone. So (2.42) blends the three constants kᵢ. [`super::rays`] has Sᵢ and Cᵢ.
//!
//! The paper finds k₁ from LS₂ and LS₃, which are printed with wrong signs and factors. With them
//! repaired, α cancels, and k₁ = −(m₂ + m₃). Here, with u and v the edges from Vᵢ,
//!
//! ```text
//!   mᵢ = 6 F + 2 (∂F/∂u + ∂F/∂v) + ∂²F/∂u∂v      at Vᵢ.
//! ```

use super::FAMILY;
use super::blend::{Blend, Sides, blended};
use super::rays::{corner_cubic, corner_jet, side_term};
use crate::math::{CYCLIC, Number};
use crate::schemes::blending::CornerCubic;
use crate::schemes::{Build, Scheme};

pub static RADIAL_BOOLEAN: Scheme = Scheme {
    name: "radial-boolean",
    title: "Radial Boolean",
    summary: "The Boolean sum of the three radial projectors, of which Madison is the discrete \
              form",
    precision: 3,
    build: Build::Surface(|input| blended(input, RadialBoolean::new)),
    ..FAMILY
};

pub struct RadialBoolean {
    cubic: CornerCubic,
    /// The paper's k₁, k₂ and k₃.
    k: [f64; 3],
}

impl RadialBoolean {
    pub fn new(sides: &impl Sides) -> Self {
        // At each end of side i, the twist is the one that the other side there knows.
        let k_of_side = |[i, j, k]: [usize; 3]| -(m(sides, [j, i, k]) + m(sides, [k, i, j]));
        Self {
            cubic: corner_cubic(sides),
            k: CYCLIC.map(k_of_side),
        }
    }
}

/// The m of the first corner of `order`.
fn m(sides: &impl Sides, order: [usize; 3]) -> f64 {
    let jet = corner_jet(sides, order);
    let [along_u, along_v] = jet.gradient;
    let [_, twist, _] = jet.hessian;
    6.0 * jet.value + 2.0 * (along_u + along_v) + twist
}

impl Blend for RadialBoolean {
    fn at<T: Number>(&self, sides: &impl Sides, b: [T; 3]) -> T {
        let [s1, s2, s3] = CYCLIC.map(|order| side_term(sides, b, order));
        // The paper's weights 1/bᵢ, multiplied through by b₁b₂b₃ to be finite on the edges.
        let [w1, w2, w3] = CYCLIC.map(|[_, j, k]| b[j] * b[k]);
        let [k1, k2, k3] = self.k;
        let blended_k = (w1 * k1 + w2 * k2 + w3 * k3) / (w1 + w2 + w3);
        let bubble = b[0] * w1;
        s1 + s2 + s3 - self.cubic.at(b) + bubble * blended_k
    }
}
