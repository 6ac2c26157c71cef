//! Quintic patches within a tolerance of a surface that is not polynomial.
//!
//! Each interpolates the surface at the 21 points of an even lattice. Six of them lie on each side
//! and decide the curve over it, so neighbours leave no gap. Their slopes differ a little.
//!
//! A patch that misses the tolerance is halved by newest vertex bisection (Mitchell, *Adaptive
//! refinement for arbitrary finite-element spaces with hierarchical bases*). That keeps the mesh
//! conforming, and takes no more steps in a sliver than in any other triangle.

use super::{add_site, without_patches};
use crate::error::Setting;
use crate::math::bezier::{Net, ordinates, powers};
use crate::math::dense::{Factors, dot};
use crate::math::lattice::lattice;
use crate::math::{Bary, CYCLIC, binomial, combine};
use crate::mesh::bezier::BezierMesh;
use crate::mesh::{Mesh, TriangleId, edge_key};
use crate::points::VertexId;
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::schemes::patch::{CENTROID, CORNERS};
use crate::text::significant;
use crate::{Error, Result};
use std::array::from_fn;
use std::collections::HashMap;

const DEGREE: usize = 5;
const SIZE: usize = ordinates(DEGREE);

/// The error is measured on a lattice with so many steps, which shares only its corners with the
/// lattice that is interpolated.
const MEASURING_STEPS: usize = 16;
const MEASURING_POINTS: usize = ordinates(MEASURING_STEPS);

/// The share of the tolerance that the measured error may take. The rest is for the places between
/// the lattice's points.
const MEASURED_SHARE: f64 = 0.75;

/// Two bisections halve a patch's size, so these leave a millionth. Only a jump or a pole needs more.
const MOST_ROUNDS: usize = 40;

type Edge = [VertexId; 2];

/// A part of one of the mesh's triangles. It is bisected from corner 0.
#[derive(Clone, Copy)]
struct Cell {
    parent: TriangleId,
    vertices: [VertexId; 3],
    /// In the coordinates of the parent.
    corners: [Bary; 3],
    /// `None` until it is measured.
    error: Option<f64>,
}

impl Cell {
    /// The whole of a triangle, whose longest side is bisected first.
    fn new(mesh: &Mesh, id: TriangleId) -> Self {
        let lengths = mesh.triangle(id).lengths();
        let longest = (0..3).max_by(|&one, &other| lengths[one].total_cmp(&lengths[other]));
        let order = CYCLIC[longest.unwrap_or(0)];
        Self {
            parent: id,
            vertices: order.map(|corner| mesh.triangles[id][corner]),
            corners: order.map(|corner| CORNERS[corner]),
            error: None,
        }
    }

    /// That opposite a corner.
    fn edge(&self, corner: usize) -> Edge {
        let [_, j, k] = CYCLIC[corner];
        edge_key([self.vertices[j], self.vertices[k]])
    }

    fn in_parent(&self, b: Bary) -> Bary {
        from_fn(|axis| combine(&self.corners.map(|corner| corner[axis]), b))
    }

    /// Adds what is left of it once every edge that has a midpoint is bisected.
    fn bisect(self, midpoints: &HashMap<Edge, VertexId>, cells: &mut Vec<Self>) {
        let Some(&newest) = midpoints.get(&self.edge(0)) else {
            return cells.push(self);
        };
        let middle = self.in_parent([0.0, 0.5, 0.5]);
        for [from, to] in [[0, 1], [2, 0]] {
            let half = Self {
                vertices: [newest, self.vertices[from], self.vertices[to]],
                corners: [middle, self.corners[from], self.corners[to]],
                error: None,
                ..self
            };
            half.bisect(midpoints, cells);
        }
    }
}

/// Turns heights at the lattice's points into a net.
struct Interpolation<'a> {
    surface: &'a Surface,
    /// Row i is ordinate i, by the heights.
    inverse: [[f64; SIZE]; SIZE],
}

impl<'a> Interpolation<'a> {
    /// With B the Bernstein polynomials at the lattice's points, B⁻¹ = (BᵀB)⁻¹ Bᵀ. B is well
    /// conditioned at this degree, so the normal equations lose little.
    fn new(surface: &'a Surface) -> Self {
        let rows: [_; SIZE] = from_fn(|point| bernstein(lattice(DEGREE).points[point]));
        let product = |i: usize, j: usize| rows.iter().map(|row| row[i] * row[j]).sum::<f64>();
        let factors = Factors::unchecked(from_fn(|i| from_fn(|j| product(i, j))));
        let columns = rows.map(|row| factors.solve(row));
        Self {
            surface,
            inverse: from_fn(|i| columns.map(|column| column[i])),
        }
    }

    fn heights<const N: usize>(&self, cell: &Cell, steps: usize) -> [f64; N] {
        let points: [_; N] = from_fn(|point| cell.in_parent(lattice(steps).points[point]));
        let mut heights = [0.0; N];
        self.surface
            .patch(cell.parent)
            .heights(&points, &mut heights);
        heights
    }

    fn net(&self, cell: &Cell) -> [f64; SIZE] {
        let heights: [_; SIZE] = self.heights(cell, DEGREE);
        // So that a high datum adds no rounding.
        let rises = heights.map(|height| height - heights[0]);
        self.inverse.map(|row| heights[0] + dot(&row, &rises))
    }

    /// NaN if the surface has no height somewhere.
    fn error(&self, cell: &Cell) -> f64 {
        let net = Net {
            degree: DEGREE,
            ordinates: &self.net(cell),
        };
        let mut found = [0.0; MEASURING_POINTS];
        net.heights(&lattice(MEASURING_STEPS).points, &mut found);
        let wanted: [_; MEASURING_POINTS] = self.heights(cell, MEASURING_STEPS);
        let errors = found
            .iter()
            .zip(wanted)
            .map(|(one, other)| (one - other).abs());
        errors.max_by(f64::total_cmp).unwrap_or(0.0)
    }
}

fn bernstein(b: Bary) -> [f64; SIZE] {
    let mut values = [0.0; SIZE];
    for (value, [i, j, k]) in values.iter_mut().zip(powers(DEGREE)) {
        let monomial = b[0].powi(i as i32) * b[1].powi(j as i32) * b[2].powi(k as i32);
        *value = binomial(DEGREE, i) * binomial(j + k, j) * monomial;
    }
    values
}

pub struct Approximation {
    /// Its sites are still local.
    pub mesh: BezierMesh,
    pub error: f64,
}

pub fn within(surface: &Surface, tolerance: f64, progress: &Progress) -> Result<Approximation> {
    let least = surface.measured.value_rounding();
    if tolerance < least {
        let least = significant(least, 2);
        let refusal = error!(
            Argument,
            "for these heights, a tolerance must be above {least}"
        );
        return Err(refusal.see(Setting::Tolerance));
    }
    let mesh = &surface.data.mesh;
    BezierMesh::check_count(mesh.triangles.len())?;

    let interpolation = Interpolation::new(surface);
    let mut whole = without_patches(surface, DEGREE);
    let mut cells: Vec<_> = mesh.ids().map(|id| Cell::new(mesh, id)).collect();
    progress.stage("Approximating by patches", 0)?;
    for round in 0.. {
        let measured = |index: usize| {
            let cell = &cells[index];
            cell.error.unwrap_or_else(|| interpolation.error(cell))
        };
        let errors = progress.map_each(cells.len(), measured)?;
        let mut missed = Vec::new();
        for (cell, error) in cells.iter_mut().zip(errors) {
            cell.error = Some(error);
            let is_missed = error > MEASURED_SHARE * tolerance;
            if !error.is_finite() || (is_missed && round == MOST_ROUNDS) {
                return Err(not_continuous(surface, cell));
            }
            if is_missed {
                missed.push(cell.edge(0));
            }
        }
        if missed.is_empty() {
            break;
        }
        cells = refined(cells, missed, &mut whole);
        BezierMesh::check_count(cells.len()).map_err(|cause| cause.see(Setting::Tolerance))?;
    }

    let nets = progress.map_each(cells.len(), |index| interpolation.net(&cells[index]))?;
    whole.ordinates = nets.into_flattened();
    whole.triangles = cells.iter().map(|cell| cell.vertices).collect();
    let errors = cells.iter().filter_map(|cell| cell.error);
    Ok(Approximation {
        mesh: whole,
        error: errors.fold(0.0, f64::max),
    })
}

/// Bisects the `pending` edges, and adds their midpoints to `whole`. A cell can have another side
/// bisected only after its side 0, so those are bisected too.
fn refined(cells: Vec<Cell>, mut pending: Vec<Edge>, whole: &mut BezierMesh) -> Vec<Cell> {
    let sides = |cell: &Cell| [1, 2].map(|corner| (cell.edge(corner), cell.edge(0)));
    let mut needs: Vec<_> = cells.iter().flat_map(sides).collect();
    needs.sort_unstable();

    let mut midpoints = HashMap::new();
    while let Some(edge) = pending.pop() {
        midpoints.entry(edge).or_insert_with(|| {
            let first = needs.partition_point(|(side, _)| *side < edge);
            let own = needs[first..].iter().take_while(|(side, _)| *side == edge);
            pending.extend(own.map(|(_, needed)| *needed));
            let [from, to] = edge.map(|end| whole.sites[end]);
            add_site(whole, from.midpoint(to))
        });
    }
    let mut halves = Vec::with_capacity(cells.len() + 2 * midpoints.len());
    for cell in cells {
        cell.bisect(&midpoints, &mut halves);
    }
    halves
}

fn not_continuous(surface: &Surface, cell: &Cell) -> Error {
    let data = &surface.data;
    let centre = data.mesh.triangle(cell.parent).at(cell.in_parent(CENTROID));
    let [x, y] = data
        .frame
        .user_xy(centre)
        .to_array()
        .map(|own| significant(own, 7));
    error!(
        Data,
        "no patches can follow the surface near {x}, {y}, where it jumps or has no value"
    )
}
