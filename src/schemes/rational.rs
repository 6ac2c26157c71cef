//! Runs a patch's one formula on plain numbers, jets and SIMD lanes, and steps round the 0/0 at its corners.

use super::patch::{Evaluate, Patch};
use crate::math::lanes::{Kernel, Lanes, jet_lane, run_wide};
use crate::math::{AT_CORNER, Bary, CYCLIC, Jet2, Number};
use crate::mesh::Triangle;
use glam::DVec2;
use pulp::Simd;

/// Within this barycentric distance of a corner, the rounding of the Hessian (about 1e-16 over its square) outgrows
/// the Hessian's true change. There the jet is taken from this far out and carried in by Taylor's formula.
pub const NEAR_CORNER: f64 = 1e-5;

pub trait Formula: Sized + 'static {
    /// Whether to run on lanes. A formula that calls the user's function gains nothing from them.
    const WIDE: bool = true;

    fn at<T: Number>(&self, b: [T; 3]) -> T;

    fn corner_height(&self, corner: usize) -> f64;

    /// The jet at a corner, if the surface is C2 there.
    fn corner_jet(&self, _corner: usize) -> Option<Jet2> {
        None
    }

    fn over(self, triangle: Triangle) -> Patch {
        Patch::rational(
            triangle,
            Rational {
                formula: self,
                triangle,
                slopes: triangle.slopes(),
            },
        )
    }
}

struct Rational<F> {
    formula: F,
    triangle: Triangle,
    slopes: [DVec2; 3],
}

/// The corner within `distance` of a point, first in a cyclic order.
#[inline]
fn corner_within(b: Bary, distance: f64) -> Option<[usize; 3]> {
    CYCLIC.into_iter().find(|&[_, j, k]| b[j] + b[k] < distance)
}

impl<F: Formula> Rational<F> {
    fn height(&self, b: Bary) -> f64 {
        corner_within(b, AT_CORNER).map_or_else(
            || self.formula.at(b),
            |[i, ..]| self.formula.corner_height(i),
        )
    }

    #[inline(never)]
    fn plain_jet(&self, b: Bary) -> Jet2 {
        Jets(self).run(b)
    }

    fn jet(&self, b: Bary) -> Jet2 {
        let Some([i, j, k]) = corner_within(b, NEAR_CORNER) else {
            return self.plain_jet(b);
        };
        let offset = |b: Bary| {
            (self.triangle.0[j] - self.triangle.0[i]) * b[j]
                + (self.triangle.0[k] - self.triangle.0[i]) * b[k]
        };
        let jet = self.formula.corner_jet(i).map_or_else(
            || {
                // The Hessian of a C1 patch depends on the direction of approach; at the corner itself, take the median.
                let share = if b[j] + b[k] < 1e-12 {
                    0.5
                } else {
                    b[k] / (b[j] + b[k])
                };
                let mut out = [1.0 - NEAR_CORNER; 3];
                (out[j], out[k]) = (NEAR_CORNER * (1.0 - share), NEAR_CORNER * share);
                self.plain_jet(out).moved((offset(b) - offset(out)).into())
            },
            |jet| jet.moved(offset(b).into()),
        );
        Jet2 {
            value: self.height(b),
            ..jet
        }
    }
}

impl<F: Formula> Evaluate for Rational<F> {
    fn heights(&self, points: &[Bary], out: &mut [f64]) {
        let wide = F::WIDE && points.len() > 1;
        if F::WIDE && wide {
            run_wide(&self.formula, points, out);
        }
        for (&b, height) in points
            .iter()
            .zip(out)
            .filter(|(b, _)| !wide || corner_within(**b, AT_CORNER).is_some())
        {
            *height = self.height(b);
        }
    }

    fn jets(&self, points: &[Bary], out: &mut [Jet2]) {
        let wide = F::WIDE && points.len() > 1;
        if F::WIDE && wide {
            run_wide(&Jets(self), points, out);
        }
        for (&b, jet) in points
            .iter()
            .zip(out)
            .filter(|(b, _)| !wide || corner_within(**b, NEAR_CORNER).is_some())
        {
            *jet = self.jet(b);
        }
    }
}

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

struct Jets<'a, F>(&'a Rational<F>);

impl<F: Formula> Kernel for Jets<'_, F> {
    type Output = Jet2;
    type Wide<T: Number> = Jet2<T>;
    const SHUNS_CORNERS: bool = true;

    #[inline(always)]
    fn run<T: Number>(&self, b: [T; 3]) -> Jet2<T> {
        let [u, v, w] = self.0.slopes;
        self.0.formula.at([
            Jet2::affine(b[0], u.into()),
            Jet2::affine(b[1], v.into()),
            Jet2::affine(b[2], w.into()),
        ])
    }

    #[inline(always)]
    fn lane<S: Simd>(wide: &Jet2<Lanes<S>>, lane: usize) -> Jet2 {
        jet_lane(wide, lane)
    }
}
