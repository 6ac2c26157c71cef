//! The fonts of a page: Inter, and the system's for the letters that it lacks.

use crate::render::fonts;
use egui::epaint::text::FallbackRequest;
use harfrust::ShaperData;
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider};
use std::sync::{Arc, LazyLock};

pub type FontFile = Arc<dyn AsRef<[u8]> + Send + Sync>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Weight {
    Regular,
    Strong,
}

pub struct Typeface {
    pub file: FontFile,
    /// Its place in a file of several.
    pub index: u32,
    pub family: String,
    pub is_bundled: bool,
    /// The font's units in an em.
    pub units: f32,
    pub(super) shaping: ShaperData,
}

impl Typeface {
    /// `None` if the file is no font.
    fn read(file: FontFile, index: u32, is_bundled: bool) -> Option<Arc<Self>> {
        let font = FontRef::from_index((*file).as_ref(), index).ok()?;
        let name = |id| Some(font.localized_strings(id).english_or_first()?.to_string());
        let family = name(StringId::TYPOGRAPHIC_FAMILY_NAME).or(name(StringId::FAMILY_NAME))?;
        let metrics = font.metrics(Size::unscaled(), LocationRef::default());
        let shaping = ShaperData::new(&font);
        Some(Arc::new(Self {
            file,
            index,
            family,
            is_bundled,
            units: f32::from(metrics.units_per_em.max(1)),
            shaping,
        }))
    }

    pub fn bundled(weight: Weight) -> Arc<Self> {
        static BOTH: LazyLock<[Arc<Typeface>; 2]> = LazyLock::new(|| {
            let read = |bytes| Typeface::read(Arc::new(bytes), 0, true);
            [fonts::REGULAR, fonts::STRONG]
                .map(|bytes| read(bytes).expect("the bundled fonts are tested"))
        });
        BOTH[weight as usize].clone()
    }

    pub fn bytes(&self) -> &[u8] {
        (*self.file).as_ref()
    }

    pub fn font(&self) -> FontRef<'_> {
        FontRef::from_index(self.bytes(), self.index).expect("it was read before")
    }

    /// In the font's units, with y upwards. A glyph with no outline draws nothing.
    pub fn trace(&self, glyph: GlyphId, pen: &mut impl OutlinePen) {
        let unscaled = DrawSettings::unhinted(Size::unscaled(), LocationRef::default());
        if let Some(outline) = self.font().outline_glyphs().get(glyph) {
            outline.draw(unscaled, pen).ok();
        }
    }

    /// A colour font's pictures do not count, since only outlines can be written in every format.
    fn has(&self, letter: char) -> bool {
        let font = self.font();
        let glyph = font.charmap().map(letter);
        let is_picture = |glyph| font.color_glyphs().get(glyph).is_some();
        glyph.is_some_and(|glyph| font.outline_glyphs().get(glyph).is_some() && !is_picture(glyph))
    }
}

/// The system's fonts that a page has needed so far.
#[derive(Default)]
pub(super) struct FallbackFonts {
    borrowed: Vec<Arc<Typeface>>,
}

impl FallbackFonts {
    /// For a letter with its accents. If no font has it, Inter shows a box.
    pub fn typeface_for(&mut self, cluster: &str, weight: Weight) -> Arc<Typeface> {
        let own = Typeface::bundled(weight);
        match cluster.chars().next() {
            Some(letter) if !own.has(letter) => self.borrow(letter, cluster).unwrap_or(own),
            _ => own,
        }
    }

    fn borrow(&mut self, letter: char, cluster: &str) -> Option<Arc<Typeface>> {
        if let Some(known) = self.borrowed.iter().find(|face| face.has(letter)) {
            return Some(known.clone());
        }
        let family = &egui::FontFamily::Proportional;
        let offer = fonts::of_the_system().font_for(&FallbackRequest { cluster, family })?;
        let found = Typeface::read(offer.data.font, offer.data.index, false);
        let found = found.filter(|face| face.has(letter))?;
        self.borrowed.push(found.clone());
        Some(found)
    }
}
