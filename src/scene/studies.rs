//! What a scene's ranking, parameter curve, study of convergence, profile and volumes measure.

use super::{Built, Pane, Scene, View};
use crate::Result;
use glam::DVec2;
use serde::{Deserialize, Serialize};
use tripatch_core::analysis::display::section::{Profile, SectionField};
use tripatch_core::analysis::measure::CompareOptions;
use tripatch_core::analysis::measure::metric::{ErrorNorm, Metric};
use tripatch_core::points::sampling::Pattern;
use tripatch_core::progress::Progress;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Studies {
    /// Of the ranking and of convergence.
    pub by: Metric,
    /// Of the curve under a slider. `None` suits the parameter.
    pub curve_by: Option<Metric>,
    /// These two are of convergence.
    pub sites: Pattern,
    pub norm: ErrorNorm,
    /// Of the profile. With none, it has its usual ones.
    pub fields: Vec<SectionField>,
    /// The height that volumes are measured from. `None` is 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub level: Option<f64>,
}

impl View {
    pub fn compare_options(&self) -> CompareOptions {
        let mut options = CompareOptions::default();
        options.by = self.studies.by;
        options.sites = self.studies.sites;
        options.norm = self.studies.norm;
        options.holdout = self.holdout;
        options.region = self.region;
        options
    }
}

impl Scene {
    /// For each pane or column: the title that the user gave it. The others tell of one mesh, and so
    /// do not hold in a study of convergence.
    pub fn users_titles(&self) -> Vec<Option<String>> {
        let title = |pane: &Pane| pane.title.clone().filter(|_| pane.keeps_title);
        self.first_row().iter().map(title).collect()
    }
}

impl Built {
    /// Along a line: the fitted surface of each pane, or of each column of a grid. If the `active`
    /// pane shows a change between surveys, it is of that alone, which has quite other heights.
    pub fn profile(
        &self,
        line: [[f64; 2]; 2],
        fields: &[SectionField],
        active: usize,
        progress: &Progress,
    ) -> Result<Profile> {
        let Some(data) = &self.data else {
            return Err(error!(Data, "there are too few points for a surface"));
        };
        let line = line.map(DVec2::from);
        let is_change = |index: usize| {
            self.scene
                .panes
                .get(index)
                .is_some_and(|pane| self.scene.shows_change(pane))
        };
        if is_change(active) {
            let change = self.source(active)?;
            let mut profile = Profile::new(&change.data(), &[&change], line, fields)?;
            let title = self.titles()[active].headline();
            profile.add(title, change.for_statistics()?.unedited(), progress)?;
            return Ok(profile);
        }
        let surfaces = self.surfaces();
        let whole = surfaces.panes.iter().filter_map(|pane| pane.model.whole());
        let models: Vec<_> = whole.map(|model| &**model).collect();
        let mut profile = Profile::new(data, &models, line, fields)?;
        for (index, title) in surfaces.titles().iter().enumerate() {
            if let Some(surface) = surfaces.panes[index].model.surface()
                && !is_change(index)
            {
                profile.add(title.headline(), surface, progress)?;
            }
        }
        Ok(profile)
    }
}
