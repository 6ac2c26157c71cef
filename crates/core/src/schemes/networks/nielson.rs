//! Nielson's C1 minimum norm network, the MNN, with Nielson & Franke's tension α.
//!
//! Kolb & Seidel give its functional as their (1), but not its patch. We fill it as they fill their
//! own network, with one derivative fewer: a ray matches heights and slopes, and the slope across a
//! side is linear along it. We have not checked that Nielson & Franke use the same weights and δ.
//!
//! At α = 0 the curves are cubics. As α grows they straighten, and the surface tends to the flat
//! triangles. [`super::side_vertex`] has the diagram, and defines `s`, `t` and `foot`.

use super::side_vertex::{Fan, Linear, Sector, extend};
use super::{FAMILY, TENSION};
use crate::Result;
use crate::dataset::SurfaceDataset;
use crate::derivatives::Order;
use crate::math::tension::{EdgeBubbles, Stiffness, ray_bubbles};
use crate::math::{Jet1, Jet2, Number};
use crate::schemes::{
    Build, Input, Needs, Parameter, Patches, PerLength, Role, Scheme, Smoothness,
};

pub static MNN: Scheme = Scheme {
    name: "mnn",
    title: "Nielson's MNN",
    summary: "A minimum norm network whose tension α pulls the surface flat onto the triangles, \
              removing overshoot",
    smoothness: Smoothness::C1,
    needs: Needs::Gradients,
    parameters: &[ALPHA],
    build: Build::Surface(build),
    ..FAMILY
};

/// Unlike γ, α may be zero.
const ALPHA: Parameter = Parameter {
    default: 0.0,
    range: [0.0, 1e6],
    role: Role::Tension(PerLength {
        name: "alpha",
        symbol: "α",
        help: "Nielson's tension α, in 1/length",
    }),
    ..TENSION
};

fn build(input: &mut Input<SurfaceDataset>) -> Result<Patches> {
    let network = input.network();
    let tensions = input.tensions(&ALPHA)?;
    let partials = input.solved(Order::First, || network.nielson(&tensions))?;
    Ok(extend::<C1Fan>(partials, tensions))
}

/// A spline under tension δ on [0, 1], in the span of 1, t, e^(δt) and e^(−δt):
///
/// ```text
///   f(t) − f(0) = chord · t + (even · E₁(t) + odd · O₁(t)) / 4.
/// ```
///
/// E₁ and O₁ are the bubbles of order 1 from [`crate::math::tension`]. They vanish at both ends,
/// where their slopes are (−2, 2) and (2, 2).
struct Spline<C> {
    chord: C,
    even: C,
    odd: C,
}

impl<C: Number> Spline<C> {
    /// The curve that rises by `chord`, with these derivatives at t = 0 and t = 1.
    #[inline(always)]
    fn hermite(chord: C, [start_slope, end_slope]: [C; 2]) -> Self {
        Self {
            chord,
            even: end_slope - start_slope,
            odd: start_slope + end_slope - chord * 2.0,
        }
    }
}

/// The rays from one corner, the apex. Heights are taken from that of the apex.
struct C1Fan {
    /// The network's curve along the opposite side, which starts at the height `side_start`.
    side_curve: Spline<f64>,
    side_start: f64,
    side_bubbles: EdgeBubbles,
    /// The derivative along the altitude, on the side.
    cross_slope: Linear,
    /// The derivative at the apex along the ray to s.
    apex_slope: Linear,
    foot: f64,
    ray_tension: Linear,
}

impl Fan for C1Fan {
    const IS_C2: bool = false;

    #[inline]
    fn new(sector: &Sector) -> Self {
        let [start, end] = sector.end_rises();
        Self {
            side_curve: Spline::hermite(end - start, sector.end_slopes(sector.side)),
            side_start: start,
            side_bubbles: EdgeBubbles::new(sector.side_tension),
            cross_slope: Linear::between(sector.end_slopes(sector.altitude)),
            apex_slope: sector.apex_slope(),
            foot: sector.foot,
            ray_tension: sector.ray_tension,
        }
    }

    #[inline(always)]
    fn rise<T: Number>(&self, s: Jet1<T>, t: Jet1<T>) -> Jet2<T> {
        let [end_height, side_slope] = self.along_side(s);
        // The ray is (s − foot) times the side, plus the altitude.
        let end_slope = (s - self.foot) * side_slope + self.cross_slope.at(s);
        let ray = Spline::hermite(end_height, [self.apex_slope.at(s), end_slope]);
        let bubbles = ray_bubbles::<1, T>(self.ray_tension.at(s), [ray.even, ray.odd], t);
        Jet2::product(ray.chord, t) + bubbles * 0.25
    }
}

impl C1Fan {
    /// The height and the derivative of the side's curve. With h = δ/2,
    ///
    /// ```text
    ///   E₁′ = 2 (2s − 1 + h² O₁ / c₃),      O₁′ = 2 (1 + c₃ E₁).
    /// ```
    #[inline(always)]
    fn along_side<T: Number>(&self, s: T) -> [T; 2] {
        let Spline { chord, even, odd } = self.side_curve;
        let [[e1, o1], _] = self.side_bubbles.at(s);
        let height = s * chord + (e1 * even + o1 * odd) * 0.25 + self.side_start;
        let Stiffness { c1, c3, .. } = self.side_bubbles.stiffness;
        // c₁ is 1 + h²/c₃.
        let half_e1_slope = s * 2.0 - 1.0 + o1 * (c1 - 1.0);
        let half_o1_slope = e1 * c3 + 1.0;
        let slope = (half_e1_slope * even + half_o1_slope * odd) * 0.5 + chord;
        [height, slope]
    }
}
