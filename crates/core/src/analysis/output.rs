//! What can be asked for at queries and on grids: a [`Field`] of the surface, or the uncertainty.

use super::{Field, Grid, Model, evaluate};
use crate::data::Kind;
use crate::progress::Progress;
use crate::types::Named;
use crate::{Note, Result};
use glam::DVec2;

/// Said wherever the uncertainty is shown.
pub const UNCERTAINTY_CAVEAT: &str = "only a guide in wide gaps";

/// The uncertainty is no [`Field`], since no patch holds it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Output {
    Field(Field),
    Uncertainty,
}

impl Named for Output {
    const ALL: &'static [Self] = &{
        let mut all = [Self::Uncertainty; Field::ALL.len() + 1];
        let mut index = 0;
        while index < Field::ALL.len() {
            all[index] = Self::Field(Field::ALL[index]);
            index += 1;
        }
        all
    };

    fn name(self) -> &'static str {
        match self {
            Self::Field(field) => field.name(),
            Self::Uncertainty => "uncertainty",
        }
    }

    fn help(self) -> &'static str {
        match self {
            Self::Field(field) => field.help(),
            Self::Uncertainty => "One standard deviation of the kriged surface",
        }
    }
}

impl std::fmt::Display for Output {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(self.name())
    }
}

impl Output {
    pub fn value_of(kind: Kind) -> Self {
        Self::Field(Field::value_of(kind))
    }

    /// Says why this data does not have it, if it does not.
    pub fn check(self, data: &super::Data) -> Result<()> {
        match (self, data.surface()) {
            (Self::Field(field), _) => field.check(data),
            (Self::Uncertainty, Some(data)) => data.check_uncertainty(),
            (Self::Uncertainty, None) => Err(no_uncertainty_in_volumes()),
        }
    }

    /// What its reader must know.
    pub fn note(self) -> Option<Note> {
        (self == Self::Uncertainty).then(|| {
            Note::info(format!(
                "the uncertainty is one standard deviation of the kriged surface, whatever the \
                 scheme; it is {UNCERTAINTY_CAVEAT}, where errors are often larger"
            ))
        })
    }
}

fn no_uncertainty_in_volumes() -> crate::Error {
    error!(
        Unsupported,
        "the uncertainty comes from kriging in the plane, and these points are a volume"
    )
}

impl Model {
    /// The outputs at each query, row after row.
    pub fn tabulate(
        &self,
        queries: &[[f64; 3]],
        outputs: &[Output],
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        // The value keeps the place of the uncertainty.
        let field = |output: &Output| match *output {
            Output::Field(field) => field,
            Output::Uncertainty => Field::value_of(self.measured().kind),
        };
        let fields: Vec<_> = outputs.iter().map(field).collect();
        let site = |query: usize| queries[query].into();
        let mut table = evaluate(&[&**self], queries.len(), site, &fields, progress)?;

        for column in (0..outputs.len()).filter(|&column| outputs[column] == Output::Uncertainty) {
            let sites = queries.iter().map(|&[x, y, _]| DVec2::new(x, y));
            let deviations = self.uncertainty(sites, progress)?;
            for (row, deviation) in table.chunks_mut(outputs.len()).zip(deviations) {
                row[column] = deviation;
            }
        }
        Ok(table)
    }

    /// At sites in the user's units; NaN where there is no surface.
    pub fn uncertainty(
        &self,
        sites: impl Iterator<Item = DVec2>,
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let surface = self.surface().ok_or_else(no_uncertainty_in_volumes)?;
        self.prepare_search();
        surface.uncertainty_at(sites, progress)
    }

    /// At the nodes of a grid.
    pub fn fill_with(&self, grid: &Grid, output: Output, progress: &Progress) -> Result<Vec<f64>> {
        /// Nodes whose sites are held in memory at once.
        const BATCH: usize = 1 << 19;

        if let Output::Field(field) = output {
            return self.fill(grid, field, progress);
        }
        let count: usize = grid.size.iter().product();
        progress.stage("Finding the uncertainty", count.div_ceil(BATCH))?;
        let mut values = Vec::with_capacity(count);
        for first in (0..count).step_by(BATCH) {
            let sites = (first..count.min(first + BATCH)).map(|node| grid.node(node).truncate());
            values.extend(self.uncertainty(sites, &progress.quiet())?);
            progress.step()?;
        }
        Ok(values)
    }
}
