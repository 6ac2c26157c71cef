//! Numbers, jets, curves and polynomials. Nothing here knows of meshes or schemes.
//!
//! A patch is written once, generic over [`Number`]. On `f64` it gives a height, on a [`Jet`] exact
//! derivatives, and on [`lanes::Lanes`] several samples at once.

mod barycentric;
pub mod bezier;
pub mod bounds;
pub mod curve_order;
pub mod dense;
pub mod hermite;
pub mod jet;
pub mod lanes;
pub mod lattice;
pub mod number;
pub mod random;
pub mod skyline;
mod statistics;
mod stumpff;
pub mod tension;
pub mod union_find;

pub use barycentric::{AT_CORNER, Bary, CYCLIC, combine};
pub use bounds::Bounds;
pub use jet::{Jet, Jet1, Jet2, Jet3};
pub use number::Number;
pub use statistics::{NO_SPAN, joined, median, span};

/// The number of ways to choose `k` of `n` things.
pub const fn binomial(n: usize, k: usize) -> f64 {
    let mut result = 1;
    let mut chosen = 0;
    while chosen < k {
        // Each result is a binomial itself, so the division is exact.
        result = result * (n - chosen) / (chosen + 1);
        chosen += 1;
    }
    result as f64
}

/// Calls `visit` with 0, 1 and so on below `count`, which is at most 5.
///
/// The compiler leaves nested loops rolled, and must then work out every index as it runs. This
/// makes each a constant, if `visit` is `#[inline(always)]`.
#[inline(always)]
pub fn unrolled(count: usize, mut visit: impl FnMut(usize)) {
    assert!(count <= 5);
    macro_rules! visit_each {
        ($($index:literal)+) => { $(if $index < count { visit($index) })+ };
    }
    visit_each!(0 1 2 3 4);
}

/// 1/n! for n up to 25, the highest that the series of the curves in tension need.
const INVERSE_FACTORIAL: [f64; 26] = {
    let mut table = [1.0; 26];
    let mut n = 1;
    while n < table.len() {
        table[n] = table[n - 1] / n as f64;
        n += 1;
    }
    table
};
