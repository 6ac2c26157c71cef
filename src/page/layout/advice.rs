//! What to enlarge when a figure does not fit. Every size that is named has been tried.

use super::content::PageContent;
use super::search::{self, Room};
use crate::Error;
use crate::page::sheet::Sheet;
use crate::scene::length::Length;
use crate::scene::page_setup::FONT_SIZES;
use tripatch_core::error::Setting;
use tripatch_core::text::rounded;

/// The factors that are tried grow by this step. One side alone is given up after fewer steps.
const GROWTH: f64 = 1.12;
const STEPS_FOR_ONE_SIDE: i32 = 12;
const MOST_STEPS: i32 = 50;
/// Of the sizes that are named.
const DIGITS: usize = 2;

/// A sheet, changed by a factor above 1.
type Change = fn(Sheet, f64) -> Sheet;

pub fn refusal(content: &PageContent, sheet: Sheet) -> Error {
    let mut advice = Suggestions::default();
    match larger(content, sheet) {
        Some(larger) => advice.enlarge(sheet, larger),
        None => advice.add("make it far larger".to_owned(), [Setting::Width]),
    }
    let smaller = least_change(content, sheet, with_smaller_text, MOST_STEPS);
    if let Some(smaller) = smaller.filter(|smaller| FONT_SIZES.contains(&smaller.font_size)) {
        let way = format!("set its text in {} pt", smaller.font_size);
        advice.add(way, [Setting::FontSize]);
    }
    advice.add("show less on it".to_owned(), []);

    let font_size = sheet.font_size;
    let ways = advice.ways.join(", or ");
    let refusal = error!(
        Argument,
        "with {font_size} pt text the figure does not fit its page: {ways}"
    );
    advice.settings.into_iter().fold(refusal, Error::see)
}

#[derive(Default)]
struct Suggestions {
    ways: Vec<String>,
    settings: Vec<Setting>,
}

impl Suggestions {
    fn add(&mut self, way: String, settings: impl IntoIterator<Item = Setting>) {
        self.ways.push(way);
        self.settings.extend(settings);
    }

    fn enlarge(&mut self, from: Sheet, to: Sheet) {
        let mut sides = Vec::new();
        let mut settings = Vec::new();
        if to.width != from.width {
            sides.push(format!("{} wide", to.width));
            settings.push(Setting::Width);
        }
        if let Some(height) = to.height.filter(|_| to.height != from.height) {
            sides.push(format!("{height} high"));
            settings.push(Setting::Height);
        }
        self.add(format!("make it {}", sides.join(" and ")), settings);
    }
}

/// A journal fixes the width, so the height is tried first.
fn larger(content: &PageContent, sheet: Sheet) -> Option<Sheet> {
    let least = |change: Change, steps| least_change(content, sheet, change, steps);
    if sheet.height.is_none() {
        return least(wider, MOST_STEPS);
    }
    let both: Change = |sheet, factor| wider(taller(sheet, factor), factor);
    least(taller, STEPS_FOR_ONE_SIDE)
        .or_else(|| least(wider, STEPS_FOR_ONE_SIDE))
        .or_else(|| least(both, MOST_STEPS))
}

fn least_change(content: &PageContent, sheet: Sheet, change: Change, steps: i32) -> Option<Sheet> {
    let mut changed = (1..=steps).map(|step| change(sheet, GROWTH.powi(step)));
    changed.find(|sheet| search::best(content, Room::of(sheet)).is_some())
}

fn grown(side: Length, factor: f64) -> Length {
    Length::new(rounded(side.amount * factor, DIGITS), side.unit)
}

fn wider(sheet: Sheet, factor: f64) -> Sheet {
    let width = grown(sheet.width, factor);
    Sheet { width, ..sheet }
}

fn taller(sheet: Sheet, factor: f64) -> Sheet {
    let height = sheet.height.map(|height| grown(height, factor));
    Sheet { height, ..sheet }
}

fn with_smaller_text(sheet: Sheet, factor: f64) -> Sheet {
    let font_size = rounded(sheet.font_size / factor, DIGITS);
    Sheet { font_size, ..sheet }
}
