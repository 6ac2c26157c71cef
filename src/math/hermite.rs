//! Polynomial Hermite interpolation on [0, 1].

use super::Number;

/// Of the basis that matches `order` derivatives at each end (the value is the first; `order` is 1 to 3), the
/// function that carries derivative `m` at t = 0. For the end t = 1, pass 1 − t and negate odd derivatives.
#[inline(always)]
pub fn basis<T: Number>(order: usize, m: usize, t: T) -> T {
    let r = t.complement();
    match (order, m) {
        (1, _) => r,
        (2, 0) => r * r * (t * 2.0 + 1.0),
        (2, _) => r * r * t,
        (_, 0) => r * r * r * ((t * 6.0 + 3.0) * t + 1.0),
        (_, 1) => r * r * r * t * (t * 3.0 + 1.0),
        _ => r * r * r * t * t * 0.5,
    }
}

/// The cubic with values `f` and derivatives `d` at 0 and 1, as coefficients of 1, t, t² and t³.
#[inline(always)]
pub fn cubic<T: Number>(f: [T; 2], d: [T; 2]) -> [T; 4] {
    let rise = f[1] - f[0];
    [
        f[0],
        d[0],
        rise * 3.0 - d[0] * 2.0 - d[1],
        d[0] + d[1] - rise * 2.0,
    ]
}

/// A cubic with constant coefficients and its first two derivatives at `t`.
#[inline(always)]
pub fn along_cubic<T: Number>(c: [f64; 4], t: T) -> [T; 3] {
    [
        ((t * c[3] + c[2]) * t + c[1]) * t + c[0],
        (t * (3.0 * c[3]) + 2.0 * c[2]) * t + c[1],
        t * (6.0 * c[3]) + 2.0 * c[2],
    ]
}
