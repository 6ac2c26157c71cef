//! Finds the part of the plane that the user has zoomed in on, once the camera rests.

use super::navigation::CLOSE_ZOOM;
use crate::Result;
use crate::app::action::{Action, Actions};
use crate::app::picker::Picker;
use crate::app::query_runner::{BackgroundQuery, Question};
use crate::app::workspace::Workspace;
use crate::render::Picture;
use crate::scene::Camera;
use egui::vec2;
use tripatch_core::math::Bounds;
use tripatch_core::progress::Progress;

/// Seconds that the camera must rest.
const REST: f64 = 0.2;
/// The pane is tried at so many places along each side.
const SPOTS: u8 = 7;
/// The focus reaches this share of what is seen beyond it, so that a small pan needs no new one.
const MARGIN: f64 = 0.25;
/// A focus that covers more than this share of the whole is not worth having.
const LARGEST_SHARE: f64 = 0.7;

#[derive(Default)]
pub struct Focus {
    camera: Option<Camera>,
    /// When it came to be so, if the focus has not followed yet.
    moved_at: Option<f64>,
    search: BackgroundQuery<InView>,
}

impl Focus {
    #[cfg(test)]
    pub fn is_busy(&self) -> bool {
        self.moved_at.is_some() || self.search.progress().is_some()
    }

    pub fn follow(
        &mut self,
        context: &egui::Context,
        picture: &Picture,
        workspace: &Workspace,
        actions: &mut Actions,
    ) {
        let camera = picture.view.camera;
        let now = context.input(|input| input.time);
        let is_close = camera.zoom > CLOSE_ZOOM && picture.built.scene.presentation().has_relief;
        if !is_close {
            *self = Self::default();
        } else if self.camera.replace(camera) != Some(camera) {
            self.moved_at = Some(now);
        }
        match self.moved_at {
            Some(since) if now - since < REST => context.request_repaint_after_secs(REST as f32),
            Some(_) if picture.built.data.is_some() => {
                let mut picker = Picker::new(&workspace.surfaces.built, &picture.frames[0]);
                // A wipe shows both sides of its divider.
                picker.canvas = picture
                    .divider
                    .map_or(picker.canvas, |divider| divider.across);
                self.search.begin(context, InView(picker));
                self.moved_at = None;
            }
            _ => {}
        }
        self.search.listen(context);
        let focus = self.search.answer().copied().flatten();
        if focus != workspace.surfaces.focus {
            actions.push(Action::Focus(focus));
        }
    }
}

#[derive(Clone, PartialEq)]
struct InView(Picker);

impl Question for InView {
    type Answer = Option<Bounds>;

    fn answer(&self, _: &Progress, _: &dyn Fn(Self::Answer)) -> Result<Self::Answer> {
        let Self(picker) = self;
        let spot = |number: u8| {
            let place = vec2((number % SPOTS).into(), (number / SPOTS).into());
            picker.canvas.lerp_inside(place / f32::from(SPOTS - 1))
        };
        let hits = (0..SPOTS * SPOTS).filter_map(|number| picker.hit(spot(number)));
        let seen = Bounds::of_flat(hits.map(|hit| hit.truncate()));
        let margin = (seen.size() * MARGIN).with_z(0.0);
        let focus = Bounds {
            min: seen.min - margin,
            max: seen.max + margin,
        };
        let area = |bounds: Bounds| bounds.size().truncate().element_product();
        let is_small = area(focus) < LARGEST_SHARE * area(picker.projection.stage.bounds);
        Ok((seen.has_area() && is_small).then_some(focus))
    }
}
