//! What a reader gives back.

use super::options::{Purpose, ReadOptions};
use super::suspects::{sentinel, strays};
use super::system::System;
use super::units::Units;
use crate::Note;
use crate::mesh::bezier::BezierMesh;
use crate::points::{Kind, Points, Row};

/// The points of a file, and what else was learned in reading them.
#[derive(Default)]
pub struct Loaded {
    pub points: Points,
    /// A mesh file's triangles.
    pub cells: Vec<Vec<Row>>,
    /// Whether they are the faces of a finished design.
    pub flat_faces: bool,
    /// Those of a file of patches, whose corners are the points.
    pub patches: Option<BezierMesh>,
    pub notes: Vec<Note>,
    /// The lines that were left out for a missing value.
    pub dropped_lines: Vec<u32>,
    /// Why the user should confirm the columns, if they should. It is among the notes too.
    pub doubt: Option<Note>,
    pub system: System,
    /// Of the columns that were taken. Those of the system count where these are unknown.
    pub units: Units,
    /// Those of a point cloud.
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
    /// What comes last for every format: the system, the units, and a look for blunders of reading.
    pub fn finished(mut self, options: &ReadOptions) -> Self {
        if !matches!(self.system, System::Unknown) {
            self.points.crs = self.system.believed(self.points.bounds(), &mut self.notes);
        }
        self.notes.extend(sentinel(&self.points));
        if options.purpose == Purpose::Data {
            self.notes.extend(strays(&self.points));
            self.settle_units(options);
        }
        self
    }

    fn settle_units(&mut self, options: &ReadOptions) {
        let points = &mut self.points;
        let crs = options.crs.as_ref().or(points.crs.as_ref());
        let mut of_system = crs.map(Units::of_system).unwrap_or_default();
        if has_z_in_place(points) {
            of_system.z = self.system.height_unit();
        }
        let units = self.units.or(of_system);
        self.notes.extend(units.warning_of_unlike_axes(points.kind));
        if points.kind == Kind::Surface {
            points.z_scale = options.z_scale.or_else(|| units.z_scale(&mut self.notes));
        }
    }

    /// Those that a format states for its own x, y and z, which need not be the columns taken.
    pub fn state_units(&mut self, units: Units) {
        self.units = Units {
            z: units.z.filter(|_| has_z_in_place(&self.points)),
            ..units
        };
    }
}

/// Whether the third column is the file's own z, and not an attribute or an intensity.
fn has_z_in_place(points: &Points) -> bool {
    points.name(2).eq_ignore_ascii_case("z")
}
