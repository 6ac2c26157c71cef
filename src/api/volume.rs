//! The public methods of a volume.

use super::{TriangleMesh, fitted, refitted_to};
use crate::{Fit, Note, Options, Result, Scheme};
use glam::DVec3;
use tripatch_core::analysis::{Dataset, Field, Grid, Interpolant, Model, Sample, evaluate};
use tripatch_core::math::Bounds;
use tripatch_core::points::{Kind, Points};
use tripatch_core::progress::Progress;
use tripatch_core::schemes;

/// A value w(x, y, z) through points scattered in space. [`Volume::fit`] makes one.
pub struct Volume(schemes::Volume);

impl Volume {
    /// Cleans the points, joins them into tetrahedra, and fits a `tetra-` scheme or `auto` to them.
    pub fn fit(points: &Points, options: &Options, fit: &Fit) -> Result<Self> {
        fitted(points, Kind::Volume, options, fit).map(Self::from_model)
    }

    /// Another scheme on the same tetrahedra.
    pub fn refit(&self, fit: &Fit) -> Result<Self> {
        let data = Dataset::Volume(self.0.data.clone());
        Model::fit(&data, fit, &Progress::default()).map(Self::from_model)
    }

    /// Other values at the same points, as in [`Surface::refit_to`](crate::Surface::refit_to).
    pub fn refit_to(&self, values: &[f64], fit: &Fit) -> Result<Self> {
        refitted_to(&Dataset::Volume(self.0.data.clone()), values, fit).map(Self::from_model)
    }

    fn from_model(model: Model) -> Self {
        let Model::Volume(volume) = model else {
            unreachable!("the data of a volume gives a volume")
        };
        Self(volume)
    }

    /// The scheme that was fitted; for `auto`, the one it chose.
    pub fn scheme(&self) -> &'static Scheme {
        self.0.report.scheme
    }

    /// What was done to the data, what `auto` chose and why, and any warnings.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.0.data.notes.iter().chain(&self.0.report.notes)
    }

    /// The value at a point; NaN outside, unless [`Options::outside`] says otherwise.
    pub fn value(&self, x: f64, y: f64, z: f64) -> f64 {
        self.0.value(x, y, z)
    }

    /// The value with its exact gradient, and the curvatures of its isosurface.
    pub fn sample(&self, x: f64, y: f64, z: f64) -> Sample {
        self.0.sample(x, y, z)
    }

    /// The `fields` at the first site `[x, y, z]`, then at the second, and so on. It uses all cores.
    pub fn evaluate(&self, sites: &[[f64; 3]], fields: &[Field]) -> Result<Vec<f64>> {
        let site = |query: usize| sites[query].into();
        let fields: Vec<_> = fields.iter().map(|&field| field.into()).collect();
        evaluate(&[&self.0], sites.len(), site, &fields, &Progress::default())
    }

    /// A field on `[nx, ny, nz]` nodes that span `x`, `y` and `z`, ends included. x runs fastest,
    /// then y.
    pub fn grid(
        &self,
        x: [f64; 2],
        y: [f64; 2],
        z: [f64; 2],
        size: [usize; 3],
        field: Field,
    ) -> Result<Vec<f64>> {
        let bounds = Bounds {
            min: DVec3::new(x[0], y[0], z[0]),
            max: DVec3::new(x[1], y[1], z[1]),
        };
        self.0.fill(
            &Grid::new(bounds, &size)?,
            field.into(),
            &Progress::default(),
        )
    }

    /// The surface on which the value is `level`. Each edge of a tetrahedron is searched in `steps`;
    /// `None` takes about a million samples in all.
    pub fn isosurface(&self, level: f64, steps: Option<usize>) -> Result<TriangleMesh> {
        TriangleMesh::of(&self.0, steps, Some(level), &Progress::default())
    }
}
