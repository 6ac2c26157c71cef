//! The ticks and the name along one edge of the box. Lengths are in points.

use super::theme::Background;
use crate::text::to_step;
use egui::epaint::TextShape;
use egui::{FontId, Painter, Pos2, Rect, Vec2, vec2};
use std::f32::consts::FRAC_PI_2;

const LABEL_SIZE: f32 = 11.0;
const NAME_SIZE: f32 = 12.5;
const TICK_LENGTH: f32 = 4.0;
const TICK_WIDTH: f32 = 0.8;
/// Between a tick and its label, and between the labels and the name.
const LABEL_GAP: f32 = 2.0;
const NAME_GAP: f32 = 5.0;
/// The least room between two labels side by side.
const LABEL_SPACING: f32 = 7.0;
/// The blank border of a text's box, which may be cut by the pane's edge, and may overlap another
/// text above or below.
const CUT_SLACK: f32 = 2.0;
const OVERLAP_SLACK: f32 = 1.0;
/// A label is pushed clear of its tick along an axis of the screen, once the tick's direction has
/// the reciprocal of this along that axis.
const PUSH_GAIN: f32 = 2.2;
/// A ruler whose ticks lie nearer the level than this cosine is upright.
const UPRIGHT: f32 = 0.97;

pub struct Tick {
    pub at: Pos2,
    pub label: String,
}

/// A tick's value, with the digits that its step needs and a typographer's minus.
pub fn tick_label(value: f64, step: f64) -> String {
    to_step(value, step).replace('-', "−")
}

pub struct Ruler {
    pub name: String,
    pub middle: Pos2,
    /// The unit vector away from the box, on the screen.
    pub outward: Vec2,
    pub ticks: Vec<Tick>,
}

/// Paints rulers. A text that would overlap another, or be cut by the pane's edge, is left out.
pub struct RulerPainter<'a> {
    painter: &'a Painter,
    /// Where the picture's corner is.
    origin: Vec2,
    background: Background,
    taken: Vec<Rect>,
}

impl<'a> RulerPainter<'a> {
    pub fn new(painter: &'a Painter, origin: Vec2, background: Background) -> Self {
        Self {
            painter,
            origin,
            background,
            taken: Vec::new(),
        }
    }

    pub fn paint(&mut self, ruler: &Ruler) {
        let mut label_depth = 0.0_f32;
        for tick in &ruler.ticks {
            label_depth = label_depth.max(self.paint_tick(tick, ruler.outward));
        }
        self.paint_name(ruler, TICK_LENGTH + label_depth + NAME_GAP);
    }

    /// Returns how far outwards its label reaches.
    fn paint_tick(&mut self, tick: &Tick, outward: Vec2) -> f32 {
        let colour = self.background.soft_ink();
        let foot = tick.at + self.origin;
        let tip = foot + outward * TICK_LENGTH;
        self.painter.line_segment([foot, tip], (TICK_WIDTH, colour));

        let font = FontId::proportional(LABEL_SIZE);
        let label = self
            .painter
            .layout_no_wrap(tick.label.clone(), font, colour);
        let size = label.size();
        let sides = (outward * PUSH_GAIN).clamp(Vec2::splat(-1.0), Vec2::splat(1.0));
        let push = sides * size / 2.0;
        let rect = Rect::from_center_size(tip + outward * LABEL_GAP + push, size);
        if self.claim(rect, LABEL_SPACING) {
            self.painter.galley(rect.min, label, colour);
        }
        push.dot(outward) + reach(size, outward)
    }

    /// Beside an upright ruler, a name of more than one letter reads upwards.
    fn paint_name(&mut self, ruler: &Ruler, distance: f32) {
        let colour = self.background.ink();
        let font = FontId::proportional(NAME_SIZE);
        let name = self
            .painter
            .layout_no_wrap(ruler.name.clone(), font, colour);
        let is_turned = ruler.outward.x.abs() > UPRIGHT && ruler.name.chars().count() > 1;
        let size = if is_turned {
            name.size().yx()
        } else {
            name.size()
        };
        let offset = ruler.outward * (distance + reach(size, ruler.outward));
        let rect = Rect::from_center_size(ruler.middle + self.origin + offset, size);
        if !self.claim(rect, 0.0) {
            return;
        }
        self.painter.add(if is_turned {
            TextShape::new(rect.left_bottom(), name, colour).with_angle(-FRAC_PI_2)
        } else {
            TextShape::new(rect.min, name, colour)
        });
    }

    /// Takes the room for a text if it is free, with `spacing` to spare on the left and the right.
    fn claim(&mut self, rect: Rect, spacing: f32) -> bool {
        let is_whole = self
            .painter
            .clip_rect()
            .contains_rect(rect.shrink(CUT_SLACK));
        let needed = rect.expand2(vec2(spacing, -OVERLAP_SLACK));
        let is_free = is_whole && !self.taken.iter().any(|other| other.intersects(needed));
        if is_free {
            self.taken.push(rect);
        }
        is_free
    }
}

/// How far a box reaches from its centre in a direction.
fn reach(size: Vec2, direction: Vec2) -> f32 {
    size.dot(direction.abs()) / 2.0
}
