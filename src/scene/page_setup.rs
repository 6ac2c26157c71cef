//! How a scene is put on paper: the page's size, and the author's own words.

use super::length::{Length, Unit};
use super::{Overlay, Pane, Plot, Scene, Wipe};
use crate::Result;
use serde::{Deserialize, Serialize};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::path::Path;

/// The widths that most journals ask for.
pub const ONE_COLUMN: Length = Length::new(85.0, Unit::Millimetre);
pub const TWO_COLUMNS: Length = Length::new(170.0, Unit::Millimetre);

pub const RESOLUTIONS: RangeInclusive<f64> = 10.0..=10_000.0;
pub const FONT_SIZES: RangeInclusive<f64> = 1.0..=200.0;

named_enum! {
    /// What lies behind a picture.
    #[derive(Default)]
    Background {
        #[default]
        White = "white": "White, with dark text",
        Dark = "dark": "Dark, with light text",
        Transparent = "transparent": "Nothing, with dark text",
    }
}

named_enum! {
    /// What a page can do without.
    Part {
        Titles = "titles": "The line above each pane",
        Captions = "captions": "The small print: smoothness, derivatives, errors, contours and \
            the vertical scale",
        Legend = "legend": "The colour bars",
    }
}

/// What a legend explains. Its title is kept by this, so that it never labels another quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(untagged)]
pub enum LegendKey {
    Plot(Plot),
    Overlay(Overlay),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct PageSetup {
    /// `None` is one column for one plot, and two for more.
    pub width: Option<Length>,
    /// `None` is whatever leaves no blank band.
    pub height: Option<Length>,
    pub dpi: f64,
    /// In points.
    pub font_size: f64,
    pub background: Background,
    /// One pane in place of all.
    pub only: Option<usize>,
    /// For the three axes. An empty one leaves the data's own name.
    pub labels: [String; 3],
    pub legend_titles: BTreeMap<LegendKey, String>,
    /// Whether (a), (b) and so on stand before the titles.
    pub letters: bool,
    pub hidden: BTreeSet<Part>,
}

impl Default for PageSetup {
    fn default() -> Self {
        Self {
            width: None,
            height: None,
            dpi: 300.0,
            font_size: 8.0,
            background: Background::White,
            only: None,
            labels: Default::default(),
            legend_titles: BTreeMap::new(),
            letters: false,
            hidden: BTreeSet::new(),
        }
    }
}

impl PageSetup {
    pub fn shows(&self, part: Part) -> bool {
        !self.hidden.contains(&part)
    }

    pub fn set(&mut self, part: Part, is_shown: bool) {
        if is_shown {
            self.hidden.remove(&part);
        } else {
            self.hidden.insert(part);
        }
    }

    /// For other data, which they would mislabel.
    pub fn forget_words(&mut self) {
        self.labels = Default::default();
        self.legend_titles.clear();
    }

    pub fn validate(&self, pane_count: usize) -> Result<()> {
        let [least, most] = [RESOLUTIONS.start(), RESOLUTIONS.end()];
        ensure!(
            RESOLUTIONS.contains(&self.dpi),
            Argument,
            "the resolution runs from {least} to {most} dpi"
        );
        let [least, most] = [FONT_SIZES.start(), FONT_SIZES.end()];
        ensure!(
            FONT_SIZES.contains(&self.font_size),
            Argument,
            "the font size runs from {least} to {most} pt"
        );
        ensure!(
            self.only.is_none_or(|only| only < pane_count),
            Argument,
            "the page shows a pane that the scene does not have"
        );
        Ok(())
    }
}

impl Pane {
    /// What its colours show, if they have a legend.
    pub fn quantity(&self) -> Option<LegendKey> {
        let plot = match self.plot {
            Plot::Height if self.shows_error_relief() => Plot::ERROR,
            plot => plot,
        };
        plot.has_legend().then_some(LegendKey::Plot(plot))
    }
}

impl Scene {
    /// The panes of each plot on the page.
    pub fn printed_panes(&self) -> Vec<Vec<usize>> {
        self.view.plots(self.panes.len(), self.view.page.only)
    }

    /// A single picture of measured data is named after its file.
    pub fn data_title(&self) -> Option<&str> {
        let [pane] = &self.panes[..] else { return None };
        let is_plain = pane.draws_own_surface() && !pane.shows_cardinal() && !self.has_survey();
        let is_measured = self.options.function.is_none() && pane.fit.given.is_none();
        let file = Path::new(&self.name);
        file.file_stem()?
            .to_str()
            .filter(|_| is_plain && is_measured && file.extension().is_some())
    }

    pub fn printed_wipe(&self) -> Option<Wipe> {
        self.view.shown_wipe(self.panes.len(), self.view.page.only)
    }

    /// What the page's legends explain, each once.
    pub fn printed_quantities(&self) -> Vec<LegendKey> {
        let panes = self.printed_panes().concat().into_iter();
        let of_panes = panes.filter_map(|index| self.panes[index].quantity());
        let of_overlay = self.view.coloured_overlay().map(LegendKey::Overlay);
        let mut quantities = Vec::new();
        for quantity in of_panes.chain(of_overlay) {
            if !quantities.contains(&quantity) {
                quantities.push(quantity);
            }
        }
        quantities
    }

    /// The author's label of z, if that axis shows this quantity.
    pub fn upright_label(&self, quantity: LegendKey) -> Option<&str> {
        let [_, _, label] = &self.view.page.labels;
        let is_upright =
            quantity == LegendKey::Plot(Plot::Height) && self.presentation().has_relief;
        (is_upright && !label.trim().is_empty()).then_some(label)
    }

    pub fn page_width(&self) -> Length {
        let usual = match self.printed_panes().len() {
            // A labelled map needs the room.
            1 if !self.view.shows(Overlay::ContourLabels) => ONE_COLUMN,
            _ => TWO_COLUMNS,
        };
        self.view.page.width.unwrap_or(usual)
    }
}
