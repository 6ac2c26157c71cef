//! The box around a plot in the window, with its rulers. Lengths on the screen are in points.

use super::axes::{Axis, Rulers};
use super::drawing::block::{Block, DrawingStyle};
use super::drawing::paint::FONT_SIZE;
use super::projection::Projection;
use super::seen_box::{SeenBox, Z};
use crate::scene::Scene;
use crate::scene::marks::{Mark, Tint};
use crate::scene::stage::{CARDINAL_AXIS, Stage};
use egui::emath::TSTransform;
use egui::{Painter, Rect, Vec2};
use glam::DVec3;
use tripatch_core::text::{excerpt, significant};

/// Half the width of the box's lines.
const LINE_RADIUS: f32 = 0.45;

#[derive(Clone, Copy, PartialEq)]
pub enum Labels {
    Shown,
    /// In a pane too small for them.
    Hidden,
}

#[derive(Default)]
pub struct PaneBox {
    /// These two are in the user's units. They are drawn with the surface, which hides them.
    grid: Vec<[DVec3; 2]>,
    edges: Vec<[DVec3; 2]>,
    rulers: Block,
}

impl PaneBox {
    pub fn new(
        projection: &Projection,
        axes: &[Axis],
        labels: Labels,
        style: &DrawingStyle,
    ) -> Self {
        let seen = SeenBox::new(projection);
        let mut edges: Vec<_> = seen
            .axes()
            .iter()
            .map(|&axis| seen.ruled_edge(axis))
            .collect();
        if projection.camera.is_top() {
            edges.extend(seen.axes().iter().map(|&axis| seen.opposite_edge(axis)));
        }
        let is_labelled = |_: &Axis| labels == Labels::Shown;
        let Rulers { block, grid } = Rulers::new(axes, projection, FONT_SIZE, is_labelled, style);
        Self {
            grid,
            edges,
            rulers: block,
        }
    }

    /// They serve every projection of this stage at these angles.
    pub fn axes(projection: &Projection, scene: &Scene, style: &DrawingStyle) -> Vec<Axis> {
        let seen = SeenBox::new(projection);
        let axis = |&number: &usize| {
            let name = axis_name(scene, &projection.stage, number);
            Axis::new(&seen, number, seen.ruled_edge(number), &name, style)
        };
        seen.axes().iter().filter_map(axis).collect()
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
    pub fn paint(&self, painter: &Painter, origin: Vec2) {
        self.rulers
            .paint(painter, TSTransform::new(origin, FONT_SIZE));
    }

    pub fn label_bounds(&self) -> Rect {
        self.rulers.bounds() * FONT_SIZE
    }
}

/// The upright axis tells its exaggeration, unless the axes are in unlike units anyway.
fn axis_name(scene: &Scene, stage: &Stage, axis: usize) -> String {
    let name = excerpt(scene.points.name(axis));
    if axis == Z && stage.is_cardinal {
        CARDINAL_AXIS.to_owned()
    } else if axis == Z && stage.exaggeration != 1.0 && !scene.options.rescale {
        format!("{name}, drawn ×{}", significant(stage.exaggeration, 3))
    } else {
        name
    }
}
