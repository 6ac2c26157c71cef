//! Cuts one line of a table into cells.

use crate::io::angle;
use crate::io::number::{SPREADSHEET_ERRORS, is_number};
use crate::{Result, limits};

/// What stands between cells.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum Delimiter {
    /// Any run of spaces and tabs, so no cell can be empty.
    Spaces = b' ',
    Bar = b'|',
    Comma = b',',
    Semicolon = b';',
    Tab = b'\t',
}

impl Delimiter {
    #[inline]
    pub fn letter(self) -> char {
        char::from(self as u8)
    }

    /// The trimmed cells of a line, which may be quoted but hold no line break. Inside quotes, two
    /// quotes stand for one.
    pub fn split(self, line: &str) -> Vec<String> {
        let by_spaces = self == Self::Spaces;
        let line = if by_spaces { line.trim() } else { line };
        let ends_cell = |letter| letter == self.letter() || (by_spaces && letter == '\t');

        let mut letters = line.chars().peekable();
        let mut cells = Vec::new();
        let mut cell = String::new();
        let mut is_quoted = false;
        while let Some(letter) = letters.next() {
            match letter {
                '"' if is_quoted && letters.next_if_eq(&'"').is_some() => cell.push('"'),
                // A quote later in a cell opens nothing: it may mean inches.
                '"' if is_quoted || cell.trim().is_empty() => is_quoted = !is_quoted,
                _ if ends_cell(letter) && !is_quoted => {
                    cells.push(cell.trim().to_owned());
                    cell.clear();
                    while by_spaces && letters.next_if(char::is_ascii_whitespace).is_some() {}
                }
                _ => cell.push(letter),
            }
        }
        cells.push(cell.trim().to_owned());
        cells
    }
}

/// A cell of text for a table that we make, with tabs between its cells and a line to a row.
pub fn quoted(words: &str) -> String {
    let escaped = words.replace('"', "\"\"").replace(char::is_control, " ");
    format!("\"{escaped}\"")
}

/// Whether a text starts like a comment. A spreadsheet's error starts with `#` too, but is a cell.
#[inline]
pub fn has_mark(line: &str) -> bool {
    let first = line.bytes().find(|byte| !matches!(byte, b' ' | b'\t'));
    matches!(first, Some(b'#' | b'%' | b'!' | b'>' | b'/'))
        && !SPREADSHEET_ERRORS.iter().any(|&e| line.starts_with(e))
}

/// Whether it starts a new polyline or track: `>` in GMT's files, and `Line 101` in Geosoft's.
#[inline]
pub fn is_break(line: &str) -> bool {
    const TRACKS: [&str; 7] = ["line", "tie", "trend", "base", "test", "random", "special"];
    let is_track = || {
        let mut words = line.split_ascii_whitespace();
        let [Some(kind), Some(name), None] = [words.next(), words.next(), words.next()] else {
            return false;
        };
        let kind = kind.trim_end_matches(':');
        TRACKS.iter().any(|track| kind.eq_ignore_ascii_case(track))
            && !name.contains([',', ';', '|'])
    };
    match line.trim_ascii_start().as_bytes().first() {
        Some(b'>') => line.starts_with('>'),
        Some(letter) => letter.is_ascii_alphabetic() && is_track(),
        None => false,
    }
}

/// Whether a line seems to be no row.
pub fn is_comment(line: &str) -> bool {
    has_mark(line) || is_break(line)
}

/// Whether a cell is a number or an angle.
pub fn is_numeric(cell: &str) -> bool {
    is_number(cell) || angle::parse(cell).is_some() || angle::is_beyond_a_day(cell)
}

/// How many of the cells are numbers or angles.
pub fn numbers_in(cells: &[String]) -> usize {
    cells.iter().filter(|cell| is_numeric(cell)).count()
}

#[inline]
pub fn check_length(line: &str, number: u32) -> Result<()> {
    ensure!(
        line.len() <= limits::LINE_BYTES,
        Limit,
        "line {number} is longer than the limit of {} bytes",
        limits::LINE_BYTES
    );
    Ok(())
}
