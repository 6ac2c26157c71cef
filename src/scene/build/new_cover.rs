//! The draft of a scene in which only the mask or the longest edge has changed. No fit depends on
//! either, so the surfaces that were built before are only drawn again.

use super::task::Task;
use super::{Builder, dots, surface};
use crate::scene::{Built, Detail, Scene};
use std::sync::Arc;
use tripatch_core::analysis::Model;
use tripatch_core::mesh::cover::Cover;
use tripatch_core::progress::Progress;

impl Builder {
    /// `None` if the scene must be built whole, which also reports any fault.
    pub(super) fn after_new_cover(
        &mut self,
        scene: &Scene,
        detail: Detail,
        progress: &Progress,
    ) -> Option<Built> {
        let meshed = self.meshed.as_ref()?;
        let mut with_old_cover = scene.options.clone();
        with_old_cover.mask = meshed.options.mask.clone();
        with_old_cover.max_edge = meshed.options.max_edge;
        let differs_only_so = with_old_cover == meshed.options && with_old_cover != scene.options;
        if !differs_only_so || meshed.points != scene.points {
            return None;
        }
        let data = meshed.data.clone();
        let cover = Cover::new(&data.surface()?.mesh, &scene.options, &data.frame).ok()?;
        let cover = cover.map(Arc::new);
        let before = Scene {
            options: with_old_cover,
            ..scene.clone()
        };
        let mut built = self.unedited(&before, detail, progress).ok()?.clone();
        built.scene = scene.clone();

        let task = Task::new(scene, &data, detail, progress).ok()?;
        for (pane, shown) in scene.panes.iter().zip(&mut built.panes) {
            shown.model = Arc::new(Model::Surface(shown.model.surface()?.under(cover.clone())));
            let mut marks = dots(pane, shown, &task);
            surface::draw(
                &mut surface::Layers::default(),
                pane,
                shown,
                &mut marks,
                &task,
            )
            .ok()?;
            shown.marks = Arc::new(marks);
        }
        Some(built)
    }
}
