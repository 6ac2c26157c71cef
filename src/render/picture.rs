//! Where everything in a picture goes. The window and the export share it, so an export is what was on screen.

use super::axes::Axes;
use super::colormap::Scale;
use super::legend::{self, Legend};
use super::projection::Projection;
use super::theme::Background;
use crate::math::{NO_SPAN, joined};
use crate::scene::stage::Stage;
use crate::scene::{Built, Colormap, Overlay, Plot, View};
use crate::text::significant;
use egui::{Align2, Color32, FontId, Painter, Pos2, Rect, Vec2, vec2};

const TITLE_HEIGHT: f32 = 28.0;
const CAPTION_HEIGHT: f32 = 22.0;

/// What stands still while the user drags.
#[derive(Clone, PartialEq)]
pub struct Held {
    pub stage: Stage,
    pub ranges: Vec<[f64; 2]>,
}

impl Held {
    pub fn of(built: &Built, view: &View) -> Self {
        Self {
            stage: built.stage,
            ranges: (0..built.panes.len())
                .map(|k| built.automatic_range(k, view.linked))
                .collect(),
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub struct Style {
    pub background: Background,
    /// The unlit plot alone.
    pub bare: bool,
    /// One pane in place of all.
    pub only: Option<usize>,
}

pub struct Frame {
    /// Which pane of the scene this is.
    pub index: usize,
    pub rect: Rect,
    /// The part of `rect` in which the surface may be drawn.
    pub canvas: Rect,
    pub projection: Projection,
    pub scale: Scale,
    pub(super) axes: Axes,
}

pub struct Picture<'a> {
    pub built: &'a Built,
    /// May be newer than the view that `built` was made for.
    pub view: &'a View,
    pub style: Style,
    pub frames: Vec<Frame>,
    pub(super) overlay_scale: Option<Scale>,
    legends: Vec<(Legend, Rect)>,
}

/// The number of columns that gives the panes most room.
fn best_columns(count: usize, size: Vec2) -> usize {
    let room = |columns: usize| {
        (size.x / columns as f32 / 1.15)
            .min(size.y / count.div_ceil(columns) as f32 - 2.0 * TITLE_HEIGHT)
    };
    let is_full = |columns: usize| count.is_multiple_of(columns);
    (1..=count)
        .map(|columns| {
            (
                columns,
                room(columns) * if is_full(columns) { 1.15 } else { 1.0 },
            )
        })
        .max_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(1, |best| best.0)
}

impl<'a> Picture<'a> {
    /// Lays out `size` points.
    pub fn new(built: &'a Built, view: &'a View, held: &Held, style: Style, size: Vec2) -> Self {
        let (scene, whole) = (&built.scene, Rect::from_min_size(Pos2::ZERO, size));
        let indices: Vec<_> = (0..scene.panes.len())
            .filter(|&k| style.only.is_none_or(|only| only == k))
            .collect();
        let scale = |k: usize| {
            let plot = scene.panes[k].plot;
            Scale {
                map: view.colormap(plot),
                range: *view
                    .ranges
                    .get(&plot)
                    .or(held.ranges.get(k))
                    .unwrap_or(&[0.0, 1.0]),
            }
        };
        let legend = |k: usize| {
            let (pane, whole) = (
                &scene.panes[k],
                built
                    .panes
                    .get(k)
                    .map(|_| built.spread(k, view.linked).whole)?,
            );
            let dimension = scene.kind().dimension();
            let title = match pane.plot {
                Plot::Error if pane.against.is_some() => "Difference",
                Plot::Height if pane.shows_error_relief() => "Magnified error",
                Plot::Height if scene.points.name(dimension).len() > 1 => {
                    scene.points.name(dimension)
                }
                plot => plot.title(scene.kind()),
            };
            (pane.plot.has_legend() && !style.bare).then(|| Legend {
                title: crate::text::excerpt(title),
                scale: scale(k),
                whole,
            })
        };
        let overlay = overlay_legend(built);
        let mut shared: Vec<Legend> = Vec::new();
        for legend in indices
            .iter()
            .filter(|_| view.linked)
            .filter_map(|&k| legend(k))
            .chain(overlay.clone().filter(|_| !style.bare))
        {
            shared.extend((!shared.contains(&legend)).then_some(legend));
        }
        let (area, column) = whole.split_left_right_at_x(
            whole.right()
                - if shared.is_empty() {
                    0.0
                } else {
                    legend::WIDTH.min(size.x / 2.0)
                },
        );
        let slot = |k: usize| {
            Rect::from_min_size(
                column.min + vec2(0.0, k as f32 * size.y / shared.len() as f32),
                vec2(column.width(), size.y / shared.len() as f32),
            )
        };
        let mut legends: Vec<_> = shared
            .iter()
            .enumerate()
            .map(|(k, legend)| (legend.clone(), slot(k)))
            .collect();

        let columns = view
            .columns
            .unwrap_or_else(|| best_columns(indices.len(), area.size()))
            .min(indices.len());
        let cell = area.size() / vec2(columns as f32, indices.len().div_ceil(columns) as f32);
        let stages = stages(built, view, held.stage);
        let tallest = indices
            .iter()
            .map(|&k| stages[k].size())
            .fold(glam::DVec3::ZERO, glam::DVec3::max);
        let has_captions = built.panes.iter().any(|pane| pane.errors.is_some());
        let frame = |(place, &index): (usize, &usize)| {
            let rect = Rect::from_min_size(
                (cell * vec2((place % columns) as f32, (place / columns) as f32)).to_pos2(),
                cell,
            );
            let mut canvas = rect;
            if !style.bare {
                (canvas.min.y, canvas.max.y) = (
                    rect.top() + TITLE_HEIGHT,
                    rect.bottom() - if has_captions { CAPTION_HEIGHT } else { 0.0 },
                );
            }
            if let Some(legend) = legend(index).filter(|_| !view.linked) {
                canvas.max.x -= legend::WIDTH.min(cell.x / 2.0);
                legends.push((
                    legend,
                    canvas.with_min_x(canvas.right()).with_max_x(rect.right()),
                ));
            }
            let has_axes = view.shows(Overlay::Axes) && !style.bare;
            let area = if has_axes {
                Axes::inside(canvas, &stages[index], &view.camera)
            } else {
                canvas.shrink(if style.bare { 0.0 } else { 8.0 })
            };
            let projection = Projection::new(
                stages[index],
                view.camera,
                tallest,
                area,
                style.bare && view.camera.is_top(),
            );
            let axes = if has_axes {
                Axes::new(&projection, &scene.points, scene.options.rescale)
            } else {
                Axes::default()
            };
            Frame {
                index,
                rect,
                canvas,
                projection,
                scale: scale(index),
                axes,
            }
        };
        let frames = indices.iter().enumerate().map(frame).collect();
        Self {
            built,
            view,
            style,
            frames,
            overlay_scale: overlay.map(|legend| legend.scale),
            legends,
        }
    }

    /// Titles, captions, tick labels and legends, with the picture's corner at `origin`.
    pub fn paint(&self, painter: &Painter, origin: Vec2) {
        let background = self.style.background;
        for frame in self.frames.iter().filter(|_| !self.style.bare) {
            let (rect, canvas) = (frame.rect.translate(origin), frame.canvas.translate(origin));
            frame
                .axes
                .paint(&painter.with_clip_rect(canvas), origin, background);
            let Some(built) = self.built.panes.get(frame.index) else {
                continue;
            };
            let title = built.title(&self.built.scene.panes[frame.index], &self.built.scene);
            fitted_text(
                painter,
                rect.center_top() + vec2(0.0, 16.0),
                rect.width() - 12.0,
                title,
                15.0,
                background.ink(),
            );
            if let Some(errors) = built.errors {
                let noun = if built.against.is_some() {
                    "difference"
                } else {
                    "error"
                };
                let caption = format!(
                    "RMS {noun} {}    max {}",
                    significant(errors.rms, 3),
                    significant(errors.max, 3)
                );
                fitted_text(
                    painter,
                    rect.center_bottom() - vec2(0.0, 12.0),
                    rect.width() - 12.0,
                    caption,
                    12.5,
                    background.soft_ink(),
                );
            }
        }
        self.legends
            .iter()
            .for_each(|(legend, slot)| legend.paint(painter, slot.translate(origin), background));
    }
}

/// The stage of each pane. Errors drawn as surfaces share one of their own.
fn stages(built: &Built, view: &View, mut stage: Stage) -> Vec<Stage> {
    stage.exaggeration = view.exaggeration.unwrap_or(stage.exaggeration);
    let errors = built
        .scene
        .panes
        .iter()
        .zip(&built.panes)
        .filter(|(pane, _)| pane.shows_error_relief());
    let for_errors =
        stage.at_heights(errors.fold(NO_SPAN, |all, (_, built)| joined(all, built.heights.whole)));
    built
        .scene
        .panes
        .iter()
        .map(|pane| {
            if pane.shows_error_relief() {
                for_errors
            } else {
                stage
            }
        })
        .collect()
}

fn overlay_legend(built: &Built) -> Option<Legend> {
    let spread = built
        .panes
        .iter()
        .filter_map(|pane| pane.marks.spread)
        .reduce(|a, b| a.joined(b))?;
    let (title, map) = match Overlay::COLOURED
        .into_iter()
        .find(|&overlay| built.scene.view.shows(overlay))?
    {
        Overlay::Residuals => ("Held-out residual", Colormap::Diverging),
        Overlay::SlopeJumps => ("Jump in slope", Colormap::Viridis),
        _ => ("Jump in curvature", Colormap::Viridis),
    };
    Some(Legend {
        title: title.to_owned(),
        scale: Scale {
            map,
            range: spread.bulk,
        },
        whole: spread.whole,
    })
}

/// One centred line that shrinks a little to fit `width`, and is then cut short.
fn fitted_text(
    painter: &Painter,
    centre: Pos2,
    width: f32,
    text: String,
    size: f32,
    colour: Color32,
) {
    let natural = painter
        .layout_no_wrap(text.clone(), FontId::proportional(size), colour)
        .size()
        .x;
    let size = ((size * width / natural - 0.25) * 2.0)
        .floor()
        .clamp(21.0, 2.0 * size)
        / 2.0;
    let mut job =
        egui::text::LayoutJob::simple_singleline(text, FontId::proportional(size), colour);
    job.wrap = egui::text::TextWrapping::truncate_at_width(width.max(1.0));
    let galley = painter.layout_job(job);
    painter.galley(
        Align2::CENTER_CENTER.anchor_size(centre, galley.size()).min,
        galley,
        colour,
    );
}
