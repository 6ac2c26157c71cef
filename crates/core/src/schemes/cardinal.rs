//! The cardinal function of a point: the scheme's surface through 1 there, and 0 at all others.
//!
//! The surface of a linear scheme is the sum of these, each times its point's height.

use super::{Fit, FitMode, Needs, Report, Surface};
use crate::Result;
use crate::points::VertexId;
use crate::progress::Progress;
use std::sync::Arc;

impl Report {
    /// Says why the fit has no cardinal functions, if it has none.
    pub fn check_cardinal(&self) -> Result<()> {
        let name = self.scheme.name;
        let reason = if self.scheme.is_kriged {
            "kriging chooses its kernel from the heights"
        } else if self.smoothed.is_some() {
            "smoothing chooses its kernel from the heights"
        } else if self.scheme.needs == Needs::Function {
            &format!("{name} reads the function between the points")
        } else if self.fit.fixed_patches().is_some() {
            &format!("{name} is fixed patches")
        } else {
            return Ok(());
        };
        Err(error!(
            Unsupported,
            "{reason}, so it has no cardinal function; try clough-tocher or kolb-seidel, unsmoothed"
        ))
    }
}

impl Surface {
    /// Derivatives come from the same source as the surface's. So estimates spread the point's
    /// influence, and exact or given ones are zero.
    pub fn cardinal(&self, vertex: VertexId, progress: &Progress) -> Result<Self> {
        let Report {
            scheme,
            fit,
            derivatives,
            notes,
            ..
        } = &self.report;
        self.report.check_cardinal()?;
        let same_source = Fit {
            derivatives: *derivatives,
            ..fit.clone()
        };
        let zero = self.measured.function.is_some().then(|| "0".parse());
        let data = Arc::new(self.measured.cardinal(vertex, zero.transpose()?));
        let fitted = Self::build(&data, scheme, &same_source, FitMode::Final, progress)?;

        // That function stood in for the exact derivatives. It is no truth to measure errors by.
        let mut cardinal = fitted.with_data(&Arc::new(self.measured.cardinal(vertex, None)));
        cardinal.report.fit = fit.clone();
        cardinal.report.notes = notes.clone();
        cardinal.report.cardinal_of = Some(vertex);
        Ok(cardinal)
    }
}
