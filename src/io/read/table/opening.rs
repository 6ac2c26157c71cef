//! The first lines of a text, cut into cells by the delimiter that suits them best.

use super::line::{Delimiter, check_length, is_comment, numbers_in};
use crate::Result;
use crate::io::number::{is_missing, is_number};
use crate::text::excerpt;
use std::collections::BTreeMap;

/// How many lines are looked at, not counting comments.
const SAMPLE_LINES: usize = 300;
/// Very long lines end the sample early: after this many bytes, once it has the fewest lines.
const SAMPLE_BYTES: usize = 1 << 20;
const FEWEST_SAMPLE_LINES: usize = 10;

/// Of those that do equally well, the last is taken.
const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Spaces,
    Delimiter::Bar,
    Delimiter::Comma,
    Delimiter::Semicolon,
    Delimiter::Tab,
];

/// A line that is not blank.
pub struct Line<'a> {
    pub text: &'a str,
    /// The byte at which it starts.
    pub offset: usize,
    /// From 1.
    pub number: u32,
    /// None for a comment.
    pub cells: Vec<String>,
}

pub struct Opening<'a> {
    pub lines: Vec<Line<'a>>,
    pub delimiter: Delimiter,
    /// For each cell of a usual row, whether its column holds mostly numbers.
    pub numeric: Vec<bool>,
}

impl<'a> Opening<'a> {
    pub fn of(text: &'a str) -> Result<Self> {
        let mut lines = first_lines(text)?;
        ensure!(!lines.is_empty(), Format, "it is empty");

        let trials = DELIMITERS.into_iter().filter_map(|delimiter| {
            cut(&mut lines, delimiter);
            Trial::of(&lines, delimiter)
        });
        let Some(best) = trials.max_by_key(Trial::score) else {
            let first = lines.iter().find(|line| !is_comment(line.text));
            let first = first.unwrap_or(&lines[0]);
            return Err(error!(
                Format,
                "found no rows of two or more numbers; line {} is '{}'",
                first.number,
                excerpt(first.text)
            ));
        };
        cut(&mut lines, best.delimiter);
        Ok(Self {
            numeric: numeric_columns(&lines, best.width),
            delimiter: best.delimiter,
            lines,
        })
    }

    /// How many cells a usual row has.
    pub fn width(&self) -> usize {
        self.numeric.len()
    }
}

/// Not yet cut into cells.
fn first_lines(text: &str) -> Result<Vec<Line<'_>>> {
    let mut lines = Vec::new();
    let mut counted = 0;
    let mut offset = 0;
    for (text, number) in text.split('\n').zip(1_u32..) {
        check_length(text, number)?;
        if !text.trim().is_empty() {
            lines.push(Line {
                text,
                offset,
                number,
                cells: Vec::new(),
            });
            if !is_comment(text) {
                counted += 1;
            }
        }
        offset += text.len() + 1;
        if counted == SAMPLE_LINES || (counted >= FEWEST_SAMPLE_LINES && offset > SAMPLE_BYTES) {
            break;
        }
    }
    Ok(lines)
}

fn cut(lines: &mut [Line], delimiter: Delimiter) {
    for line in lines.iter_mut().filter(|line| !is_comment(line.text)) {
        line.cells = delimiter.split(line.text);
    }
}

/// The cells of the lines that have numbers enough for a site.
fn numeric_rows<'a>(lines: &'a [Line]) -> impl Iterator<Item = &'a [String]> {
    let rows = lines.iter().map(|line| line.cells.as_slice());
    rows.filter(|cells| numbers_in(cells) >= 2)
}

/// How well a delimiter does. The right one makes most of the text into numbers, in rows of one
/// width.
struct Trial {
    delimiter: Delimiter,
    /// The width whose rows hold the most bytes of numbers, and how many those are.
    width: usize,
    number_bytes: usize,
}

impl Trial {
    /// `None` if no line has two numbers.
    fn of(lines: &[Line], delimiter: Delimiter) -> Option<Self> {
        let mut bytes_by_width = BTreeMap::<usize, usize>::new();
        for cells in numeric_rows(lines) {
            let numbers = cells.iter().filter(|cell| is_number(cell));
            let bytes: usize = numbers.map(String::len).sum();
            *bytes_by_width.entry(cells.len()).or_default() += bytes;
        }
        let (width, number_bytes) = bytes_by_width.into_iter().max_by_key(|&(_, bytes)| bytes)?;
        Some(Self {
            delimiter,
            width,
            number_bytes,
        })
    }

    /// Spaces cut at tabs too, but lose the empty cells. So they must do clearly better to win.
    fn score(&self) -> usize {
        let percent = match self.delimiter {
            Delimiter::Spaces => 95,
            _ => 100,
        };
        self.number_bytes * percent
    }
}

/// A column is numeric if at least half of the cells that it fills are numbers.
fn numeric_columns(lines: &[Line], width: usize) -> Vec<bool> {
    let usual_rows: Vec<_> = numeric_rows(lines).filter(|r| r.len() == width).collect();
    let is_numeric = |column: usize| {
        let cells = usual_rows.iter().map(|cells| &cells[column]);
        let filled = cells.filter(|cell| !is_missing(cell));
        let numbers = filled.clone().filter(|cell| is_number(cell)).count();
        numbers > 0 && 2 * numbers >= filled.count()
    };
    (0..width).map(is_numeric).collect()
}
