//! From a scene to what is drawn. Each stage is cached on its inputs, so a slider refits but does
//! not triangulate, and another plot of the same surface is not even tessellated again.

mod cache;
mod cardinal;
mod comb;
mod drape;
mod local_edit;
#[cfg(test)]
mod local_edit_tests;
mod memo;
mod models;
#[cfg(test)]
mod source_tests;
mod surface;
mod task;
#[cfg(test)]
mod tests;
mod volume;

use super::stage::Stage;
use super::{Built, BuiltPane, DataId, Detail, Overlay, Scene};
use crate::Result;
use cache::{Cache, dots};
use local_edit::Unedited;
use std::sync::Arc;
use std::time::{Duration, Instant};
use task::Task;
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;

#[derive(Default)]
pub struct Builder {
    /// For the scene's own points.
    own: Cache,
    /// For each of its further data sets.
    pinned: Vec<Cache>,
    unedited: Option<Unedited>,
}

impl Builder {
    pub fn build(&mut self, scene: &Scene, detail: Detail, progress: &Progress) -> Result<Built> {
        let start = Instant::now();
        scene.validate()?;
        let mut remeshed = None;
        if detail.is_draft {
            remeshed = self.after_local_edit(scene, detail, progress);
            progress.check()?;
        }
        let mut built = match remeshed {
            Some(built) => built,
            None => self.whole(scene, detail, progress)?,
        };
        built.elapsed = start.elapsed();
        Ok(built)
    }

    fn whole(&mut self, scene: &Scene, detail: Detail, progress: &Progress) -> Result<Built> {
        if !detail.is_draft {
            self.unedited = None;
        }
        let mut scenes: Vec<_> = (0..scene.datasets.len())
            .map(|id| scene.with_data(id))
            .collect();
        self.pinned = scenes.iter().map(|pinned| self.cache_for(pinned)).collect();
        let data = self.own.data(scene, progress)?;
        let mut pinned_data = Vec::new();
        for (cache, pinned) in self.pinned.iter_mut().zip(&mut scenes) {
            let data = cache.data(pinned, progress)?;
            pinned.form.0.clone_from(&data.form);
            pinned_data.push(data);
        }
        let mut scene = scene.clone();
        scene.form.0.clone_from(&data.form);
        let scene = &scene;

        let task = Task::new(scene, &data, detail, progress)?;
        let pinned_task = |(scene, data)| Task::new(scene, data, detail, progress);
        let pinned_tasks = scenes.iter().zip(&pinned_data).map(pinned_task);
        let pinned_tasks: Vec<_> = pinned_tasks.collect::<Result<_>>()?;
        let task_of = |id: DataId| id.map_or(&task, |id| &pinned_tasks[id]);

        let mut panes: Vec<BuiltPane> = Vec::new();
        for pane in &scene.panes {
            let models = &mut self.cache(pane.against_data).models;
            let against = pane.against.as_ref();
            let against = against.map(|fit| models.get(fit, task_of(pane.against_data)));
            let against = against.transpose()?;
            if scene.compares_surveys(pane) {
                let [own, other] = [pane.data, pane.against_data].map(|id| task_of(id).data);
                own.check_comparable(other)?;
            }
            panes.push(
                self.cache(pane.data)
                    .pane(pane, against, task_of(pane.data))?,
            );
        }
        for cache in std::iter::once(&mut self.own).chain(&mut self.pinned) {
            if !detail.is_draft || cache.is_crowded() {
                cache.prune();
            }
        }
        let boxes = pinned_tasks.iter().map(|pinned| pinned.bounds_of(&panes));
        let bounds = boxes.fold(task.bounds_of(&panes), Bounds::union);
        let mut built = Built {
            scene: scene.clone(),
            stage: Stage::around(scene, bounds),
            data: Some(data),
            pinned_data,
            panes,
            elapsed: Duration::ZERO,
        };
        if scene.view.shows(Overlay::Comb) && scene.presentation().has_relief {
            comb::add(&mut built);
        }
        if scene.view.shows(Overlay::ContourLabels) && !detail.is_draft {
            let stages = built.stages(&scene.view, built.stage);
            for (pane, stage) in built.panes.iter_mut().zip(&stages) {
                pane.contours = pane
                    .trace_contours(&scene.view, stage, progress)?
                    .map(Arc::new);
            }
        }
        Ok(built)
    }

    fn cache(&mut self, id: DataId) -> &mut Cache {
        id.map_or(&mut self.own, |id| &mut self.pinned[id])
    }

    /// Data that has just been pinned starts with what was built for the scene's own points.
    fn cache_for(&self, pinned: &Scene) -> Cache {
        let mut caches = self.pinned.iter().chain([&self.own]);
        let known = caches.find(|cache| cache.is_for(pinned));
        known.cloned().unwrap_or_default()
    }
}
