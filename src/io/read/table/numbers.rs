//! A table's decimal mark, and the numbers in its cells.

use super::line::Delimiter;
use super::rows::Table;
use crate::error::Setting;
use crate::io::number::{Decimal, is_missing, is_number, parse};
use crate::text::excerpt;
use crate::{Error, Result};

impl Table {
    /// The decimal mark that the first rows show in the given columns, if they show one.
    pub(super) fn decimal(&self, columns: &[usize]) -> Result<Option<Decimal>> {
        let cells = || {
            let rows = self.layout.sample.iter();
            rows.flat_map(|row| columns.iter().filter_map(|&column| row.get(column)))
        };
        let by_point = |cell: &str| parse(cell, Decimal::Point).is_some();
        let by_comma = |cell: &str| parse(cell, Decimal::Comma).is_some();
        let needs_point = cells().find(|cell| by_point(cell) && !by_comma(cell));
        let needs_comma = cells().find(|cell| by_comma(cell) && !by_point(cell));
        // Such as 1,250.
        let unclear = cells().find(|cell| cell.contains(',') && by_point(cell) && by_comma(cell));

        match (needs_point, needs_comma, unclear) {
            (Some(point), Some(comma), _) => Err(ambiguous(&format!(
                "'{point}' has a decimal point and '{comma}' a decimal comma"
            ))),
            (None, Some(_), _) => Ok(Some(Decimal::Comma)),
            // Spreadsheets part cells by semicolons where the comma is taken for decimals.
            (None, None, Some(_)) if self.layout.delimiter == Delimiter::Semicolon => {
                Ok(Some(Decimal::Comma))
            }
            (None, None, Some(cell)) => Err(ambiguous(&format!(
                "the comma in '{cell}' may mark decimals or thousands"
            ))),
            _ if cells().any(|cell| cell.contains('.')) => Ok(Some(Decimal::Point)),
            _ => Ok(None),
        }
    }

    /// The number in one of a row's cells, or `None` for a missing value. With no `decimal` known,
    /// a comma is taken only where it can mean just one thing.
    #[inline]
    pub fn number(
        &self,
        cells: &[&str],
        column: usize,
        decimal: Option<Decimal>,
        line: u32,
    ) -> Result<Option<f64>> {
        let cell = cells.get(column).copied().unwrap_or_default();
        let number = match decimal {
            Some(mark) => parse(cell, mark),
            None if cell.contains(',') => {
                parse(cell, Decimal::Comma).xor(parse(cell, Decimal::Point))
            }
            None => parse(cell, Decimal::Point),
        };
        if number.is_none() && !is_missing(cell) {
            return Err(self.no_number(cell, column, line));
        }
        Ok(number)
    }

    #[cold]
    fn no_number(&self, cell: &str, column: usize, line: u32) -> Error {
        let fault = format!(
            "line {line}: '{}' in {} is not a finite number",
            excerpt(cell),
            self.column_name(column)
        );
        if is_number(cell) {
            ambiguous(&fault)
        } else {
            error!(Format, "{fault}")
        }
    }
}

fn ambiguous(cause: &str) -> Error {
    error!(Ambiguous, "{cause}; say which decimal mark is meant").see(Setting::Decimal)
}
