//! The frame of a map, or the box round any other view, with its rulers.

use super::wording::Wording;
use crate::page::framing::Framing;
use crate::page::polyline::{Paths, shares_inside};
use crate::page::subject::Subject;
use crate::render::axes::{Axis, Rulers};
use crate::render::drawing::block::{Block, DrawingStyle};
use crate::render::drawing::items::{Pen, corners, outline};
use crate::render::projection::Projection;
use crate::render::seen_box::{SeenBox, X, Y, with};
use crate::scene::stage::Stage;
use egui::{Pos2, Rect};
use glam::DVec3;

/// Any size of plot would do for finding what of an edge is in view.
const TRIAL_SIZE: f32 = 1000.0;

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
    pub fn new(subject: &Subject, pane: usize, wording: &Wording, style: &DrawingStyle) -> Self {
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
            let name = wording.axis_name(pane, number);
            list.extend(ends.and_then(|ends| Axis::new(&seen, number, ends, &name, style)));
        }
        Self { stage, list }
    }

    /// An axis that is not `is_labelled` has ticks alone.
    pub fn set(
        &self,
        subject: &Subject,
        plot: Rect,
        is_labelled: impl Fn(&Axis) -> bool,
        style: &DrawingStyle,
    ) -> SetAxes {
        let framing = &subject.framing;
        let projection = framing.projection(self.stage, plot);
        let seen = SeenBox::new(&projection);
        let rulers = Rulers::new(&self.list, &projection, 1.0, is_labelled, style);
        let mut set = SetAxes {
            behind: Block::default(),
            front: rulers.block,
        };
        set.behind
            .add(style.grid_pen.draw(in_plot(rulers.grid, &projection, plot)));
        set.add_edges(framing, &seen, plot, style.pen);
        set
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

fn in_plot(lines: Vec<[DVec3; 2]>, projection: &Projection, plot: Rect) -> Vec<Vec<Pos2>> {
    let mut paths = Paths::within(plot);
    for ends in lines {
        paths.add(ends.map(|end| projection.place(end)));
    }
    paths.finish()
}
