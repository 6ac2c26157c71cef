//! Curves in tension on [0, 1], in a form that is stable for every tension from 0 upwards.
//!
//! With d the tension times the length, the curves span 1, t, e^(dt), e^(−dt) (Nielson's network), and t², t³ as
//! well (Kolb & Seidel). Solving for their Hermite basis directly loses all digits by d = 0.001. So a curve is a
//! line or a cubic plus two bubbles, one even and one odd about t = 1/2. Below d = 4 the bubbles come from series
//! of positive terms; above it, from exponentials that only decay.

use super::Number;

const SERIES_BELOW: f64 = 4.0;
const MOST_TERMS: usize = 12;

/// 1/n!.
pub const INVERSE_FACTORIAL: [f64; 2 * MOST_TERMS + 4] = {
    let mut table = [1.0; 2 * MOST_TERMS + 4];
    let mut n = 1;
    while n < table.len() {
        table[n] = table[n - 1] / n as f64;
        n += 1;
    }
    table
};

/// The weights of the even and odd bubbles in a curve's energy.
#[derive(Clone, Copy, Debug)]
pub struct Stiffness {
    pub c1: f64,
    pub c3: f64,
    pub c5: f64,
}

impl Stiffness {
    pub fn new(d: f64) -> Self {
        let (h, hh) = (d / 2.0, d * d / 4.0);
        if d < SERIES_BELOW {
            // The continued fraction 5 + h²/(7 + h²/(9 + …)), kept as a ratio to spare the divisions.
            let (top, bottom) = (2..13).rev().fold((27.0, 1.0), |(p, q), k| {
                (f64::from(2 * k + 1) * p + hh * q, p)
            });
            let c5 = top / bottom;
            let c3 = 3.0 + hh / c5;
            Self {
                c1: 1.0 + hh / c3,
                c3,
                c5,
            }
        } else {
            let c1 = h / h.tanh();
            let c3 = hh / (c1 - 1.0);
            Self {
                c1,
                c3,
                c5: hh / (c3 - 3.0),
            }
        }
    }
}

/// The even and the odd bubble at `t`. Those of `ORDER` 1 vanish at both ends; those of `ORDER` 2 do so with
/// their slopes.
#[inline(always)]
pub fn bubbles<const ORDER: usize, T: Number, U: Tension<T>>(t: T, d: U) -> [T; 2] {
    let [least, greatest] = d.span();
    let (mut low, mut high) = ([t; 2], [t; 2]);
    if least < SERIES_BELOW {
        low = series::<ORDER, T, U>(t, d, greatest);
    }
    if greatest >= SERIES_BELOW {
        high = exponential::<ORDER, T, U>(t, d);
    }
    let d = d.beside(t);
    [
        d.choose(SERIES_BELOW, low[0], high[0]),
        d.choose(SERIES_BELOW, low[1], high[1]),
    ]
}

/// A tension that is [`Fixed`] along an edge or [`Varying`] from ray to ray. Fixed ones spare most of the work.
pub trait Tension<T: Number>: Copy {
    type Value: Number;
    fn value(self) -> Self::Value;
    fn times(value: Self::Value, t: T) -> T;
    fn beside(self, t: T) -> T;

    #[inline(always)]
    fn span(self) -> [f64; 2] {
        self.value().span()
    }
}

#[derive(Clone, Copy)]
pub struct Fixed(pub f64);

#[derive(Clone, Copy)]
pub struct Varying<T>(pub T);

impl<T: Number> Tension<T> for Fixed {
    type Value = f64;

    #[inline(always)]
    fn value(self) -> f64 {
        self.0
    }

    #[inline(always)]
    fn times(value: f64, t: T) -> T {
        t * value
    }

    #[inline(always)]
    fn beside(self, t: T) -> T {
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
    fn times(value: T, t: T) -> T {
        t * value
    }

    #[inline(always)]
    fn beside(self, _: T) -> T {
        self.0
    }
}

#[inline(always)]
fn series<const ORDER: usize, T: Number, U: Tension<T>>(t: T, d: U, greatest: f64) -> [T; 2] {
    // Enough terms that the first one left out, and its second derivatives, are below rounding.
    let terms = match greatest {
        ..0.5 => 7,
        ..1.0 => 8,
        ..2.0 => 10,
        _ => MOST_TERMS,
    };
    let terms = if greatest == 0.0 { 1 } else { terms };
    let hh = d.value().squared() * 0.25;
    let x = t * 2.0 - 1.0;
    let xx = x * x;
    let (mut power, mut polynomial) = (hh.lift(1.0), t.lift(1.0));
    let (mut even, mut odd) = (t.lift(0.0), t.lift(0.0));
    let (mut even_norm, mut odd_norm) = (hh.lift(0.0), hh.lift(0.0));
    for k in ORDER..ORDER + terms {
        let (a, b) = (INVERSE_FACTORIAL[2 * k], INVERSE_FACTORIAL[2 * k + 1]);
        let weight = if ORDER == 1 { 2 * k } else { 4 * k * (k - 1) } as f64;
        let term = U::times(power, polynomial);
        even = even + term * a;
        odd = odd + term * b;
        even_norm = even_norm + power * (a * weight);
        odd_norm = odd_norm + power * (b * weight);
        power = power * hh;
        polynomial = polynomial * xx + if ORDER == 1 { 1.0 } else { k as f64 };
    }
    let u = t * t.complement() * 4.0;
    let envelope = if ORDER == 1 { -u } else { u * u };
    [
        U::times(even_norm.recip(), envelope * even),
        U::times(odd_norm.recip(), envelope * x * odd),
    ]
}

#[inline(always)]
fn exponential<const ORDER: usize, T: Number, U: Tension<T>>(t: T, d: U) -> [T; 2] {
    let d = d.value();
    let h = d * 0.5;
    let (from_start, from_end) = (U::times(-d, t).exp(), U::times(-d, t.complement()).exp());
    let across = (-d).exp();
    let share = (across + 1.0).recip();
    let tanh = across.complement() * share;
    let x = t * 2.0 - 1.0;
    let even = U::times(share, from_start + from_end) - 1.0;
    let odd = U::times(share, from_end - from_start) - U::times(tanh, x);
    let gap = h - tanh;
    if ORDER == 1 {
        return [
            U::times((h * tanh).recip(), even),
            U::times(gap.recip(), odd),
        ];
    }
    let half_u = t * t.complement() * 2.0;
    [
        U::times((h * gap).recip(), even + U::times(h * tanh, half_u)),
        U::times(
            (h * h * tanh - gap * 3.0).recip(),
            odd + U::times(gap, x * half_u),
        ),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::Jet;

    #[test]
    fn series_and_exponentials_agree_where_they_meet() {
        for t in [0.0, 0.1, 0.37, 0.5, 0.93] {
            let (t, d) = (
                Jet::<f64, 2, 3>::variable(t, 0),
                Varying(Jet::variable(SERIES_BELOW, 1)),
            );
            let pairs = [
                (series::<1, _, _>(t, d, 4.0), exponential::<1, _, _>(t, d)),
                (series::<2, _, _>(t, d, 4.0), exponential::<2, _, _>(t, d)),
            ];
            for gap in pairs.iter().flat_map(|(a, b)| [a[0] - b[0], a[1] - b[1]]) {
                assert!(
                    [gap.value]
                        .iter()
                        .chain(&gap.gradient)
                        .chain(&gap.hessian)
                        .all(|g| g.abs() < 1e-12),
                    "{gap:?}"
                );
            }
        }
        let (below, above) = (
            Stiffness::new(SERIES_BELOW - 1e-13),
            Stiffness::new(SERIES_BELOW),
        );
        assert!(
            (below.c1 - above.c1).abs() + (below.c3 - above.c3).abs() + (below.c5 - above.c5).abs()
                < 1e-12
        );
    }

    #[test]
    fn fewer_terms_at_low_tension_lose_nothing() {
        for d in [0.499, 0.999, 1.999] {
            let t = Jet::<f64, 1, 1>::variable(0.03, 0);
            let gap = series::<1, _, _>(t, Fixed(d), d)[0] - series::<1, _, _>(t, Fixed(d), 4.0)[0];
            assert!(
                gap.value.abs() < 1e-16 && gap.hessian[0].abs() < 1e-14,
                "{d}: {gap:?}"
            );
        }
    }
}
