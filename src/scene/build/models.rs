//! The fitted models, and what stands in for `auto` during a drag.

use super::memo::Memo;
use super::task::Task;
use crate::Result;
use crate::scene::MOST_PANES;
use std::sync::Arc;
use tripatch_core::analysis::{Dataset, Model};
use tripatch_core::mesh::Stage;
use tripatch_core::schemes::Fit;

/// Each pane may have `auto` as its own fit, and as the one that it is measured against.
const MOST_CHOICES: usize = 2 * MOST_PANES;

#[derive(Clone, Default)]
pub struct Models {
    /// With `auto` resolved, and checked for overshoot.
    checked: Memo<Fit, Model>,
    drafts: Memo<Fit, Model>,
    /// The newest first.
    choices: Vec<Choice>,
}

/// What `auto` came to.
#[derive(Clone)]
struct Choice {
    asked: Fit,
    chosen: Fit,
}

impl Models {
    /// For data in which a point was edited: no model holds, but `auto` would choose much the same.
    pub fn after_edit(self) -> Self {
        Self {
            choices: self.choices,
            ..Self::default()
        }
    }

    /// What still holds for `data` on the same mesh, whose options changed at `stage`.
    pub fn before(self, stage: Stage, data: &Dataset) -> Self {
        let moved = |models: Memo<Fit, Model>| models.filter_map(|model| model.with_data(data));
        match stage {
            Stage::Mesh | Stage::Fit => self.after_edit(),
            // The patches hold. But overshoot is measured inside the mask, and `auto` chooses by it.
            Stage::Mask => Self {
                checked: Memo::default(),
                drafts: moved(self.checked.union(self.drafts)),
                choices: self.choices,
            },
            Stage::Query => Self {
                checked: moved(self.checked),
                drafts: moved(self.drafts),
                choices: self.choices,
            },
        }
    }

    pub fn get(&mut self, fit: &Fit, task: &Task) -> Result<Arc<Model>> {
        if let Some(checked) = self.checked.find(fit) {
            return Ok(checked);
        }
        if task.detail.is_draft {
            if !fit.is_auto() || self.drafts.find(fit).is_some() {
                return self.draft(fit, task);
            }
            // If the last choice cannot take the edited data, `auto` must choose again.
            if let Some(stand_in) = self.stand_in(fit)
                && let Ok(draft) = self.draft(&stand_in, task)
            {
                return Ok(draft);
            }
        }
        let model = self
            .checked
            .get(fit.clone(), || Model::fit(task.data, fit, task.progress))?;
        if fit.is_auto() {
            self.remember(fit, &model.report().fit);
        }
        Ok(model)
    }

    fn draft(&mut self, fit: &Fit, task: &Task) -> Result<Arc<Model>> {
        self.drafts
            .get(fit.clone(), || task.data.draft(fit, task.progress))
    }

    fn remember(&mut self, asked: &Fit, chosen: &Fit) {
        self.choices.retain(|choice| choice.asked != *asked);
        self.choices.insert(
            0,
            Choice {
                asked: asked.clone(),
                chosen: chosen.clone(),
            },
        );
        self.choices.truncate(MOST_CHOICES);
    }

    /// The scheme that `auto` last chose for this request, with the request's own parameters. While
    /// those are being dragged no request is quite the same, and the same derivatives must do.
    fn stand_in(&self, asked: &Fit) -> Option<Fit> {
        let same = self.choices.iter().find(|choice| choice.asked == *asked);
        let alike = || {
            self.choices
                .iter()
                .filter(|choice| choice.chosen.smoothing.is_some() == asked.smoothing.is_some())
                .find(|choice| choice.asked.derivatives == asked.derivatives)
        };
        let chosen = &same.or_else(alike)?.chosen;
        Some(Fit {
            scheme: chosen.scheme,
            derivatives: chosen.derivatives,
            crease: chosen.crease,
            smoothing: chosen.smoothing.and(asked.smoothing),
            ..asked.clone()
        })
    }

    /// Whether a fit has heights and triangles of its own, so that it cannot be repaired.
    pub fn has_own_mesh(&self, asked: &Fit) -> bool {
        let chosen = || self.stand_in(asked)?.scheme;
        let scheme = asked.scheme.or_else(chosen);
        asked.smoothing.is_some() || scheme.is_some_and(|scheme| scheme.has_own_mesh())
    }

    pub fn len(&self) -> usize {
        self.checked.len() + self.drafts.len()
    }

    pub fn prune(&mut self) {
        self.checked.prune();
        self.drafts.prune();
    }
}
