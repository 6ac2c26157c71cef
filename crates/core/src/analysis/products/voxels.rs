//! A volume on a grid, filled layer by layer and tetrahedron by tetrahedron.

use super::grid::{Axis, Grid};
use crate::Result;
use crate::analysis::{Quantity, Sample};
use crate::math::Bounds;
use crate::mesh::Outside;
use crate::mesh::tetra::TetraId;
use crate::progress::Progress;
use crate::schemes::Volume;
use glam::DVec3;
use rayon::prelude::*;

impl Grid {
    pub fn fill_solid(
        &self,
        volume: &Volume,
        field: Quantity,
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        field.check(&volume.data)?;
        let [xs, ys, zs] = &[0, 1, 2].map(|axis| self.local_axis(axis, &volume.data.frame));
        let [nx, ny, nz] = self.size;
        let mut values = vec![f64::NAN; nx * ny * nz];
        progress.stage("Filling the grid", nz)?;
        let layers = values.par_chunks_mut(nx * ny).zip(&zs.nodes);
        layers.try_for_each(|(values, &z)| {
            Layer {
                volume,
                field,
                xs,
                ys,
                z,
            }
            .fill(values);
            progress.step()
        })?;
        Ok(values)
    }
}

/// The nodes at one z. A node that has no value yet is NaN.
struct Layer<'a> {
    volume: &'a Volume,
    field: Quantity,
    xs: &'a Axis,
    ys: &'a Axis,
    z: f64,
}

impl Layer<'_> {
    fn node(&self, index: usize) -> DVec3 {
        let width = self.xs.nodes.len();
        DVec3::new(
            self.xs.nodes[index % width],
            self.ys.nodes[index / width],
            self.z,
        )
    }

    /// The slow way, which searches for the point's tetrahedron.
    fn searched(&self, at: DVec3) -> f64 {
        Sample::in_volume(&self.volume.data, at, self.volume.local_jet(at)).value(self.field)
    }

    fn fill(&self, values: &mut [f64]) {
        let data = &self.volume.data;
        let bounds = Bounds::of([self.node(0), self.node(values.len() - 1)]);
        for id in data.mesh.within(&bounds.grown(data.mesh.tolerance)) {
            self.fill_tetrahedron(id, values);
        }
        if data.outside == Outside::Nan {
            return;
        }
        for (index, value) in values.iter_mut().enumerate() {
            if value.is_nan() {
                *value = self.searched(self.node(index));
            }
        }
    }

    fn fill_tetrahedron(&self, id: TetraId, values: &mut [f64]) {
        let data = &self.volume.data;
        let tetrahedron = data.mesh.tetrahedron(id);
        if tetrahedron.is_flat() {
            return;
        }
        let tolerance = data.mesh.tolerance;
        let bounds = tetrahedron.bounds().grown(tolerance);
        // Each barycentric coordinate at the tolerance's distance outside its face.
        let least = tetrahedron
            .slopes()
            .map(|slope| -tolerance * slope.length());
        // Many tetrahedra hold no node, and their interpolant is never made.
        let mut cell = None;
        for row in self.ys.between(bounds.min.y, bounds.max.y) {
            for column in self.xs.between(bounds.min.x, bounds.max.x) {
                let index = row * self.xs.nodes.len() + column;
                let at = self.node(index);
                let b = tetrahedron.bary(at);
                if !values[index].is_nan() || (0..4).any(|corner| b[corner] < least[corner]) {
                    continue;
                }
                let is_inside = b.iter().all(|&weight| weight >= 0.0);
                if !is_inside {
                    values[index] = self.searched(at);
                    continue;
                }
                let cell = cell.get_or_insert_with(|| self.volume.cell(id));
                values[index] = match self.field {
                    Quantity::W => self.volume.report.signed(cell.value(b)),
                    field => Sample::in_volume(data, at, cell.jet(b)).value(field),
                };
            }
        }
    }
}
