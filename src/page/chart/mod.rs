//! A chart as a page.
//!
//! ```text
//!        ─●─ name   ─■─ name        `legend`
//!        ┌──────────────────┐
//! name 1 ┤      panel       │       `panel`: a frame, its rulers, and the `series` in it
//!        └────────┬─────────┘
//!                 1
//!                name
//! ```
//!
//! Lengths are in ems, until the finished layout is scaled to points.

mod legend;
mod panel;
mod series;
#[cfg(test)]
mod tests;

use super::content::Page;
use super::printing::{Printed, missing_letters};
use super::sheet::{OversizeText, Sheet};
use crate::Result;
use crate::render::drawing::block::{Block, DrawingStyle};
use crate::render::drawing::items::Item;
use crate::scene::PageSetup;
use crate::scene::length::Length;
use crate::scene::page_setup::{ONE_COLUMN, Part, TWO_COLUMNS};
use egui::emath::TSTransform;
use egui::{Pos2, Rect, Vec2, vec2};
use panel::PanelLayout;
use tripatch_core::analysis::output::chart::{Chart, Ticks};
use tripatch_core::error::Setting;

/// Round the page, for the widths of lines.
const MARGIN: f32 = 0.25;
/// Between two panels, and between the legend and the first.
const PANEL_GAP: f32 = 1.1;
const LEGEND_GAP: f32 = 0.6;

/// A lone panel's height over its width, and that of each of several.
const ASPECT: f32 = 0.68;
const STACKED_ASPECT: f32 = 0.36;
/// A panel that is not given its height is no taller than this.
const TALLEST_PANEL: f32 = 22.0;
/// Of each row of a dot plot.
const ROW_HEIGHT: f32 = 1.35;
const SMALLEST_PANEL: Vec2 = vec2(6.0, 3.0);

/// The labels depend on the size of the panels, and that on the room which the labels leave.
const MOST_PASSES: usize = 12;
/// A layout that leaves less than this to spare is taken.
const SNUG: f32 = 0.02;

/// A dot plot needs room for its names.
pub fn usual_width(chart: &Chart) -> Length {
    match row_count(chart) {
        Some(_) => TWO_COLUMNS,
        None => ONE_COLUMN,
    }
}

/// Of a dot plot.
fn row_count(chart: &Chart) -> Option<usize> {
    match &chart.panels.first()?.y.ticks {
        Ticks::Names(names) => Some(names.len()),
        _ => None,
    }
}

pub fn print(mut chart: Chart, setup: &PageSetup, sheet: Sheet) -> Result<Printed> {
    sheet.check()?;
    let has_values = |series: &Vec<[f64; 2]>| series.iter().any(|[_, y]| y.is_finite());
    let mut all_series = chart.panels.iter().flat_map(|panel| &panel.series);
    ensure!(
        all_series.any(has_values),
        Data,
        "there are no values to draw"
    );
    super::layout::check_lengths(setup.labels.iter().chain(&chart.legend))?;
    let y_axes = chart.panels.iter_mut().map(|panel| &mut panel.y);
    for (axis, label) in std::iter::once(&mut chart.x)
        .chain(y_axes)
        .zip(&setup.labels)
    {
        if !label.is_empty() {
            axis.name.clone_from(label);
        }
    }
    if !setup.shows(Part::Legend) {
        chart.legend.clear();
    }

    let style = DrawingStyle::for_page(setup.background);
    let layout = ChartLayout {
        chart: &chart,
        has_letters: setup.letters,
        style: &style,
    };
    let fitted = sheet
        .tries()
        .find_map(|sheet| Some((layout.fitted(&sheet)?, sheet)));
    let Some((block, sheet)) = fitted else {
        let size = sheet.font_size;
        let refusal = error!(
            Argument,
            "with {size} pt text the chart does not fit its page: make it larger"
        );
        return Err(refusal.see(Setting::Width).see(Setting::Height));
    };

    let font_size = sheet.font_size as f32;
    let bounds = block.bounds().expand(margin(&sheet));
    let height = sheet
        .height
        .map_or(bounds.height() * font_size, |height| sheet.points(height));
    sheet.check_height(height)?;
    let size = vec2(sheet.points(sheet.width), height);
    let centring = size / 2.0 - bounds.center().to_vec2() * font_size;
    let mut items = block.transformed(TSTransform::new(centring, font_size));
    items.retain(Item::is_visible);
    let page = Page {
        size,
        dpi: sheet.dpi,
        paper: setup.background.paper(),
        items,
        description: None,
    };
    let notes = Vec::from_iter(missing_letters(&page));
    Ok(Printed { page, notes })
}

/// A picture for a screen has no page round it to give it one.
fn margin(sheet: &Sheet) -> f32 {
    match sheet.oversize_text {
        OversizeText::Refuse => MARGIN,
        OversizeText::Shrink => 4.0 * MARGIN,
    }
}

struct ChartLayout<'a> {
    chart: &'a Chart,
    has_letters: bool,
    style: &'a DrawingStyle,
}

impl ChartLayout<'_> {
    /// With the largest panels that fit, if any do.
    fn fitted(&self, sheet: &Sheet) -> Option<Block> {
        let in_ems = |length| sheet.points(length) / sheet.font_size as f32 - 2.0 * margin(sheet);
        let width = in_ems(sheet.width);
        let height = sheet.height.map(in_ems);
        let count = self.chart.panels.len() as f32;

        let mut panel = vec2(width, height.map_or(0.0, |height| height / count));
        let mut best = None;
        for pass in 0..MOST_PASSES {
            if height.is_none() {
                panel.y = self.natural_height(panel.x);
            }
            if panel.x < SMALLEST_PANEL.x || panel.y < SMALLEST_PANEL.y {
                break;
            }
            let block = self.set(panel, width);
            let size = block.bounds().size();
            let spare = vec2(width, height.unwrap_or(size.y)) - size;
            if spare.min_elem() >= 0.0 && !block.has_collisions() {
                best = Some(block);
                if spare.max_elem() < SNUG {
                    break;
                }
            }
            // Ticks come and go with the size. To end on one that fits, the later passes only shrink.
            let step = if 2 * pass < MOST_PASSES {
                spare
            } else {
                spare.min(Vec2::ZERO)
            };
            panel += (step - Vec2::splat(SNUG / 2.0)) / vec2(1.0, count);
        }
        best
    }

    fn natural_height(&self, width: f32) -> f32 {
        let height = match (row_count(self.chart), self.chart.panels.len()) {
            (Some(rows), _) => (rows as f32 + 0.2) * ROW_HEIGHT,
            (None, 1) => (ASPECT * width).min(TALLEST_PANEL),
            (None, _) => (STACKED_ASPECT * width).min(TALLEST_PANEL / 2.0),
        };
        height.max(SMALLEST_PANEL.y)
    }

    fn set(&self, panel_size: Vec2, page_width: f32) -> Block {
        let mut block = Block::default();
        let mut top = 0.0;
        for (number, letter) in (0..self.chart.panels.len()).zip(('a'..='z').cycle()) {
            let panel = PanelLayout {
                chart: self.chart,
                number,
                rect: Rect::from_min_size(Pos2::ZERO, panel_size),
                letter: self.has_letters.then_some(letter),
                style: self.style,
            };
            let own = panel.set();
            let bounds = own.bounds();
            block.add_block(own, Vec2::DOWN * (top - bounds.top()));
            top += bounds.height() + PANEL_GAP / 2.0;
        }
        if !self.chart.legend.is_empty() {
            let panels = block.bounds();
            let legend = legend::set(self.chart, panels.width().min(page_width), self.style);
            let bounds = legend.bounds();
            // Over the middle of the panels' frames, as far as the page allows.
            let centred = (panel_size.x - bounds.width()) / 2.0;
            let left = centred
                .min(panels.right() - bounds.width())
                .max(panels.left());
            block.add_block(
                legend,
                vec2(left - bounds.left(), -LEGEND_GAP - bounds.bottom()),
            );
        }
        block
    }
}
