//! The rows of a delimited text.

use crate::io::number::{Decimal, is_missing, is_number, parse};
use crate::io::read::layout::{Layout, is_comment, split};
use crate::progress::Progress;
use crate::text::excerpt;
use crate::{Result, limits};
use rayon::prelude::*;

/// Bytes parsed by one thread at a time.
const CHUNK: usize = 1 << 20;

pub struct Table {
    text: String,
    pub layout: Layout,
}

impl Table {
    pub fn new(text: String) -> Result<Self> {
        Ok(Self {
            layout: Layout::of(&text)?,
            text,
        })
    }

    pub fn width(&self) -> usize {
        self.layout.numeric.len().max(self.layout.header.len())
    }

    /// How a message names a column.
    pub fn column_name(&self, column: usize) -> String {
        self.layout
            .header
            .get(column)
            .filter(|name| !name.is_empty())
            .map_or(format!("column {}", column + 1), |name| excerpt(name))
    }

    /// Gives each row, with its line number, to one of several collectors, which come back in order. A blank line
    /// or a `>` is a row with no cells.
    pub fn scan<C: Default + Send>(
        &self,
        progress: &Progress,
        row: impl Fn(&mut C, u32, &[&str]) -> Result<()> + Sync,
    ) -> Result<Vec<C>> {
        let (body, delimiter) = (&self.text[self.layout.start.0..], self.layout.delimiter);
        if delimiter != b' ' && memchr::memchr(b'"', body.as_bytes()).is_some() {
            return Ok(vec![self.scan_quoted(body, progress, row)?]);
        }
        let (mut chunks, mut rest, mut line) = (Vec::new(), body, self.layout.start.1);
        while !rest.is_empty() {
            let end = rest
                .as_bytes()
                .get(CHUNK..)
                .and_then(|tail| memchr::memchr(b'\n', tail))
                .map_or(rest.len(), |k| CHUNK + k + 1);
            chunks.push((&rest[..end], line));
            line += memchr::memchr_iter(b'\n', &rest.as_bytes()[..end]).count() as u32;
            rest = &rest[end..];
        }
        ensure!(
            line as usize <= 2 * limits::POINTS,
            "it has more rows than the limit of {}",
            crate::text::grouped(limits::POINTS)
        );
        progress.stage("Reading", chunks.len())?;
        let collectors: Vec<_> = (chunks.into_par_iter())
            .map(|(chunk, first)| {
                let (mut collector, mut cells) = (C::default(), Vec::new());
                let has_quotes = memchr::memchr(b'"', chunk.as_bytes()).is_some();
                for (line, number) in chunk.split_terminator('\n').zip(first..) {
                    check_length(line.len(), number)?;
                    cells.clear();
                    match delimiter {
                        _ if line.starts_with('>') => {}
                        _ if is_comment(line) => continue,
                        _ if has_quotes => {
                            let owned = split(line, delimiter);
                            row(
                                &mut collector,
                                number,
                                filled(&owned.iter().map(String::as_str).collect::<Vec<_>>()),
                            )?;
                            continue;
                        }
                        b' ' => cells.extend(line.split_ascii_whitespace()),
                        _ => cells.extend(line.split(char::from(delimiter)).map(str::trim)),
                    }
                    row(&mut collector, number, filled(&cells))?;
                }
                progress.step().map(|()| collector)
            })
            .collect();
        // Collected in order, so that the first fault in the file is the one reported.
        collectors.into_iter().collect()
    }

    fn scan_quoted<C: Default>(
        &self,
        body: &str,
        progress: &Progress,
        row: impl Fn(&mut C, u32, &[&str]) -> Result<()>,
    ) -> Result<C> {
        let delimiter = self.layout.delimiter;
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(body.as_bytes());
        let (mut collector, mut record) = (C::default(), csv::StringRecord::new());
        let (mut done, mut number) = (0, self.layout.start.1);
        progress.stage("Reading", 0)?;
        while reader
            .read_record(&mut record)
            .map_err(|cause| error!("line {number}: {cause}"))?
        {
            // The crate passes over blank lines without saying so.
            let mut raw = &body[done..reader.position().byte() as usize];
            done += raw.len();
            while let Some(rest) = raw.strip_prefix('\n') {
                row(&mut collector, number, &[])?;
                (raw, number) = (rest, number + 1);
            }
            let swallows_a_row = raw.lines().skip(1).any(|line| {
                line.split(char::from(delimiter))
                    .filter(|cell| is_number(cell.trim()))
                    .count()
                    >= self.layout.numeric.iter().filter(|&&is| is).count()
            });
            let opened_in_text = || {
                raw.lines()
                    .next()
                    .is_some_and(|line| split(line, delimiter).len() >= self.layout.numeric.len())
            };
            ensure!(
                !(swallows_a_row && (raw.lines().count() > 2 || opened_in_text())),
                "line {number}: a quote opens here and runs on over the rows below; close or remove it"
            );
            check_length(raw.len(), number)?;
            let cells: Vec<_> = record
                .iter()
                .map(|cell| cell.trim())
                .map(|cell| {
                    cell.strip_prefix('"')
                        .and_then(|c| c.strip_suffix('"'))
                        .filter(|c| is_number(c))
                        .unwrap_or(cell)
                })
                .collect();
            if raw.starts_with('>') {
                row(&mut collector, number, &[])?;
            } else if !is_comment(raw) {
                row(&mut collector, number, filled(&cells))?;
            }
            number += raw.matches('\n').count() as u32;
            progress.check()?;
        }
        Ok(collector)
    }

    /// `None` for a missing value. With no `decimal` known, either mark is taken where it is unmistakable.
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
            let hint = if is_number(cell) {
                "; --decimal sets the decimal mark"
            } else {
                ""
            };
            return Err(error!(
                "line {line}: '{}' in {} is not a finite number{hint}",
                excerpt(cell),
                self.column_name(column)
            ));
        }
        Ok(number)
    }
}

#[inline]
fn check_length(bytes: usize, line: u32) -> Result<()> {
    ensure!(
        bytes <= limits::LINE_BYTES,
        "line {line} is longer than the limit of {} bytes",
        limits::LINE_BYTES
    );
    Ok(())
}

/// No cells, if all are empty.
#[inline]
fn filled<'a, 'b>(cells: &'a [&'b str]) -> &'a [&'b str] {
    if cells.iter().all(|cell| cell.is_empty()) {
        &[]
    } else {
        cells
    }
}
