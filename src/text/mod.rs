//! Numbers and lists as they appear in messages, labels and files.

mod digits;
#[cfg(feature = "app")]
mod round;
mod words;

pub use digits::{Exact, significant};
pub use words::{count, excerpt, first_few, grouped, lines};
#[cfg(feature = "app")]
pub use {
    digits::rounded,
    round::{Ticks, round_ticks, to_step},
    words::{capitalised, is_unprintable},
};
