//! A second survey beside the scene's own points, and the change between the two.

use super::{Built, DataId, Pane, PinnedData, Plot, Scene};
use crate::{Fit, Options, Result};
use std::sync::Arc;
use tripatch_core::analysis::Model;
use tripatch_core::points::Kind;

/// Data from another file, with the fit that it is shown by.
#[derive(Clone)]
pub struct Survey {
    data: PinnedData,
    fit: Fit,
}

impl Survey {
    /// The data of a scene's first pane.
    pub fn of(scene: Scene) -> Self {
        let mut scene = scene.on_data_of_first_pane();
        scene.join_longitudes();
        Self {
            fit: scene.panes.swap_remove(0).fit,
            data: PinnedData {
                name: Some(scene.name),
                points: scene.points,
                options: scene.options,
            },
        }
    }
}

impl Pane {
    pub fn plots_height_difference(&self) -> bool {
        self.against.is_some() && self.plot == Plot::ERROR
    }
}

impl Scene {
    /// `None` for the scene's own points, and for a pinned copy of them.
    pub fn survey_name(&self, id: DataId) -> Option<&str> {
        self.datasets.get(id?)?.name.as_deref()
    }

    pub fn has_survey(&self) -> bool {
        self.datasets.iter().any(|set| set.name.is_some())
    }

    /// Whether a pane subtracts one survey from another.
    pub fn compares_surveys(&self, pane: &Pane) -> bool {
        let is_survey = |id| self.survey_name(id).is_some();
        pane.against.is_some()
            && pane.data != pane.against_data
            && (is_survey(pane.data) || is_survey(pane.against_data))
    }

    /// Whether it also plots that change in height.
    pub fn shows_change(&self, pane: &Pane) -> bool {
        self.compares_surveys(pane) && pane.plots_height_difference()
    }

    /// Refuses at once what the fits would refuse later.
    pub fn check_survey(&self, survey: &Survey) -> Result<()> {
        let points = &survey.data.points;
        ensure!(
            self.kind() == Kind::Surface && points.kind == Kind::Surface,
            Unsupported,
            "differences are for surfaces, not volumes"
        );
        let in_survey =
            |cause: crate::Error| cause.within(survey.data.name.as_deref().unwrap_or_default());
        if let Some(crs) = &points.crs {
            crs.check_against(self.points.crs.as_ref())
                .map_err(in_survey)?;
        }
        if !self.points.bounds().overlaps(&points.bounds()) {
            return Err(in_survey(error!(
                Data,
                "the two surveys have no ground in common; are their x and y in one system?"
            )));
        }
        Ok(())
    }

    fn take_in(&mut self, data: PinnedData) -> DataId {
        if self.points.crs.is_none() && data.points.crs.is_some() {
            self.points.edit().crs.clone_from(&data.points.crs);
        }
        self.datasets.push(data);
        Some(self.datasets.len() - 1)
    }

    /// Makes each pane show its surface less that of the survey.
    pub fn subtract_survey(&mut self, survey: Survey) -> Result<()> {
        self.check_survey(&survey)?;
        let id = self.take_in(survey.data);
        for pane in &mut self.panes {
            pane.plot = pane.plot.as_error();
            pane.against = Some(survey.fit.clone());
            pane.against_data = id;
        }
        Ok(())
    }

    /// Leaves three panes: the one `kept`, the survey, and the first less the second.
    pub fn show_survey(&mut self, survey: Survey, kept: usize) {
        let own = Pane {
            data: None,
            plot: Plot::Height,
            ..self.panes[kept].plain()
        };
        let other = Pane {
            data: self.take_in(survey.data),
            ..Pane::new(survey.fit, Plot::Height)
        };
        self.view.rows = 1;
        self.panes = vec![own, other];
        self.add_difference([0, 1]);
        self.drop_unused_datasets();
    }

    /// A survey follows the scene's units and form, where it had the same before.
    pub fn set_options(&mut self, new: Options) {
        fn follow<T: PartialEq>(own: &mut T, old: T, new: T) {
            if *own == old {
                *own = new;
            }
        }

        let old = std::mem::replace(&mut self.options, new);
        let new = &self.options;
        for survey in self.datasets.iter_mut().filter(|set| set.name.is_some()) {
            let own = &mut survey.options;
            follow(&mut own.geographic, old.geographic, new.geographic);
            follow(&mut own.z_scale, old.z_scale, new.z_scale);
            follow(&mut own.rescale, old.rescale, new.rescale);
            follow(&mut own.remove, old.remove, new.remove);
        }
    }
}

impl Built {
    /// What a pane's numbers are of: its fit, or the difference in height that it plots. It is an
    /// error during a drag.
    pub fn source(&self, index: usize) -> Result<Arc<Model>> {
        let unfinished = || error!(Data, "the surface is still being built");
        let pane = self.panes.get(index).ok_or_else(unfinished)?;
        let own = pane.model.whole().ok_or_else(unfinished)?;
        match &pane.against {
            Some(other) if self.scene.panes[index].plots_height_difference() => own
                .minus(other.whole().ok_or_else(unfinished)?)
                .map(Arc::new),
            _ => Ok(own.clone()),
        }
    }
}
