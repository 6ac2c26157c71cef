//! Other values at the same sites, on the mesh that is already there.

use super::mesh_data::Caches;
use super::{MeshData, SurfaceDataset, VertexData, VolumeDataset};
use crate::math::span;
use crate::points::clean::{Naming, merge_again};
use crate::points::function::LocalFunction;
use crate::points::{Points, Row, VertexId};
use crate::progress::Progress;
use crate::{Function, Result, limits};
use glam::DVec3;
use std::sync::Arc;

impl<M> MeshData<M> {
    /// Readies it for new values. The corners of a line take their heights from the values as they
    /// are meshed, and a function is compared with the values at the user's very sites. So with
    /// either, new values must start again from the sites.
    pub fn keeping_sites(mut self, points: &Points) -> Self {
        if self.options.has_lines() || self.options.function.is_some() {
            self.kept_sites = Some(points.sites.clone());
        }
        self
    }

    /// The points to start again from, if that is needed.
    fn fresh_points(&self, values: &[f64]) -> Option<Points> {
        Some(Points {
            values: values.iter().copied().map(Some).collect(),
            lines: self.lines.clone(),
            ..Points::bare(self.kind, self.kept_sites.clone()?)
        })
    }

    fn check_values(&self, values: &[f64]) -> Result<()> {
        let [given, wanted] = [values.len(), self.vertices.len()];
        ensure!(
            given == wanted,
            Data,
            "there are {wanted} points, but the column of values has a length of {given}"
        );
        match values.iter().position(|&value| !limits::is_moderate(value)) {
            Some(row) => Err(Points::immoderate(Row::new(row), &self.lines)),
            None => Ok(()),
        }
    }

    /// The given derivatives were those of the old values, and go with them.
    fn on_the_same_mesh(&self, values: &[f64], site: impl Fn(VertexId) -> DVec3) -> Result<Self> {
        let mut samples = VertexData {
            rows: self.rows.clone(),
            vertices: self.vertices.clone(),
            lines: self.lines.clone(),
            trusted: self.trusted.clone(),
            mask: self.mask.clone(),
            ..self.bare()
        };
        if self.has_repeats {
            let naming = Naming {
                kind: self.kind,
                frame: self.frame,
                lines: &self.lines,
            };
            let rule = self.options.duplicates;
            let merged = merge_again(&self.vertices, site, values, rule, &naming)?;
            samples.rows = merged.rows;
            samples.notes.extend(merged.note);
            samples.values = merged.values;
        } else {
            samples.values = self.rows.iter().flatten().map(|&row| values[row]).collect();
        }
        samples.range = span(samples.values.iter().copied());
        let mut data = Self::from_parts(self.mesh.clone(), samples, &self.options);
        data.caches = Arc::new(Caches {
            solves: self.caches.solves.for_other_values(),
            ..Caches::default()
        });
        Ok(data)
    }
}

impl SurfaceDataset {
    /// `values` are by row. The data must have come through [`MeshData::keeping_sites`].
    pub fn with_values(&self, values: &[f64], progress: &Progress) -> Result<Self> {
        self.check_values(values)?;
        if let Some(points) = self.fresh_points(values) {
            return Ok(Self::new(&points, &self.options, progress)?.keeping_sites(&points));
        }
        let mut dataset =
            self.on_the_same_mesh(values, |vertex| self.mesh.sites[vertex].extend(0.0))?;
        dataset.remove_form()?;
        let warning = dataset.nearly_repeated();
        dataset.samples.notes.extend(warning);
        Ok(dataset)
    }

    /// With the height 1 at a vertex and 0 at all others, and zeros for any given derivatives.
    pub fn cardinal(&self, vertex: VertexId, function: Option<Function>) -> Self {
        let zeros = |given: &[Option<_>]| given.iter().map(|one| one.and(Some([0.0; 3]))).collect();
        let frame = self.frame;
        let mut samples = VertexData {
            values: vec![0.0; self.values.len()],
            range: [0.0, 1.0],
            gradients: zeros(&self.gradients),
            hessians: zeros(&self.hessians),
            function: function.map(|function| LocalFunction { function, frame }),
            ..self.samples.clone()
        };
        samples.values[vertex] = 1.0;
        let mut data = Self::from_parts(self.mesh.clone(), samples, &self.options);
        data.caches = Arc::new(Caches {
            solves: self.caches.solves.for_other_values(),
            // The spline estimate stays the one that the real heights chose.
            smoothing: self.caches.smoothing.clone(),
            ..Caches::default()
        });
        data
    }
}

impl VolumeDataset {
    /// As [`SurfaceDataset::with_values`].
    pub fn with_values(&self, values: &[f64], progress: &Progress) -> Result<Self> {
        self.check_values(values)?;
        match self.fresh_points(values) {
            Some(points) => Ok(Self::new(&points, &self.options, progress)?.keeping_sites(&points)),
            None => self.on_the_same_mesh(values, |vertex| self.mesh.sites[vertex]),
        }
    }
}
