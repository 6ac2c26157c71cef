//! The flags of `tripatch render` that set up its page.

use super::values::{self, Size, choice};
use crate::Result;
use crate::page::{PageFormat, Sheet};
use crate::scene::length::Length;
use crate::scene::{Background, Scene};
use clap::Args;
use tripatch_core::text::count;

#[derive(Args)]
#[command(next_help_heading = "The page")]
pub struct PageFlags {
    /// With a unit: 85mm, 8.5cm, 3.4in, 240pt or 1200px [default: 85mm for one pane, else 170mm;
    /// a PNG with no --height, --dpi or --font-size either is sized for a screen]
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    width: Option<Length>,
    /// Likewise [default: whatever leaves no blank band]
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    height: Option<Length>,
    /// The resolution of the shaded image, and of all of a PNG [default: 300]
    #[arg(long, value_name = "N", allow_hyphen_values = true)]
    dpi: Option<f64>,
    /// The size of the text, in points [default: 8]
    #[arg(long, value_name = "PT", allow_hyphen_values = true)]
    font_size: Option<f64>,
    /// In pixels, for a screen: the text then grows with the picture
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    #[arg(conflicts_with_all = ["width", "height"])]
    size: Option<Size>,
    /// The size of such a picture's text, as a factor on that in the window
    #[arg(long, value_name = "S", conflicts_with_all = ["width", "height", "dpi", "font_size"])]
    text_scale: Option<f64>,
    /// What lies behind the plot [default: white]
    #[arg(long, value_parser = choice::<Background>())]
    background: Option<Background>,
    /// A pane's title; give it once for each pane, in order
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Vec<String>,
    /// The names of the axes; a comma in brackets, or written \, is part of a name
    #[arg(long, value_name = "X,Y,Z", value_parser = labels, allow_hyphen_values = true)]
    labels: Option<[String; 3]>,
    /// The legend's title; give it again for each further quantity that has a legend
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    legend_title: Vec<String>,
    /// Put (a), (b) and so on before the titles
    #[arg(long)]
    letters: bool,
}

impl PageFlags {
    /// For a scene whose panes and overlays are as they will be drawn. An empty text leaves
    /// what was there.
    pub fn apply(&self, scene: &mut Scene) -> Result<()> {
        let panes = scene.printed_panes().concat();
        let quantities = scene.printed_quantities();
        check_count(&self.title, "title", panes.len(), "pane")?;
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
        let labels = self.labels.clone().unwrap_or_default();
        for (label, own) in given(&mut page.labels, &labels) {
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
        Ok(())
    }

    /// For a scene that the flags have been applied to.
    pub fn sheet(&self, scene: &Scene, format: PageFormat, is_bare: bool) -> Result<Sheet> {
        let has_true_size = self.dpi.is_some() || self.font_size.is_some();
        if let Some(size) = self.pixels()? {
            let for_screen = Sheet::in_pixels(size, self.text_scale, scene)?;
            if !has_true_size {
                return Ok(for_screen);
            }
            return Ok(Sheet {
                width: for_screen.width,
                height: for_screen.height,
                ..Sheet::of(scene)
            });
        }
        // A PNG of which no size is asked is for the screen.
        let page = &scene.view.page;
        let is_for_paper = has_true_size || page.width.or(page.height).is_some();
        if self.text_scale.is_none() && (is_for_paper || format != PageFormat::Png) {
            return Ok(Sheet::of(scene));
        }
        let size = usual_pixels(scene.printed_panes().len());
        let mut sheet = Sheet::in_pixels(size, self.text_scale, scene)?;
        // A bare map is stretched to fill its picture, and so has no blank band to lose.
        if !is_bare {
            sheet.height = None;
        }
        Ok(sheet)
    }

    fn pixels(&self) -> Result<Option<[u32; 2]>> {
        let Some(Size(sides)) = &self.size else {
            return Ok(None);
        };
        let &[width, height] = sides.as_slice() else {
            return Err(error!(Argument, "--size takes a width and a height"));
        };
        // A side too long for the type is refused with all others past the limit.
        Ok(Some(
            [width, height].map(|side| side.try_into().unwrap_or(u32::MAX)),
        ))
    }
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
