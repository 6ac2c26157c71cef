//! One line of text, shaped.

use super::typeface::{FallbackFonts, Typeface, Weight};
use egui::{Vec2, vec2};
use harfrust::{Direction, Feature, ShapeOptions, Tag, UnicodeBuffer};
use skrifa::GlyphId;
use skrifa::outline::pen::ControlBoundsPen;
use std::ops::Range;
use std::sync::Arc;
use tripatch_core::text::is_unprintable;
use unicode_bidi::ParagraphBidiInfo;
use unicode_segmentation::UnicodeSegmentation;

/// How far Inter's letters reach above and below the baseline. Every line claims at least so much,
/// so that texts of different letters line up.
const ASCENT: f32 = 0.78;
const DESCENT: f32 = 0.22;

pub struct Line {
    pub words: String,
    pub weight: Weight,
    /// From left to right.
    pub runs: Vec<Run>,
    pub width: f32,
    pub ascent: f32,
    pub descent: f32,
}

/// A stretch of one font and one direction.
pub struct Run {
    pub typeface: Arc<Typeface>,
    pub words: String,
    /// From the left end of the line.
    pub start: f32,
    /// From left to right.
    pub glyphs: Vec<Glyph>,
}

pub struct Glyph {
    pub id: GlyphId,
    /// The bytes of its run's words that it stands for.
    pub letters: Range<usize>,
    pub advance: f32,
    /// With y upwards.
    pub offset: Vec2,
}

impl Line {
    pub(super) fn shape(words: &str, weight: Weight, fallback_fonts: &mut FallbackFonts) -> Self {
        let mut line = Self {
            words: words.replace(is_unprintable, " "),
            weight,
            runs: Vec::new(),
            width: 0.0,
            ascent: ASCENT,
            descent: DESCENT,
        };
        for stretch in stretches(&line.words, weight, fallback_fonts) {
            line.append(stretch.shape(line.width));
        }
        line
    }

    fn append(&mut self, run: Run) {
        for glyph in &run.glyphs {
            self.width += glyph.advance;
            let mut ink = ControlBoundsPen::new();
            run.typeface.trace(glyph.id, &mut ink);
            if let Some(ink) = ink.bounding_box() {
                let height = |y: f32| y / run.typeface.units + glyph.offset.y;
                self.ascent = self.ascent.max(height(ink.y_max));
                self.descent = self.descent.max(-height(ink.y_min));
            }
        }
        self.runs.push(run);
    }

    /// The letters that no font has.
    pub fn missing(&self) -> impl Iterator<Item = &str> {
        self.runs.iter().flat_map(|run| {
            let boxes = run
                .glyphs
                .iter()
                .filter(|glyph| glyph.id == GlyphId::NOTDEF);
            boxes.map(|glyph| &run.words[glyph.letters.clone()])
        })
    }
}

impl Run {
    /// Each glyph with its place, from the left end of the line and with y upwards.
    pub fn placed(&self) -> impl Iterator<Item = (GlyphId, Vec2)> {
        self.glyphs.iter().scan(self.start, |pen, glyph| {
            let place = vec2(*pen, 0.0) + glyph.offset;
            *pen += glyph.advance;
            Some((glyph.id, place))
        })
    }
}

/// A run that is not yet shaped.
struct Stretch {
    typeface: Arc<Typeface>,
    words: String,
    direction: Direction,
}

/// From left to right, by Unicode's bidirectional algorithm.
fn stretches(words: &str, weight: Weight, fallback_fonts: &mut FallbackFonts) -> Vec<Stretch> {
    let mut all = Vec::new();
    if words.is_empty() {
        return all;
    }
    let (levels, spans) = ParagraphBidiInfo::new(words, None).visual_runs(0..words.len());
    for span in spans {
        let is_backwards = levels[span.start].is_rtl();
        let direction = if is_backwards {
            Direction::RightToLeft
        } else {
            Direction::LeftToRight
        };
        let mut by_font: Vec<Stretch> = Vec::new();
        for cluster in words[span].graphemes(true) {
            let typeface = fallback_fonts.typeface_for(cluster, weight);
            match by_font.last_mut() {
                Some(last) if Arc::ptr_eq(&last.typeface, &typeface) => last.words += cluster,
                _ => by_font.push(Stretch {
                    typeface,
                    words: cluster.to_owned(),
                    direction,
                }),
            }
        }
        if is_backwards {
            by_font.reverse();
        }
        all.extend(by_font);
    }
    all
}

impl Stretch {
    fn shape(self, start: f32) -> Run {
        let mut buffer = UnicodeBuffer::new();
        buffer.push_str(&self.words);
        buffer.set_direction(self.direction);
        buffer.guess_segment_properties();
        // Inter's contextual forms would print `->` as an arrow, and `3x4` with a times sign.
        let as_typed = [Feature::new(Tag::new(b"calt"), 0, ..)];
        let features: &[Feature] = if self.typeface.is_bundled {
            &as_typed
        } else {
            &[]
        };
        let font = self.typeface.font();
        let shaper = self.typeface.shaping.shaper(&font).build();
        let shaped = shaper.shape(buffer, ShapeOptions::new().features(features));

        let firsts = shaped
            .glyph_infos()
            .iter()
            .map(|info| info.cluster as usize);
        let mut firsts: Vec<_> = firsts.collect();
        firsts.sort_unstable();
        let letters_from = |first: usize| {
            let next = firsts.get(firsts.partition_point(|&other| other <= first));
            first..next.copied().unwrap_or(self.words.len())
        };
        let in_ems = |length: i32| length as f32 / self.typeface.units;
        let mut glyphs = Vec::new();
        for (info, position) in shaped.glyph_infos().iter().zip(shaped.glyph_positions()) {
            glyphs.push(Glyph {
                id: GlyphId::new(info.glyph_id),
                letters: letters_from(info.cluster as usize),
                advance: in_ems(position.x_advance),
                offset: vec2(in_ems(position.x_offset), in_ems(position.y_offset)),
            });
        }
        Run {
            typeface: self.typeface,
            words: self.words,
            start,
            glyphs,
        }
    }
}
