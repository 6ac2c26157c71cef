//! A page as plain data: images, lines and text.

use crate::render::drawing::items::{Area, Fill, Item, Text, corners};
use crate::scene::length::POINTS_PER_INCH;
use egui::{Color32, Pos2, Rect, Vec2};

pub struct Page {
    pub size: Vec2,
    /// Of its images, and of the whole as a PNG.
    pub dpi: f64,
    /// Opaque, or wholly transparent. Every other colour on a page is opaque.
    pub paper: Color32,
    /// From the back to the front.
    pub items: Vec<Item>,
    /// What the file must say of itself, though the page may have no text.
    pub description: Option<String>,
}

impl Page {
    pub fn pixels_per_point(&self) -> f32 {
        (self.dpi / POINTS_PER_INCH) as f32
    }

    pub fn pixels(&self) -> [u32; 2] {
        let size = self.size * self.pixels_per_point();
        [size.x, size.y].map(|side| (side.round() as u32).max(1))
    }

    /// The paper, unless it is transparent.
    pub(super) fn paper_area(&self) -> Option<Area> {
        self.paper.is_opaque().then(|| Area {
            corners: corners(Rect::from_min_size(Pos2::ZERO, self.size)),
            fill: Fill::Plain(self.paper),
        })
    }

    pub fn texts(&self) -> impl Iterator<Item = &Text> {
        self.items.iter().filter_map(Item::text)
    }
}
