//! What a reader gives back.

use crate::Note;
use crate::data::{Points, Row};

/// The points of a file, and what else was learned in reading them.
#[derive(Default)]
pub struct Loaded {
    pub points: Points,
    /// A mesh file's triangles.
    pub cells: Vec<Vec<Row>>,
    pub notes: Vec<Note>,
    /// The lines of a table that were left out for a missing value.
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
    pub dropped_lines: Vec<u32>,
    /// Whether the user should confirm the columns.
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
    pub is_guess: bool,
}

impl Loaded {
    /// Adds the height z over the site (x, y).
    pub(super) fn add_height(&mut self, [x, y, z]: [f64; 3]) {
        self.points.sites.push([x, y, 0.0]);
        self.points.values.push(Some(z));
    }

    /// Adds a polygon as a fan of triangles about its first corner, which is right if it is convex.
    pub(super) fn add_polygon(&mut self, corners: &[Row]) {
        for k in 2..corners.len() {
            self.cells
                .push(vec![corners[0], corners[k - 1], corners[k]]);
        }
    }
}
