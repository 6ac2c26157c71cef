//! What every step of one build works from.

use crate::analysis::Data;
use crate::math::Bounds;
use crate::progress::Progress;
use crate::scene::{Detail, Scene};

pub struct Task<'a> {
    pub scene: &'a Scene,
    pub data: &'a Data,
    /// What is shown, in the user's units.
    pub region: Bounds,
    pub detail: Detail,
    pub progress: &'a Progress,
}

impl Task<'_> {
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
