//! Hermite projectors along parallel chords, and their Boolean sums, of any order.
//!
//! The order is that of the jets that carry derivatives along a chord: `Jet<T, D, H>` gives order 1 + D + H.

use crate::math::hermite::basis;
use crate::math::{Jet, Number};

/// The data along a triangle's sides.
pub trait Edges {
    /// The function as `side` knows it: right on that side, with its derivatives there.
    fn near_side<T: Number>(&self, side: usize, b: [T; 3]) -> T;
}

pub trait Blend {
    fn at<T: Number>(&self, edges: &impl Edges, b: [T; 3]) -> T;
}

/// On the chord through `b` that is parallel to the edge between two corners: the part of Hermite's interpolant of
/// `f` that comes from the end nearer to corner `from`. That end lies on the side opposite corner `to`.
pub fn chord_end<T: Number, const N: usize, const D: usize, const H: usize>(
    b: [T; N],
    [from, to]: [usize; 2],
    f: impl FnOnce([Jet<T, D, H>; N]) -> Jet<T, D, H>,
) -> T {
    let length = b[from] + b[to];
    let mut end = b.map(Jet::constant);
    (end[from].value, end[to].value) = (length, length.lift(0.0));
    (end[from].gradient, end[to].gradient) = ([-length; D], [length; D]);
    let (data, t, order) = (f(end), b[to] / length, 1 + D + H);
    (1..order).fold(basis(order, 0, t) * data.value, |sum, m| {
        sum + basis(order, m, t) * data.derivative(m)
    })
}

/// Interpolates between two sides, along parallels to the third.
pub struct Projector<const D: usize, const H: usize> {
    pub between: [usize; 2],
}

impl<const D: usize, const H: usize> Blend for Projector<D, H> {
    fn at<T: Number>(&self, edges: &impl Edges, b: [T; 3]) -> T {
        let end = |[from, to]: [usize; 2]| {
            chord_end::<T, 3, D, H>(b, [from, to], |end| edges.near_side(to, end))
        };
        end(self.between) + end([self.between[1], self.between[0]])
    }
}

/// The Boolean sum P ⊕ inner = inner + P (F − inner), where P interpolates between `side` and side `from`. On the
/// latter `inner` is already exact, so only one end of the chord counts.
pub struct Mended<B, const D: usize, const H: usize> {
    pub inner: B,
    pub side: usize,
    pub from: usize,
}

impl<B: Blend, const D: usize, const H: usize> Blend for Mended<B, D, H> {
    fn at<T: Number>(&self, edges: &impl Edges, b: [T; 3]) -> T {
        let remainder = |end| edges.near_side(self.side, end) - self.inner.at(edges, end);
        self.inner.at(edges, b) + chord_end::<T, 3, D, H>(b, [self.from, self.side], remainder)
    }
}
