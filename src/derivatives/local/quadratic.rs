//! The gradient and Hessian of a quadratic through each point, fitted by least squares.
//!
//! Barnhill & Little (section 1C) recommend least squares weighted by inverse distance, but give no
//! formula. Ours takes every vertex within two edges, and weights its squared residual by
//! distance⁻⁴. It is exact for quadratics.

use super::plane::fit_plane;
use crate::Result;
use crate::data::VertexId;
use crate::derivatives::Partials;
use crate::math::dense::LeastSquares;
use crate::mesh::{Mesh, Rings};
use crate::progress::Progress;
use glam::DVec2;
use rayon::prelude::*;

/// A pivot this small beside its diagonal entry means that the neighbours determine no quadratic.
const RANK_TOLERANCE: f64 = 1e-8;
/// The second ring does not pass through a vertex with more neighbours than this. A fan of
/// triangles round one hub would otherwise take quadratic time.
const MOST_NEIGHBOURS_PASSED: usize = 100;
/// Each parallel task clears a mark for every vertex, so there must be few of them.
const MOST_TASKS: usize = 32;
const LEAST_SHARE: usize = 128;

/// Where the neighbours determine no quadratic, it fits a plane, and the Hessian is zero.
pub fn least_squares(mesh: &Mesh, values: &[f64], progress: &Progress) -> Result<Partials> {
    let rings = mesh.rings();
    let vertices = mesh.sites.len();
    let mut rows = vec![[0.0; 5]; vertices];
    let share = vertices.div_ceil(MOST_TASKS).max(LEAST_SHARE);
    let fill = |(task, rows): (usize, &mut [[f64; 5]])| -> Result<()> {
        let mut collector = Collector::new(vertices);
        for (centre, row) in (task * share..).map(VertexId::new).zip(rows) {
            *row = fit_quadratic(mesh, values, centre, collector.two_rings(rings, centre));
            progress.check()?;
        }
        Ok(())
    };
    rows.par_chunks_mut(share).enumerate().try_for_each(fill)?;
    Ok(rows.into())
}

#[inline]
fn fit_quadratic(
    mesh: &Mesh,
    values: &[f64],
    centre: VertexId,
    neighbours: &[VertexId],
) -> [f64; 5] {
    let mut moments = Moments::default();
    for &neighbour in neighbours {
        let offset = mesh.sites[neighbour] - mesh.sites[centre];
        moments.add(offset, values[neighbour] - values[centre]);
    }
    if let Some(partials) = moments.normal_equations().solve(RANK_TOLERANCE) {
        return partials;
    }
    let weight = |offset: DVec2| offset.length_squared().powi(-2);
    let [zx, zy] = fit_plane(mesh, values, centre, neighbours, weight);
    [zx, zy, 0.0, 0.0, 0.0]
}

/// The weighted sums that the normal equations are made of. Their matrix has 25 entries, but only
/// 12 differ.
#[derive(Default)]
struct Moments {
    /// Of the monomials of degrees two, three and four, each by rising power of y.
    of_offsets: [f64; 12],
    /// Of the rise times x, y, x², xy and y².
    of_rises: [f64; 5],
}

impl Moments {
    #[inline(always)]
    fn add(&mut self, DVec2 { x, y }: DVec2, rise: f64) {
        let xx = x * x;
        let xy = x * y;
        let yy = y * y;
        let weight = 1.0 / ((xx + yy) * (xx + yy));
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
            *sum += monomial;
        }
        let weighted_rise = rise * weight;
        for (sum, monomial) in self.of_rises.iter_mut().zip([x, y, xx, xy, yy]) {
            *sum += monomial * weighted_rise;
        }
    }

    /// For rise = zx x + zy y + zxx x²/2 + zxy xy + zyy y²/2.
    #[inline(always)]
    #[rustfmt::skip]
    fn normal_equations(&self) -> LeastSquares<5> {
        let [xx, xy, yy, xxx, xxy, xyy, yyy, xxxx, xxxy, xxyy, xyyy, yyyy] = self.of_offsets;
        let matrix = [
            [xx,        xy,        xxx / 2.0,  xxy,        xyy / 2.0],
            [xy,        yy,        xxy / 2.0,  xyy,        yyy / 2.0],
            [xxx / 2.0, xxy / 2.0, xxxx / 4.0, xxxy / 2.0, xxyy / 4.0],
            [xxy,       xyy,       xxxy / 2.0, xxyy,       xyyy / 2.0],
            [xyy / 2.0, yyy / 2.0, xxyy / 4.0, xyyy / 2.0, yyyy / 4.0],
        ];
        let [rise_x, rise_y, rise_xx, rise_xy, rise_yy] = self.of_rises;
        let right = [rise_x, rise_y, rise_xx / 2.0, rise_xy, rise_yy / 2.0];
        LeastSquares { matrix, right }
    }
}

/// Finds the vertices near one centre after another, in the same memory.
struct Collector {
    /// For each vertex, the mark of the centre that last met it. No centre's mark is 0.
    marks: Vec<u32>,
    found: Vec<VertexId>,
}

impl Collector {
    fn new(vertices: usize) -> Self {
        Self {
            marks: vec![0; vertices],
            found: Vec::new(),
        }
    }

    /// The vertices within two edges of `centre`, each once, and without `centre` itself.
    fn two_rings(&mut self, rings: &Rings, centre: VertexId) -> &[VertexId] {
        let mark = centre.0 + 1;
        self.marks[centre] = mark;
        let first_ring = rings.of(centre);
        let mut count = self.append_unmarked(0, first_ring, mark);
        for &neighbour in first_ring {
            let ring = rings.of(neighbour);
            if ring.len() <= MOST_NEIGHBOURS_PASSED {
                count = self.append_unmarked(count, ring, mark);
            }
        }
        &self.found[..count]
    }

    /// Puts the new vertices of `ring` after the `count` found so far, and returns the new count.
    #[inline(always)]
    fn append_unmarked(&mut self, mut count: usize, ring: &[VertexId], mark: u32) -> usize {
        let room = count + ring.len();
        if self.found.len() < room {
            self.found.resize(2 * room, VertexId::default());
        }
        let found = self.found.as_mut_slice();
        let marks = self.marks.as_mut_slice();
        // Whether a vertex is new cannot be predicted. So each is written, and one that is not new
        // is overwritten by the next, which compiles to no branch.
        for &vertex in ring {
            found[count] = vertex;
            let is_new = std::mem::replace(&mut marks[vertex], mark) != mark;
            count += if is_new { 1 } else { 0 };
        }
        count
    }
}
