//! Makes a page of a layout, by filling in its plots.

use super::layout::Layout;
use super::plots::Plotter;
use super::subject::Subject;
use crate::page::content::Page;
use crate::render::Renderer;
use crate::render::drawing::items::Item;
use crate::scene::length::POINTS_PER_INCH;
use crate::{Note, Result};
use std::collections::BTreeSet;
use tripatch_core::progress::Progress;
use tripatch_core::text::first_few;

pub struct Printed {
    pub page: Page,
    /// What is not as it was asked for.
    pub notes: Vec<Note>,
}

impl Layout {
    pub fn print(
        self,
        subject: &Subject,
        dpi: f64,
        renderer: &mut Renderer,
        progress: &Progress,
    ) -> Result<Printed> {
        let mut notes = Vec::new();
        let mut plotter = Plotter {
            subject,
            renderer,
            font_size: self.font_size,
            pixels_per_point: (dpi / POINTS_PER_INCH) as f32,
            progress,
            notes: &mut notes,
        };
        let mut images = Vec::new();
        let mut vectors = Vec::new();
        progress.stage("Drawing", self.plots.len())?;
        for (panes, &plot) in subject.built.scene.printed_panes().iter().zip(&self.plots) {
            let plotted = plotter.plot(panes, plot)?;
            images.push(plotted.image);
            vectors.extend(plotted.vectors);
            progress.step()?;
        }
        // A dot on the rim of a map lies over its frame, and under any text.
        let is_text = |item: &Item| item.text().is_some();
        let (texts, lines): (Vec<_>, Vec<_>) = self.front.into_iter().partition(is_text);
        let layers = [self.behind, images, lines, vectors, texts];
        let page = Page {
            size: self.size,
            dpi,
            paper: subject.setup().background.paper(),
            description: subject.description(),
            items: layers
                .into_iter()
                .flatten()
                .filter(Item::is_visible)
                .collect(),
        };
        notes.extend(missing_letters(&page));
        if subject.framing.cuts_spikes {
            notes.push(Note::warning(
                "a spike leaves its box by so much that the page cuts it off",
            ));
        }
        notes.dedup();
        Ok(Printed { page, notes })
    }
}

pub(super) fn missing_letters(page: &Page) -> Option<Note> {
    let missing: BTreeSet<_> = page.texts().flat_map(|text| text.line.missing()).collect();
    let letters = first_few(&missing);
    let note = format!("no installed font has outlines for {letters}, so a box stands for each");
    (!missing.is_empty()).then(|| Note::warning(note))
}
