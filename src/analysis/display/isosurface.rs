//! The surface on which a volume has one value: marching tetrahedra on an even subdivision of the mesh's own, so
//! that it ends exactly at the hull.

use crate::Result;
use crate::analysis::display::slices::{Solid, SolidVertex};
use crate::analysis::products::welded::Welded;
use crate::analysis::{Field, Sample};
use crate::math::span;
use crate::mesh::edge_key;
use crate::mesh::tetra::{EDGES, TetraId};
use crate::progress::Progress;
use crate::schemes::Volume;
use glam::DVec4;
use rayon::prelude::*;
use std::collections::HashMap;

/// Freudenthal's subdivision of a tetrahedron into steps³.
struct Subdivision {
    points: Vec<[f64; 4]>,
    cells: Vec<[usize; 4]>,
}

impl Subdivision {
    fn new(steps: usize) -> Self {
        // Whole points with steps ≥ a ≥ b ≥ c ≥ 0; each small tetrahedron raises the three in some order.
        let nodes: Vec<_> = (0..=steps)
            .flat_map(|a| (0..=a).flat_map(move |b| (0..=b).map(move |c| [a, b, c])))
            .collect();
        let path = |start: [usize; 3], order: [usize; 3]| {
            let (mut at, mut cell) = (start, [nodes.binary_search(&start).ok()?; 4]);
            for (corner, axis) in cell[1..].iter_mut().zip(order) {
                at[axis] += 1;
                *corner = nodes.binary_search(&at).ok()?;
            }
            Some(cell)
        };
        let orders = [
            [0, 1, 2],
            [0, 2, 1],
            [1, 0, 2],
            [1, 2, 0],
            [2, 0, 1],
            [2, 1, 0],
        ];
        let cells = nodes
            .iter()
            .flat_map(|&start| orders.map(|order| path(start, order)))
            .flatten()
            .collect();
        let points = nodes
            .iter()
            .map(|&[a, b, c]| [steps - a, a - b, b - c, c].map(|k| k as f64 / steps as f64))
            .collect();
        Self { points, cells }
    }
}

/// The ends of the small edge that a vertex lies on. They are the same bits in every tetrahedron that has it.
type Key = [[u64; 3]; 2];

pub struct Isosurface {
    pub solid: Solid,
    keys: Vec<Key>,
}

/// Enough steps along each edge for about `budget` samples.
pub fn steps_for(volume: &Volume, budget: usize) -> usize {
    (((6 * budget / volume.data.mesh.tetrahedra.len()) as f64).cbrt() as usize)
        .saturating_sub(1)
        .clamp(1, 32)
}

impl Isosurface {
    pub fn new(
        volume: &Volume,
        level: f64,
        field: Field,
        steps: usize,
        progress: &Progress,
    ) -> Result<Self> {
        ensure!(
            level.is_finite(),
            "the level of an isosurface must be finite"
        );
        let cells = volume
            .data
            .mesh
            .tetrahedra
            .len()
            .saturating_mul(steps.saturating_pow(3));
        ensure!(
            (1..=64).contains(&steps) && cells <= 10 * crate::limits::MESH_TRIANGLES,
            "{steps} steps along each edge are out of range"
        );
        let (subdivision, ids) = (
            Subdivision::new(steps),
            volume.data.mesh.ids().collect::<Vec<_>>(),
        );
        let batches = ids.par_chunks(64);
        progress.stage("Finding the isosurface", batches.len())?;
        let parts = batches.map(|ids| {
            let mut part = Self {
                solid: Solid::default(),
                keys: Vec::new(),
            };
            ids.iter()
                .for_each(|&id| part.march(volume, id, &subdivision, level, field));
            progress.step().map(|()| (part.solid, part.keys))
        });
        let (solids, keys): (Vec<_>, Vec<_>) =
            parts.collect::<Result<Vec<_>>>()?.into_iter().unzip();
        Ok(Self {
            solid: Solid::joined(solids),
            keys: keys.concat(),
        })
    }

    fn march(
        &mut self,
        volume: &Volume,
        id: TetraId,
        subdivision: &Subdivision,
        level: f64,
        field: Field,
    ) {
        let (data, tetrahedron) = (&volume.data, volume.data.mesh.tetrahedron(id));
        let corners = data.mesh.tetrahedra[id].map(|vertex| data.values[vertex]);
        // The margin keeps rounding from putting a point on different sides for the tetrahedra that share it.
        let level = level - 1e-9 * data.value_unit();
        let misses = |[low, high]: [f64; 2]| low >= level || high < level;
        if (subdivision.cells.len() == 1 && misses(span(corners))) || tetrahedron.is_flat() {
            return;
        }
        let cell = volume.cell(id);
        let values: Vec<_> = subdivision.points.iter().map(|&b| cell.value(b)).collect();
        if misses(span(values.iter().copied())) {
            return;
        }
        let (mut made, place) = (HashMap::new(), |point: usize| {
            tetrahedron.at(subdivision.points[point])
        });
        for small in &subdivision.cells {
            let edges = EDGES.map(|edge| edge.map(|k| small[k]));
            let crossed: Vec<_> = edges
                .into_iter()
                .filter(|&[a, b]| (values[a] < level) != (values[b] < level))
                .collect();
            let Some(&[first, second]) = crossed.first() else {
                continue;
            };
            let mut vertex = |[a, b]: [usize; 2]| {
                *made.entry(edge_key([a, b])).or_insert_with(|| {
                    let along = |t| {
                        DVec4::from(subdivision.points[a])
                            .lerp(subdivision.points[b].into(), t)
                            .to_array()
                    };
                    let b_root = along(root(
                        |t| cell.value(along(t)) - level,
                        [values[a] - level, values[b] - level],
                    ));
                    let (position, jet) = (tetrahedron.at(b_root), cell.jet(b_root));
                    let value = Sample::in_volume(data, position, jet).get(field);
                    self.solid.vertices.push(SolidVertex {
                        position,
                        normal: jet.slope(),
                        value,
                    });
                    self.keys.push(edge_key(
                        [a, b].map(|end| (place(end) + 0.0).to_array().map(f64::to_bits)),
                    ));
                    self.keys.len() as u32 - 1
                })
            };
            for fan in [[0, 1, 2], [2, 1, 3]].into_iter().take(crossed.len() - 2) {
                let [p, q, r] = fan.map(|k| place(crossed[k][0]) + place(crossed[k][1]));
                let rising = (q - p).cross(r - p).dot(place(second) - place(first))
                    * (values[second] - values[first])
                    > 0.0;
                let [a, b, c] = fan.map(|k| vertex(crossed[k]));
                self.solid
                    .triangles
                    .push(if rising { [a, c, b] } else { [a, b, c] });
            }
        }
    }

    /// In the user's units, facing away from the greater values.
    pub fn welded(&self, volume: &Volume) -> Welded {
        let (mut welded, mut numbers) = (Welded::default(), HashMap::new());
        let mut number = |k: u32| {
            *numbers.entry(self.keys[k as usize]).or_insert_with(|| {
                let vertex = self.solid.vertices[k as usize];
                welded.points.push(volume.data.frame.user(vertex.position));
                welded.values.push(vertex.value);
                welded.points.len() as u32 - 1
            })
        };
        let triangles = self
            .solid
            .triangles
            .iter()
            .map(|triangle| triangle.map(&mut number))
            .collect();
        Welded {
            triangles,
            ..welded
        }
    }
}

/// A few steps of false position on [0, 1], given the values at the ends.
fn root(f: impl Fn(f64) -> f64, ends: [f64; 2]) -> f64 {
    let mut bracket = [(0.0, ends[0]), (1.0, ends[1])];
    let guess = |[(a, fa), (b, fb)]: [(f64, f64); 2]| a + (b - a) * fa / (fa - fb);
    for _ in 0..3 {
        let t = guess(bracket);
        let value = f(t);
        bracket[usize::from((value < 0.0) != (bracket[0].1 < 0.0))] = (t, value);
    }
    guess(bracket)
}
