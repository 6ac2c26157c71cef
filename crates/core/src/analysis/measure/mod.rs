//! How good a fit is, and which fit `auto` takes.

mod auto;
pub mod compare;
pub mod continuity;
pub mod convergence;
pub mod errors;
#[cfg(test)]
mod field_tests;
#[cfg(test)]
mod gap_tests;
pub mod metric;
#[cfg(test)]
mod metric_tests;
mod options;
pub mod overshoot;
mod rescaling;
pub mod sweep;
pub mod sweep_parameter;
#[cfg(test)]
mod tests;
pub mod validation;

pub use options::CompareOptions;

use super::{Dataset, Model};
use crate::Result;
use crate::progress::Progress;
use crate::schemes::Fit;

impl Model {
    /// Resolves `auto`, and warns of overshoot and of axes in unlike units.
    pub fn fit(data: &Dataset, fit: &Fit, progress: &Progress) -> Result<Self> {
        let mut model = Self::checked(data, fit, progress)?;
        let hint = rescaling::hint(data, fit, progress)?;
        model.report_mut().notes.extend(hint);
        Ok(model)
    }

    /// The same, for sites whose axes have been judged before.
    pub fn checked(data: &Dataset, fit: &Fit, progress: &Progress) -> Result<Self> {
        let mut model = Self::unchecked(data, fit, progress)?;
        // `auto` has already passed over any scheme that overshoots.
        if !fit.is_auto() {
            model.check_overshoot(progress)?;
        }
        Ok(model)
    }

    pub fn check_overshoot(&mut self, progress: &Progress) -> Result<()> {
        let found = overshoot::find(self, progress)?;
        let report = self.report_mut();
        report
            .notes
            .extend(found.iter().map(|found| found.warning.clone()));
        report.overshoot = found;
        Ok(())
    }

    /// Resolves `auto`, and takes a named scheme as it comes.
    pub fn unchecked(data: &Dataset, fit: &Fit, progress: &Progress) -> Result<Self> {
        if fit.is_auto() {
            auto::choose(data, fit, progress)
        } else {
            data.fit(fit, progress)
        }
    }
}
