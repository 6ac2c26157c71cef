//! The axes of a plot: rulers along the near edges of its box, and grid lines on the far walls.
//!
//! The window and the pages share [`Axis`] and [`Rulers`], whose lengths are in ems.

use super::drawing::block::{Block, DrawingStyle};
use super::drawing::ruler::Ruler;
use super::drawing::ticks::TickMarks;
use super::projection::Projection;
use super::seen_box::{SeenBox, Z};
use egui::{Pos2, Vec2};
use glam::DVec3;

/// An edge of a box that is seen nearly end on, and so shorter than this, gets no ruler.
const SHORTEST_RULER: f32 = 1.2;
/// A tick goes on from its grid line, unless the cosine to the square way is less than this.
const FLATTEST_TICK: f32 = 0.6;
/// A ruler that faces left or right by this cosine stands beside its plot.
const SIDEWAYS: f32 = 0.72;
/// A label of the floor that stood nearer to the upright ruler than this would pass for a height.
const CLEAR_OF_UPRIGHT: f32 = 0.8;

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
    tick_marks: TickMarks,
}

impl Axis {
    /// `None` if it is seen end on.
    pub fn new(
        seen: &SeenBox,
        number: usize,
        ends: [DVec3; 2],
        name: &str,
        style: &DrawingStyle,
    ) -> Option<Self> {
        let outward = seen.outward(number);
        outward.is_normalized().then(|| Self {
            number,
            ends,
            outward,
            tick_direction: tick_direction(seen, number),
            tick_marks: TickMarks::even(ends.map(|end| end[number]), name, style),
        })
    }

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

/// The ticks, labels and names of a plot's axes.
#[derive(Default)]
pub struct Rulers {
    pub block: Block,
    /// A line at each tick, in the user's units.
    pub grid: Vec<[DVec3; 2]>,
}

impl Rulers {
    /// `em` is in the units of `projection`. An axis that is not `is_labelled` has ticks alone.
    pub fn new(
        axes: &[Axis],
        projection: &Projection,
        em: f32,
        is_labelled: impl Fn(&Axis) -> bool,
        style: &DrawingStyle,
    ) -> Self {
        let seen = SeenBox::new(projection);
        let is_top = projection.camera.is_top();
        let place = |point| projection.spot(point) / em;
        let uprights = axes.iter().filter(|axis| axis.number == Z);
        let upright_ends: Vec<_> = uprights.flat_map(|axis| axis.ends).map(place).collect();
        let is_at_upright = |foot: Pos2| {
            upright_ends
                .iter()
                .any(|end| end.distance(foot) <= CLEAR_OF_UPRIGHT)
        };

        let mut rulers = Self::default();
        let mut to_name = Vec::new();
        for axis in axes {
            let ruler = Ruler {
                ends: axis.ends.map(place),
                outward: axis.outward,
                tick_direction: axis.tick_direction,
                tick_marks: &axis.tick_marks,
                style,
            };
            if ruler.length() < SHORTEST_RULER && !is_top {
                continue;
            }
            let mut ticks = ruler.ticks();
            ruler.add_ticks(&ticks, &mut rulers.block);
            if !is_top {
                let values: Vec<_> = ticks.iter().map(|tick| tick.value).collect();
                rulers.grid.extend(seen.grid_lines(axis.number, &values));
            }
            if is_labelled(axis) {
                ticks.retain(|tick| axis.number == Z || !is_at_upright(ruler.foot(tick)));
                to_name.push(ruler.add_labels(&ticks, &mut rulers.block));
            }
        }
        // A name gives way to any label.
        for ruler in to_name {
            ruler.add_name(&mut rulers.block);
        }
        rulers
    }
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
