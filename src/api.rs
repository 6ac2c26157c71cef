//! What a program that uses the library calls: fit, then ask.

use crate::analysis::display::tessellation::{Extra, Relief, Tessellator};
use crate::analysis::{Data, Field, Grid, Interpolant, Model, Sample};
use crate::data::{Kind, Points};
use crate::io::{ReadOptions, read};
use crate::math::Bounds;
use crate::progress::Progress;
use crate::{Fit, Note, Options, Result, Scheme, Smoothed, Surface, Volume};
use glam::{DVec2, DVec3};
use std::path::Path;

fn fitted(points: &Points, wanted: Kind, options: &Options, fit: &Fit) -> Result<Model> {
    let given = points.kind;
    ensure!(
        given == wanted,
        Unsupported,
        "these points are a {given}, not a {wanted}"
    );
    let progress = Progress::default();
    Model::fit(&Data::new(points, options, &progress)?, fit, &progress)
}

impl Points {
    /// Reads the points of a table, a point cloud, a grid, a GIS file or a mesh, with notes on what
    /// was chosen and what was left out. `docs/files.md` lists the formats.
    ///
    /// `columns` are names or numbers from 1; with none, the header decides. Four make a volume.
    pub fn read(path: impl AsRef<Path>, columns: &[&str]) -> Result<(Self, Vec<Note>)> {
        let options = ReadOptions {
            columns: columns.iter().map(|&column| column.to_owned()).collect(),
            ..ReadOptions::default()
        };
        let loaded = read::points(path.as_ref(), &options, &Progress::default())?;
        Ok((loaded.points, loaded.notes))
    }
}

impl Surface {
    /// Cleans and triangulates the points, and fits a scheme to them.
    pub fn fit(points: &Points, options: &Options, fit: &Fit) -> Result<Self> {
        fitted(points, Kind::Surface, options, fit).map(Self::from_model)
    }

    /// Another scheme or other parameters on the same mesh, which is much quicker than fitting
    /// anew.
    pub fn refit(&self, fit: &Fit) -> Result<Self> {
        let data = Data::Surface(self.measured.clone());
        Model::fit(&data, fit, &Progress::default()).map(Self::from_model)
    }

    /// For the benchmarks: what the window does when a slider moves. Returns the number of samples
    /// made.
    #[doc(hidden)]
    pub fn slider_step(&self, fit: &Fit, budget: usize) -> Result<usize> {
        let progress = Progress::default();
        let data = Data::Surface(self.measured.clone());
        let model = if fit.is_auto() {
            Model::unchecked(&data, fit, &progress)?
        } else {
            data.draft(fit, &progress)?
        };
        let surface = Self::from_model(model);
        let plan = Tessellator {
            surface: &surface,
            against: None,
            relief: Relief::Surface,
            magnify: 1.0,
            extra: Extra::Nothing,
            window: self.data.bounds,
            budget,
        };
        Ok(plan.run(&progress)?.vertex_count())
    }

    fn from_model(model: Model) -> Self {
        let Model::Surface(surface) = model else {
            unreachable!("the data of a surface gives a surface")
        };
        surface
    }

    /// The scheme that was fitted; for `auto`, the one it chose.
    pub fn scheme(&self) -> &'static Scheme {
        self.report.scheme
    }

    /// What was done to the data, what `auto` chose and why, and any warnings.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.measured.notes.iter().chain(&self.report.notes)
    }

    /// How far it is from its points; `None` if it meets them all.
    pub fn smoothed(&self) -> Option<&Smoothed> {
        self.report.smoothed.as_ref()
    }

    /// The points, indexed from 0, that their neighbours flatly contradict. Only `kriging`, `auto`
    /// and smoothing look for them.
    pub fn blunders(&self) -> impl Iterator<Item = u32> {
        let rows = self
            .report
            .blunders
            .iter()
            .flat_map(|blunder| &blunder.rows);
        rows.map(|row| row.0)
    }

    /// One standard deviation of the kriged surface at each site `[x, y]`, whatever this one's
    /// scheme; NaN outside. In wide gaps it is only a guide. Many sites at once cost far less than
    /// each alone.
    pub fn uncertainty(&self, sites: &[[f64; 2]]) -> Result<Vec<f64>> {
        self.uncertainty_at(sites.iter().map(|&site| site.into()), &Progress::default())
    }

    /// The height at a point; NaN outside, unless [`Options::outside`] says otherwise.
    pub fn height(&self, x: f64, y: f64) -> f64 {
        self.local_height(self.data.frame.local_xy(DVec2::new(x, y)))
    }

    /// The height with its exact derivatives and curvatures.
    pub fn sample(&self, x: f64, y: f64) -> Sample {
        self.local_sample(self.data.frame.local(DVec3::new(x, y, 0.0)))
    }

    /// A field on `[nx, ny]` nodes that span `x` and `y`, ends included. Row 0 is at the least y.
    pub fn grid(
        &self,
        x: [f64; 2],
        y: [f64; 2],
        size: [usize; 2],
        field: Field,
    ) -> Result<Vec<f64>> {
        let bounds = Bounds {
            min: DVec3::new(x[0], y[0], 0.0),
            max: DVec3::new(x[1], y[1], 0.0),
        };
        Grid::new(bounds, &size)?.fill_flat(self, field, &Progress::default())
    }
}

impl Volume {
    /// Cleans the points, joins them into tetrahedra, and fits a `tetra-` scheme or `auto` to them.
    pub fn fit(points: &Points, options: &Options, fit: &Fit) -> Result<Self> {
        let Model::Volume(volume) = fitted(points, Kind::Volume, options, fit)? else {
            unreachable!("checked to be a volume")
        };
        Ok(volume)
    }

    /// The scheme that was fitted; for `auto`, the one it chose.
    pub fn scheme(&self) -> &'static Scheme {
        self.report.scheme
    }

    /// What was done to the data, what `auto` chose and why, and any warnings.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.data.notes.iter().chain(&self.report.notes)
    }

    /// The value at a point; NaN outside, unless [`Options::outside`] says otherwise.
    pub fn value(&self, x: f64, y: f64, z: f64) -> f64 {
        self.local_value(self.data.frame.local(DVec3::new(x, y, z)))
    }

    /// The value with its exact gradient, and the curvatures of its isosurface.
    pub fn sample(&self, x: f64, y: f64, z: f64) -> Sample {
        self.local_sample(self.data.frame.local(DVec3::new(x, y, z)))
    }
}
