//! Several `f64` at once, in the widest SIMD registers that the running CPU has.
//!
//! No operation is fused, so each lane gives what the same formula gives on a plain `f64`. Only
//! `exp` is computed another way, and may differ in the last bit.

use super::number::Elementary;
use super::{AT_CORNER, Bary, INVERSE_FACTORIAL, Jet2, Number};
use pulp::{Arch, Simd, WithSimd};
use std::f64::consts::LOG2_E;
use std::ops::{Add, Div, Mul, Neg, Range, Sub};

/// `exp` clamps its argument to this size, so that its result is a normal `f64`.
const EXP_LIMIT: f64 = 700.0;

/// The last power in the series of `exp`. For an argument up to ln(2)/2 the next is below rounding.
const EXP_DEGREE: usize = 13;

/// ln 2 in two parts. The first has so few bits that its whole multiples are exact.
const LN_2_HIGH: f64 = 0.693_145_751_953_125;
const LN_2_LOW: f64 = 1.428_606_820_309_417_3e-6;

// The layout of an `f64`.
const FRACTION_BITS: u32 = 52;
const EXPONENT_BIAS: u64 = 1023;

/// The last bit of this number is worth 1. So adding a small number to it rounds that to a whole
/// one, and leaves it in the last bits.
const ROUNDER: f64 = 1.5 * (1_u64 << FRACTION_BITS) as f64;

/// One register of numbers. `simd` has no size: it is the proof that the CPU has the instructions.
#[derive(Clone, Copy)]
pub struct Lanes<S: Simd> {
    simd: S,
    values: S::f64s,
}

impl<S: Simd> Lanes<S> {
    pub const WIDTH: usize = size_of::<S::f64s>() / size_of::<f64>();

    /// The same value in every lane.
    #[inline(always)]
    pub fn splat(simd: S, value: f64) -> Self {
        let values = simd.splat_f64s(value);
        Self { simd, values }
    }

    #[inline(always)]
    fn with(self, values: S::f64s) -> Self {
        Self { values, ..self }
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        self.with(self.simd.sqrt_f64s(self.values))
    }

    /// The greater of the two in each lane.
    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        (self - other).choose(0.0, other, self)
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

/// How many lanes the running CPU has.
pub fn width() -> usize {
    struct Width;
    impl WithSimd for Width {
        type Output = usize;
        fn with_simd<S: Simd>(self, _: S) -> usize {
            Lanes::<S>::WIDTH
        }
    }
    Arch::new().dispatch(Width)
}

/// Puts each value on one lane of its register.
#[inline(always)]
pub fn set_lane<S: Simd>(registers: &mut [Lanes<S>], lane: usize, values: &[f64]) {
    for (register, &value) in registers.iter_mut().zip(values) {
        register.lanes_mut()[lane] = value;
    }
}

/// The first few lanes of many registers, kept without the spare ones.
pub struct PackedLanes {
    /// Padded, so that a whole register can be read at the last place.
    numbers: Vec<f64>,
    lanes: usize,
}

impl PackedLanes {
    #[inline(always)]
    pub fn new<S: Simd>(registers: &[Lanes<S>], lanes: usize) -> Self {
        let width = Lanes::<S>::WIDTH;
        let mut numbers = vec![0.0; registers.len() * lanes + width - lanes];
        // Each register overwrites the spare lanes of the one before it.
        for (place, register) in registers.iter().enumerate() {
            numbers[place * lanes..][..width].copy_from_slice(register.lanes());
        }
        Self { numbers, lanes }
    }

    /// One of the registers, of the same width. Its spare lanes have no meaning.
    #[inline(always)]
    pub fn get<S: Simd>(&self, simd: S, place: usize) -> Lanes<S> {
        let numbers = &self.numbers[place * self.lanes..][..Lanes::<S>::WIDTH];
        let values = bytemuck::pod_read_unaligned(bytemuck::cast_slice(numbers));
        Lanes { simd, values }
    }
}

/// An operator between lanes, and between lanes and a plain number.
macro_rules! operator {
    ($trait:ident, $method:ident, $instruction:ident) => {
        impl<S: Simd> $trait for Lanes<S> {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.with(self.simd.$instruction(self.values, other.values))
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
        self.with(self.simd.neg_f64s(self.values))
    }
}

impl<S: Simd> Number for Lanes<S> {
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
        Self::splat(self.simd, value)
    }

    #[inline(always)]
    fn recip(self) -> Self {
        self.lift(1.0) / self
    }

    /// eˣ = 2ⁿ eʳ, where n is the whole number nearest to x / ln 2, and r = x − n ln 2 is small.
    #[inline(always)]
    fn exp(self) -> Self {
        let capped = self.choose(EXP_LIMIT, self, self.lift(EXP_LIMIT));
        let x = self.choose(-EXP_LIMIT, self.lift(-EXP_LIMIT), capped);
        let n_in_last_bits = x * LOG2_E + ROUNDER;
        let n = n_in_last_bits - ROUNDER;
        let r = x - n * LN_2_HIGH - n * LN_2_LOW;

        let mut exp_r = self.lift(INVERSE_FACTORIAL[EXP_DEGREE]);
        for power in (0..EXP_DEGREE).rev() {
            exp_r = exp_r * r + INVERSE_FACTORIAL[power];
        }
        let mut two_to_n = n_in_last_bits;
        for lane in two_to_n.lanes_mut() {
            let exponent = lane.to_bits().wrapping_add(EXPONENT_BIAS);
            *lane = f64::from_bits(exponent << FRACTION_BITS);
        }
        exp_r * two_to_n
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
        let simd = self.simd;
        let is_below = simd.less_than_f64s(self.values, simd.splat_f64s(limit));
        self.with(simd.select_f64s(is_below, below.values, otherwise.values))
    }
}

/// Something computed at a point of a triangle, on any kind of number.
pub trait Kernel {
    /// The result at one point, such as a height or a [`Jet2`].
    type Output: Copy;

    /// The same result, made of `T` in place of `f64`.
    type Wide<T: Number>;

    /// Whether it is 0/0 at the corners. A NaN in one lane would misdirect the branches that all
    /// lanes share. So a corner's lane is given the centroid, and the caller must overwrite its
    /// result.
    const SHUNS_CORNERS: bool = false;

    /// The result at the barycentric coordinates `b`.
    fn run<T: Number>(&self, b: [T; 3]) -> Self::Wide<T>;

    /// One point's result, out of those of a whole register.
    fn lane<S: Simd>(wide: &Self::Wide<Lanes<S>>, lane: usize) -> Self::Output;
}

/// [`Kernel::lane`] for a kernel that gives jets.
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
pub fn run_wide<K: Kernel>(kernel: &K, points: &[Bary], out: &mut [K::Output]) {
    Arch::new().dispatch(Batch {
        kernel,
        points,
        chosen: None,
        out,
    });
}

/// The same at the `chosen` points only.
pub fn run_wide_at<K: Kernel>(
    kernel: &K,
    points: &[Bary],
    chosen: &[usize],
    out: &mut [K::Output],
) {
    Arch::new().dispatch(Batch {
        kernel,
        points,
        chosen: Some(chosen),
        out,
    });
}

/// The arguments of [`run_wide`]. pulp compiles its work once for each set of instructions.
struct Batch<'a, K: Kernel> {
    kernel: &'a K,
    points: &'a [Bary],
    chosen: Option<&'a [usize]>,
    out: &'a mut [K::Output],
}

impl<K: Kernel> WithSimd for Batch<'_, K> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) {
        let width = Lanes::<S>::WIDTH;
        let count = self.chosen.map_or(self.points.len(), <[usize]>::len);
        for first in (0..count).step_by(width) {
            let wide = self.kernel.run(self.load(simd, first..count));
            for lane in 0..width.min(count - first) {
                self.out[self.index(first + lane)] = K::lane(&wide, lane);
            }
        }
    }
}

impl<K: Kernel> Batch<'_, K> {
    /// That of the point whose turn it is.
    #[inline(always)]
    fn index(&self, turn: usize) -> usize {
        self.chosen.map_or(turn, |chosen| chosen[turn])
    }

    /// One point in each lane, from the turns that are left. Spare lanes repeat the last point, so
    /// that they take the same branches.
    #[inline(always)]
    fn load<S: Simd>(&self, simd: S, turns: Range<usize>) -> [Lanes<S>; 3] {
        let mut b = [Lanes::splat(simd, 0.0); 3];
        for lane in 0..Lanes::<S>::WIDTH {
            let mut point = self.points[self.index((turns.start + lane).min(turns.end - 1))];
            if K::SHUNS_CORNERS && is_corner(point) {
                point = [1.0 / 3.0; 3];
            }
            for (coordinate, weight) in b.iter_mut().zip(point) {
                coordinate.lanes_mut()[lane] = weight;
            }
        }
        b
    }
}

/// This is twice as strict as [`AT_CORNER`], so the caller is sure to take the point for one too.
#[inline(always)]
fn is_corner([u, v, w]: Bary) -> bool {
    const NEARLY_ONE: f64 = 1.0 - AT_CORNER / 2.0;
    (u > NEARLY_ONE) | (v > NEARLY_ONE) | (w > NEARLY_ONE)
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
