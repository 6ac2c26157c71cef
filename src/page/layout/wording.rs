//! The words on a page: the author's where there are any, and otherwise the scene's.

use super::heading::Heading;
use crate::Result;
use crate::page::subject::Subject;
use crate::render::legend::{plot_title, printed_title};
use crate::render::seen_box::Z;
use crate::render::text::numbers::typeset;
use crate::render::titles::{self, DIGITS};
use crate::scene::marks::Tint;
use crate::scene::page_setup::{LegendKey, Part};
use crate::scene::titles::{PhraseLength, Title, TitleDetail};
use crate::scene::{Pane, Scene};
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::limits;
use tripatch_core::schemes::Smoothness;
use tripatch_core::text::{capitalised, excerpt, grouped};

/// A column's name of more characters than this is no name, and is cut short.
const LONGEST_NAME: usize = 120;

pub struct Wording<'a> {
    subject: &'a Subject,
    scene: &'a Scene,
    /// The panes on the page.
    panes: Vec<usize>,
    is_grid: bool,
    /// For every pane of the scene, less the details that several on the page all share. In a grid,
    /// only those of the first row say anything.
    titles: Vec<Title>,
    shared_details: Vec<TitleDetail>,
}

impl<'a> Wording<'a> {
    pub fn new(subject: &'a Subject) -> Result<Self> {
        let scene = &subject.built.scene;
        let page = &scene.view.page;
        let own_titles = scene.panes.iter().flat_map(|pane| &pane.title);
        check_lengths(
            own_titles
                .chain(&page.labels)
                .chain(page.legend_titles.values()),
        )?;
        let panes = scene.printed_panes().concat();
        let mut titles = subject.built.printed_titles();
        let titled = scene.titled_panes();
        let is_in_all = |detail: &TitleDetail| {
            titled
                .iter()
                .all(|&pane| titles[pane].details.contains(detail))
        };
        let mut shared_details = titles[panes[0]].details.clone();
        shared_details.retain(|detail| titled.len() > 1 && is_in_all(detail));
        for title in &mut titles {
            title
                .details
                .retain(|detail| !shared_details.contains(detail));
        }
        titles.resize(scene.panes.len(), Title::default());
        Ok(Self {
            subject,
            scene,
            panes,
            is_grid: scene.prints_grid(),
            titles,
            shared_details,
        })
    }

    fn shows(&self, part: Part) -> bool {
        self.scene.view.page.shows(part)
    }

    pub fn heading(&self, pane: usize, letter: char) -> Heading {
        let headline = match &self.scene.panes[pane].title {
            _ if !self.shows(Part::Titles) => "",
            Some(own) => own.trim(),
            None => self.data_name().unwrap_or(&self.titles[pane].name),
        };
        Heading {
            title: if self.scene.view.page.letters {
                format!("({letter}) {headline}")
            } else {
                headline.to_owned()
            },
            caption: self.caption(pane),
            is_letter_alone: headline.is_empty(),
        }
    }

    /// The scheme's name then goes to the caption.
    fn data_name(&self) -> Option<&str> {
        let has_own_title = self.scene.panes[0].title.is_some();
        self.scene
            .data_title()
            .filter(|_| !has_own_title && self.shows(Part::Titles))
    }

    fn caption(&self, pane: usize) -> Vec<String> {
        let mut phrases = self.titles[pane].statements.clone();
        if !self.shows(Part::Captions) {
            return phrases;
        }
        let built = &self.subject.built;
        if self.data_name().is_some() {
            phrases.insert(0, self.titles[pane].name.clone());
        }
        phrases.extend(self.titles[pane].details.iter().map(printed));
        let written = |value| typeset(value, DIGITS);
        let caption_of = |pane| titles::caption(built, pane, written);
        let columns = self.scene.column_count();
        let mut above = (pane % columns..pane).step_by(columns);
        if !(self.is_grid && above.any(|other| caption_of(other) == caption_of(pane))) {
            phrases.extend(caption_of(pane));
        }
        if built.lacks_curvature(pane) {
            phrases.push("no curvature".to_owned());
        }
        phrases
    }

    /// What each row of a grid shows.
    pub fn row_headings(&self) -> Vec<String> {
        if !self.is_grid || !self.shows(Part::Titles) {
            return Vec::new();
        }
        let heading = |first: usize| {
            let pane = &self.scene.panes[first];
            let mut heading = within_reason(&plot_title(self.scene, pane));
            let subtracted = self.subject.built.panes[first].against.as_ref();
            if let Some(other) = subtracted.filter(|_| pane.needs_truth()) {
                let survey = self
                    .scene
                    .survey_name(pane.against_data)
                    .filter(|_| self.scene.compares_surveys(pane));
                let name = survey.map_or_else(|| other.report().name(DIGITS), within_reason);
                heading += &format!(" from {name}");
            }
            heading + &relief_remark(pane)
        };
        let firsts = (0..self.panes.len()).step_by(self.scene.column_count());
        firsts.map(heading).collect()
    }

    /// What holds for every pane, and so is said once.
    pub fn footnote(&self) -> Vec<String> {
        if !self.shows(Part::Captions) {
            return Vec::new();
        }
        let mut phrases: Vec<_> = self.shared_details.iter().map(printed).collect();
        if let Some(first) = phrases.first_mut() {
            *first = format!("in all panes: {first}");
        }
        phrases.extend(self.hollow_dots());
        phrases.extend(self.contour_intervals());
        phrases.extend(self.vertical_scale());
        if let Some(first) = phrases.first_mut() {
            *first = capitalised(first);
        }
        phrases
    }

    fn hollow_dots(&self) -> Option<String> {
        let panes = self
            .panes
            .iter()
            .map(|&pane| &self.subject.built.panes[pane]);
        let mut marks = panes.flat_map(|pane| &pane.marks.list);
        marks.any(|mark| mark.tint == Tint::Hollow).then(|| {
            "dots grow with the residual; a white one marks a point beneath the surface".to_owned()
        })
    }

    /// Contours are of the relief, whatever the colours show.
    fn contour_intervals(&self) -> Vec<String> {
        let view = &self.scene.view;
        let mut phrases = Vec::new();
        if !view.shows_contours() || !self.scene.presentation().has_relief {
            return phrases;
        }
        for &pane in &self.panes {
            let relief = match self.scene.panes[pane].relief_name() {
                Some(name) => name.to_lowercase(),
                None => self.axis_name(pane, Z),
            };
            let step = view.contour_step(self.subject.stages[pane].bounds);
            let step = typeset(step, f64::DIGITS as usize);
            let phrase = format!("contours of {relief} every {step}");
            if !phrases.contains(&phrase) {
                phrases.push(phrase);
            }
        }
        phrases
    }

    /// In words that hold whatever the axes' units are, which "vertical exaggeration" would not.
    /// Rescaled axes have no true proportion to depart from.
    fn vertical_scale(&self) -> Option<String> {
        let mut stages = self.panes.iter().map(|&pane| self.subject.stages[pane]);
        let factor = stages.find(|stage| !stage.is_cardinal)?.exaggeration;
        let is_told =
            factor != 1.0 && !self.subject.framing.is_top() && !self.scene.options.rescale;
        let factor = typeset(factor, DIGITS);
        let options = &self.scene.options;
        // Then the user has said how the units compare.
        let has_true_shape = options.geographic || options.z_scale.is_some();
        is_told.then(|| {
            if has_true_shape && self.scene.presentation().has_relief {
                format!("vertical exaggeration {factor}")
            } else {
                format!("a unit of z is drawn as {factor} of x")
            }
        })
    }

    pub fn axis_name(&self, pane: usize, axis: usize) -> String {
        let own = &self.scene.view.page.labels[axis];
        let relief_name = |pane: usize| self.scene.panes[pane].relief_name().filter(|_| axis == Z);
        // Beside heights, the author's label of z is theirs.
        let has_heights = self.panes.iter().any(|&pane| relief_name(pane).is_none());
        match relief_name(pane) {
            Some(name) if has_heights || own.is_empty() => name.to_owned(),
            None if own.is_empty() => within_reason(self.scene.points.name(axis)),
            _ => own.clone(),
        }
    }

    /// For a pane that has a legend.
    pub fn legend_title(&self, pane: usize) -> String {
        let pane = &self.scene.panes[pane];
        let own = pane
            .quantity()
            .and_then(|quantity| self.own_title(quantity));
        own.unwrap_or_else(|| within_reason(&printed_title(self.scene, pane)))
    }

    /// What the author calls a quantity.
    pub fn own_title(&self, quantity: LegendKey) -> Option<String> {
        let title = self.scene.view.page.legend_titles.get(&quantity).cloned();
        title.or_else(|| self.scene.upright_label(quantity).map(str::to_owned))
    }
}

pub fn check_lengths<'a>(texts: impl Iterator<Item = &'a String>) -> Result<()> {
    for text in texts {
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

/// What a row of a grid draws in place of the surfaces.
fn relief_remark(pane: &Pane) -> String {
    let factor = typeset(pane.magnify, DIGITS);
    match pane.relief {
        Relief::Surface => String::new(),
        Relief::Function => ", on the function".to_owned(),
        Relief::Error | Relief::AbsoluteError => format!(", magnified {factor} times"),
        Relief::Exaggerated => format!(", on the function + {factor} × error"),
    }
}

fn within_reason(name: &str) -> String {
    if name.chars().count() > LONGEST_NAME {
        excerpt(name)
    } else {
        name.to_owned()
    }
}

/// A page raises the order of continuity.
fn printed(detail: &TitleDetail) -> String {
    match detail {
        TitleDetail::Continuity(Smoothness::C0) => "C⁰".to_owned(),
        TitleDetail::Continuity(Smoothness::C1) => "C¹".to_owned(),
        TitleDetail::Continuity(Smoothness::C2) => "C²".to_owned(),
        TitleDetail::ContinuityOffCreases(order) => {
            printed(&TitleDetail::Continuity(*order)) + " off the creases"
        }
        _ => detail.text(PhraseLength::Full),
    }
}
