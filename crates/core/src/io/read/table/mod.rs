//! Delimited text, as people and spreadsheets save it.
//!
//! Each file uses only those above it:
//!
//! | File | Question |
//! |---|---|
//! | `line` | How is one line cut into cells? |
//! | `names` | What does a column's name say of it? |
//! | `asides` | Is this line a comment, a row of totals, or a point? |
//! | `opening` | What do the first lines show of the delimiter and the columns? |
//! | `layout` | Which of them are the titles, the header and the first row? |
//! | `profile` | What does a column's content say of it? |
//! | `rows` | What are the cells of every row? |
//! | `units` | What unit does a column state? |
//! | `hemisphere` | Are its degrees south or west, though they have no minus? |
//! | `numbers` | What is the decimal mark, and so the number in a cell? |
//! | `choice` | Which columns are x, y and z? |
//! | `matrix` | Is it a matrix of heights instead? |
//! | `remarks` | What should the user be told of the lines that are no points? |
//! | `points` | What are the points? |
//! | `labels` | Which columns name the lines of a table of corners? |
//! | `lines`, `preview` | Or else the polylines, or a sample for a map? |

mod asides;
mod choice;
mod hemisphere;
mod labels;
mod layout;
mod line;
mod lines;
mod matrix;
mod names;
mod numbers;
mod opening;
mod points;
mod preview;
mod profile;
mod remarks;
mod rows;
#[cfg(test)]
mod tests;
mod units;

pub use choice::look_up;
pub use layout::Layout;
pub use line::quoted;
pub use names::names_both_axes;
pub use numbers::Notation;
pub use rows::Table;
pub use units::unit_in_heading;
