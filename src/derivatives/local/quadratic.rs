//! The gradient and Hessian of a quadratic through each point, fitted by least squares.
//!
//! Barnhill & Little (section 1C) recommend least squares weighted by inverse distance, but give no
//! formula. Ours takes every vertex within two edges, and weights its squared residual by
//! distance⁻⁴. It is exact for quadratics.

use super::plane::fit_plane;
use crate::Result;
use crate::data::VertexId;
use crate::derivatives::Partials;
use crate::math::Number;
use crate::math::dense::Factors;
use crate::math::lanes::Lanes;
use crate::mesh::{Mesh, Rings};
use crate::progress::Progress;
use glam::DVec2;
use pulp::{Arch, Simd, WithSimd};
use rayon::prelude::*;

/// A pivot this small beside its diagonal entry means that the neighbours determine no quadratic.
const RANK_TOLERANCE: f64 = 1e-8;
/// The second ring does not pass through a vertex with more neighbours than this. A fan of
/// triangles round one hub would otherwise take quadratic time.
const MOST_NEIGHBOURS_PASSED: usize = 100;
/// Each parallel task clears a mark for every vertex, so there must be few of them.
const MOST_TASKS: usize = 32;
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
    tasks.try_for_each_init(|| Collector::new(vertices), fill)?;
    Ok(rows.into())
}

/// The estimates at a run of vertices. Each SIMD lane makes one of them.
struct Task<'a> {
    collector: &'a mut Collector,
    mesh: &'a Mesh,
    rings: &'a Rings,
    values: &'a [f64],
    first: usize,
    rows: &'a mut [[f64; 5]],
    progress: &'a Progress,
}

/// A neighbour, as seen from a centre.
#[derive(Clone, Copy)]
struct Sight<T> {
    x: T,
    y: T,
    rise: T,
}

impl WithSimd for Task<'_> {
    type Output = Result<()>;

    #[inline(always)]
    fn with_simd<S: Simd>(self, simd: S) -> Result<()> {
        let Self {
            collector,
            mesh,
            rings,
            values,
            ..
        } = self;
        let width = Lanes::<S>::WIDTH;
        let zero = Lanes::splat(simd, 0.0);
        let absent = Sight {
            x: zero.lift(INFINITELY_FAR),
            y: zero,
            rise: zero,
        };
        let mut sights = Vec::new();
        for (batch, rows) in self.rows.chunks_mut(width).enumerate() {
            let first = self.first + batch * width;
            sights.clear();
            for lane in 0..rows.len() {
                let centre = VertexId::new(first + lane);
                let neighbours = collector.two_rings(rings, centre);
                sights.resize(sights.len().max(neighbours.len()), absent);
                let (site, value) = (mesh.sites[centre], values[centre]);
                for (sight, &neighbour) in sights.iter_mut().zip(neighbours) {
                    let offset = mesh.sites[neighbour] - site;
                    sight.x.lanes_mut()[lane] = offset.x;
                    sight.y.lanes_mut()[lane] = offset.y;
                    sight.rise.lanes_mut()[lane] = values[neighbour] - value;
                }
            }
            let mut moments = Moments {
                of_offsets: [zero; 12],
                of_rises: [zero; 5],
            };
            for &sight in &sights {
                moments.add(sight);
            }
            let (matrix, right) = moments.normal_equations();
            let factors = Factors::unchecked(matrix);
            let soundness = factors.soundness(&matrix, RANK_TOLERANCE);
            let partials = factors.solve(right);
            for (lane, row) in rows.iter_mut().enumerate() {
                for (partial, lanes) in row.iter_mut().zip(&partials) {
                    *partial = lanes.lanes()[lane];
                }
                if soundness.lanes()[lane] == 0.0 {
                    *row = plane_instead(mesh, values, VertexId::new(first + lane), collector);
                }
            }
            self.progress.check()?;
        }
        Ok(())
    }
}

#[cold]
fn plane_instead(
    mesh: &Mesh,
    values: &[f64],
    centre: VertexId,
    collector: &mut Collector,
) -> [f64; 5] {
    let neighbours = collector.two_rings(mesh.rings(), centre);
    let weight = |offset: DVec2| offset.length_squared().powi(-2);
    let [zx, zy] = fit_plane(mesh, values, centre, neighbours, weight);
    [zx, zy, 0.0, 0.0, 0.0]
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
    fn add(&mut self, Sight { x, y, rise }: Sight<Lanes<S>>) {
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

    /// The matrix and the right-hand side, for rise = zx x + zy y + zxx x²/2 + zxy xy + zyy y²/2.
    #[inline(always)]
    #[rustfmt::skip]
    fn normal_equations(&self) -> ([[Lanes<S>; 5]; 5], [Lanes<S>; 5]) {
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
        (matrix, right)
    }
}

/// Finds the vertices near one centre after another, in the same memory.
struct Collector {
    /// For each vertex, the number of the search that last met it, from 1.
    marks: Vec<u32>,
    searches: u32,
    found: Vec<VertexId>,
}

impl Collector {
    fn new(vertices: usize) -> Self {
        Self {
            marks: vec![0; vertices],
            searches: 0,
            found: Vec::new(),
        }
    }

    /// The vertices within two edges of `centre`, each once, and without `centre` itself.
    fn two_rings(&mut self, rings: &Rings, centre: VertexId) -> &[VertexId] {
        self.searches += 1;
        let mark = self.searches;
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
