//! The public methods of a surface.

use super::BezierPatches;
use super::{Contour, TriangleMesh, fitted, refitted_to};
use crate::{Fit, FittedForm, Note, Options, Result, Scheme, Smoothed, Statistics};
use glam::{DVec2, DVec3};
use tripatch_core::analysis::display::tessellation::{Relief, Tessellator};
use tripatch_core::analysis::{Dataset, Field, Grid, Model, Sample, evaluate};
use tripatch_core::math::Bounds;
use tripatch_core::points::{Kind, Points};
use tripatch_core::progress::Progress;
use tripatch_core::schemes;

/// A surface z(x, y) through scattered points. [`Surface::fit`] makes one.
pub struct Surface(schemes::Surface);

impl Surface {
    /// Cleans and triangulates the points, and fits a scheme to them.
    pub fn fit(points: &Points, options: &Options, fit: &Fit) -> Result<Self> {
        fitted(points, Kind::Surface, options, fit).map(Self::from_model)
    }

    /// Another scheme or other parameters on the same mesh, which is much quicker than fitting
    /// anew.
    pub fn refit(&self, fit: &Fit) -> Result<Self> {
        self.0.check_single("another fit")?;
        let data = Dataset::Surface(self.0.measured.clone());
        Model::fit(&data, fit, &Progress::default()).map(Self::from_model)
    }

    /// Fits other values at the same points, one for each in their order, on the same mesh.
    ///
    /// The surface is the one that [`Surface::fit`] would give with the same [`Options`] and no
    /// given derivatives, but notes on the sites alone may not be repeated. Only with a boundary,
    /// breaklines or a function are the points triangulated again.
    pub fn refit_to(&self, values: &[f64], fit: &Fit) -> Result<Self> {
        self.0.check_single("another fit")?;
        refitted_to(&Dataset::Surface(self.0.measured.clone()), values, fit).map(Self::from_model)
    }

    /// For the benchmarks: what the window does when a slider moves. Returns the number of samples
    /// made.
    #[doc(hidden)]
    pub fn slider_step(&self, fit: &Fit, budget: usize) -> Result<usize> {
        let progress = Progress::default();
        let data = Dataset::Surface(self.0.measured.clone());
        let model = if fit.is_auto() {
            Model::unchecked(&data, fit, &progress)?
        } else {
            data.draft(fit, &progress)?
        };
        let surface = Self::from_model(model);
        let plan = Tessellator {
            surface: surface.0.unedited(),
            against: None,
            relief: Relief::Surface,
            magnify: 1.0,
            extra: None,
            window: self.0.data.bounds,
            budget,
        };
        Ok(plan.run(&progress)?.vertex_count())
    }

    fn from_model(model: Model) -> Self {
        let Model::Surface(surface) = model else {
            unreachable!("the data of a surface gives a surface")
        };
        Self(surface)
    }

    /// The scheme that was fitted; for `auto`, the one it chose.
    pub fn scheme(&self) -> &'static Scheme {
        self.0.report.scheme
    }

    /// What was done to the data, what `auto` chose and why, and any warnings.
    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.0.measured.notes.iter().chain(&self.0.report.notes)
    }

    /// How far it is from its points; `None` if it meets them all.
    pub fn smoothed(&self) -> Option<&Smoothed> {
        self.0.report.smoothed.as_ref()
    }

    /// The points, indexed from 0, that their neighbours flatly contradict. Only `kriging`, `auto`
    /// and smoothing look for them.
    pub fn blunders(&self) -> impl Iterator<Item = u32> {
        self.0.report.blunder_rows()
    }

    /// One standard deviation of the kriged surface at each site `[x, y]`, whatever this one's
    /// scheme; NaN outside. In wide gaps it is only a guide. Many sites at once cost far less than
    /// each alone.
    pub fn uncertainty(&self, sites: &[[f64; 2]]) -> Result<Vec<f64>> {
        self.0.at_sites(
            crate::Quantity::Uncertainty,
            sites.iter().map(|&site| site.into()),
            &Progress::default(),
        )
    }

    /// The height at a point; NaN outside, unless [`Options::outside`] says otherwise.
    pub fn height(&self, x: f64, y: f64) -> f64 {
        self.0.height(x, y)
    }

    /// The height with its exact derivatives and curvatures.
    pub fn sample(&self, x: f64, y: f64) -> Sample {
        self.0.sample(x, y)
    }

    /// The `fields` at the first site `[x, y]`, then at the second, and so on. It uses all cores,
    /// and gives just what [`Self::height`] and [`Self::sample`] do.
    pub fn evaluate(&self, sites: &[[f64; 2]], fields: &[Field]) -> Result<Vec<f64>> {
        let site = |query: usize| DVec2::from(sites[query]).extend(0.0);
        let fields: Vec<_> = fields.iter().map(|&field| field.into()).collect();
        evaluate(&[&self.0], sites.len(), site, &fields, &Progress::default())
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
        Grid::new(bounds, &size)?.fill_flat(&self.0, field.into(), &Progress::default())
    }

    /// The lines on which a field has each of `levels`; `None` takes about 16 round ones. They are
    /// traced through the default [mesh](Self::mesh).
    pub fn contours(&self, field: Field, levels: Option<&[f64]>) -> Result<Vec<Contour>> {
        Contour::trace(&self.0, field.into(), levels, &Progress::default())
    }

    /// The surface as small triangles, with each edge of its own mesh cut into `steps`. `None` gives
    /// about 200,000 triangles.
    pub fn mesh(&self, steps: Option<usize>) -> Result<TriangleMesh> {
        TriangleMesh::of(&self.0, steps, None, &Progress::default())
    }

    /// The area, the mean, the extremes, and the volumes above and below `level`, inside the mask.
    pub fn measure(&self, level: f64) -> Result<Statistics> {
        Statistics::of(&self.0, level, None, &Progress::default())
    }

    /// This surface less another, with a value only where both have one. It can be evaluated,
    /// gridded, contoured and measured, but not fitted again or meshed. Data in another coordinate
    /// system is refused.
    pub fn minus(&self, other: &Self) -> Result<Self> {
        self.0.minus(&other.0).map(Self)
    }

    /// What [`Options::remove`] has subtracted.
    pub fn removed_form(&self) -> Option<&FittedForm> {
        self.0.measured.form.as_deref()
    }

    /// The surface as Bezier patches. A polynomial scheme gives its own pieces. Any other is
    /// approximated to a `tolerance` in height; `None` takes 1e-4 of the range of the heights.
    pub fn bezier(&self, tolerance: Option<f64>) -> Result<BezierPatches> {
        BezierPatches::of(&self.0, tolerance, &Progress::default())
    }
}
