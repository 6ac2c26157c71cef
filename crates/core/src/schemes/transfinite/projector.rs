//! Hermite projectors along parallel chords, and their Boolean sums.
//!
//! These are Barnhill & Gregory's (2.1) to (2.3) for order 1, (3.1) to (3.3) for order 2, and (4.1)
//! for any order; and Barnhill & Little's (2.4) and (2.12). Through the point b runs a chord
//! parallel to the edge between two corners. The projector is Hermite's curve along that chord.
//!
//! ```text
//!               third corner
//!                 /     \
//!   side `to`    /       \    side `from`
//!              end --b--- other end
//!              /   t ->    \
//!          `from` -------- `to`
//! ```
//!
//! The order n is how many numbers the curve matches at each end: the value, and n − 1 derivatives.
//! Those come from a jet in one variable, so the order is set by that jet's two sizes:
//!
//! | Order n | Curve   | `D` | `H` |
//! |---------|---------|-----|-----|
//! | 1       | Linear  | 0   | 0   |
//! | 2       | Cubic   | 1   | 0   |
//! | 3       | Quintic | 1   | 1   |
//!
//! Barnhill & Gregory's expansions have three misprints, each of which breaks the interpolation. In
//! the second term of (3.1), (y − x) should be (x − y). In that of (3.3), (x − 1)² should be
//! (x − 1)² y. In (4.1), Bₖ should divide by yⁿ, and not by (y − x)ⁿ.

use super::blend::{Blend, Sides};
use crate::math::hermite::basis;
use crate::math::{Jet, Number};

/// The part of Hermite's curve that comes from one end of the chord through `b`: the end nearer to
/// corner `from`, which lies on the side opposite corner `to`. It is Barnhill & Little's P with a
/// superscript.
///
/// `f` is the function to interpolate. `N` is 3 on a triangle and 4 on a tetrahedron.
pub fn chord_end<T: Number, const N: usize, const D: usize, const H: usize>(
    b: [T; N],
    [from, to]: [usize; 2],
    f: impl FnOnce([Jet<T, D, H>; N]) -> Jet<T, D, H>,
) -> T {
    // The chord's length, as a share of the edge's.
    let length = b[from] + b[to];
    // The end's coordinates, with their derivatives along the chord. Only these two change.
    let mut end = b.map(Jet::constant);
    end[from].value = length;
    end[from].gradient = [-length; D];
    end[to].value = length.lift(0.0);
    end[to].gradient = [length; D];
    let data = f(end);

    let t = b[to] / length;
    let order = 1 + D + H;
    let mut sum = basis(order, 0, t) * data.value;
    for derivative in 1..order {
        sum = sum + basis(order, derivative, t) * data.derivative(derivative);
    }
    sum
}

/// Interpolates between two sides, along parallels to the third.
pub struct Projector<const D: usize, const H: usize> {
    pub between: [usize; 2],
}

impl<const D: usize, const H: usize> Blend for Projector<D, H> {
    fn at<T: Number>(&self, sides: &impl Sides, b: [T; 3]) -> T {
        let end_on = |side: usize, other_side: usize| {
            chord_end::<T, 3, D, H>(b, [other_side, side], |end| sides.near_side(side, end))
        };
        let [first, second] = self.between;
        end_on(second, first) + end_on(first, second)
    }
}

/// The Boolean sum P ⊕ Q = Q + P (I − Q), where P interpolates between two sides, and Q is `inner`.
///
/// It interpolates where P does, and reproduces what Q does. (Barnhill & Little's theorem prints
/// "the function precision of A" for that of B, which is what its proof shows.)
pub struct BooleanSum<Q, const D: usize, const H: usize> {
    pub inner: Q,
    /// The side of P that Q misses.
    pub mended_side: usize,
    /// The side of P that Q already matches. Its end of the chord adds nothing, as in (2.5).
    pub matched_side: usize,
}

impl<Q: Blend, const D: usize, const H: usize> Blend for BooleanSum<Q, D, H> {
    fn at<T: Number>(&self, sides: &impl Sides, b: [T; 3]) -> T {
        let remainder = |end| sides.near_side(self.mended_side, end) - self.inner.at(sides, end);
        let chord = [self.matched_side, self.mended_side];
        self.inner.at(sides, b) + chord_end::<T, 3, D, H>(b, chord, remainder)
    }
}

/// Pᵢ ⊕ Pⱼ, where Pᵢ runs parallel to side `i`. The third side is `k`.
pub fn sum_of_two<const D: usize, const H: usize>(
    [i, j, k]: [usize; 3],
) -> BooleanSum<Projector<D, H>, D, H> {
    BooleanSum {
        inner: Projector { between: [i, k] },
        mended_side: j,
        matched_side: k,
    }
}
