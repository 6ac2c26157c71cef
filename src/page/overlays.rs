//! What lies on a surface that is seen from above, as vectors: contours, edges, strokes and dots.

use super::polyline::Paths;
use super::subject::{EMS_PER_SCREEN_POINT, Subject};
use crate::Result;
use crate::render::drawing::block::DrawingStyle;
use crate::render::drawing::contour_labels::{CARD, LABEL_SIZE, Label, Map, ink_on};
use crate::render::drawing::items::{Dot, Item, Pen};
use crate::render::marks::{self, dot_scale};
use crate::render::projection::{Placer, Projection, single};
use crate::render::theme::{EDGE_OPACITY, SPLIT_OPACITY};
use crate::scene::marks::Mark;
use crate::scene::{Background, BuiltPane, Colormap, Contours, Overlay, Plot};
use egui::{Color32, Rect};
use glam::DVec2;
use tripatch_core::mesh::TriangleId;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Surface;

/// With more in view, a file would be slow to open, and no sharper in print.
pub const MOST_TRIANGLES: usize = 100_000;

/// The widths are in ems.
const EDGE: LineStyle = LineStyle {
    width: 0.055,
    opacity: EDGE_OPACITY,
};
const SPLIT: LineStyle = LineStyle {
    width: 0.04,
    opacity: SPLIT_OPACITY,
};
const CONTOUR: LineStyle = LineStyle {
    width: 0.05,
    opacity: 0.85,
};
const INDEX_CONTOUR: LineStyle = LineStyle {
    width: 0.12,
    ..CONTOUR
};
/// A pale line under a contour, without which it would vanish on a dark ground.
const CASING: LineStyle = LineStyle {
    width: 0.12,
    opacity: 0.22,
};
/// Shows on the black stripes and on the white.
const ZEBRA_INK: Color32 = Color32::from_rgb(242, 89, 26);
/// In a dense mesh, lines are thinned so that an edge is this many of their widths long, but to no
/// less than this share.
const WIDTHS_IN_EDGE: f32 = 12.0;
const MOST_THINNING: f32 = 0.3;

/// As in `shaders/marks.wgsl`, in points of the screen: the radius below which no mark shrinks,
/// and the most that a rim takes, outright and as a share of the radius.
const LEAST_SHRUNK_RADIUS: f32 = 1.0;
const WIDEST_RIM: f32 = 0.8;
const RIM_SHARE: f32 = 0.3;
/// A dot on the rim of its plot is in it, though rounding may have moved it by so many points.
const ROUNDING: f32 = 0.01;

struct LineStyle {
    width: f32,
    opacity: f32,
}

/// Traces one pane.
pub struct Tracer<'a> {
    subject: &'a Subject,
    index: usize,
    projection: Projection,
    placer: Placer,
    /// Nothing is drawn outside it.
    canvas: Rect,
    font_size: f32,
}

/// A pane's contours as they are drawn.
pub struct TracedContours {
    pub lines: Vec<Item>,
    pub labels: Vec<Label>,
}

impl<'a> Tracer<'a> {
    pub fn new(
        subject: &'a Subject,
        index: usize,
        plot: Rect,
        canvas: Rect,
        font_size: f32,
    ) -> Self {
        let projection = subject.framing.projection(subject.stages[index], plot);
        let placer = projection.placer();
        Self {
            subject,
            index,
            projection,
            placer,
            canvas,
            font_size,
        }
    }

    fn pane(&self) -> &BuiltPane {
        &self.subject.built.panes[self.index]
    }

    fn place(&self, site: DVec2) -> DVec2 {
        let floor = self.projection.stage.bounds.min.z;
        self.placer.place(site.extend(floor))
    }

    fn pen(&self, style: LineStyle, thinning: f32) -> Pen {
        Pen {
            colour: match self.subject.built.scene.panes[self.index].plot {
                Plot::Zebra | Plot::Reflections => ZEBRA_INK,
                _ => Background::White.ink(),
            },
            opacity: style.opacity,
            width: style.width * thinning * self.font_size,
        }
    }

    fn has_dark_ground(&self) -> bool {
        let plot = self.subject.built.scene.panes[self.index].plot;
        plot.has_legend() && self.subject.scale(self.index).map == Colormap::Viridis
    }

    /// `None` if there are too many levels.
    pub fn contours(&self, progress: &Progress) -> Result<Option<TracedContours>> {
        let view = self.subject.view();
        let Some(contours) = self
            .pane()
            .trace_contours(view, &self.projection.stage, progress)?
        else {
            return Ok(None);
        };
        let labels = if view.shows(Overlay::ContourLabels) {
            self.labels(&contours)
        } else {
            Vec::new()
        };
        let mut items = Vec::new();
        for contour in &contours.levels {
            let mut paths = Paths::within(self.canvas);
            for ends in contour.lines.iter().flat_map(|line| line.array_windows()) {
                add_clear_of(&labels, ends.map(|end| self.place(end)), &mut paths);
            }
            let style = if contours.is_index(contour) {
                INDEX_CONTOUR
            } else {
                CONTOUR
            };
            let mut pen = self.pen(style, 1.0);
            let paths = paths.finish();
            match self.ground(contour.level) {
                Some(ground) => pen.colour = ink_on(ground),
                None if self.has_dark_ground() => {
                    let casing = Pen {
                        colour: Color32::WHITE,
                        ..self.pen(CASING, 1.0)
                    };
                    items.push(casing.draw(paths.clone()));
                }
                None => {}
            }
            items.push(pen.draw(paths));
        }
        Ok(Some(TracedContours {
            lines: items,
            labels,
        }))
    }

    fn labels(&self, contours: &Contours) -> Vec<Label> {
        let map = Map {
            placer: self.placer,
            canvas: self.canvas,
            marks: &self.pane().marks.list,
            em: LABEL_SIZE * self.font_size,
            style: &DrawingStyle::for_page(self.subject.setup().background),
        };
        map.labels(contours)
    }

    /// The colour along a contour. Only under the colours of height is it known.
    fn ground(&self, level: f64) -> Option<[u8; 3]> {
        let plot = self.subject.built.scene.panes[self.index].plot;
        plot.is_of_height()
            .then(|| self.subject.scale(self.index).bytes(level))
    }

    pub fn written(&self, label: Label) -> Vec<Item> {
        match self.ground(label.level) {
            Some(ground) => vec![label.written_on(ground)],
            None => vec![label.card(CARD), label.written_on(CARD)],
        }
    }

    /// The mesh's, and the splits if they are shown. `None` if there are too many triangles.
    pub fn edges(&self) -> Option<Vec<Item>> {
        let surface = self.pane().model.surface()?.whole()?;
        let data = &surface.data;
        let stage = self.projection.stage;
        let region = data.frame.local_bounds(self.subject.framing.region(stage));
        let mut ids = data.mesh.within(&region);
        if ids.len() > MOST_TRIANGLES {
            return None;
        }
        ids.sort_unstable();
        let place = |site| self.place(data.frame.user_xy(site));
        let usual_edge = place(DVec2::ZERO).distance(place(DVec2::X * data.mesh.median_edge()));
        let room = usual_edge as f32 / (WIDTHS_IN_EDGE * EDGE.width * self.font_size);
        let thinning = room.clamp(MOST_THINNING, 1.0);
        let drawn = |segments: Vec<[DVec2; 2]>, style| {
            let mut paths = Paths::within(self.canvas);
            for ends in covered(segments, surface) {
                paths.add(ends.map(place));
            }
            self.pen(style, thinning).draw(paths.finish())
        };

        let mut items = Vec::new();
        if self.subject.view().shows(Overlay::Splits) {
            items.push(drawn(splits(surface, &ids), SPLIT));
        }
        // An edge in view has both its triangles in view, so one of them can draw it.
        let sides = ids.iter().flat_map(|id| id.sides());
        let firsts = sides.filter(|&side| data.mesh.stands_for_edge(side));
        items.push(drawn(
            firsts.map(|side| data.mesh.segment(side)).collect(),
            EDGE,
        ));
        Some(items)
    }

    /// The strokes, and then the dots that no label hides.
    pub fn marks(&self, labels: &[Label]) -> Vec<Item> {
        let palette = self.subject.palette();
        let screen_point = EMS_PER_SCREEN_POINT * self.font_size;
        let shrinking = dot_scale(&self.projection, screen_point);
        let radius = |mark: &Mark| {
            let whole = palette.radius(mark);
            (whole * shrinking).max(whole.min(LEAST_SHRUNK_RADIUS)) * screen_point
        };
        let pen = |mark: &Mark| Pen::new(palette.colour(mark.tint), 2.0 * radius(mark));
        let visible = self
            .pane()
            .marks
            .list
            .iter()
            .filter(|mark| radius(mark) > 0.0);
        let (dots, strokes): (Vec<Mark>, Vec<Mark>) = visible.partition(|mark| mark.is_dot());

        let mut items = Vec::new();
        for alike in strokes.chunk_by(|one, next| pen(one) == pen(next)) {
            let mut paths = Paths::within(self.canvas);
            for stroke in alike {
                paths.add(stroke.ends.map(|end| self.place(end.truncate())));
            }
            items.push(pen(&alike[0]).draw(paths.finish()));
        }
        for mark in &dots {
            let [site, _] = mark.ends;
            let centre = single(self.place(site.truncate()));
            let is_hidden = labels.iter().any(|label| label.hides_dot(centre));
            if is_hidden || !self.canvas.expand(ROUNDING).contains(centre) {
                continue;
            }
            let mut dot = |radius, colour| {
                items.push(Item::Dot(Dot {
                    centre,
                    radius,
                    colour,
                }))
            };
            let mut radius = radius(mark);
            let rim = marks::rim(mark);
            if rim.is_opaque() {
                dot(radius, rim);
                radius -= (WIDEST_RIM * screen_point).min(RIM_SHARE * radius);
            }
            dot(radius, palette.colour(mark.tint));
        }
        items
    }
}

/// Adds what no label covers of a stroke.
fn add_clear_of(labels: &[Label], [from, to]: [DVec2; 2], paths: &mut Paths) {
    /// In points.
    const PIECE: f64 = 0.25;
    const MOST_PIECES: f64 = 2000.0;

    let bounds = Rect::from_two_pos(single(from), single(to));
    let near: Vec<_> = labels
        .iter()
        .filter(|label| label.bounds.intersects(bounds))
        .collect();
    if near.is_empty() {
        return paths.add([from, to]);
    }
    let pieces = (from.distance(to) / PIECE).ceil().clamp(1.0, MOST_PIECES);
    for piece in 0..pieces as u32 {
        // In this form, the shares 0 and 1 give exactly the ends.
        let at =
            |step: u32| from * (1.0 - f64::from(step) / pieces) + to * (f64::from(step) / pieces);
        let ends = [piece, piece + 1].map(at);
        if !near
            .iter()
            .any(|label| label.covers(single(ends[0].midpoint(ends[1]))))
        {
            paths.add(ends);
        }
    }
}

/// What the mask and the longest edge leave of them.
fn covered(segments: Vec<[DVec2; 2]>, surface: &Surface) -> Vec<[DVec2; 2]> {
    let Some(mask) = &surface.measured.mask else {
        return segments;
    };
    let parts = |segment| mask.parts_of(&surface.measured.mesh, segment);
    segments.into_iter().flat_map(parts).collect()
}

/// In local coordinates. Each piece of a split has the point inside as its first corner.
fn splits(surface: &Surface, ids: &[TriangleId]) -> Vec<[DVec2; 2]> {
    let mut segments = Vec::new();
    for &id in ids {
        let split = surface.patch(id).split;
        let triangle = surface.data.mesh.triangle(id);
        if split.pieces() == 1 {
            continue;
        }
        for piece in 0..split.pieces() {
            let [inside, on_edge, _] = split.corners(piece);
            segments.push([inside, on_edge].map(|corner| triangle.at(corner)));
        }
    }
    segments
}
