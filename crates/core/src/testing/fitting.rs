//! Fits in one call, as the public interface does.

use crate::analysis::{Dataset, Grid, Model, Quantity};
use crate::math::Bounds;
use crate::progress::Progress;
use crate::{Fit, Note, Options, Points, Result, Surface, Volume};
use glam::DVec2;

fn model(points: &Points, options: &Options, fit: &Fit) -> Result<Model> {
    let progress = Progress::default();
    Model::fit(&Dataset::new(points, options, &progress)?, fit, &progress)
}

fn surface(model: Model) -> Surface {
    let Model::Surface(surface) = model else {
        panic!("the points are a volume")
    };
    surface
}

impl Surface {
    pub fn fit(points: &Points, options: &Options, fit: &Fit) -> Result<Self> {
        model(points, options, fit).map(surface)
    }

    pub fn refit(&self, fit: &Fit) -> Result<Self> {
        let data = Dataset::Surface(self.measured.clone());
        Model::fit(&data, fit, &Progress::default()).map(surface)
    }

    pub fn grid(
        &self,
        x: [f64; 2],
        y: [f64; 2],
        size: [usize; 2],
        field: Quantity,
    ) -> Result<Vec<f64>> {
        let bounds = Bounds::of_flat([0, 1].map(|end| DVec2::new(x[end], y[end])));
        Grid::new(bounds, &size)?.fill_flat(self, field, &Progress::default())
    }

    pub fn uncertainty(&self, sites: &[[f64; 2]]) -> Result<Vec<f64>> {
        self.at_sites(
            crate::Quantity::Uncertainty,
            sites.iter().map(|&site| site.into()),
            &Progress::default(),
        )
    }

    pub fn notes(&self) -> impl Iterator<Item = &Note> {
        self.measured.notes.iter().chain(&self.report.notes)
    }
}

impl Volume {
    pub fn fit(points: &Points, options: &Options, fit: &Fit) -> Result<Self> {
        let Model::Volume(volume) = model(points, options, fit)? else {
            panic!("the points are a surface")
        };
        Ok(volume)
    }
}
