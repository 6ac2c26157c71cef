//! The weights and units with which `shaders/curvature.wgsl` works out slope and curvature.
//!
//! For the graph of f(x, y), with W² = 1 + fx² + fy², the Gaussian and the mean curvature are
//!
//! ```text
//! K = (fxx·fyy − fxy²) / W⁴
//! H = (fxx + fyy + fy²·fxx − 2·fx·fy·fxy + fx²·fyy) / 2W³
//! ```
//!
//! In the user's units these terms can lie far outside an `f32`. A vertex has a gradient g and a
//! Hessian h of about 1, in units (ux, uy, uz) of its own: fx = gx·uz/ux, fxy = hxy·uz/(ux·uy), and
//! so on. Let c be the largest of (uz/ux, uz/uy, 1), and (nx, ny, nz) those three over c. Then
//! W = c·w, where w = |(nx·gx, ny·gy, nz)|, and
//!
//! ```text
//! K = (nx·nz/uy)² · (hxx·hyy − hxy²) / w⁴
//! H = (nx·nz²/ux · hxx  +  ny·nz²/uy · hyy  +  nx·ny²/ux · L) / 2w³
//! L = gy²·hxx − 2·gx·gy·hxy + gx²·hyy
//! ```
//!
//! L is the second derivative along a level line. The constant factors are worked out here, in
//! `f64`. The largest of a formula's is taken out as its unit, and goes into the colour scale. That
//! leaves the shader weights of at most 1, and one too small for an `f32` does not count.

use glam::{DVec2, DVec3};

pub struct GraphUnits {
    /// The slope is `slope_unit` times the length of `slope_weights * g`.
    pub slope_unit: f64,
    pub slope_weights: DVec2,
    /// (nx, ny, nz).
    pub normal_weights: DVec3,
    /// Of the mean and the principal curvatures.
    pub mean_unit: f64,
    /// The factors of hxx, hyy and L in H, over its unit.
    pub mean_xx_weight: f64,
    pub mean_yy_weight: f64,
    pub mean_level_weight: f64,
    pub gaussian_unit: f64,
    /// The root of K's unit over H's, for the principal curvatures, which need both in one.
    pub gaussian_weight: f64,
}

impl GraphUnits {
    /// `unit` is (ux, uy, uz).
    pub fn new(unit: DVec3) -> Self {
        let slopes = unit.z / unit.truncate();
        let slope_unit = slopes.max_element();
        let n = slopes.extend(1.0) / slope_unit.max(1.0);

        let xx_factor = n.x * n.z * n.z / unit.x;
        let yy_factor = n.y * n.z * n.z / unit.y;
        let level_factor = n.x * n.y * n.y / unit.x;
        let mean_unit = xx_factor.max(yy_factor).max(level_factor);
        let gaussian_root = n.x * n.z / unit.y;
        Self {
            slope_unit,
            slope_weights: slopes / slope_unit,
            normal_weights: n,
            mean_unit,
            mean_xx_weight: xx_factor / mean_unit,
            mean_yy_weight: yy_factor / mean_unit,
            mean_level_weight: level_factor / mean_unit,
            gaussian_unit: gaussian_root * gaussian_root,
            gaussian_weight: gaussian_root / mean_unit,
        }
    }
}
