//! All that a page has to say, before anything has a place.

use super::axes::Axes;
use super::block::Press;
use super::colour_bar::ColourBar;
use super::heading::Heading;
use crate::page::subject::Subject;
use crate::page::text::numbers::{raised, typeset};
use crate::render::legend::Legend;
use crate::render::seen_box::Z;
use crate::render::titles::{self, DIGITS};
use crate::scene::page_setup::{Part, Quantity};
use crate::scene::titles::Title;
use crate::scene::{Overlay, Plot};
use crate::text::{capitalised, excerpt, grouped};
use crate::{Result, limits};

pub struct Matter<'a> {
    pub(super) subject: &'a Subject,
    pub(super) press: Press,
    pub(super) cells: Vec<Cell>,
    pub(super) bars: Vec<SharedBar>,
    /// What holds for every pane, and so is said once.
    pub(super) footnote: Vec<String>,
    /// How far a dot on the rim of a plot stands out.
    pub(super) overhang: f32,
    /// Room that every heading takes, so that the frames of an animation stand still.
    pub least_heading_height: f32,
}

/// One plot.
pub(super) struct Cell {
    /// Side by side, one for each of its panes.
    pub headings: Vec<Heading>,
    pub axes: Option<Axes>,
    /// Whether its surface has a legend, so that another's must not be taken for it.
    pub has_legend: bool,
}

pub(super) struct SharedBar {
    pub bar: ColourBar,
    /// The cells that it explains.
    pub owners: Vec<usize>,
}

impl<'a> Matter<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self> {
        check_lengths(subject)?;
        let press = Press::new(subject.setup().background);
        let panes = subject.built.scene.printed_panes();
        let mut titles = subject.built.titles();
        for detail in titles.iter_mut().flat_map(|title| &mut title.details) {
            *detail = with_raised_order(detail);
        }
        let footnote = footnote(subject, &mut titles);

        let mut letters = 'a'..='z';
        let mut cells = Vec::new();
        for panes in &panes {
            let heading = |(&pane, letter)| heading(subject, pane, &titles[pane], letter);
            let has_axes = subject.view().shows(Overlay::Axes);
            cells.push(Cell {
                headings: panes.iter().zip(&mut letters).map(heading).collect(),
                axes: has_axes.then(|| Axes::new(subject, panes[0], &press)),
                has_legend: panes.iter().any(|&pane| legend(subject, pane).is_some()),
            });
        }
        Ok(Self {
            subject,
            cells,
            bars: bars(subject, &panes, &press),
            footnote,
            overhang: subject.overhang(),
            least_heading_height: 0.0,
            press,
        })
    }
}

fn check_lengths(subject: &Subject) -> Result<()> {
    let scene = &subject.built.scene;
    let setup = subject.setup();
    let titles = scene.panes.iter().flat_map(|pane| &pane.title);
    for text in titles
        .chain(&setup.labels)
        .chain(setup.legend_titles.values())
    {
        ensure!(
            text.chars().count() <= limits::PAGE_TEXT,
            Limit,
            "a text on a page has up to {} characters, and '{}' has more",
            grouped(limits::PAGE_TEXT),
            excerpt(text)
        );
    }
    Ok(())
}

/// Takes the details that several panes all share out of their titles.
fn footnote(subject: &Subject, titles: &mut [Title]) -> Vec<String> {
    let mut phrases = Vec::new();
    if !subject.setup().shows(Part::Captions) {
        return phrases;
    }
    let scene = &subject.built.scene;
    let panes = scene.printed_panes().concat();
    if panes.len() > 1 {
        phrases = titles[panes[0]].details.clone();
        phrases.retain(|phrase| {
            panes
                .iter()
                .all(|&pane| titles[pane].details.contains(phrase))
        });
        for title in titles {
            title.details.retain(|detail| !phrases.contains(detail));
        }
    }
    if let Some(first) = phrases.first_mut() {
        *first = format!("in all panes: {first}");
    }
    phrases.extend(contour_intervals(subject, &panes));
    // This holds whatever the axes' units are, which "vertical exaggeration" would not. Rescaled
    // axes have no true proportion to depart from.
    let exaggeration = subject.stages[panes[0]].exaggeration;
    if exaggeration != 1.0 && !subject.framing.is_top() && !scene.options.rescale {
        let factor = typeset(exaggeration, DIGITS);
        phrases.push(format!("a unit of z is drawn as {factor} of x"));
    }
    if let Some(first) = phrases.first_mut() {
        *first = capitalised(first);
    }
    phrases
}

/// Contours are of the relief, whatever the colours show.
fn contour_intervals(subject: &Subject, panes: &[usize]) -> Vec<String> {
    let scene = &subject.built.scene;
    let mut phrases = Vec::new();
    if !scene.view.shows(Overlay::Contours) || !scene.presentation().has_relief {
        return phrases;
    }
    let heights = scene.upright_label(Quantity::Plot(Plot::Height));
    let heights = heights.unwrap_or(scene.points.name(Z));
    for &pane in panes {
        let errors = scene.panes[pane].error_relief_name().map(str::to_lowercase);
        let relief = errors.as_deref().unwrap_or(heights);
        let step = scene.view.contour_step(subject.stages[pane].bounds);
        let step = typeset(step, f64::DIGITS as usize);
        let phrase = format!("contours of {relief} every {step}");
        if !phrases.contains(&phrase) {
            phrases.push(phrase);
        }
    }
    phrases
}

/// "C²" for "C2". Any other detail is as it was.
fn with_raised_order(detail: &str) -> String {
    match detail.strip_prefix('C') {
        Some(order) if order.parse::<u8>().is_ok() => format!("C{}", raised(order)),
        _ => detail.to_owned(),
    }
}

fn heading(subject: &Subject, pane: usize, title: &Title, letter: char) -> Heading {
    let built = &subject.built;
    let setup = subject.setup();
    let headline = match &built.scene.panes[pane].title {
        _ if !setup.shows(Part::Titles) => "",
        Some(own) => own.trim(),
        None => title.printed_headline(),
    };
    let mut caption = Vec::new();
    if setup.shows(Part::Captions) {
        caption.extend(title.details.iter().cloned());
        caption.extend(titles::caption(&built.panes[pane], |value| {
            typeset(value, DIGITS)
        }));
        caption.extend(
            built
                .lacks_curvature(pane)
                .then(|| "no curvature".to_owned()),
        );
    }
    Heading {
        title: if setup.letters {
            format!("({letter}) {headline}")
        } else {
            headline.to_owned()
        },
        caption,
        is_letter_alone: headline.is_empty(),
    }
}

fn legend(subject: &Subject, pane: usize) -> Option<Legend> {
    let mut legend = Legend::of_pane(&subject.built, subject.view(), pane, subject.scale(pane))?;
    let scene = &subject.built.scene;
    let quantity = scene.panes[pane].quantity()?;
    let own = subject.setup().legend_titles.get(&quantity);
    if let Some(title) = own.map(String::as_str).or(scene.upright_label(quantity)) {
        legend.title = title.to_owned();
    }
    Some(legend)
}

fn overlay_legend(subject: &Subject) -> Option<Legend> {
    let mut legend = Legend::of_overlay(&subject.built)?;
    let quantity = Quantity::Overlay(subject.view().coloured_overlay()?);
    if let Some(own) = subject.setup().legend_titles.get(&quantity) {
        legend.title = own.clone();
    }
    Some(legend)
}

/// Legends that are alike become one.
fn bars(subject: &Subject, cells: &[Vec<usize>], press: &Press) -> Vec<SharedBar> {
    let mut bars: Vec<SharedBar> = Vec::new();
    if !subject.setup().shows(Part::Legend) {
        return bars;
    }
    let overlay = overlay_legend(subject);
    let of_panes = cells.iter().enumerate().flat_map(|(cell, panes)| {
        let legends = cell_legends(subject, panes).into_iter();
        legends.map(move |legend| (cell, legend))
    });
    let of_overlay = (0..cells.len()).filter_map(|cell| Some((cell, overlay.clone()?)));
    for (cell, legend) in of_panes.chain(of_overlay) {
        match bars
            .iter_mut()
            .find(|shared| shared.bar.legend.is_like(&legend))
        {
            Some(shared) => {
                shared.bar.legend.has_gaps |= legend.has_gaps;
                shared.owners.push(cell);
            }
            None => bars.push(SharedBar {
                bar: ColourBar::new(legend, press),
                owners: vec![cell],
            }),
        }
    }
    bars
}

/// If the two sides of a wipe have unlike legends, each says whose it is.
fn cell_legends(subject: &Subject, panes: &[usize]) -> Vec<Legend> {
    let mut legends: Vec<_> = panes
        .iter()
        .filter_map(|&pane| legend(subject, pane))
        .collect();
    if let [left, right] = &mut legends[..]
        && !left.is_like(right)
    {
        left.title += ", left";
        right.title += ", right";
    }
    legends
}
