//! The first lines of a text, cut into cells by the delimiter that suits them best.

use super::asides::{Marked, UsualRow, stem};
use super::line::{
    Delimiter, check_length, has_mark, is_break, is_comment, is_numeric, numbers_in,
};
use crate::Result;
use crate::io::number::is_missing;
use crate::text::excerpt;
use std::collections::{BTreeMap, BTreeSet};

/// How many lines are looked at, not counting comments.
const SAMPLE_LINES: usize = 300;
/// Very long lines end the sample early: after this many bytes, once it has the fewest lines.
const SAMPLE_BYTES: usize = 1 << 20;
const FEWEST_SAMPLE_LINES: usize = 10;

/// Of those that do equally well, the last is taken.
pub const DELIMITERS: [Delimiter; 5] = [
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
    pub is_comment: bool,
    /// None for a comment.
    pub cells: Vec<String>,
}

pub struct Opening<'a> {
    pub lines: Vec<Line<'a>>,
    pub delimiter: Delimiter,
    /// For each cell of a usual row, whether its column holds mostly numbers.
    pub numeric: Vec<bool>,
    /// The letters that the rows' first cells start with.
    pub stems: Vec<String>,
}

impl<'a> Opening<'a> {
    pub fn of(text: &'a str, delimiters: &[Delimiter]) -> Result<Self> {
        let mut lines = first_lines(text)?;
        ensure!(!lines.is_empty(), Format, "it is empty");

        let mut best = best_trial(&mut lines, delimiters);
        if best.is_none() {
            // All the rows may have names such as #1, or paths.
            for line in lines.iter_mut().filter(|line| may_be_named(line.text)) {
                line.is_comment = false;
            }
            best = best_trial(&mut lines, delimiters);
        }
        let Some(best) = best else {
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
        let stems = numeric_rows(&lines).map(|cells| stem(&cells[0]).to_owned());
        let stems: BTreeSet<_> = stems.collect();
        let mut opening = Self {
            numeric: numeric_columns(&lines, best.width),
            delimiter: best.delimiter,
            stems: stems.into_iter().collect(),
            lines,
        };
        opening.take_in_named_rows();
        Ok(opening)
    }

    fn take_in_named_rows(&mut self) {
        let usual = UsualRow {
            delimiter: self.delimiter,
            numeric: &self.numeric,
            stems: &self.stems,
        };
        for line in self.lines.iter_mut().filter(|line| has_mark(line.text)) {
            line.is_comment = is_break(line.text) || usual.judge(line.text) != Marked::NamedRow;
            line.cells.clear();
        }
        cut(&mut self.lines, self.delimiter);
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
                is_comment: is_comment(text),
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

fn may_be_named(line: &str) -> bool {
    let is_name = |rest: &str| rest.starts_with(char::is_alphanumeric);
    line.strip_prefix(['#', '/']).is_some_and(is_name)
}

fn best_trial(lines: &mut [Line], delimiters: &[Delimiter]) -> Option<Trial> {
    let trials = delimiters.iter().filter_map(|&delimiter| {
        cut(lines, delimiter);
        Trial::of(lines, delimiter)
    });
    trials.max_by_key(Trial::score)
}

fn cut(lines: &mut [Line], delimiter: Delimiter) {
    for line in lines.iter_mut().filter(|line| !line.is_comment) {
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
            let numbers = cells.iter().filter(|cell| is_numeric(cell));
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
    let holds_numbers = |column: usize| {
        let cells = usual_rows.iter().map(|cells| &cells[column]);
        let filled = cells.filter(|cell| !is_missing(cell));
        let numbers = filled.clone().filter(|cell| is_numeric(cell)).count();
        numbers > 0 && 2 * numbers >= filled.count()
    };
    (0..width).map(holds_numbers).collect()
}
