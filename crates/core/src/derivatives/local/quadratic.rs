//! The gradient and Hessian of a quadratic through each point, fitted by least squares.
//!
//! Barnhill & Little (section 1C) recommend least squares weighted by inverse distance, but give no
//! formula. Ours takes every vertex within two edges, and weights its squared residual by
//! distance⁻⁴. It is exact for quadratics.

use super::collector::Collector;
use super::plane::fit_plane;
use crate::Result;
use crate::derivatives::Partials;
use crate::math::Number;
use crate::math::dense::Factors;
use crate::math::lanes::Lanes;
use crate::mesh::{Mesh, Rings};
use crate::points::VertexId;
use crate::progress::Progress;
use glam::DVec2;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;
use std::ops::Range;

/// A pivot this small beside its diagonal entry means that the neighbours determine no quadratic.
const RANK_TOLERANCE: f64 = 1e-8;
/// Each parallel task clears a mark for every vertex, so there must be few of them.
const MOST_TASKS: usize = 32;
/// The fewest vertices that are worth a task.
const LEAST_SHARE: usize = 128;
/// A lane with fewer neighbours than the others is filled up with ones this far away, whose weight
/// is exactly zero.
const INFINITELY_FAR: f64 = 1e100;

/// Where the neighbours determine no quadratic, it fits a plane, and the Hessian is zero.
pub fn least_squares(mesh: &Mesh, values: &[f64], progress: &Progress) -> Result<Partials> {
    let rings = mesh.rings();
    let vertices = mesh.sites.len();
    let mut rows = vec![[0.0; 5]; vertices];
    let share = vertices.div_ceil(MOST_TASKS).max(LEAST_SHARE);
    let fill = |collector: &mut Collector, (number, rows)| {
        Arch::new().dispatch(Task {
            collector,
            mesh,
            rings,
            values,
            first: number * share,
            rows,
            progress,
        })
    };
    let tasks = rows.par_chunks_mut(share).enumerate();
    tasks.try_for_each_init(|| Collector::new(mesh), fill)?;
    Ok(rows.into())
}

/// The estimates at a run of vertices. Each SIMD lane makes one of them.
struct Task<'a, 'm> {
    collector: &'a mut Collector<'m>,
    mesh: &'a Mesh,
    rings: &'a Rings,
    values: &'a [f64],
    first: usize,
    rows: &'a mut [[f64; 5]],
    progress: &'a Progress,
}

/// A neighbour, as seen from a centre.
#[derive(Clone, Copy)]
struct Picker<S: Simd> {
    x: Lanes<S>,
    y: Lanes<S>,
    rise: Lanes<S>,
}

impl WithSimd for Task<'_, '_> {
    type Output = Result<()>;

    #[inline(always)]
    fn with_simd<S: Simd>(mut self, simd: S) -> Result<()> {
        let width = Lanes::<S>::WIDTH;
        let mut sights = Vec::new();
        for start in (0..self.rows.len()).step_by(width) {
            let batch = start..self.rows.len().min(start + width);
            self.gather(simd, batch.clone(), &mut sights);
            let fit = Moments::of(simd, &sights).solve();
            for (lane, index) in batch.enumerate() {
                for (partial, lanes) in self.rows[index].iter_mut().zip(&fit.partials) {
                    *partial = lanes.lanes()[lane];
                }
                if fit.soundness.lanes()[lane] == 0.0 {
                    self.fit_plane_instead(index);
                }
            }
            self.progress.check()?;
        }
        Ok(())
    }
}

impl Task<'_, '_> {
    /// Gives each lane the neighbours of one vertex of the batch.
    #[inline(always)]
    fn gather<S: Simd>(&mut self, simd: S, batch: Range<usize>, sights: &mut Vec<Picker<S>>) {
        let zero = Lanes::splat(simd, 0.0);
        let absent = Picker {
            x: zero.lift(INFINITELY_FAR),
            y: zero,
            rise: zero,
        };
        let sites = &self.mesh.sites[..];
        let values = self.values;
        sights.clear();
        for (lane, index) in batch.enumerate() {
            let centre = VertexId::new(self.first + index);
            let site = sites[centre];
            let value = values[centre];
            let neighbours = self.collector.two_rings(self.rings, centre);
            sights.resize(sights.len().max(neighbours.len()), absent);
            for (picker, &neighbour) in sights.iter_mut().zip(neighbours) {
                let offset = sites[neighbour] - site;
                picker.x.lanes_mut()[lane] = offset.x;
                picker.y.lanes_mut()[lane] = offset.y;
                picker.rise.lanes_mut()[lane] = values[neighbour] - value;
            }
        }
    }

    #[cold]
    fn fit_plane_instead(&mut self, index: usize) {
        let centre = VertexId::new(self.first + index);
        let neighbours = self.collector.two_rings(self.rings, centre);
        let weight = |offset: DVec2| offset.length_squared().powi(-2);
        let [zx, zy] = fit_plane(self.mesh, self.values, centre, neighbours, weight);
        self.rows[index] = [zx, zy, 0.0, 0.0, 0.0];
    }
}

struct Quadratic<S: Simd> {
    partials: [Lanes<S>; 5],
    /// 0 where the neighbours determine none.
    soundness: Lanes<S>,
}

/// The weighted sums that the normal equations are made of. Their matrix has 25 entries, but only
/// 12 differ.
struct Moments<S: Simd> {
    /// Of the monomials of degrees two, three and four, each by rising power of y.
    of_offsets: [Lanes<S>; 12],
    /// Of the rise times x, y, x², xy and y².
    of_rises: [Lanes<S>; 5],
}

impl<S: Simd> Moments<S> {
    #[inline(always)]
    fn of(simd: S, sights: &[Picker<S>]) -> Self {
        let zero = Lanes::splat(simd, 0.0);
        let mut moments = Self {
            of_offsets: [zero; 12],
            of_rises: [zero; 5],
        };
        for &picker in sights {
            moments.add(picker);
        }
        moments
    }

    #[inline(always)]
    fn add(&mut self, Picker { x, y, rise }: Picker<S>) {
        let xx = x * x;
        let xy = x * y;
        let yy = y * y;
        let weight = (xx + yy).squared().recip();
        let wxx = xx * weight;
        let wxy = xy * weight;
        let wyy = yy * weight;
        #[rustfmt::skip]
        let monomials = [
            wxx,      wxy,      wyy,
            wxx * x,  wxx * y,  wyy * x,  wyy * y,
            wxx * xx, wxx * xy, wxx * yy, wyy * xy, wyy * yy,
        ];
        for (sum, monomial) in self.of_offsets.iter_mut().zip(monomials) {
            *sum = *sum + monomial;
        }
        let weighted_rise = rise * weight;
        for (sum, monomial) in self.of_rises.iter_mut().zip([x, y, xx, xy, yy]) {
            *sum = *sum + monomial * weighted_rise;
        }
    }

    /// Solves the normal equations of rise = zx x + zy y + zxx x²/2 + zxy xy + zyy y²/2.
    #[inline(always)]
    #[rustfmt::skip]
    fn solve(&self) -> Quadratic<S> {
        let [xx, xy, yy, xxx, xxy, xyy, yyy, xxxx, xxxy, xxyy, xyyy, yyyy] = self.of_offsets;
        let matrix = [
            [xx,        xy,        xxx * 0.5,   xxy,        xyy * 0.5],
            [xy,        yy,        xxy * 0.5,   xyy,        yyy * 0.5],
            [xxx * 0.5, xxy * 0.5, xxxx * 0.25, xxxy * 0.5, xxyy * 0.25],
            [xxy,       xyy,       xxxy * 0.5,  xxyy,       xyyy * 0.5],
            [xyy * 0.5, yyy * 0.5, xxyy * 0.25, xyyy * 0.5, yyyy * 0.25],
        ];
        let [rise_x, rise_y, rise_xx, rise_xy, rise_yy] = self.of_rises;
        let right = [rise_x, rise_y, rise_xx * 0.5, rise_xy, rise_yy * 0.5];
        let factors = Factors::unchecked(matrix);
        Quadratic {
            partials: factors.solve(right),
            soundness: factors.soundness(&matrix, RANK_TOLERANCE),
        }
    }
}
