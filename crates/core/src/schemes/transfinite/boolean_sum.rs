//! The Boolean sums of two projectors, of any order, and the sum of all three cubic ones.
//!
//! One projector matches the function on two sides. Pᵢ ⊕ Pⱼ matches it on all three: Barnhill &
//! Gregory's (2.4), expanded in (2.5) and (3.4). The projectors do not commute, so the six pairs
//! are six schemes. [`Roles`] numbers the sides of any triangle as that paper numbers its own.
//!
//! At order n the sum is Cⁿ⁻¹, and by Theorem 4.3 exact to degree 3n − 1. The sentence before that
//! theorem swaps ξ and η; its Table I is right.

use super::FAMILY;
use super::blend::blended;
use super::projector::sum_of_two;
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::schemes::blending::Roles;
use crate::schemes::fit::Guarantees;
use crate::schemes::{BARNHILL_GREGORY, Build, Fit, Input, Parameter, Patches, Scheme, Smoothness};

pub static BOOLEAN_SUM: Scheme = Scheme {
    name: "boolean-sum",
    title: "Boolean sum",
    source: BARNHILL_GREGORY,
    summary: "Two Hermite projectors along parallels to two sides, combined; order n is C(n−1) \
              and exact to degree 3n−1",
    precision: 5,
    guarantees: Some(guarantees),
    parameters: &[ORDER, PROJECTORS],
    build: Build::Surface(build),
    ..FAMILY
};

/// Barnhill & Little's P₃ ⊕ P₂ ⊕ P₁, their (2.5). Its last term, (2.7), only repairs unequal mixed
/// derivatives. Those of a formula are equal, so this is P₂ ⊕ P₁.
pub static TRIPLE_SUM: Scheme = Scheme {
    name: "bbg-transfinite",
    title: "Transfinite BBG",
    summary: "The Boolean sum of all three cubic projectors, of which BBG is the discrete form",
    precision: 5,
    build: Build::Surface(|input| build_sum::<1, 0>(input, [2, 1])),
    ..FAMILY
};

const ORDER: Parameter = Parameter::one_of(
    "order",
    "Order",
    "Order of the Boolean sum: 1 is bilinear and C0, 2 bicubic and C1, 3 biquintic and C2",
    2.0,
    &[1.0, 2.0, 3.0],
);

const PROJECTORS: Parameter = Parameter::one_of(
    "projectors",
    "Projectors",
    "The pair of sides, such as 12 for the Boolean sum of P1 and P2",
    12.0,
    &[12.0, 13.0, 21.0, 23.0, 31.0, 32.0],
);

fn guarantees(fit: &Fit) -> Guarantees {
    let (smoothness, precision) = match fit.value(&ORDER) as u8 {
        1 => (Smoothness::C0, 2),
        3 => (Smoothness::C2, 8),
        _ => (BOOLEAN_SUM.smoothness, BOOLEAN_SUM.precision),
    };
    Guarantees {
        smoothness,
        precision,
    }
}

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let digits = input.value(&PROJECTORS) as usize;
    let pair = [digits / 10, digits % 10];
    // `projector` has the table of orders and jets.
    match input.value(&ORDER) as usize {
        1 => build_sum::<0, 0>(input, pair),
        2 => build_sum::<1, 0>(input, pair),
        _ => build_sum::<1, 1>(input, pair),
    }
}

/// Pᵢ ⊕ Pⱼ, with the sides numbered from 1 as in the paper.
fn build_sum<const D: usize, const H: usize>(
    input: &mut Input<SurfaceDataset>,
    [i, j]: [usize; 2],
) -> Result<Patches> {
    let k = (1 + 2 + 3) - i - j;
    blended(input, move |sides| {
        let our_sides = Roles::of(&sides.triangle).opposite_sides();
        sum_of_two::<D, H>([i, j, k].map(|side| our_sides[side - 1]))
    })
}
