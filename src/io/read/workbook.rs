//! A sheet of an xlsx workbook as tab-separated text, one line to a row.

use crate::text::{Exact, excerpt};
use crate::{Note, Result, limits};
use calamine::{DataRef, Reader, Xlsx};
use std::io::Cursor;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

/// Excel's own limits.
const LAST_CELL: (u32, u32) = (1_048_575, 16_383);

fn unreadable(cause: calamine::XlsxError) -> crate::Error {
    error!("cannot read it as an xlsx workbook: {cause}")
}

/// With no `sheet` named, the first that holds a table of numbers.
pub fn text(bytes: &[u8], sheet: Option<&str>, notes: &mut Vec<Note>) -> Result<String> {
    let mut workbook = Workbook::new(Cursor::new(bytes)).map_err(unreadable)?;
    let names = workbook.sheet_names();
    let list = crate::text::first_few(names.iter().map(|name| excerpt(name)));
    if let Some(sheet) = sheet {
        let numbered = sheet
            .parse::<usize>()
            .ok()
            .and_then(|number| names.get(number.checked_sub(1)?));
        let name = names
            .iter()
            .find(|name| name.eq_ignore_ascii_case(sheet))
            .or(numbered);
        return sheet_text(
            &mut workbook,
            name.ok_or_else(|| error!("there is no sheet '{}'; it has {list}", excerpt(sheet)))?,
        );
    }
    let mut failure = error!("no sheet holds a table of numbers; it has {list}");
    for name in &names {
        match sheet_text(&mut workbook, name) {
            Ok(text)
                if crate::io::read::layout::Layout::of(&text)
                    .is_ok_and(|layout| layout.sample.len() > 1) =>
            {
                notes.extend((names.len() > 1).then(|| {
                    Note::info(format!(
                        "read the sheet '{}' of {list}; --sheet chooses another",
                        excerpt(name)
                    ))
                }));
                return Ok(text);
            }
            Ok(_) => {}
            Err(cause) => failure = cause,
        }
    }
    Err(failure)
}

/// Cell by cell, since a dense range would be huge if one stray cell lay far out.
fn sheet_text(workbook: &mut Workbook, name: &str) -> Result<String> {
    let (mut reader, mut text, mut at) = (
        workbook.worksheet_cells_reader(name).map_err(unreadable)?,
        String::new(),
        (0, 0),
    );
    while let Some(cell) = reader.next_cell().map_err(unreadable)? {
        let quoted = |words: &str| {
            format!(
                "\"{}\"",
                words.replace('"', "\"\"").replace(['\n', '\r'], " ")
            )
        };
        let content = match cell.get_value() {
            DataRef::Empty => continue,
            DataRef::Float(number) => Exact(*number).to_string(),
            DataRef::Int(number) => number.to_string(),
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
        };
        let (row, column) = cell.get_position();
        ensure!(
            (row, column) >= at && row <= LAST_CELL.0 && column <= LAST_CELL.1,
            "the cells of sheet '{}' are out of order or range",
            excerpt(name)
        );
        ensure!(
            text.len() as u64 <= limits::FILE_BYTES,
            "sheet '{}' is larger than the limit",
            excerpt(name)
        );
        text.extend(std::iter::repeat_n('\n', (row - at.0) as usize));
        text.extend(std::iter::repeat_n(
            '\t',
            (column - if row == at.0 { at.1 } else { 0 }) as usize,
        ));
        text += &content;
        at = (row, column);
    }
    // Every row gets the width of the first ones, or an empty last cell would look like another layout.
    let width = text
        .lines()
        .take(1000)
        .map(|line| line.matches('\t').count())
        .max()
        .unwrap_or(0)
        .min(256);
    Ok(text
        .lines()
        .map(|line| {
            format!(
                "{line}{}\n",
                "\t".repeat(width.saturating_sub(line.matches('\t').count()))
            )
        })
        .collect())
}
