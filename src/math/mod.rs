//! Numbers, jets, curves and polynomials. Nothing here knows of meshes or schemes.

pub mod bezier;
pub mod bounds;
pub mod curve_order;
pub mod dense;
pub mod hermite;
pub mod jet;
pub mod lanes;
pub mod number;
pub mod random;
pub mod tension;

pub use bounds::Bounds;
pub use jet::{Jet, Jet2, Jet3};
pub use number::Number;

/// Barycentric coordinates in a triangle.
pub type Bary = [f64; 3];

/// Within this barycentric distance, a point is the corner itself.
pub const AT_CORNER: f64 = 1e-14;

/// The corners of a triangle in their three cyclic orders.
pub const CYCLIC: [[usize; 3]; 3] = [[0, 1, 2], [1, 2, 0], [2, 0, 1]];

/// The point with barycentric coordinates `b` among `corners`.
#[inline(always)]
pub fn combine<P, const N: usize>(corners: &[P; N], b: [f64; N]) -> P
where
    P: Copy + std::ops::Add<Output = P> + std::ops::Mul<f64, Output = P>,
{
    let mut sum = corners[0] * b[0];
    for i in 1..N {
        sum = sum + corners[i] * b[i];
    }
    sum
}

/// The least and the greatest of the values that are not NaN; `[∞, −∞]` if there are none.
pub fn span(values: impl IntoIterator<Item = f64>) -> [f64; 2] {
    values.into_iter().fold(NO_SPAN, |[low, high], value| {
        [low.min(value), high.max(value)]
    })
}

pub const NO_SPAN: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

pub fn joined(a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    [a[0].min(b[0]), a[1].max(b[1])]
}

/// The median of a list that is not empty; the list is reordered.
pub fn median(values: &mut [f64]) -> f64 {
    let even = values.len().is_multiple_of(2);
    let (below, &mut middle, _) = values.select_nth_unstable_by(values.len() / 2, f64::total_cmp);
    if even {
        (span(below.iter().copied())[1] + middle) / 2.0
    } else {
        middle
    }
}

pub const fn binomial(n: usize, k: usize) -> f64 {
    let (mut result, mut i) = (1, 0);
    while i < k {
        result = result * (n - i) / (i + 1);
        i += 1;
    }
    result as f64
}
