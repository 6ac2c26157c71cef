//! The largest scale at which a box and the labels of its axes fit a pane. Lengths are in points.

use super::drawing::block::DrawingStyle;
use super::pane_box::{Labels, PaneBox};
use super::projection::{Projection, double};
use crate::scene::stage::Stage;
use crate::scene::{Camera, ProjectionKind, Scene};
use egui::{Pos2, Rect, Vec2, vec2};

/// However small a pane, the box is fitted to so many points, and so is never turned inside out.
const LEAST_ROOM: f32 = 8.0;
/// Round a box, for the dots on its rim.
const MARGIN: f32 = 4.0;
/// The labels depend on the scale, and the scale on them. They settle in so many rounds.
const ROUNDS: usize = 3;
/// Labels that would shrink the box to less than this share are left out.
const LEAST_SHARE_WITH_LABELS: f32 = 0.66;
/// One of several panes can be enlarged to be read off. It gives its labels up as soon as they
/// leave its box less than the area of a square of this side.
const LEAST_SIDE_AMONG_OTHERS: f32 = 190.0;
/// Even then they stay if they leave the box this share of its size.
const SHARE_NOT_MISSED: f32 = 0.88;

/// The width and height, in the stage's units, of the largest of some boxes at the angles that
/// `camera` was fitted at. Every pane fits that one, so that all have one scale.
pub fn extent(stages: &[Stage], camera: &Camera) -> Vec2 {
    let extent = camera.fitted_extent(Stage::largest_size(stages));
    vec2(extent.x as f32, extent.y as f32)
}

#[derive(Clone, Copy)]
pub struct Fitting {
    extent: Vec2,
    /// Points to one unit of the stage at zoom 1, across and up.
    scale: Vec2,
    /// What stands out beyond the box: on the left and above, and on the right and below.
    before: Vec2,
    after: Vec2,
    pub labels: Labels,
}

impl Fitting {
    /// To the very edges of the room, both ways.
    pub fn stretched(extent: Vec2, room: Vec2) -> Self {
        Self {
            scale: room / extent,
            ..Self::inside(extent, room, Vec2::ZERO, Vec2::ZERO)
        }
    }

    pub fn bare(extent: Vec2, room: Vec2) -> Self {
        Self::inside(extent, room, Vec2::ZERO, Vec2::ZERO)
    }

    pub fn unlabelled(extent: Vec2, room: Vec2) -> Self {
        Self::inside(extent, room, Vec2::splat(MARGIN), Vec2::splat(MARGIN))
    }

    fn inside(extent: Vec2, room: Vec2, before: Vec2, after: Vec2) -> Self {
        let for_box = (room - before - after).max(Vec2::splat(LEAST_ROOM));
        Self {
            extent,
            scale: Vec2::splat((for_box / extent).min_elem()),
            before,
            after,
            labels: Labels::Hidden,
        }
    }

    /// The margins follow the angles that the box was fitted at, so they hold still in an orbit.
    pub fn labelled(
        stages: &[Stage],
        camera: &Camera,
        kind: ProjectionKind,
        scene: &Scene,
        room: Vec2,
        style: &DrawingStyle,
    ) -> Self {
        let extent = extent(stages, camera);
        let [azimuth, elevation] = camera.fitted_at;
        let fitted = Camera::from(azimuth, elevation);
        let unlabelled = Self::unlabelled(extent, room);
        let projected = |stage, fitting: Self| {
            Projection::new(
                stage,
                fitted,
                kind,
                Pos2::ZERO,
                double(fitting.scale.to_pos2()),
            )
        };
        let mut stages = stages.to_vec();
        stages.dedup();
        let axes_of = |&stage| PaneBox::axes(&projected(stage, unlabelled), scene, style);
        let axes: Vec<_> = stages.iter().map(axes_of).collect();

        let mut fitting = unlabelled;
        for _ in 0..ROUNDS {
            let the_box = Rect::from_center_size(Pos2::ZERO, extent * fitting.scale);
            let mut all =
                Rect::from_min_max(the_box.min - fitting.before, the_box.max + fitting.after);
            for (&stage, axes) in stages.iter().zip(&axes) {
                let projection = projected(stage, fitting);
                all |= PaneBox::new(&projection, axes, Labels::Shown, style).label_bounds();
            }
            fitting = Self::inside(extent, room, the_box.min - all.min, all.max - the_box.max);
        }
        if fitting.scale.x < LEAST_SHARE_WITH_LABELS * unlabelled.scale.x {
            return unlabelled;
        }
        fitting.labels = Labels::Shown;
        fitting
    }

    /// For one pane among several.
    pub fn or_unlabelled_if_small(self, room: Vec2) -> Self {
        let size = self.extent * self.scale;
        let unlabelled = Self::unlabelled(self.extent, room);
        let is_small = size.x * size.y < LEAST_SIDE_AMONG_OTHERS.powi(2);
        if is_small && self.scale.x < SHARE_NOT_MISSED * unlabelled.scale.x {
            unlabelled
        } else {
            self
        }
    }

    pub fn projection(
        &self,
        stage: Stage,
        camera: Camera,
        kind: ProjectionKind,
        room: Rect,
    ) -> Projection {
        let centre = room.center() + (self.before - self.after) / 2.0;
        Projection::new(stage, camera, kind, centre, double(self.scale.to_pos2()))
    }

    /// What is left free on each side of the room. Zooming in takes it up.
    pub fn slack(&self, camera: &Camera, room: Vec2) -> Vec2 {
        let taken = self.extent * self.scale * camera.zoom as f32 + self.before + self.after;
        let at_most = room - self.extent * self.scale - self.before - self.after;
        (room - taken).min(at_most).max(Vec2::ZERO) / 2.0
    }
}
