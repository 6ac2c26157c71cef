//! Numbers and lists as they appear in messages, labels and files.

mod digits;
mod round;
mod words;

pub use digits::{Exact, rounded, significant};
pub use round::round_ticks;
pub use round::{Ticks, to_step};
pub use words::{capitalised, in_sentence, is_unprintable};
pub use words::{count, excerpt, first_few, grouped, lines};
