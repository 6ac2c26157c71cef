//! The units that a file states for its coordinates, and the unit of height that follows from them.

use crate::Note;
use crate::error::Setting;
use crate::points::{Crs, Kind, LengthUnit};
use crate::text::significant;

/// Units that are nearer than this count as one. A heading says `ft` for either kind of foot.
const NEARLY_ALIKE: f64 = 1e-5;

#[derive(Clone, Copy, Default)]
pub struct Units {
    pub x: Option<LengthUnit>,
    pub y: Option<LengthUnit>,
    pub z: Option<LengthUnit>,
    /// Whether x and y are longitude and latitude.
    pub is_in_degrees: bool,
}

fn ratio(one: LengthUnit, other: LengthUnit) -> Option<f64> {
    Some(one.metres / other.metres).filter(|ratio| (ratio - 1.0).abs() > NEARLY_ALIKE)
}

impl Units {
    pub fn new(across: Option<LengthUnit>, z: Option<LengthUnit>) -> Self {
        Self {
            x: across,
            y: across,
            z,
            is_in_degrees: false,
        }
    }

    /// Where it has none, that of the other.
    pub fn or(self, other: Self) -> Self {
        Self {
            x: self.x.or(other.x),
            y: self.y.or(other.y),
            z: self.z.or(other.z),
            is_in_degrees: self.is_in_degrees || other.is_in_degrees,
        }
    }

    /// Those of x and y.
    pub fn of_system(crs: &Crs) -> Self {
        Self {
            is_in_degrees: crs.is_geographic() == Some(true),
            ..Self::new(crs.length_unit(), None)
        }
    }

    /// One unit of height can repair neither an x and a y in unlike units, nor the z of a volume.
    pub fn warning_of_unlike_axes(self, kind: Kind) -> Option<Note> {
        let x = self.x?;
        let mut others = [("y", self.y), ("z", self.z)]
            .into_iter()
            .take(kind.dimension() - 1);
        others.find_map(|(axis, unit)| {
            let unit = unit.filter(|&unit| ratio(unit, x).is_some())?;
            Some(Note::warning(format!(
                "x is in {x} and {axis} in {unit}, but they are taken as one unit, so derivatives \
                 and curvature are wrong; convert one of them"
            )))
        })
    }

    /// The units of x and y in one unit of height, unless that is 1 or unknown.
    pub fn z_scale(self, notes: &mut Vec<Note>) -> Option<f64> {
        // Degrees become metres on the ground.
        let of_degrees = self.is_in_degrees.then_some(LengthUnit::METRE);
        let across = self.x.or(self.y).or(of_degrees)?;
        let height = self.z?;
        let scale = ratio(height, across)?;
        let note = Note::info(format!(
            "the heights are in {height} and the ground in {across}, so slope and curvature take a \
             unit of height as {}",
            significant(scale, 7)
        ));
        notes.push(note.see(Setting::ZScale));
        Some(scale)
    }
}
