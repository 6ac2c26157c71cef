//! Where everything in a picture goes. Lengths are in points.
//!
//! ```text
//! ┌─ rect ────────┬───────────────┬─────────┐
//! │     title     │     title     │ shared  │   Where the panes' colours are not linked,
//! │ ┌─ canvas ──┐ │ ┌───────────┐ │ legends │   each has its own legend, between its
//! │ └───────────┘ │ └───────────┘ │         │   canvas and the right of its rect.
//! │    caption    │    caption    │         │
//! └───────────────┴───────────────┴─────────┘
//! ```

use super::axes::Axes;
use super::colormap::Scale;
use super::legend::{self, Legend};
use super::projection::{Fitting, Projection};
use super::theme::Background;
use super::titles::{self, CAPTION_HEIGHT, TITLE_HEIGHT};
use crate::math::{NO_SPAN, joined};
use crate::scene::stage::Stage;
use crate::scene::{Built, Overlay, View};
use egui::{Painter, Pos2, Rect, Vec2, vec2};
use glam::DVec3;

/// Round a box that has no axes.
const MARGIN: f32 = 8.0;
/// The width over the height at which a canvas is best filled.
const BEST_ASPECT: f32 = 1.15;
/// Rows that are all full win, unless others give the panes this many times the room.
const FULL_ROWS_BONUS: f32 = 1.15;

/// What stands still while the user drags.
#[derive(Clone, PartialEq)]
pub struct Held {
    pub stage: Stage,
    /// Of each pane's colours.
    pub ranges: Vec<[f64; 2]>,
}

impl Held {
    pub fn of(built: &Built, view: &View) -> Self {
        let range = |index| built.automatic_range(index, view.linked);
        Self {
            stage: built.stage,
            ranges: (0..built.panes.len()).map(range).collect(),
        }
    }
}

/// The choices for a picture that are no part of its scene.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Style {
    pub background: Background,
    /// The unlit plot alone.
    pub bare: bool,
    /// One pane in place of all.
    pub only: Option<usize>,
}

/// A pane's place in the picture.
pub struct Frame {
    /// Which pane of the scene this is.
    pub index: usize,
    pub rect: Rect,
    /// The part of `rect` in which the surface may be drawn.
    pub canvas: Rect,
    pub projection: Projection,
    pub scale: Scale,
    pub(super) axes: Axes,
    /// Its own, if it shares none.
    legend: Option<Legend>,
}

/// A built scene, laid out.
pub struct Picture<'a> {
    pub built: &'a Built,
    /// May be newer than the view that `built` was made for.
    pub view: &'a View,
    pub style: Style,
    pub frames: Vec<Frame>,
    /// For the marks that have a value.
    pub(super) overlay_scale: Option<Scale>,
    /// One above another, in `legend_column`.
    shared_legends: Vec<Legend>,
    legend_column: Rect,
}

impl<'a> Picture<'a> {
    pub fn new(built: &'a Built, view: &'a View, held: &Held, style: Style, size: Vec2) -> Self {
        let planner = Planner::new(built, view, held, style);
        let overlay = Legend::of_overlay(built);
        let overlay_scale = overlay.as_ref().map(|legend| legend.scale);
        let shared_legends = planner.shared_legends(overlay);

        let whole = Rect::from_min_size(Pos2::ZERO, size);
        let column_width = if shared_legends.is_empty() {
            0.0
        } else {
            legend_width(whole)
        };
        let (area, legend_column) = whole.split_left_right_at_x(whole.right() - column_width);
        Self {
            built,
            view,
            style,
            frames: planner.frames(area.size()),
            overlay_scale,
            shared_legends,
            legend_column,
        }
    }

    /// Paints the titles, captions, rulers and legends, with the picture's corner at `origin`.
    pub fn paint(&self, painter: &Painter, origin: Vec2) {
        if self.style.bare {
            return;
        }
        for frame in &self.frames {
            self.paint_frame(frame, painter, origin);
        }
        let column = self.legend_column.translate(origin);
        let height = column.height() / self.shared_legends.len() as f32;
        for (place, legend) in self.shared_legends.iter().enumerate() {
            let corner = column.min + vec2(0.0, place as f32 * height);
            let slot = Rect::from_min_size(corner, vec2(column.width(), height));
            legend.paint(painter, slot, self.style.background);
        }
    }

    fn paint_frame(&self, frame: &Frame, painter: &Painter, origin: Vec2) {
        let background = self.style.background;
        let rect = frame.rect.translate(origin);
        let canvas = frame.canvas.translate(origin);
        let on_canvas = painter.with_clip_rect(canvas);
        frame.axes.paint(&on_canvas, origin, background);
        titles::paint(
            painter,
            rect,
            self.built,
            self.view,
            frame.index,
            background,
        );
        if let Some(legend) = &frame.legend {
            let slot = canvas.with_min_x(canvas.right()).with_max_x(rect.right());
            legend.paint(painter, slot, background);
        }
    }
}

/// A legend takes at most half of what it stands in.
fn legend_width(within: Rect) -> f32 {
    legend::WIDTH.min(within.width() / 2.0)
}

/// Works out a picture's frames and legends.
struct Planner<'a> {
    built: &'a Built,
    view: &'a View,
    held: &'a Held,
    style: Style,
    /// The indices of the panes in the picture.
    shown: Vec<usize>,
    /// For every pane of the scene.
    stages: Vec<Stage>,
}

impl<'a> Planner<'a> {
    fn new(built: &'a Built, view: &'a View, held: &'a Held, style: Style) -> Self {
        let is_shown = |&index: &usize| style.only.is_none_or(|only| only == index);
        Self {
            built,
            view,
            held,
            style,
            shown: (0..built.scene.panes.len()).filter(is_shown).collect(),
            stages: stages(built, view, held.stage),
        }
    }

    /// A range that the user set comes before the automatic one.
    fn scale(&self, index: usize) -> Scale {
        let plot = self.built.scene.panes[index].plot;
        let range = self.view.ranges.get(&plot).or(self.held.ranges.get(index));
        Scale {
            map: self.view.colormap(plot),
            range: range.copied().unwrap_or([0.0, 1.0]),
        }
    }

    fn legend(&self, index: usize) -> Option<Legend> {
        Legend::of_pane(self.built, self.view, index, self.scale(index))
    }

    fn shared_legends(&self, overlay: Option<Legend>) -> Vec<Legend> {
        let mut legends = Vec::new();
        if self.style.bare {
            return legends;
        }
        if self.view.linked {
            for legend in self.shown.iter().filter_map(|&index| self.legend(index)) {
                legend.merge_into(&mut legends);
            }
        }
        legends.extend(overlay);
        legends
    }

    /// The panes row by row, in an area at the picture's corner.
    fn frames(&self, area: Vec2) -> Vec<Frame> {
        let count = self.shown.len();
        let wanted = self.view.columns;
        let columns = wanted.unwrap_or_else(|| best_columns(count, area));
        let columns = columns.min(count);
        let cell = area / vec2(columns as f32, count.div_ceil(columns) as f32);
        let mut frames = Vec::new();
        for (place, &index) in self.shown.iter().enumerate() {
            let corner = cell * vec2((place % columns) as f32, (place / columns) as f32);
            frames.push(self.frame(index, Rect::from_min_size(corner.to_pos2(), cell)));
        }
        frames
    }

    fn frame(&self, index: usize, rect: Rect) -> Frame {
        let mut canvas = rect;
        let mut legend = None;
        if !self.style.bare {
            canvas.min.y += TITLE_HEIGHT;
            if self.built.panes.iter().any(|pane| pane.errors.is_some()) {
                canvas.max.y -= CAPTION_HEIGHT;
            }
            if !self.view.linked {
                legend = self.legend(index);
            }
            if legend.is_some() {
                canvas.max.x -= legend_width(rect);
            }
        }
        let projection = self.projection(self.stages[index], canvas);
        let axes = if self.has_axes() {
            Axes::new(&projection, &self.built.scene)
        } else {
            Axes::default()
        };
        Frame {
            index,
            rect,
            canvas,
            projection,
            scale: self.scale(index),
            axes,
            legend,
        }
    }

    fn has_axes(&self) -> bool {
        self.view.shows(Overlay::Axes) && !self.style.bare
    }

    fn projection(&self, stage: Stage, canvas: Rect) -> Projection {
        let camera = self.view.camera;
        let area = if self.style.bare {
            canvas
        } else if self.has_axes() {
            Axes::inside(canvas, &stage, &camera)
        } else {
            canvas.shrink(MARGIN)
        };
        // A bare map is a raster of the field, with the picture's edges at the region's.
        let fitting = if self.style.bare && camera.is_top() {
            Fitting::Stretched
        } else {
            Fitting::Inside
        };
        // Every pane fits the largest box, so that all have one scale.
        let sizes = self.shown.iter().map(|&index| self.stages[index].size());
        let largest = sizes.fold(DVec3::ZERO, DVec3::max);
        Projection::new(stage, camera, largest, area, fitting)
    }
}

/// The number of columns that gives `count` panes most room.
fn best_columns(count: usize, area: Vec2) -> usize {
    let merit = |&columns: &usize| {
        let width = area.x / columns as f32;
        // The title and the caption take about as much each.
        let height = area.y / count.div_ceil(columns) as f32 - 2.0 * TITLE_HEIGHT;
        let room = (width / BEST_ASPECT).min(height);
        if count.is_multiple_of(columns) {
            room * FULL_ROWS_BONUS
        } else {
            room
        }
    };
    let best = (1..=count).max_by(|a, b| merit(a).total_cmp(&merit(b)));
    best.unwrap_or(1)
}

/// The stage of each pane. Errors drawn as surfaces share one of their own.
fn stages(built: &Built, view: &View, mut stage: Stage) -> Vec<Stage> {
    stage.exaggeration = view.exaggeration.unwrap_or(stage.exaggeration);
    let mut error_heights = NO_SPAN;
    for (pane, built) in built.scene.panes.iter().zip(&built.panes) {
        if pane.shows_error_relief() {
            error_heights = joined(error_heights, built.heights.whole);
        }
    }
    let mut stages = Vec::new();
    for pane in &built.scene.panes {
        stages.push(if pane.shows_error_relief() {
            stage.at_heights(error_heights)
        } else {
            stage
        });
    }
    stages
}
