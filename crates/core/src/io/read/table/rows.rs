//! A table's text, and the walk through all its rows.

use super::asides::Summary;
use super::layout::Layout;
use super::line::{Delimiter, check_length, is_break, is_comment};
use super::names::{Meaning, meaning};
use super::profile::{Profile, rough_number};
use crate::io::number::{Decimal, is_number, parse, shown};
use crate::io::read::system::System;
use crate::progress::Progress;
use crate::text::{excerpt, first_few, grouped};
use crate::{Result, limits};
use rayon::prelude::*;
use std::sync::OnceLock;

/// About how many bytes one thread parses at a time.
const CHUNK_BYTES: usize = 1 << 20;
/// Leaves room for a blank line or a comment beside every point.
const MOST_LINES: usize = 2 * limits::POINTS;
/// Beside the first rows, about so many from all over the table show what its columns hold.
const LATER_ROWS: usize = 1000;
/// In fewer rows than this, a column may run 1, 2, 3 by chance.
const FEWEST_COUNTED: usize = 3;

/// Delimited text whose layout is known.
pub struct Table {
    text: String,
    pub layout: Layout,
    later_rows: Vec<Vec<String>>,
    /// By column.
    pub(super) profiles: Vec<Profile>,
    pub(super) system: System,
    /// The column of x, y or z that is constant, once all rows have been looked through for that.
    pub(super) flat_coordinate: OnceLock<Option<usize>>,
}

/// Whole lines of the text.
struct Chunk<'a> {
    text: &'a str,
    first_line: u32,
}

impl Table {
    pub fn new(text: String) -> Result<Self> {
        let layout = Layout::of(&text)?;
        Ok(Self::with_layout(text, layout, System::Unknown))
    }

    /// `text` has a line of cells with tabs between them for each row, and nothing else.
    pub fn of_features(text: String, header: Vec<String>, system: System) -> Result<Self> {
        let mut layout = Layout::among(&text, &[Delimiter::Tab])?;
        layout.header = header;
        Ok(Self::with_layout(text, layout, system))
    }

    fn with_layout(text: String, layout: Layout, system: System) -> Self {
        let mut table = Self {
            later_rows: later_rows(&text[layout.sample_end..], &layout),
            text,
            layout,
            profiles: Vec::new(),
            system,
            flat_coordinate: OnceLock::new(),
        };
        let profile = |column| Profile::of(table.cells(column), table.is_called_degrees(column));
        table.profiles = (0..table.width()).map(profile).collect();
        table
    }

    /// From the first row on.
    pub(super) fn body(&self) -> &str {
        &self.text[self.layout.first_byte..]
    }

    /// The number and the text of the last line above the rows, unless it is a comment.
    pub(super) fn line_above(&self) -> Option<(u32, &str)> {
        let above = self.text[..self.layout.first_byte].trim_end();
        let (text, number) = above.lines().zip(1..).last()?;
        (!is_comment(text)).then_some((number, text.trim()))
    }

    pub(super) fn sampled_rows(&self) -> impl Iterator<Item = &Vec<String>> {
        self.layout.sample.iter().chain(&self.later_rows)
    }

    /// Those of the sampled rows.
    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sampled_rows()
            .filter_map(move |row| Some(row.get(column)?.as_str()))
    }

    pub(super) fn meaning(&self, column: usize) -> Meaning {
        let name = self.layout.header.get(column);
        name.map_or(Meaning::Unknown, |name| meaning(name))
    }

    /// Whether its name rules it out as a coordinate or the value.
    pub(super) fn is_aside(&self, column: usize) -> bool {
        matches!(
            self.meaning(column),
            Meaning::Numbering | Meaning::Derivative
        )
    }

    pub fn holds_numbers(&self, column: usize) -> bool {
        self.profiles[column].is_numeric()
    }

    /// The columns that could be a coordinate or the value.
    pub(super) fn numeric_columns(&self) -> Vec<usize> {
        let could_be = |&column: &usize| self.holds_numbers(column) && !self.is_aside(column);
        (0..self.width()).filter(could_be).collect()
    }

    /// Whether it goes up by one from each of the first rows to the next.
    pub(super) fn counts_rows(&self, column: usize) -> bool {
        let numbers = self
            .layout
            .sample
            .iter()
            .map(|row| rough_number(row.get(column)?));
        numbers.collect::<Option<Vec<_>>>().is_some_and(|numbers| {
            numbers.len() >= FEWEST_COUNTED && numbers.is_sorted_by(|a, b| *b == a + 1.0)
        })
    }

    /// The number of the first line after which there are only summaries, comments and blanks.
    pub(super) fn footer_line(&self) -> u32 {
        let is_summary = |line: &str| Summary::of(&self.layout.delimiter.split(line)).is_some();
        let is_blank = |line: &str| {
            self.layout
                .delimiter
                .split(line)
                .iter()
                .all(String::is_empty)
        };
        let is_no_point = |line: &&str| is_blank(line) || is_comment(line) || is_summary(line);
        let footer = self.body().rsplit('\n').take_while(is_no_point).count();
        let lines = 1 + memchr::memchr_iter(b'\n', self.body().as_bytes()).count();
        self.layout.first_line + (lines - footer) as u32
    }

    /// Files that were joined end to end repeat their header.
    #[inline]
    pub(super) fn repeats_header(&self, cells: &[&str]) -> bool {
        let header = &self.layout.header;
        header.first().is_some_and(|name| name == cells[0]) && header == cells
    }

    /// A number too many is most likely one that a comma has cut in two. Further cells are let
    /// pass where they go on from a description or a remark.
    #[inline]
    pub(super) fn check_width(&self, cells: &[&str], line: u32) -> Result<()> {
        let width = self.width();
        if cells.len() <= width {
            return Ok(());
        }
        let last = cells[width - 1];
        let ends_in_number = parse(last, Decimal::Point).is_some() && !last.contains('#');
        ensure!(
            !(ends_in_number && is_number(cells[width])),
            Format,
            "line {line} has {} cells where the other rows have {width}: {}",
            cells.len(),
            first_few(cells.iter().map(|cell| excerpt(shown(cell))))
        );
        Ok(())
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.layout.numeric.len().max(self.layout.header.len())
    }

    /// A column's name in the header, unless it has none.
    pub(super) fn heading(&self, column: usize) -> Option<&str> {
        let name = self.layout.header.get(column)?;
        (!name.is_empty()).then_some(name)
    }

    /// How a message names a column.
    pub fn column_name(&self, column: usize) -> String {
        column_name(&self.layout.header, column)
    }

    /// Calls `visit` with each row's line number and cells, and with one of several collectors.
    /// These come back in the order of their rows.
    ///
    /// A blank line is a row with no cells. So is one that starts a new polyline or track.
    pub fn scan<C: Default + Send>(
        &self,
        progress: &Progress,
        visit: impl Fn(&mut C, u32, &[&str]) -> Result<()> + Sync,
    ) -> Result<Vec<C>> {
        let body = self.body();
        // A quoted cell may hold a line break, so such a text cannot be shared out by lines.
        if self.layout.delimiter != Delimiter::Spaces && has_quotes(body) {
            return Ok(vec![self.scan_quoted(body, progress, visit)?]);
        }
        let chunks = chunks(body, self.layout.first_line)?;
        progress.stage("Reading", chunks.len())?;
        let outcomes: Vec<Result<C>> = chunks
            .into_par_iter()
            .map(|chunk| {
                let collector = self.scan_chunk(chunk, &visit)?;
                progress.step()?;
                Ok(collector)
            })
            .collect();
        // Only now in order, so that the first fault in the file is the one reported.
        outcomes.into_iter().collect()
    }

    fn scan_chunk<C: Default>(
        &self,
        chunk: Chunk,
        visit: &impl Fn(&mut C, u32, &[&str]) -> Result<()>,
    ) -> Result<C> {
        let delimiter = self.layout.delimiter;
        let has_quotes = has_quotes(chunk.text);
        let mut collector = C::default();
        let mut cells = Vec::new();
        for (line, number) in chunk.text.split_terminator('\n').zip(chunk.first_line..) {
            check_length(line, number)?;
            if is_break(line) {
                visit(&mut collector, number, &[])?;
            } else if self.layout.is_comment(line) {
                continue;
            } else if has_quotes {
                let unquoted = delimiter.split(line);
                let cells: Vec<_> = unquoted.iter().map(String::as_str).collect();
                visit(&mut collector, number, unless_blank(&cells))?;
            } else {
                cells.clear();
                match delimiter {
                    Delimiter::Spaces => cells.extend(line.split_ascii_whitespace()),
                    _ => cells.extend(line.split(delimiter.letter()).map(str::trim)),
                }
                visit(&mut collector, number, unless_blank(&cells))?;
            }
        }
        Ok(collector)
    }

    fn scan_quoted<C: Default>(
        &self,
        body: &str,
        progress: &Progress,
        visit: impl Fn(&mut C, u32, &[&str]) -> Result<()>,
    ) -> Result<C> {
        let mut reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(self.layout.delimiter as u8)
            .from_reader(body.as_bytes());
        let mut collector = C::default();
        let mut record = csv::StringRecord::new();
        let mut bytes_done = 0;
        let mut number = self.layout.first_line;
        progress.stage("Reading", 0)?;
        while reader
            .read_record(&mut record)
            .map_err(|cause| error!(Format, "line {number}: {cause}"))?
        {
            let mut raw = &body[bytes_done..reader.position().byte() as usize];
            bytes_done += raw.len();
            // The crate passes over blank lines without saying so.
            while let Some(rest) = raw.strip_prefix('\n') {
                visit(&mut collector, number, &[])?;
                raw = rest;
                number += 1;
            }
            ensure!(
                !self.has_runaway_quote(raw),
                Format,
                "line {number}: a quote opens here and runs on over the rows below; \
                 close or remove it"
            );
            check_length(raw, number)?;
            if is_break(raw) {
                visit(&mut collector, number, &[])?;
            } else if !self.layout.is_comment(raw) {
                let cells: Vec<_> = record.iter().map(bare_cell).collect();
                visit(&mut collector, number, unless_blank(&cells))?;
            }
            number += raw.matches('\n').count() as u32;
            progress.check()?;
        }
        Ok(collector)
    }

    /// Whether the text of one record has swallowed other rows.
    ///
    /// A sound record of two lines can have all its numbers on the second, if a cell before them
    /// holds the line break. Its first line is then short of cells.
    fn has_runaway_quote(&self, record: &str) -> bool {
        let layout = &self.layout;
        let is_row = |line: &str| {
            let cells = line.split(layout.delimiter.letter());
            cells.filter(|cell| is_number(cell.trim())).count() >= layout.numeric_count()
        };
        let is_complete = |line: &str| layout.delimiter.split(line).len() >= layout.numeric.len();
        record.lines().skip(1).any(is_row)
            && (record.lines().count() > 2 || record.lines().next().is_some_and(is_complete))
    }
}

pub(super) fn column_name(header: &[String], column: usize) -> String {
    match header.get(column).filter(|name| !name.is_empty()) {
        Some(name) => excerpt(name),
        None => format!("column {}", column + 1),
    }
}

/// Rows of the usual width, at even steps through `rest`. A sorted table may be constant or empty
/// in a column for thousands of rows.
fn later_rows(mut rest: &str, layout: &Layout) -> Vec<Vec<String>> {
    let step = rest.len() / LATER_ROWS;
    let mut rows = Vec::new();
    while let Some(line_end) = rest
        .as_bytes()
        .get(step..)
        .and_then(|far| memchr::memchr(b'\n', far))
    {
        rest = &rest[step + line_end + 1..];
        let line = rest.lines().next().unwrap_or_default();
        if line.len() <= limits::LINE_BYTES && !is_comment(line) {
            let cells = layout.delimiter.split(line);
            let is_row = cells.len() == layout.numeric.len() && cells != layout.header;
            if is_row && Summary::of(&cells).is_none() {
                rows.push(cells);
            }
        }
    }
    rows
}

fn has_quotes(text: &str) -> bool {
    memchr::memchr(b'"', text.as_bytes()).is_some()
}

fn chunks(mut rest: &str, mut first_line: u32) -> Result<Vec<Chunk<'_>>> {
    let mut chunks = Vec::new();
    while !rest.is_empty() {
        let beyond = rest.as_bytes().get(CHUNK_BYTES..).unwrap_or_default();
        let length = match memchr::memchr(b'\n', beyond) {
            Some(line_end) => CHUNK_BYTES + line_end + 1,
            None => rest.len(),
        };
        let text = &rest[..length];
        chunks.push(Chunk { text, first_line });
        first_line += memchr::memchr_iter(b'\n', text.as_bytes()).count() as u32;
        rest = &rest[length..];
    }
    ensure!(
        first_line as usize <= MOST_LINES,
        Limit,
        "it has more rows than the limit of {}",
        grouped(limits::POINTS)
    );
    Ok(chunks)
}

/// The `csv` crate leaves the quotes on a cell that has a space before them, as in `1, "2"`.
fn bare_cell(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = cell.strip_prefix('"').and_then(|c| c.strip_suffix('"'));
    inside.filter(|inside| is_number(inside)).unwrap_or(cell)
}

/// No cells, if all are empty.
#[inline]
fn unless_blank<'a, 'b>(cells: &'a [&'b str]) -> &'a [&'b str] {
    if cells.iter().all(|cell| cell.is_empty()) {
        &[]
    } else {
        cells
    }
}
