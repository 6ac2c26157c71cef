//! What a drawing is made of: images, lines, areas and text.

use crate::render::image::Image;
use crate::render::text::Line;
use egui::emath::{Rot2, TSTransform};
use egui::{Color32, Pos2, Rect, Vec2, vec2};
use std::sync::Arc;

pub enum Item {
    /// Its pixels lie on those of the page.
    Image {
        rect: Rect,
        image: Image,
    },
    Lines(Lines),
    Dot(Dot),
    Area(Area),
    Text(Text),
}

/// Stroked at one go with round ends and joins, so that where they cross they are no darker.
pub struct Lines {
    pub paths: Vec<Vec<Pos2>>,
    pub pen: Pen,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Pen {
    pub colour: Color32,
    pub opacity: f32,
    pub width: f32,
}

impl Pen {
    pub fn new(colour: Color32, width: f32) -> Self {
        Self {
            colour,
            opacity: 1.0,
            width,
        }
    }

    pub fn draw(self, paths: Vec<Vec<Pos2>>) -> Item {
        Item::Lines(Lines { paths, pen: self })
    }
}

pub struct Dot {
    pub centre: Pos2,
    pub radius: f32,
    pub colour: Color32,
}

/// A filled polygon.
pub struct Area {
    pub corners: Vec<Pos2>,
    pub fill: Fill,
}

pub enum Fill {
    Plain(Color32),
    /// Colours at even steps between two ends. Beyond an end, its colour goes on.
    Ramp {
        ends: [Pos2; 2],
        colours: Vec<Color32>,
    },
}

/// One line of text.
pub struct Text {
    pub line: Arc<Line>,
    /// Of the font.
    pub size: f32,
    pub colour: Color32,
    /// The left end of its baseline.
    pub start: Pos2,
    /// In radians, clockwise about `start`.
    pub angle: f32,
    /// The part of it that must stay put if a reader draws it in another font.
    pub anchor: egui::Align,
}

impl Text {
    pub fn width(&self) -> f32 {
        self.line.width * self.size
    }

    /// Those of a box that holds its ink.
    pub fn corners(&self) -> [Pos2; 4] {
        let top = -self.line.ascent * self.size;
        let bottom = self.line.descent * self.size;
        let right = self.width();
        let upright = [[0.0, top], [right, top], [right, bottom], [0.0, bottom]];
        let turn = Rot2::from_angle(self.angle);
        upright.map(|[x, y]| self.start + turn * vec2(x, y))
    }

    pub fn bounds(&self) -> Rect {
        Rect::from_points(&self.corners())
    }

    pub fn transformed(&self, transform: TSTransform) -> Self {
        Self {
            line: self.line.clone(),
            start: transform * self.start,
            size: self.size * transform.scaling,
            ..*self
        }
    }
}

impl Item {
    pub fn text(&self) -> Option<&Text> {
        match self {
            Self::Text(text) => Some(text),
            _ => None,
        }
    }

    /// Without the widths of lines.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Image { rect, .. } => *rect,
            Self::Lines(lines) => Rect::from_points(&lines.paths.concat()),
            Self::Dot(dot) => Rect::from_center_size(dot.centre, Vec2::splat(2.0 * dot.radius)),
            Self::Area(area) => Rect::from_points(&area.corners),
            Self::Text(text) => text.bounds(),
        }
    }

    pub fn is_visible(&self) -> bool {
        !matches!(self, Self::Lines(lines) if lines.paths.is_empty())
    }

    pub fn transform(&mut self, transform: TSTransform) {
        let move_point = |point: &mut Pos2| *point = transform * *point;
        match self {
            Self::Image { rect, .. } => *rect = transform * *rect,
            Self::Lines(lines) => {
                lines.paths.iter_mut().flatten().for_each(move_point);
                lines.pen.width *= transform.scaling;
            }
            Self::Dot(dot) => {
                move_point(&mut dot.centre);
                dot.radius *= transform.scaling;
            }
            Self::Area(area) => {
                area.corners.iter_mut().for_each(move_point);
                if let Fill::Ramp { ends, .. } = &mut area.fill {
                    ends.iter_mut().for_each(move_point);
                }
            }
            Self::Text(text) => *text = text.transformed(transform),
        }
    }
}

/// Clockwise from the upper left.
pub fn corners(rect: Rect) -> Vec<Pos2> {
    vec![rect.min, rect.right_top(), rect.max, rect.left_bottom()]
}

/// The path around a polygon.
pub fn outline(corners: &[Pos2]) -> Vec<Pos2> {
    [corners, &corners[..1]].concat()
}
