//! The error on finer and finer grids, and the order at which it falls.

use crate::Result;
use crate::analysis::measure::errors::Errors;
use crate::analysis::{Data, Model};
use crate::data::sampling::Pattern;
use crate::data::{Function, Kind};
use crate::math::Bounds;
use crate::mesh::Options;
use crate::progress::Progress;
use crate::schemes::Fit;

#[derive(Clone)]
pub struct Series {
    pub label: String,
    /// The longer side of a cell, and the RMS error.
    pub errors: Vec<[f64; 2]>,
}

impl Series {
    /// From the two finest grids whose errors are above rounding.
    pub fn order(&self) -> Option<f64> {
        let floor = 1e-14 * self.errors.first()?[1].max(1.0);
        let pair = self.errors.windows(2).rfind(|pair| pair[1][1] > floor)?;
        Some((pair[0][1] / pair[1][1]).ln() / (pair[0][0] / pair[1][0]).ln())
    }
}

pub fn study(
    function: &Function,
    kind: Kind,
    region: Bounds,
    fits: &[Fit],
    progress: &Progress,
) -> Result<Vec<Series>> {
    // The errors are measured on a grid whose nodes avoid those of every mesh.
    let (cells, side) = if kind == Kind::Surface {
        (&[4_usize, 8, 16, 32, 64][..], 150)
    } else {
        (&[2, 4, 8, 16][..], 24)
    };
    let options = Options {
        function: Some(function.clone()),
        ..Options::default()
    };
    let mut all: Vec<_> = fits
        .iter()
        .map(|fit| Series {
            label: fit.label(),
            errors: Vec::new(),
        })
        .collect();
    progress.stage("Refining the grid", cells.len() * fits.len())?;
    for &cells in cells {
        let points = Pattern::Grid.sites(kind, (cells + 1).pow(kind.dimension() as u32), region, 0);
        let data = Data::new(&points, &options, &progress.quiet())?;
        for (fit, series) in fits.iter().zip(&mut all) {
            let model = Model::unchecked(
                &data,
                &Fit {
                    edges: Default::default(),
                    ..fit.clone()
                },
                &progress.quiet(),
            );
            // A scheme with a limit on its size simply ends early.
            let errors = model
                .and_then(|model| Errors::measure(&model, None, region, side, &progress.quiet()));
            series.errors.extend(
                errors
                    .ok()
                    .flatten()
                    .map(|errors| [region.extent() / cells as f64, errors.rms]),
            );
            progress.step()?;
        }
    }
    Ok(all)
}
