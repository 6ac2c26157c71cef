//! The box in which a scene is shown, and the map from the user's units to a box one unit wide.

use super::Scene;
use glam::DVec3;
use tripatch_core::math::{Bounds, span};
use tripatch_core::mesh::Options;
use tripatch_core::text::rounded;

/// The height that exaggeration aims at, as a share of the width. Many points mean fine detail,
/// which looks jagged if it is as tall as a few smooth hills.
const HEIGHT_OF_FEW_POINTS: f64 = 0.32;
const HEIGHT_OF_MANY_POINTS: f64 = 0.2;
const MANY_POINTS: usize = 1000;

/// What the upright axis of a cardinal function is called.
pub const CARDINAL_AXIS: &str = "Value";

/// No floor counts as narrower than this share of its length.
const NARROWEST: f64 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stage {
    /// In the user's units.
    pub bounds: Bounds,
    /// Stage units to one of the user's, before any exaggeration.
    unit_scale: DVec3,
    pub exaggeration: f64,
    /// Whether its heights are those of a cardinal function, which have no unit.
    pub is_cardinal: bool,
}

impl Stage {
    /// Around `bounds`, which holds the sites and the heights that are drawn.
    pub fn around(scene: &Scene, bounds: Bounds) -> Self {
        let bounds = scene.view.room.map_or(bounds, |room| room.union(bounds));
        let bounds = with_extent(bounds, &scene.options);
        let size = bounds.size();
        let unit_scale = if scene.options.rescale {
            size.recip()
        } else {
            let lengths = scene.options.ground(scene.kind(), bounds).scale();
            lengths / scene.site_at(size * lengths).max_element()
        };
        let [x, y, z] = (size * unit_scale).to_array();
        // A long, narrow strip would hide behind its own hills if they were measured by its length.
        let width = (x * y).sqrt().max(NARROWEST);
        let height = if scene.presentation().has_relief {
            z / width
        } else {
            z
        };
        let exaggeration = exaggeration(scene, height);
        Self {
            bounds,
            unit_scale,
            exaggeration,
            is_cardinal: false,
        }
    }

    /// Around the points alone.
    pub fn bare(scene: &Scene) -> Self {
        let positions = scene.points.rows().map(|row| scene.position(row));
        Self::around(scene, Bounds::of(positions.filter(|at| at.is_finite())))
    }

    /// For an error drawn as a surface: the same scales, about other heights. The box holds zero,
    /// is never quite flat, and lets a great error leave it.
    pub fn at_heights(mut self, heights: [f64; 2]) -> Self {
        let tallest = 1.5 * self.bounds.size().z;
        let lowest_ceiling = tallest / 15.0;
        let [low, high] = span(heights.into_iter().filter(|z| z.is_finite()).chain([0.0]));
        self.bounds.min.z = low.max(-tallest);
        self.bounds.max.z = high.clamp(lowest_ceiling, tallest);
        self
    }

    /// For cardinal functions, which reach these heights: a box of the usual shape, that a great
    /// swing may leave.
    pub fn for_cardinal(mut self, [low, high]: [f64; 2]) -> Self {
        self.is_cardinal = true;
        self.bounds.min.z = low.clamp(-1.0, 0.0);
        self.bounds.max.z = high.clamp(1.0, 2.0);
        self.unit_scale.z = HEIGHT_OF_FEW_POINTS / self.bounds.size().z / self.exaggeration;
        self
    }

    pub fn scale(&self) -> DVec3 {
        self.unit_scale
            .with_z(self.unit_scale.z * self.exaggeration)
    }

    pub fn size(&self) -> DVec3 {
        self.bounds.size() * self.scale()
    }

    /// Along each axis, that of the longest of them.
    pub fn largest_size(stages: &[Self]) -> DVec3 {
        stages.iter().map(Self::size).fold(DVec3::ZERO, DVec3::max)
    }

    /// From the user's coordinates to the stage's.
    pub fn place(&self, point: DVec3) -> DVec3 {
        (point - self.bounds.centre()) * self.scale()
    }

    /// From the stage's coordinates to the user's.
    pub fn user(&self, placed: DVec3) -> DVec3 {
        placed / self.scale() + self.bounds.centre()
    }
}

/// A box with some size along every axis, though the points be none, on one line, or all as high.
fn with_extent(bounds: Bounds, options: &Options) -> Bounds {
    if !bounds.min.is_finite() || !bounds.max.is_finite() {
        return Bounds {
            min: DVec3::ZERO,
            max: DVec3::ONE,
        };
    }
    let widest = bounds.size().truncate().max_element();
    let width = if widest > 0.0 { widest } else { 1.0 };
    // A side that is no longer than this is rounding. It gets a padding that is well above that.
    // Axes in unlike units cannot be measured by one another.
    let across = if options.rescale { 0.0 } else { 1e-9 * width };
    let rounding = DVec3::new(across, across, 1e-12 * bounds.max.z.abs());
    let room = (rounding * 1e3).max(DVec3::splat(width / 10.0));
    let padding = DVec3::select(bounds.size().cmpgt(rounding), DVec3::ZERO, room);
    Bounds {
        min: bounds.min - padding,
        max: bounds.max + padding,
    }
}

/// A round factor that shows a box well whose `height` is this share of its width.
fn exaggeration(scene: &Scene, height: f64) -> f64 {
    let presentation = scene.presentation();
    // Rescaling makes the box a cube, so the factor is the height.
    if let Some(rescaled) = presentation
        .rescaled_height
        .filter(|_| scene.options.rescale)
    {
        return rescaled;
    }
    if presentation.natural_heights.contains(&height) {
        return 1.0;
    }
    let is_dense = scene.points.len() > MANY_POINTS;
    let ideal = if is_dense {
        HEIGHT_OF_MANY_POINTS
    } else {
        HEIGHT_OF_FEW_POINTS
    };
    rounded(ideal / height, 2)
}
