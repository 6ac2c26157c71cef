//! The ticks and the name along one edge of the box. Lengths are in points.

use super::fonts::Face;
use crate::scene::Background;
use egui::epaint::TextShape;
use egui::{Painter, Pos2, Rect, Vec2, vec2};
use std::f32::consts::FRAC_PI_2;

pub const LABEL: Face = Face::regular(10.5);
const NAME: Face = Face::regular(12.0);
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

pub struct Ruler {
    pub name: String,
    pub middle: Pos2,
    /// The unit vector away from the box, on the screen.
    pub outward: Vec2,
    pub ticks: Vec<Tick>,
}

struct Text {
    words: String,
    rect: Rect,
    role: Role,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Label,
    Name,
    /// A name that reads upwards.
    TurnedName,
}

/// Rulers with their texts placed. A text that would overlap another is left out.
#[derive(Default)]
pub struct Rulers {
    ticks: Vec<[Pos2; 2]>,
    texts: Vec<Text>,
}

impl Rulers {
    pub fn add(&mut self, ruler: Ruler) {
        let mut label_depth = 0.0_f32;
        for tick in &ruler.ticks {
            label_depth = label_depth.max(self.add_tick(tick, ruler.outward));
        }
        self.add_name(ruler, TICK_LENGTH + LABEL_GAP + label_depth + NAME_GAP);
    }

    /// Returns how far outwards its label reaches.
    fn add_tick(&mut self, tick: &Tick, outward: Vec2) -> f32 {
        let tip = tick.at + outward * TICK_LENGTH;
        self.ticks.push([tick.at, tip]);

        let size = LABEL.measure(&tick.label);
        let sides = (outward * PUSH_GAIN).clamp(Vec2::splat(-1.0), Vec2::splat(1.0));
        let push = sides * size / 2.0;
        let label = Text {
            words: tick.label.clone(),
            rect: Rect::from_center_size(tip + outward * LABEL_GAP + push, size),
            role: Role::Label,
        };
        self.add_if_free(label, LABEL_SPACING);
        push.dot(outward) + reach(size, outward)
    }

    /// Beside an upright ruler, a name of more than one letter reads upwards.
    fn add_name(&mut self, ruler: Ruler, distance: f32) {
        let is_turned = ruler.outward.x.abs() > UPRIGHT && ruler.name.chars().count() > 1;
        let level = NAME.measure(&ruler.name);
        let size = if is_turned { level.yx() } else { level };
        let offset = ruler.outward * (distance + reach(size, ruler.outward));
        let name = Text {
            words: ruler.name,
            rect: Rect::from_center_size(ruler.middle + offset, size),
            role: if is_turned {
                Role::TurnedName
            } else {
                Role::Name
            },
        };
        self.add_if_free(name, 0.0);
    }

    /// With `spacing` to spare on the left and the right.
    fn add_if_free(&mut self, text: Text, spacing: f32) {
        let needed = text.rect.expand2(vec2(spacing, -OVERLAP_SLACK));
        if !self.texts.iter().any(|other| other.rect.intersects(needed)) {
            self.texts.push(text);
        }
    }

    pub fn bounds(&self) -> Rect {
        let rects = self.texts.iter().map(|text| text.rect);
        rects.fold(Rect::NOTHING, Rect::union)
    }

    /// A text that the painter's edge would cut is left out.
    pub fn paint(&self, painter: &Painter, origin: Vec2, background: Background) {
        for ends in &self.ticks {
            let stroke = (TICK_WIDTH, background.soft_ink());
            painter.line_segment(ends.map(|end| end + origin), stroke);
        }
        for Text { words, rect, role } in &self.texts {
            let rect = rect.translate(origin);
            if !painter.clip_rect().contains_rect(rect.shrink(CUT_SLACK)) {
                continue;
            }
            let (face, colour) = match role {
                Role::Label => (LABEL, background.soft_ink()),
                Role::Name | Role::TurnedName => (NAME, background.ink()),
            };
            let galley = painter.layout_no_wrap(words.clone(), face.id(), colour);
            painter.add(match role {
                Role::TurnedName => {
                    TextShape::new(rect.left_bottom(), galley, colour).with_angle(-FRAC_PI_2)
                }
                Role::Label | Role::Name => TextShape::new(rect.min, galley, colour),
            });
        }
    }
}

/// How far a box reaches from its centre in a direction.
fn reach(size: Vec2, direction: Vec2) -> f32 {
    size.dot(direction.abs()) / 2.0
}
