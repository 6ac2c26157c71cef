//! Where the eye is, and what part of the picture is seen.

use crate::Result;
use glam::{DMat3, DVec2, DVec3};
use serde::{Deserialize, Serialize};
use tripatch_core::math::Bounds;

const LEAST_ZOOM: f64 = 0.1;
const MOST_ZOOM: f64 = 1e5;

/// How far the picture can be panned, in widths of the stage.
const FARTHEST_TARGET: f64 = 100.0;

/// How far the usual view is turned from the front of the box, and raised, in degrees. A long box is
/// turned less, down to the least turn, or it would lie along the diagonal of an empty pane.
const USUAL_TURN: f64 = 25.0;
const LEAST_TURN: f64 = 8.0;
const USUAL_ELEVATION: f64 = 42.0;

/// A box that is more than so many times as deep as wide is seen from the east.
const DEEPEST: f64 = 1.25;

/// Above this elevation, in degrees, the picture is a map.
const NEARLY_TOP: f64 = 89.5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Camera {
    /// Azimuth and elevation in degrees: how far the eye is turned counter-clockwise from the
    /// south, and raised above the ground.
    pub angles: [f64; 2],
    /// The angles at which zoom 1 just fits the box. Keeping them stops the picture breathing
    /// during an orbit.
    pub fitted_at: [f64; 2],
    pub zoom: f64,
    /// The point in the middle of the pane, in the stage's coordinates.
    pub target: [f64; 3],
}

impl Default for Camera {
    fn default() -> Self {
        Self::from(-USUAL_TURN, USUAL_ELEVATION)
    }
}

fn rotation([azimuth, elevation]: [f64; 2]) -> DMat3 {
    let turn = DMat3::from_rotation_z(-azimuth.to_radians());
    let tilt = DMat3::from_rotation_x((elevation - 90.0).to_radians());
    tilt * turn
}

impl Camera {
    pub const TOP: Self = Self::from(0.0, 90.0);
    pub const FRONT: Self = Self::from(0.0, 0.0);
    pub const SIDE: Self = Self::from(90.0, 0.0);

    pub const fn from(azimuth: f64, elevation: f64) -> Self {
        Self {
            angles: [azimuth, elevation],
            fitted_at: [azimuth, elevation],
            zoom: 1.0,
            target: [0.0; 3],
        }
    }

    /// An oblique view of a box with this floor, with its longer side across the picture.
    pub fn facing(floor: DVec2) -> Self {
        let narrowness = floor.min_element() / floor.max_element();
        if narrowness.is_nan() || narrowness * DEEPEST >= 1.0 {
            return Self::default();
        }
        let turn = (USUAL_TURN * narrowness.sqrt()).round().max(LEAST_TURN);
        let front = if floor.y > floor.x { 90.0 } else { 0.0 };
        Self::from(front - turn, USUAL_ELEVATION)
    }

    /// From the stage to x rightwards, y upwards and z towards the eye.
    pub fn rotation(&self) -> DMat3 {
        rotation(self.angles)
    }

    pub fn is_top(&self) -> bool {
        let [_, elevation] = self.angles;
        elevation > NEARLY_TOP
    }

    /// Brings the whole box into view, from where the eye is.
    pub fn fit(&mut self) {
        let [azimuth, elevation] = self.angles;
        *self = Self::from(azimuth, elevation);
    }

    /// Brings these points of the stage to the middle, with some room round them.
    pub fn zoom_to(&mut self, points: &[DVec3]) {
        const SHARE_OF_STAGE: f64 = 0.7;
        let on_screen = points
            .iter()
            .map(|&point| (self.rotation() * point).truncate());
        self.zoom = (SHARE_OF_STAGE / Bounds::of_flat(on_screen).extent()).clamp(1.0, MOST_ZOOM);
        self.target = Bounds::of(points.iter().copied()).centre().into();
    }

    pub fn orbit(&mut self, degrees: DVec2) {
        let [azimuth, elevation] = self.angles;
        let azimuth = (azimuth + degrees.x + 180.0).rem_euclid(360.0) - 180.0;
        let elevation = (elevation + degrees.y).clamp(-90.0, 90.0);
        self.angles = [azimuth, elevation];
    }

    /// Moves the picture by `shift`, in the stage's units along the screen's axes.
    pub fn pan(&mut self, shift: DVec2) {
        let on_stage = self.rotation().transpose() * shift.extend(0.0);
        let target = DVec3::from(self.target) - on_stage;
        let farthest = DVec3::splat(FARTHEST_TARGET);
        self.target = target.clamp(-farthest, farthest).into();
    }

    /// Zooms about the point `anchor` away from the middle of the pane.
    pub fn zoom_by(&mut self, factor: f64, anchor: DVec2) {
        let zoom = (self.zoom * factor).clamp(LEAST_ZOOM, MOST_ZOOM);
        self.pan(anchor * (self.zoom / zoom - 1.0));
        self.zoom = zoom;
    }

    /// The width and height that a box of this size takes up at zoom 1; never 0, even edge on.
    pub fn fitted_extent(&self, size: DVec3) -> DVec2 {
        let turned = rotation(self.fitted_at).abs() * size;
        turned.truncate().max(DVec2::splat(1e-6))
    }

    pub fn validate(&self) -> Result<()> {
        let are_angles =
            |[azimuth, elevation]: [f64; 2]| azimuth.abs() <= 360.0 && elevation.abs() <= 90.0;
        let is_near = self.target.iter().all(|part| part.abs() <= FARTHEST_TARGET);
        let is_zoom = (LEAST_ZOOM..=MOST_ZOOM).contains(&self.zoom);
        ensure!(
            are_angles(self.angles) && are_angles(self.fitted_at) && is_near && is_zoom,
            Argument,
            "the camera is out of range: its azimuth is within ±360°, its elevation within ±90°"
        );
        Ok(())
    }
}
