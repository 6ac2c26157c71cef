//! What a reader gives back.

use super::options::{Purpose, ReadOptions};
use super::suspects::{sentinel, strays};
use super::system::System;
use crate::Note;
use crate::data::{Points, Row};

/// The points of a file, and what else was learned in reading them.
#[derive(Default)]
pub struct Loaded {
    pub points: Points,
    /// A mesh file's triangles.
    pub cells: Vec<Vec<Row>>,
    pub notes: Vec<Note>,
    /// The lines that were left out for a missing value.
    pub dropped_lines: Vec<u32>,
    /// Why the user should confirm the columns, if they should. It is among the notes too.
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
    pub doubt: Option<Note>,
    pub system: System,
    /// Those of a point cloud.
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
    pub classes: Vec<Class>,
}

/// The points of one class in a point cloud.
#[derive(Clone, Copy)]
pub struct Class {
    pub code: u8,
    pub count: usize,
    pub is_taken: bool,
}

impl Loaded {
    /// What comes last for every format: the coordinate system, and a look for blunders of reading.
    pub fn finished(mut self, options: &ReadOptions) -> Self {
        if !matches!(self.system, System::Unknown) {
            self.points.crs = self.system.believed(self.points.bounds(), &mut self.notes);
        }
        self.notes.extend(sentinel(&self.points));
        if options.purpose == Purpose::Data {
            self.notes.extend(strays(&self.points));
        }
        self
    }
}
