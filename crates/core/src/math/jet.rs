//! Jets: a value with its first and second derivatives, carried exactly through arithmetic.
//!
//! Run a formula on jets of its variables, and the result holds the formula's derivatives. Each
//! operation below is one rule of calculus.
//!
//! Jets nest. A jet of jets holds derivatives through order four.

use super::number::{Elementary, Number};
use glam::{DVec2, DVec3};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A jet in `D` variables, from 1 to 3. `H` is the number of second derivatives: D(D + 1)/2, or 0
/// to leave them out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Jet<T, const D: usize, const H: usize> {
    pub value: T,
    pub gradient: [T; D],
    /// The upper triangle, row by row: xx, xy, yy in the plane.
    pub hessian: [T; H],
}

pub type Jet1<T = f64> = Jet<T, 1, 1>;
pub type Jet2<T = f64> = Jet<T, 2, 3>;
pub type Jet3<T = f64> = Jet<T, 3, 6>;

/// The two variables that an entry of the packed Hessian is the derivative by.
#[inline(always)]
const fn variables_of(dimension: usize, entry: usize) -> [usize; 2] {
    match dimension {
        3 => [[0, 0], [0, 1], [0, 2], [1, 1], [1, 2], [2, 2]][entry],
        _ => [[0, 0], [0, 1], [1, 1]][entry],
    }
}

/// A jet whose every part is `$formula` of the same part of the operands. It is a macro because a
/// closure would lose the CPU's wide instructions: see [`Number`].
macro_rules! partwise {
    ($first:ident $(, $second:ident)? => $formula:expr) => {{
        let mut out = $first;
        out.value = {
            let $first = $first.value;
            $(let $second = $second.value;)?
            $formula
        };
        for i in 0..D {
            out.gradient[i] = {
                let $first = $first.gradient[i];
                $(let $second = $second.gradient[i];)?
                $formula
            };
        }
        for k in 0..H {
            out.hessian[k] = {
                let $first = $first.hessian[k];
                $(let $second = $second.hessian[k];)?
                $formula
            };
        }
        out
    }};
}

impl<T: Number, const D: usize, const H: usize> Jet<T, D, H> {
    #[inline(always)]
    pub fn constant(value: T) -> Self {
        let zero = value.lift(0.0);
        Self {
            value,
            gradient: [zero; D],
            hessian: [zero; H],
        }
    }

    /// An affine function with the given slopes.
    #[inline(always)]
    pub fn affine(value: T, slopes: [f64; D]) -> Self {
        let mut jet = Self::constant(value);
        for (part, slope) in jet.gradient.iter_mut().zip(slopes) {
            *part = value.lift(slope);
        }
        jet
    }

    /// The variable along `axis` itself, where it has `value`.
    pub fn variable(value: T, axis: usize) -> Self {
        let mut slopes = [0.0; D];
        slopes[axis] = 1.0;
        Self::affine(value, slopes)
    }

    /// The derivative of order 0, 1 or 2 along the first variable.
    #[inline(always)]
    pub fn derivative(&self, order: usize) -> T {
        match order {
            0 => self.value,
            1 => self.gradient[0],
            _ => self.hessian[0],
        }
    }

    /// The jet of f(self), given f, f' and f'' at `self.value`. By the chain rule,
    /// f(g)_i = f' g_i, and f(g)_ij = f' g_ij + f'' g_i g_j.
    #[inline(always)]
    pub fn chain(self, [f, first, second]: [T; 3]) -> Self {
        let mut out = self;
        out.value = f;
        for i in 0..D {
            out.gradient[i] = first * self.gradient[i];
        }
        for k in 0..H {
            let [i, j] = variables_of(D, k);
            out.hessian[k] = first * self.hessian[k] + second * self.gradient[i] * self.gradient[j];
        }
        out
    }
}

impl<const D: usize, const H: usize> Jet<f64, D, H> {
    pub const NAN: Self = Self {
        value: f64::NAN,
        gradient: [f64::NAN; D],
        hessian: [f64::NAN; H],
    };

    pub fn is_finite(&self) -> bool {
        let mut derivatives = self.gradient.iter().chain(&self.hessian);
        self.value.is_finite() && derivatives.all(|part| part.is_finite())
    }

    /// The jet of this one's Taylor polynomial at `offset`.
    pub fn moved(&self, offset: [f64; D]) -> Self {
        let mut out = *self;
        for k in 0..H {
            let [i, j] = variables_of(D, k);
            out.gradient[i] += self.hessian[k] * offset[j];
            if i != j {
                out.gradient[j] += self.hessian[k] * offset[i];
            }
        }
        // The gradient of a quadratic is linear, so the trapezium rule gives its rise exactly.
        let rise_along = |i: usize| offset[i] * (self.gradient[i] + out.gradient[i]) / 2.0;
        let rise: f64 = (0..D).map(rise_along).sum();
        out.value += rise;
        out
    }

    /// The same function in variables that are `1 / factors` times as large.
    #[inline(always)]
    pub fn stretched(mut self, factors: [f64; D]) -> Self {
        for (slope, factor) in self.gradient.iter_mut().zip(factors) {
            *slope *= factor;
        }
        for k in 0..H {
            let [i, j] = variables_of(D, k);
            self.hessian[k] *= factors[i] * factors[j];
        }
        self
    }
}

impl<T: Number> Jet2<T> {
    /// f(a) g(b) as a jet in a and b, from each factor's jet in its own variable. It takes six
    /// products, where two jets in both variables would take fifteen.
    #[inline(always)]
    pub fn product(f: Jet1<T>, g: Jet1<T>) -> Self {
        let ([f1], [f2]) = (f.gradient, f.hessian);
        let ([g1], [g2]) = (g.gradient, g.hessian);
        Self {
            value: f.value * g.value,
            gradient: [f1 * g.value, f.value * g1],
            hessian: [f2 * g.value, f1 * g1, f.value * g2],
        }
    }
}

impl Jet2 {
    /// The derivatives by x, y, xx, xy and yy.
    pub fn through_second(&self) -> [f64; 5] {
        let [x, y] = self.gradient;
        let [xx, xy, yy] = self.hessian;
        [x, y, xx, xy, yy]
    }

    #[inline(always)]
    pub fn slope(&self) -> DVec2 {
        DVec2::from(self.gradient)
    }

    /// The second derivative along `u` and `v`.
    #[inline(always)]
    pub fn bend(&self, u: DVec2, v: DVec2) -> f64 {
        let [xx, xy, yy] = self.hessian;
        xx * u.x * v.x + xy * (u.x * v.y + u.y * v.x) + yy * u.y * v.y
    }
}

impl Jet3 {
    pub fn slope(&self) -> DVec3 {
        DVec3::from(self.gradient)
    }

    /// The second derivative along `u` and `v`.
    pub fn bend(&self, u: DVec3, v: DVec3) -> f64 {
        let [xx, xy, xz, yy, yz, zz] = self.hessian;
        let hessian_times_v = DVec3::new(xx, xy, xz) * v.x
            + DVec3::new(xy, yy, yz) * v.y
            + DVec3::new(xz, yz, zz) * v.z;
        u.dot(hessian_times_v)
    }
}

impl<T: Number, const D: usize, const H: usize> Add for Jet<T, D, H> {
    type Output = Self;

    #[inline(always)]
    fn add(self, b: Self) -> Self {
        let a = self;
        partwise!(a, b => a + b)
    }
}

impl<T: Number, const D: usize, const H: usize> Sub for Jet<T, D, H> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, b: Self) -> Self {
        let a = self;
        partwise!(a, b => a - b)
    }
}

impl<T: Number, const D: usize, const H: usize> Add<f64> for Jet<T, D, H> {
    type Output = Self;

    #[inline(always)]
    fn add(self, constant: f64) -> Self {
        let value = self.value + constant;
        Self { value, ..self }
    }
}

impl<T: Number, const D: usize, const H: usize> Sub<f64> for Jet<T, D, H> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, constant: f64) -> Self {
        let value = self.value - constant;
        Self { value, ..self }
    }
}

impl<T: Number, const D: usize, const H: usize> Mul<f64> for Jet<T, D, H> {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f64) -> Self {
        let a = self;
        partwise!(a => a * factor)
    }
}

impl<T: Number, const D: usize, const H: usize> Mul for Jet<T, D, H> {
    type Output = Self;

    /// The product rule: (ab)_i = a_i b + a b_i, and (ab)_ij = a_ij b + a b_ij + a_i b_j + a_j b_i.
    #[inline(always)]
    fn mul(self, b: Self) -> Self {
        let a = self;
        let mut out = a;
        out.value = a.value * b.value;
        for i in 0..D {
            out.gradient[i] = a.gradient[i] * b.value + a.value * b.gradient[i];
        }
        for k in 0..H {
            let [i, j] = variables_of(D, k);
            let cross = a.gradient[i] * b.gradient[j] + a.gradient[j] * b.gradient[i];
            out.hessian[k] = a.hessian[k] * b.value + a.value * b.hessian[k] + cross;
        }
        out
    }
}

impl<T: Number, const D: usize, const H: usize> Div for Jet<T, D, H> {
    type Output = Self;

    #[inline(always)]
    fn div(self, divisor: Self) -> Self {
        self.mul(divisor.recip())
    }
}

impl<T: Number, const D: usize, const H: usize> Neg for Jet<T, D, H> {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        let a = self;
        partwise!(a => -a)
    }
}

impl<T: Number, const D: usize, const H: usize> Number for Jet<T, D, H> {
    type Plain = T;

    #[inline(always)]
    fn lift(self, value: f64) -> Self {
        Self::constant(self.value.lift(value))
    }

    #[inline(always)]
    fn recip(self) -> Self {
        let inverse = self.value.recip();
        let square = inverse * inverse;
        self.chain([inverse, -square, square * inverse * 2.0])
    }

    #[inline(always)]
    fn exp(self) -> Self {
        self.chain([self.value.exp(); 3])
    }

    #[inline(always)]
    fn plain(self) -> T {
        self.value
    }

    #[inline(always)]
    fn composed(self, function: [T; 3]) -> Self {
        self.chain(function)
    }

    /// The chain rule: f_i = f_a a_i + f_b b_i, and f_ij = f_a a_ij + f_b b_ij + (f_a)_j a_i +
    /// (f_b)_j b_i.
    #[inline(always)]
    fn composed_with(self, b: Self, function: Jet2<T>) -> Self {
        let a = self;
        let [by_a, by_b] = function.gradient;
        let [by_aa, by_ab, by_bb] = function.hessian;
        let mut out = partwise!(a, b => by_a * a + by_b * b);
        out.value = function.value;
        for k in 0..H {
            let [i, j] = variables_of(D, k);
            let change_of_by_a = by_aa * a.gradient[j] + by_ab * b.gradient[j];
            let change_of_by_b = by_ab * a.gradient[j] + by_bb * b.gradient[j];
            out.hessian[k] =
                out.hessian[k] + change_of_by_a * a.gradient[i] + change_of_by_b * b.gradient[i];
        }
        out
    }

    // Inlining this into nested jets would multiply the size of the code.
    #[inline(never)]
    fn apply(self, function: Elementary) -> Self {
        self.chain(function.derivatives(self.value))
    }

    #[inline(always)]
    fn span(self) -> [f64; 2] {
        self.value.span()
    }

    #[inline(always)]
    fn choose(self, limit: f64, below: Self, otherwise: Self) -> Self {
        let key = self.value;
        partwise!(below, otherwise => key.choose(limit, below, otherwise))
    }
}
