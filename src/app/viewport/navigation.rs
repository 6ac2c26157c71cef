//! Turning, panning and zooming.

use crate::app::action::Actions;
use crate::app::editor::Edit;
use crate::render::Picture;
use crate::render::picture::Frame;
use crate::scene::Camera;
use egui::Pos2;
use glam::{DVec2, DVec3};

/// Degrees of azimuth and of elevation for each point dragged rightwards and downwards.
const TURN: DVec2 = DVec2::new(-0.4, 0.4);
/// Scrolling so many points zooms by a factor of e.
const SCROLL_PER_E: f32 = 250.0;
/// Beyond this zoom, the part in view counts and not the whole.
pub const CLOSE_ZOOM: f64 = 1.5;
/// How long the picture takes to fit its pane again after a turn, in seconds.
const SETTLING_TIME: f64 = 0.18;

#[derive(Clone, Copy, PartialEq)]
pub enum Motion {
    Orbit,
    Pan,
}

/// The picture keeps its size while it is turned. Afterwards it eases to the size that fits the
/// pane, unless the user has chosen a size or a place for it.
#[derive(Default)]
pub enum Navigation {
    #[default]
    AtRest,
    JustTurned,
    Settling {
        first_zoom: f64,
        since: f64,
    },
}

impl Navigation {
    #[cfg(test)]
    pub fn is_settling(&self) -> bool {
        !matches!(self, Self::AtRest)
    }

    pub fn drag(
        &mut self,
        motion: Motion,
        frame: &Frame,
        [from, to]: [Pos2; 2],
        actions: &mut Actions,
    ) {
        let projection = &frame.projection;
        let mut camera = projection.camera;
        if let Self::Settling { .. } = std::mem::take(self) {
            camera.zoom = 1.0;
        }
        match motion {
            Motion::Orbit => {
                camera.orbit(TURN * DVec2::new((to.x - from.x).into(), (to.y - from.y).into()))
            }
            Motion::Pan => camera.pan(projection.offset(to) - projection.offset(from)),
        }
        actions.edit(Edit::Camera(camera));
    }

    pub fn release(&mut self, motion: Motion) {
        if motion == Motion::Orbit {
            *self = Self::JustTurned;
        }
    }

    /// `pivot` is the point under the pointer, and `scale_at` the picture's scale with a camera.
    pub fn respond(
        &mut self,
        context: &egui::Context,
        picture: &Picture,
        hovered: Option<(&Frame, Pos2)>,
        pivot: Option<DVec3>,
        scale_at: impl Fn(Camera) -> f64,
        actions: &mut Actions,
    ) {
        let factor = context.input(|input| {
            input.zoom_delta() * (input.smooth_scroll_delta().y / SCROLL_PER_E).exp()
        });
        if let Some((frame, at)) = hovered.filter(|_| factor != 1.0) {
            *self = Self::AtRest;
            return actions.edit(Edit::Camera(zoomed(frame, at, factor.into(), pivot)));
        }
        // While the button is down, or in the frame that lets it go, the camera is not yet final.
        if context.input(|input| input.pointer.any_down() || input.pointer.any_released()) {
            if matches!(self, Self::JustTurned) {
                context.request_repaint();
            }
            return;
        }
        let mut camera = picture.view.camera;
        let now = context.input(|input| input.time);
        match *self {
            Self::AtRest => return,
            Self::JustTurned if camera.zoom != 1.0 || camera.target != [0.0; 3] => {
                return *self = Self::AtRest;
            }
            Self::JustTurned => {
                camera.fit();
                camera.zoom_by(
                    picture.frames[0].projection.scale.x / scale_at(camera),
                    DVec2::ZERO,
                );
                *self = Self::Settling {
                    first_zoom: camera.zoom,
                    since: now,
                };
            }
            Self::Settling { first_zoom, since } => {
                let left = (1.0 - (now - since) / SETTLING_TIME).max(0.0);
                camera.zoom = first_zoom.powf(left * left);
                if left == 0.0 {
                    *self = Self::AtRest;
                }
            }
        }
        actions.edit(Edit::Camera(camera));
    }
}

fn zoomed(frame: &Frame, at: Pos2, factor: f64, pivot: Option<DVec3>) -> Camera {
    let projection = &frame.projection;
    let mut camera = projection.camera;
    camera.zoom_by(factor, projection.offset(at));
    // The next orbit turns about the surface, not about a point in front of it or behind.
    if let Some(pivot) = pivot.filter(|_| camera.zoom > CLOSE_ZOOM) {
        let mut moved = *projection;
        moved.camera = camera;
        camera.target = moved.target_at(projection.nearness(pivot)).into();
    }
    camera
}
