//! Controls that several parts of the window use.

mod buttons;
mod rows;

pub use buttons::{IconButton, command_button, icon, segments, with_keys};
pub use rows::{
    TALLEST_MENU, beside, checkbox, choice, digits_within, ends, entries, fold, heading, menu,
    number, optional, rail, row, segment_row, slider, small_choice, warning, wide_menu,
};
