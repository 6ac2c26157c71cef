//! Schemes that fill a minimum norm network by the side-vertex method: a curve from each corner to the opposite
//! edge, and a blend of the three.

#[cfg(test)]
mod tests;

use super::rational::Formula;
use super::{
    Build, Dataset, Family, Input, Key, Needs, Parameter, Patches, Scale, Scheme, Smoothness,
};
use crate::Result;
use crate::derivatives::network::Tensions;
use crate::derivatives::{Derivatives, Order, Partials};
use crate::math::hermite::{along_cubic, cubic};
use crate::math::number::Univariate;
use crate::math::tension::{Fixed, Stiffness, Varying, bubbles};
use crate::math::{CYCLIC, Jet2, Number};
use crate::mesh::Triangle;
use std::sync::Arc;

const FAMILY: Scheme = Scheme {
    family: Family::Networks,
    source: super::KOLB_SEIDEL,
    smoothness: Smoothness::C2,
    needs: Needs::Hessians,
    estimate: Derivatives::Network,
    ..Scheme::USUAL
};

const TENSION: Parameter = Parameter {
    key: Key::Tension,
    label: "Tension",
    default: 1.0,
    range: [1e-6, 1e6],
    useful: [0.1, 100.0],
    scale: Scale::Logarithmic,
    in_user_units: Some(Key::Gamma),
};

const fn weight(key: Key, label: &'static str, default: f64) -> Parameter {
    Parameter {
        key,
        label,
        default,
        range: [1e-4, 1e4],
        useful: [0.01, 100.0],
        in_user_units: None,
        ..TENSION
    }
}

pub static MNN: Scheme = Scheme {
    name: "mnn",
    title: "Nielson's MNN",
    summary: "A minimum norm network whose tension α pulls the surface flat onto the triangles, removing overshoot",
    smoothness: Smoothness::C1,
    needs: Needs::Gradients,
    parameters: &[Parameter {
        default: 0.0,
        range: [0.0, 1e6],
        in_user_units: Some(Key::Alpha),
        ..TENSION
    }],
    build: Build::Surface(nielson),
    ..FAMILY
};

pub static KOLB_SEIDEL: Scheme = Scheme {
    name: "kolb-seidel",
    title: "Kolb-Seidel",
    summary: "Continuous curvature from heights alone; tension γ moves the edge curves from quintic to cubic",
    parameters: &[TENSION],
    build: Build::Surface(kolb_seidel),
    ..FAMILY
};

pub static POTTMANN: Scheme = Scheme {
    name: "pottmann",
    title: "Pottmann",
    summary: "A C2 network that also fairs the derivatives across its edges; exact for quadratics, with no tension",
    precision: 2,
    parameters: &[
        weight(Key::Beta0, "β0", 1.0),
        weight(Key::Beta1, "β1", 2.0),
        weight(Key::Beta2, "β2", 1.0),
    ],
    build: Build::Surface(pottmann),
    ..FAMILY
};

fn nielson(input: &mut Input<Dataset>) -> Result<Patches> {
    let (network, tensions) = (input.data.network(input.progress), input.tensions()?);
    Ok(filled::<false>(
        input.solved(Order::First, || network.nielson(&tensions))?,
        tensions,
    ))
}

fn kolb_seidel(input: &mut Input<Dataset>) -> Result<Patches> {
    let (network, tensions) = (input.data.network(input.progress), input.tensions()?);
    Ok(filled::<true>(
        input.solved(Order::Second, || network.kolb_seidel(&tensions))?,
        tensions,
    ))
}

fn pottmann(input: &mut Input<Dataset>) -> Result<Patches> {
    let (network, weights) = (
        input.data.network(input.progress),
        [Key::Beta0, Key::Beta1, Key::Beta2].map(|key| input.value(key)),
    );
    Ok(filled::<true>(
        input.solved(Order::Second, || network.pottmann(weights))?,
        Tensions::default(),
    ))
}

fn filled<const C2: bool>(partials: Arc<Partials>, tensions: Tensions) -> Patches {
    Box::new(move |data, id| {
        let (vertices, triangle) = (data.mesh.triangles[id], data.mesh.triangle(id));
        let corners = vertices.map(|vertex| partials.jet(vertex, data.values[vertex]));
        let lengths = triangle.lengths();
        let d = CYCLIC.map(|[i, j, k]| tensions.of([vertices[j], vertices[k]]) * lengths[i]);
        SideVertex::<C2> {
            fans: CYCLIC.map(|order| Fan::new::<C2>(&triangle, &corners, d, order)),
            corners,
        }
        .over(triangle)
    })
}

/// The rays from one corner to the opposite edge, whose parameter is s. Derivatives are along the edge's vector e
/// and that vector turned by a right angle, n. The ray's own vector is (s − foot) e + height n.
struct Fan {
    /// The edge curve's height above the corner is this polynomial plus an even and an odd bubble.
    curve: [f64; 4],
    bubbles: [f64; 2],
    d: f64,
    stiffness: Stiffness,
    foot: f64,
    /// The first and the second derivative across the edge, times the height and its square.
    across: [f64; 4],
    across_twice: [f64; 2],
    /// The first and second derivative along the ray at the corner, as polynomials in s.
    slope: [f64; 2],
    bend: [f64; 3],
    /// Tension times length, blended between the two edges at the corner. Blending the tension alone, as the paper
    /// prints it, leaves the surface only C1.
    ray_d: [f64; 2],
}

impl Fan {
    #[inline]
    fn new<const C2: bool>(
        triangle: &Triangle,
        corners: &[Jet2; 3],
        d: [f64; 3],
        [i, j, k]: [usize; 3],
    ) -> Self {
        let (e, first_ray) = (triangle.0[k] - triangle.0[j], triangle.0[j] - triangle.0[i]);
        let n = e.perp() * (first_ray.dot(e.perp()) / e.length_squared());
        let (apex, ends) = (corners[i], [corners[j], corners[k]]);
        let (f, along, g) = (
            ends.map(|z| z.value - apex.value),
            ends.map(|z| z.slope().dot(e)),
            ends.map(|z| z.slope().dot(n)),
        );
        let (curve, bubbles, across) = if C2 {
            let h = cubic(f, along);
            let [r0, r1] = [
                ends[0].bend(e, e) - 2.0 * h[2],
                ends[1].bend(e, e) - 2.0 * h[2] - 6.0 * h[3],
            ];
            (h, [r0 + r1, r1 - r0], cubic(g, ends.map(|z| z.bend(n, e))))
        } else {
            let rise = f[1] - f[0];
            (
                [f[0], rise, 0.0, 0.0],
                [along[1] - along[0], along[0] + along[1] - 2.0 * rise],
                [g[0], g[1] - g[0], 0.0, 0.0],
            )
        };
        Self {
            curve,
            bubbles,
            across,
            d: d[i],
            stiffness: Stiffness::new(d[i]),
            foot: triangle.foot([i, j, k]),
            across_twice: [ends[0].bend(n, n), ends[1].bend(n, n) - ends[0].bend(n, n)],
            slope: [apex.slope().dot(first_ray), apex.slope().dot(e)],
            bend: [
                apex.bend(first_ray, first_ray),
                2.0 * apex.bend(first_ray, e),
                apex.bend(e, e),
            ],
            ray_d: [d[k], d[j] - d[k]],
        }
    }

    /// Nielson's curve, at `t` from the corner along ray `s`.
    #[inline(always)]
    fn c1_ray<T: Number>(&self, s: T, t: T) -> T {
        let ([m, n], [even, odd]) = (self.bubbles, bubbles::<1, T, _>(s, Fixed(self.d)));
        let rise = s * self.curve[1] + (even * m + odd * n) * 0.25 + self.curve[0];
        let stiff = self.stiffness.c3;
        let along = ((s * 2.0 - 1.0 + odd * (self.d * self.d / 4.0 / stiff)) * m
            + (even * stiff + 1.0) * n)
            * 0.5
            + self.curve[1];
        let [start, end] = [
            s * self.slope[1] + self.slope[0],
            (s - self.foot) * along + s * self.across[1] + self.across[0],
        ];
        let [even, odd] = bubbles::<1, T, _>(t, Varying(s * self.ray_d[1] + self.ray_d[0]));
        t * rise + (even * (end - start) + odd * (start + end - rise * 2.0)) * 0.25
    }

    /// Kolb & Seidel's curve.
    #[inline(always)]
    fn c2_ray<T: Number>(&self, s: T, t: T) -> T {
        let [linear, square, cube, even_weight, odd_weight] = s.through(self);
        let [even, odd] = bubbles::<2, T, _>(t, Varying(s * self.ray_d[1] + self.ray_d[0]));
        ((cube * t + square) * t + linear) * t + even * even_weight + odd * odd_weight
    }
}

/// Kolb & Seidel's curve along ray s, as the coefficients of t, t² and t³ and of the two bubbles.
impl Univariate<5> for Fan {
    #[inline(always)]
    fn at<T: Number>(&self, s: T) -> [T; 5] {
        let ([m, n], Stiffness { c3, c5, .. }) = (self.bubbles, self.stiffness);
        let ([e1, o1], [e2, o2]) = (
            bubbles::<1, T, _>(s, Fixed(self.d)),
            bubbles::<2, T, _>(s, Fixed(self.d)),
        );
        let ([f, f1, f2], [g, g1, _]) = (along_cubic(self.curve, s), along_cubic(self.across, s));
        let rise = f + e2 * (m / 8.0) + o2 * (n / 8.0);
        let f1 = f1 + o1 * (m / 4.0) + e2 * (n * c5 / 4.0) - s * s.complement() * (n / 2.0);
        let f2 = f2 + e1 * (m * c3 / 2.0) + s * n + o1 * (n * c5 / 2.0) + (m - n) / 2.0;
        let a = s - self.foot;
        let h = cubic(
            [s.lift(0.0), rise],
            [s * self.slope[1] + self.slope[0], a * f1 + g],
        );
        let start = (s * self.bend[2] + self.bend[1]) * s + self.bend[0] - h[2] * 2.0;
        let end = a * (a * f2 + g1 * 2.0) + s * self.across_twice[1] + self.across_twice[0]
            - h[2] * 2.0
            - h[3] * 6.0;
        [
            h[1],
            h[2],
            h[3],
            (start + end) * 0.125,
            (end - start) * 0.125,
        ]
    }
}

struct SideVertex<const C2: bool> {
    corners: [Jet2; 3],
    fans: [Fan; 3],
}

impl<const C2: bool> Formula for SideVertex<C2> {
    #[inline(always)]
    fn at<T: Number>(&self, b: [T; 3]) -> T {
        // Heights are taken from the first corner's, so that a large datum costs the derivatives no digits.
        let datum = self.corners[0].value;
        let (mut sum, mut weights) = (b[0].lift(0.0), b[0].lift(0.0));
        for [i, j, k] in CYCLIC {
            let (t, apex) = (b[j] + b[k], self.corners[i].value);
            let rise = if C2 {
                self.fans[i].c2_ray(b[k] / t, t)
            } else {
                self.fans[i].c1_ray(b[k] / t, t)
            };
            let weight = (b[j] * b[k]).squared();
            sum = sum + weight * (rise + (apex - datum));
            weights = weights + weight;
        }
        sum / weights + datum
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.corners[corner].value
    }

    fn corner_jet(&self, corner: usize) -> Option<Jet2> {
        C2.then_some(self.corners[corner])
    }
}
