//! Delimited text, as people and spreadsheets save it.
//!
//! Each file uses only those above it:
//!
//! | File | Question |
//! |---|---|
//! | `line` | How is one line cut into cells? |
//! | `names` | Which axis does a column's name stand for? |
//! | `opening` | What do the first lines show of the delimiter and the columns? |
//! | `layout` | Which of them are the titles, the header and the first row? |
//! | `rows` | What are the cells of every row? |
//! | `numbers` | What is the decimal mark, and so the number in a cell? |
//! | `choice` | Which columns are x, y and z? |
//! | `points` | What are the points, and what should the user be told? |

mod choice;
mod layout;
mod line;
mod names;
mod numbers;
mod opening;
mod points;
mod rows;
#[cfg(test)]
mod tests;

pub use layout::Layout;
pub use rows::Table;
