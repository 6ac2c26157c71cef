//! The number type that patches and formulas are generic over.

use super::Jet2;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A plain `f64`, several at once in SIMD lanes, or a jet that carries derivatives along.
///
/// Generic code that runs on lanes must be `#[inline(always)]`, and use loops in place of closures.
/// It gets the CPU's wide instructions only by being inlined into [`super::lanes::run_wide`].
///
/// A plain number can stand only on the right of an operator: write `t * 2.0`.
pub trait Number:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    /// The same kind of number without the derivatives: a jet's value, and else itself.
    type Plain: Number;

    /// A constant of the same kind as `self`. Lanes cannot be made from nothing, since they hold
    /// the proof of the CPU's features.
    fn lift(self, value: f64) -> Self;

    /// 1 / self.
    fn recip(self) -> Self;

    /// Unlike [`Self::apply`], this works on all lanes at once.
    fn exp(self) -> Self;

    fn apply(self, function: Elementary) -> Self;

    /// The least and the greatest value among the lanes.
    fn span(self) -> [f64; 2];

    /// `below` where the value of `self` is less than `limit`, else `otherwise`. It stands in for
    /// `if`, which cannot tell lanes apart.
    fn choose(self, limit: f64, below: Self, otherwise: Self) -> Self;

    fn plain(self) -> Self::Plain;

    /// f(self), given f, f′ and f″ at [`Self::plain`]. A number with no derivatives takes only f,
    /// and the compiler then drops the work on the others.
    fn composed(self, function: [Self::Plain; 3]) -> Self;

    /// f(self, other) likewise, given the jet of f in its own two variables.
    fn composed_with(self, other: Self, function: Jet2<Self::Plain>) -> Self;

    /// 1 − self.
    #[inline(always)]
    fn complement(self) -> Self {
        -self + 1.0
    }

    #[inline(always)]
    fn squared(self) -> Self {
        self * self
    }
}

/// The functions of one variable that formulas are made of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Elementary {
    Exp,
    Ln,
    Sin,
    Cos,
    Tan,
    Sinh,
    Cosh,
    Tanh,
    Asin,
    Acos,
    Atan,
    Abs,
    /// −1, 0 or 1.
    Sign,
    /// 1 above zero, else 0.
    Step,
    Power(f64),
}

/// Whole powers up to this are made by multiplying, which is quicker than by logarithms.
const GREATEST_WHOLE_POWER: f64 = 64.0;

impl Elementary {
    pub fn of(self, x: f64) -> f64 {
        match self {
            Self::Exp => x.exp(),
            Self::Ln => x.ln(),
            Self::Sin => x.sin(),
            Self::Cos => x.cos(),
            Self::Tan => x.tan(),
            Self::Sinh => x.sinh(),
            Self::Cosh => x.cosh(),
            Self::Tanh => x.tanh(),
            Self::Asin => x.asin(),
            Self::Acos => x.acos(),
            Self::Atan => x.atan(),
            Self::Abs => x.abs(),
            Self::Sign | Self::Step if x > 0.0 => 1.0,
            Self::Sign if x < 0.0 => -1.0,
            Self::Sign | Self::Step => 0.0,
            Self::Power(p) if p.fract() == 0.0 && p.abs() <= GREATEST_WHOLE_POWER => {
                x.powi(p as i32)
            }
            Self::Power(p) => x.powf(p),
        }
    }

    /// The function and its first two derivatives at `x`. A kink or a jump adds nothing to them.
    pub fn derivatives<T: Number>(self, x: T) -> [T; 3] {
        let f = x.apply(self);
        let zero = x.lift(0.0);
        let [first, second] = match self {
            Self::Exp => [f, f],
            Self::Ln => [x.recip(), -x.recip().squared()],
            Self::Sin => [x.apply(Self::Cos), -f],
            Self::Cos => [-x.apply(Self::Sin), -f],
            Self::Sinh => [x.apply(Self::Cosh), f],
            Self::Cosh => [x.apply(Self::Sinh), f],
            Self::Tan => {
                let slope = f * f + 1.0;
                [slope, f * slope * 2.0]
            }
            Self::Tanh => {
                let slope = (f * f).complement();
                [slope, f * slope * -2.0]
            }
            Self::Asin | Self::Acos => {
                let rate = (x * x).complement().apply(Self::Power(-0.5));
                let slope = if self == Self::Asin { rate } else { -rate };
                [slope, x * slope * slope * slope]
            }
            Self::Atan => {
                let slope = (x * x + 1.0).recip();
                [slope, x * slope * slope * -2.0]
            }
            Self::Abs => [x.apply(Self::Sign), zero],
            Self::Sign | Self::Step => [zero, zero],
            Self::Power(p) => [monomial(p, x, p - 1.0), monomial(p * (p - 1.0), x, p - 2.0)],
        };
        [f, first, second]
    }
}

/// `factor` times a power of `x`. A zero factor wins even over the infinite power at x = 0.
fn monomial<T: Number>(factor: f64, x: T, power: f64) -> T {
    if factor == 0.0 {
        x.lift(0.0)
    } else {
        x.apply(Elementary::Power(power)) * factor
    }
}

impl Number for f64 {
    type Plain = Self;

    #[inline(always)]
    fn plain(self) -> Self {
        self
    }

    #[inline(always)]
    fn composed(self, [value, _, _]: [Self; 3]) -> Self {
        value
    }

    #[inline(always)]
    fn composed_with(self, _: Self, function: Jet2<Self>) -> Self {
        function.value
    }

    #[inline(always)]
    fn lift(self, value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn recip(self) -> Self {
        1.0 / self
    }

    #[inline(always)]
    fn exp(self) -> Self {
        f64::exp(self)
    }

    #[inline]
    fn apply(self, function: Elementary) -> Self {
        function.of(self)
    }

    #[inline(always)]
    fn span(self) -> [f64; 2] {
        [self, self]
    }

    #[inline(always)]
    fn choose(self, limit: f64, below: Self, otherwise: Self) -> Self {
        if self < limit { below } else { otherwise }
    }
}
