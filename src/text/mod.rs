//! Numbers and lists as they appear in messages, labels and files.

mod digits;
#[cfg_attr(not(feature = "app"), allow(dead_code, reason = "axes read the rest"))]
mod round;
mod words;

pub use digits::{Exact, rounded, significant};
pub use round::round_ticks;
pub use words::{count, excerpt, first_few, grouped, lines};
#[cfg(feature = "app")]
pub use {
    round::{Ticks, to_step},
    words::{capitalised, is_unprintable},
};
