//! The decimal mark of each column, and the numbers in its cells.

use super::hemisphere::Sign;
use super::line::Delimiter;
use super::profile::{Content, is_time};
use super::rows::Table;
use crate::error::Setting;
use crate::io::angle;
use crate::io::number::{Decimal, is_missing, is_number, parse};
use crate::io::read::{NoData, ReadOptions};
use crate::text::excerpt;
use crate::{Error, Note, Result};

/// A column, and how its numbers are written.
#[derive(Clone, Copy)]
pub struct Notation {
    pub column: usize,
    /// With none known, a comma is taken only where it can mean just one thing.
    pub decimal: Option<Decimal>,
    /// Whether it is x or y, and so may be in degrees, minutes and seconds.
    pub takes_angles: bool,
    sign: Sign,
}

impl Notation {
    /// Of numbers that are no angles.
    pub fn plain(column: usize, decimal: Option<Decimal>) -> Self {
        Self {
            column,
            decimal,
            takes_angles: false,
            sign: Sign::AsWritten,
        }
    }
}

/// The first of some cells that tell something of the decimal mark.
struct Evidence<'a> {
    needs_point: Option<&'a str>,
    needs_comma: Option<&'a str>,
    /// Such as 1,250 or 1.250, which are other numbers under the other mark.
    unclear: Option<&'a str>,
}

impl<'a> Evidence<'a> {
    fn of(cells: impl Iterator<Item = &'a str>) -> Self {
        let mut evidence = Self {
            needs_point: None,
            needs_comma: None,
            unclear: None,
        };
        for cell in cells {
            let slot = match [Decimal::Point, Decimal::Comma].map(|mark| parse(cell, mark)) {
                [Some(_), None] => &mut evidence.needs_point,
                [None, Some(_)] => &mut evidence.needs_comma,
                [one, other] if one != other => &mut evidence.unclear,
                _ => continue,
            };
            // A comma leaves more doubt than a point.
            if slot.is_none_or(|earlier| !earlier.contains(',') && cell.contains(',')) {
                *slot = Some(cell);
            }
        }
        evidence
    }

    /// The mark that they all bear out, if they show one.
    fn mark(&self) -> Option<Decimal> {
        let point = self.needs_point.map(|_| Decimal::Point);
        point.xor(self.needs_comma.map(|_| Decimal::Comma))
    }
}

impl Table {
    /// Each column follows its own cells. One that they leave in doubt follows the user, or else the
    /// other columns. The first two are x and y.
    pub(super) fn notations(
        &self,
        columns: &[usize],
        options: &ReadOptions,
        notes: &mut Vec<Note>,
    ) -> Result<Vec<Notation>> {
        let of_all = Evidence::of(columns.iter().flat_map(|&column| self.cells(column)));
        let mut notations = Vec::new();
        for (place, &column) in columns.iter().enumerate() {
            let own = Evidence::of(self.cells(column));
            let decimal = match own.mark().or(options.decimal) {
                Some(mark) => Some(mark),
                None => self.mark_in_doubt(column, &own, &of_all, notes)?,
            };
            let sign = if place < 2 {
                self.sign(column)
            } else {
                Sign::AsWritten
            };
            notes.extend(self.note_on_sign(column, sign));
            notations.push(Notation {
                sign,
                column,
                decimal,
                takes_angles: place < 2 && self.profiles[column].content == Content::Angles,
            });
        }
        Ok(notations)
    }

    fn note_on_sign(&self, column: usize, sign: Sign) -> Option<Note> {
        let source = match sign {
            Sign::AsWritten => return None,
            Sign::Reversed => "its heading".to_owned(),
            Sign::ByNextCell => self.column_name(column + 1),
        };
        let name = self.column_name(column);
        Some(Note::info(format!(
            "{name} was made negative where {source} says south or west"
        )))
    }

    /// One mark for all cells, as in a matrix.
    pub(super) fn common_mark(&self, options: &ReadOptions) -> Result<Option<Decimal>> {
        let all = Evidence::of((0..self.width()).flat_map(|column| self.cells(column)));
        match options.decimal.or(all.mark()) {
            Some(mark) => Ok(Some(mark)),
            None => self.mark_in_doubt(0, &all, &all, &mut Vec::new()),
        }
    }

    fn mark_in_doubt(
        &self,
        column: usize,
        own: &Evidence,
        of_all: &Evidence,
        notes: &mut Vec<Note>,
    ) -> Result<Option<Decimal>> {
        if let (Some(point), Some(comma)) = (own.needs_point, own.needs_comma) {
            return Err(ambiguous(&format!(
                "'{point}' has a decimal point and '{comma}' a decimal comma"
            )));
        }
        let Some(cell) = own.unclear else {
            return Ok(None);
        };
        let has_comma = cell.contains(',');
        // Spreadsheets part cells by semicolons where the comma is taken for decimals.
        let has_semicolons = self.layout.delimiter == Delimiter::Semicolon;
        let others_have_comma = of_all.unclear.is_some_and(|cell| cell.contains(','));
        let mark = match of_all.mark() {
            _ if has_comma && has_semicolons => Decimal::Comma,
            Some(mark) => mark,
            None if has_comma => {
                return Err(ambiguous(&format!(
                    "the comma in '{cell}' may mark decimals or thousands"
                )));
            }
            None if has_semicolons && others_have_comma && of_all.needs_point.is_none() => {
                Decimal::Comma
            }
            None => Decimal::Point,
        };
        if has_comma == (mark == Decimal::Point) {
            let name = self.column_name(column);
            let warning = Note::warning(format!(
                "'{cell}' in {name} was taken for thousands, since other columns have a decimal \
                 {mark}; if it has decimals, say which mark is meant"
            ));
            notes.push(warning.see(Setting::Decimal));
        }
        Ok(Some(mark))
    }

    /// The number in one of a row's cells, or `None` for a missing value.
    #[inline]
    pub fn number(
        &self,
        cells: &[&str],
        notation: Notation,
        nodata: &NoData,
        line: u32,
    ) -> Result<Option<f64>> {
        let cell = cells.get(notation.column).copied().unwrap_or_default();
        let number = match notation.decimal {
            Some(mark) => parse(cell, mark),
            None if cell.contains(',') => {
                parse(cell, Decimal::Comma).xor(parse(cell, Decimal::Point))
            }
            None => parse(cell, Decimal::Point),
        };
        let number = match number {
            Some(number) => Some(number),
            None => self.no_plain_number(cell, notation, nodata, line)?,
        };
        Ok(number.map(|number| notation.sign.apply(number, cells.get(notation.column + 1))))
    }

    #[cold]
    fn no_plain_number(
        &self,
        cell: &str,
        notation: Notation,
        nodata: &NoData,
        line: u32,
    ) -> Result<Option<f64>> {
        if is_missing(cell) || nodata.has_text(cell) {
            return Ok(None);
        }
        if let Some(angle) = angle::parse_expected(cell).filter(|_| notation.takes_angles) {
            return Ok(Some(angle.degrees));
        }
        let name = self.column_name(notation.column);
        let cell_and_place = format!("line {line}: '{}' in {name}", excerpt(cell));
        let fault = format!("{cell_and_place} is not a finite number");
        Err(if is_number(cell) {
            ambiguous(&fault)
        } else if is_time(cell) {
            error!(Format, "{cell_and_place} is a date or a time; {AS_NUMBERS}")
        } else {
            let refusal = error!(
                Format,
                "{fault}; put one there, or name it as a missing value"
            );
            refusal.see(Setting::NoData(excerpt(cell)))
        })
    }
}

/// The way out for dates and times.
pub const AS_NUMBERS: &str = "give them as numbers, such as the days since the first";

fn ambiguous(cause: &str) -> Error {
    error!(Ambiguous, "{cause}; say which decimal mark is meant").see(Setting::Decimal)
}
