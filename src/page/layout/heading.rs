//! The title above a plot, with its caption.

use super::tracks::GUTTER;
use crate::render::drawing::block::{Block, DrawingStyle, LEADING, Paragraph};
use crate::render::text::Weight;
use egui::{Rangef, Vec2, pos2};

/// Between the title's last line and the caption's first.
const GAP: f32 = LEADING - 1.0;

/// A heading wraps at its plot's width. Over a narrow plot it takes the first of these shares of its
/// column, and up to the second for a word that would otherwise be broken.
const SHARE_OF_COLUMN: f32 = 0.55;
const SHARE_FOR_LONG_WORD: f32 = 0.8;

/// The headings of one plot, which hang from y = 0. The two of a wipe stand side by side.
pub struct SetHeadings {
    pub block: Block,
    pub breaks_words: bool,
}

impl SetHeadings {
    pub fn new(
        headings: &[Heading],
        plot: Rangef,
        column_width: f32,
        style: &DrawingStyle,
    ) -> Self {
        let count = headings.len() as f32;
        let for_each = |width: f32| (width - GUTTER.x * (count - 1.0)) / count;
        let words = headings.iter().map(|heading| heading.longest_word(style));
        let longest_word = words.fold(0.0, f32::max);
        let usual = for_each(plot.span().max(SHARE_OF_COLUMN * column_width));
        let widest = for_each(SHARE_FOR_LONG_WORD * column_width);
        let measure = usual.max(longest_word.min(widest));

        let mut block = Block::default();
        for (place, heading) in headings.iter().enumerate() {
            let from_middle = place as f32 - (count - 1.0) / 2.0;
            let middle = plot.center() + from_middle * (measure + GUTTER.x);
            let over = Rangef::point(middle).expand(for_each(plot.span()) / 2.0);
            block.add_block(heading.set(over, measure, style), Vec2::ZERO);
        }
        let breaks_words = longest_word > measure;
        Self {
            block,
            breaks_words,
        }
    }
}

pub struct Heading {
    pub title: String,
    /// The phrases of the caption.
    pub caption: Vec<String>,
    /// A letter alone stands at its plot's corner, where a journal puts it.
    pub is_letter_alone: bool,
}

impl Heading {
    /// The least width at which no word is broken.
    fn longest_word(&self, style: &DrawingStyle) -> f32 {
        let in_caption = |phrase: &String| style.typesetter.longest_word(phrase, Weight::Regular);
        let in_title = style.typesetter.longest_word(&self.title, Weight::Strong);
        self.caption.iter().map(in_caption).fold(in_title, f32::max)
    }

    /// Over `plot`, wrapped at `measure`, and hanging from y = 0.
    fn set(&self, plot: Rangef, measure: f32, style: &DrawingStyle) -> Block {
        let typesetter = &style.typesetter;
        let title = typesetter.paragraph(&self.title, Weight::Strong, measure);
        let title = Paragraph::centred(title, style.ink);
        let caption = typesetter.phrases(&self.caption, measure);
        let caption = Paragraph::centred(caption, style.soft_ink);

        let mut block = Block::default();
        let size = title.size();
        let middle = if self.is_letter_alone && caption.lines.is_empty() {
            plot.min + size.x / 2.0
        } else {
            plot.center()
        };
        block.add_texts(title.set(pos2(middle, size.y / 2.0), 0.0));
        let top = if title.lines.is_empty() {
            0.0
        } else {
            size.y + GAP
        };
        block.add_texts(caption.set(pos2(middle, top + caption.size().y / 2.0), 0.0));
        block
    }
}
