//! The number type that patches and formulas are generic over.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// A plain `f64`, several at once in SIMD lanes, or a jet that carries derivatives along.
///
/// Generic code that runs on lanes must be `#[inline(always)]` and use loops in place of closures: it gets the
/// CPU's wide instructions only by being inlined into the function that [`super::lanes`] dispatches.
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
    /// A constant of the same kind as `self`. Lanes cannot be made from nothing: they hold proof of the CPU's features.
    fn lift(self, value: f64) -> Self;
    fn recip(self) -> Self;
    fn exp(self) -> Self;
    fn apply(self, function: Elementary) -> Self;
    /// The least and the greatest value among the lanes.
    fn span(self) -> [f64; 2];
    /// `below` where the value of `self` is less than `limit`, else `otherwise`.
    fn choose(self, limit: f64, below: Self, otherwise: Self) -> Self;

    /// The functions of one variable at `self`. A jet runs them on a jet in that one variable, which is far cheaper.
    #[inline(always)]
    fn through<const K: usize>(self, functions: &impl Univariate<K>) -> [Self; K] {
        functions.at(self)
    }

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

/// `K` functions of one variable.
pub trait Univariate<const K: usize> {
    fn at<T: Number>(&self, x: T) -> [T; K];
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
    Sign,
    /// 1 above zero, else 0.
    Step,
    Power(f64),
}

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
            Self::Sign => f64::from(i8::from(x > 0.0) - i8::from(x < 0.0)),
            Self::Step => f64::from(u8::from(x > 0.0)),
            Self::Power(p) if p.fract() == 0.0 && p.abs() <= 64.0 => x.powi(p as i32),
            Self::Power(p) => x.powf(p),
        }
    }

    /// The function and its first two derivatives at `x`.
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
            Self::Tan | Self::Tanh => {
                let sign = if self == Self::Tan { 1.0 } else { -1.0 };
                let slope = f * f * sign + 1.0;
                [slope, f * slope * (2.0 * sign)]
            }
            Self::Asin | Self::Acos => {
                let slope = (x * x).complement().apply(Self::Power(-0.5))
                    * if self == Self::Asin { 1.0 } else { -1.0 };
                [slope, x * slope * slope * slope]
            }
            Self::Atan => {
                let slope = (x * x + 1.0).recip();
                [slope, x * slope * slope * -2.0]
            }
            Self::Abs => [x.apply(Self::Sign), zero],
            Self::Sign | Self::Step => [zero, zero],
            Self::Power(p) => {
                // A zero factor must win over the infinite power beside it at x = 0.
                let term = |factor: f64, p: f64| {
                    if factor == 0.0 {
                        zero
                    } else {
                        x.apply(Self::Power(p)) * factor
                    }
                };
                [term(p, p - 1.0), term(p * (p - 1.0), p - 2.0)]
            }
        };
        [f, first, second]
    }
}

impl Number for f64 {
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
