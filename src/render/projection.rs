//! Between the user's units and the points of a picture, whose y runs downwards.

use crate::math::Bounds;
use crate::scene::Camera;
use crate::scene::stage::Stage;
use egui::{Pos2, Rect};
use glam::{DAffine3, DMat3, DVec2, DVec3};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub stage: Stage,
    pub camera: Camera,
    centre: DVec2,
    /// Points to one unit of the stage, across and up.
    pub scale: DVec2,
}

fn vector(point: Pos2) -> DVec2 {
    DVec2::new(point.x.into(), point.y.into())
}

impl Projection {
    /// Fits a box of `size` into `area` at zoom 1. With `stretch`, it fills the area both ways.
    pub fn new(stage: Stage, camera: Camera, size: DVec3, area: Rect, stretch: bool) -> Self {
        let room =
            vector(area.size().to_pos2()).max(DVec2::splat(8.0)) / camera.fitted_extent(size);
        let room = if stretch {
            vector(area.size().to_pos2()) / camera.fitted_extent(size)
        } else {
            DVec2::splat(room.min_element())
        };
        Self {
            stage,
            camera,
            centre: vector(area.center()),
            scale: room * camera.zoom,
        }
    }

    /// From `origin + position * unit` in the user's units to points, with z the nearness to the eye on the stage.
    pub fn affine(&self, origin: DVec3, unit: DVec3) -> DAffine3 {
        let (rotation, to_points) = (
            self.camera.rotation(),
            DMat3::from_diagonal(DVec3::new(self.scale.x, -self.scale.y, 1.0)),
        );
        let target = (rotation * DVec3::from(self.camera.target)).with_z(0.0);
        let shift =
            to_points * (rotation * self.stage.place(origin) - target) + self.centre.extend(0.0);
        DAffine3::from_mat3_translation(
            to_points * rotation * DMat3::from_diagonal(unit * self.stage.scale()),
            shift,
        )
    }

    /// Where a point is drawn, and how near the eye it is.
    pub fn place(&self, point: DVec3) -> (Pos2, f64) {
        let placed = self.affine(point, DVec3::ONE).translation;
        (Pos2::new(placed.x as f32, placed.y as f32), placed.z)
    }

    /// A point of the picture as an offset from its middle, in the stage's units with y upwards.
    pub fn offset(&self, at: Pos2) -> DVec2 {
        (vector(at) - self.centre) / self.scale * DVec2::new(1.0, -1.0)
    }

    /// A point on the line of sight through `at`, and the line's direction away from the eye, in the user's units.
    pub fn ray(&self, at: Pos2) -> (DVec3, DVec3) {
        let back = self.camera.rotation().transpose();
        (
            self.stage
                .user(DVec3::from(self.camera.target) + back * self.offset(at).extend(0.0)),
            -back.z_axis / self.stage.scale(),
        )
    }

    /// Where the line of sight meets the plane across `axis` at `position`, unless it sees the plane edge on.
    pub fn on_plane(&self, at: Pos2, axis: usize, position: f64) -> Option<DVec3> {
        let (origin, direction) = self.ray(at);
        ((direction * self.stage.scale())[axis].abs() > 0.02)
            .then(|| origin + direction * ((position - origin[axis]) / direction[axis]))
    }

    /// The stretch of the line of sight that lies in `bounds`.
    pub fn through(&self, at: Pos2, bounds: Bounds) -> Option<[DVec3; 2]> {
        let (origin, direction) = self.ray(at);
        let [a, b] = [bounds.min, bounds.max].map(|corner| (corner - origin) / direction);
        let (enter, leave) = (a.min(b).max_element(), a.max(b).min_element());
        (enter <= leave).then(|| [enter, leave].map(|t| origin + direction * t))
    }
}
