//! All that a page has to say, before anything has a place.

use super::axes::Axes;
use super::heading::Heading;
use super::wording::Wording;
use crate::Result;
use crate::page::subject::Subject;
use crate::render::drawing::block::DrawingStyle;
use crate::render::drawing::colour_bar::ColourBar;
use crate::render::legend::Legend;
use crate::scene::Overlay;
use crate::scene::page_setup::{LegendKey, Part};

pub struct PageContent<'a> {
    pub subject: &'a Subject,
    pub style: DrawingStyle,
    pub cells: Vec<Cell>,
    /// None, unless the page is a grid.
    pub row_headings: Vec<String>,
    pub bars: Vec<SharedBar>,
    pub footnote: Vec<String>,
    /// How far a dot on the rim of a plot stands out.
    pub overhang: f32,
}

/// One plot.
pub struct Cell {
    /// Side by side, one for each of its panes.
    pub headings: Vec<Heading>,
    pub axes: Option<Axes>,
    /// Whether its surface has a legend, so that another's must not be taken for it.
    pub has_legend: bool,
}

pub struct SharedBar {
    pub bar: ColourBar,
    /// The cells that it explains.
    pub owners: Vec<usize>,
}

impl<'a> PageContent<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self> {
        let wording = Wording::new(subject)?;
        let mut content = Self {
            subject,
            style: DrawingStyle::for_page(subject.setup().background),
            cells: Vec::new(),
            row_headings: wording.row_headings(),
            bars: Vec::new(),
            footnote: wording.footnote(),
            overhang: subject.overhang(),
        };
        let mut letters = 'a'..='z';
        for (number, panes) in subject.built.scene.printed_panes().iter().enumerate() {
            let heading = |(&pane, letter)| wording.heading(pane, letter);
            let axes = || Axes::new(subject, panes[0], &wording, &content.style);
            let legends = legends(subject, panes, &wording);
            content.cells.push(Cell {
                headings: panes.iter().zip(&mut letters).map(heading).collect(),
                axes: subject.view().shows(Overlay::Axes).then(axes),
                has_legend: !legends.is_empty(),
            });
            for legend in legends {
                content.add_legend(legend, number);
            }
        }
        let printed = subject.built.scene.printed_panes().concat();
        let of_net = Legend::of_net(&subject.built, &printed);
        for legend in overlay_legend(subject, &wording).into_iter().chain(of_net) {
            for number in 0..content.cells.len() {
                content.add_legend(legend.clone(), number);
            }
        }
        Ok(content)
    }

    /// Legends that are alike become one.
    fn add_legend(&mut self, legend: Legend, cell: usize) {
        if !self.subject.setup().shows(Part::Legend) {
            return;
        }
        let mut bars = self.bars.iter_mut();
        match bars.find(|shared| shared.bar.legend.is_like(&legend)) {
            Some(shared) => {
                shared.bar.legend.has_gaps |= legend.has_gaps;
                shared.owners.push(cell);
            }
            None => self.bars.push(SharedBar {
                bar: ColourBar::new(legend, &self.style),
                owners: vec![cell],
            }),
        }
    }
}

/// Those of one plot's panes. If the two sides of a wipe have unlike ones, each says whose it is.
fn legends(subject: &Subject, panes: &[usize], wording: &Wording) -> Vec<Legend> {
    let mut legends = Vec::new();
    for &pane in panes {
        if let Some(legend) =
            Legend::of_pane(&subject.built, subject.view(), pane, subject.scale(pane))
        {
            let title = wording.legend_title(pane);
            legends.push(Legend { title, ..legend });
        }
    }
    if let [left, right] = &mut legends[..]
        && !left.is_like(right)
    {
        left.title += ", left";
        right.title += ", right";
    }
    legends
}

fn overlay_legend(subject: &Subject, wording: &Wording) -> Option<Legend> {
    let legend = Legend::of_overlay(&subject.built)?;
    let quantity = LegendKey::Overlay(subject.view().coloured_overlay()?);
    let title = wording.own_title(quantity).unwrap_or(legend.title);
    Some(Legend { title, ..legend })
}
