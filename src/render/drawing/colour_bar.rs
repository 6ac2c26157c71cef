//! A legend as a bar of colours. A pointed end says that values lie beyond it, and a swatch gives
//! the colour for no value.

use super::block::{Block, DrawingStyle, Paragraph};
use super::ruler::{Labelled, Ruler};
use super::swatch_list;
use super::ticks::TickMarks;
use crate::render::Side;
use crate::render::colormap::NO_VALUE;
use crate::render::drawing::items::{self, Area, Fill, Item};
use crate::render::legend::{Legend, SWATCH_LABEL};
use crate::render::text::Weight;
use crate::render::theme::{TRANSLUCENT_OPACITY, rgb};
use egui::{Align, Color32, Pos2, Vec2, pos2, vec2};

pub(super) const THICKNESS: f32 = 0.8;
const TIP: f32 = 0.7;
/// Of a bar with its pointed ends. Within these, it is as long as its plots.
const SHORTEST: f32 = 3.5;
const LONGEST_UPRIGHT: f32 = 32.0;
const LONGEST_LEVEL: f32 = 24.0;
/// Between a bar and its title or its swatch.
pub(super) const GAP: f32 = 0.8;
/// A title stands before a level bar if it leaves the bar this much, and otherwise beneath it.
const SHORTEST_AFTER_TITLE: f32 = 10.0;
/// Enough that no band of colour shows.
const STOPS: u32 = 129;
/// Enough that the bands of a scale which has them are sharp.
const STOPS_OF_BANDS: u32 = 1025;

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
            _ if !self.legend.steps.is_empty() => swatch_list::set(&self.legend, side, span, style),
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
        let scale = self.legend.scale;
        let stops = scale.bands().map_or(STOPS, |_| STOPS_OF_BANDS);
        let shares = (0..stops).map(|stop| f64::from(stop) / f64::from(stops - 1));
        let colours = shares
            .map(|share| self.seen(scale.bytes_at(share), style))
            .collect();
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

    /// A colour of the scale, as the surface shows it.
    fn seen(&self, colour: [u8; 3], style: &DrawingStyle) -> Color32 {
        match self.legend.is_faded {
            true => style.paper.lerp_to_gamma(rgb(colour), TRANSLUCENT_OPACITY),
            false => rgb(colour),
        }
    }

    /// With its corner at the origin, if some of the plot has no value.
    fn swatch(&self, style: &DrawingStyle) -> Option<Block> {
        let swatch = || {
            swatch_list::swatch(
                self.seen(NO_VALUE, style),
                SWATCH_LABEL,
                f32::INFINITY,
                style,
            )
        };
        self.legend.has_gaps.then(swatch)
    }
}

pub(super) fn add_outlined(
    corners: Vec<Pos2>,
    fill: Fill,
    style: &DrawingStyle,
    block: &mut Block,
) {
    let outline = items::outline(&corners);
    block.add(Item::Area(Area { corners, fill }));
    block.add(style.pen.draw(vec![outline]));
}
