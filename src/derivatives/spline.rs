//! Derivatives through order four from a polyharmonic spline fitted round each vertex.

use super::Partials;
use crate::Result;
use crate::data::VertexId;
use crate::math::dense::{LeastSquares, eigen, exceeds};
use crate::mesh::Mesh;
use crate::mesh::tree::BoxTree;
use crate::progress::Progress;
use glam::{DVec2, DVec3};
use rayon::prelude::*;

const NEAREST: usize = 30;
/// At most this many of the mesh's neighbours join the nearest points, so that a hub stays cheap.
const MOST_POINTS: usize = 58;
const SIZE: usize = MOST_POINTS + 6;
const SMOOTHINGS: [f64; 7] = [0.0, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 1e-1];
const VALIDATION_VERTICES: usize = 200;

/// The points round a vertex, itself first, centred on it and scaled into the unit disc.
struct Stencil {
    offsets: Vec<DVec2>,
    rises: Vec<f64>,
    radius: f64,
    /// The fifth-power kernel with quadratics; else the cubic kernel with planes.
    quintic: bool,
}

struct Fitter<'a> {
    mesh: &'a Mesh,
    values: &'a [f64],
    points: Vec<DVec3>,
    tree: BoxTree,
}

/// With no `smoothing` given, the one with the least leave-one-out error is taken for the whole data set.
pub fn estimate(
    mesh: &Mesh,
    values: &[f64],
    smoothing: Option<f64>,
    progress: &Progress,
) -> Result<Partials> {
    let points: Vec<_> = mesh.sites.iter().map(|site| site.extend(0.0)).collect();
    let fitter = Fitter {
        mesh,
        values,
        tree: BoxTree::over_points(&points),
        points,
    };
    mesh.rings();
    let smoothing = smoothing.unwrap_or_else(|| fitter.best_smoothing());
    let mut rows = vec![[0.0; 14]; values.len()];
    const CHUNK: usize = 256;
    progress.stage("Estimating derivatives", rows.len().div_ceil(CHUNK))?;
    rows.par_chunks_mut(CHUNK)
        .enumerate()
        .try_for_each(|(chunk, rows)| {
            let (mut near, mut system) = (Vec::new(), System::new());
            for (k, row) in rows.iter_mut().enumerate() {
                let stencil = fitter.stencil(VertexId::new(chunk * CHUNK + k), &mut near);
                // Nearly repeated sites can make the exact fit singular; a little smoothing never is.
                let mut attempts = [smoothing, 1e-3]
                    .into_iter()
                    .map(|s| stencil.partials(&system.solve(&stencil, s, &stencil.rises)));
                *row = attempts
                    .find(|partials| partials.iter().all(|p| p.is_finite()))
                    .unwrap_or_default();
            }
            progress.step()
        })?;
    Ok(rows.into())
}

fn monomials(DVec2 { x, y }: DVec2) -> [f64; 6] {
    [1.0, x, y, x * x, x * y, y * y]
}

impl Fitter<'_> {
    fn stencil(&self, vertex: VertexId, near: &mut Vec<(f64, usize)>) -> Stencil {
        self.tree
            .nearest_points(&self.points, vertex.index(), NEAREST, near);
        // The nearest points alone lie on one line where the data follows tracks.
        for other in self.mesh.rings().of(vertex) {
            if near.len() < MOST_POINTS && near.iter().all(|entry| entry.1 != other.index()) {
                near.push((
                    self.points[*other].distance_squared(self.points[vertex]),
                    other.index(),
                ));
            }
        }
        let radius = near
            .iter()
            .fold(0.0, |most, entry| entry.0.max(most))
            .sqrt();
        let offsets: Vec<_> = near
            .iter()
            .map(|e| (self.mesh.sites[e.1] - self.mesh.sites[vertex]) / radius)
            .collect();
        let rises = near
            .iter()
            .map(|entry| self.values[entry.1] - self.values[vertex])
            .collect();
        Stencil {
            quintic: offsets.len() >= 15 && determines_quadratics(&offsets),
            offsets,
            rises,
            radius,
        }
    }

    fn best_smoothing(&self) -> f64 {
        let sample = self
            .mesh
            .par_vertices()
            .step_by(self.values.len().div_ceil(VALIDATION_VERTICES));
        let errors: Vec<_> = sample
            .map(|vertex| {
                let (stencil, mut system) = (self.stencil(vertex, &mut Vec::new()), System::new());
                // By symmetry, the first column of the inverse gives the first coefficient as well.
                SMOOTHINGS.map(|smoothing| {
                    let column = system.solve(&stencil, smoothing, &[1.0]);
                    (column
                        .iter()
                        .zip(&stencil.rises)
                        .map(|(c, rise)| c * rise)
                        .sum::<f64>()
                        / column[0])
                        .abs()
                })
            })
            .collect();
        // A vertex whose absence leaves too few points has no error under any smoothing.
        let usable = || {
            errors
                .iter()
                .filter(|errors| errors[SMOOTHINGS.len() - 1].is_finite())
        };
        let total = |k: usize| usable().map(|errors| errors[k]).sum::<f64>().abs();
        SMOOTHINGS[(0..SMOOTHINGS.len())
            .min_by(|&a, &b| total(a).total_cmp(&total(b)))
            .unwrap_or(0)]
    }
}

/// Whether the least singular value of the monomials at these points is above 1e-3 of the greatest.
fn determines_quadratics(offsets: &[DVec2]) -> bool {
    let mut gram = LeastSquares::EMPTY;
    offsets
        .iter()
        .for_each(|&offset| gram.add(1.0, monomials(offset), 0.0));
    let trace: f64 = (0..6).map(|k| gram.matrix[k][k]).sum();
    exceeds(gram.matrix, 1e-6 * trace)
        || eigen(&gram.matrix).is_some_and(|pairs| pairs[0].0 > 1e-6 * pairs[5].0)
}

impl Stencil {
    fn partials(&self, solution: &[f64; SIZE]) -> [f64; 14] {
        let (weights, polynomial) = solution.split_at(self.offsets.len());
        let mut out = [0.0; 14];
        out[..2].copy_from_slice(&polynomial[1..3]);
        if self.quintic {
            out[2..5].copy_from_slice(&[2.0 * polynomial[3], polynomial[4], 2.0 * polynomial[5]]);
        }
        for (&offset, &weight) in self.offsets.iter().zip(weights).skip(1) {
            // A kernel g(r²/2) has derivatives that are polynomials in x and y times g', g'', and so on.
            let (DVec2 { x, y }, rr) = (-offset, offset.length_squared());
            let r = rr.sqrt();
            let [a, b, c, d] = if self.quintic {
                [-5.0 * r * rr, -15.0 * r, -15.0 / r, 15.0 / (r * rr)].map(|g| g * weight)
            } else {
                [3.0 * r * weight, 3.0 / r * weight, 0.0, 0.0]
            };
            let (xx, xy, yy) = (x * x, x * y, y * y);
            #[rustfmt::skip]
            let terms = [
                a * x, a * y,
                a + b * xx, b * xy, a + b * yy,
                (3.0 * b + c * xx) * x, (b + c * xx) * y, (b + c * yy) * x, (3.0 * b + c * yy) * y,
                3.0 * b + (6.0 * c + d * xx) * xx, (3.0 * c + d * xx) * xy, b + c * rr + d * xx * yy,
                (3.0 * c + d * yy) * xy, 3.0 * b + (6.0 * c + d * yy) * yy,
            ];
            out.iter_mut()
                .zip(terms)
                .take(if self.quintic { 14 } else { 5 })
                .for_each(|(sum, term)| *sum += term);
        }
        const ORDERS: [usize; 14] = [0, 0, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 3];
        let scales = [1, 2, 3, 4].map(|order| self.radius.powi(-order));
        std::array::from_fn(|k| out[k] * scales[ORDERS[k]])
    }
}

/// Room for a stencil's equations, with the right-hand side as the last column. Rows are padded to whole blocks,
/// which any width of SIMD divides.
struct System(Vec<[[f64; BLOCK]; SIZE / BLOCK + 1]>);

const BLOCK: usize = 8;

/// One solve, compiled for each width of SIMD.
struct Solving<'a> {
    system: &'a mut System,
    stencil: &'a Stencil,
    smoothing: f64,
    right: &'a [f64],
}

impl pulp::WithSimd for Solving<'_> {
    type Output = [f64; SIZE];

    #[inline(always)]
    fn with_simd<S: pulp::Simd>(self, simd: S) -> Self::Output {
        let size = self.system.fill(self.stencil, self.smoothing, self.right);
        self.system.eliminate(simd, size)
    }
}

impl System {
    fn new() -> Self {
        Self(vec![[[0.0; BLOCK]; SIZE / BLOCK + 1]; SIZE])
    }

    fn solve(&mut self, stencil: &Stencil, smoothing: f64, right: &[f64]) -> [f64; SIZE] {
        pulp::Arch::new().dispatch(Solving {
            system: self,
            stencil,
            smoothing,
            right,
        })
    }

    #[inline(always)]
    fn fill(&mut self, stencil: &Stencil, smoothing: f64, right: &[f64]) -> usize {
        let (n, terms) = (stencil.offsets.len(), if stencil.quintic { 6 } else { 3 });
        self.0[..n + terms]
            .iter_mut()
            .for_each(|row| row.as_flattened_mut().fill(0.0));
        for (i, &offset) in stencil.offsets.iter().enumerate() {
            let row = self.0[i].as_flattened_mut();
            for (entry, other) in row.iter_mut().zip(&stencil.offsets) {
                let rr = other.distance_squared(offset);
                *entry = rr.sqrt() * rr * if stencil.quintic { -rr } else { 1.0 };
            }
            row[i] = smoothing;
            row[n..n + terms].copy_from_slice(&monomials(offset)[..terms]);
            row[n + terms] = right.get(i).copied().unwrap_or(0.0);
            for (k, monomial) in monomials(offset).into_iter().enumerate().take(terms) {
                self.0[n + k].as_flattened_mut()[i] = monomial;
            }
        }
        n + terms
    }

    /// Gaussian elimination with partial pivoting.
    #[inline(always)]
    fn eliminate<S: pulp::Simd>(&mut self, simd: S, size: usize) -> [f64; SIZE] {
        let rows = &mut self.0[..size];
        let mut pivot = (0..size)
            .max_by(|&a, &b| rows[a][0][0].abs().total_cmp(&rows[b][0][0].abs()))
            .unwrap_or(0);
        for k in 0..size {
            if let Ok([row, best]) = rows.get_disjoint_mut([k, pivot]) {
                row[k / BLOCK..=size / BLOCK].swap_with_slice(&mut best[k / BLOCK..=size / BLOCK]);
            }
            let (above, below) = rows.split_at_mut(k + 1);
            let (inverse, blocks) = (
                1.0 / above[k].as_flattened()[k],
                (k + 1) / BLOCK..size / BLOCK + 1,
            );
            let mut largest = -1.0;
            for (i, row) in below.iter_mut().enumerate() {
                let factor = row.as_flattened()[k] * inverse;
                let next =
                    (row.as_flattened()[k + 1] - factor * above[k].as_flattened()[k + 1]).abs();
                let (targets, factor) = (
                    S::as_mut_simd_f64s(row[blocks.clone()].as_flattened_mut()).0,
                    simd.splat_f64s(factor),
                );
                for (target, &source) in targets
                    .iter_mut()
                    .zip(S::as_simd_f64s(above[k][blocks.clone()].as_flattened()).0)
                {
                    *target = simd.sub_f64s(*target, simd.mul_f64s(factor, source));
                }
                if next > largest || i == 0 {
                    (largest, pivot) = (next, k + 1 + i);
                }
            }
        }
        let mut solution = [0.0; SIZE];
        for k in (0..size).rev() {
            let row = rows[k].as_flattened();
            let known: f64 = row[k + 1..size]
                .iter()
                .zip(&solution[k + 1..])
                .map(|(a, x)| a * x)
                .sum();
            solution[k] = (row[size] - known) / row[k];
        }
        solution
    }
}
