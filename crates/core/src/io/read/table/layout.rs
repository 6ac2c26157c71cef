//! Tells a table's titles and header from its rows.
//!
//! A title may hold numbers, and a header may hide in a comment. So a line that names x and y is
//! looked for first, and the rows are what follows it. Without one, the rows begin at the first
//! line that looks like a row, and the header is a line of words above it.

use super::asides::{Marked, Summary, UsualRow};
use super::line::{Delimiter, has_mark, is_numeric, numbers_in};
use super::names::{Meaning, meaning, names_both_axes};
use super::opening::{DELIMITERS, Line, Opening};
use crate::Result;
use crate::io::number::is_missing;
use std::cmp::Reverse;

/// How many lines that look like rows may yet be titles, above a header that names the axes.
const MOST_NUMERIC_TITLES: usize = 3;

pub struct Layout {
    pub delimiter: Delimiter,
    /// Empty if there is none.
    pub header: Vec<String>,
    /// The cells of the line below the header, if it is no row and has as many.
    pub units: Vec<String>,
    /// For each cell of a usual row, whether its column holds mostly numbers.
    pub numeric: Vec<bool>,
    /// The first rows, less any that sum up the others.
    pub sample: Vec<Vec<String>>,
    /// The byte at which they end.
    pub sample_end: usize,
    /// The letters that their first cells start with.
    stems: Vec<String>,
    /// A whole number that stands alone on the first line, and may count the rows.
    pub leading_count: Option<usize>,
    /// The byte at which the rows begin.
    pub first_byte: usize,
    /// The number of their first line.
    pub first_line: u32,
    /// The lines above them that are neither header nor comment.
    pub titles: Vec<u32>,
    /// The last of them, if it has a number and the width of a row, and so may be a faulty one.
    pub doubtful_title: Option<u32>,
}

impl Layout {
    pub fn of(text: &str) -> Result<Self> {
        Self::among(text, &DELIMITERS)
    }

    /// With one of these delimiters.
    pub fn among(text: &str, delimiters: &[Delimiter]) -> Result<Self> {
        let opening = Opening::of(text, delimiters)?;
        let named = opening.header_that_names_axes();
        let named = named.or_else(|| opening.header_of_pandas());
        let start = opening.first_row(named);
        let heading = named.or_else(|| opening.header_of_words(start));
        let (above, rows) = opening.lines.split_at(start);

        let header = match heading {
            Some(index) => opening.header(&above[index], &rows[0])?,
            None => Vec::new(),
        };
        let below_header = heading.and_then(|index| above.get(index + 1));
        let units = below_header.map(|line| opening.names_in(line));
        let units = units.filter(|units| units.len() == header.len());
        let titles = (0..start)
            .filter(|&index| Some(index) != heading && has_content(&above[index]))
            .map(|index| above[index].number);
        let is_total = |line: &Line| Summary::of(&line.cells).is_some();
        let filled = || rows.iter().filter(|line| has_content(line));
        // Then they are only names.
        let are_all_totals = filled().all(is_total);
        let sample = filled().filter(|line| are_all_totals || !is_total(line));
        let is_like_row =
            |line: &&Line| line.cells.len() == opening.width() && numbers_in(&line.cells) > 0;
        let doubtful_title = above.last().filter(is_like_row).map(|line| line.number);
        let last = &rows[rows.len() - 1];
        Ok(Self {
            delimiter: opening.delimiter,
            header,
            units: units.unwrap_or_default(),
            sample: sample.map(|line| line.cells.clone()).collect(),
            sample_end: last.offset + last.text.len(),
            leading_count: above.first().and_then(|line| line.text.trim().parse().ok()),
            first_byte: rows[0].offset,
            first_line: rows[0].number,
            titles: titles.collect(),
            doubtful_title,
            numeric: opening.numeric,
            stems: opening.stems,
        })
    }

    pub fn usual_row(&self) -> UsualRow<'_> {
        UsualRow {
            delimiter: self.delimiter,
            numeric: &self.numeric,
            stems: &self.stems,
        }
    }

    #[inline]
    pub fn is_comment(&self, line: &str) -> bool {
        has_mark(line) && self.usual_row().judge(line) != Marked::NamedRow
    }

    /// Whether a row of this many cells stops short of a numeric column.
    #[inline]
    pub fn has_numbers_beyond(&self, cells: usize) -> bool {
        has_numbers_beyond(&self.numeric, cells)
    }

    pub fn numeric_count(&self) -> usize {
        numeric_count(&self.numeric)
    }
}

#[inline]
fn has_numbers_beyond(numeric: &[bool], cells: usize) -> bool {
    numeric.iter().skip(cells).any(|&is_numeric| is_numeric)
}

fn numeric_count(numeric: &[bool]) -> usize {
    numeric.iter().filter(|&&is_numeric| is_numeric).count()
}

fn has_content(line: &Line) -> bool {
    line.cells.iter().any(|cell| !cell.is_empty())
}

/// A line is given by its index in `self.lines`.
impl Opening<'_> {
    /// Whether a line has a site's two numbers in numeric columns, and some further sign of a row.
    fn looks_like_row(&self, line: &Line) -> bool {
        let columns = line.cells.iter().zip(&self.numeric);
        let in_place = columns
            .filter(|&(cell, &holds_numbers)| holds_numbers && is_numeric(cell))
            .count();
        let fills_a_point = in_place >= numeric_count(&self.numeric).min(3);
        let has_usual_width = line.cells.len() == self.width();
        let is_all_numbers = numbers_in(&line.cells) == line.cells.len();
        in_place >= 2 && (fills_a_point || has_usual_width || is_all_numbers)
    }

    /// Whether a line has all the cells and all the numbers of a usual row.
    fn is_full_row(&self, line: &Line) -> bool {
        line.cells.len() == self.width() && numbers_in(&line.cells) >= numeric_count(&self.numeric)
    }

    /// Whether a line is as wide as a row, and has only numbers and missing values, such as NaN.
    fn is_row_with_gaps(&self, line: &Line) -> bool {
        let is_in_order = |cell: &String| is_numeric(cell) || is_missing(cell);
        // Dashes may also rule a header off.
        let is_more_than_marks = |cell: &String| cell.contains(char::is_alphanumeric);
        line.cells.len() == self.width()
            && line.cells.iter().all(is_in_order)
            && line.cells.iter().any(is_more_than_marks)
    }

    fn names_axes(&self, line: &Line) -> bool {
        let names = self.names_in(line);
        // A comment may speak of x and y in passing. As a header it must name nearly every column.
        let is_remark = line.is_comment && names.len() + 1 < self.width();
        names_both_axes(names.iter().map(String::as_str)) && numbers_in(&names) == 0 && !is_remark
    }

    fn header_that_names_axes(&self) -> Option<usize> {
        let lines = &self.lines;
        let rows = (0..lines.len()).filter(|&index| self.looks_like_row(&lines[index]));
        let surely_a_row = rows.take(MOST_NUMERIC_TITLES + 1).last()?;
        // Best is no comment, then the nearest to the rows' width, then the nearest to the rows.
        let demerits = |&index: &usize| {
            let line = &lines[index];
            let misfit = self.names_in(line).len().abs_diff(self.width());
            (line.is_comment, misfit, Reverse(index))
        };
        let best = (0..surely_a_row)
            .filter(|&index| self.names_axes(&lines[index]))
            .min_by_key(demerits)?;
        let follows_data = lines[..best].iter().any(|line| self.is_full_row(line));
        (!follows_data).then_some(best)
    }

    /// What pandas writes above its index and three columns with no names. It is no matrix.
    fn header_of_pandas(&self) -> Option<usize> {
        let [first, _, ..] = &self.lines[..] else {
            return None;
        };
        (first.cells == ["", "0", "1", "2"]).then_some(0)
    }

    /// Under a header that names the axes, any number starts the rows. A faulty first row is then
    /// reported, and not skipped as a title.
    fn first_row(&self, named_header: Option<usize>) -> usize {
        let earliest = named_header.map_or(0, |index| index + 1);
        let starts_rows = |line: &Line| match named_header {
            Some(_) => numbers_in(&line.cells) > 0,
            None => self.looks_like_row(line),
        };
        let skipped = self.lines[earliest..].iter().position(starts_rows);
        let start = earliest + skipped.unwrap_or(0);
        let just_above = self.lines[earliest..start].iter().rev();
        start
            - just_above
                .take_while(|line| self.is_row_with_gaps(line))
                .count()
    }

    /// The first line above the rows that is as wide as they are and holds only words.
    fn header_of_words(&self, first_row: usize) -> Option<usize> {
        self.lines[..first_row].iter().position(|line| {
            let filled = line.cells.iter().filter(|cell| !cell.is_empty()).count();
            line.cells.len() == self.width() && numbers_in(&line.cells) == 0 && filled >= 2
        })
    }

    /// The names in a line, made to match the columns.
    fn header(&self, line: &Line, first_row: &Line) -> Result<Vec<String>> {
        let mut names = self.names_in(line);
        let width = self.width();
        let has_too_few = has_numbers_beyond(&self.numeric, names.len());
        let has_too_many = self.delimiter == Delimiter::Spaces && names.len() > width;
        if !has_too_few && !has_too_many {
            return Ok(names);
        }
        // R writes quoted row names with no name above them.
        if names.len() + 1 == width && first_row.text.trim_start().starts_with('"') {
            names.insert(0, String::new());
            return Ok(names);
        }
        // Then it was only a comment after all.
        if line.is_comment {
            return Ok(Vec::new());
        }
        let hint = match self.delimiter {
            Delimiter::Comma => "; numbers with decimal commas need quotes or another delimiter",
            _ => "",
        };
        Err(error!(
            Format,
            "the header on line {} has {} names, but the rows have {width} cells{hint}",
            line.number,
            names.len()
        ))
    }

    /// Whether every name of an axis stands over numbers, and all numbers under a name.
    fn suits_columns(&self, names: &[String]) -> bool {
        let suits = |(name, &is_numeric): (&String, &bool)| {
            is_numeric || !matches!(meaning(name), Meaning::Axis(_))
        };
        names.iter().zip(&self.numeric).all(suits)
            && !has_numbers_beyond(&self.numeric, names.len())
    }

    /// A line read as a header, which may be a comment and may have a delimiter of its own.
    fn names_in(&self, line: &Line) -> Vec<String> {
        use Delimiter::{Comma, Semicolon, Spaces};
        let text = line.text.trim_start_matches(['#', '%', '!', '/']);
        let names = [self.delimiter, Comma, Semicolon, Spaces]
            .into_iter()
            .map(|delimiter| delimiter.split(text))
            .find(|names| names.len() > 1)
            .unwrap_or_else(|| self.delimiter.split(text));
        if self.delimiter != Spaces {
            return names;
        }
        let names = joined(names, is_name_and_unit);
        let with_labels = joined(names.clone(), is_kind_and_label);
        if names.len() <= self.width() {
            // A description of several words may make up for a name of two.
            let is_shifted = !self.suits_columns(&names) && self.suits_columns(&with_labels);
            return if is_shifted { with_labels } else { names };
        }
        // A name may have several words, if one way to join them gives each column its name.
        let by_gaps = text
            .split('\t')
            .flat_map(|part| part.split("  "))
            .map(str::trim);
        let by_gaps = by_gaps
            .filter(|name| !name.is_empty())
            .map(str::to_owned)
            .collect();
        let mut ways = [by_gaps, with_labels].into_iter();
        ways.find(|way| way.len() == self.width()).unwrap_or(names)
    }
}

/// Between spaces, `x (m)` is one name.
fn is_name_and_unit(name: &str, word: &str) -> bool {
    let is_unit = |word: &str| word.starts_with(['(', '[']);
    is_unit(word) && !is_unit(name)
}

/// Such as `Point No` or `Well name`.
fn is_kind_and_label(name: &str, word: &str) -> bool {
    const LABELS: [&str; 6] = ["no", "nr", "number", "id", "name", "#"];
    let word = word.trim_end_matches('.').to_lowercase();
    LABELS.contains(&word.as_str()) && !matches!(meaning(name), Meaning::Axis(_))
}

fn joined(words: Vec<String>, belong_together: fn(&str, &str) -> bool) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for word in words {
        match names.last_mut() {
            Some(name) if belong_together(name, &word) => *name = format!("{name} {word}"),
            _ => names.push(word),
        }
    }
    names
}
