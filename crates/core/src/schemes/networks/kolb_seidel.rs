//! Kolb & Seidel's C2 surface: their network, and the patch D₁ of "Extension of the Network".
//!
//! The network gives a gradient and a Hessian at each vertex, and a curve along each edge. A ray
//! from a corner needs a height and two derivatives at each end. At the corner they come from the
//! vertex. At the opposite side they come from the side's curve, and from derivatives across the
//! side, which are interpolated between its two ends. Both triangles at an edge compute the same
//! ones, and so meet with C2 continuity.
//!
//! [`super::side_vertex`] has the diagram, and defines `s`, `t`, `side`, `altitude` and `foot`.
//! Below, e is along the side and n along the altitude.
//!
//! | In the paper                 | Here                                       |
//! |------------------------------|--------------------------------------------|
//! | The curve s₂₃ of the network | `side_curve`                               |
//! | The cubic for ∂S/∂n          | `cross_slope`                              |
//! | The linear blend for ∂²S/∂n² | `cross_bend`                               |
//! | d₀,₀, d₁,₀, d₂,₀             | [`C2Fan::at_apex`]                         |
//! | d₀,₁, d₁,₁, d₂,₁             | [`C2Fan::at_side`]                         |
//! | D₁ = Σ dᵢ,₀ hᵢ,₀ + dᵢ,₁ hᵢ,₁ | [`C2Fan::ray`], evaluated in [`Fan::rise`] |
//!
//! The paper says that D₁ matches derivatives "over eᵢⱼ"; the side meant is e₂₃. It also says that
//! for a large γ the surface is nearly Nielson's. The edges' curves tend to his, but the slope
//! across an edge stays cubic where his is linear, so `mnn` is its own scheme.

use super::generalised_spline::{CurvePoint, EdgeCurve, GeneralisedSpline};
use super::side_vertex::{Fan, Linear, Sector, extend};
use super::{FAMILY, TENSION};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::math::hermite::{along_cubic, cubic};
use crate::math::{Jet1, Jet2, Number};
use crate::schemes::{Build, Input, Patches, Scheme};

pub static KOLB_SEIDEL: Scheme = Scheme {
    name: "kolb-seidel",
    title: "Kolb-Seidel",
    summary: "Continuous curvature from heights alone; tension γ moves the edge curves from \
              quintic to cubic",
    parameters: &[TENSION],
    build: Build::Surface(build),
    ..FAMILY
};

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let network = input.network();
    let tensions = input.tensions(&TENSION)?;
    // Step 2: the derivatives at the vertices that minimise (4). If the user chose others, or
    // every point has a gradient, those are taken and (4) is not minimised.
    let partials = input.solved(Order::Second, || network.kolb_seidel(&tensions))?;
    // Step 3.
    Ok(extend::<C2Fan>(partials, tensions))
}

/// The patch D₁. Its heights are taken from that of its corner V₁, the apex.
pub struct C2Fan {
    side_curve: EdgeCurve,
    /// ∂S/∂n along the side, as the coefficients of 1, s, s² and s³.
    cross_slope: [f64; 4],
    /// ∂²S/∂n² along the side.
    cross_bend: Linear,
    /// The derivative at the apex along the ray to s.
    apex_slope: Linear,
    /// The second derivative likewise, as the coefficients of 1, s and s².
    apex_bend: [f64; 3],
    foot: f64,
    ray_tension: Linear,
}

impl Fan for C2Fan {
    const IS_C2: bool = true;

    #[inline]
    fn new(sector: &Sector) -> Self {
        let e = sector.side;
        let n = sector.altitude;
        let first_ray = sector.first_ray;
        let side_spline = GeneralisedSpline::hermite(
            sector.end_rises(),
            sector.end_slopes(e),
            sector.end_bends(e, e),
        );
        Self {
            side_curve: EdgeCurve::new(side_spline, sector.side_tension),
            // The cubic that matches ∂S/∂n and ∂²S/∂n∂e at both ends.
            cross_slope: cubic(sector.end_slopes(n), sector.end_bends(n, e)),
            cross_bend: Linear::between(sector.end_bends(n, n)),
            apex_slope: sector.apex_slope(),
            // The Hessian, taken twice along `first_ray` + s e.
            apex_bend: [
                sector.apex.bend(first_ray, first_ray),
                2.0 * sector.apex.bend(first_ray, e),
                sector.apex.bend(e, e),
            ],
            foot: sector.foot,
            ray_tension: sector.ray_tension,
        }
    }

    #[inline(always)]
    fn rise<T: Number>(&self, s: Jet1<T>, t: Jet1<T>) -> Jet2<T> {
        self.ray(s).rise(t, self.ray_tension.at(s))
    }
}

impl C2Fan {
    /// The curve along the ray to `s`.
    #[inline(always)]
    fn ray<T: Number>(&self, s: T) -> GeneralisedSpline<T> {
        let start = self.at_apex(s);
        let end = self.at_side(s);
        GeneralisedSpline::hermite(
            [start.value, end.value],
            [start.slope, end.slope],
            [start.bend, end.bend],
        )
    }

    /// d₀,₀, d₁,₀ and d₂,₀: the height and the derivatives along the ray, at V₁.
    #[inline(always)]
    fn at_apex<T: Number>(&self, s: T) -> CurvePoint<T> {
        let [constant, linear, square] = self.apex_bend;
        CurvePoint {
            value: s.lift(0.0),
            slope: self.apex_slope.at(s),
            bend: (s * square + linear) * s + constant,
        }
    }

    /// d₀,₁, d₁,₁ and d₂,₁: the same at S₁(P). The ray is a e + n, so along it
    ///
    /// ```text
    ///   slope = a ∂S/∂e + ∂S/∂n,      bend = a² ∂²S/∂e² + 2a ∂²S/∂n∂e + ∂²S/∂n².
    /// ```
    #[inline(always)]
    fn at_side<T: Number>(&self, s: T) -> CurvePoint<T> {
        let a = s - self.foot;
        let along = self.side_curve.at(s);
        let [cross_slope, twist, _] = along_cubic(self.cross_slope, s);
        let Linear { start, change } = self.cross_bend;
        CurvePoint {
            value: along.value,
            slope: a * along.slope + cross_slope,
            bend: a * (a * along.bend + twist * 2.0) + s * change + start,
        }
    }
}
