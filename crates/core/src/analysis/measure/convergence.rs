//! The error on finer and finer grids, and the order at which it falls.

use super::errors::Errors;
use crate::Result;
use crate::analysis::{Dataset, Model};
use crate::math::Bounds;
use crate::mesh::Options;
use crate::points::Function;
use crate::points::sampling::Pattern;
use crate::progress::Progress;
use crate::schemes::Fit;

/// An error below this, or below this share of the first, is rounding.
const ROUNDING: f64 = 1e-14;

/// The errors of one fit, from the coarsest grid to the finest.
#[derive(Clone, Default)]
pub struct Series {
    pub trials: Vec<Trial>,
}

#[derive(Clone, Copy)]
pub struct Trial {
    /// The longer side of a cell.
    pub cell: f64,
    pub rms: f64,
}

impl Series {
    /// The p in error ∝ cellᵖ, from the two finest grids whose errors are above rounding.
    pub fn order(&self) -> Option<f64> {
        let floor = self.rounding_error()?;
        let [coarse, fine] = self
            .trials
            .array_windows()
            .rfind(|[_, fine]| fine.rms > floor)?;
        Some((coarse.rms / fine.rms).ln() / (coarse.cell / fine.cell).ln())
    }

    /// Whether the error on the finest grid is only rounding. Without a trial, that is not known.
    pub fn is_exact(&self) -> bool {
        match (self.trials.last(), self.rounding_error()) {
            (Some(finest), Some(floor)) => finest.rms <= floor,
            _ => false,
        }
    }

    fn rounding_error(&self) -> Option<f64> {
        Some(ROUNDING * self.trials.first()?.rms.max(1.0))
    }
}

/// Samples `function` on grids over `region`, which have as many dimensions as `like`.
pub fn study(
    function: &Function,
    like: &Dataset,
    region: Bounds,
    fits: &[Fit],
    progress: &Progress,
) -> Result<Vec<Series>> {
    let resolution = like.structure().resolution();
    let options = Options {
        function: Some(function.clone()),
        ..Options::default()
    };
    let mut all = vec![Series::default(); fits.len()];
    let quiet = progress.quiet();
    progress.stage(
        "Refining the grid",
        resolution.study_cells.len() * fits.len(),
    )?;
    for &cells in resolution.study_cells {
        let count = (cells + 1).pow(like.kind.dimension() as u32);
        let points = Pattern::Grid.sites(like.kind, count, region, 0);
        let data = Dataset::new(&points, &options, &quiet)?;
        for (fit, series) in fits.iter().zip(&mut all) {
            // The grid has none of the edges that the user gave a tension of their own.
            let fit = fit.renumbered(|_| None);
            let measure =
                |model| Errors::measure(&model, None, region, resolution.study_nodes, &quiet);
            // A scheme with a limit on its size simply ends early.
            if let Ok(Some(errors)) = Model::unchecked(&data, &fit, &quiet).and_then(measure) {
                let cell = region.extent() / cells as f64;
                series.trials.push(Trial {
                    cell,
                    rms: errors.rms,
                });
            }
            progress.step()?;
        }
    }
    Ok(all)
}
