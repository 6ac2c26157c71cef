//! The frame of a map, or the box round any other view, with its rulers.

use super::block::{Block, PageStyle};
use super::graduations::TickMarks;
use super::ruler::Ruler;
use super::wording::Wording;
use crate::page::content::{Pen, corners, outline};
use crate::page::framing::Framing;
use crate::page::polyline::{Paths, shares_inside};
use crate::page::subject::Subject;
use crate::render::projection::Projection;
use crate::render::seen_box::{SeenBox, X, Y, Z, with};
use crate::scene::stage::Stage;
use egui::{Pos2, Rect, Vec2};
use glam::DVec3;

/// An edge of a box that is seen nearly end on, and so shorter than this, gets no ruler.
const SHORTEST_RULER: f32 = 1.2;
/// A tick goes on from its grid line, unless the cosine to the square way is less than this.
const FLATTEST_TICK: f32 = 0.6;
/// A ruler that faces left or right by this cosine stands beside its plot.
const SIDEWAYS: f32 = 0.72;
/// A label of the floor that stood nearer to the upright ruler than this would pass for a height.
const CLEAR_OF_UPRIGHT: f32 = 0.8;
/// Any size of plot would do for finding what of an edge is in view.
const TRIAL_SIZE: f32 = 1000.0;

/// On which side of its plot a ruler stands.
#[derive(Clone, Copy, PartialEq)]
pub enum RulerSide {
    Left,
    Right,
    Above,
    Below,
}

pub struct Axis {
    /// Which coordinate it measures.
    number: usize,
    /// Of the part that is in view, in the user's units.
    ends: [DVec3; 2],
    outward: Vec2,
    tick_direction: Vec2,
    graduations: TickMarks,
}

impl Axis {
    pub fn flank(&self) -> RulerSide {
        match self.outward {
            Vec2 { x, .. } if x < -SIDEWAYS => RulerSide::Left,
            Vec2 { x, .. } if x > SIDEWAYS => RulerSide::Right,
            Vec2 { y, .. } if y < 0.0 => RulerSide::Above,
            _ => RulerSide::Below,
        }
    }

    /// Whether the labels of one can stand for the other's.
    pub fn is_like(&self, other: &Self) -> bool {
        let range = |axis: &Self| axis.ends.map(|end| end[axis.number]);
        self.number == other.number && range(self) == range(other)
    }
}

pub struct Axes {
    stage: Stage,
    pub list: Vec<Axis>,
}

/// Axes that are set about a plot.
#[derive(Default)]
pub struct SetAxes {
    pub behind: Block,
    pub front: Block,
}

impl Axes {
    pub fn new(subject: &Subject, pane: usize, wording: &Wording, style: &PageStyle) -> Self {
        let framing = &subject.framing;
        let stage = subject.stages[pane];
        let plot = Rect::from_min_size(Pos2::ZERO, framing.shape() * TRIAL_SIZE);
        let projection = framing.projection(stage, plot);
        let seen = SeenBox::new(&projection);
        let mut list = Vec::new();
        for &number in seen.axes() {
            let ends = if framing.is_map() {
                let region = framing.region(stage);
                Some([region.min, with(region.min, number, region.max[number])])
            } else if framing.is_zoomed {
                part_in_view(seen.ruled_edge(number), &projection, plot)
            } else {
                Some(seen.ruled_edge(number))
            };
            let outward = seen.outward(number);
            let Some(ends) = ends.filter(|_| outward.is_normalized()) else {
                continue;
            };
            let range = ends.map(|end| end[number]);
            list.push(Axis {
                number,
                ends,
                outward,
                tick_direction: tick_direction(&seen, number),
                graduations: TickMarks::even(range, &wording.axis_name(pane, number), style),
            });
        }
        Self { stage, list }
    }

    /// An axis that is not `is_labelled` has ticks alone.
    pub fn set(
        &self,
        subject: &Subject,
        plot: Rect,
        is_labelled: impl Fn(&Axis) -> bool,
        style: &PageStyle,
    ) -> SetAxes {
        let framing = &subject.framing;
        let projection = framing.projection(self.stage, plot);
        let seen = SeenBox::new(&projection);
        let mut set = SetAxes::default();
        let mut grid = Vec::new();
        let mut to_name = Vec::new();
        for axis in &self.list {
            let ruler = Ruler {
                ends: axis.ends.map(|end| projection.spot(end)),
                outward: axis.outward,
                tick_direction: axis.tick_direction,
                graduations: &axis.graduations,
                style,
            };
            if ruler.length() < SHORTEST_RULER && !framing.is_map() {
                continue;
            }
            let mut ticks = ruler.ticks();
            ruler.add_ticks(&ticks, &mut set.front);
            if !framing.is_top() {
                let values: Vec<_> = ticks.iter().map(|tick| tick.value).collect();
                grid.extend(seen.grid_lines(axis.number, &values));
            }
            if is_labelled(axis) {
                ticks.retain(|tick| !self.passes_for_height(axis, ruler.foot(tick), &projection));
                to_name.push(ruler.add_labels(&ticks, &mut set.front));
            }
        }
        // A name gives way to any label.
        for ruler in to_name {
            ruler.add_name(&mut set.front);
        }
        set.behind
            .add(style.grid_pen.draw(in_plot(grid, &projection, plot)));
        set.add_edges(framing, &seen, plot, style.pen);
        set
    }

    /// Whether a tick of the floor, with its foot here, stands at an end of the upright ruler.
    fn passes_for_height(&self, axis: &Axis, foot: Pos2, projection: &Projection) -> bool {
        let uprights = self.list.iter().filter(|other| other.number == Z);
        let mut ends = uprights.flat_map(|upright| upright.ends);
        axis.number != Z && ends.any(|end| projection.spot(end).distance(foot) <= CLEAR_OF_UPRIGHT)
    }
}

impl SetAxes {
    /// From above they frame the plot. In any other view the surface may hide them.
    fn add_edges(&mut self, framing: &Framing, seen: &SeenBox, plot: Rect, pen: Pen) {
        if framing.is_map() {
            self.front.add(pen.draw(vec![outline(&corners(plot))]));
            return;
        }
        let mut edges: Vec<_> = seen
            .axes()
            .iter()
            .map(|&axis| seen.ruled_edge(axis))
            .collect();
        let layer = if framing.is_top() {
            edges.extend([X, Y].map(|axis| seen.opposite_edge(axis)));
            &mut self.front
        } else {
            &mut self.behind
        };
        layer.add(pen.draw(in_plot(edges, seen.projection, plot)));
    }
}

fn part_in_view(edge: [DVec3; 2], projection: &Projection, plot: Rect) -> Option<[DVec3; 2]> {
    let [from, to] = edge;
    let shares @ [enter, leave] = shares_inside(plot, edge.map(|end| projection.place(end)))?;
    (enter < leave).then(|| shares.map(|share| from.lerp(to, share)))
}

fn tick_direction(seen: &SeenBox, axis: usize) -> Vec2 {
    let outward = seen.outward(axis);
    if axis == Z {
        return outward;
    }
    let [near, _] = seen.ruled_edge(axis).map(|end| seen.projection.spot(end));
    let [far, _] = seen
        .opposite_edge(axis)
        .map(|end| seen.projection.spot(end));
    let along_grid = (near - far).normalized();
    if along_grid.dot(outward) > FLATTEST_TICK {
        along_grid
    } else {
        outward
    }
}

fn in_plot(lines: Vec<[DVec3; 2]>, projection: &Projection, plot: Rect) -> Vec<Vec<Pos2>> {
    let mut paths = Paths::within(plot);
    for ends in lines {
        paths.add(ends.map(|end| projection.place(end)));
    }
    paths.finish()
}
