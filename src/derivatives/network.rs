//! Minimum norm networks: the derivatives at the vertices that give the curves along all edges the least energy.

use super::Partials;
use super::solver::{EdgeEnergy, Pattern, System};
use crate::Result;
use crate::data::VertexId;
use crate::math::dense::{LeastSquares, eigen, exceeds};
use crate::math::tension::Stiffness;
use crate::mesh::{Mesh, edge_key};
use crate::progress::Progress;
use glam::DVec2;
use std::collections::HashMap;
use std::f64::consts::SQRT_2;

/// The tension of every edge, in local units.
#[derive(Clone, Default)]
pub struct Tensions {
    pub base: f64,
    /// Edges that differ from the base, and by what factor.
    pub factors: HashMap<[VertexId; 2], f64>,
}

impl Tensions {
    #[inline]
    pub fn of(&self, ends: [VertexId; 2]) -> f64 {
        if self.factors.is_empty() {
            self.base
        } else {
            self.base * self.factors.get(&edge_key(ends)).unwrap_or(&1.0)
        }
    }
}

pub struct Network<'a> {
    pub mesh: &'a Mesh,
    pub values: &'a [f64],
    /// Gradients that the solve must keep; empty, or one entry for each vertex.
    pub held: &'a [Option<[f64; 3]>],
    pub pattern: &'a Pattern,
    pub progress: &'a Progress,
}

struct Edge {
    length: f64,
    direction: DVec2,
    chord_slope: f64,
}

impl Edge {
    /// The derivative along `u`, and the one along `u` and `v`, as rows over (zx, zy, zxx, zxy, zyy).
    fn rows(u: DVec2, v: DVec2) -> [[f64; 5]; 2] {
        [
            [u.x, u.y, 0.0, 0.0, 0.0],
            [0.0, 0.0, u.x * v.x, u.x * v.y + u.y * v.x, u.y * v.y],
        ]
    }

    /// Kolb & Seidel's energy as weighted squares in the slope and the second derivative at each end.
    fn bending(&self, d: f64) -> [(f64, [[f64; 2]; 2], f64); 5] {
        let (Stiffness { c3, c5, .. }, hh, r) = (Stiffness::new(d), d * d / 4.0, 1.0 / self.length);
        let chord = 6.0 * r * self.chord_slope;
        [
            (4.0 * r * hh, [[-r, 0.0], [r, 0.0]], 0.0),
            (4.0 * r * hh / 3.0, [[3.0 * r, 0.0], [3.0 * r, 0.0]], chord),
            (4.0 * r, [[0.0, -0.5], [0.0, 0.5]], 0.0),
            (4.0 * r * c3, [[r, 0.5], [-r, 0.5]], 0.0),
            (4.0 * r * c5, [[3.0 * r, 0.5], [3.0 * r, -0.5]], chord),
        ]
    }
}

impl Network<'_> {
    fn edge(&self, [a, b]: [VertexId; 2]) -> Edge {
        let offset = self.mesh.sites[b] - self.mesh.sites[a];
        let length = offset.length();
        Edge {
            length,
            direction: offset / length,
            chord_slope: (self.values[b] - self.values[a]) / length,
        }
    }

    fn solve<const U: usize, const R: usize>(
        &self,
        energy: impl Fn([VertexId; 2]) -> EdgeEnergy<U, R> + Sync,
        own: impl Fn(VertexId, &mut LeastSquares<U>) + Sync,
    ) -> Result<Partials> {
        self.progress.stage("Solving the network", 0)?;
        let system = System::assemble(self.mesh, energy, |vertex, block| {
            own(vertex, block);
            // A weight this far above the rest holds the gradient to rounding, and keeps the matrix's pattern.
            if let Some(Some(gradient)) = self.held.get(vertex.index()) {
                let weight = 1e16 * (block.matrix[0][0] + block.matrix[1][1]);
                (0..2).for_each(|k| {
                    block.add(
                        weight,
                        std::array::from_fn(|i| f64::from(i == k)),
                        gradient[k],
                    )
                });
            }
        });
        let guess = || {
            let local = super::local::least_squares(self.mesh, self.values);
            let row = |vertex: VertexId| {
                let held = self.held.get(vertex.index()).copied().flatten();
                std::array::from_fn(|k| {
                    held.filter(|_| k < 2)
                        .map_or(local.of(vertex)[k], |gradient| gradient[k])
                })
            };
            (0..self.values.len()).map(VertexId::new).map(row).collect()
        };
        Ok(system.solve(self.pattern, guess, self.progress)?.into())
    }

    /// Nielson's network: the least ∫ f''² + α²f'².
    pub fn nielson(&self, tensions: &Tensions) -> Result<Partials> {
        let energy = |ends| {
            let edge = self.edge(ends);
            let Stiffness { c1, c3, .. } = Stiffness::new(tensions.of(ends) * edge.length);
            let mut energy = EdgeEnergy::new([edge.direction.to_array()]);
            energy.add(4.0 * c1 / edge.length, [[-0.5], [0.5]], 0.0);
            energy.add(4.0 * c3 / edge.length, [[0.5], [0.5]], edge.chord_slope);
            energy
        };
        self.solve(energy, |_, _| {})
    }

    /// Kolb & Seidel's network: the least ∫ f'''² + γ²f''².
    pub fn kolb_seidel(&self, tensions: &Tensions) -> Result<Partials> {
        let energy = |ends| {
            let edge = self.edge(ends);
            let mut energy = EdgeEnergy::new(Edge::rows(edge.direction, edge.direction));
            for (weight, row, target) in edge.bending(tensions.of(ends) * edge.length) {
                energy.add(weight, row, target);
            }
            energy
        };
        self.solve(energy, |vertex, block| self.guard(vertex, tensions, block))
    }

    /// Pottmann's network: weighted energies of the curve, and of the first and second derivative across it.
    pub fn pottmann(&self, [along, slope, across]: [f64; 3]) -> Result<Partials> {
        let energy = |ends| {
            let edge = self.edge(ends);
            let (e, n, r) = (edge.direction, edge.direction.perp(), 1.0 / edge.length);
            let ([p, k], [g, twist]) = (Edge::rows(e, e), Edge::rows(n, e));
            let mut energy = EdgeEnergy::new([p, k, g, twist, Edge::rows(n, n)[1]]);
            for (weight, row, target) in edge.bending(0.0) {
                energy.add(
                    along * weight,
                    row.map(|[p, k]| [p, k, 0.0, 0.0, 0.0]),
                    target,
                );
            }
            let crossing = |rows: [[f64; 3]; 2]| rows.map(|[g, twist, q]| [0.0, 0.0, g, twist, q]);
            energy.add(
                slope * r,
                crossing([[0.0, -1.0, 0.0], [0.0, 1.0, 0.0]]),
                0.0,
            );
            energy.add(
                3.0 * slope * r,
                crossing([[2.0 * r, 1.0, 0.0], [-2.0 * r, 1.0, 0.0]]),
                0.0,
            );
            energy.add(
                across * r,
                crossing([[0.0, 0.0, -1.0], [0.0, 0.0, 1.0]]),
                0.0,
            );
            // Points on one conic, such as any five or fewer, leave a quadratic free. This picks the flattest.
            for k in [1, 3, 4] {
                let part = std::array::from_fn(|i| f64::from(i == k));
                energy.add(1e-11 * along * edge.length, [part, part], 0.0);
            }
            energy
        };
        self.solve(energy, |_, _| {})
    }

    /// Edges in nearly two directions leave one part of the Hessian nearly free, and the surface then grows without
    /// bound. This holds that part near zero. It equals the paper's rule where there are exactly two directions,
    /// and vanishes where there are clearly three.
    fn guard(&self, vertex: VertexId, tensions: &Tensions, block: &mut LeastSquares<5>) {
        const CLEAR: f64 = 0.01;
        let edges = || {
            self.mesh
                .rings()
                .of(vertex)
                .iter()
                .map(|&other| ([vertex, other], self.edge([vertex, other])))
        };
        let mut spread = LeastSquares::EMPTY;
        edges().for_each(|(_, Edge { direction: e, .. })| {
            spread.add(1.0, [e.x * e.x, SQRT_2 * e.x * e.y, e.y * e.y], 0.0)
        });
        if !exceeds(spread.matrix, CLEAR)
            && let Some([(least, n), ..]) = eigen(&spread.matrix)
        {
            let stiffness = edges().map(|(ends, edge)| {
                let Stiffness { c3, c5, .. } = Stiffness::new(tensions.of(ends) * edge.length);
                (1.0 + c3 + c5) / edge.length
            });
            block.add(
                (CLEAR - least).max(0.0) * stiffness.sum::<f64>(),
                [0.0, 0.0, n[2], -SQRT_2 * n[1], n[0]],
                0.0,
            );
        }
    }
}
