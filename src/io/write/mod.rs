//! Writers.

pub mod atomic;
pub mod contours;
pub mod grid;
pub mod mesh;
pub mod points;
#[cfg(test)]
mod tests;
