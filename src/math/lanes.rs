//! Several `f64` at once, in the widest SIMD registers that the running CPU has.
//!
//! No operation is fused, so each lane gives what the same formula gives on a plain `f64`. Only `exp` is
//! computed another way, and may differ in the last bit.

use super::jet::Jet2;
use super::number::{Elementary, Number};
use super::tension::INVERSE_FACTORIAL;
use pulp::{Arch, Simd, WithSimd};
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone, Copy)]
pub struct Lanes<S: Simd> {
    simd: S,
    values: S::f64s,
}

impl<S: Simd> Lanes<S> {
    pub const WIDTH: usize = size_of::<S::f64s>() / size_of::<f64>();

    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        Self {
            simd,
            values: simd.splat_f64s(value),
        }
    }

    #[inline(always)]
    pub fn lanes(&self) -> &[f64] {
        bytemuck::cast_slice(std::slice::from_ref(&self.values))
    }

    #[inline(always)]
    pub fn lanes_mut(&mut self) -> &mut [f64] {
        bytemuck::cast_slice_mut(std::slice::from_mut(&mut self.values))
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $instruction:ident) => {
        impl<S: Simd> $trait for Lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                Self {
                    simd: self.simd,
                    values: self.simd.$instruction(self.values, other.values),
                }
            }
        }

        impl<S: Simd> $trait<f64> for Lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: f64) -> Self {
                self.$method(self.lift(other))
            }
        }
    };
}

operator!(Add, add, add_f64s);
operator!(Sub, sub, sub_f64s);
operator!(Mul, mul, mul_f64s);
operator!(Div, div, div_f64s);

impl<S: Simd> Neg for Lanes<S> {
    type Output = Self;
    #[inline(always)]
    fn neg(self) -> Self {
        Self {
            simd: self.simd,
            values: self.simd.neg_f64s(self.values),
        }
    }
}

impl<S: Simd> Number for Lanes<S> {
    #[inline(always)]
    fn lift(self, value: f64) -> Self {
        Self::splat(self.simd, value)
    }

    #[inline(always)]
    fn recip(self) -> Self {
        self.lift(1.0) / self
    }

    #[inline(always)]
    fn exp(self) -> Self {
        // Adding this leaves the nearest whole number in the last bits.
        const ROUNDER: f64 = 1.5 * (1_u64 << 52) as f64;
        // ln 2 in two parts, the first short enough to be multiplied exactly.
        const LN_2: [f64; 2] = [0.693_145_751_953_125, 1.428_606_820_309_417_3e-6];
        let x = self.choose(
            -700.0,
            self.lift(-700.0),
            self.choose(700.0, self, self.lift(700.0)),
        );
        let mut power = x * std::f64::consts::LOG2_E + ROUNDER;
        let rest = x - (power - ROUNDER) * LN_2[0] - (power - ROUNDER) * LN_2[1];
        let mut series = self.lift(INVERSE_FACTORIAL[13]);
        for n in (0..13).rev() {
            series = series * rest + INVERSE_FACTORIAL[n];
        }
        for lane in power.lanes_mut() {
            *lane = f64::from_bits(lane.to_bits().wrapping_add(1023) << 52);
        }
        series * power
    }

    #[inline(always)]
    fn apply(mut self, function: Elementary) -> Self {
        for lane in self.lanes_mut() {
            *lane = function.of(*lane);
        }
        self
    }

    #[inline(always)]
    fn span(self) -> [f64; 2] {
        [
            self.simd.reduce_min_f64s(self.values),
            self.simd.reduce_max_f64s(self.values),
        ]
    }

    #[inline(always)]
    fn choose(self, limit: f64, below: Self, otherwise: Self) -> Self {
        let is_below = self
            .simd
            .less_than_f64s(self.values, self.simd.splat_f64s(limit));
        Self {
            simd: self.simd,
            values: self
                .simd
                .select_f64s(is_below, below.values, otherwise.values),
        }
    }
}

/// Something computed at a point of a triangle, on any kind of number.
pub trait Kernel {
    type Output: Copy;
    type Wide<T: Number>;
    fn run<T: Number>(&self, b: [T; 3]) -> Self::Wide<T>;
    /// Whether it is 0/0 at the corners. A NaN in one lane would misdirect the branches that all lanes share, so
    /// a corner's lane is given the centroid, and the caller must overwrite its result.
    const SHUNS_CORNERS: bool = false;
    fn lane<S: Simd>(wide: &Self::Wide<Lanes<S>>, lane: usize) -> Self::Output;
}

#[inline(always)]
pub fn jet_lane<S: Simd>(wide: &Jet2<Lanes<S>>, lane: usize) -> Jet2 {
    let Jet2 {
        value,
        gradient: [x, y],
        hessian: [xx, xy, yy],
    } = wide;
    Jet2 {
        value: value.lanes()[lane],
        gradient: [x.lanes()[lane], y.lanes()[lane]],
        hessian: [xx.lanes()[lane], xy.lanes()[lane], yy.lanes()[lane]],
    }
}

/// Runs `kernel` at every point, as many at once as the CPU can.
pub fn run_wide<K: Kernel>(kernel: &K, points: &[super::Bary], out: &mut [K::Output]) {
    struct Batch<'a, K: Kernel>(&'a K, &'a [super::Bary], &'a mut [K::Output]);

    impl<K: Kernel> WithSimd for Batch<'_, K> {
        type Output = ();

        #[inline(always)]
        fn with_simd<S: Simd>(self, simd: S) {
            let Self(kernel, points, out) = self;
            let width = Lanes::<S>::WIDTH;
            for (points, out) in points.chunks(width).zip(out.chunks_mut(width)) {
                let mut b = [Lanes::splat(simd, 0.0); 3];
                for lane in 0..width {
                    // Spare lanes repeat the last point, so that they take the same branches.
                    let point = points[lane.min(points.len() - 1)];
                    let is_corner =
                        point[0].max(point[1]).max(point[2]) > 1.0 - super::AT_CORNER / 2.0;
                    let point = if K::SHUNS_CORNERS && is_corner {
                        [1.0 / 3.0; 3]
                    } else {
                        point
                    };
                    for (coordinate, weight) in b.iter_mut().zip(point) {
                        coordinate.lanes_mut()[lane] = weight;
                    }
                }
                let wide = kernel.run(b);
                for (lane, slot) in out.iter_mut().enumerate() {
                    *slot = K::lane(&wide, lane);
                }
            }
        }
    }

    Arch::new().dispatch(Batch(kernel, points, out));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_exponential_of_lanes_is_the_librarys_to_rounding() {
        for x in (-7000..7000).map(|k| f64::from(k) * 0.0999) {
            let found = Lanes::splat(pulp::Scalar::new(), x).exp().lanes()[0];
            assert!((found / x.exp() - 1.0).abs() < 5e-16, "{x}");
        }
    }
}
