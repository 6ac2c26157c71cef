//! The box in which a scene is shown, and the map from the user's units to a box about one unit wide.

use super::Scene;
use crate::data::Kind;
use crate::math::{Bounds, span};
use crate::text::rounded;
use glam::DVec3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stage {
    /// In the user's units.
    pub bounds: Bounds,
    /// Stage units to one of the user's, before any exaggeration.
    unit_scale: DVec3,
    pub exaggeration: f64,
}

impl Stage {
    /// Around `bounds`, which holds the sites and the heights that are drawn.
    pub fn around(scene: &Scene, bounds: Bounds) -> Self {
        let mut bounds = scene.view.room.map_or(bounds, |room| room.union(bounds));
        if !bounds.min.is_finite() || !bounds.max.is_finite() {
            bounds = Bounds {
                min: DVec3::ZERO,
                max: DVec3::ONE,
            };
        }
        let width = Some(bounds.size().truncate().max_element())
            .filter(|&width| width > 0.0)
            .unwrap_or(1.0);
        let least = DVec3::new(1e-9 * width, 1e-9 * width, 1e-12 * bounds.max.z.abs());
        let padding = DVec3::select(
            bounds.size().cmpgt(least),
            DVec3::ZERO,
            (least * 1e3).max(DVec3::splat(width / 10.0)),
        );
        bounds = Bounds {
            min: bounds.min - padding,
            max: bounds.max + padding,
        };
        let size = bounds.size();
        let mut unit_scale = DVec3::splat(
            1.0 / if scene.kind() == Kind::Volume {
                size.max_element()
            } else {
                size.truncate().max_element()
            },
        );
        if scene.options.rescale {
            unit_scale = size.recip();
        }
        let (height, ideal) = (
            size.z * unit_scale.z,
            if scene.points.len() > 1000 { 0.2 } else { 0.32 },
        );
        let exaggeration = match scene.kind() {
            Kind::Surface if !(0.1..=0.5).contains(&height) => rounded(ideal / height, 2),
            Kind::Volume if scene.options.rescale => 0.6,
            Kind::Volume if height < 0.15 => rounded(ideal / height, 2),
            _ => 1.0,
        };
        Self {
            bounds,
            unit_scale,
            exaggeration,
        }
    }

    /// Around the points alone.
    pub fn bare(scene: &Scene) -> Self {
        Self::around(
            scene,
            Bounds::of(
                scene
                    .points
                    .rows()
                    .map(|row| scene.position(row))
                    .filter(|p| p.is_finite()),
            ),
        )
    }

    /// For an error drawn as a surface: the same scales, about other heights.
    pub fn at_heights(mut self, heights: [f64; 2]) -> Self {
        let tallest = 1.5 * self.bounds.size().z;
        let [low, high] = span(heights.into_iter().filter(|z| z.is_finite()).chain([0.0]));
        (self.bounds.min.z, self.bounds.max.z) =
            (low.max(-tallest), high.clamp(tallest / 15.0, tallest));
        self
    }

    pub fn scale(&self) -> DVec3 {
        self.unit_scale
            .with_z(self.unit_scale.z * self.exaggeration)
    }

    pub fn size(&self) -> DVec3 {
        self.bounds.size() * self.scale()
    }

    pub fn place(&self, point: DVec3) -> DVec3 {
        (point - self.bounds.centre()) * self.scale()
    }

    pub fn user(&self, placed: DVec3) -> DVec3 {
        placed / self.scale() + self.bounds.centre()
    }
}
