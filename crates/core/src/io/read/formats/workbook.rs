//! A sheet of an xlsx workbook as tab-separated text, with one line to a row.

use crate::error::Setting;
use crate::io::number::typed;
use crate::io::read::table::{Layout, quoted};
use crate::text::{excerpt, first_few};
use crate::{Error, Note, Result, limits};
use calamine::{DataRef, Reader, SheetVisible, Xlsx};
use std::io::Cursor;
use std::iter::repeat_n;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// A cell's place, from 0. Places compare in reading order.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct Place {
    row: u32,
    column: u32,
}

/// Excel's own limits.
const LAST_PLACE: Place = Place {
    row: 1_048_575,
    column: 16_383,
};
/// How many rows show the table's width.
const ROWS_FOR_WIDTH: usize = 1000;
/// Bounds the padding that one stray cell far to the right adds to every row.
const MOST_PADDING: usize = 256;

/// A workbook is a zip archive.
pub fn recognises(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// With no `sheet` named, the first visible one that holds a table of numbers.
pub fn text(bytes: &[u8], sheet: Option<&str>, notes: &mut Vec<Note>) -> Result<String> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(unreadable)?;
    match sheet {
        Some(sheet) => chosen_sheet(&mut workbook, sheet),
        None => first_table(&mut workbook, notes),
    }
}

/// `sheet` is a name, or else a number from 1.
fn chosen_sheet(workbook: &mut Workbook, sheet: &str) -> Result<String> {
    let names = workbook.sheet_names();
    let named = names.iter().find(|name| name.eq_ignore_ascii_case(sheet));
    let number = sheet.parse::<usize>().ok();
    let numbered = number.and_then(|number| names.get(number.checked_sub(1)?));
    match named.or(numbered) {
        Some(name) => sheet_text(workbook, name),
        None => Err(error!(
            Argument,
            "there is no sheet '{}'; it has {}",
            excerpt(sheet),
            list(&names)
        )),
    }
}

fn first_table(workbook: &mut Workbook, notes: &mut Vec<Note>) -> Result<String> {
    let mut names = Vec::new();
    let mut visible = Vec::new();
    for sheet in workbook.sheets_metadata() {
        if sheet.visible == SheetVisible::Visible {
            names.push(sheet.name.clone());
            visible.push(sheet.name.clone());
        } else {
            names.push(format!("{} (hidden)", sheet.name));
        }
    }
    let all = list(&names);
    let failure = error!(
        Format,
        "no visible sheet holds a table of numbers; it has {all}"
    );
    let mut failure = failure.see(Setting::Sheet);
    for name in &visible {
        match sheet_text(workbook, name) {
            Ok(text) if is_table(&text) => {
                if names.len() > 1 {
                    let name = excerpt(name);
                    let note = format!("read the sheet '{name}' of {all}; another can be chosen");
                    notes.push(Note::info(note).see(Setting::Sheet));
                }
                return Ok(text);
            }
            Ok(_) => {}
            Err(cause) => failure = cause,
        }
    }
    Err(failure)
}

fn is_table(text: &str) -> bool {
    Layout::of(text).is_ok_and(|layout| layout.sample.len() > 1)
}

fn list(names: &[String]) -> String {
    first_few(names.iter().map(|name| excerpt(name)))
}

/// Cell by cell, since a dense range would be huge if one stray cell lay far out.
fn sheet_text(workbook: &mut Workbook, name: &str) -> Result<String> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(unreadable)?;
    let mut text = String::new();
    let mut previous = Place::default();
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let Some(content) = cell_text(cell.get_value()) else {
            continue;
        };
        let (row, column) = cell.get_position();
        let place = Place { row, column };
        ensure!(
            place >= previous && row <= LAST_PLACE.row && column <= LAST_PLACE.column,
            Format,
            "the cells of sheet '{}' are out of order or range",
            excerpt(name)
        );
        ensure!(
            text.len() as u64 <= limits::FILE_BYTES,
            Limit,
            "sheet '{}' is larger than the limit",
            excerpt(name)
        );
        advance(&mut text, previous, place);
        text += &content;
        previous = place;
    }
    Ok(padded(&text))
}

/// Writes the line breaks and tabs that lead from one place to a later one.
fn advance(text: &mut String, from: Place, to: Place) {
    text.extend(repeat_n('\n', (to.row - from.row) as usize));
    let start = if to.row == from.row { from.column } else { 0 };
    text.extend(repeat_n('\t', (to.column - start) as usize));
}

/// `None` for an empty cell.
fn cell_text(value: &DataRef) -> Option<String> {
    Some(match value {
        DataRef::Empty => return None,
        DataRef::Float(number) => typed(*number),
        DataRef::Int(number) => typed(*number as f64),
        DataRef::SharedString(words) => quoted(words),
        DataRef::String(words) | DataRef::DateTimeIso(words) | DataRef::DurationIso(words) => {
            quoted(words)
        }
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}")
        }
        DataRef::Error(_) => "NaN".to_owned(),
    })
}

/// Gives all rows one width, or an empty last cell would look like another layout.
fn padded(text: &str) -> String {
    let tabs_in = |line: &str| line.matches('\t').count();
    let widest = text.lines().take(ROWS_FOR_WIDTH).map(tabs_in).max();
    let tabs = widest.unwrap_or(0).min(MOST_PADDING);
    let mut padded = String::with_capacity(text.len());
    for line in text.lines() {
        padded += line;
        padded.extend(repeat_n('\t', tabs.saturating_sub(tabs_in(line))));
        padded.push('\n');
    }
    padded
}

fn unreadable(cause: calamine::XlsxError) -> Error {
    error!(Format, "cannot read it as an xlsx workbook: {cause}")
}
