//! The part of a font that an SVG needs, as a font file that a browser takes.

use crate::render::text::Typeface;
use skrifa::MetadataProvider;
use std::collections::BTreeSet;
use subsetter::GlyphRemapper;
use write_fonts::FontBuilder;
use write_fonts::read::FontRef;
use write_fonts::tables::cmap::Cmap;
use write_fonts::types::{GlyphId, Tag};

/// `None` if the font cannot be cut down.
pub fn subset(typeface: &Typeface, letters: &BTreeSet<char>) -> Option<Vec<u8>> {
    let font = typeface.font();
    let mut renumbering = GlyphRemapper::new();
    let mut mappings = Vec::new();
    for &letter in letters {
        if let Some(glyph) = font.charmap().map(letter) {
            let number = renumbering.remap(glyph.to_u32().try_into().ok()?);
            mappings.push((letter, GlyphId::from(number)));
        }
    }
    let outlines = subsetter::subset(typeface.bytes(), typeface.index, &renumbering).ok()?;

    // The subsetter writes for PDF, and so leaves out two tables that browsers insist on.
    const METRICS: &[u8; 4] = b"OS/2";
    let metrics = font.table_data(skrifa::Tag::new(METRICS))?;
    let mut builder = FontBuilder::new();
    builder
        .add_table(&Cmap::from_mappings(mappings).ok()?)
        .ok()?;
    builder.add_raw(Tag::new(METRICS), metrics.as_bytes());
    builder.copy_missing_tables(FontRef::new(&outlines).ok()?);
    Some(builder.build())
}
