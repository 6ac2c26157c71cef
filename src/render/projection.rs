//! Between the user's units and the points of a picture, whose y runs downwards.
//!
//! The way there is: onto the stage, turned by the camera, scaled to points, and centred in the
//! pane. It is affine, since the camera is orthographic.

use crate::scene::Camera;
use crate::scene::stage::Stage;
use egui::Pos2;
use glam::{DAffine3, DMat3, DVec2, DVec3};
use tripatch_core::math::Bounds;

/// A line of sight that meets a plane at a smaller sine, about one degree, sees it edge on.
const EDGE_ON: f64 = 0.02;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub stage: Stage,
    pub camera: Camera,
    /// Where the camera's target is drawn.
    centre: DVec2,
    /// Points to one unit of the stage, across and up.
    pub scale: DVec2,
}

/// A point of the picture in double precision, and in single.
pub fn double(point: Pos2) -> DVec2 {
    DVec2::new(point.x.into(), point.y.into())
}

pub fn single(point: DVec2) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

/// A projection that is worked out once, for placing many points.
#[derive(Clone, Copy)]
pub struct Placer {
    /// Points are counted from here, so that survey coordinates lose no digits.
    origin: DVec3,
    affine: DAffine3,
}

impl Placer {
    pub fn place(&self, point: DVec3) -> DVec2 {
        self.affine.transform_point3(point - self.origin).truncate()
    }
}

/// In the user's units, pointing away from the eye.
pub struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
}

impl Projection {
    /// `scale` is that at zoom 1.
    pub fn new(stage: Stage, camera: Camera, centre: Pos2, scale: DVec2) -> Self {
        Self {
            stage,
            camera,
            centre: double(centre),
            scale: scale * camera.zoom,
        }
    }

    /// Takes a position, which stands for `origin + position * unit` in the user's units, to the
    /// picture. Its z is then the nearness to the eye, in the stage's units.
    pub fn affine(&self, origin: DVec3, unit: DVec3) -> DAffine3 {
        let to_stage = DMat3::from_diagonal(unit * self.stage.scale());
        let rotation = self.camera.rotation();
        let to_points = DMat3::from_diagonal(DVec3::new(self.scale.x, -self.scale.y, 1.0));

        let target = (rotation * DVec3::from(self.camera.target)).with_z(0.0);
        let from_target = rotation * self.stage.place(origin) - target;
        let shift = to_points * from_target + self.centre.extend(0.0);
        DAffine3::from_mat3_translation(to_points * rotation * to_stage, shift)
    }

    /// Where a point is drawn, to all its digits.
    pub fn place(&self, point: DVec3) -> DVec2 {
        self.affine(point, DVec3::ONE).translation.truncate()
    }

    /// The same, to those of the screen.
    pub fn spot(&self, point: DVec3) -> Pos2 {
        single(self.place(point))
    }

    pub fn placer(&self) -> Placer {
        let origin = self.stage.bounds.centre();
        let affine = self.affine(origin, DVec3::ONE);
        Placer { origin, affine }
    }

    /// How near the eye a point is, in the stage's units.
    pub fn nearness(&self, point: DVec3) -> f64 {
        self.affine(point, DVec3::ONE).translation.z
    }

    /// A point of the picture as an offset from its middle, in the stage's units with y upwards.
    pub fn offset(&self, at: Pos2) -> DVec2 {
        (double(at) - self.centre) / self.scale * DVec2::new(1.0, -1.0)
    }

    /// The line of sight through `at`.
    pub fn ray(&self, at: Pos2) -> Ray {
        let to_stage = self.camera.rotation().transpose();
        let on_stage = DVec3::from(self.camera.target) + to_stage * self.offset(at).extend(0.0);
        let direction = -to_stage.z_axis / self.stage.scale();
        Ray {
            origin: self.stage.user(on_stage),
            direction,
        }
    }

    /// Where the line of sight meets the plane across `axis` at `position`, unless it sees the
    /// plane edge on.
    pub fn on_plane(&self, at: Pos2, axis: usize, position: f64) -> Option<DVec3> {
        let Ray { origin, direction } = self.ray(at);
        let sine = (direction * self.stage.scale())[axis].abs();
        let distance = (position - origin[axis]) / direction[axis];
        (sine > EDGE_ON).then_some(origin + direction * distance)
    }

    /// The stretch of the line of sight that lies in `bounds`.
    pub fn through(&self, at: Pos2, bounds: Bounds) -> Option<[DVec3; 2]> {
        let Ray { origin, direction } = self.ray(at);
        // The line is in the box while it is between each pair of opposite walls.
        let to_lower_walls = (bounds.min - origin) / direction;
        let to_upper_walls = (bounds.max - origin) / direction;
        let enter = to_lower_walls.min(to_upper_walls).max_element();
        let leave = to_lower_walls.max(to_upper_walls).min_element();
        (enter <= leave).then_some([origin + direction * enter, origin + direction * leave])
    }
}
