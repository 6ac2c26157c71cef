//! The box round a plot: grid lines on its far walls, and rulers along its near edges.
//!
//! Lengths on the screen are in points.

use super::graduation::tick_label;
use super::projection::Projection;
use super::ruler::{self, Ruler, Rulers, Tick};
use super::theme::Background;
use crate::math::Bounds;
use crate::scene::Scene;
use crate::scene::stage::Stage;
use crate::text::{Ticks, excerpt, round_ticks, significant};
use egui::{Painter, Rect, Vec2};
use glam::DVec3;

const X: usize = 0;
const Y: usize = 1;
const Z: usize = 2;

/// How many ticks are asked for: before an edge's length is known, and at least and at most after.
const USUAL_TICKS: usize = 5;
const FEWEST_TICKS: usize = 3;
const MOST_TICKS: usize = 8;
/// The room for a tick on an upright edge. On a level one, its label and a gap come on top.
const TICK_SPACING: f32 = 34.0;
const TICK_GAP: f32 = 4.0;
/// An edge seen nearly end on, and so shorter than this, gets no ruler.
const SHORTEST_RULER: f32 = 24.0;

#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    Shown,
    /// In a pane too small for them.
    Hidden,
}

#[derive(Default)]
pub struct Axes {
    /// These two are in the user's units. They are drawn with the surface, which hides them.
    pub grid: Vec<[DVec3; 2]>,
    pub edges: Vec<[DVec3; 2]>,
    rulers: Rulers,
}

impl Axes {
    pub fn new(projection: &Projection, scene: &Scene, labels: Labels) -> Self {
        let seen = SeenBox::new(projection);
        let is_map = projection.camera.is_top();
        let shown: &[usize] = if is_map { &[X, Y] } else { &[X, Y, Z] };
        let mut axes = Self::default();
        for &axis in shown {
            let edge = seen.ruled_edge(axis);
            axes.edges.push(edge.ends);
            if is_map {
                axes.edges.push(seen.opposite(&edge));
            } else {
                seen.add_grid_lines(&edge, &mut axes.grid);
            }
            if labels == Labels::Shown && edge.on_screen.length() > SHORTEST_RULER {
                let name = axis_name(scene, &projection.stage, axis);
                axes.rulers.add(seen.ruler(&edge, name));
            }
        }
        axes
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
        format!("{name}  (×{})", significant(stage.exaggeration, 3))
    } else {
        name
    }
}

/// `point` with one coordinate replaced.
fn with(mut point: DVec3, axis: usize, value: f64) -> DVec3 {
    point[axis] = value;
    point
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

/// The box as the camera sees it.
struct SeenBox<'a> {
    projection: &'a Projection,
    /// The corner nearest to the eye, and the one opposite.
    near: DVec3,
    far: DVec3,
}

impl<'a> SeenBox<'a> {
    fn new(projection: &'a Projection) -> Self {
        let [right, up, eye] = [X, Y, Z].map(|row| projection.camera.rotation().row(row));
        // From straight above, the near edges are the lowest on the screen and then the leftmost.
        let nearwards = if projection.camera.is_top() {
            -up - right * 0.5 + DVec3::Z
        } else {
            eye
        };
        let Bounds { min, max } = projection.stage.bounds;
        let max_is_near = nearwards.cmpgt(DVec3::ZERO);
        Self {
            projection,
            near: DVec3::select(max_is_near, max, min),
            far: DVec3::select(max_is_near, min, max),
        }
    }

    /// A corner on the edge that an axis is ruled along: for x and y the near corner of the floor,
    /// and for z the leftmost.
    fn ruled_corner(&self, axis: usize) -> DVec3 {
        if axis != Z {
            return self.near.with_z(self.far.z);
        }
        let one = self.far.with_x(self.near.x);
        let other = self.far.with_y(self.near.y);
        if self.projection.spot(one).x <= self.projection.spot(other).x {
            one
        } else {
            other
        }
    }

    fn ruled_edge(&self, axis: usize) -> RuledEdge {
        let stage = &self.projection.stage;
        let low = stage.bounds.min[axis];
        let high = stage.bounds.max[axis];
        let corner = self.ruled_corner(axis);
        let ends @ [start, end] = [with(corner, axis, low), with(corner, axis, high)];
        let on_screen = self.projection.spot(end) - self.projection.spot(start);

        let levelness = on_screen.normalized().x.powi(2);
        let spacing = TICK_SPACING + (label_width(stage, axis) + TICK_GAP) * levelness;
        let wanted = (on_screen.length() / spacing) as usize;
        let Ticks {
            values: ticks,
            step,
        } = round_ticks(low, high, wanted.clamp(FEWEST_TICKS, MOST_TICKS));
        RuledEdge {
            axis,
            ends,
            on_screen,
            ticks,
            step,
        }
    }

    /// The edge across the floor from one along x or y.
    fn opposite(&self, edge: &RuledEdge) -> [DVec3; 2] {
        let across = if edge.axis == X { Y } else { X };
        edge.ends.map(|end| with(end, across, self.far[across]))
    }

    /// Lines across the two far walls that lie along an axis, at its ticks and at its ends.
    fn add_grid_lines(&self, edge: &RuledEdge, grid: &mut Vec<[DVec3; 2]>) {
        let axis = edge.axis;
        let ends = [self.far[axis], self.near[axis]];
        for across in [X, Y, Z].into_iter().filter(|&other| other != axis) {
            for &value in edge.ticks.iter().chain(&ends) {
                let start = with(self.far, axis, value);
                grid.push([start, with(start, across, self.near[across])]);
            }
        }
    }

    fn ruler(&self, edge: &RuledEdge, name: String) -> Ruler {
        let projection = self.projection;
        let [first_end, _] = edge.ends;
        let start = projection.spot(first_end);
        let from_centre = start - projection.spot(projection.stage.bounds.centre());
        let normal = edge.on_screen.normalized().rot90();
        let tick = |&value: &f64| Tick {
            at: projection.spot(with(first_end, edge.axis, value)),
            label: tick_label(value, edge.step),
        };
        Ruler {
            name,
            middle: start + edge.on_screen / 2.0,
            outward: normal * normal.dot(from_centre).signum(),
            ticks: edge.ticks.iter().map(tick).collect(),
        }
    }
}
