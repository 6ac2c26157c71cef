//! What the caller says of a file before it is read.

use crate::data::Kind;
use crate::io::number::Decimal;

/// What is wanted from a table.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Purpose {
    /// Sites with values, and with derivatives if the table has them.
    #[default]
    Data,
    /// Sites alone, as for queries or for a function to fill.
    #[cfg_attr(not(feature = "app"), allow(dead_code))]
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
    /// A workbook's sheet, by name or by number from 1.
    pub sheet: Option<String>,
    /// A value that stands for a missing one.
    pub nodata: Option<f64>,
    /// A volume is read as one even with no fourth column named.
    pub kind: Kind,
    pub purpose: Purpose,
    /// Keeps a row with a missing number as NaN, so that answers stay in step with queries.
    pub keeps_gaps: bool,
    /// Keeps the other columns as text, so that saving the points loses nothing.
    pub keeps_extras: bool,
}
