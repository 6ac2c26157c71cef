//! What every step of one build works from.

use super::surface::box_heights;
use crate::Result;
use crate::scene::{BuiltPane, Detail, Scene};
use tripatch_core::analysis::Dataset;
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;

pub struct Task<'a> {
    pub scene: &'a Scene,
    pub data: &'a Dataset,
    /// What is shown, in the user's units.
    pub region: Bounds,
    pub detail: Detail,
    pub progress: &'a Progress,
}

impl<'a> Task<'a> {
    pub fn new(
        scene: &'a Scene,
        data: &'a Dataset,
        detail: Detail,
        progress: &'a Progress,
    ) -> Result<Self> {
        let region = data.structure().region(scene.view.region);
        let region = region.intersection(data.bounds);
        ensure!(
            region.has_area(),
            Argument,
            "the region to show lies outside the data"
        );
        Ok(Self {
            scene,
            data,
            region,
            detail,
            progress,
        })
    }

    /// The box that all panes share.
    pub fn bounds_of(&self, panes: &[BuiltPane]) -> Bounds {
        let mut bounds = self.region;
        if self.scene.presentation().has_relief {
            [bounds.min.z, bounds.max.z] = box_heights(panes, self);
        }
        bounds
    }

    /// The part of the region that the user has zoomed in on.
    pub fn focus(&self) -> Option<Bounds> {
        let focus = self.detail.focus?.intersection(self.region);
        focus.has_area().then_some(focus)
    }

    /// Where overlays are drawn.
    pub fn window(&self) -> Bounds {
        self.focus().unwrap_or(self.region)
    }
}
