//! The coefficients that the derivatives at the corners fix: Whelan's Table 1.
//!
//! The table builds each coefficient from earlier ones. Unrolled, with u = V₂ − V₁ and v = V₃ − V₁,
//! it says that the coefficient with the indices (N − s − t, s, t) is
//!
//! ```text
//!   (1 + Dᵤ)ˢ (1 + Dᵥ)ᵗ F(V₁),
//! ```
//!
//! once each derivative of order m has been scaled by (N − m)!/N!. Those scales are the table's
//! 1/9, 1/72, 1/504 and 1/3024. So we keep the scaled derivatives in x and y, and apply one factor
//! for each step away from the corner.

use super::net::{NetBuilder, each_order};
use crate::dataset::SurfaceDataset;
use crate::derivatives::Partials;
use crate::math::bezier::{MOST_ORDINATES, ordinates, slot};
use crate::math::unrolled;
use crate::mesh::TriangleId;
use glam::DVec2;
use std::ops::Range;

/// The net of degree `N` with only the coefficients near its corners set. It reads derivatives
/// through order `N` / 2, rounded down: four for the nonic and two for the quintic.
#[inline(always)]
pub fn from_corners<const N: usize>(
    data: &SurfaceDataset,
    partials: &Partials,
    id: TriangleId,
) -> NetBuilder<N> {
    let triangle = data.mesh.triangle(id);
    let reach = N / 2;
    let mut ordinates = [0.0; MOST_ORDINATES];
    each_order(
        #[inline(always)]
        |order @ [i, j, k]| {
            let vertex = data.mesh.triangles[id][i];
            let u = triangle.0[j] - triangle.0[i];
            let v = triangle.0[k] - triangle.0[i];
            let mut after_s_steps =
                ScaledPartials::new::<N>(data.values[vertex], partials.of(vertex));
            unrolled(
                reach + 1,
                #[inline(always)]
                |s| {
                    let mut after_t_more = after_s_steps;
                    unrolled(
                        reach - s + 1,
                        #[inline(always)]
                        |t| {
                            ordinates[NetBuilder::<N>::place(order, N - s - t, t)] =
                                after_t_more.value();
                            after_t_more.step(v, reach - s - t);
                        },
                    );
                    after_s_steps.step(u, reach - s);
                },
            );
        },
    );
    NetBuilder {
        triangle,
        ordinates,
    }
}

/// A value and its scaled partial derivatives through order four: by order, and within an order by
/// rising power of y.
#[derive(Clone, Copy)]
struct ScaledPartials([f64; ordinates(4)]);

impl ScaledPartials {
    #[inline(always)]
    fn new<const N: usize>(value: f64, partials: &[f64]) -> Self {
        let reach = N / 2;
        let count = ordinates(reach);
        let mut table = [value; ordinates(4)];
        table[1..count].copy_from_slice(&partials[..count - 1]);
        let mut scale = 1.0;
        for order in 1..reach + 1 {
            scale /= (N + 1 - order) as f64;
            for partial in &mut table[Self::of_order(order)] {
                *partial *= scale;
            }
        }
        Self(table)
    }

    #[inline(always)]
    fn of_order(order: usize) -> Range<usize> {
        slot(order, 0)..slot(order + 1, 0)
    }

    #[inline(always)]
    fn value(&self) -> f64 {
        self.0[0]
    }

    /// Applies 1 + D along `edge` to the lowest `orders` orders, which are all that is still
    /// needed.
    #[inline(always)]
    fn step(&mut self, edge: DVec2, orders: usize) {
        let Self(table) = self;
        /// The order of each entry that is ever stepped.
        const ORDERS: [usize; ordinates(3)] = [0, 1, 1, 2, 2, 2, 3, 3, 3, 3];
        for (entry, order) in ORDERS.into_iter().enumerate() {
            if order < orders {
                let by_x = table[entry + order + 1];
                let by_y = table[entry + order + 2];
                table[entry] += edge.x * by_x + edge.y * by_y;
            }
        }
    }
}
