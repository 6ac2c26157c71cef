//! A legend as a bar of colours. A pointed end says that values lie beyond it, and a swatch gives
//! the colour for no value.

use super::block::{Block, DrawingStyle, Paragraph};
use super::ruler::{Labelled, Ruler};
use super::ticks::TickMarks;
use crate::render::Side;
use crate::render::colormap::NO_VALUE;
use crate::render::drawing::items::{self, Area, Fill, Item};
use crate::render::legend::{Legend, SWATCH_LABEL};
use crate::render::text::Weight;
use crate::render::theme::rgb;
use egui::{Align, Pos2, Rect, Vec2, pos2, vec2};

const THICKNESS: f32 = 0.8;
const TIP: f32 = 0.7;
/// Of a bar with its pointed ends. Within these, it is as long as its plots.
const SHORTEST: f32 = 3.5;
const LONGEST_UPRIGHT: f32 = 32.0;
const LONGEST_LEVEL: f32 = 24.0;
/// Between a bar and its title or its swatch.
const GAP: f32 = 0.8;
/// A title stands before a level bar if it leaves the bar this much, and otherwise beneath it.
const SHORTEST_AFTER_TITLE: f32 = 10.0;
/// Enough that no band of colour shows.
const STOPS: u32 = 129;

pub struct ColourBar {
    pub legend: Legend,
    tick_marks: TickMarks,
}

impl ColourBar {
    pub fn new(legend: Legend, style: &DrawingStyle) -> Self {
        let tick_marks = TickMarks::of_colours(legend.scale, &legend.title, style);
        Self { legend, tick_marks }
    }

    /// For plots that span this length. It may stand anywhere.
    pub fn set(&self, side: Side, span: f32, style: &DrawingStyle) -> Block {
        match side {
            Side::Right => self.upright(span, style),
            Side::Below => self.level(span, style),
        }
    }

    fn upright(&self, span: f32, style: &DrawingStyle) -> Block {
        let swatch = self.swatch(style);
        let beneath = swatch
            .as_ref()
            .map_or(0.0, |swatch| GAP + swatch.bounds().height());
        let length = (span - beneath).clamp(SHORTEST, LONGEST_UPRIGHT);
        let mut block = Block::default();
        let ruler = self.add_bar(Vec2::UP * length, Vec2::RIGHT, style, &mut block);
        ruler.add_name(&mut block);
        if let Some(swatch) = swatch {
            let top = block.bounds().bottom().max(GAP / 2.0) + GAP / 2.0;
            block.add_block(swatch, vec2(0.0, top));
        }
        block
    }

    /// The labels at its ends stand out, so it is set again if they pass its plots.
    fn level(&self, span: f32, style: &DrawingStyle) -> Block {
        let first = self.level_within(span, style);
        let excess = first.bounds().width() - span;
        if excess > 0.0 {
            self.level_within(span - excess, style)
        } else {
            first
        }
    }

    fn level_within(&self, width: f32, style: &DrawingStyle) -> Block {
        let swatch = self.swatch(style);
        let after = swatch
            .as_ref()
            .map_or(0.0, |swatch| GAP + swatch.bounds().width());
        let name = &self.tick_marks.name;
        let title = Paragraph {
            lines: style.typesetter.paragraph(name, Weight::Regular, width),
            colour: style.ink,
            align: Align::Max,
        };
        let before = title.size().x + GAP;
        let is_inline = title.lines.len() == 1 && width - before - after >= SHORTEST_AFTER_TITLE;
        let for_bar = width - after - if is_inline { before } else { 0.0 };
        let length = for_bar.clamp(SHORTEST, LONGEST_LEVEL);

        let mut block = Block::default();
        let ruler = self.add_bar(Vec2::RIGHT * length, Vec2::DOWN, style, &mut block);
        if is_inline {
            let centre = pos2(-GAP - title.size().x / 2.0, THICKNESS / 2.0);
            block.add_texts(title.set(centre, 0.0));
        } else {
            ruler.add_name(&mut block);
        }
        if let Some(swatch) = swatch {
            block.add_block(swatch, vec2(length + GAP, 0.0));
        }
        block
    }

    /// A bar from the origin, with its ticks.
    fn add_bar<'a>(
        &'a self,
        along: Vec2,
        outward: Vec2,
        style: &'a DrawingStyle,
        block: &mut Block,
    ) -> Labelled<'a> {
        let tip = along.normalized() * TIP;
        let [low_tip, high_tip] = self.legend.overruns().map(|runs| tip * f32::from(runs));
        let ends @ [low, high] = [Pos2::ZERO + low_tip, Pos2::ZERO + along - high_tip];
        let across = outward * THICKNESS;
        let corners = vec![
            low,
            high,
            high + across / 2.0 + high_tip,
            high + across,
            low + across,
            low + across / 2.0 - low_tip,
        ];
        let shares = (0..STOPS).map(|stop| f64::from(stop) / f64::from(STOPS - 1));
        let scale = self.legend.scale;
        let colours = shares.map(|share| rgb(scale.bytes_at(share))).collect();
        add_outlined(corners, Fill::Ramp { ends, colours }, style, block);

        let ruler = Ruler {
            ends: ends.map(|end| end + across),
            outward,
            tick_direction: outward,
            tick_marks: &self.tick_marks,
            style,
        };
        let ticks = ruler.ticks();
        ruler.add_ticks(&ticks, block);
        ruler.add_labels(&ticks, block)
    }

    /// With its corner at the origin, if some of the plot has no value.
    fn swatch(&self, style: &DrawingStyle) -> Option<Block> {
        if !self.legend.has_gaps {
            return None;
        }
        let square = Rect::from_min_size(Pos2::ZERO, Vec2::splat(THICKNESS));
        let corners = items::corners(square);
        let mut block = Block::default();
        add_outlined(corners, Fill::Plain(rgb(NO_VALUE)), style, &mut block);
        let label = Paragraph {
            lines: vec![style.typesetter.line(SWATCH_LABEL, Weight::Regular)],
            colour: style.label_ink,
            align: Align::Min,
        };
        let centre = square.right_center() + Vec2::RIGHT * (GAP + label.size().x) / 2.0;
        block.add_texts(label.set(centre, 0.0));
        Some(block)
    }
}

fn add_outlined(corners: Vec<Pos2>, fill: Fill, style: &DrawingStyle, block: &mut Block) {
    let outline = items::outline(&corners);
    block.add(Item::Area(Area { corners, fill }));
    block.add(style.pen.draw(vec![outline]));
}
