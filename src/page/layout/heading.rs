//! The title above a plot, with its caption.

use super::block::{Block, LEADING, Paragraph, Press};
use crate::page::text::Weight;
use egui::{Rangef, pos2};

/// Between the title's last line and the caption's first.
const GAP: f32 = LEADING - 1.0;

pub struct Heading {
    pub title: String,
    /// The phrases of the caption.
    pub caption: Vec<String>,
    /// A letter alone stands at its plot's corner, where a journal puts it.
    pub is_letter_alone: bool,
}

impl Heading {
    /// The least width at which no word is broken.
    pub fn longest_word(&self, press: &Press) -> f32 {
        let in_caption = |phrase: &String| press.typesetter.longest_word(phrase, Weight::Regular);
        let in_title = press.typesetter.longest_word(&self.title, Weight::Strong);
        self.caption.iter().map(in_caption).fold(in_title, f32::max)
    }

    /// Over `plot`, wrapped at `measure`, and hanging from y = 0.
    pub fn set(&self, plot: Rangef, measure: f32, press: &Press) -> Block {
        let typesetter = &press.typesetter;
        let title = typesetter.paragraph(&self.title, Weight::Strong, measure);
        let title = Paragraph::centred(title, press.ink);
        let caption = typesetter.phrases(&self.caption, measure);
        let caption = Paragraph::centred(caption, press.soft_ink);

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
