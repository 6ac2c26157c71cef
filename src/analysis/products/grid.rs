//! Regular grids, filled cell by cell of the mesh so that no node has to be searched for.

use crate::analysis::{Field, Model, Sample};
use crate::data::{Frame, Kind};
use crate::math::{Bary, Bounds, Jet2};
use crate::mesh::{Outside, Triangle};
use crate::progress::Progress;
use crate::schemes::patch::Patch;
use crate::schemes::{Surface, Volume};
use crate::{Result, limits};
use glam::{DVec2, DVec3};
use rayon::prelude::*;
use std::ops::Range;

/// Rows filled together. It is fixed, so that results do not depend on the number of threads.
const BAND: usize = 32;

/// The nodes of a grid, which include its bounds. x runs fastest, then y, then z.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Grid {
    pub bounds: Bounds,
    /// A flat grid has one layer.
    pub size: [usize; 3],
}

impl Grid {
    pub fn new(bounds: Bounds, counts: &[usize]) -> Result<Self> {
        let nodes = counts
            .iter()
            .try_fold(1_usize, |product, &count| product.checked_mul(count));
        ensure!(
            counts.iter().all(|&count| count >= 2),
            "a grid needs at least 2 nodes along each axis"
        );
        let limit = crate::text::grouped(limits::GRID_NODES);
        ensure!(
            nodes.is_some_and(|nodes| nodes <= limits::GRID_NODES),
            "the grid has more than the limit of {limit} nodes"
        );
        let is_sound = |axis: usize| {
            bounds.size()[axis] > 0.0
                && bounds.min[axis].abs().max(bounds.max[axis].abs()) <= limits::MAGNITUDE
        };
        ensure!(
            (0..counts.len()).all(is_sound),
            "a grid's bounds must be finite, each lower one below its upper one"
        );
        Ok(Self {
            bounds,
            size: [counts[0], counts[1], counts.get(2).copied().unwrap_or(1)],
        })
    }

    /// Square cells from the lower corner, as many as cover the bounds.
    pub fn with_cell(bounds: Bounds, kind: Kind, cell: f64) -> Result<Self> {
        ensure!(
            cell > 0.0 && cell.is_finite(),
            "the cell size must be a positive number, not {cell}"
        );
        let cells = (bounds.size() / cell - 1e-9).ceil().max(DVec3::ZERO);
        let counts = cells
            .to_array()
            .map(|cells| (cells as usize).saturating_add(1));
        let max = bounds.min + cells * cell;
        let max = DVec3::select(
            (max - bounds.max).abs().cmplt(DVec3::splat(1e-9 * cell)),
            bounds.max,
            max,
        );
        Self::new(Bounds { max, ..bounds }, &counts[..kind.dimension()])
    }

    pub fn kind(&self) -> Kind {
        if self.size[2] > 1 {
            Kind::Volume
        } else {
            Kind::Surface
        }
    }

    pub fn step(&self, axis: usize) -> f64 {
        self.bounds.size()[axis] / (self.size[axis] - 1).max(1) as f64
    }

    pub fn coordinate(&self, axis: usize, index: usize) -> f64 {
        if index + 1 == self.size[axis] {
            self.bounds.max[axis]
        } else {
            self.bounds.min[axis] + self.step(axis) * index as f64
        }
    }

    pub fn node(&self, index: usize) -> DVec3 {
        let [nx, ny, _] = self.size;
        DVec3::new(
            self.coordinate(0, index % nx),
            self.coordinate(1, index / nx % ny),
            self.coordinate(2, index / (nx * ny)),
        )
    }

    fn local_axes(&self, frame: &Frame) -> [Axis; 3] {
        [0, 1, 2].map(|axis| {
            let nodes: Vec<_> = (0..self.size[axis])
                .map(|k| frame.local(DVec3::splat(self.coordinate(axis, k)))[axis])
                .collect();
            Axis {
                density: frame.unit[axis] / self.step(axis),
                nodes,
            }
        })
    }

    pub fn fill(&self, model: &Model, field: Field, progress: &Progress) -> Result<Vec<f64>> {
        let data = model.data();
        field.check(data.kind(), &data)?;
        let size = if data.kind() == Kind::Surface {
            "NXxNY"
        } else {
            "NXxNYxNZ"
        };
        ensure!(
            self.kind() == data.kind(),
            "the grid of a {} has the size {size}",
            data.kind()
        );
        match model {
            Model::Surface(surface) => self.fill_flat(surface, field, progress),
            Model::Volume(volume) => self.fill_solid(volume, field, progress),
        }
    }

    pub fn fill_flat(
        &self,
        surface: &Surface,
        field: Field,
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let data = &surface.data;
        let of_jet = |at, jet| Sample::on_surface(data, at, jet).get(field);
        if !field.is_value() {
            return self.rasterise(surface, Jet2::NAN, Patch::jets, |jet| jet, of_jet, progress);
        }
        let of_height = |at: DVec2, height| {
            if field == Field::Error {
                height - data.truth(at.extend(0.0))
            } else {
                height
            }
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

    /// `evaluate` gives what is wanted inside triangles, and `beyond` picks the same from a jet outside them.
    /// `finish` turns it into a node's entry.
    pub fn rasterise<V: Copy + Sync, T: Copy + Default + Send>(
        &self,
        surface: &Surface,
        blank: V,
        evaluate: impl Fn(&Patch, &[Bary], &mut [V]) + Sync,
        beyond: impl Fn(Jet2) -> V + Sync,
        finish: impl Fn(DVec2, V) -> T + Sync,
        progress: &Progress,
    ) -> Result<Vec<T>> {
        let (mesh, [xs, ys, _], width) = (
            &surface.data.mesh,
            self.local_axes(&surface.data.frame),
            self.size[0],
        );
        let mut entries = vec![T::default(); width * self.size[1]];
        mesh.prepare_search();
        progress.stage("Filling the grid", self.size[1].div_ceil(BAND))?;
        entries
            .par_chunks_mut(BAND * width)
            .enumerate()
            .try_for_each(|(band, entries)| {
                let rows = band * BAND..band * BAND + entries.len() / width;
                let node =
                    |k: usize| DVec2::new(xs.nodes[k % width], ys.nodes[rows.start + k / width]);
                let mut filled = vec![false; entries.len()];
                let (mut places, mut points, mut values) = (Vec::new(), Vec::new(), Vec::new());
                for id in mesh.within(&Bounds::of_flat([node(0), node(entries.len() - 1)])) {
                    let triangle = mesh.triangle(id);
                    let bounds = triangle.bounds();
                    let (columns, lines) = (
                        xs.between(bounds.min.x, bounds.max.x),
                        ys.between(bounds.min.y, bounds.max.y),
                    );
                    for row in lines.start.max(rows.start)..lines.end.min(rows.end) {
                        let y = ys.nodes[row];
                        for column in if columns.len() > 4 {
                            xs.across(&triangle, y)
                        } else {
                            columns.clone()
                        } {
                            let (place, at) = (
                                (row - rows.start) * width + column,
                                DVec2::new(xs.nodes[column], y),
                            );
                            if !filled[place] && triangle.holds(at) {
                                filled[place] = true;
                                places.push((place, at));
                                points.push(triangle.bary(at));
                            }
                        }
                    }
                    if !points.is_empty() {
                        values.resize(points.len(), blank);
                        evaluate(&surface.patch(id), &points, &mut values);
                        places
                            .drain(..)
                            .zip(&values)
                            .for_each(|((place, at), &value)| entries[place] = finish(at, value));
                        points.clear();
                    }
                }
                for place in (0..entries.len()).filter(|&place| !filled[place]) {
                    entries[place] = finish(node(place), beyond(surface.beyond(node(place))));
                }
                progress.step()
            })?;
        Ok(entries)
    }

    fn fill_solid(&self, volume: &Volume, field: Field, progress: &Progress) -> Result<Vec<f64>> {
        let (data, [xs, ys, zs], width) = (
            &volume.data,
            self.local_axes(&volume.data.frame),
            self.size[0],
        );
        let mut values = vec![f64::NAN; self.size.iter().product()];
        progress.stage("Filling the grid", self.size[2])?;
        values
            .par_chunks_mut(width * self.size[1])
            .zip(&zs.nodes)
            .try_for_each(|(layer, &z)| {
                let node = |k: usize| DVec3::new(xs.nodes[k % width], ys.nodes[k / width], z);
                let reach = data.mesh.tolerance;
                for id in data
                    .mesh
                    .within(&Bounds::of([node(0), node(layer.len() - 1)]).grown(reach))
                {
                    let (tetrahedron, mut cell) = (data.mesh.tetrahedron(id), None);
                    let (bounds, slopes) = (
                        Bounds::of(tetrahedron.0).grown(reach),
                        tetrahedron.slopes().map(DVec3::length),
                    );
                    let rows = if tetrahedron.is_flat() {
                        0..0
                    } else {
                        ys.between(bounds.min.y, bounds.max.y)
                    };
                    for k in rows.flat_map(|row| {
                        xs.between(bounds.min.x, bounds.max.x)
                            .map(move |x| row * width + x)
                    }) {
                        let b = tetrahedron.bary(node(k));
                        if !layer[k].is_nan() || (0..4).any(|i| b[i] < -reach * slopes[i]) {
                            continue;
                        }
                        let cell = cell.get_or_insert_with(|| volume.cell(id));
                        layer[k] = match (b.iter().all(|&weight| weight >= 0.0), field) {
                            (true, Field::W) => cell.value(b),
                            (true, _) => Sample::in_volume(data, node(k), cell.jet(b)).get(field),
                            (false, _) => {
                                Sample::in_volume(data, node(k), volume.local_jet(node(k)))
                                    .get(field)
                            }
                        };
                    }
                }
                for (k, value) in layer
                    .iter_mut()
                    .enumerate()
                    .filter(|(_, v)| v.is_nan() && data.outside != Outside::Nan)
                {
                    *value = Sample::in_volume(data, node(k), volume.local_jet(node(k))).get(field);
                }
                progress.step()
            })?;
        Ok(values)
    }
}

/// One axis of a grid in local coordinates.
struct Axis {
    nodes: Vec<f64>,
    /// Nodes to a unit.
    density: f64,
}

impl Axis {
    /// The nodes from `low` to `high`, with a margin for rounding.
    #[inline]
    fn between(&self, low: f64, high: f64) -> Range<usize> {
        let [low, high] = [low, high].map(|end| (end - self.nodes[0]) * self.density);
        (low + 0.999) as usize..self.nodes.len().min((high + 1.001) as usize)
    }

    /// The nodes at which a level line crosses a triangle.
    fn across(&self, triangle: &Triangle, y: f64) -> Range<usize> {
        let crossings = crate::math::CYCLIC.map(|[_, j, k]| {
            let (a, b) = (triangle.0[j], triangle.0[k]);
            if y < a.y.min(b.y) || y > a.y.max(b.y) {
                f64::NAN
            } else {
                a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x)
            }
        });
        let [low, high] = crate::math::span(crossings);
        self.between(low, high)
    }
}
