//! Paints a legend: a bar of colours with round ticks, upright or level. Lengths are in points.
//!
//! A pointed end says that values lie beyond it. A swatch gives the colour for no value, if some of
//! the plot has it.

use super::arrangement::Side;
use super::colormap::{NO_VALUE, Scale};
use super::fonts::Face;
use super::legend::{Legend, SWATCH_LABEL};
use super::theme::rgb;
use crate::scene::Background;
use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Mesh, Painter, Pos2, Rect, Shape, Stroke, Vec2, pos2, vec2};

const TITLE: Face = Face::regular(12.0);
const LABEL: Face = Face::regular(10.5);
/// For a label of more letters than fit beside an upright bar.
const LONG_LABEL: usize = 9;
const SMALL_LABEL: Face = Face::regular(8.5);

/// From the slot's edge, and between the parts of a legend.
const MARGIN: f32 = 8.0;
const GAP: f32 = 8.0;

const THICKNESS: f32 = 11.0;
/// A bar takes this share of its slot, but is no shorter than is usual if it has the room.
const SHARE_OF_SLOT: f32 = 0.4;
const USUAL_LENGTH: f32 = 320.0;
const SHORTEST: f32 = 20.0;
/// The bar is a blend of so many bands.
const BANDS: u32 = 128;
const OUTLINE_WIDTH: f32 = 0.7;
/// The length of a pointed end.
const TIP: f32 = 8.0;

/// The room for a tick: beside an upright bar, and beyond its label's width under a level one.
const UPRIGHT_SPACING: f32 = 38.0;
const LEVEL_SPACING: f32 = 22.0;
const TICK_LENGTH: f32 = 3.5;
const LABEL_GAP: f32 = 2.5;

impl Legend {
    /// Paints it in the middle of `slot`.
    pub(super) fn paint(&self, painter: &Painter, slot: Rect, side: Side, background: Background) {
        let bar = match side {
            Side::Right => self.place_upright(painter, slot, background),
            Side::Below => self.place_level(painter, slot, background),
        };
        bar.paint_colours();
        bar.paint_outline(self.overruns());
        bar.paint_ticks();
        if self.has_gaps {
            bar.paint_swatch();
        }
    }

    /// Paints the title above, and leaves room for the swatch below.
    fn place_upright<'a>(
        &self,
        painter: &'a Painter,
        slot: Rect,
        background: Background,
    ) -> Bar<'a> {
        let width = slot.width() - MARGIN;
        // A word would otherwise be broken.
        let words = self.title.split(' ');
        let face = words.fold(TITLE, |face, word| face.shrunk(word, width));
        let title = painter.layout(self.title.clone(), face.id(), background.ink(), width);
        let above = title.size().y + TIP + GAP;
        let below = TIP + if self.has_gaps { GAP + THICKNESS } else { 0.0 };
        let length = length(slot.height(), above + below);
        let top = slot.center().y + (above - below - length) / 2.0;
        let left = slot.left() + MARGIN;
        painter.galley(pos2(left, top - above), title, background.ink());
        Bar {
            painter,
            start: pos2(left, top + length),
            along: Vec2::UP * length,
            side: Side::Right,
            scale: self.scale,
            stroke: Stroke::new(OUTLINE_WIDTH, background.soft_ink()),
        }
    }

    /// Paints the title on the left, and leaves room for the swatch on the right.
    fn place_level<'a>(&self, painter: &'a Painter, slot: Rect, background: Background) -> Bar<'a> {
        let mut job = LayoutJob::simple(self.title.clone(), TITLE.id(), background.ink(), 0.0);
        job.wrap = TextWrapping {
            max_width: SHARE_OF_SLOT * slot.width(),
            max_rows: 2,
            ..TextWrapping::default()
        };
        let title = painter.layout_job(job);
        let before = title.size().x + GAP + TIP;
        let swatch = GAP + THICKNESS + GAP + LABEL.measure(SWATCH_LABEL).x;
        let after = TIP + if self.has_gaps { swatch } else { GAP };
        let length = length(slot.width(), before + after);
        let left = slot.center().x + (before - after - length) / 2.0;
        let top = slot.top() + MARGIN;
        let title_top = (top + (THICKNESS - title.size().y) / 2.0).max(slot.top());
        painter.galley(pos2(left - before, title_top), title, background.ink());
        Bar {
            painter,
            start: pos2(left, top),
            along: Vec2::RIGHT * length,
            side: Side::Below,
            scale: self.scale,
            stroke: Stroke::new(OUTLINE_WIDTH, background.soft_ink()),
        }
    }
}

/// Of a bar in a slot of which the other parts have `taken` so much.
fn length(slot: f32, taken: f32) -> f32 {
    let wanted = (SHARE_OF_SLOT * slot).max(USUAL_LENGTH);
    wanted.min(slot - taken - 2.0 * MARGIN).max(SHORTEST)
}

struct Bar<'a> {
    painter: &'a Painter,
    /// The corner at the low end, on the side away from the labels.
    start: Pos2,
    /// To the high end, without the pointed ends.
    along: Vec2,
    side: Side,
    scale: Scale,
    stroke: Stroke,
}

impl Bar<'_> {
    /// Towards the labels.
    fn outward(&self) -> Vec2 {
        match self.side {
            Side::Right => Vec2::RIGHT,
            Side::Below => Vec2::DOWN,
        }
    }

    /// The line across the bar at a share of its length.
    fn across(&self, share: f64) -> [Pos2; 2] {
        let inner = self.start + self.along * share as f32;
        [inner, inner + self.outward() * THICKNESS]
    }

    fn paint_colours(&self) {
        let mut mesh = Mesh::default();
        for border in 0..=BANDS {
            let share = f64::from(border) / f64::from(BANDS);
            for end in self.across(share) {
                mesh.colored_vertex(end, rgb(self.scale.bytes_at(share)));
            }
        }
        for band in 0..BANDS {
            let first = 2 * band;
            mesh.add_triangle(first, first + 1, first + 2);
            mesh.add_triangle(first + 1, first + 2, first + 3);
        }
        self.painter.add(mesh);
    }

    /// With a pointed end wherever the values drawn run past the range.
    fn paint_outline(&self, [runs_below, runs_above]: [bool; 2]) {
        let tip = self.along.normalized() * TIP;
        let [inner, outer] = self.across(0.0);
        let mut low_end = vec![outer, inner];
        if runs_below {
            low_end.insert(1, inner.lerp(outer, 0.5) - tip);
            self.fill(low_end.clone(), self.scale.bytes_at(0.0));
        }
        let [inner, outer] = self.across(1.0);
        let mut high_end = vec![inner, outer];
        if runs_above {
            high_end.insert(1, inner.lerp(outer, 0.5) + tip);
            self.fill(high_end.clone(), self.scale.bytes_at(1.0));
        }
        let outline = [low_end, high_end].concat();
        self.painter.add(Shape::closed_line(outline, self.stroke));
    }

    fn paint_ticks(&self) {
        let wanted = |spacing: f32| ((self.along.length() / spacing) as usize).max(2);
        let mut marks = self.scale.marks(wanted(UPRIGHT_SPACING));
        if self.side == Side::Below {
            let widths = marks.iter().map(|mark| LABEL.measure(&mark.label).x);
            marks = self
                .scale
                .marks(wanted(widths.fold(0.0, f32::max) + LEVEL_SPACING));
        }
        let mut last_label = Rect::NOTHING;
        for mark in marks {
            let [_, foot] = self.across(self.scale.share(mark.value));
            let tip = foot + self.outward() * TICK_LENGTH;
            self.painter.line_segment([foot, tip], self.stroke);

            let is_long = mark.label.chars().count() > LONG_LABEL;
            let (anchor, face) = match self.side {
                Side::Right if is_long => (Align2::LEFT_CENTER, SMALL_LABEL),
                Side::Right => (Align2::LEFT_CENTER, LABEL),
                Side::Below => (Align2::CENTER_TOP, LABEL),
            };
            let at = tip + self.outward() * LABEL_GAP;
            let rect = anchor.anchor_size(at, face.measure(&mark.label));
            if !rect.expand2(vec2(LABEL_GAP, 0.0)).intersects(last_label) {
                let colour = self.stroke.color;
                self.painter.text(at, anchor, mark.label, face.id(), colour);
                last_label = rect;
            }
        }
    }

    fn paint_swatch(&self) {
        let corner = match self.side {
            Side::Right => self.start + Vec2::DOWN * (TIP + GAP),
            Side::Below => self.start + self.along + Vec2::RIGHT * (TIP + GAP),
        };
        let swatch = Rect::from_min_size(corner, Vec2::splat(THICKNESS));
        let astride = egui::StrokeKind::Middle;
        self.painter
            .rect(swatch, 0.0, rgb(NO_VALUE), self.stroke, astride);
        let start = swatch.right_center() + Vec2::RIGHT * (TICK_LENGTH + LABEL_GAP);
        let colour = self.stroke.color;
        self.painter
            .text(start, Align2::LEFT_CENTER, SWATCH_LABEL, LABEL.id(), colour);
    }

    fn fill(&self, corners: Vec<Pos2>, colour: [u8; 3]) {
        let polygon = Shape::convex_polygon(corners, rgb(colour), Stroke::NONE);
        self.painter.add(polygon);
    }
}
