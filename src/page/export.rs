//! The steps from a scene to its page: build it, lay it out, and print it.

use super::content::{Item, Page};
use super::layout::{Layout, Matter};
use super::plots::Plotter;
use super::sheet::Sheet;
use super::subject::Subject;
use crate::progress::Progress;
use crate::render::Renderer;
use crate::render::picture::{Picture, Style};
use crate::render::tiles::Film;
use crate::scene::length::{Length, POINTS_PER_INCH, Unit};
use crate::scene::{Builder, Detail, Scene, View};
use crate::text::first_few;
use crate::{Note, Result};
use egui::{Pos2, Rect, Vec2, vec2};
use std::collections::BTreeSet;

/// A picture has a vertex for every so many pixels, between these two bounds.
const PIXELS_PER_VERTEX: f64 = 2.0;
const FEWEST_VERTICES_IN_PANE: usize = 150_000;
const MOST_VERTICES: usize = 1_200_000;

#[derive(Clone, Copy, PartialEq)]
pub struct Export {
    pub sheet: Sheet,
    /// The unlit plot alone.
    pub is_bare: bool,
}

pub struct Printed {
    pub page: Page,
    /// What is not as it was asked for.
    pub notes: Vec<Note>,
}

impl Export {
    /// As the scene's own page is set up.
    pub fn of(scene: &Scene) -> Self {
        Self {
            sheet: Sheet::of(scene),
            is_bare: false,
        }
    }

    /// Builds a scene finely enough for its page.
    pub fn build(
        &self,
        builder: &mut Builder,
        scene: &Scene,
        progress: &Progress,
    ) -> Result<Subject> {
        scene.validate()?;
        self.sheet.check()?;
        let detail = self.detail(scene);
        let subject = Subject::new(builder.build(scene, detail, progress)?);
        // A bare plot may show more than the framing does.
        let focus = subject.framing.focus(&subject.built, &subject.stages);
        if focus.is_none() || self.is_bare {
            return Ok(subject);
        }
        let built = builder.build(scene, Detail { focus, ..detail }, progress)?;
        Ok(Subject { built, ..subject })
    }

    fn detail(&self, scene: &Scene) -> Detail {
        let sheet = &self.sheet;
        let pixels = sheet.pixels(sheet.width) * sheet.pixels(sheet.height.unwrap_or(sheet.width));
        let vertices = ((pixels / PIXELS_PER_VERTEX) as usize).min(MOST_VERTICES);
        Detail {
            budget: (vertices / scene.printed_panes().len()).max(FEWEST_VERTICES_IN_PANE),
            is_draft: false,
            focus: None,
        }
    }

    pub fn print(
        &self,
        subject: &Subject,
        renderer: &mut Renderer,
        progress: &Progress,
    ) -> Result<Printed> {
        if self.is_bare {
            return self.print_bare(subject, renderer, progress);
        }
        let layout = self.lay_out(&Matter::new(subject)?)?;
        let has_shrunk = layout.font_size < self.sheet.font_size as f32;
        let mut printed = layout.print(subject, self.sheet.dpi, renderer, progress)?;
        if has_shrunk {
            printed.notes.push(Note::info(
                "the text is smaller than usual, so that it fits",
            ));
        }
        Ok(printed)
    }

    pub fn lay_out(&self, matter: &Matter) -> Result<Layout> {
        self.sheet.check()?;
        let layout = Layout::new(matter, self.sheet)?;
        self.check_size(layout.size)?;
        Ok(layout)
    }

    fn check_size(&self, size: Vec2) -> Result<()> {
        self.sheet
            .check_height(Length::new(size.y.into(), Unit::Point))
    }

    /// As the window would draw it. From above, the plots fill the page.
    fn print_bare(
        &self,
        subject: &Subject,
        renderer: &mut Renderer,
        progress: &Progress,
    ) -> Result<Printed> {
        let sheet = &self.sheet;
        let setup = subject.setup();
        let mut view = subject.view().clone();
        let width = sheet.points(sheet.width);
        let height = match sheet.height {
            Some(height) => sheet.points(height),
            None => width * bare_aspect(subject, &mut view),
        };
        let mut page = Page {
            size: vec2(width, height),
            dpi: sheet.dpi,
            paper: setup.background.paper(),
            items: Vec::new(),
        };
        self.check_size(page.size)?;
        let film = Film {
            size: page.pixels(),
            pixels_per_point: sheet.pixels_per_screen_point(),
            paper: page.paper,
        };
        let style = Style {
            background: setup.background,
            bare: true,
            only: setup.only,
        };
        let on_screen = Vec2::from(film.size.map(|side| side as f32)) / film.pixels_per_point;
        let picture = Picture::new(&subject.built, &view, &subject.held, style, on_screen);
        progress.stage("Drawing", 0)?;
        page.items.push(Item::Image {
            rect: Rect::from_min_size(Pos2::ZERO, page.size),
            image: renderer.image(&picture.shots(), film, progress)?,
        });
        let notes = Vec::new();
        Ok(Printed { page, notes })
    }
}

/// The height of bare plots over their width. It fixes how many stand in a row.
fn bare_aspect(subject: &Subject, view: &mut View) -> f32 {
    let count = subject.built.scene.printed_panes().len();
    let columns = view.columns.unwrap_or(count).min(count);
    view.columns = Some(columns);
    let extent = view.camera.fitted_extent(subject.stages[0].size());
    (extent.y / extent.x) as f32 * count.div_ceil(columns) as f32 / columns as f32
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

fn missing_letters(page: &Page) -> Option<Note> {
    let missing: BTreeSet<_> = page.texts().flat_map(|text| text.line.missing()).collect();
    let letters = first_few(&missing);
    let note = format!("no installed font has outlines for {letters}, so a box stands for each");
    (!missing.is_empty()).then(|| Note::warning(note))
}
