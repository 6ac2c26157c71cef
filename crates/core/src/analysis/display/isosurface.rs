//! The surface on which a volume has one value.
//!
//! This is marching tetrahedra on an even subdivision of the mesh's own, so the surface ends
//! exactly at the hull. In a small tetrahedron the level crosses three or four edges, or none. A
//! vertex is put where the interpolant has the level on each, which gives one or two triangles.

use super::solid::{Solid, SolidVertex};
use crate::analysis::products::indexed_mesh::IndexedMesh;
use crate::analysis::{Quantity, Sample};
use crate::math::span;
use crate::mesh::edge_key;
use crate::mesh::tetra::{EDGES, TetraId, Tetrahedron};
use crate::progress::Progress;
use crate::schemes::{Cell, Volume};
use crate::{Result, limits};
use glam::{DVec3, DVec4};
use rayon::prelude::*;
use std::collections::HashMap;

/// The most steps along an edge of the mesh: that may be asked for, and that are chosen unasked.
const MOST_STEPS: usize = 64;
const MOST_DEFAULT_STEPS: usize = 32;
/// Few of the small tetrahedra are cut, so they may outnumber the limit on triangles.
const MOST_SMALL_TETRAHEDRA: usize = 10 * limits::MESH_TRIANGLES;
/// Tetrahedra of the mesh that one thread takes at a time.
const BATCH: usize = 64;
/// Steps of false position for each vertex.
const ROOT_STEPS: usize = 3;

/// The ends of the small edge that a vertex lies on. They are the same bits in every tetrahedron
/// that has the edge.
type EdgeKey = [[u64; 3]; 2];

#[derive(Default)]
pub struct Isosurface {
    /// Each tetrahedron of the mesh has vertices of its own.
    pub solid: Solid,
    /// For each vertex.
    keys: Vec<EdgeKey>,
}

/// Enough steps along each edge for about `budget` samples.
pub fn steps_for(volume: &Volume, budget: usize) -> usize {
    // A tetrahedron of n steps has about (n + 1)³ / 6 points.
    let cubed = 6 * budget / volume.data.mesh.tetrahedra.len();
    let points_on_edge = (cubed as f64).cbrt() as usize;
    points_on_edge
        .saturating_sub(1)
        .clamp(1, MOST_DEFAULT_STEPS)
}

impl Isosurface {
    /// Where the value is `level`, with `field` at the vertices.
    pub fn new(
        volume: &Volume,
        level: f64,
        field: Quantity,
        steps: usize,
        progress: &Progress,
    ) -> Result<Self> {
        let ids: Vec<_> = volume.data.mesh.ids().collect();
        let small_tetrahedra = ids.len().saturating_mul(steps.saturating_pow(3));
        ensure!(
            level.is_finite(),
            Argument,
            "the level of an isosurface must be finite"
        );
        ensure!(
            (1..=MOST_STEPS).contains(&steps) && small_tetrahedra <= MOST_SMALL_TETRAHEDRA,
            Limit,
            "{steps} steps along each edge are out of range"
        );
        let search = Search {
            volume,
            subdivision: Subdivision::new(steps),
            // A point that has just the level then lies above it in all the tetrahedra that share
            // it, however each of them rounds.
            level: level - volume.data.value_rounding(),
            field,
        };
        let batches = ids.par_chunks(BATCH);
        progress.stage("Finding the isosurface", batches.len())?;
        let parts = batches.map(|ids| {
            let mut part = Self::default();
            for &id in ids {
                search.march(id, &mut part);
            }
            progress.step()?;
            Ok(part)
        });
        Ok(Self::joined(parts.collect::<Result<_>>()?))
    }

    fn joined(parts: Vec<Self>) -> Self {
        let keys = parts.iter().flat_map(|part| &part.keys).copied().collect();
        let solid = Solid::joined(parts.into_iter().map(|part| part.solid).collect());
        Self { solid, keys }
    }

    /// With shared vertices, in the user's units, facing away from the greater values.
    pub fn indexed_mesh(&self, volume: &Volume) -> IndexedMesh {
        let mut indexed_mesh = IndexedMesh::default();
        let mut index_by_key = HashMap::new();
        for triangle in &self.solid.triangles {
            let corners = triangle.map(|own| {
                let vertex = self.solid.vertices[own as usize];
                let key = self.keys[own as usize];
                *index_by_key.entry(key).or_insert_with(|| {
                    indexed_mesh
                        .points
                        .push(volume.data.frame.user(vertex.position));
                    indexed_mesh.values.push(vertex.value);
                    indexed_mesh.points.len() as u32 - 1
                })
            });
            indexed_mesh.triangles.push(corners);
        }
        indexed_mesh
    }
}

/// Freudenthal's subdivision of a tetrahedron into steps³ small ones.
///
/// Take the whole points with steps ≥ a ≥ b ≥ c ≥ 0. A small tetrahedron is a path among them that
/// raises each of a, b and c by one, in some order.
struct Subdivision {
    /// Barycentric.
    points: Vec<[f64; 4]>,
    /// As indices of the points.
    tetrahedra: Vec<[usize; 4]>,
}

impl Subdivision {
    const ORDERS: [[usize; 3]; 6] = [
        [0, 1, 2],
        [0, 2, 1],
        [1, 0, 2],
        [1, 2, 0],
        [2, 0, 1],
        [2, 1, 0],
    ];

    fn new(steps: usize) -> Self {
        let mut nodes = Vec::new();
        for a in 0..=steps {
            for b in 0..=a {
                nodes.extend((0..=b).map(|c| [a, b, c]));
            }
        }
        let mut tetrahedra = Vec::new();
        for start in 0..nodes.len() {
            for order in Self::ORDERS {
                tetrahedra.extend(Self::path(&nodes, start, order));
            }
        }
        let point = |&[a, b, c]: &[usize; 3]| {
            [steps - a, a - b, b - c, c].map(|part| part as f64 / steps as f64)
        };
        let points = nodes.iter().map(point).collect();
        Self { points, tetrahedra }
    }

    /// `None` if the path leaves the nodes, which are sorted.
    fn path(nodes: &[[usize; 3]], start: usize, order: [usize; 3]) -> Option<[usize; 4]> {
        let mut corners = [start; 4];
        let mut node = nodes[start];
        for (corner, axis) in corners[1..].iter_mut().zip(order) {
            node[axis] += 1;
            *corner = nodes.binary_search(&node).ok()?;
        }
        Some(corners)
    }
}

/// What is the same for all tetrahedra.
struct Search<'a> {
    volume: &'a Volume,
    subdivision: Subdivision,
    level: f64,
    field: Quantity,
}

impl Search<'_> {
    fn is_crossed_by(&self, values: &[f64]) -> bool {
        let [low, high] = span(values.iter().copied());
        low < self.level && self.level <= high
    }

    /// Adds the part of the isosurface that lies in one tetrahedron of the mesh.
    fn march(&self, id: TetraId, out: &mut Isosurface) {
        let data = &self.volume.data;
        let tetrahedron = data.mesh.tetrahedron(id);
        // Undivided, it is sampled at its corners alone, and most cells need not even be built.
        let at_corners = data.mesh.tetrahedra[id].map(|vertex| data.values[vertex]);
        let is_undivided = self.subdivision.tetrahedra.len() == 1;
        if (is_undivided && !self.is_crossed_by(&at_corners)) || tetrahedron.is_flat() {
            return;
        }
        let cell = self.volume.cell(id);
        let points = self.subdivision.points.iter();
        let values: Vec<_> = points.map(|&b| cell.value(b)).collect();
        if !self.is_crossed_by(&values) {
            return;
        }
        let mut march = March {
            search: self,
            tetrahedron,
            cell: &*cell,
            values,
            vertex_by_edge: HashMap::new(),
            out,
        };
        for &small in &self.subdivision.tetrahedra {
            march.cut(small);
        }
    }
}

/// The work in one tetrahedron of the mesh. Points are indices into the subdivision's.
struct March<'a> {
    search: &'a Search<'a>,
    tetrahedron: Tetrahedron,
    cell: &'a dyn Cell,
    /// At each point.
    values: Vec<f64>,
    vertex_by_edge: HashMap<[usize; 2], u32>,
    out: &'a mut Isosurface,
}

impl March<'_> {
    fn position(&self, point: usize) -> DVec3 {
        self.tetrahedron.at(self.search.subdivision.points[point])
    }

    fn cut(&mut self, small: [usize; 4]) {
        let is_below = |point: usize| self.values[point] < self.search.level;
        let crossed: Vec<_> = EDGES
            .into_iter()
            .map(|[i, j]| [small[i], small[j]])
            .filter(|&[from, to]| is_below(from) != is_below(to))
            .collect();
        match crossed[..] {
            [a, b, c] => self.add_triangle([a, b, c], a),
            // In the order of the edges, the first and the last of four are always opposite.
            [a, b, c, d] => {
                self.add_triangle([a, b, c], a);
                self.add_triangle([c, b, d], a);
            }
            _ => {}
        }
    }

    /// Adds the triangle with a corner on each of three edges, facing the lower end of `across`.
    fn add_triangle(&mut self, edges: [[usize; 2]; 3], across: [usize; 2]) {
        // The true corners may coincide. The edges' midpoints, here doubled, never do.
        let [p, q, r] = edges.map(|[from, to]| self.position(from) + self.position(to));
        let normal = (q - p).cross(r - p);
        let [from, to] = across;
        let rise = self.values[to] - self.values[from];
        let faces_upwards = normal.dot(self.position(to) - self.position(from)) * rise > 0.0;

        let mut corners = edges.map(|edge| self.vertex_on(edge));
        if faces_upwards {
            corners.swap(1, 2);
        }
        self.out.solid.triangles.push(corners);
    }

    fn vertex_on(&mut self, edge: [usize; 2]) -> u32 {
        if let Some(&known) = self.vertex_by_edge.get(&edge_key(edge)) {
            return known;
        }
        let b = self.crossing(edge);
        let position = self.tetrahedron.at(b);
        let jet = self.cell.jet(b);
        let sample = Sample::in_volume(&self.search.volume.data, position, jet);
        let index = self.out.solid.add_vertex(SolidVertex {
            position,
            normal: jet.slope(),
            value: sample.value(self.search.field),
        });
        // Adding zero turns −0 into +0.
        let ends = edge.map(|end| (self.position(end) + 0.0).to_array().map(f64::to_bits));
        self.out.keys.push(edge_key(ends));
        self.vertex_by_edge.insert(edge_key(edge), index);
        index
    }

    /// The barycentric point of an edge at which the interpolant has the level.
    fn crossing(&self, edge: [usize; 2]) -> [f64; 4] {
        let level = self.search.level;
        let [from, to] = edge.map(|end| DVec4::from(self.search.subdivision.points[end]));
        let along = |t| from.lerp(to, t).to_array();
        let at_ends = edge.map(|end| self.values[end] - level);
        along(root(|t| self.cell.value(along(t)) - level, at_ends))
    }
}

/// Where `f` is about zero on [0, 1], by false position. Its values at the ends differ in sign.
fn root(f: impl Fn(f64) -> f64, [at_start, at_end]: [f64; 2]) -> f64 {
    #[derive(Clone, Copy)]
    struct End {
        t: f64,
        value: f64,
    }
    let end = |t, value| End { t, value };
    let secant_root = |a: End, b: End| a.t + (b.t - a.t) * a.value / (a.value - b.value);

    let mut left = end(0.0, at_start);
    let mut right = end(1.0, at_end);
    for _ in 0..ROOT_STEPS {
        let t = secant_root(left, right);
        let middle = end(t, f(t));
        if (middle.value < 0.0) == (left.value < 0.0) {
            left = middle;
        } else {
            right = middle;
        }
    }
    secant_root(left, right)
}
