//! The typeface of the window and of every picture, and the room that text takes in it.

use egui::{FontData, FontDefinitions, FontFamily, FontId, Vec2, vec2};
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};
use std::sync::{Arc, LazyLock};

pub const REGULAR: &[u8] = include_bytes!("../../assets/fonts/Inter-Regular.otf");
pub const STRONG: &[u8] = include_bytes!("../../assets/fonts/Inter-SemiBold.otf");
const STRONG_FAMILY: &str = "strong";

/// Inter's ascent and descent together, in ems.
const LINE_HEIGHT: f32 = 1.21;
/// A letter that Inter lacks comes from one of the system's fonts. Those of CJK are one em wide.
const FOREIGN_ADVANCE: f32 = 1.0;

const SMALLEST_SIZE: f32 = 9.5;
/// Text shrinks in steps of this, so that resizing a window makes few sizes of font.
const SIZE_STEP: f32 = 0.5;

/// Inter, with egui's own fonts behind it for the symbols that it lacks.
pub fn definitions() -> FontDefinitions {
    let mut fonts = FontDefinitions::default();
    let fallbacks = fonts.families[&FontFamily::Proportional].clone();
    for (name, bytes, family) in [
        ("Inter", REGULAR, FontFamily::Proportional),
        ("Inter SemiBold", STRONG, Face::strong(1.0).id().family),
    ] {
        let data = Arc::new(FontData::from_static(bytes));
        fonts.font_data.insert(name.to_owned(), data);
        let members = [vec![name.to_owned()], fallbacks.clone()].concat();
        fonts.families.insert(family, members);
    }
    fonts
}

/// The installed fonts, for scripts such as CJK. eframe gives the window the same.
pub fn of_the_system() -> Arc<dyn egui::FontProvider> {
    use egui_system_font_provider::SystemFontProvider;
    static PROVIDER: LazyLock<Arc<SystemFontProvider>> = LazyLock::new(Arc::default);
    PROVIDER.clone()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Face {
    /// In points.
    pub size: f32,
    is_strong: bool,
}

impl Face {
    pub const fn regular(size: f32) -> Self {
        let is_strong = false;
        Self { size, is_strong }
    }

    pub const fn strong(size: f32) -> Self {
        let is_strong = true;
        Self { size, is_strong }
    }

    pub fn id(self) -> FontId {
        if self.is_strong {
            FontId::new(self.size, FontFamily::Name(STRONG_FAMILY.into()))
        } else {
            FontId::proportional(self.size)
        }
    }

    /// A little smaller, if that helps a line to fit.
    pub fn shrunk(mut self, text: &str, width: f32) -> Self {
        let fitting = self.size * width / self.measure(text).x;
        let stepped = (fitting / SIZE_STEP).floor() * SIZE_STEP;
        self.size = stepped.max(SMALLEST_SIZE).min(self.size);
        self
    }

    /// The box of one line. It leaves out kerning, which would make it a little narrower.
    pub fn measure(self, text: &str) -> Vec2 {
        let bytes = if self.is_strong { STRONG } else { REGULAR };
        let font = FontRef::new(bytes).expect("the bundled fonts are tested");
        let glyphs = font.charmap();
        let metrics = font.glyph_metrics(Size::new(1.0), LocationRef::default());
        let advance = |letter: char| metrics.advance_width(glyphs.map(letter)?);
        let advances = text.chars().map(advance);
        let ems: f32 = advances.map(|ems| ems.unwrap_or(FOREIGN_ADVANCE)).sum();
        vec2(ems, LINE_HEIGHT) * self.size
    }
}
