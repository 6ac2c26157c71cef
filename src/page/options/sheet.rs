//! The options that set up the page of a figure or a chart.

use crate::page::{PageFormat, Sheet, chart, output};
use crate::scene::length::{Length, Unit};
use crate::scene::{Background, PageSetup, Scene};
use crate::{Note, Result};
use std::path::Path;
use tripatch_core::analysis::output::Output;
use tripatch_core::keyword::{self, Form, Keyword, Keywords, any_number, choices, store, switch};
use tripatch_core::text::count;
use tripatch_core::types::by_name;

const PAGE: &str = "The page";

/// `None` leaves what the scene has.
#[derive(Default)]
pub struct SheetOptions {
    width: Option<Length>,
    height: Option<Length>,
    dpi: Option<f64>,
    font_size: Option<f64>,
    size: Option<[u32; 2]>,
    text_scale: Option<f64>,
    background: Option<Background>,
    title: Vec<String>,
    labels: [String; 3],
    legend_title: Vec<String>,
    letters: bool,
}

impl Keywords for SheetOptions {
    const KEYWORDS: &[Keyword<Self>] = &[
        Keyword::<Self>::new(
            "width",
            Form::Text,
            "L",
            "With a unit: 85mm, 8.5cm, 3.4in, 240pt or 1200px [default: 85mm for one pane with no \
             contour labels, else 170mm; a PNG with no --height, --dpi or --font-size either \
             is sized for a screen]",
            |options, text| store(&mut options.width, text.parse::<Length>()),
        )
        .under(PAGE),
        Keyword::<Self>::new(
            "height",
            Form::Text,
            "L",
            "With a unit too [default: whatever leaves no blank band]",
            |options, text| store(&mut options.height, text.parse::<Length>()),
        )
        .under(PAGE),
        Keyword::<Self>::new(
            "dpi",
            Form::Number,
            "N",
            "The resolution of the shaded image, and of all of a PNG [default: 300]",
            |options, text| store(&mut options.dpi, any_number(text)),
        )
        .under(PAGE),
        Keyword::<Self>::new(
            "font_size",
            Form::Number,
            "PT",
            "The size of the text, in points [default: 8]",
            |options, text| store(&mut options.font_size, any_number(text)),
        )
        .under(PAGE),
        Keyword::<Self>::new(
            "size",
            Form::Text,
            "WxH",
            "In pixels, for a screen: the text then grows with the picture",
            |options, text| store(&mut options.size, pixels(text)),
        )
        .conflicts_with(&["width", "height"])
        .under(PAGE),
        Keyword::<Self>::new(
            "text_scale",
            Form::Number,
            "S",
            "The size of such a picture's text, as a factor on that in the window",
            |options, text| store(&mut options.text_scale, any_number(text)),
        )
        .conflicts_with(&["width", "height", "dpi", "font_size"])
        .under(PAGE),
        Keyword::<Self>::new(
            "background",
            Form::OneOf(choices::<Background>),
            "BACKGROUND",
            "What lies behind the plot [default: white]",
            |options, text| store(&mut options.background, by_name::<Background>(text)),
        )
        .under(PAGE),
        Keyword::<Self>::new(
            "title",
            Form::Repeated,
            "TEXT",
            "The title of a pane, of a grid's column or of a chart's line; give it once for each, \
             in order",
            |options, text| append(&mut options.title, text),
        )
        .under(PAGE),
        Keyword::<Self>::new(
            "labels",
            Form::Text,
            "X,Y,Z",
            "The names of the axes; a comma in brackets, or written \\, is part of a name",
            |options, text| store(&mut options.labels, labels(text)),
        )
        .under(PAGE),
        Keyword::<Self>::new(
            "legend_title",
            Form::Repeated,
            "TEXT",
            "The colour bar's title; give it again for each further quantity that has one",
            |options, text| append(&mut options.legend_title, text),
        )
        .under(PAGE),
        Keyword::<Self>::switch(
            "letters",
            "Put (a), (b) and so on before the titles",
            |options, text| store(&mut options.letters, switch(text)),
        )
        .under(PAGE),
    ];
}

impl SheetOptions {
    /// For a scene whose panes and overlays are as they will be drawn. An empty text leaves
    /// what was there.
    pub fn apply(&self, scene: &mut Scene) -> Result<()> {
        let panes = scene.titled_panes();
        let quantities = scene.printed_quantities();
        let place = if scene.prints_grid() {
            "column"
        } else {
            "pane"
        };
        check_count(&self.title, "title", panes.len(), place)?;
        check_count(
            &self.legend_title,
            "legend title",
            quantities.len(),
            "legend",
        )?;
        for (pane, title) in given(panes, &self.title) {
            scene.panes[pane].set_title(Some(title));
        }

        let page = &mut scene.view.page;
        page.legend_titles
            .extend(given(quantities, &self.legend_title));
        self.apply_to_page(page);
        Ok(())
    }

    /// Writes a result's table or its chart. Returns the notes on the page.
    pub fn write(&self, path: &Path, mut output: Output) -> Result<Vec<Note>> {
        let names = output.names_mut();
        check_count(&self.title, "title", names.len(), "named line")?;
        check_count(&self.legend_title, "legend title", 0, "colour bar")?;
        for (name, title) in given(names, &self.title) {
            *name = title;
        }
        let mut setup = PageSetup::default();
        self.apply_to_page(&mut setup);
        setup.validate(1)?;
        let on_paper = Sheet::for_page(&setup, chart::usual_width(&output.chart()));
        let sheet = self.for_screen(on_paper, 1)?.unwrap_or(on_paper);
        output::write(path, &output, &setup, sheet)
    }

    fn apply_to_page(&self, page: &mut PageSetup) {
        for (label, own) in given(&mut page.labels, &self.labels) {
            *label = own;
        }
        // A saved height suits only the width that it was saved with.
        if self.width.is_some() {
            page.width = self.width;
            page.height = None;
        }
        page.height = self.height.or(page.height);
        page.dpi = self.dpi.unwrap_or(page.dpi);
        page.font_size = self.font_size.unwrap_or(page.font_size);
        page.background = self.background.unwrap_or(page.background);
        page.letters |= self.letters;
    }

    /// For a scene that the options have been applied to.
    pub fn sheet(&self, scene: &Scene, format: PageFormat, is_bare: bool) -> Result<Sheet> {
        let on_paper = Sheet::of(scene);
        let plots = scene.printed_panes().len();
        // A PNG of which no size is asked is for the screen.
        let page = &scene.view.page;
        let is_for_paper = self.has_true_size() || page.width.or(page.height).is_some();
        let mut sheet = match self.for_screen(on_paper, plots)? {
            Some(sheet) => sheet,
            None if is_for_paper || format != PageFormat::Png => return Ok(on_paper),
            None => of_usual_pixels(None, plots)?,
        };
        // A bare map is stretched to fill its picture, and so has no blank band to lose.
        if is_bare {
            let [_, height] = usual_pixels(plots);
            sheet
                .height
                .get_or_insert(Length::new(height.into(), Unit::Pixel));
        }
        Ok(sheet)
    }

    fn has_true_size(&self) -> bool {
        self.dpi.is_some() || self.font_size.is_some()
    }

    /// If a size in pixels or a scale of the text was given.
    fn for_screen(&self, on_paper: Sheet, plots: usize) -> Result<Option<Sheet>> {
        let Some(size) = self.size else {
            let scaled = |scale| of_usual_pixels(Some(scale), plots);
            return self.text_scale.map(scaled).transpose();
        };
        let for_screen = Sheet::in_pixels(size, self.text_scale, plots)?;
        Ok(Some(match self.has_true_size() {
            false => for_screen,
            true => Sheet {
                width: for_screen.width,
                height: for_screen.height,
                ..on_paper
            },
        }))
    }
}

fn of_usual_pixels(text_scale: Option<f64>, plots: usize) -> Result<Sheet> {
    let sheet = Sheet::in_pixels(usual_pixels(plots), text_scale, plots)?;
    Ok(Sheet {
        height: None,
        ..sheet
    })
}

fn append(texts: &mut Vec<String>, text: &str) -> Result<()> {
    texts.push(text.to_owned());
    Ok(())
}

fn pixels(text: &str) -> Result<[u32; 2]> {
    let [width, height] = keyword::size(text)?[..] else {
        return Err(error!(Argument, "give a width and a height"));
    };
    // A side too long for the type is refused with all others past the limit.
    Ok([width, height].map(|side| side.try_into().unwrap_or(u32::MAX)))
}

fn usual_pixels(panes: usize) -> [u32; 2] {
    match panes {
        ..=1 => [1400, 1100],
        2 => [2200, 940],
        3 => [2400, 760],
        4 => [1900, 1500],
        _ => [2400, 1500],
    }
}

fn check_count(texts: &[String], noun: &str, places: usize, place: &str) -> Result<()> {
    ensure!(
        texts.len() <= places,
        Argument,
        "{} cannot go on a figure with {}",
        count(texts.len(), noun),
        count(places, place)
    );
    Ok(())
}

/// Each place with its text, unless that is empty.
fn given<T>(
    places: impl IntoIterator<Item = T>,
    texts: &[String],
) -> impl Iterator<Item = (T, String)> {
    let pairs = places.into_iter().zip(texts.iter().cloned());
    pairs.filter(|(_, text)| !text.is_empty())
}

/// Up to three names with commas between them.
fn labels(text: &str) -> Result<[String; 3]> {
    let mut names = <[String; 3]>::default();
    let mut axis = 0;
    let mut open_brackets = 0_usize;
    for letter in text.chars() {
        let name = &mut names[axis];
        match letter {
            ',' if name.ends_with('\\') => drop(name.pop()),
            ',' if open_brackets == 0 => {
                axis += 1;
                ensure!(
                    axis < 3,
                    Argument,
                    "give up to three names; write a comma in one as \\,"
                );
                continue;
            }
            '(' | '[' | '{' => open_brackets += 1,
            ')' | ']' | '}' => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        name.push(letter);
    }
    Ok(names)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comma_in_brackets_or_after_a_backslash_is_part_of_a_label() {
        let names = labels(r"East\, m,,Depth (m, MSL)").unwrap();
        assert_eq!(names, ["East, m", "", "Depth (m, MSL)"]);
        assert!(labels("a,b,c,d").is_err());
    }
}
