//! What the caller says of a file before it is read.

use super::nodata::NoData;
use crate::io::number::Decimal;
use crate::math::Bounds;
use crate::points::{Crs, Kind};

/// What is wanted from a table.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    /// Sites with values, and with derivatives if the table has them.
    #[default]
    Data,
    /// Sites alone, as for queries or for a function to fill.
    Sites,
}

impl Purpose {
    /// How many columns a point takes: its coordinates, and its value if that is wanted.
    pub(super) fn columns(self, kind: Kind) -> usize {
        match self {
            Self::Data => kind.dimension() + 1,
            Self::Sites => kind.dimension(),
        }
    }
}

/// The default leaves every choice to the file's content.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ReadOptions {
    /// Names, or numbers from 1. Empty leaves it to the header.
    pub columns: Vec<String>,
    pub decimal: Option<Decimal>,
    /// A workbook's sheet or a LandXML file's surface, by name or by number from 1.
    pub sheet: Option<String>,
    pub nodata: NoData,
    /// Takes a table for a matrix of heights, even if nothing gives it away.
    pub matrix: bool,
    /// Those of a point cloud to read. Empty takes the ground.
    pub classes: Vec<u8>,
    /// The coordinate system and the unit of height, if the user names them.
    pub crs: Option<Crs>,
    pub z_scale: Option<f64>,
    /// Where the data lies that these queries or lines go with. It can settle their columns.
    pub area: Option<Bounds>,
    /// A volume is read as one even with no fourth column named.
    pub kind: Kind,
    pub purpose: Purpose,
    /// Keeps a row with a missing number as NaN, so that answers stay in step with queries.
    pub keeps_gaps: bool,
    /// Keeps the other columns as text, so that saving the points loses nothing.
    pub keeps_extras: bool,
}
