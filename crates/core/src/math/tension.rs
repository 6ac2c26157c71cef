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
//! | γ‖e‖ in Theorem 1, or α‖e‖; δ in the patch | `d` |
//! | The two exponential terms of (5) | The two bubbles: [`EdgeBubbles`], [`ray_bubbles`] |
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

use super::stumpff::{fourth_and_fifth, lower};
use super::{Jet1, Jet2, Number};

/// Below this d the closed forms cancel, and series take their place.
const SERIES_BELOW: f64 = 4.0;

/// The levels that the continued fraction needs just below [`SERIES_BELOW`].
const LEVELS: usize = 12;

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
    let mut numerator = level(LEVELS + 1);
    let mut denominator = 1.0;
    for k in (2..LEVELS + 1).rev() {
        let next = level(k) * numerator + h_squared * denominator;
        denominator = numerator;
        numerator = next;
    }
    numerator / denominator
}

/// What a bubble is made of, beside its *wave*. Each factor depends on d alone.
///
/// ```text
///     E = wave · (the even wave) + level + bulge · u/2
///     O = wave · (the odd wave) + (level + bulge · u/2) x
/// ```
///
/// For a small d the waves are x⁴ c₄(h²x²) and x⁵ c₅(h²x²), with c from [`super::stumpff`]: cosh hx
/// and sinh hx less their first two terms, which are what would cancel. For a large d they are
/// e^(−d(1 − t)) ± e^(−dt), which decay, so that nothing can overflow.
#[derive(Clone, Copy)]
struct Recipe<T> {
    wave: T,
    level: T,
    bulge: T,
}

impl<T: Number> Recipe<T> {
    #[inline(always)]
    fn new([wave, level, bulge]: [T; 3], scale: T) -> Self {
        Self {
            wave: wave * scale,
            level: level * scale,
            bulge: bulge * scale,
        }
    }

    /// Those of E and O for a small d, each times its weight. Here c is Stumpff's, at h².
    #[inline(always)]
    fn slack<const ORDER: usize>(d: T, [even, odd]: [T; 2]) -> [Self; 2] {
        let w = d.squared() * 0.25;
        let [c4, c5] = fourth_and_fifth(w);
        let c3 = lower(3, w, c5);
        let c2 = lower(2, w, c4);
        if ORDER == 1 {
            let c1 = lower(1, w, c3);
            return [
                Self::new([w, -(w * c4), w.lift(-1.0)], even / c1),
                Self::new([w, -(w * c5), w.lift(-1.0 / 3.0)], odd / (c2 - c3)),
            ];
        }
        let one = w.lift(1.0);
        [
            Self::new([one, -c4, c3], even / (c2 - c3)),
            Self::new([one, -c5, c4 - c5], odd / (c3 - (c4 - c5) * 3.0)),
        ]
    }

    /// The same for a large d. All is divided by cosh h.
    #[inline(always)]
    fn taut<const ORDER: usize>(d: T, [even, odd]: [T; 2]) -> [Self; 2] {
        let h = d * 0.5;
        let end_to_end = (-d).exp();
        let share = (end_to_end + 1.0).recip();
        let tanh = end_to_end.complement() * share;
        let h_tanh = h * tanh;
        let h_less_tanh = h - tanh;
        let minus_one = d.lift(-1.0);
        if ORDER == 1 {
            let zero = d.lift(0.0);
            return [
                Self::new([share, minus_one, zero], even / h_tanh),
                Self::new([share, -tanh, zero], odd / h_less_tanh),
            ];
        }
        let odd_scale = h * h_tanh - h_less_tanh * 3.0;
        [
            Self::new([share, minus_one, h_tanh], even / (h * h_less_tanh)),
            Self::new([share, -tanh, h_less_tanh], odd / odd_scale),
        ]
    }
}

/// The even and the odd wave of a large d, from −dt and −d(1 − t).
#[inline(always)]
fn taut_waves<T: Number>([to_start, to_end]: [T; 2]) -> [T; 2] {
    let from_start = to_start.exp();
    let from_end = to_end.exp();
    [from_end + from_start, from_end - from_start]
}

/// The bubbles of an edge, whose tension is one plain number.
pub struct EdgeBubbles {
    d: f64,
    pub stiffness: Stiffness,
    /// Of E₁ and O₁, and of E₂ and O₂.
    recipes: [[Recipe<f64>; 2]; 2],
}

impl EdgeBubbles {
    #[inline]
    pub fn new(d: f64) -> Self {
        let weights = [1.0; 2];
        let recipes = if d < SERIES_BELOW {
            [
                Recipe::slack::<1>(d, weights),
                Recipe::slack::<2>(d, weights),
            ]
        } else {
            [Recipe::taut::<1>(d, weights), Recipe::taut::<2>(d, weights)]
        };
        Self {
            d,
            stiffness: Stiffness::new(d),
            recipes,
        }
    }

    /// E₁ and O₁, and E₂ and O₂. Their derivatives come from the rules at the top of this file.
    #[inline(always)]
    pub fn at<T: Number>(&self, t: T) -> [[T; 2]; 2] {
        let plain = t.plain();
        let x = plain * 2.0 - 1.0;
        let half_u = plain * plain.complement() * 2.0;
        let [[e1, o1], [e2, o2]] = self.values(plain, x, half_u);

        let Stiffness { c1, c3, c5 } = self.stiffness;
        // h²/c₃.
        let ratio = c1 - 1.0;
        // By t, which doubles each derivative by x.
        let e1_slope = (x + o1 * ratio) * 2.0;
        let o1_slope = (e1 * c3 + 1.0) * 2.0;
        let o2_slope = (e2 * c5 - half_u) * 2.0;
        [
            [
                t.composed([e1, e1_slope, o1_slope * (2.0 * ratio) + 4.0]),
                t.composed([o1, o1_slope, e1_slope * (2.0 * c3)]),
            ],
            [
                t.composed([e2, o1 * 2.0, o1_slope * 2.0]),
                t.composed([o2, o2_slope, (o1 * c5 + x) * 4.0]),
            ],
        ]
    }

    #[inline(always)]
    fn values<T: Number>(&self, t: T, x: T, half_u: T) -> [[T; 2]; 2] {
        let d = self.d;
        let [even_wave, odd_wave] = if d < SERIES_BELOW {
            let [c4, c5] = fourth_and_fifth(x.squared() * (d * d * 0.25));
            let fourth_power = x.squared().squared();
            [fourth_power * c4, fourth_power * x * c5]
        } else {
            taut_waves([t * -d, t.complement() * -d])
        };
        let mut values = [[t; 2]; 2];
        for (pair, [even, odd]) in values.iter_mut().zip(&self.recipes) {
            *pair = [
                even_wave * even.wave + half_u * even.bulge + even.level,
                odd_wave * odd.wave + (half_u * odd.bulge + odd.level) * x,
            ];
        }
        values
    }
}

/// even · E + odd · O on the rays across a triangle, as a jet in s and t. The tension and the two
/// `weights` change from ray to ray, and are jets in s.
#[inline(always)]
pub fn ray_bubbles<const ORDER: usize, T: Number>(
    d: Jet1<T>,
    weights: [Jet1<T>; 2],
    t: Jet1<T>,
) -> Jet2<T> {
    // Lanes may lie on both sides of the switch. A form is worked out only if some lane needs it.
    let [least, greatest] = d.span();
    let d_in_both = Jet2::constant(d.value);
    let mut slack = d_in_both;
    let mut taut = d_in_both;
    if least < SERIES_BELOW {
        slack = slack_rays::<ORDER, T>(d, weights, t);
    }
    if greatest >= SERIES_BELOW {
        taut = taut_rays::<ORDER, T>(d, weights, t);
    }
    d_in_both.choose(SERIES_BELOW, slack, taut)
}

#[inline(always)]
fn slack_rays<const ORDER: usize, T: Number>(
    d: Jet1<T>,
    weights: [Jet1<T>; 2],
    t: Jet1<T>,
) -> Jet2<T> {
    let recipes @ [even, odd] = Recipe::slack::<ORDER>(d, weights);
    let x = t * 2.0 - 1.0;
    let [c4, c5] = fourth_and_fifth(Jet2::product(d.squared() * 0.25, x.squared()));
    let fourth_power = x.squared().squared();
    Jet2::product(even.wave, fourth_power) * c4
        + Jet2::product(odd.wave, fourth_power * x) * c5
        + polynomial_parts(recipes, t)
}

#[inline(always)]
fn taut_rays<const ORDER: usize, T: Number>(
    d: Jet1<T>,
    weights: [Jet1<T>; 2],
    t: Jet1<T>,
) -> Jet2<T> {
    let recipes @ [even, odd] = Recipe::taut::<ORDER>(d, weights);
    let exponents = [Jet2::product(-d, t), Jet2::product(-d, t.complement())];
    let [even_wave, odd_wave] = taut_waves(exponents);
    let one = t.lift(1.0);
    Jet2::product(even.wave, one) * even_wave
        + Jet2::product(odd.wave, one) * odd_wave
        + polynomial_parts(recipes, t)
}

/// All of two recipes but their waves.
#[inline(always)]
fn polynomial_parts<T: Number>([even, odd]: [Recipe<Jet1<T>>; 2], t: Jet1<T>) -> Jet2<T> {
    let x = t * 2.0 - 1.0;
    let half_u = t * t.complement() * 2.0;
    Jet2::product(even.level, t.lift(1.0))
        + Jet2::product(even.bulge, half_u)
        + Jet2::product(odd.level, x)
        + Jet2::product(odd.bulge, half_u * x)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_near;

    /// The weights that pick E alone, and O alone.
    fn each_alone() -> [[Jet1; 2]; 2] {
        [[1.0, 0.0], [0.0, 1.0]].map(|weights| weights.map(Jet1::constant))
    }

    /// With all derivatives by t and by d.
    fn assert_forms_meet<const ORDER: usize>(t: f64) {
        let t = Jet1::variable(t, 0);
        let d = Jet1::variable(SERIES_BELOW, 0);
        for weights in each_alone() {
            let gap = slack_rays::<ORDER, _>(d, weights, t) - taut_rays::<ORDER, _>(d, weights, t);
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

    /// An edge's derivatives come from the stated rules, and a ray's from jets.
    #[test]
    fn the_bubbles_have_the_stated_scales_and_derivatives() {
        for d in [0.0, 0.001, 1.5, 9.0] {
            let edge = EdgeBubbles::new(d);
            let [first, second] = edge.at(Jet1::variable(1.0, 0));
            for (first, second) in first.into_iter().zip(second) {
                assert_near(first.derivative(1) / 2.0, 1.0, 1e-13);
                assert_near(second.derivative(2) / 4.0, 1.0, 1e-13);
            }
            let t = Jet1::variable(0.65, 0);
            let d = Jet1::constant(d);
            let first = each_alone().map(|weights| ray_bubbles::<1, _>(d, weights, t));
            let second = each_alone().map(|weights| ray_bubbles::<2, _>(d, weights, t));
            for (on_edge, on_ray) in edge.at(t).iter().flatten().zip([first, second].concat()) {
                assert_near(on_edge.value, on_ray.value, 1e-13);
                assert_near(on_edge.derivative(1), on_ray.gradient[1], 1e-13);
                assert_near(on_edge.derivative(2), on_ray.hessian[2], 1e-13);
            }
        }
    }
}
