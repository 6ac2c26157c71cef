//! A surface on a grid, filled triangle by triangle. No node has to be searched for, and each patch
//! is made once and evaluated at all its nodes together, on SIMD lanes.

use super::grid::{Axis, Grid};
use crate::Result;
use crate::analysis::{Field, Sample};
use crate::math::{Bary, Bounds, CYCLIC, Jet2, span};
use crate::mesh::Triangle;
use crate::progress::Progress;
use crate::schemes::Surface;
use crate::schemes::patch::Patch;
use glam::DVec2;
use rayon::prelude::*;
use std::ops::Range;

/// Rows filled together. It is fixed, so that results do not depend on the number of threads.
const BAND: usize = 32;

/// In a triangle up to this many columns wide, every node of its box is simply tried.
const NARROW: usize = 4;

impl Grid {
    pub fn fill_flat(
        &self,
        surface: &Surface,
        field: Field,
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let data = &surface.data;
        field.check(data)?;
        if !field.is_value() {
            let of_jet = |at, jet| Sample::on_surface(data, at, jet).get(field);
            return self.rasterise(surface, Jet2::NAN, Patch::jets, |jet| jet, of_jet, progress);
        }
        let of_height = |at: DVec2, height| match field {
            Field::Error => height - data.truth(at.extend(0.0)),
            _ => height,
        };
        self.rasterise(
            surface,
            0.0,
            Patch::heights,
            |jet| jet.value,
            of_height,
            progress,
        )
    }

    /// `evaluate` gives what is wanted inside triangles, and `beyond` picks the same from a jet
    /// outside them. `finish` turns it into a node's entry. `blank` only fills a buffer.
    pub fn rasterise<V: Copy + Sync, T: Copy + Default + Send>(
        &self,
        surface: &Surface,
        blank: V,
        evaluate: impl Fn(&Patch, &[Bary], &mut [V]) + Sync,
        beyond: impl Fn(Jet2) -> V + Sync,
        finish: impl Fn(DVec2, V) -> T + Sync,
        progress: &Progress,
    ) -> Result<Vec<T>> {
        let mesh = &surface.data.mesh;
        let xs = self.local_axis(0, &surface.data.frame);
        let ys = self.local_axis(1, &surface.data.frame);
        let [width, height, _] = self.size;
        let mut entries = vec![T::default(); width * height];
        mesh.prepare_search();
        progress.stage("Filling the grid", height.div_ceil(BAND))?;

        let fill_band = |(number, entries): (usize, &mut [T])| {
            let first_row = number * BAND;
            let mut band = Band::new(&xs, &ys, first_row..first_row + entries.len() / width);
            let mut values = Vec::new();
            for id in mesh.within(&band.bounds()) {
                band.claim(&mesh.triangle(id));
                if band.claimed.is_empty() {
                    continue;
                }
                values.resize(band.claimed.len(), blank);
                evaluate(&surface.patch(id), &band.claimed_bary, &mut values);
                for (node, &value) in band.claimed.iter().zip(&values) {
                    entries[node.index] = finish(node.at, value);
                }
            }
            for node in band.unclaimed() {
                entries[node.index] = finish(node.at, beyond(surface.beyond(node.at)));
            }
            progress.step()
        };
        entries
            .par_chunks_mut(BAND * width)
            .enumerate()
            .try_for_each(fill_band)?;
        Ok(entries)
    }
}

/// Some rows of a grid, whose nodes are shared out among the triangles.
struct Band<'a> {
    xs: &'a Axis,
    ys: &'a Axis,
    rows: Range<usize>,
    is_taken: Vec<bool>,
    /// The nodes of the last triangle, and their barycentric coordinates in it.
    claimed: Vec<Node>,
    claimed_bary: Vec<Bary>,
}

struct Node {
    /// From the start of its band.
    index: usize,
    at: DVec2,
}

impl<'a> Band<'a> {
    fn new(xs: &'a Axis, ys: &'a Axis, rows: Range<usize>) -> Self {
        Self {
            is_taken: vec![false; xs.nodes.len() * rows.len()],
            claimed: Vec::new(),
            claimed_bary: Vec::new(),
            xs,
            ys,
            rows,
        }
    }

    #[inline(always)]
    fn node(&self, row: usize, column: usize) -> Node {
        Node {
            index: (row - self.rows.start) * self.xs.nodes.len() + column,
            at: DVec2::new(self.xs.nodes[column], self.ys.nodes[row]),
        }
    }

    fn bounds(&self) -> Bounds {
        let first = self.node(self.rows.start, 0);
        let last = self.node(self.rows.end - 1, self.xs.nodes.len() - 1);
        Bounds::of_flat([first.at, last.at])
    }

    /// Takes the nodes in a triangle. One on an edge goes to the first triangle that asks.
    #[inline]
    fn claim(&mut self, triangle: &Triangle) {
        self.claimed.clear();
        self.claimed_bary.clear();
        let bounds = triangle.bounds();
        let box_columns = self.xs.between(bounds.min.x, bounds.max.x);
        let box_rows = self.ys.between(bounds.min.y, bounds.max.y);
        for row in box_rows.start.max(self.rows.start)..box_rows.end.min(self.rows.end) {
            let columns = if box_columns.len() > NARROW {
                let [left, right] = crossing(triangle, self.ys.nodes[row]);
                self.xs.between(left, right)
            } else {
                box_columns.clone()
            };
            for column in columns {
                let node = self.node(row, column);
                if !self.is_taken[node.index] && triangle.holds(node.at) {
                    self.is_taken[node.index] = true;
                    self.claimed_bary.push(triangle.bary(node.at));
                    self.claimed.push(node);
                }
            }
        }
    }

    fn unclaimed(&self) -> impl Iterator<Item = Node> {
        let width = self.xs.nodes.len();
        let free = (0..self.is_taken.len()).filter(|&index| !self.is_taken[index]);
        free.map(move |index| self.node(self.rows.start + index / width, index % width))
    }
}

/// The span in x over which the level line at `y` crosses a triangle.
fn crossing(triangle: &Triangle, y: f64) -> [f64; 2] {
    // `span` passes over the NaN of a side that is missed or level.
    span(CYCLIC.map(|[_, j, k]| {
        let from = triangle.0[j];
        let to = triangle.0[k];
        if y < from.y.min(to.y) || y > from.y.max(to.y) {
            return f64::NAN;
        }
        from.x + (y - from.y) / (to.y - from.y) * (to.x - from.x)
    }))
}

#[cfg(test)]
mod tests {
    use crate::testing::{fit, sampled, scattered};
    use crate::{Field, Options};

    #[test]
    fn a_grid_equals_pointwise_evaluation_on_any_number_of_threads() {
        let points = sampled(&scattered(700, 5), "franke");
        for scheme in ["auto", "quartic-ct", "kolb-seidel", "nonic"] {
            let surface = || fit(&points, &Options::default(), scheme);
            let grid = || {
                surface()
                    .grid([-0.25, 1.0], [0.0, 1.0], [41, 65], Field::Z)
                    .unwrap()
            };
            let on_threads = |count| {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build();
                pool.unwrap().install(grid)
            };
            let values = on_threads(1);
            let is_same = |(a, b): (&f64, f64)| a.to_bits() == b.to_bits();
            assert!(values.iter().zip(on_threads(3)).all(is_same), "{scheme}");

            let surface = surface();
            for (index, &value) in values.iter().enumerate() {
                let x = (index % 41) as f64 / 32.0 - 0.25;
                let y = (index / 41) as f64 / 64.0;
                let height = surface.height(x, y);
                let is_outside = x < 0.0 && value.is_nan() && height.is_nan();
                assert!(
                    (value - height).abs() < 1e-12 || is_outside,
                    "{scheme} {x} {y}"
                );
            }
        }
    }
}
