//! A surface on a grid, filled triangle by triangle. No node has to be searched for, and each patch
//! is made once and evaluated at all its nodes together, on SIMD lanes.

use super::grid::{Axis, Grid};
use crate::Result;
use crate::analysis::{Quantity, Sample};
use crate::math::{Bary, Bounds, Jet2};
use crate::mesh::Triangle;
use crate::progress::Progress;
use crate::schemes::patch::Patch;
use crate::schemes::{MaybeEditedSurface, Surface};
use glam::DVec2;
use rayon::prelude::*;
use std::hint::select_unpredictable;
use std::ops::Range;

/// Rows filled together. It is fixed, so that results do not depend on the number of threads.
const BAND: usize = 32;

impl Grid {
    pub fn fill_flat(
        &self,
        surface: &Surface,
        field: Quantity,
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let data = &surface.data;
        field.check(data)?;
        if !field.is_value() {
            let jets = |patch: &Patch, points: &[Bary], out: &mut Vec<Jet2>| {
                out.resize(points.len(), Jet2::NAN);
                patch.jets(points, out);
            };
            let of_jet = |at, jet: Option<Jet2>| {
                let jet = surface.unedited().jet_from(at, jet);
                Sample::on_surface(data, at, jet).value(field)
            };
            return self.fill_bands(surface, jets, of_jet, progress);
        }
        let heights = |patch: &Patch, points: &[Bary], out: &mut Vec<f64>| {
            out.resize(points.len(), 0.0);
            patch.heights(points, out);
        };
        let of_height = |at: DVec2, height: Option<f64>| {
            let height = surface.unedited().height_from(at, height);
            match field {
                Quantity::Error => height - data.truth(at.extend(0.0)),
                _ => height,
            }
        };
        self.fill_bands(surface, heights, of_height, progress)
    }

    /// See [`Rasteriser::fill`].
    fn fill_bands<V: Copy>(
        &self,
        surface: &Surface,
        evaluate: impl Fn(&Patch, &[Bary], &mut Vec<V>) + Sync,
        finish: impl Fn(DVec2, Option<V>) -> f64 + Sync,
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let rasteriser = Rasteriser::new(self, surface.unedited());
        let [width, height, _] = self.size;
        let mut entries = vec![0.0; width * height];
        progress.stage("Filling the grid", height.div_ceil(BAND))?;
        let fill_band = |(number, entries): (usize, &mut [f64])| {
            let first_row = number * BAND;
            let band = Tile {
                columns: 0..width,
                rows: first_row..first_row + entries.len() / width,
            };
            rasteriser.fill(&band, entries, &evaluate, &finish, progress)?;
            progress.step()
        };
        entries
            .par_chunks_mut(BAND * width)
            .with_max_len(1)
            .enumerate()
            .try_for_each(fill_band)?;
        Ok(entries)
    }
}

/// A rectangle of a grid's nodes.
pub struct Tile {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

/// A grid in the local coordinates of a surface.
pub struct Rasteriser<'a> {
    surface: MaybeEditedSurface<'a>,
    xs: Axis,
    ys: Axis,
}

impl<'a> Rasteriser<'a> {
    pub fn new(grid: &Grid, surface: MaybeEditedSurface<'a>) -> Self {
        surface.prepare_tree();
        Self {
            surface,
            xs: grid.local_axis(0, surface.frame()),
            ys: grid.local_axis(1, surface.frame()),
        }
    }

    #[inline(always)]
    fn node(&self, row: usize, column: usize) -> DVec2 {
        DVec2::new(self.xs.nodes[column], self.ys.nodes[row])
    }

    pub fn bounds(&self, Tile { columns, rows }: &Tile) -> Bounds {
        let first = self.node(rows.start, columns.start);
        let last = self.node(rows.end - 1, columns.end - 1);
        Bounds::of_flat([first, last])
    }

    /// Sets the entry of each node of a tile, row by row. `evaluate` puts into an empty list what
    /// is wanted at some points of a triangle. `finish` turns that into a node's entry, and gets
    /// `None` for a node that no triangle holds.
    pub fn fill<V: Copy, T>(
        &self,
        tile: &Tile,
        entries: &mut [T],
        mut evaluate: impl FnMut(&Patch, &[Bary], &mut Vec<V>),
        finish: impl Fn(DVec2, Option<V>) -> T,
        progress: &Progress,
    ) -> Result<()> {
        let mut claims = Claims::new(self, tile);
        let mut values = Vec::new();
        for id in self.surface.within(&self.bounds(tile)) {
            claims.claim(&self.surface.triangle(id));
            if claims.nodes.is_empty() {
                continue;
            }
            values.clear();
            evaluate(&self.surface.patch(id), &claims.barys, &mut values);
            for (node, &value) in claims.nodes.iter().zip(&values) {
                entries[node.index] = finish(node.at, Some(value));
            }
            progress.check()?;
        }
        for node in claims.unclaimed() {
            entries[node.index] = finish(node.at, None);
            progress.check()?;
        }
        Ok(())
    }
}

/// The nodes of a tile, as they are shared out among the triangles.
struct Claims<'a> {
    grid: &'a Rasteriser<'a>,
    tile: &'a Tile,
    is_taken: Vec<bool>,
    /// Room for the rows and columns of the nodes that a triangle may hold.
    candidates: Vec<[usize; 2]>,
    /// The nodes of the last triangle, and their barycentric coordinates in it.
    nodes: Vec<Node>,
    barys: Vec<Bary>,
}

struct Node {
    /// From the start of its tile.
    index: usize,
    at: DVec2,
}

impl<'a> Claims<'a> {
    fn new(grid: &'a Rasteriser, tile: &'a Tile) -> Self {
        Self {
            grid,
            tile,
            is_taken: vec![false; tile.columns.len() * tile.rows.len()],
            candidates: Vec::new(),
            nodes: Vec::new(),
            barys: Vec::new(),
        }
    }

    #[inline(always)]
    fn node(&self, row: usize, column: usize) -> Node {
        let Tile { columns, rows } = self.tile;
        Node {
            index: (row - rows.start) * columns.len() + column - columns.start,
            at: self.grid.node(row, column),
        }
    }

    /// Takes the nodes in a triangle. One on an edge goes to the first triangle that asks.
    #[inline]
    fn claim(&mut self, triangle: &Triangle) {
        self.nodes.clear();
        self.barys.clear();
        let Rasteriser { xs, ys, .. } = self.grid;
        let bounds = triangle.bounds();
        let rows = overlap(ys.between(bounds.min.y, bounds.max.y), &self.tile.rows);
        let columns = overlap(xs.between(bounds.min.x, bounds.max.x), &self.tile.columns);
        if rows.is_empty() || columns.is_empty() {
            return;
        }
        // First the nodes that may be inside. A row of a small triangle has none, one or two, which
        // cannot be predicted. So two are always written, and those too many are overwritten.
        let sides = Sides::new(triangle);
        let mut count = 0;
        for row in rows {
            let [left, right] = sides.crossing(ys.nodes[row]);
            let Range { start, end } = overlap(xs.between(left, right), &columns);
            let across = end.saturating_sub(start);
            if self.candidates.len() < count + across + 2 {
                self.candidates.resize(2 * (count + across + 2), [0; 2]);
            }
            let room = &mut self.candidates[count..];
            room[..2].copy_from_slice(&[[row, start], [row, start + 1]]);
            for (candidate, column) in room[2..].iter_mut().zip(start + 2..end) {
                *candidate = [row, column];
            }
            count += across;
        }
        for &[row, column] in &self.candidates[..count] {
            let node = self.node(row, column);
            if !self.is_taken[node.index] && triangle.holds(node.at) {
                self.is_taken[node.index] = true;
                self.barys.push(triangle.bary(node.at));
                self.nodes.push(node);
            }
        }
    }

    fn unclaimed(&self) -> impl Iterator<Item = Node> {
        let Tile { columns, rows } = self.tile;
        let width = columns.len();
        let free = (0..self.is_taken.len()).filter(|&index| !self.is_taken[index]);
        free.map(move |index| self.node(rows.start + index / width, columns.start + index % width))
    }
}

#[inline(always)]
fn overlap(one: Range<usize>, other: &Range<usize>) -> Range<usize> {
    one.start.max(other.start)..one.end.min(other.end)
}

/// A triangle's sides as functions of y. Between tracks a triangle crosses many rows and holds few
/// nodes, so a row must cost next to nothing.
struct Sides {
    lowest: DVec2,
    middle: DVec2,
    /// dx/dy from the lowest corner to the highest, and below and above the middle corner.
    tall_slant: f64,
    lower_slant: f64,
    upper_slant: f64,
}

impl Sides {
    #[inline(always)]
    fn new(&Triangle([a, b, c]): &Triangle) -> Self {
        let in_order = |p: DVec2, q: DVec2| select_unpredictable(p.y <= q.y, [p, q], [q, p]);
        let [a, b] = in_order(a, b);
        let [b, highest] = in_order(b, c);
        let [lowest, middle] = in_order(a, b);
        // A level side is crossed only at its ends, which its neighbours give.
        let slant = |side: DVec2| if side.y > 0.0 { side.x / side.y } else { 0.0 };
        Self {
            lowest,
            middle,
            tall_slant: slant(highest - lowest),
            lower_slant: slant(middle - lowest),
            upper_slant: slant(highest - middle),
        }
    }

    /// The span in x over which the level line at `y` crosses the triangle.
    #[inline(always)]
    fn crossing(&self, y: f64) -> [f64; 2] {
        let above_middle = y - self.middle.y;
        let slant = select_unpredictable(above_middle < 0.0, self.lower_slant, self.upper_slant);
        let short = self.middle.x + above_middle * slant;
        let tall = self.lowest.x + (y - self.lowest.y) * self.tall_slant;
        select_unpredictable(short < tall, [short, tall], [tall, short])
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{fit, sampled, scattered};
    use crate::{Options, Quantity};

    #[test]
    fn a_grid_equals_pointwise_evaluation_on_any_number_of_threads() {
        let points = sampled(&scattered(700, 5), "franke");
        for scheme in ["auto", "quartic-ct", "kolb-seidel", "nonic"] {
            let surface = || fit(&points, &Options::default(), scheme);
            let grid = || {
                surface()
                    .grid([-0.25, 1.0], [0.0, 1.0], [41, 65], Quantity::Z)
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
