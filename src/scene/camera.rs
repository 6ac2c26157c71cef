//! An orthographic camera, in which lengths can be compared across the picture.

use crate::Result;
use glam::{DMat3, DVec2, DVec3};
use serde::{Deserialize, Serialize};

pub const ZOOMS: [f64; 2] = [0.1, 1e5];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Camera {
    /// Degrees: how far the eye is turned counter-clockwise from the south, and raised above the ground.
    pub angles: [f64; 2],
    /// The angles at which zoom 1 just fits the box. Keeping them stops the picture breathing during an orbit.
    pub fitted_at: [f64; 2],
    pub zoom: f64,
    /// The point in the middle of the pane, in the stage's coordinates.
    pub target: [f64; 3],
}

impl Default for Camera {
    fn default() -> Self {
        Self::from(-25.0, 42.0)
    }
}

fn rotation([azimuth, elevation]: [f64; 2]) -> DMat3 {
    DMat3::from_rotation_x((elevation - 90.0).to_radians())
        * DMat3::from_rotation_z(-azimuth.to_radians())
}

impl Camera {
    pub const TOP: Self = Self::from(0.0, 90.0);

    pub const fn from(azimuth: f64, elevation: f64) -> Self {
        Self {
            angles: [azimuth, elevation],
            fitted_at: [azimuth, elevation],
            zoom: 1.0,
            target: [0.0; 3],
        }
    }

    /// From the stage to x rightwards, y upwards and z towards the eye.
    pub fn rotation(&self) -> DMat3 {
        rotation(self.angles)
    }

    pub fn is_top(&self) -> bool {
        self.angles[1] > 89.5
    }

    pub fn fit(&mut self) {
        *self = Self::from(self.angles[0], self.angles[1]);
    }

    pub fn orbit(&mut self, degrees: DVec2) {
        let [azimuth, elevation] = self.angles;
        self.angles = [
            (azimuth + degrees.x + 180.0).rem_euclid(360.0) - 180.0,
            (elevation + degrees.y).clamp(-90.0, 90.0),
        ];
    }

    /// Moves the picture by `shift`, in the stage's units along the screen's axes.
    pub fn pan(&mut self, shift: DVec2) {
        let target = DVec3::from(self.target) - self.rotation().transpose() * shift.extend(0.0);
        self.target = target
            .clamp(DVec3::splat(-100.0), DVec3::splat(100.0))
            .into();
    }

    /// Zooms about the point `anchor` away from the middle of the pane.
    pub fn zoom_by(&mut self, factor: f64, anchor: DVec2) {
        let zoom = (self.zoom * factor).clamp(ZOOMS[0], ZOOMS[1]);
        self.pan(anchor * (self.zoom / zoom - 1.0));
        self.zoom = zoom;
    }

    /// The width and height that a box of this size takes up at zoom 1.
    pub fn fitted_extent(&self, size: DVec3) -> DVec2 {
        (rotation(self.fitted_at).abs() * size)
            .truncate()
            .max(DVec2::splat(1e-6))
    }

    pub fn validate(&self) -> Result<()> {
        let angles = [self.angles, self.fitted_at]
            .iter()
            .all(|[azimuth, elevation]| azimuth.abs() <= 360.0 && elevation.abs() <= 90.0);
        let near = self.target.iter().all(|c| c.abs() <= 100.0)
            && (ZOOMS[0]..=ZOOMS[1]).contains(&self.zoom);
        ensure!(
            angles && near,
            "the camera is out of range: its azimuth is within ±360°, its elevation within ±90°"
        );
        Ok(())
    }
}
