//! Between the user's units and the points of a picture, whose y runs downwards.
//!
//! The way there is: onto the stage, turned by the camera, scaled to points, and centred in the
//! pane. That is affine. In perspective, a point then moves away from the middle of the stage by a
//! factor that grows with its nearness. Panning and zooming move the finished picture, and not the eye.

use crate::scene::stage::Stage;
use crate::scene::{Camera, ProjectionKind};
use egui::Pos2;
use glam::{DAffine3, DMat3, DVec2, DVec3};
use tripatch_core::math::Bounds;

/// A line of sight that meets a plane at a smaller sine, about one degree, sees it edge on.
const EDGE_ON: f64 = 0.02;

/// From the middle of the stage, in lengths of its longest side.
const EYE_DISTANCE: f64 = 2.6;

/// A spike that comes nearer to the eye is enlarged no further. `shaders/common.wgsl` has it too.
pub const LEAST_DIVISOR: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Projection {
    pub stage: Stage,
    pub camera: Camera,
    /// Where the camera's target is drawn.
    centre: DVec2,
    /// Points to one unit of the stage, across and up.
    pub scale: DVec2,
    /// One over the distance of the eye; 0 in a parallel projection.
    pub convergence: f64,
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
    vanishing_point: DVec2,
    convergence: f64,
}

impl Placer {
    pub fn place(&self, point: DVec3) -> DVec2 {
        let parallel = self.affine.transform_point3(point - self.origin);
        if self.convergence == 0.0 {
            return parallel.truncate();
        }
        let offset = parallel.truncate() - self.vanishing_point;
        self.vanishing_point + offset / divisor(self.convergence, parallel.z)
    }
}

/// By which perspective divides what is so near to the eye.
fn divisor(convergence: f64, nearness: f64) -> f64 {
    (1.0 - convergence * nearness).max(LEAST_DIVISOR)
}

/// In the user's units, pointing away from the eye.
pub struct Ray {
    pub origin: DVec3,
    pub direction: DVec3,
}

impl Projection {
    /// `scale` is that at zoom 1.
    pub fn new(
        stage: Stage,
        camera: Camera,
        kind: ProjectionKind,
        centre: Pos2,
        scale: DVec2,
    ) -> Self {
        let is_parallel = kind == ProjectionKind::Parallel || camera.is_top();
        let distance = EYE_DISTANCE * stage.size().max_element().max(1.0);
        Self {
            stage,
            camera,
            centre: double(centre),
            scale: scale * camera.zoom,
            convergence: if is_parallel { 0.0 } else { distance.recip() },
        }
    }

    /// The divisor at the camera's target.
    fn divisor_at_target(&self) -> f64 {
        divisor(self.convergence, self.turned_target().z)
    }

    fn turned_target(&self) -> DVec3 {
        self.camera.rotation() * DVec3::from(self.camera.target)
    }

    /// Where the target is seen from the middle of the stage, in its units and with y upwards.
    pub fn seen_target(&self) -> DVec2 {
        self.turned_target().truncate() / self.divisor_at_target()
    }

    /// The point of the stage that is seen where the target is, at this nearness.
    pub fn target_at(&self, nearness: f64) -> DVec3 {
        let across = self.seen_target() * divisor(self.convergence, nearness);
        self.camera.rotation().transpose() * across.extend(nearness)
    }

    /// Where the middle of the stage is drawn.
    pub fn vanishing_point(&self) -> DVec2 {
        self.centre - self.seen_target() * self.scale * DVec2::new(1.0, -1.0)
    }

    /// Takes a position, which stands for `origin + position * unit` in the user's units, to the
    /// picture without perspective. Its z is then the nearness to the eye, in the stage's units.
    pub fn affine(&self, origin: DVec3, unit: DVec3) -> DAffine3 {
        let to_stage = DMat3::from_diagonal(unit * self.stage.scale());
        let rotation = self.camera.rotation();
        let to_points = DMat3::from_diagonal(DVec3::new(self.scale.x, -self.scale.y, 1.0));

        let from_target = rotation * self.stage.place(origin) - self.seen_target().extend(0.0);
        let shift = to_points * from_target + self.centre.extend(0.0);
        DAffine3::from_mat3_translation(to_points * rotation * to_stage, shift)
    }

    /// Where a point is drawn, to all its digits.
    pub fn place(&self, point: DVec3) -> DVec2 {
        self.placer_about(point).place(point)
    }

    /// The same, to those of the screen.
    pub fn spot(&self, point: DVec3) -> Pos2 {
        single(self.place(point))
    }

    pub fn placer(&self) -> Placer {
        self.placer_about(self.stage.bounds.centre())
    }

    fn placer_about(&self, origin: DVec3) -> Placer {
        Placer {
            origin,
            affine: self.affine(origin, DVec3::ONE),
            vanishing_point: self.vanishing_point(),
            convergence: self.convergence,
        }
    }

    /// How near the eye a point is, in the stage's units.
    pub fn nearness(&self, point: DVec3) -> f64 {
        self.affine(point, DVec3::ONE).translation.z
    }

    /// A point of the picture as an offset from its middle, in the stage's units at the depth of the
    /// target, with y upwards.
    pub fn offset(&self, at: Pos2) -> DVec2 {
        (double(at) - self.centre) / self.scale * DVec2::new(1.0, -1.0) * self.divisor_at_target()
    }

    /// The line of sight through `at`. It starts at the depth of the target.
    pub fn ray(&self, at: Pos2) -> Ray {
        let to_stage = self.camera.rotation().transpose();
        let turned = self.turned_target() + self.offset(at).extend(0.0);
        let spreading = turned.truncate() / self.divisor_at_target() * self.convergence;
        let direction = (to_stage * spreading.extend(-1.0)).normalize();
        Ray {
            origin: self.stage.user(to_stage * turned),
            direction: direction / self.stage.scale(),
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::figures;

    #[test]
    fn in_perspective_a_line_of_sight_is_seen_as_one_point_and_the_near_is_larger() {
        let scene = figures::on_table_5(&["linear"], crate::scene::Plot::Height);
        let stage = Stage::bare(&scene);
        let camera = Camera {
            zoom: 3.0,
            target: [0.2, -0.3, 0.1],
            ..Camera::default()
        };
        let centre = Pos2::new(300.0, 200.0);
        let projection = Projection::new(
            stage,
            camera,
            ProjectionKind::Perspective,
            centre,
            DVec2::splat(400.0),
        );
        assert!(
            projection
                .spot(stage.user(camera.target.into()))
                .distance(centre)
                < 1e-3
        );

        let at = Pos2::new(90.0, 330.0);
        let Ray { origin, direction } = projection.ray(at);
        for distance in [-0.6, 0.0, 0.9] {
            assert!(projection.spot(origin + direction * distance).distance(at) < 1e-3);
        }
        let width_at = |y| {
            let [left, right] = [0.0, 1.0].map(|x| projection.spot(DVec3::new(x, y, 0.0)));
            left.distance(right)
        };
        assert!(width_at(0.0) > 1.15 * width_at(1.0));
    }
}
