//! From words to glyphs. Lengths here are in ems, so one shaping serves every size.

mod line;
pub mod numbers;
mod typeface;
mod wrap;

pub use line::{Line, Run};
pub use typeface::{Typeface, Weight};

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;
use typeface::FallbackFonts;

/// Shapes lines, and remembers them: a layout tries the same words at many sizes of plot.
#[derive(Default)]
pub struct Typesetter {
    fallback_fonts: RefCell<FallbackFonts>,
    lines: RefCell<HashMap<(String, Weight), Arc<Line>>>,
}

impl Typesetter {
    pub fn line(&self, words: &str, weight: Weight) -> Arc<Line> {
        let shape = || {
            Arc::new(Line::shape(
                words,
                weight,
                &mut self.fallback_fonts.borrow_mut(),
            ))
        };
        let mut lines = self.lines.borrow_mut();
        let known = lines.entry((words.to_owned(), weight));
        known.or_insert_with(shape).clone()
    }

    /// Forgets its lines if they are many. The window meets new labels for as long as it is open.
    pub fn limit_cache(&self) {
        const MOST_LINES: usize = 4096;
        let mut lines = self.lines.borrow_mut();
        if lines.len() > MOST_LINES {
            lines.clear();
        }
    }
}
