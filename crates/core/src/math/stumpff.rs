//! Stumpff's functions, in their hyperbolic form: what is left of cosh and sinh after the first
//! terms of their series.
//!
//! ```text
//!     cₙ(w) = Σ wᵏ/(n + 2k)!      So c₀(h²) = cosh h,  c₁(h²) = sinh h / h,
//!                                 and c₂(h²) = (cosh h − 1)/h².
//!     cₙ = 1/n! + w cₙ₊₂          2 cₙ′ = cₙ₊₁ − n cₙ₊₂
//! ```
//!
//! Every term is positive, so they keep all their digits however small w is.

use super::{INVERSE_FACTORIAL, Number};

/// For w up to 4, the next term and its derivatives are below rounding.
const TERMS: usize = 9;

/// c₄ and c₅, for w from 0 to 4.
#[inline(always)]
pub fn fourth_and_fifth<T: Number>(w: T) -> [T; 2] {
    // The derivatives follow from the higher functions, so only two series are summed, and in
    // plain numbers.
    let at = w.plain();
    let c8 = series(8, at);
    let c9 = series(9, at);
    let c7 = lower(7, at, c9);
    let c6 = lower(6, at, c8);
    let c5 = lower(5, at, c7);
    let c4 = lower(4, at, c6);
    let slope7 = slope(7, c8, c9);
    let slope6 = slope(6, c7, c8);
    let slope5 = slope(5, c6, c7);
    let slope4 = slope(4, c5, c6);
    [
        w.composed([c4, slope4, slope(4, slope5, slope6)]),
        w.composed([c5, slope5, slope(5, slope6, slope7)]),
    ]
}

/// cₙ from cₙ₊₂.
#[inline(always)]
pub fn lower<T: Number>(n: usize, w: T, two_higher: T) -> T {
    w * two_higher + INVERSE_FACTORIAL[n]
}

/// cₙ′ from cₙ₊₁ and cₙ₊₂, or cₙ″ from their derivatives.
#[inline(always)]
fn slope<T: Number>(n: usize, one_higher: T, two_higher: T) -> T {
    (one_higher - two_higher * n as f64) * 0.5
}

/// By Horner's rule.
#[inline(always)]
fn series<T: Number>(n: usize, w: T) -> T {
    let mut sum = w.lift(INVERSE_FACTORIAL[n + 2 * (TERMS - 1)]);
    for k in (0..TERMS - 1).rev() {
        sum = lower(n + 2 * k, w, sum);
    }
    sum
}
