//! Curves in tension on [0, 1], in a form that is stable for every tension from 0 upwards.
//!
//! The source is Kolb & Seidel, "Interpolating scattered data with C² surfaces". Along an edge:
//!
//! - Nielson's network minimises their (1), ∫ f''² + α² f'². Its curves are splines under tension,
//!   which span 1, t, e^(dt) and e^(−dt). They match values and slopes at the ends: `ORDER` 1.
//! - Their own network minimises (4), ∫ f'''² + γ² f''². Its curves are (5), which span t² and t³
//!   as well. They also match second derivatives: `ORDER` 2.
//!
//! | Paper | Here |
//! |---|---|
//! | u in Theorem 1; 1 − b₁ in the patch D₁ | `t` |
//! | γ‖e‖ in Theorem 1, or α‖e‖; δ in the patch | `d`, a [`Fixed`] or a [`Varying`] tension |
//! | The two exponential terms of (5) | The two [`bubbles`] |
//! | The Hermite functions h_i,0 and h_i,1 | Never formed: see below |
//! | An edge's share of σ in (1), or of σ* in (4) | Its weights are the [`Stiffness`] |
//!
//! Our own short forms are h = d/2, x = 2t − 1, and u = 4t(1 − t) = 1 − x². This u is not theirs.
//!
//! # Bubbles in place of Hermite functions
//!
//! As d falls, the exponentials come near to the polynomials, and solving for the Hermite functions
//! loses every digit by d = 0.001. So a curve is written as a polynomial plus two *bubbles*. These
//! are cosh hx and sinh hx, less the polynomial that makes them vanish at both ends:
//!
//! ```text
//!     E₁ ∝ cosh hx − cosh h        E₂ ∝ cosh hx − cosh h + (u/2) h sinh h
//!     O₁ ∝ sinh hx − x sinh h      O₂ ∝ sinh hx − x sinh h + (u/2) x (h cosh h − sinh h)
//! ```
//!
//! E₂ and O₂ vanish there with their slopes. Each is scaled so that its derivative by x, of order
//! `ORDER`, is 1 at x = 1. With f₀ and f₁ the ends' values, and derivatives by t, the curves are:
//!
//! ```text
//!     ORDER 1:  f = f₀ + t (f₁ − f₀) + (m E₁ + n O₁)/4
//!               m = f₁' − f₀',  n = f₀' + f₁' − 2 (f₁ − f₀)
//!     ORDER 2:  f = H + (m E₂ + n O₂)/8,  where H is the cubic Hermite curve
//!               m = r₀ + r₁,  n = r₁ − r₀,  and r is f'' − H'' at each end
//! ```
//!
//! At d = 0 these are the cubic and the quintic Hermite curve. The bubbles' own derivatives are
//! bubbles again, with the constants of [`Stiffness`]. By x:
//!
//! ```text
//!     E₁' = x + h² O₁/c₃     O₁' = 1 + c₃ E₁     E₂' = O₁     O₂' = c₅ E₂ − u/2
//! ```

use super::{INVERSE_FACTORIAL, Number};

/// Below this d the closed forms cancel, and series take their place.
const SERIES_BELOW: f64 = 4.0;

/// The terms that a series needs just below [`SERIES_BELOW`].
const MOST_TERMS: usize = 12;

/// The weights of the bubbles in a curve's energy. They are the tails of Lambert's continued
/// fraction, h coth h = 1 + h²/(3 + h²/(5 + …)), and are named by their values at d = 0.
#[derive(Clone, Copy, Debug)]
pub struct Stiffness {
    /// h coth h = 1 + h²/c₃, the weight of E₁.
    pub c1: f64,
    /// 3 + h²/c₅, the weight of O₁ and of E₂.
    pub c3: f64,
    /// 5 + h²/(7 + …), the weight of O₂.
    pub c5: f64,
}

impl Stiffness {
    pub fn new(d: f64) -> Self {
        let h = d / 2.0;
        let h_squared = d * d / 4.0;
        if d < SERIES_BELOW {
            // Upwards through the fraction, where everything is positive.
            let c5 = fraction_from_five(h_squared);
            let c3 = 3.0 + h_squared / c5;
            let c1 = 1.0 + h_squared / c3;
            Self { c1, c3, c5 }
        } else {
            // Downwards from the closed form. The differences would cancel at a small h.
            let c1 = h / h.tanh();
            let c3 = h_squared / (c1 - 1.0);
            let c5 = h_squared / (c3 - 3.0);
            Self { c1, c3, c5 }
        }
    }
}

/// 5 + h²/(7 + h²/(9 + … + h²/27)). It is carried as a ratio, to spare the divisions.
#[inline]
fn fraction_from_five(h_squared: f64) -> f64 {
    let level = |k: usize| (2 * k + 1) as f64;
    let mut numerator = level(MOST_TERMS + 1);
    let mut denominator = 1.0;
    for k in (2..MOST_TERMS + 1).rev() {
        let next = level(k) * numerator + h_squared * denominator;
        denominator = numerator;
        numerator = next;
    }
    numerator / denominator
}

/// The even and the odd bubble at `t`: `[E₁, O₁]` or `[E₂, O₂]`, by `ORDER`.
#[inline(always)]
pub fn bubbles<const ORDER: usize, T: Number, D: Tension<T>>(t: T, d: D) -> [T; 2] {
    // Lanes may lie on both sides of the switch. A form is worked out only if some lane needs it.
    let [least, greatest] = d.value().span();
    let mut slack = [t; 2];
    let mut taut = [t; 2];
    if least < SERIES_BELOW {
        slack = series::<ORDER, T, D>(t, d, terms_needed(greatest));
    }
    if greatest >= SERIES_BELOW {
        taut = exponential::<ORDER, T, D>(t, d);
    }
    let d = d.lifted_like(t);
    [
        d.choose(SERIES_BELOW, slack[0], taut[0]),
        d.choose(SERIES_BELOW, slack[1], taut[1]),
    ]
}

/// The d of a curve whose parameter is a `T`. It has a number type of its own, so that for a
/// [`Fixed`] one all that depends on d alone is worked out in plain `f64`.
pub trait Tension<T: Number>: Copy {
    type Value: Number;

    fn value(self) -> Self::Value;

    /// Something that depends on d alone, times something that depends on t.
    fn times(of_d: Self::Value, of_t: T) -> T;

    /// The tension as the same kind of number as `t`.
    fn lifted_like(self, t: T) -> T;
}

/// The tension of an edge.
#[derive(Clone, Copy)]
pub struct Fixed(pub f64);

/// The tension of a ray across a triangle, which changes from ray to ray and so has derivatives.
#[derive(Clone, Copy)]
pub struct Varying<T>(pub T);

impl<T: Number> Tension<T> for Fixed {
    type Value = f64;

    #[inline(always)]
    fn value(self) -> f64 {
        self.0
    }

    #[inline(always)]
    fn times(of_d: f64, of_t: T) -> T {
        of_t * of_d
    }

    #[inline(always)]
    fn lifted_like(self, t: T) -> T {
        t.lift(self.0)
    }
}

impl<T: Number> Tension<T> for Varying<T> {
    type Value = T;

    #[inline(always)]
    fn value(self) -> T {
        self.0
    }

    #[inline(always)]
    fn times(of_d: T, of_t: T) -> T {
        of_t * of_d
    }

    #[inline(always)]
    fn lifted_like(self, _: T) -> T {
        self.0
    }
}

/// Enough terms that the first one left out, and its second derivatives, are below rounding.
#[inline(always)]
fn terms_needed(d: f64) -> usize {
    match d {
        0.0 => 1,
        ..0.5 => 7,
        ..1.0 => 8,
        ..2.0 => 10,
        _ => MOST_TERMS,
    }
}

/// The bubbles from the Taylor series of cosh and sinh, for a small d, down to 0.
///
/// In E, the term h²ᵏ x²ᵏ/(2k)! loses the same polynomial as the whole. What is left of x²ᵏ has the
/// factor −u or u², and the other factor p_k has only positive coefficients, so nothing cancels:
///
/// ```text
///     E₁ = −u Σ a_k p_k / Σ 2k a_k           p_k = x² p_(k−1) + 1
///     E₂ = u² Σ a_k p_k / Σ 4k(k − 1) a_k    p_k = x² p_(k−1) + k − 1
/// ```
///
/// The sums start at k = `ORDER`, with p_k = 1, and a_k = h^(2k − 2 `ORDER`)/(2k)!. O is x times
/// the same, with (2k + 1)! in place of (2k)!.
#[inline(always)]
fn series<const ORDER: usize, T: Number, D: Tension<T>>(t: T, d: D, terms: usize) -> [T; 2] {
    let h_squared = d.value().squared() * 0.25;
    let x = t * 2.0 - 1.0;
    let x_squared = x * x;

    let mut power_of_h = h_squared.lift(1.0);
    let mut p = t.lift(1.0);
    let mut even_sum = t.lift(0.0);
    let mut odd_sum = t.lift(0.0);
    let mut even_scale = h_squared.lift(0.0);
    let mut odd_scale = h_squared.lift(0.0);
    for k in ORDER..ORDER + terms {
        let even_factor = INVERSE_FACTORIAL[2 * k];
        let odd_factor = INVERSE_FACTORIAL[2 * k + 1];
        let term = D::times(power_of_h, p);
        even_sum = even_sum + term * even_factor;
        odd_sum = odd_sum + term * odd_factor;

        let derivative_at_end = if ORDER == 1 { 2 * k } else { 4 * k * (k - 1) } as f64;
        even_scale = even_scale + power_of_h * (even_factor * derivative_at_end);
        odd_scale = odd_scale + power_of_h * (odd_factor * derivative_at_end);

        power_of_h = power_of_h * h_squared;
        p = p * x_squared + if ORDER == 1 { 1.0 } else { k as f64 };
    }

    let u = t * t.complement() * 4.0;
    let envelope = if ORDER == 1 { -u } else { u * u };
    [
        D::times(even_scale.recip(), envelope * even_sum),
        D::times(odd_scale.recip(), envelope * x * odd_sum),
    ]
}

/// The bubbles in closed form, for a large d.
///
/// All is divided by cosh h, and written in exponentials that decay, so nothing can overflow:
/// cosh hx / cosh h = (e^(−dt) + e^(−d(1 − t))) / (1 + e^(−d)).
#[inline(always)]
fn exponential<const ORDER: usize, T: Number, D: Tension<T>>(t: T, d: D) -> [T; 2] {
    let d = d.value();
    let h = d * 0.5;
    let x = t * 2.0 - 1.0;
    let from_start = D::times(-d, t).exp();
    let from_end = D::times(-d, t.complement()).exp();
    let end_to_end = (-d).exp();
    let share = (end_to_end + 1.0).recip();
    let tanh = end_to_end.complement() * share;
    let h_less_tanh = h - tanh;

    let even = D::times(share, from_start + from_end) - 1.0;
    let odd = D::times(share, from_end - from_start) - D::times(tanh, x);
    if ORDER == 1 {
        return [
            D::times((h * tanh).recip(), even),
            D::times(h_less_tanh.recip(), odd),
        ];
    }

    let half_u = t * t.complement() * 2.0;
    let even = even + D::times(h * tanh, half_u);
    let odd = odd + D::times(h_less_tanh, x * half_u);
    let even_scale = h * h_less_tanh;
    let odd_scale = h * h * tanh - h_less_tanh * 3.0;
    [
        D::times(even_scale.recip(), even),
        D::times(odd_scale.recip(), odd),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::{Jet, Jet2};
    use crate::testing::assert_near;

    /// With all derivatives by t and by d.
    fn assert_forms_meet<const ORDER: usize>(t: f64) {
        let t = Jet2::variable(t, 0);
        let d = Varying(Jet2::variable(SERIES_BELOW, 1));
        let slack = series::<ORDER, _, _>(t, d, MOST_TERMS);
        let taut = exponential::<ORDER, _, _>(t, d);
        for gap in [slack[0] - taut[0], slack[1] - taut[1]] {
            let mut parts = gap.gradient.iter().chain(&gap.hessian).chain([&gap.value]);
            assert!(parts.all(|part| part.abs() < 1e-12), "{gap:?}");
        }
    }

    #[test]
    fn series_and_exponentials_agree_where_they_meet() {
        for t in [0.0, 0.1, 0.37, 0.5, 0.93] {
            assert_forms_meet::<1>(t);
            assert_forms_meet::<2>(t);
        }
        let below = Stiffness::new(SERIES_BELOW - 1e-13);
        let above = Stiffness::new(SERIES_BELOW);
        let gaps = [
            below.c1 - above.c1,
            below.c3 - above.c3,
            below.c5 - above.c5,
        ];
        assert!(gaps.map(f64::abs).iter().sum::<f64>() < 1e-12);
    }

    #[test]
    fn fewer_terms_at_low_tension_lose_nothing() {
        let t = Jet::<f64, 1, 1>::variable(0.03, 0);
        for d in [0.499, 0.999, 1.999] {
            let [short, _] = series::<1, _, _>(t, Fixed(d), terms_needed(d));
            let [long, _] = series::<1, _, _>(t, Fixed(d), MOST_TERMS);
            let gap = short - long;
            assert!(gap.value.abs() < 1e-16, "{d}: {gap:?}");
            assert!(gap.hessian[0].abs() < 1e-14, "{d}: {gap:?}");
        }
    }

    #[test]
    fn the_bubbles_have_the_stated_scales_and_derivatives() {
        let at = |x: f64| (Jet::<f64, 1, 1>::variable(x, 0) + 1.0) * 0.5;
        for d in [0.0, 1.5, 9.0] {
            for bubble in bubbles::<1, _, _>(at(1.0), Fixed(d)) {
                assert_near(bubble.derivative(1), 1.0, 1e-13);
            }
            for bubble in bubbles::<2, _, _>(at(1.0), Fixed(d)) {
                assert_near(bubble.derivative(2), 1.0, 1e-13);
            }
            let x = 0.3;
            let u = 1.0 - x * x;
            let h = d / 2.0;
            let Stiffness { c3, c5, .. } = Stiffness::new(d);
            let [e1, o1] = bubbles::<1, _, _>(at(x), Fixed(d));
            let [e2, o2] = bubbles::<2, _, _>(at(x), Fixed(d));
            assert_near(e1.derivative(1), x + h * h * o1.value / c3, 1e-13);
            assert_near(o1.derivative(1), 1.0 + c3 * e1.value, 1e-13);
            assert_near(e2.derivative(1), o1.value, 1e-13);
            assert_near(o2.derivative(1), c5 * e2.value - u / 2.0, 1e-13);
        }
    }
}
