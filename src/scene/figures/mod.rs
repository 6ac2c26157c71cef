//! Scenes that come with the program: examples, the papers' figures, and a picture of each scheme.
//! They are code and not files, so that the compiler keeps them in step.

mod examples;
mod papers;
mod parts;

pub use examples::{EXAMPLES, UNTITLED, blank, portrait};
pub use papers::PAPERS;
pub use parts::Figure;
#[cfg(test)]
pub use parts::on_table_5;
