//! Reads a table's rows as points, and says what was chosen and what was left out.

use super::asides::Summary;
use super::choice::Choice;
use super::line::Delimiter;
use super::numbers::Notation;
use super::remarks::{ends_in_total, warning_of_statistics};
use super::rows::Table;
use crate::error::Setting;
use crate::io::number::shown;
use crate::io::read::loaded::Loaded;
use crate::io::read::options::{Purpose, ReadOptions};
use crate::points::table::{Column, HESSIAN_NAMES};
use crate::points::{Kind, Points};
use crate::progress::Progress;
use crate::{Note, Result};

/// In fewer rows than this, x may well run 1, 2, 3 and so on.
const FEWEST_COUNTED_ROWS: usize = 10;
/// In lines.
const LONGEST_FOOTER: u32 = 10;

impl Table {
    pub fn points(&self, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
        let mut loaded = if self.is_matrix(options) {
            self.matrix(options, progress)?
        } else {
            self.rows_as_points(options, progress)?
        };
        loaded.notes.extend(self.note_on_titles());
        loaded.system = self.system.clone();
        Ok(loaded)
    }

    fn rows_as_points(&self, options: &ReadOptions, progress: &Progress) -> Result<Loaded> {
        let choice = self.choose(options)?;
        let mut notes = Vec::new();
        let reader = RowReader::new(self, options, &choice, &mut notes)?;
        let parts = self.scan(progress, |part, line, cells| reader.read(part, line, cells))?;
        let mut summaries: Vec<_> = parts
            .iter()
            .flat_map(|part| &part.summaries)
            .copied()
            .collect();
        let doubtful = parts.iter().flat_map(|part| &part.doubtful_lines);
        notes.extend(warning_of_statistics(doubtful.copied().collect()));
        let mut loaded = reader.join(parts);

        let is_data = options.purpose == Purpose::Data;
        if is_data && ends_in_total(&loaded.points) {
            summaries.extend(loaded.points.pop());
        }
        if options.columns.is_empty() {
            if is_data && self.layout.header.is_empty() {
                refuse_row_numbers_as_x(&loaded.points)?;
            }
            loaded.notes.extend(choice.doubt.clone());
            loaded.notes.extend(reader.note_on_choice());
        }
        loaded.doubt = choice.doubt;
        loaded.units = self.units(&choice.columns);
        loaded.notes.extend(notes);
        self.note_skipped_lines(&mut loaded, &summaries);
        Ok(loaded)
    }

    /// The columns of these names, or none unless all are there.
    fn find_all(&self, names: &[&str]) -> Vec<usize> {
        let columns: Option<_> = names.iter().map(|name| self.find(name)).collect();
        columns.unwrap_or_default()
    }
}

fn refuse_row_numbers_as_x(points: &Points) -> Result<()> {
    let counts_up = points.sites.is_sorted_by(|a, b| b[0] == a[0] + 1.0);
    if points.len() >= FEWEST_COUNTED_ROWS && counts_up {
        let fault = error!(
            Ambiguous,
            "column 1 counts the rows, so it is a point number, not x; \
             if it is x after all, choose the columns"
        );
        return Err(fault.see(Setting::ColumnsOf("1,2,3".into())));
    }
    Ok(())
}

/// What one thread has read.
#[derive(Default)]
struct Part {
    points: Points,
    dropped_lines: Vec<u32>,
    /// The lines of totals and statistics.
    summaries: Vec<u32>,
    /// Those called like a statistic, and near the end, but followed by a point.
    doubtful_lines: Vec<u32>,
    /// The cells of the extra columns, row after row.
    extras: Vec<Box<str>>,
}

/// Knows what each column is for.
struct RowReader<'a> {
    table: &'a Table,
    options: &'a ReadOptions,
    kind: Kind,
    footer_line: u32,
    /// The columns of the coordinates, and then of the value if one is read.
    main: Vec<Notation>,
    /// This and the next are empty unless the table has all their parts.
    gradient: Vec<Notation>,
    hessian: Vec<Notation>,
    others: Vec<usize>,
}

impl<'a> RowReader<'a> {
    fn new(
        table: &'a Table,
        options: &'a ReadOptions,
        choice: &Choice,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let kind = choice.kind;
        let mut main = choice.columns.clone();
        main.truncate(options.purpose.columns(kind));
        let mut gradient = Vec::new();
        let mut hessian = Vec::new();
        if options.purpose == Purpose::Data {
            gradient = table.find_all(kind.gradient_names());
            // Second derivatives can be given in two variables only.
            if kind.dimension() == 2 {
                hessian = table.find_all(&HESSIAN_NAMES);
            }
        }
        let used = [&main[..], &gradient, &hessian].concat();
        let notations = table.notations(&used, options, notes)?;
        let (main, derivatives) = notations.split_at(main.len());
        let (gradient, hessian) = derivatives.split_at(gradient.len());
        Ok(Self {
            table,
            options,
            kind,
            footer_line: table.footer_line(),
            main: main.to_vec(),
            gradient: gradient.to_vec(),
            hessian: hessian.to_vec(),
            others: (0..table.width()).filter(|k| !used.contains(k)).collect(),
        })
    }

    /// The columns that are kept as text.
    #[inline]
    fn extras(&self) -> &[usize] {
        if self.options.keeps_extras {
            &self.others
        } else {
            &[]
        }
    }

    #[inline]
    fn read(&self, part: &mut Part, line: u32, cells: &[&str]) -> Result<()> {
        if cells.is_empty() || self.table.repeats_header(cells) {
            return Ok(());
        }
        // Each row of a query is answered, whatever it is called.
        if let Some(kind) = Summary::of(cells).filter(|_| !self.options.keeps_gaps) {
            if kind == Summary::Total || line >= self.footer_line {
                part.summaries.push(line);
                return Ok(());
            }
            if self.footer_line - line <= LONGEST_FOOTER {
                part.doubtful_lines.push(line);
            }
        }
        self.table.check_width(cells, line)?;
        let dimension = self.kind.dimension();
        let mut numbers = self.numbers(cells, &self.main, line)?;
        let value = (self.main.len() > dimension).then_some(numbers[dimension]);
        let has_gap = self.is_short(cells)
            || numbers.iter().any(|number| number.is_nan())
            || value.is_some_and(|value| self.options.nodata.has_number(value));
        if has_gap {
            if !self.options.keeps_gaps {
                part.dropped_lines.push(line);
                return Ok(());
            }
            numbers = [f64::NAN; 4];
        }

        let points = &mut part.points;
        let [x, y, z, _] = numbers;
        points
            .sites
            .push([x, y, if dimension > 2 { z } else { 0.0 }]);
        points.values.push(value);
        points.lines.push(line);
        if !self.gradient.is_empty() {
            let gradient = self.derivative(cells, &self.gradient, line)?;
            points.gradients.push(gradient);
        }
        if !self.hessian.is_empty() {
            let hessian = self.derivative(cells, &self.hessian, line)?;
            points.hessians.push(hessian);
        }
        for &column in self.extras() {
            part.extras.push(self.text(cells, column));
        }
        Ok(())
    }

    /// Between spaces, a short row does not say which of its numbers is the missing one.
    #[inline]
    fn is_short(&self, cells: &[&str]) -> bool {
        let layout = &self.table.layout;
        layout.delimiter == Delimiter::Spaces && layout.has_numbers_beyond(cells.len())
    }

    /// The numbers in up to four columns, with NaN for a missing one, and then zeros.
    #[inline]
    fn numbers(&self, cells: &[&str], columns: &[Notation], line: u32) -> Result<[f64; 4]> {
        let mut numbers = [0.0; 4];
        for (number, &notation) in numbers.iter_mut().zip(columns) {
            let found = self
                .table
                .number(cells, notation, &self.options.nodata, line)?;
            *number = found.unwrap_or(f64::NAN);
        }
        Ok(numbers)
    }

    /// `None` if a part of it is missing.
    fn derivative(
        &self,
        cells: &[&str],
        columns: &[Notation],
        line: u32,
    ) -> Result<Option<[f64; 3]>> {
        let [parts @ .., _] = self.numbers(cells, columns, line)?;
        let is_whole = parts.iter().all(|part| !part.is_nan());
        Ok(is_whole.then_some(parts))
    }

    /// The last column takes the rest of the line: a description of several words is one cell.
    fn text(&self, cells: &[&str], column: usize) -> Box<str> {
        if column + 1 < self.table.width() {
            return shown(cells.get(column).copied().unwrap_or_default()).into();
        }
        let delimiter = self.table.layout.delimiter.letter().to_string();
        let rest = cells.get(column..).unwrap_or_default();
        shown(&rest.join(&delimiter)).into()
    }

    fn join(&self, parts: Vec<Part>) -> Loaded {
        let total = parts.iter().map(|part| part.points.len()).sum();
        let headings = self
            .main
            .iter()
            .map_while(|own| self.table.heading(own.column));
        let mut points = Points {
            kind: self.kind,
            sites: Vec::with_capacity(total),
            values: Vec::with_capacity(total),
            lines: Vec::with_capacity(total),
            names: headings.map(str::to_owned).collect(),
            ..Points::default()
        };
        let mut dropped_lines = Vec::new();
        let mut extras: Vec<_> = self.extras().iter().map(|&k| self.empty_extra(k)).collect();
        let extra_count = extras.len();
        for part in parts {
            points.sites.extend(part.points.sites);
            points.values.extend(part.points.values);
            points.gradients.extend(part.points.gradients);
            points.hessians.extend(part.points.hessians);
            points.lines.extend(part.points.lines);
            dropped_lines.extend(part.dropped_lines);
            for (k, cell) in part.extras.into_iter().enumerate() {
                extras[k % extra_count].cells.push(cell);
            }
        }
        points.extras = extras.into_iter().map(Into::into).collect();
        Loaded {
            points,
            dropped_lines,
            ..Loaded::default()
        }
    }

    fn empty_extra(&self, column: usize) -> Column {
        let name = self.table.layout.header.get(column).cloned();
        Column {
            name: name.unwrap_or_else(|| self.table.column_name(column)),
            cells: Vec::new(),
        }
    }

    /// There is nothing to say if all columns were taken in their order, or of sites that come
    /// first.
    fn note_on_choice(&self) -> Option<Note> {
        let main = || self.main.iter().map(|notation| notation.column);
        let is_data = self.options.purpose == Purpose::Data;
        let is_plain = if is_data {
            self.others.is_empty() && main().is_sorted()
        } else {
            !self.table.layout.header.is_empty() || main().eq(0..self.main.len())
        };
        if is_plain {
            return None;
        }
        let axes = self.kind.axes()[..self.main.len()].join(", ");
        let mut text = format!("took {axes} from {}", self.table.list(main()));
        if !self.others.is_empty() {
            text += &format!(
                "; left out {}",
                self.table.list(self.others.iter().copied())
            );
        }
        let note = Note::info(text);
        Some(if is_data {
            note.see(Setting::Columns)
        } else {
            note
        })
    }
}
