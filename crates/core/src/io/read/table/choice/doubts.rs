//! Signs that a table is not what it seems, whichever way its columns were chosen.

use super::by_order::is_utm;
use crate::Note;
use crate::error::Setting;
use crate::io::read::table::names::{Axis, Meaning};
use crate::io::read::table::profile::Content;
use crate::io::read::table::rows::Table;

impl Table {
    /// `columns` are those that were chosen, x and y first.
    pub(super) fn other_doubt(&self, columns: &[usize]) -> Option<Note> {
        let &[x, y, ..] = columns else {
            return None;
        };
        self.doubt_of_sign(x)
            .or_else(|| self.doubt_of_sign(y))
            .or_else(|| self.doubt_of_order(x, y))
            .or_else(|| self.doubt_of_first_row(x))
            .or_else(|| self.doubt_of_empty_heights(*columns.get(2)?))
    }

    fn doubt_of_sign(&self, column: usize) -> Option<Note> {
        self.has_unheeded_side(column).then(|| {
            Note::warning(format!(
                "{} may be marked as south or west, but was taken as it is written, so the map may \
                 be mirrored; write it as -12.5, 12.5S or 12.5W",
                self.column_name(column)
            ))
        })
    }

    /// Two columns that no name tells apart, and that have the sizes of a northing and an easting.
    fn doubt_of_order(&self, x: usize, y: usize) -> Option<Note> {
        let is_named = |column| matches!(self.meaning(column), Meaning::Axis(_));
        let seems_swapped = is_utm(self.profiles[y].span, self.profiles[x].span);
        (seems_swapped && !is_named(x) && !is_named(y)).then(|| {
            let warning = Note::warning(format!(
                "took x from {}, whose numbers look like northings; if they are, the map is \
                 mirrored",
                self.column_name(x)
            ));
            warning.see(Setting::Columns)
        })
    }

    /// pandas writes `0,1,2` above columns that have no names.
    fn doubt_of_first_row(&self, x: usize) -> Option<Note> {
        let first = self.layout.sample.first()?;
        let stands_out = *first == ["0", "1", "2"] && !self.profiles[x].is_whole;
        (stands_out && self.layout.header.is_empty()).then(|| {
            Note::warning(format!(
                "took 0, 1, 2 on line {} for a point; if it numbers the columns, remove it",
                self.layout.first_line
            ))
        })
    }

    /// A workbook that a script wrote has formulas without their results.
    fn doubt_of_empty_heights(&self, value: usize) -> Option<Note> {
        let is_height =
            |column| matches!(self.meaning(column), Meaning::Axis(role) if role.axis == Axis::Z);
        let is_empty = |column: usize| self.profiles[column].content == Content::Empty;
        let empty = (0..self.width()).find(|&column| is_height(column) && is_empty(column))?;
        (!is_height(value)).then(|| {
            let warning = Note::warning(format!(
                "took the values from {}, since {} is empty",
                self.column_name(value),
                self.column_name(empty)
            ));
            warning.see(Setting::Columns)
        })
    }

    /// If its first row could be a matrix's headings, that doubt goes before all others.
    pub(super) fn doubt_of_matrix(&self) -> Option<Note> {
        let warning = "read as a list of points, but its first row may be the headings of a matrix";
        (self.may_be_matrix()).then(|| Note::warning(warning).see(Setting::Matrix))
    }
}
