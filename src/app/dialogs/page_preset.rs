//! The usual sizes of page.

use crate::scene::PageSetup;
use crate::scene::length::{Length, Unit};
use crate::scene::page_setup::{ONE_COLUMN, TWO_COLUMNS};
use egui::Vec2;

/// A widescreen slide is 13⅓ by 7½ inches.
const SLIDE: [Length; 2] = [
    Length::new(2880.0, Unit::Pixel),
    Length::new(1620.0, Unit::Pixel),
];
const SLIDE_DPI: f64 = 216.0;
const SLIDE_FONT_SIZE: f64 = 18.0;

/// Points of the screen in an inch, by convention.
const SCREEN_DPI: f64 = 96.0;
/// A canvas narrower than this, in points of the screen, gets two pixels to each.
const DOUBLED_BELOW: f32 = 1600.0;

named_enum! {
    /// Each one's name is its label.
    Preset {
        OneColumn = "One column": "85 mm wide, with 8 pt text",
        TwoColumns = "Two columns": "170 mm wide, with 8 pt text: it fills the width of A4 or Letter",
        Slide = "Slide": "A whole 16:9 slide, with 18 pt text",
        Screen = "As on screen": "The size and the text of the panes in the window",
    }
}

impl Preset {
    /// Sets the sizes, and leaves all else. `canvas` is the size of the panes on the screen.
    pub fn apply(self, page: &mut PageSetup, canvas: Vec2) {
        let usual = PageSetup::default();
        page.height = None;
        page.dpi = usual.dpi;
        page.font_size = usual.font_size;
        match self {
            Self::OneColumn => page.width = Some(ONE_COLUMN),
            Self::TwoColumns => page.width = Some(TWO_COLUMNS),
            Self::Slide => {
                page.dpi = SLIDE_DPI;
                page.font_size = SLIDE_FONT_SIZE;
                [page.width, page.height] = SLIDE.map(Some);
            }
            Self::Screen => {
                let density = if canvas.x < DOUBLED_BELOW { 2.0 } else { 1.0 };
                let pixels =
                    |side: f32| Length::new((f64::from(side) * density).round(), Unit::Pixel);
                page.dpi = SCREEN_DPI * density;
                [page.width, page.height] =
                    [canvas.x, canvas.y].map(|side| Some(pixels(side.max(1.0))));
            }
        }
    }

    pub fn describes(self, page: &PageSetup, canvas: Vec2) -> bool {
        let mut preset = page.clone();
        self.apply(&mut preset, canvas);
        preset == *page
    }
}
