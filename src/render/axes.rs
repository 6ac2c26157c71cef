//! The box round a plot: grid lines on its far walls, and ticks along its near edges.

use super::projection::Projection;
use super::theme::Background;
use crate::data::Points;
use crate::scene::Camera;
use crate::scene::stage::Stage;
use crate::text::{excerpt, round_ticks, significant, to_step};
use egui::{FontId, Painter, Pos2, Rect, Vec2, vec2};
use glam::DVec3;

const TICK_SIZE: f32 = 11.0;
const TICK_LENGTH: f32 = 4.0;

struct Ruler {
    name: String,
    middle: Pos2,
    /// Away from the box, on the screen.
    outward: Vec2,
    is_upright: bool,
    ticks: Vec<(Pos2, String)>,
}

#[derive(Default)]
pub struct Axes {
    /// In the user's units. They are drawn with the surface, which hides them.
    pub grid: Vec<[DVec3; 2]>,
    pub edges: Vec<[DVec3; 2]>,
    rulers: Vec<Ruler>,
}

/// About how wide the labels of an axis are, in points.
fn label_width(stage: &Stage, axis: usize) -> f32 {
    let (ticks, step) = round_ticks(stage.bounds.min[axis], stage.bounds.max[axis], 5);
    6.4 * ticks
        .into_iter()
        .map(|tick| to_step(tick, step).len())
        .max()
        .unwrap_or(1) as f32
}

fn with(mut point: DVec3, axis: usize, value: f64) -> DVec3 {
    point[axis] = value;
    point
}

impl Axes {
    /// The part of `canvas` that the labels leave to the box.
    pub fn inside(canvas: Rect, stage: &Stage, camera: &Camera) -> Rect {
        let widths = [0, 1, 2].map(|axis| label_width(stage, axis));
        let (left, right, bottom) = if camera.fitted_at[1] > 89.5 {
            (widths[1] + 32.0, widths[0] / 2.0 + 8.0, 42.0)
        } else {
            (
                widths[2].max(widths[0].max(widths[1]) - 20.0) + 32.0,
                widths[0].max(widths[1]) + 12.0,
                22.0,
            )
        };
        Rect::from_min_max(
            canvas.min + vec2(left, 6.0),
            canvas.max - vec2(right, bottom),
        )
    }

    pub fn new(projection: &Projection, points: &Points, is_rescaled: bool) -> Self {
        let (bounds, eye) = (projection.stage.bounds, projection.camera.rotation().row(2));
        let screen = |point: DVec3| projection.place(point).0;
        let is_top = projection.camera.is_top();
        // From straight above, the near edges are the ones lowest and leftmost on the screen.
        let towards = if is_top {
            -projection.camera.rotation().row(1) - projection.camera.rotation().row(0) * 0.5
                + DVec3::Z
        } else {
            eye
        };
        let [near, far] = [towards.cmpgt(DVec3::ZERO), towards.cmple(DVec3::ZERO)]
            .map(|side| DVec3::select(side, bounds.max, bounds.min));
        let mut axes = Self::default();
        for axis in 0..if is_top { 2 } else { 3 } {
            let leftmost = [far.with_x(near.x), far.with_y(near.y)]
                .into_iter()
                .min_by(|a, b| screen(*a).x.total_cmp(&screen(*b).x));
            let base = leftmost.filter(|_| axis == 2).unwrap_or(near.with_z(far.z));
            let ends = [bounds.min[axis], bounds.max[axis]].map(|end| with(base, axis, end));
            let along = screen(ends[1]) - screen(ends[0]);
            let normal = along.normalized().rot90();
            let outward = normal
                * normal
                    .dot(screen(ends[0]) - screen(bounds.centre()))
                    .signum();
            let spacing = 34.0
                + (label_width(&projection.stage, axis) + 4.0) * along.normalized().x.abs().powi(2);
            let (ticks, step) = round_ticks(
                bounds.min[axis],
                bounds.max[axis],
                ((along.length() / spacing) as usize).clamp(3, 8),
            );
            for other in (0..3).filter(|&other| other != axis && !is_top) {
                let walls = ticks
                    .iter()
                    .chain([&far[axis], &near[axis]])
                    .map(|&at| with(far, axis, at));
                axes.grid
                    .extend(walls.map(|start| [start, with(start, other, near[other])]));
            }
            axes.edges.push(ends);
            axes.edges
                .extend(is_top.then(|| ends.map(|end| with(end, 1 - axis, far[1 - axis]))));
            let exaggeration = projection.stage.exaggeration;
            let stretch = if axis == 2 && exaggeration != 1.0 && !is_rescaled {
                format!("  (×{})", significant(exaggeration, 3))
            } else {
                String::new()
            };
            let ticks = ticks
                .into_iter()
                .map(|tick| {
                    (
                        screen(with(base, axis, tick)),
                        to_step(tick, step).replace('-', "−"),
                    )
                })
                .collect();
            let (name, middle) = (
                excerpt(points.name(axis)) + &stretch,
                screen(ends[0]) + along / 2.0,
            );
            axes.rulers.extend((along.length() > 24.0).then_some(Ruler {
                name,
                middle,
                outward,
                is_upright: outward.x.abs() > 0.97,
                ticks,
            }));
        }
        axes
    }

    /// A label that would overlap another, or be cut by the pane's edge, is left out.
    pub fn paint(&self, painter: &Painter, origin: Vec2, background: Background) {
        let (colour, mut taken) = (background.soft_ink(), Vec::<Rect>::new());
        let mut claim = |rect: Rect, gap: f32| {
            let is_free = painter.clip_rect().contains_rect(rect.shrink(2.0))
                && !taken
                    .iter()
                    .any(|other| other.intersects(rect.shrink2(vec2(-gap, 1.0))));
            taken.extend(is_free.then_some(rect));
            is_free
        };
        for ruler in &self.rulers {
            // How far a box reaches from its centre along the ruler's normal.
            let reach = |size: Vec2| (size * ruler.outward.abs()).dot(Vec2::splat(0.5));
            let mut deepest = 0.0_f32;
            for (at, label) in &ruler.ticks {
                let galley =
                    painter.layout_no_wrap(label.clone(), FontId::proportional(TICK_SIZE), colour);
                let tip = *at + origin + ruler.outward * TICK_LENGTH;
                let push = (ruler.outward * 2.2).clamp(Vec2::splat(-1.0), Vec2::splat(1.0))
                    * galley.size()
                    / 2.0;
                let rect = Rect::from_center_size(tip + ruler.outward * 2.0 + push, galley.size());
                deepest = deepest.max(push.dot(ruler.outward) + reach(galley.size()));
                painter.line_segment([*at + origin, tip], (0.8, colour));
                if claim(rect, 7.0) {
                    painter.galley(rect.min, galley, colour);
                }
            }
            let galley = painter.layout_no_wrap(
                ruler.name.clone(),
                FontId::proportional(12.5),
                background.ink(),
            );
            let is_turned = ruler.is_upright && ruler.name.chars().count() > 1;
            let size = if is_turned {
                galley.size().yx()
            } else {
                galley.size()
            };
            let rect = Rect::from_center_size(
                ruler.middle + origin + ruler.outward * (TICK_LENGTH + deepest + 5.0 + reach(size)),
                size,
            );
            if claim(rect, 0.0) {
                let text = egui::epaint::TextShape::new(
                    if is_turned {
                        rect.left_bottom()
                    } else {
                        rect.min
                    },
                    galley,
                    colour,
                );
                painter.add(text.with_angle(if is_turned {
                    -std::f32::consts::FRAC_PI_2
                } else {
                    0.0
                }));
            }
        }
    }
}
