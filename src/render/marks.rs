//! Dots and strokes as the shader takes them, with their tints made into colours.

use super::colormap::{NO_VALUE, Scale};
use super::projection::Projection;
use super::theme::{ACCENT, rgb, step_colour};
use crate::scene::marks::{Mark, Tint};
use crate::scene::{Background, Colormap};
use bytemuck::{Pod, Zeroable};
use egui::Color32;
use glam::DVec3;

/// The shader draws each mark as a rectangle.
pub const CORNERS: u32 = 4;
/// A mark is cut off this many stages away, where its length in pixels can still be squared.
const FARTHEST: f64 = 1e9;
/// For the logarithm of an edge's tension factor.
const TENSION_SCALE: Scale = Scale::linear(Colormap::Diverging, [-2.0, 2.0]);
/// Added to the size of that logarithm, so that a small change is clear of the map's pale middle.
const TENSION_BOOST: f64 = 0.5;
/// A seam below this share of its scale is not drawn. Others have between these shares of a width.
const FAINTEST_SEAM: f32 = 0.01;
const SEAM_WIDTHS: std::ops::RangeInclusive<f32> = 0.15..=1.7;

/// Some three hundred points have dots of this radius.
const DENSE_DOT_RADIUS: f32 = 2.2;

/// Dots shrink with a floor that is fewer points wide than this, down to the least scale.
const FULL_DOT_FLOOR: f64 = 380.0;
const LEAST_DOT_SCALE: f64 = 0.55;

/// `Vertex` in `shaders/marks.wgsl` has the same members.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct MarkInstance {
    pub start: [f32; 3],
    pub end: [f32; 3],
    /// In points.
    pub radius: f32,
    /// 1 lifts it towards the eye, clear of the surface that it lies on. 0 puts it behind all
    /// else, so that the floor never shows through a surface that sags below it. 2 puts it in front.
    pub lift: f32,
    pub colour: [u8; 4],
    /// Transparent for no rim.
    pub rim: [u8; 4],
}

/// What the colours of marks depend on.
#[derive(Clone, Copy, PartialEq)]
pub struct Palette {
    pub background: Background,
    /// For the marks that have a value.
    pub scale: Option<Scale>,
}

/// The factor on the radius of every mark in a pane. A point of the screen is `screen_point` long
/// in the units that `projection` leads to.
pub fn dot_scale(projection: &Projection, screen_point: f32) -> f32 {
    // The side of a square as large as the floor: a narrow strip has less room for its dots.
    let size = projection.stage.size();
    let floor_in_points = projection.scale.x * (size.x * size.y).sqrt() / f64::from(screen_point);
    (floor_in_points / FULL_DOT_FLOOR).clamp(LEAST_DOT_SCALE, 1.0) as f32
}

/// The marks about `origin`, in units of `unit`. One with an end that is not finite is left out.
pub fn instances(
    marks: &[Mark],
    origin: DVec3,
    unit: DVec3,
    palette: Palette,
) -> Vec<MarkInstance> {
    let farthest = DVec3::splat(FARTHEST);
    let position = |end: DVec3| ((end - origin) / unit).clamp(-farthest, farthest).as_vec3();
    let instance = |mark: &Mark| {
        let [start, end] = mark.ends.map(position);
        MarkInstance {
            start: start.into(),
            end: end.into(),
            radius: palette.radius(mark),
            lift: match mark.tint {
                Tint::Grid | Tint::Axis => 0.0,
                Tint::Comb => 2.0,
                _ => 1.0,
            },
            colour: palette.colour(mark.tint).to_array(),
            rim: rim(mark).to_array(),
        }
    };
    let is_finite =
        |mark: &&Mark| mark.radius.is_finite() && mark.ends.iter().all(|end| end.is_finite());
    let instances = marks.iter().filter(is_finite).map(instance);
    instances.filter(|instance| instance.radius > 0.0).collect()
}

/// What lies on the surface is dark on any background.
fn dark() -> Color32 {
    Background::White.ink()
}

impl Palette {
    pub fn radius(&self, mark: &Mark) -> f32 {
        let share = match (mark.tint, self.scale) {
            (Tint::Seam(value), Some(scale)) if value.is_finite() => scale.share(value) as f32,
            _ => return mark.radius,
        };
        if share < FAINTEST_SEAM {
            return 0.0;
        }
        mark.radius * egui::lerp(SEAM_WIDTHS, share.min(1.0))
    }

    pub fn colour(&self, tint: Tint) -> Color32 {
        match tint {
            Tint::Dot | Tint::Ink => dark(),
            Tint::Hollow => Color32::WHITE,
            Tint::Wire | Tint::Axis => self.background.soft_ink(),
            Tint::Grid => self.background.grid(),
            Tint::Net | Tint::Comb | Tint::Guide => self.background.net(),
            Tint::Step(step) => step_colour(step),
            Tint::Accent => ACCENT,
            Tint::Tension(decades) => {
                // A factor of zero has an infinite logarithm, and still belongs on the scale.
                let boosted = decades + TENSION_BOOST * decades.signum();
                rgb(TENSION_SCALE.bytes_at(TENSION_SCALE.share(boosted)))
            }
            Tint::Scaled(value) | Tint::Seam(value) => {
                rgb(self.scale.map_or(NO_VALUE, |scale| scale.bytes(value)))
            }
        }
    }
}

/// A rim sets a dot off from a plot of its own colour.
pub fn rim(mark: &Mark) -> Color32 {
    match mark.tint {
        // White rims of dense points would merge, and hide the colours.
        Tint::Dot if mark.radius < DENSE_DOT_RADIUS => Color32::from_gray(130),
        Tint::Dot => Color32::WHITE,
        Tint::Hollow | Tint::Step(_) => dark(),
        Tint::Scaled(_) if mark.is_dot() => dark(),
        _ => Color32::TRANSPARENT,
    }
}
