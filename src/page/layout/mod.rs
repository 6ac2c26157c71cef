//! Where everything on a page goes.
//!
//! ```text
//!            heading       heading         `content` gathers what there is to say.
//!         ┌───────────┐ ┌───────────┐ ▲    `grid` sets it for one size of plot, from the `axes`,
//!  name 1 ┤   plot    │ │   plot    │ █ 1  the `heading`s and the `colour_bar`s.
//!         └─────┬─────┘ └─────┬─────┘ █    `search` finds the largest plots that fit.
//!               1             1       bar  `advice` says what to enlarge if none do.
//!              name          name
//!                  footnote
//! ```
//!
//! Lengths are in ems of the page's one font size, until the finished layout is scaled to points.

mod advice;
mod axes;
mod content;
mod grid;
mod heading;
mod legends;
mod search;
mod tracks;
mod wording;

use super::sheet::Sheet;
use super::subject::Subject;
use crate::Result;
use crate::render::drawing::items::Item;
use content::PageContent;
use egui::emath::TSTransform;
use egui::{Rect, Vec2, vec2};
use search::Room;
pub use wording::check_lengths;

/// In points.
pub struct Layout {
    pub size: Vec2,
    /// The sheet's, unless it has yielded.
    pub font_size: f32,
    /// In the order of `Scene::printed_panes`.
    pub plots: Vec<Rect>,
    /// What the surfaces hide, and what lies over them.
    pub behind: Vec<Item>,
    pub front: Vec<Item>,
    /// Of the tallest, in ems.
    pub heading_height: f32,
}

impl Layout {
    pub fn new(subject: &Subject, sheet: Sheet) -> Result<Self> {
        let content = &PageContent::new(subject)?;
        let fitted = sheet
            .tries()
            .find_map(|sheet| Self::fitted(content, &sheet));
        fitted.ok_or_else(|| advice::refusal(content, sheet.tries().last().unwrap_or(sheet)))
    }

    fn fitted(content: &PageContent, sheet: &Sheet) -> Option<Self> {
        let room = Room::of(sheet);
        let draft = search::best(content, room)?;
        let font_size = sheet.font_size as f32;
        let natural_height = draft.bounds.expand(room.margin).height() * font_size;
        let height = sheet
            .height
            .map_or(natural_height, |height| sheet.points(height));
        let size = vec2(sheet.points(sheet.width), height);

        let centring = size / 2.0 - draft.bounds.center().to_vec2() * font_size;
        let to_page = TSTransform::new(centring, font_size);
        Some(Self {
            size,
            font_size,
            plots: draft.plots.iter().map(|&plot| to_page * plot).collect(),
            behind: draft.behind.transformed(to_page),
            front: draft.front.transformed(to_page),
            heading_height: draft.heading_height,
        })
    }
}
