//! Turns one formula in barycentric coordinates into a [`Patch`].
//!
//! A scheme writes its [`Formula`] once, for any [`Number`]. Run on `f64` it gives heights, on jets
//! exact derivatives, and on SIMD lanes several samples at once. Such formulas are 0/0 at the
//! corners, and this file steps around that for all of them.

use super::patch::{Evaluate, Patch};
use crate::math::lanes::{Kernel, Lanes, jet_lane, run_wide, run_wide_at};
use crate::math::{AT_CORNER, Bary, CYCLIC, Jet2, Number};
use crate::mesh::Triangle;
use glam::DVec2;
use pulp::Simd;

/// The rounding of the Hessian is about 1e-16 over the square of the barycentric distance to a
/// corner. Within this distance it outgrows the Hessian's true change, so the formula is not used.
pub const NEAR_CORNER: f64 = 1e-5;
/// Within this distance of a corner, a point is taken to come from no direction in particular.
const NO_DIRECTION: f64 = 1e-12;

/// The height over one triangle.
pub trait Formula: Sized + 'static {
    /// A formula that calls the user's function gains nothing from SIMD lanes.
    const RUNS_ON_LANES: bool = true;

    /// Whether [`Self::at_known`] gains from knowing a point's side.
    const IS_QUICKER_ON_SIDES: bool = false;

    /// It is never asked at a corner. To run on lanes, it and all that it calls must be
    /// `#[inline(always)]`: see [`Number`].
    fn at<T: Number>(&self, b: [T; 3]) -> T;

    /// The same through the second derivatives, where `b` may be known to lie on a side.
    #[inline(always)]
    fn at_known<T: Number>(&self, b: [T; 3], _side: Option<usize>) -> T {
        self.at(b)
    }

    fn corner_height(&self, corner: usize) -> f64;

    /// The jet at a corner, if the surface is C2 there.
    fn corner_jet(&self, _corner: usize) -> Option<Jet2> {
        None
    }

    fn over(self, triangle: Triangle) -> Patch {
        let rational = Rational {
            formula: self,
            triangle,
            slopes: triangle.slopes(),
        };
        Patch::rational(triangle, rational)
    }
}

struct Rational<F> {
    formula: F,
    triangle: Triangle,
    /// The gradients of the barycentric coordinates.
    slopes: [DVec2; 3],
}

/// If a corner is within `distance` of a point, the cyclic order that starts with it.
#[inline]
fn corner_within(b: Bary, distance: f64) -> Option<[usize; 3]> {
    CYCLIC.into_iter().find(|&[_, j, k]| b[j] + b[k] < distance)
}

impl<F: Formula> Rational<F> {
    fn height(&self, b: Bary) -> f64 {
        match corner_within(b, AT_CORNER) {
            None => self.formula.at(b),
            Some([corner, _, _]) => self.formula.corner_height(corner),
        }
    }

    fn jet(&self, b: Bary) -> Jet2 {
        match corner_within(b, NEAR_CORNER) {
            None => self.formula_jet(b),
            Some(order) => Jet2 {
                value: self.height(b),
                ..self.jet_near_corner(b, order)
            },
        }
    }

    /// Not inlined, since the formula on jets is long and there are two calls.
    #[inline(never)]
    fn formula_jet(&self, b: Bary) -> Jet2 {
        Jets {
            patch: self,
            side: None,
        }
        .run(b)
    }

    /// Takes a sound jet nearby, and carries it to `b` by Taylor's formula.
    fn jet_near_corner(&self, b: Bary, [i, j, k]: [usize; 3]) -> Jet2 {
        let sites = self.triangle.0;
        let from_corner = |b: Bary| (sites[j] - sites[i]) * b[j] + (sites[k] - sites[i]) * b[k];
        if let Some(jet) = self.formula.corner_jet(i) {
            return jet.moved(from_corner(b).into());
        }
        let clear = pushed_from_corner(b, [i, j, k]);
        let offset = from_corner(b) - from_corner(clear);
        self.formula_jet(clear).moved(offset.into())
    }

    /// Half of a tessellation's points lie on the sides. The jets at the corners are not set.
    fn jets_side_by_side(&self, points: &[Bary], out: &mut [Jet2]) {
        // Where a point lies, by which of its weights are zero: bit i stands for weight i.
        let zeros = |&[u, v, w]: &Bary| {
            usize::from(u == 0.0) | usize::from(v == 0.0) << 1 | usize::from(w == 0.0) << 2
        };
        let places: Vec<_> = points.iter().map(zeros).collect();
        let mut indices = vec![0; points.len()];
        for side in [None, Some(0), Some(1), Some(2)] {
            let place = side.map_or(0, |corner| 1 << corner);
            // Each is written, and kept only if it is there, which compiles to no branch.
            let mut count = 0;
            for (index, &own) in places.iter().enumerate() {
                indices[count] = index;
                count += usize::from(own == place);
            }
            run_wide_at(&Jets { patch: self, side }, points, &indices[..count], out);
        }
    }

    fn uses_lanes(points: &[Bary]) -> bool {
        F::RUNS_ON_LANES && points.len() > 1
    }
}

/// The point at [`NEAR_CORNER`] from corner `i`, on the ray through `b`. The ray matters, since the
/// Hessian of a C1 patch depends on the direction of approach. The corner itself takes the median.
fn pushed_from_corner(b: Bary, [i, j, k]: [usize; 3]) -> Bary {
    let distance = b[j] + b[k];
    let towards_k = if distance < NO_DIRECTION {
        0.5
    } else {
        b[k] / distance
    };
    let mut clear = [0.0; 3];
    clear[i] = 1.0 - NEAR_CORNER;
    clear[j] = NEAR_CORNER * (1.0 - towards_k);
    clear[k] = NEAR_CORNER * towards_k;
    clear
}

/// The lanes do all points alike, and those at a corner are then done again, one by one.
///
/// `RUNS_ON_LANES` is tested on its own so that the lanes' code is not even compiled without it.
impl<F: Formula> Evaluate for Rational<F> {
    fn heights(&self, points: &[Bary], out: &mut [f64]) {
        let on_lanes = Self::uses_lanes(points);
        if F::RUNS_ON_LANES && on_lanes {
            run_wide(&self.formula, points, out);
        }
        for (&b, height) in points.iter().zip(out) {
            if !on_lanes || corner_within(b, AT_CORNER).is_some() {
                *height = self.height(b);
            }
        }
    }

    fn jets(&self, _: usize, points: &[Bary], out: &mut [Jet2]) {
        let on_lanes = Self::uses_lanes(points);
        if F::IS_QUICKER_ON_SIDES && on_lanes {
            self.jets_side_by_side(points, out);
        } else if F::RUNS_ON_LANES && on_lanes {
            run_wide(
                &Jets {
                    patch: self,
                    side: None,
                },
                points,
                out,
            );
        }
        for (&b, jet) in points.iter().zip(out) {
            if !on_lanes || corner_within(b, NEAR_CORNER).is_some() {
                *jet = self.jet(b);
            }
        }
    }
}

/// A formula is itself the kernel for its heights.
impl<F: Formula> Kernel for F {
    type Output = f64;
    type Wide<T: Number> = T;
    const SHUNS_CORNERS: bool = true;

    #[inline(always)]
    fn run<T: Number>(&self, b: [T; 3]) -> T {
        self.at(b)
    }

    #[inline(always)]
    fn lane<S: Simd>(wide: &Lanes<S>, lane: usize) -> f64 {
        wide.lanes()[lane]
    }
}

/// The kernel for jets: it runs the formula on the barycentric coordinates as functions of x and y.
struct Jets<'a, F> {
    patch: &'a Rational<F>,
    /// The side that all the points are known to lie on.
    side: Option<usize>,
}

impl<F: Formula> Kernel for Jets<'_, F> {
    type Output = Jet2;
    type Wide<T: Number> = Jet2<T>;
    const SHUNS_CORNERS: bool = true;

    #[inline(always)]
    fn run<T: Number>(&self, b: [T; 3]) -> Jet2<T> {
        let slopes = self.patch.slopes;
        let b = [
            Jet2::affine(b[0], slopes[0].into()),
            Jet2::affine(b[1], slopes[1].into()),
            Jet2::affine(b[2], slopes[2].into()),
        ];
        self.patch.formula.at_known(b, self.side)
    }

    #[inline(always)]
    fn lane<S: Simd>(wide: &Jet2<Lanes<S>>, lane: usize) -> Jet2 {
        jet_lane(wide, lane)
    }
}
