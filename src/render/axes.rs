//! The box around a plot: grid lines on its far walls, and rulers along its near edges.
//!
//! Lengths on the screen are in points.

use super::graduation::tick_label;
use super::projection::Projection;
use super::ruler::{self, Ruler, Rulers, Tick};
use super::seen_box::{SeenBox, Z, with};
use crate::scene::Background;
use crate::scene::Scene;
use crate::scene::marks::{Mark, Tint};
use crate::scene::stage::Stage;
use egui::{Painter, Rect, Vec2};
use glam::DVec3;
use tripatch_core::math::Bounds;
use tripatch_core::text::{Ticks, excerpt, round_ticks, significant};

/// How many ticks are asked for: before an edge's length is known, and at least and at most after.
const USUAL_TICKS: usize = 5;
const FEWEST_TICKS: usize = 3;
const MOST_TICKS: usize = 8;
/// The room for a tick on an upright edge. On a level one, its label and a gap come on top.
const TICK_SPACING: f32 = 34.0;
const TICK_GAP: f32 = 4.0;
/// An edge seen nearly end on, and so shorter than this, gets no ruler.
const SHORTEST_RULER: f32 = 24.0;
/// Half the width of the box's lines.
const LINE_RADIUS: f32 = 0.45;

#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    Shown,
    /// In a pane too small for them.
    Hidden,
}

#[derive(Default)]
pub struct Axes {
    /// These two are in the user's units. They are drawn with the surface, which hides them.
    grid: Vec<[DVec3; 2]>,
    edges: Vec<[DVec3; 2]>,
    rulers: Rulers,
}

impl Axes {
    pub fn new(projection: &Projection, scene: &Scene, labels: Labels) -> Self {
        let seen = SeenBox::new(projection);
        let mut axes = Self::default();
        for &axis in seen.axes() {
            let edge = RuledEdge::new(&seen, axis);
            axes.edges.push(edge.ends);
            if projection.camera.is_top() {
                axes.edges.push(seen.opposite_edge(axis));
            } else {
                axes.grid.extend(seen.grid_lines(axis, &edge.ticks));
            }
            if labels == Labels::Shown && edge.on_screen.length() > SHORTEST_RULER {
                let name = axis_name(scene, &projection.stage, axis);
                axes.rulers.add(edge.ruler(&seen, name));
            }
        }
        axes
    }

    pub fn lines(&self) -> Vec<Mark> {
        let line = |ends, tint| Mark {
            ends,
            radius: LINE_RADIUS,
            tint,
        };
        let grid = self.grid.iter().map(|&ends| line(ends, Tint::Grid));
        let edges = self.edges.iter().map(|&ends| line(ends, Tint::Axis));
        grid.chain(edges).collect()
    }

    /// Paints the rulers, with the picture's corner at `origin`.
    pub fn paint(&self, painter: &Painter, origin: Vec2, background: Background) {
        self.rulers.paint(painter, origin, background);
    }

    pub fn label_bounds(&self) -> Rect {
        self.rulers.bounds()
    }
}

/// About how wide the labels of an axis are.
fn label_width(stage: &Stage, axis: usize) -> f32 {
    let Bounds { min, max } = stage.bounds;
    let Ticks {
        values: ticks,
        step,
    } = round_ticks(min[axis], max[axis], USUAL_TICKS);
    let width = |tick| ruler::LABEL.measure(&tick_label(tick, step)).x;
    ticks.into_iter().map(width).fold(0.0, f32::max)
}

/// The upright axis tells its exaggeration, unless the axes are in unlike units anyway.
fn axis_name(scene: &Scene, stage: &Stage, axis: usize) -> String {
    let name = excerpt(scene.points.name(axis));
    if axis == Z && stage.exaggeration != 1.0 && !scene.options.rescale {
        format!("{name}, drawn ×{}", significant(stage.exaggeration, 3))
    } else {
        name
    }
}

/// The edge of the box that carries an axis's ticks.
struct RuledEdge {
    axis: usize,
    /// In the user's units, the lesser first.
    ends: [DVec3; 2],
    /// From the first end to the second.
    on_screen: Vec2,
    ticks: Vec<f64>,
    step: f64,
}

impl RuledEdge {
    fn new(seen: &SeenBox, axis: usize) -> Self {
        let projection = seen.projection;
        let ends @ [start, end] = seen.ruled_edge(axis);
        let on_screen = projection.spot(end) - projection.spot(start);

        let levelness = on_screen.normalized().x.powi(2);
        let spacing = TICK_SPACING + (label_width(&projection.stage, axis) + TICK_GAP) * levelness;
        let wanted = (on_screen.length() / spacing) as usize;
        let wanted = wanted.clamp(FEWEST_TICKS, MOST_TICKS);
        let Ticks { values, step } = round_ticks(start[axis], end[axis], wanted);
        Self {
            axis,
            ends,
            on_screen,
            ticks: values,
            step,
        }
    }

    fn ruler(&self, seen: &SeenBox, name: String) -> Ruler {
        let projection = seen.projection;
        let [first_end, _] = self.ends;
        let tick = |&value: &f64| Tick {
            at: projection.spot(with(first_end, self.axis, value)),
            label: tick_label(value, self.step),
        };
        Ruler {
            name,
            middle: projection.spot(first_end) + self.on_screen / 2.0,
            outward: seen.outward(self.axis),
            ticks: self.ticks.iter().map(tick).collect(),
        }
    }
}
