//! Ticks, their labels and a name, along the edge of a plot or of a colour bar.

use super::block::{Block, DrawingStyle, Paragraph, are_apart};
use super::ticks::{TickMark, TickMarks};
use crate::render::drawing::items::Text;
use crate::render::text::Weight;
use egui::{Align, Pos2, Vec2};
use std::f32::consts::{FRAC_PI_2, PI};

const TICK_LENGTH: f32 = 0.32;
/// Between a tick and its label, and between the labels and the name.
const LABEL_GAP: f32 = 0.24;
const NAME_GAP: f32 = 0.3;
/// A line has some blank above and below its letters, but none at its ends. This stands in for it.
const END_GAP: f32 = 0.3;
/// The middle of a digit lies this far above the middle of its line.
const DIGIT_RISE: f32 = 0.08;

const MOST_TICKS: usize = 8;
/// Ticks are as many as keep an easy distance. If that leaves fewer than three, three may stand
/// closer. Below that, those are left out that would touch.
const EASY: Spacing = Spacing {
    pitch: 2.9,
    gap: 1.0,
};
const SNUG: Spacing = Spacing {
    pitch: 1.5,
    gap: 0.5,
};
const TIGHT: Spacing = Spacing {
    pitch: 0.0,
    gap: 0.3,
};

/// A name no wider than this stands upright. A longer one runs along its ruler.
const SHORT_NAME: f32 = 1.2;
/// A name wraps at its ruler's length, but at no less than this.
const NARROWEST_NAME: f32 = 9.0;
/// A name that meets other text moves outwards by this step, at most so often.
const NUDGE: f32 = 0.25;
const MOST_NUDGES: usize = 100;

#[derive(Clone, Copy)]
struct Spacing {
    /// From tick to tick, and from label to label.
    pitch: f32,
    gap: f32,
}

pub struct Ruler<'a> {
    pub ends: [Pos2; 2],
    /// Unit vectors: square to the ruler and away from what it measures, and along the ticks.
    pub outward: Vec2,
    pub tick_direction: Vec2,
    pub tick_marks: &'a TickMarks,
    pub style: &'a DrawingStyle,
}

/// A ruler whose labels are set, so that its name can follow them.
pub struct Labelled<'a> {
    ruler: Ruler<'a>,
    /// How far out the labels reach.
    depth: f32,
}

impl<'a> Ruler<'a> {
    pub fn length(&self) -> f32 {
        let [start, end] = self.ends;
        start.distance(end)
    }

    /// As many as there is room to label.
    pub fn ticks(&self) -> Vec<TickMark> {
        let ways = &self.tick_marks.ways;
        let with_three = || ways.iter().filter(|way| way.len() >= 3);
        let fits = |way: &[TickMark], spacing| {
            let mut neighbours = way.array_windows();
            way.len() <= MOST_TICKS
                && neighbours.all(|[one, next]| self.are_clear(one, next, spacing))
        };
        let easy = with_three().rfind(|way| fits(way, EASY));
        let snug = || with_three().next().filter(|way| fits(way, SNUG));
        if let Some(way) = easy.or_else(snug) {
            return way.clone();
        }
        let thinned = || ways.iter().map(|way| self.thinned(way));
        let with_two = thinned().find(|ticks| ticks.len() >= 2);
        let with_one = || thinned().find(|ticks| !ticks.is_empty());
        with_two.or_else(with_one).unwrap_or_default()
    }

    /// Less each tick whose label would touch the one before.
    fn thinned(&self, ticks: &[TickMark]) -> Vec<TickMark> {
        let mut kept: Vec<TickMark> = Vec::new();
        for tick in ticks {
            if kept
                .last()
                .is_none_or(|last| self.are_clear(last, tick, TIGHT))
            {
                kept.push(tick.clone());
            }
        }
        kept
    }

    fn are_clear(&self, one: &TickMark, other: &TickMark, spacing: Spacing) -> bool {
        let pitch = (one.share - other.share).abs() * self.length();
        pitch >= spacing.pitch && are_apart(&self.label(one), &self.label(other), spacing.gap)
    }

    pub fn foot(&self, tick: &TickMark) -> Pos2 {
        let [start, end] = self.ends;
        start.lerp(end, tick.share)
    }

    /// On the line of its tick, and just far enough along it to clear the ticks.
    pub fn label(&self, tick: &TickMark) -> Text {
        let paragraph = Paragraph {
            lines: vec![tick.label.clone()],
            colour: self.style.label_ink,
            align: match self.outward.x {
                ..-0.5 => Align::Max,
                0.5.. => Align::Min,
                _ => Align::Center,
            },
        };
        let slant = self.tick_direction.dot(self.outward);
        let clearance = LABEL_GAP + reach(paragraph.size(), self.outward);
        let centre = self.foot(tick) + self.tick_direction * (TICK_LENGTH + clearance / slant);
        paragraph
            .set(centre + Vec2::DOWN * DIGIT_RISE, 0.0)
            .swap_remove(0)
    }

    pub fn add_ticks(&self, ticks: &[TickMark], block: &mut Block) {
        let stroke = |tick| {
            let foot = self.foot(tick);
            vec![foot, foot + self.tick_direction * TICK_LENGTH]
        };
        block.add(self.style.pen.draw(ticks.iter().map(stroke).collect()));
    }

    /// A label that would meet one of another ruler is left out.
    pub fn add_labels(self, ticks: &[TickMark], block: &mut Block) -> Labelled<'a> {
        let [start, _] = self.ends;
        let mut depth = TICK_LENGTH;
        for label in ticks.iter().map(|tick| self.label(tick)) {
            if block.has_room_for(&label, TIGHT.gap / 2.0) {
                let depths = label
                    .corners()
                    .map(|corner| (corner - start).dot(self.outward));
                depth = depths.into_iter().fold(depth, f32::max);
                block.add_texts(vec![label]);
            }
        }
        Labelled { ruler: self, depth }
    }

    /// Along the ruler and never upside down. Beside an upright one, it reads upwards.
    fn reading_angle(&self) -> f32 {
        // A half turn of angles from just before straight up, so that rounding cannot flip a name.
        const FIRST: f32 = -FRAC_PI_2 - 1e-3;
        let [start, end] = self.ends;
        let angle = (end - start).angle();
        FIRST + (angle - FIRST).rem_euclid(PI)
    }
}

impl Labelled<'_> {
    pub fn add_name(&self, block: &mut Block) {
        let Self { ruler, depth } = self;
        let style = ruler.style;
        let measure = ruler.length().max(NARROWEST_NAME);
        let lines = style
            .typesetter
            .paragraph(&ruler.tick_marks.name, Weight::Regular, measure);
        let name = Paragraph::centred(lines, style.ink);
        let size = name.size();
        let runs_along = size.x > SHORT_NAME;
        let angle = if runs_along {
            ruler.reading_angle()
        } else {
            0.0
        };
        let half_thickness = if runs_along {
            size.y / 2.0
        } else {
            reach(size + Vec2::X * 2.0 * END_GAP, ruler.outward)
        };

        let [start, end] = ruler.ends;
        let mut centre = start.lerp(end, 0.5) + ruler.outward * (depth + NAME_GAP + half_thickness);
        let is_free = |text: &Text| block.has_room_for(text, NAME_GAP / 2.0);
        for _ in 0..MOST_NUDGES {
            if name.set(centre, angle).iter().all(is_free) {
                break;
            }
            centre += ruler.outward * NUDGE;
        }
        block.add_texts(name.set(centre, angle));
    }
}

/// How far a box reaches from its centre in a direction.
fn reach(size: Vec2, direction: Vec2) -> f32 {
    size.dot(direction.abs()) / 2.0
}
