//! A legend as a list of colours, each with its name.

use super::block::{Block, DrawingStyle, Paragraph};
use super::colour_bar::{GAP, THICKNESS, add_outlined};
use super::items::{self, Fill};
use crate::render::Side;
use crate::render::legend::Legend;
use crate::render::text::Weight;
use crate::render::theme::step_colour;
use egui::{Align, Color32, Pos2, Rect, Vec2, vec2};
use tripatch_core::types::Named;

/// Beside the plots, a longer name is broken.
const WIDEST_UPRIGHT: f32 = 5.5;

/// For plots that span this length.
pub fn set(legend: &Legend, side: Side, span: f32, style: &DrawingStyle) -> Block {
    let (name_width, row_width) = match side {
        Side::Right => (WIDEST_UPRIGHT, 0.0),
        Side::Below => (f32::INFINITY, span),
    };
    let title = text(&legend.title, name_width, style.ink, 0.0, style);
    let entry = |&step| swatch(step_colour(step), Named::name(step), name_width, style);

    let mut list = Block::default();
    let mut next = Vec2::ZERO;
    for entry in std::iter::once(title).chain(legend.steps.iter().map(entry)) {
        let width = entry.bounds().right();
        if next.x > 0.0 && next.x + width > row_width {
            next = vec2(
                0.0,
                list.bounds().bottom() + GAP / 2.0 - entry.bounds().top(),
            );
        }
        list.add_block(entry, next);
        next.x += width + 1.5 * GAP;
    }
    list
}

/// With its corner at the origin.
pub fn swatch(colour: Color32, name: &str, name_width: f32, style: &DrawingStyle) -> Block {
    let square = Rect::from_min_size(Pos2::ZERO, Vec2::splat(THICKNESS));
    let mut block = text(
        name,
        name_width,
        style.label_ink,
        THICKNESS + GAP / 2.0,
        style,
    );
    add_outlined(
        items::corners(square),
        Fill::Plain(colour),
        style,
        &mut block,
    );
    block
}

/// Level with a swatch at the origin.
fn text(words: &str, width: f32, colour: Color32, left: f32, style: &DrawingStyle) -> Block {
    let paragraph = Paragraph {
        lines: style.typesetter.paragraph(words, Weight::Regular, width),
        colour,
        align: Align::Min,
    };
    let centre = Pos2::new(left + paragraph.size().x / 2.0, THICKNESS / 2.0);
    let mut block = Block::default();
    block.add_texts(paragraph.set(centre, 0.0));
    block
}
