//! Works out from the first lines of a text how its table is laid out.

use crate::io::number::{Decimal, SPREADSHEET_ERRORS, is_number, parse};
use crate::io::read::columns::role;
use crate::text::excerpt;
use crate::{Result, limits};

const SAMPLE: usize = 300;

/// A space stands for any run of spaces and tabs.
pub type Delimiter = u8;

pub struct Layout {
    pub delimiter: Delimiter,
    /// Empty if there is none.
    pub header: Vec<String>,
    /// Whether each column holds mostly numbers.
    pub numeric: Vec<bool>,
    /// The first rows.
    pub sample: Vec<Vec<String>>,
    /// The byte and the line at which the rows begin.
    pub start: (usize, u32),
    /// Lines above them that are neither header nor comment.
    pub titles: Vec<u32>,
}

pub fn is_comment(line: &str) -> bool {
    matches!(
        line.trim_ascii_start().as_bytes(),
        [b'#' | b'%' | b'!' | b'>', ..] | [b'/', b'/', ..]
    ) && !SPREADSHEET_ERRORS
        .iter()
        .any(|error| line.starts_with(error))
}

/// Splits a line that has no line break inside its quotes.
pub fn split(line: &str, delimiter: Delimiter) -> Vec<String> {
    let (mut cells, mut quoted) = (vec![String::new()], false);
    let mut letters = if delimiter == b' ' { line.trim() } else { line }
        .chars()
        .peekable();
    while let Some(letter) = letters.next() {
        let last = cells.len() - 1;
        match letter {
            '"' if quoted && letters.next_if_eq(&'"').is_some() => cells[last].push('"'),
            '"' if quoted || cells[last].trim().is_empty() => quoted = !quoted,
            ' ' | '\t' if delimiter == b' ' && !quoted => {
                while letters.next_if(char::is_ascii_whitespace).is_some() {}
                cells.push(String::new());
            }
            _ if letter == char::from(delimiter) && !quoted => cells.push(String::new()),
            _ => cells[last].push(letter),
        }
    }
    cells.iter().map(|cell| cell.trim().to_owned()).collect()
}

fn numbers_in(cells: &[String]) -> usize {
    cells.iter().filter(|cell| is_number(cell)).count()
}

/// The commonest width of the rows that hold numbers, and how many bytes of those rows are numbers.
fn score(rows: &[Vec<String>]) -> (usize, usize) {
    let mut by_width = std::collections::BTreeMap::new();
    for cells in rows.iter().filter(|cells| numbers_in(cells) >= 2) {
        *by_width.entry(cells.len()).or_default() += cells
            .iter()
            .filter(|cell| is_number(cell))
            .map(String::len)
            .sum::<usize>();
    }
    by_width
        .into_iter()
        .max_by_key(|entry| entry.1)
        .unwrap_or_default()
}

fn header_cells(line: &str, delimiter: Delimiter) -> Vec<String> {
    let line = line.trim_start_matches(['#', '%', '!', '/']);
    let mut cells = split(line, delimiter);
    if cells.len() == 1 {
        cells = [b',', b';', b' ']
            .map(|other| split(line, other))
            .into_iter()
            .find(|cells| cells.len() > 1)
            .unwrap_or(cells);
    }
    // Between spaces, a unit in brackets belongs to the name before it.
    cells.dedup_by(|unit, name| {
        let is_unit =
            delimiter == b' ' && unit.starts_with(['(', '[']) && !name.starts_with(['(', '[']);
        name.extend(is_unit.then(|| format!(" {unit}")));
        is_unit
    });
    cells
}

impl Layout {
    pub fn of(text: &str) -> Result<Self> {
        let (mut lines, mut content, mut offset) = (Vec::new(), 0, 0);
        for (line, number) in text.split('\n').zip(1_u32..) {
            ensure!(
                line.len() <= limits::LINE_BYTES,
                "line {number} is longer than the limit of {} bytes",
                limits::LINE_BYTES
            );
            lines.extend((!line.trim().is_empty()).then_some((line, offset, number)));
            offset += line.len() + 1;
            content += usize::from(!line.trim().is_empty() && !is_comment(line));
            if content == SAMPLE || (content >= 10 && offset > 1 << 20) {
                break;
            }
        }
        ensure!(!lines.is_empty(), "it is empty");
        let rows_by = |delimiter| {
            lines
                .iter()
                .map(|l| {
                    if is_comment(l.0) {
                        Vec::new()
                    } else {
                        split(l.0, delimiter)
                    }
                })
                .collect::<Vec<_>>()
        };
        // Of equal scores the last wins. A tab keeps empty cells, so it must win unless spaces do clearly better.
        let scored = [b' ', b'|', b',', b';', b'\t']
            .map(|delimiter| (score(&rows_by(delimiter)), delimiter));
        let ((width, _), delimiter) = scored
            .into_iter()
            .max_by_key(|&((_, bytes), d)| bytes * if d == b' ' { 19 } else { 20 })
            .unwrap_or_default();
        let first = lines
            .iter()
            .find(|line| !is_comment(line.0))
            .unwrap_or(&lines[0]);
        ensure!(
            width >= 2,
            "found no rows of two or more numbers; line {} is '{}'",
            first.2,
            excerpt(first.0)
        );

        let rows = rows_by(delimiter);
        let full = || {
            rows.iter()
                .filter(|cells| cells.len() == width && numbers_in(cells) >= 2)
        };
        let is_numeric = |column: usize| {
            let filled = || {
                full()
                    .map(|cells| &cells[column])
                    .filter(|cell| !crate::io::number::is_missing(cell))
            };
            filled().any(|cell| is_number(cell))
                && 2 * filled().filter(|cell| is_number(cell)).count() >= filled().count()
        };
        let numeric: Vec<_> = (0..width).map(is_numeric).collect();
        let wanted = numeric.iter().filter(|&&is| is).count();
        let is_row = |cells: &Vec<String>| {
            let found = cells
                .iter()
                .zip(&numeric)
                .filter(|(cell, is)| **is && is_number(cell))
                .count();
            found >= 2
                && (found >= wanted.min(3)
                    || cells.len() == width
                    || numbers_in(cells) == cells.len())
        };
        let names_axes = |k: &usize| {
            let cells = header_cells(lines[*k].0, delimiter);
            let has = |axis| {
                cells
                    .iter()
                    .any(|name| role(name).is_some_and(|found| found.0 == axis))
            };
            has(0)
                && has(1)
                && numbers_in(&cells) == 0
                && (cells.len() + 1 >= width || !is_comment(lines[*k].0))
        };
        // A title may hold numbers, so a header that names the axes is trusted first.
        let third_row = (0..rows.len())
            .filter(|&k| is_row(&rows[k]))
            .take(4)
            .last()
            .unwrap_or(0);
        let named = (0..third_row).filter(names_axes).min_by_key(|&k| {
            (
                is_comment(lines[k].0),
                header_cells(lines[k].0, delimiter).len().abs_diff(width),
                std::cmp::Reverse(k),
            )
        });
        let named = named.filter(|&k| {
            rows[..k]
                .iter()
                .all(|cells| cells.len() != width || numbers_in(cells) < wanted)
        });
        let after = named.map_or(0, |k| k + 1);
        let start = (after..rows.len())
            .find(|&k| is_row(&rows[k]) || (named.is_some() && numbers_in(&rows[k]) > 0))
            .unwrap_or(after);
        let heading = named.or_else(|| {
            (0..start).find(|&k| {
                rows[k].len() == width
                    && numbers_in(&rows[k]) == 0
                    && rows[k].iter().filter(|c| !c.is_empty()).count() >= 2
            })
        });
        let mut header = heading.map_or(Vec::new(), |k| header_cells(lines[k].0, delimiter));
        let sample: Vec<_> = rows[start..]
            .iter()
            .filter(|cells| cells.iter().any(|cell| !cell.is_empty()))
            .cloned()
            .collect();
        if let Some(k) = heading.filter(|_| {
            numeric.iter().skip(header.len()).any(|&is| is)
                || (delimiter == b' ' && header.len() > width)
        }) {
            // R writes row names with no name above them.
            let has_row_names =
                header.len() + 1 == width && lines[start].0.trim_start().starts_with('"');
            let hint = if delimiter == b',' {
                "; numbers with decimal commas need quotes or another delimiter"
            } else {
                ""
            };
            ensure!(
                has_row_names || is_comment(lines[k].0),
                "the header on line {} has {} names, but the rows have {width} cells{hint}",
                lines[k].2,
                header.len()
            );
            header = if has_row_names {
                [vec![String::new()], header].concat()
            } else {
                Vec::new()
            };
        }
        let titles = (0..start)
            .filter(|&k| Some(k) != heading && rows[k].iter().any(|cell| !cell.is_empty()))
            .map(|k| lines[k].2)
            .collect();
        Ok(Self {
            delimiter,
            header,
            numeric,
            sample,
            start: (lines[start].1, lines[start].2),
            titles,
        })
    }

    /// The decimal mark that the given columns show, if they show one.
    pub fn decimal(&self, columns: &[usize]) -> Result<Option<Decimal>> {
        let cells = || {
            self.sample
                .iter()
                .flat_map(|row| columns.iter().filter_map(|&column| row.get(column)))
        };
        let readings =
            |cell: &String| [Decimal::Point, Decimal::Comma].map(|mark| parse(cell, mark));
        let only = |k: usize| {
            cells().find(|cell| readings(cell)[k].is_some() && readings(cell)[1 - k].is_none())
        };
        let unclear =
            cells().find(|cell| cell.contains(',') && readings(cell).iter().all(Option::is_some));
        let settle = "say which is meant with --decimal point or --decimal comma";
        match (only(0), only(1), unclear) {
            (Some(point), Some(comma), _) => Err(error!(
                "'{point}' has a decimal point and '{comma}' a decimal comma; {settle}"
            )),
            (None, Some(_), _) => Ok(Some(Decimal::Comma)),
            (None, None, Some(_)) if self.delimiter == b';' => Ok(Some(Decimal::Comma)),
            (None, None, Some(cell)) => Err(error!(
                "the comma in '{cell}' may mark decimals or thousands; {settle}"
            )),
            _ => Ok(cells()
                .any(|cell| cell.contains('.'))
                .then_some(Decimal::Point)),
        }
    }
}
