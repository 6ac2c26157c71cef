//! What to enlarge when a figure does not fit. Every size that is named has been tried.

use super::matter::Matter;
use super::search::{self, Room};
use crate::Error;
use crate::error::Setting;
use crate::page::sheet::Sheet;
use crate::scene::length::Length;
use crate::scene::page_setup::FONT_SIZES;
use crate::text::rounded;

/// The factors that are tried grow by this step. One side alone is given up after fewer steps.
const GROWTH: f64 = 1.12;
const STEPS_FOR_ONE_SIDE: i32 = 12;
const MOST_STEPS: i32 = 50;
/// Of the sizes that are named.
const DIGITS: usize = 2;

pub fn refusal(matter: &Matter, sheet: &Sheet) -> Error {
    let fits = |sheet: &Sheet| search::best(matter, Room::of(sheet)).is_some();
    let least = |steps: i32, change: &dyn Fn(f64) -> Sheet| {
        (1..=steps).map(|step| change(GROWTH.powi(step))).find(fits)
    };
    let grown =
        |side: Length, factor: f64| Length::new(rounded(side.amount * factor, DIGITS), side.unit);
    let enlarged = |across: f64, down: f64| Sheet {
        width: if across == 1.0 {
            sheet.width
        } else {
            grown(sheet.width, across)
        },
        height: sheet
            .height
            .map(|side| if down == 1.0 { side } else { grown(side, down) }),
        ..*sheet
    };
    let taller = || least(STEPS_FOR_ONE_SIDE, &|factor| enlarged(1.0, factor));
    let wider = || least(STEPS_FOR_ONE_SIDE, &|factor| enlarged(factor, 1.0));
    let both = || least(MOST_STEPS, &|factor| enlarged(factor, factor));
    let larger = sheet
        .height
        .and_then(|_| taller().or_else(wider))
        .or_else(both);
    let smaller_text = least(MOST_STEPS, &|factor| Sheet {
        font_size: rounded(sheet.font_size / factor, DIGITS),
        ..*sheet
    });

    let mut ways = Vec::new();
    let mut settings = Vec::new();
    if larger.is_none() {
        ways.push("make it far larger".to_owned());
        settings.push(Setting::Width);
    }
    if let Some(larger) = larger {
        let mut sides = Vec::new();
        if larger.width != sheet.width {
            sides.push(format!("{} wide", larger.width));
            settings.push(Setting::Width);
        }
        if let Some(height) = larger.height.filter(|_| larger.height != sheet.height) {
            sides.push(format!("{height} high"));
            settings.push(Setting::Height);
        }
        ways.push(format!("make it {}", sides.join(" and ")));
    }
    if let Some(smaller) = smaller_text.filter(|sheet| FONT_SIZES.contains(&sheet.font_size)) {
        ways.push(format!("set its text in {} pt", smaller.font_size));
        settings.push(Setting::FontSize);
    }
    ways.push("show less on it".to_owned());

    let font_size = sheet.font_size;
    let ways = ways.join(", or ");
    let refusal = error!(
        Argument,
        "with {font_size} pt text the figure does not fit its page: {ways}"
    );
    settings.into_iter().fold(refusal, Error::see)
}
