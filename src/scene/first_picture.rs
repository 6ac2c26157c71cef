//! How the window first shows a file of points.

use super::{Camera, Norm, Overlay, Plot, Scene};
use tripatch_core::math::{median, span};

/// The coordinates of a survey are at least so many times as far from zero as they are wide.
const SURVEY_OFFSET: f64 = 10.0;

/// A concentration is positive, and its greatest value is so many times its median.
const CONCENTRATION_PEAK: f64 = 20.0;

impl Scene {
    /// A survey and a concentration are read as maps. Anything else stays a shape.
    pub fn choose_first_picture(&mut self) {
        if !self.presentation().has_relief || self.options.function.is_some() {
            return;
        }
        if self.is_concentration() {
            self.view.camera = Camera::TOP;
            self.view.norms.insert(Plot::Height, Norm::Symlog);
        } else if self.is_survey() {
            self.view.camera = Camera::TOP;
            self.view.set(Overlay::Contours, true);
            self.view.set(Overlay::ContourLabels, true);
        }
    }

    fn is_survey(&self) -> bool {
        let bounds = self.points.bounds();
        let offset = bounds.centre().truncate().abs().max_element();
        self.points.crs.is_some()
            || self.options.geographic
            || offset > SURVEY_OFFSET * bounds.extent()
    }

    fn is_concentration(&self) -> bool {
        let mut values: Vec<_> = self.points.values.iter().flatten().copied().collect();
        let [least, greatest] = span(values.iter().copied());
        least > 0.0 && greatest.is_finite() && greatest > CONCENTRATION_PEAK * median(&mut values)
    }
}
