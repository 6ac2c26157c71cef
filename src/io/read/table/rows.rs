//! A table's text, and the walk through all its rows.

use super::layout::Layout;
use super::line::{Delimiter, check_length, is_comment};
use crate::io::number::is_number;
use crate::progress::Progress;
use crate::text::{excerpt, grouped};
use crate::{Result, limits};
use rayon::prelude::*;

/// About how many bytes one thread parses at a time.
const CHUNK_BYTES: usize = 1 << 20;
/// Leaves room for a blank line or a comment beside every point.
const MOST_LINES: usize = 2 * limits::POINTS;

/// Delimited text whose layout is known.
pub struct Table {
    text: String,
    pub layout: Layout,
}

/// Whole lines of the text.
struct Chunk<'a> {
    text: &'a str,
    first_line: u32,
}

impl Table {
    pub fn new(text: String) -> Result<Self> {
        let layout = Layout::of(&text)?;
        Ok(Self { text, layout })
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
        match self.heading(column) {
            Some(name) => excerpt(name),
            None => format!("column {}", column + 1),
        }
    }

    /// Calls `visit` with each row's line number and cells, and with one of several collectors.
    /// These come back in the order of their rows.
    ///
    /// A blank line is a row with no cells. So is a line that starts with `>`, which parts
    /// polylines in GMT's files.
    pub fn scan<C: Default + Send>(
        &self,
        progress: &Progress,
        visit: impl Fn(&mut C, u32, &[&str]) -> Result<()> + Sync,
    ) -> Result<Vec<C>> {
        let body = &self.text[self.layout.first_byte..];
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
            if line.starts_with('>') {
                visit(&mut collector, number, &[])?;
            } else if is_comment(line) {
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
            if raw.starts_with('>') {
                visit(&mut collector, number, &[])?;
            } else if !is_comment(raw) {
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
