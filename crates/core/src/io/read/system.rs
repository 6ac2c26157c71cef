//! The coordinate system that a file states, and how far it is believed.

use crate::error::Setting;
use crate::math::Bounds;
use crate::points::ground::could_be_degrees;
use crate::points::{Crs, LengthUnit, crs};
use crate::{Error, Note, Result};

#[derive(Clone, Default)]
pub enum System {
    #[default]
    Unknown,
    Stated {
        crs: Crs,
        /// That of its vertical part, which is not kept otherwise.
        height_unit: Option<LengthUnit>,
    },
    /// GeoJSON that names none is in WGS 84 by its standard, but often is not.
    Assumed,
    Unreadable(Error),
}

impl From<Result<Option<Crs>>> for System {
    fn from(found: Result<Option<Crs>>) -> Self {
        match found {
            Ok(Some(crs)) => Self::Stated {
                crs,
                height_unit: None,
            },
            Ok(None) => Self::Unknown,
            Err(cause) => Self::Unreadable(cause),
        }
    }
}

impl System {
    /// From a code or from well-known text.
    pub fn named(spelling: &str) -> Self {
        match spelling.parse() {
            Ok(crs) => Self::Stated {
                crs,
                height_unit: crs::height_unit(spelling),
            },
            Err(cause) => Self::Unreadable(cause),
        }
    }

    /// The other, if this one is unknown.
    pub fn or_else(self, other: impl FnOnce() -> Self) -> Self {
        match self {
            Self::Unknown => other(),
            known => known,
        }
    }

    pub fn height_unit(&self) -> Option<LengthUnit> {
        match self {
            Self::Stated { height_unit, .. } => *height_unit,
            _ => None,
        }
    }

    /// The system to keep for coordinates within `bounds`.
    pub fn believed(&self, bounds: Bounds, notes: &mut Vec<Note>) -> Option<Crs> {
        let fault = match self {
            Self::Unknown => return None,
            Self::Assumed => return could_be_degrees(bounds).then_some(Crs::WGS_84),
            Self::Stated { crs, .. }
                if crs.is_geographic() == Some(true) && !could_be_degrees(bounds) =>
            {
                format!("it names {crs}, but its coordinates are no degrees")
            }
            Self::Stated { crs, .. } => return Some(crs.clone()),
            Self::Unreadable(cause) => cause.to_string(),
        };
        let warning = format!("the file's coordinate system was not kept: {fault}");
        notes.push(Note::warning(warning).see(Setting::Crs));
        None
    }

    /// Refuses queries or lines within `bounds` that are in another system than their `points`. An
    /// assumed system counts only if it explains why they lie elsewhere.
    pub fn check_beside(&self, bounds: Bounds, points: &crate::Points) -> Result<()> {
        let is_excused = matches!(self, Self::Assumed) && bounds.overlaps(&points.bounds());
        match self.believed(bounds, &mut Vec::new()) {
            Some(crs) if !is_excused => crs.check_against(points.crs.as_ref()),
            _ => Ok(()),
        }
    }
}
