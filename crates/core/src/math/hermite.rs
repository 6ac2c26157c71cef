//! Polynomial Hermite interpolation on [0, 1].

use super::Number;

/// A Hermite basis function of the end t = 0.
///
/// `order` is how much is matched at each end: 1 for values (a line), 2 with first derivatives (a
/// cubic), 3 with second derivatives too (a quintic). Of all that, this function has `derivative`
/// equal to 1 at t = 0, and the rest 0. For the end t = 1, pass 1 − t and negate odd derivatives.
#[inline(always)]
pub fn basis<T: Number>(order: usize, derivative: usize, t: T) -> T {
    // The factor r to the power `order` makes everything vanish at t = 1.
    let r = t.complement();
    match (order, derivative) {
        (1, _) => r,
        (2, 0) => r * r * (t * 2.0 + 1.0),
        (2, _) => r * r * t,
        (_, 0) => r * r * r * ((t * 6.0 + 3.0) * t + 1.0),
        (_, 1) => r * r * r * t * (t * 3.0 + 1.0),
        (_, _) => r * r * r * t * t * 0.5,
    }
}

/// The cubic with these values and slopes at 0 and 1, as its coefficients of 1, t, t² and t³.
#[inline(always)]
pub fn cubic<T: Number>(values: [T; 2], slopes: [T; 2]) -> [T; 4] {
    let rise = values[1] - values[0];
    [
        values[0],
        slopes[0],
        rise * 3.0 - slopes[0] * 2.0 - slopes[1],
        slopes[0] + slopes[1] - rise * 2.0,
    ]
}

/// The value and the first two derivatives at `t` of a [`cubic`], by Horner's rule.
#[inline(always)]
pub fn along_cubic<T: Number>([c0, c1, c2, c3]: [f64; 4], t: T) -> [T; 3] {
    [
        ((t * c3 + c2) * t + c1) * t + c0,
        (t * (3.0 * c3) + 2.0 * c2) * t + c1,
        t * (6.0 * c3) + 2.0 * c2,
    ]
}
