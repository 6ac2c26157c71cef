//! The generalised spline under tension, Kolb & Seidel's (5), in Hermite form on [0, 1].
//!
//! It lies in the span of 1, t, t², t³, e^(δt) and e^(−δt), and matches a value and two derivatives
//! at each end. The network's curves sᵢⱼ are of this kind, and so are the rays of the patch D₁.
//!
//! The paper writes it with six Hermite functions h. Solving for those loses every digit when δ is
//! small, so we write the same curve as
//!
//! ```text
//!   f(t) = H(t) + even · E₂(t) + odd · O₂(t).
//! ```
//!
//! H is Hermite's cubic, which matches the values and slopes. E₂ and O₂ are the bubbles of order 2
//! from [`crate::math::tension`]. They vanish at both ends with their slopes, and their second
//! derivatives there are (4, 4) and (−4, 4), so they can supply what H lacks of those.

use crate::math::hermite::{along_cubic, cubic};
use crate::math::tension::{EdgeBubbles, Stiffness, ray_bubbles};
use crate::math::{Jet1, Jet2, Number};

/// A curve's value, and its first and second derivative, at one point.
pub struct CurvePoint<T> {
    pub value: T,
    pub slope: T,
    pub bend: T,
}

/// The coefficients of a curve. They do not depend on its tension δ.
pub struct GeneralisedSpline<T> {
    /// Those of 1, t, t² and t³ in H.
    pub cubic: [T; 4],
    pub even: T,
    pub odd: T,
}

impl<T: Number> GeneralisedSpline<T> {
    /// The curve with these values, first derivatives and second derivatives at t = 0 and t = 1.
    #[inline(always)]
    pub fn hermite(values: [T; 2], slopes: [T; 2], bends: [T; 2]) -> Self {
        let cubic = cubic(values, slopes);
        let [_, _, square, cube] = cubic;
        let lacking_at_start = bends[0] - square * 2.0;
        let lacking_at_end = bends[1] - square * 2.0 - cube * 6.0;
        Self {
            cubic,
            even: (lacking_at_start + lacking_at_end) * 0.125,
            odd: (lacking_at_end - lacking_at_start) * 0.125,
        }
    }
}

impl<T: Number> GeneralisedSpline<Jet1<T>> {
    /// f(t) − f(0) as a jet in s and t, where the coefficients and the tension are jets in s.
    #[inline(always)]
    pub fn rise(&self, t: Jet1<T>, tension: Jet1<T>) -> Jet2<T> {
        let [_, linear, square, cube] = self.cubic;
        Jet2::product(linear, t)
            + Jet2::product(square, t.squared())
            + Jet2::product(cube, t.squared() * t)
            + ray_bubbles::<2, T>(tension, [self.even, self.odd], t)
    }
}

/// A curve of the network, whose coefficients and tension are plain numbers.
pub struct EdgeCurve {
    spline: GeneralisedSpline<f64>,
    bubbles: EdgeBubbles,
}

impl EdgeCurve {
    #[inline(always)]
    pub fn new(spline: GeneralisedSpline<f64>, tension: f64) -> Self {
        Self {
            spline,
            bubbles: EdgeBubbles::new(tension),
        }
    }

    /// The bubbles' derivatives by t are again made of bubbles, with E₁ and O₁ those of order 1:
    ///
    /// ```text
    ///   E₂′ = 2 O₁                      E₂″ = 4 (1 + c₃ E₁)
    ///   O₂′ = 2 c₅ E₂ − 4t (1 − t)      O₂″ = 4 (2t − 1 + c₅ O₁)
    /// ```
    #[inline(always)]
    pub fn at<T: Number>(&self, t: T) -> CurvePoint<T> {
        let GeneralisedSpline { cubic, even, odd } = self.spline;
        let Stiffness { c3, c5, .. } = self.bubbles.stiffness;
        let [[e1, o1], [e2, o2]] = self.bubbles.at(t);
        let [cubic_value, cubic_slope, cubic_bend] = along_cubic(cubic, t);
        let value = cubic_value + e2 * even + o2 * odd;
        let slope = cubic_slope + o1 * (2.0 * even) + e2 * (2.0 * odd * c5)
            - t * t.complement() * (4.0 * odd);
        let bend = cubic_bend
            + e1 * (4.0 * even * c3)
            + t * (8.0 * odd)
            + o1 * (4.0 * odd * c5)
            + 4.0 * (even - odd);
        CurvePoint { value, slope, bend }
    }
}
