//! One polynomial on each triangle: Whelan's C2 nonic, and the C1 quintic built the same way.

#[cfg(test)]
mod tests;

use super::patch::{Patch, Split};
use super::{Build, Dataset, Family, Input, Needs, Patches, Scheme, Smoothness, WHELAN};
use crate::Result;
use crate::data::function::LocalFunction;
use crate::derivatives::{Derivatives, Order, Partials};
use crate::math::bezier::{MOST_ORDINATES, Net, ordinates, slot};
use crate::math::{CYCLIC, binomial};
use crate::mesh::{Triangle, TriangleId};
use glam::DVec2;

const FAMILY: Scheme = Scheme {
    family: Family::HighDegree,
    source: WHELAN,
    smoothness: Smoothness::C2,
    estimate: Derivatives::Spline,
    ..Scheme::USUAL
};

pub static QUINTIC: Scheme = Scheme {
    name: "quintic",
    title: "Quintic",
    summary: "One quintic on each triangle: on dense, smooth heights as accurate as the nonic, but only C1",
    smoothness: Smoothness::C1,
    precision: 4,
    needs: Needs::Hessians,
    build: Build::Surface(quintic),
    ..FAMILY
};

pub static NONIC: Scheme = Scheme {
    name: "nonic",
    title: "Nonic",
    summary: "Whelan's polynomial of degree nine: continuous curvature with no global solve, for smooth data",
    precision: 7,
    needs: Needs::FourthOrder,
    build: Build::Surface(|input| nonic(input, None)),
    ..FAMILY
};

pub static NONIC_FULL: Scheme = Scheme {
    name: "nonic-full",
    title: "Full nonic",
    summary: "The nonic with the function's data on the edges and at the centroid too: the most exact of all",
    precision: 9,
    needs: Needs::Function,
    build: Build::Surface(|input| nonic(input, input.data.function.clone())),
    ..FAMILY
};

/// Whelan's Table 4, whose 35 c₀₁₈ must be 36 for the weights to sum to 3720. Permuted indices share a weight.
const CENTRE_WEIGHTS: [f64; MOST_ORDINATES] = {
    #[rustfmt::skip]
    let table = [
        (0, 0, -8), (1, 0, 36), (2, 0, -18), (1, 1, -252), (3, 0, -105), (2, 1, 441),
        (4, 0, 99), (3, 1, 234), (2, 2, -1674), (4, 1, -990), (3, 2, 1395),
    ];
    let (mut weights, mut entry) = ([0.0; MOST_ORDINATES], 0);
    while entry < 6 * table.len() {
        let (a, b, weight) = table[entry / 6];
        let (index, turn) = ([9 - a - b, a, b], entry % 6);
        weights[slot(index[turn / 2], index[(turn / 2 + 1 + turn % 2) % 3])] =
            weight as f64 / 3720.0;
        entry += 1;
    }
    weights
};

/// A net of degree `N` under construction. `order` says which corner is taken as the first.
struct Builder<const N: usize> {
    triangle: Triangle,
    net: [f64; MOST_ORDINATES],
}

impl<const N: usize> Builder<N> {
    /// Where the ordinate lies that has power `row` of the first corner and `k` of the third.
    #[inline(always)]
    fn place(order: [usize; 3], row: usize, k: usize) -> usize {
        match order[0] {
            0 => slot(N - row - k, k),
            1 => slot(row, N - row - k),
            _ => slot(k, row),
        }
    }

    /// The ordinates that the derivatives at the corners fix. All others are 0.
    #[inline(always)]
    fn from_corners(data: &Dataset, partials: &Partials, id: TriangleId) -> Self {
        let (triangle, most) = (data.mesh.triangle(id), N / 2);
        let mut net = [0.0; MOST_ORDINATES];
        for order @ [i, j, k] in CYCLIC {
            let vertex = data.mesh.triangles[id][i];
            let mut table = [data.values[vertex]; 15];
            table[1..ordinates(most)].copy_from_slice(&partials.of(vertex)[..ordinates(most) - 1]);
            // Scaled so, the ordinates are the blossom of the Taylor polynomial: each step along an edge adds a
            // derivative along it to what there is.
            let mut scale = 1.0;
            for rank in 1..most + 1 {
                scale /= (N + 1 - rank) as f64;
                table[slot(rank, 0)..slot(rank + 1, 0)]
                    .iter_mut()
                    .for_each(|partial| *partial *= scale);
            }
            for s in 0..most + 1 {
                let mut inner = table;
                for t in 0..most - s + 1 {
                    net[Self::place(order, N - s - t, t)] = inner[0];
                    step(&mut inner, triangle.0[k] - triangle.0[i], most - s - t);
                }
                step(&mut table, triangle.0[j] - triangle.0[i], most - s);
            }
        }
        Self { triangle, net }
    }

    /// The `COUNT` ordinates of the derivative of order `row` along the altitude, on the edge opposite the first corner.
    #[inline(always)]
    fn across<const COUNT: usize>(&self, order: [usize; 3], row: usize) -> [f64; COUNT] {
        let (h, mut out) = (self.triangle.foot(order), [0.0; COUNT]);
        for (k, slot) in out.iter_mut().enumerate() {
            let first = self.difference(order, h, 0, k);
            *slot = if row == 1 {
                first
            } else {
                self.difference(order, h, 1, k) + (h - 1.0) * first
                    - h * self.difference(order, h, 0, k + 1)
            };
        }
        out
    }

    /// The net's difference along the altitude, whose foot is at `h`.
    #[inline(always)]
    fn difference(&self, order: [usize; 3], h: f64, row: usize, k: usize) -> f64 {
        self.net[Self::place(order, row + 1, k)] + (h - 1.0) * self.net[Self::place(order, row, k)]
            - h * self.net[Self::place(order, row, k + 1)]
    }

    /// The function's jet at `t` along the edge, and the altitude.
    fn on_edge(
        &self,
        function: &LocalFunction,
        order @ [i, j, k]: [usize; 3],
        t: f64,
    ) -> (crate::math::Jet2, DVec2) {
        let at = |t| self.triangle.0[j].lerp(self.triangle.0[k], t);
        (
            function.jet(at(t)),
            self.triangle.0[i] - at(self.triangle.foot(order)),
        )
    }

    fn patch(&self) -> Patch {
        Patch::polynomial(self.triangle, Split::Whole, N, &self.net)
    }
}

#[inline(always)]
fn step(table: &mut [f64; 15], along: DVec2, ranks: usize) {
    for rank in 0..ranks {
        for at in slot(rank, 0)..slot(rank + 1, 0) {
            table[at] += along.x * table[at + rank + 1] + along.y * table[at + rank + 2];
        }
    }
}

fn quintic(input: &mut Input<Dataset>) -> Result<Patches> {
    let partials = input.partials(Order::Second)?;
    Ok(Box::new(move |data, id| {
        let mut builder = Builder::<5>::from_corners(data, &partials, id);
        for order in CYCLIC {
            let s: [f64; 5] = builder.across(order, 1);
            builder.net[Builder::<5>::place(order, 1, 2)] +=
                (4.0 * (s[1] + s[3]) - s[0] - s[4]) / 6.0 - s[2];
        }
        builder.patch()
    }))
}

/// With no function, the derivatives across each edge are given the lowest degree that the corners allow.
fn nonic(input: &mut Input<Dataset>, function: Option<LocalFunction>) -> Result<Patches> {
    if function.is_some() {
        input.report.fit.derivatives = Some(Derivatives::Exact);
    }
    let partials = input.partials(Order::Fourth)?;
    Ok(Box::new(move |data, id| {
        let mut builder = Builder::<9>::from_corners(data, &partials, id);
        // Row 2 of one edge reads row 1 of the others, so all of those come first.
        for order in CYCLIC {
            let s: [f64; 9] = builder.across(order, 1);
            let (odd, even) = (
                56.0 * (s[3] + s[5]) + 8.0 * (s[1] + s[7]),
                28.0 * (s[2] + s[6]) + s[0] + s[8],
            );
            let middle = function.as_ref().map_or(odd - even, |function| {
                let (jet, altitude) = builder.on_edge(function, order, 0.5);
                256.0 / 9.0 * jet.slope().dot(altitude) - odd - even
            });
            builder.net[Builder::<9>::place(order, 1, 4)] += middle / 70.0 - s[4];
        }
        for order in CYCLIC {
            let r: [f64; 8] = builder.across(order, 2);
            let changes = function.as_ref().map_or_else(
                || {
                    let third = 4.0 * r[0] - 21.0 * r[1] + 42.0 * r[2] + 21.0 * r[5] - 14.0 * r[6]
                        + 3.0 * r[7];
                    let fourth = 3.0 * r[0] - 14.0 * r[1] + 21.0 * r[2] + 42.0 * r[5] - 21.0 * r[6]
                        + 4.0 * r[7];
                    [third / 35.0 - r[3], fourth / 35.0 - r[4]]
                },
                |function| {
                    let basis = |k: usize, t: f64| {
                        binomial(7, k) * t.powi(k as i32) * (1.0 - t).powi(7 - k as i32)
                    };
                    let [near, far] = [1.0 / 3.0, 2.0 / 3.0].map(|t| {
                        let (jet, altitude) = builder.on_edge(function, order, t);
                        jet.bend(altitude, altitude) / 72.0
                            - (0..8).map(|k| r[k] * basis(k, t)).sum::<f64>()
                    });
                    [2.0 * near - far, 2.0 * far - near]
                        .map(|gap| gap / (3.0 * basis(4, 1.0 / 3.0)))
                },
            );
            builder.net[Builder::<9>::place(order, 2, 3)] += changes[0];
            builder.net[Builder::<9>::place(order, 2, 4)] += changes[1];
        }
        builder.net[slot(3, 3)] = match &function {
            None => builder
                .net
                .iter()
                .zip(CENTRE_WEIGHTS)
                .map(|(ordinate, weight)| ordinate * weight)
                .sum(),
            Some(function) => {
                let rest = Net {
                    degree: 9,
                    ordinates: &builder.net,
                }
                .height([1.0 / 3.0; 3]);
                (function.eval_xy(builder.triangle.centroid().into()) - rest) * (6561.0 / 560.0)
            }
        };
        builder.patch()
    }))
}
