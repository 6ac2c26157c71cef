//! Shows a drawing in the window. Lengths here are in points.

use super::block::Block;
use super::items::{Area, Fill, Item, Text};
use crate::render::fonts::Face;
use crate::render::text::Weight;
use egui::emath::{Rot2, TSTransform};
use egui::epaint::TextShape;
use egui::{Color32, Mesh, Painter, Pos2, Shape, Stroke, vec2};

/// One em of the window's rulers and colour bars.
pub const FONT_SIZE: f32 = 10.5;
/// The blank border of a text's box, which the painter's edge may cut.
const CUT_SLACK: f32 = 2.0;

impl Block {
    /// Images and dots are left to the GPU. A text that the painter's edge would cut is left out.
    pub fn paint(&self, painter: &Painter, transform: TSTransform) {
        let moved = |points: &[Pos2]| points.iter().map(|&point| transform * point).collect();
        for item in &self.items {
            match item {
                Item::Lines(lines) => {
                    let stroke = Stroke::new(lines.pen.width * transform.scaling, lines.pen.colour);
                    painter.extend(
                        lines
                            .paths
                            .iter()
                            .map(|path| Shape::line(moved(path), stroke)),
                    );
                }
                Item::Area(Area { corners, fill }) => match fill {
                    Fill::Plain(colour) => fill_polygon(painter, moved(corners), *colour),
                    Fill::Ramp { ends, colours } => {
                        fill_ramp(
                            painter,
                            moved(corners),
                            ends.map(|end| transform * end),
                            colours,
                        );
                    }
                },
                Item::Text(text) => paint_text(painter, &text.transformed(transform)),
                Item::Image { .. } | Item::Dot(_) => {}
            }
        }
    }
}

fn fill_polygon(painter: &Painter, corners: Vec<Pos2>, colour: Color32) {
    painter.add(Shape::convex_polygon(corners, colour, Stroke::NONE));
}

/// The polygon is a colour bar: a rectangle on one side of the line between `ends`, and perhaps a
/// corner beyond each end.
fn fill_ramp(painter: &Painter, corners: Vec<Pos2>, [low, high]: [Pos2; 2], colours: &[Color32]) {
    let along = (high - low).normalized();
    let offsets = corners
        .iter()
        .map(|&corner| (corner - low).dot(along.rot90()));
    let thickness = offsets.max_by(|one, other| one.abs().total_cmp(&other.abs()));
    let across = along.rot90() * thickness.unwrap_or_default();
    let last = colours.len() - 1;

    for (end, outward, colour) in [(low, -along, colours[0]), (high, along, colours[last])] {
        let is_beyond = |corner: &&Pos2| (**corner - end).dot(outward) > 0.5;
        if let Some(&tip) = corners.iter().find(is_beyond) {
            fill_polygon(painter, vec![end, tip, end + across], colour);
        }
    }

    let mut mesh = Mesh::default();
    for (stop, &colour) in colours.iter().enumerate() {
        let foot = low.lerp(high, stop as f32 / last as f32);
        mesh.colored_vertex(foot, colour);
        mesh.colored_vertex(foot + across, colour);
    }
    for first in (0..2 * last as u32).step_by(2) {
        mesh.add_triangle(first, first + 1, first + 2);
        mesh.add_triangle(first + 1, first + 2, first + 3);
    }
    painter.add(mesh);
}

fn paint_text(painter: &Painter, text: &Text) {
    if !painter
        .clip_rect()
        .contains_rect(text.bounds().shrink(CUT_SLACK))
    {
        return;
    }
    let face = match text.line.weight {
        Weight::Regular => Face::regular(text.size),
        Weight::Strong => Face::strong(text.size),
    };
    let galley = painter.layout_no_wrap(text.line.words.clone(), face.id(), text.colour);
    let mut glyphs = galley.rows.iter().flat_map(|row| &row.glyphs);
    let baseline = glyphs.next().map_or(0.0, |glyph| glyph.pos.y);
    // egui shapes the words again, and may find another width.
    let indent = (text.width() - galley.size().x) * text.anchor.to_factor();
    let corner = text.start + Rot2::from_angle(text.angle) * vec2(indent, -baseline);
    painter.add(TextShape::new(corner, galley, text.colour).with_angle(text.angle));
}
