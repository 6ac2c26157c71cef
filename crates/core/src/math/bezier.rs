//! Bezier triangles: the one evaluator that all polynomial schemes share.
//!
//! A polynomial of degree n is the sum of c_ijk · n!/(i! j! k!) · b₀ⁱ b₁ʲ b₂ᵏ over i + j + k = n,
//! where b are barycentric coordinates. Its *ordinates* c_ijk form a triangular net, which is
//! stored row by row from corner 0. For a cubic:
//!
//! ```text
//!               powers ijk                     slot            row j + k
//!                  300                           0                 0
//!               210   201                      1   2               1
//!            120   111   102                 3   4   5             2
//!         030   021   012   003            6   7   8   9           3
//!     corner 1               corner 2
//! ```
//!
//! A slot does not depend on the degree. So de Casteljau's algorithm, which makes each net from the
//! one a degree higher, can work in place.

use super::lanes::{Kernel, Lanes, jet_lane, run_wide};
use super::{Bary, Jet2, Number};
use glam::DVec2;
use pulp::Simd;

/// The size of the largest net of any scheme.
pub const MOST_ORDINATES: usize = ordinates(9);

/// The number of ordinates in a net.
pub const fn ordinates(degree: usize) -> usize {
    (degree + 1) * (degree + 2) / 2
}

/// Where the ordinate c_ijk is stored, whatever i.
#[inline(always)]
pub const fn slot(j: usize, k: usize) -> usize {
    let row = j + k;
    row * (row + 1) / 2 + k
}

/// The powers `[i, j, k]` of each ordinate, in the order of the slots.
pub fn powers(degree: usize) -> impl Iterator<Item = [usize; 3]> {
    let in_row = move |row: usize| (0..=row).map(move |k| [degree - row, row - k, k]);
    (0..=degree).flat_map(in_row)
}

/// The same in the order of BezierView: from corner 0 to corner 1, and then row by row towards
/// corner 2.
pub fn bezierview_order(degree: usize) -> impl Iterator<Item = [usize; 3]> {
    let in_row = move |k: usize| (0..=degree - k).map(move |j| [degree - j - k, j, k]);
    (0..=degree).flat_map(in_row)
}

/// The same polynomial, as a net of one degree more.
pub fn elevated(net: Net) -> Vec<f64> {
    let degree = net.degree + 1;
    let ordinate = |[i, j, k]: [usize; 3]| {
        let term = |power: usize, j: usize, k: usize| match power {
            0 => 0.0,
            _ => power as f64 * net.ordinates[slot(j, k)],
        };
        let sum = term(i, j, k) + term(j, j.saturating_sub(1), k) + term(k, j, k.saturating_sub(1));
        sum / degree as f64
    };
    powers(degree).map(ordinate).collect()
}

/// De Casteljau's algorithm at `b`, for a net of any degree from 2, stopped at degree 2.
pub fn reduced_to_quadratic(net: Net, b: Bary) -> [f64; 6] {
    let mut ordinates = net.ordinates.to_vec();
    for degree in (2..net.degree).rev() {
        for row in 0..=degree {
            for at in slot(row, 0)..slot(row + 1, 0) {
                ordinates[at] = de_casteljau_step(&ordinates, row, at, b);
            }
        }
    }
    std::array::from_fn(|at| ordinates[at])
}

/// The degrees that `with_degree!` lists.
pub const COMPILED_DEGREES: [usize; 6] = [1, 2, 3, 4, 5, 9];

/// The ordinates of one polynomial piece. It evaluates itself at the [`COMPILED_DEGREES`] only.
#[derive(Clone, Copy)]
pub struct Net<'a> {
    pub degree: usize,
    pub ordinates: &'a [f64],
}

/// Evaluates `$body` with `$heights` as the [`Heights`] of the net's degree.
/// Each degree is compiled on its own, so only those that some scheme has are listed.
macro_rules! with_degree {
    ($net:expr, |$heights:ident| $body:expr) => {
        with_degree!($net, $heights, $body, 1 2 3 4 5 9)
    };
    ($net:expr, $heights:ident, $body:expr, $($degree:literal)+) => {
        match $net.degree {
            $($degree => {
                let $heights = Heights::<$degree, { ordinates($degree) }> {
                    ordinates: $net.ordinates,
                };
                $body
            })+
            degree => unreachable!("degree {degree} is not listed in `with_degree!`"),
        }
    };
}

impl Net<'_> {
    #[inline(always)]
    pub fn height(self, b: Bary) -> f64 {
        with_degree!(self, |heights| heights.run(b))
    }

    pub fn heights(self, points: &[Bary], out: &mut [f64]) {
        with_degree!(self, |heights| run_wide(&heights, points, out));
    }

    /// `slopes` are the gradients of the barycentric coordinates.
    pub fn jet(self, slopes: &[DVec2; 3], b: Bary) -> Jet2 {
        with_degree!(self, |heights| Jets { heights, slopes }.run(b))
    }

    pub fn jets(self, slopes: &[DVec2; 3], points: &[Bary], out: &mut [Jet2]) {
        with_degree!(self, |heights| {
            run_wide(&Jets { heights, slopes }, points, out)
        });
    }
}

/// A net whose degree and size are constants, so that its loops unroll.
struct Heights<'a, const DEGREE: usize, const SIZE: usize> {
    ordinates: &'a [f64],
}

impl<const DEGREE: usize, const SIZE: usize> Heights<'_, DEGREE, SIZE> {
    /// De Casteljau's algorithm at `b`, stopped once the net's degree is no more than `last`.
    #[inline(always)]
    fn reduced<T: Number>(&self, b: [T; 3], last: usize) -> [T; SIZE] {
        let mut net = [b[0]; SIZE];
        for (lifted, &ordinate) in net.iter_mut().zip(&self.ordinates[..SIZE]) {
            *lifted = b[0].lift(ordinate);
        }
        for degree in (last..DEGREE).rev() {
            for row in 0..degree + 1 {
                for at in slot(row, 0)..slot(row + 1, 0) {
                    net[at] = de_casteljau_step(&net, row, at, b);
                }
            }
        }
        net
    }
}

/// The blend of the ordinate in slot `at` of a `row`, and the two below it.
#[inline(always)]
fn de_casteljau_step<T: Number>(net: &[T], row: usize, at: usize, b: [T; 3]) -> T {
    let below = at + row + 1;
    net[at] * b[0] + net[below] * b[1] + net[below + 1] * b[2]
}

impl<const DEGREE: usize, const SIZE: usize> Kernel for Heights<'_, DEGREE, SIZE> {
    type Output = f64;
    type Wide<T: Number> = T;

    #[inline(always)]
    fn run<T: Number>(&self, b: [T; 3]) -> T {
        self.reduced(b, 0)[0]
    }

    #[inline(always)]
    fn lane<S: Simd>(wide: &Lanes<S>, lane: usize) -> f64 {
        wide.lanes()[lane]
    }
}

/// Heights with their derivatives, which the last nets of de Casteljau's algorithm hold.
///
/// Take u = b₁ and v = b₂ as the variables, with b₀ = 1 − u − v. The first derivatives by them are
/// n times the differences in the net of degree 1. The second derivatives are n(n − 1) times the
/// second differences in the net of degree 2. The chain rule turns them into x and y.
struct Jets<'a, const DEGREE: usize, const SIZE: usize> {
    heights: Heights<'a, DEGREE, SIZE>,
    slopes: &'a [DVec2; 3],
}

impl<const DEGREE: usize, const SIZE: usize> Jets<'_, DEGREE, SIZE> {
    #[inline(always)]
    fn gradient<T: Number>(&self, linear: &[T; 3]) -> [T; 2] {
        let [_, u, v] = *self.slopes;
        let by_u = (linear[1] - linear[0]) * DEGREE as f64;
        let by_v = (linear[2] - linear[0]) * DEGREE as f64;
        [by_u * u.x + by_v * v.x, by_u * u.y + by_v * v.y]
    }

    #[inline(always)]
    fn hessian<T: Number>(&self, quadratic: &[T]) -> [T; 3] {
        let [_, u, v] = *self.slopes;
        let step_in_u = quadratic[1] - quadratic[0];
        let step_in_v = quadratic[2] - quadratic[0];
        let by_uu = quadratic[3] - quadratic[1] - step_in_u;
        let by_uv = quadratic[4] - quadratic[1] - step_in_v;
        let by_vv = quadratic[5] - quadratic[2] - step_in_v;
        let xx = by_uu * (u.x * u.x) + by_uv * (u.x * v.x + u.x * v.x) + by_vv * (v.x * v.x);
        let xy = by_uu * (u.x * u.y) + by_uv * (u.x * v.y + u.y * v.x) + by_vv * (v.x * v.y);
        let yy = by_uu * (u.y * u.y) + by_uv * (u.y * v.y + u.y * v.y) + by_vv * (v.y * v.y);
        let factor = (DEGREE * (DEGREE - 1)) as f64;
        [xx * factor, xy * factor, yy * factor]
    }
}

impl<const DEGREE: usize, const SIZE: usize> Kernel for Jets<'_, DEGREE, SIZE> {
    type Output = Jet2;
    type Wide<T: Number> = Jet2<T>;

    #[inline(always)]
    fn run<T: Number>(&self, b: [T; 3]) -> Jet2<T> {
        let net = self.heights.reduced(b, 2);
        let net = net.as_slice();
        let mut linear = [net[0], net[1], net[2]];
        let mut hessian = [b[0].lift(0.0); 3];
        if DEGREE >= 2 {
            hessian = self.hessian(net);
            linear = [
                de_casteljau_step(net, 0, 0, b),
                de_casteljau_step(net, 1, 1, b),
                de_casteljau_step(net, 1, 2, b),
            ];
        }
        Jet2 {
            value: de_casteljau_step(&linear, 0, 0, b),
            gradient: self.gradient(&linear),
            hessian,
        }
    }

    #[inline(always)]
    fn lane<S: Simd>(wide: &Jet2<Lanes<S>>, lane: usize) -> Jet2 {
        jet_lane(wide, lane)
    }
}
