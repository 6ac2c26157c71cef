//! The steps from a scene to its page: build it, lay it out, and print it.

use super::bare;
use super::layout::Layout;
use super::printing::Printed;
use super::sheet::Sheet;
use super::subject::Subject;
use crate::render::Renderer;
use crate::scene::{Builder, Detail, Scene};
use crate::{Note, Result};
use tripatch_core::progress::Progress;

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
        if self.is_bare {
            return Ok(subject);
        }
        let focus = subject.framing.focus(&subject.built, &subject.stages);
        if focus.is_none() {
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
            let page = bare::print(subject, &self.sheet, renderer, progress)?;
            let notes = Vec::new();
            return Ok(Printed { page, notes });
        }
        let layout = self.lay_out(subject)?;
        let has_shrunk = layout.font_size < self.sheet.font_size as f32;
        let mut printed = layout.print(subject, self.sheet.dpi, renderer, progress)?;
        if has_shrunk {
            printed.notes.push(Note::info(
                "the text is smaller than usual, so that it fits",
            ));
        }
        Ok(printed)
    }

    pub fn lay_out(&self, subject: &Subject) -> Result<Layout> {
        self.sheet.check()?;
        let layout = Layout::new(subject, self.sheet)?;
        self.sheet.check_height(layout.size.y)?;
        Ok(layout)
    }
}
