//! The discretised BBG triangle and the Madison triangle: Barnhill & Little's (2.10), (2.45) and (2.46).

use super::{CornerCubic, FAMILY};
use crate::Result;
use crate::data::function::LocalFunction;
use crate::derivatives::{Derivatives, Order};
use crate::math::{CYCLIC, Number};
use crate::schemes::rational::Formula;
use crate::schemes::{Build, Dataset, Input, Needs, Patches, Scheme};

const TWELVE: Scheme = Scheme {
    precision: 3,
    needs: Needs::Function,
    ..FAMILY
};

pub static BBG: Scheme = Scheme {
    name: "bbg",
    title: "BBG",
    summary: "Barnhill, Birkhoff and Gordon's triangle: the edges of Clough-Tocher, with no seams inside",
    build: Build::Surface(|input| build::<false>(input, None)),
    ..FAMILY
};

pub static BBG_12: Scheme = Scheme {
    name: "bbg-12",
    title: "BBG 12",
    summary: "BBG with the function's slope across the middle of each edge",
    build: Build::Surface(|input| build::<false>(input, input.data.function.clone())),
    ..TWELVE
};

pub static MADISON: Scheme = Scheme {
    name: "madison",
    title: "Madison",
    summary: "The radial counterpart of BBG: the same edges and slopes, and one denominator inside",
    build: Build::Surface(|input| build::<true>(input, None)),
    ..FAMILY
};

pub static MADISON_12: Scheme = Scheme {
    name: "madison-12",
    title: "Madison 12",
    summary: "Madison with the function's slope across the middle of each edge",
    build: Build::Surface(|input| build::<true>(input, input.data.function.clone())),
    ..TWELVE
};

struct Blend<const MADISON: bool> {
    cubic: CornerCubic,
    /// What the cubic lacks of the slope across the middle of each side.
    lacking: [f64; 3],
}

fn build<const MADISON: bool>(
    input: &mut Input<Dataset>,
    function: Option<LocalFunction>,
) -> Result<Patches> {
    if function.is_some() {
        input.report.fit.derivatives = Some(Derivatives::Exact);
    }
    let partials = input.partials(Order::First)?;
    Ok(Box::new(move |data, id| {
        let (triangle, corners) = (
            data.mesh.triangle(id),
            data.mesh.triangles[id].map(|v| partials.jet(v, data.values[v])),
        );
        let cubic @ CornerCubic {
            heights: f,
            rises: d,
        } = CornerCubic::new(&triangle, &corners);
        let lacking = CYCLIC.map(|order @ [i, j, k]| {
            let (a, v) = (triangle.foot(order), triangle.0);
            let linear = 1.5 * (f[j] + a * (f[k] - f[j]))
                + (d[j][i] + d[k][i] + (2.0 - 3.0 * a) * d[j][k] + (3.0 * a - 1.0) * d[k][j]) / 4.0;
            function.as_ref().map_or(linear, |function| {
                let excess = function.jet(v[j].midpoint(v[k])).slope()
                    - corners[j].slope().midpoint(corners[k].slope());
                linear + excess.dot(v[i] - v[j].lerp(v[k], a))
            })
        });
        Blend::<MADISON> { cubic, lacking }.over(triangle)
    }))
}

impl<const MADISON: bool> Formula for Blend<MADISON> {
    #[inline(always)]
    fn at<T: Number>(&self, b: [T; 3]) -> T {
        let n = self.lacking;
        let (mut sum, mut weights) = (b[0].lift(0.0), b[0].lift(0.0));
        for [i, j, k] in CYCLIC {
            if MADISON {
                sum = sum + b[j] * b[k] * n[i];
                weights = weights + b[j] * b[k];
            } else {
                sum = sum + b[i] * (b[k] * n[j] + b[j] * n[k]) / (b[j] + b[k]);
            }
        }
        self.cubic.at(b) + b[0] * b[1] * b[2] * 4.0 * if MADISON { sum / weights } else { sum }
    }

    fn corner_height(&self, corner: usize) -> f64 {
        self.cubic.heights[corner]
    }
}
