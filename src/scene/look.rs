//! How a surface is lit and seen: its material, the light, and the projection.

use crate::Result;
use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};

named_enum! {
    /// What a shaded surface is made of.
    #[derive(Default)]
    Material {
        #[default]
        Clay = "clay": "Pale, with a soft sheen: shows the form, and prints well",
        Paint = "paint": "Glossy paint: its reflections waver over a ripple",
        Metal = "metal": "Polished metal: shows the smallest flaws",
    }
}

named_enum! {
    /// How a view in three dimensions is projected. From the top it is always parallel.
    #[derive(Default)]
    ProjectionKind {
        #[default]
        Parallel = "parallel": "Lengths can be compared across the picture",
        Perspective = "perspective": "What is nearer is larger",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Look {
    pub material: Material,
    pub light: Light,
    pub projection: ProjectionKind,
    /// Of zebra stripes and reflection lines: degrees counter-clockwise from level on the screen.
    pub stripe_angle: f64,
}

/// Where the main light is, in degrees. It moves with the eye, so on a map these are the sun's.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Light {
    /// Clockwise from the top of the picture.
    pub azimuth: f64,
    /// From 0 in the plane of the picture, to 90 at the eye.
    pub elevation: f64,
}

impl Default for Look {
    fn default() -> Self {
        Self {
            material: Material::default(),
            light: Light::USUAL,
            projection: ProjectionKind::default(),
            // Aslant, so that ripples along x and along y both show.
            stripe_angle: -50.0,
        }
    }
}

impl Look {
    pub fn validate(&self) -> Result<()> {
        let Light { azimuth, elevation } = self.light;
        ensure!(
            azimuth.abs() <= 360.0 && (0.0..=90.0).contains(&elevation),
            Argument,
            "the light's azimuth is within ±360°, and its elevation from 0 to 90°"
        );
        ensure!(
            self.stripe_angle.abs() <= 90.0,
            Argument,
            "the direction of the stripes is within ±90°"
        );
        Ok(())
    }
}

impl Light {
    /// Low at the upper left, as on a relief map.
    pub const USUAL: Self = Self {
        azimuth: 312.0,
        elevation: 34.0,
    };

    /// A unit vector, with x rightwards, y upwards and z towards the eye.
    pub fn direction(self) -> DVec3 {
        let (rightwards, upwards) = self.azimuth.to_radians().sin_cos();
        let (nearwards, across) = self.elevation.to_radians().sin_cos();
        DVec3::new(rightwards * across, upwards * across, nearwards)
    }

    /// At a place on a ball of radius 1 that is seen from the eye, or else on its rim.
    pub fn on_ball(place: DVec2) -> Self {
        Self {
            azimuth: place
                .x
                .atan2(place.y)
                .to_degrees()
                .rem_euclid(360.0)
                .round(),
            elevation: place.length().min(1.0).acos().to_degrees().round(),
        }
    }
}
