//! Reads a table of corners as polylines. A blank line parts them, a row with no data, or a change
//! of their label.

use super::choice::Choice;
use super::labels::Labels;
use super::names::Meaning;
use super::numbers::Notation;
use super::profile::rough_number;
use super::rows::Table;
use crate::io::read::options::{Purpose, ReadOptions};
use crate::io::read::polylines::Lines;
use crate::io::read::suspects::looks_like_code;
use crate::mesh::{LineKind, Polyline};
use crate::progress::Progress;
use crate::text::excerpt;
use crate::{Note, Result};
use glam::DVec3;

/// Irap and RMS end each line with a row of these.
const IRAP_END: f64 = 999.0;

struct Corner {
    line: u32,
    site: [f64; 2],
    height: Option<f64>,
    /// By column. Only those that may hold labels are filled.
    labels: Vec<Box<str>>,
}

impl Table {
    /// A polyline has a height at all its corners or at none.
    pub fn lines(&self, options: &ReadOptions, kind: LineKind) -> Result<Lines> {
        let mut notes = Vec::from_iter(self.note_on_titles());
        let Choice { columns, doubt, .. } = self.corner_columns(options, kind, &mut notes)?;
        notes.extend(doubt);
        self.refuse_faulty_first_corner(&columns)?;
        let reader = CornerReader {
            table: self,
            options,
            notations: self.notations(&columns, options, &mut notes)?,
            labels: self.may_hold_labels(&columns),
        };
        let read = |rows: &mut Vec<Option<Corner>>, line: u32, cells: &[&str]| {
            rows.push(reader.corner(line, cells)?);
            Ok(())
        };
        let parts = self.scan(&Progress::default(), read)?;
        let rows: Vec<_> = parts.into_iter().flatten().collect();
        let blocks: Vec<Vec<&Corner>> = rows
            .split(Option::is_none)
            .filter(|block| !block.is_empty())
            .map(|block| block.iter().flatten().collect())
            .collect();

        let labels: Vec<_> = reader
            .labels
            .iter()
            .map(|&own| labels_in(&blocks, own))
            .collect();
        let parting = self.parting_columns(&labels, &mut notes);
        let is_same_line = |one: &&Corner, next: &&Corner| {
            parting
                .iter()
                .all(|&own| one.labels[own] == next.labels[own])
        };
        let mut polylines = Vec::new();
        for run in blocks.iter().flat_map(|block| block.chunk_by(is_same_line)) {
            self.check_corner_count(run, kind, &parting)?;
            polylines.push(polyline(run)?);
        }
        Ok(Lines {
            polylines,
            crs: None,
            notes,
        })
    }

    /// A title can be skipped, but a ring that loses a corner has another shape.
    fn refuse_faulty_first_corner(&self, columns: &[usize]) -> Result<()> {
        let Some((line, text)) = self.line_above() else {
            return Ok(());
        };
        let words = text.split(|letter: char| !letter.is_ascii_digit() && !".-".contains(letter));
        let numbers: Vec<f64> = words.filter_map(|word| word.parse().ok()).collect();
        let is_near_corners = |number: &f64| {
            columns[..2].iter().any(|&column| {
                let [least, greatest] = self.profiles[column].span;
                let margin = greatest - least;
                (least - margin..=greatest + margin).contains(number)
            })
        };
        let has_one_coordinate =
            self.layout.doubtful_title == Some(line) && numbers.iter().any(is_near_corners);
        let has_two_numbers = numbers.len() >= 2 && !text.starts_with(char::is_alphabetic);
        ensure!(
            !has_one_coordinate && !has_two_numbers,
            Format,
            "line {line}: '{}' seems to be a faulty corner; mend it, or put # before it if it is \
             a title",
            excerpt(text)
        );
        Ok(())
    }

    fn check_corner_count(&self, run: &[&Corner], kind: LineKind, parting: &[usize]) -> Result<()> {
        let fewest = kind.fewest_corners();
        if run.len() >= fewest {
            return Ok(());
        }
        let rule = match parting.first() {
            Some(&column) => format!(
                "its label in {} is '{}', and a change of that or a blank line starts another",
                self.column_name(column),
                excerpt(&run[0].labels[column])
            ),
            None => "a blank line or a row with no data starts another".to_owned(),
        };
        Err(error!(
            Data,
            "a {} needs at least {fewest} corners, and the one from line {} has {}; {rule}",
            kind.noun(),
            run[0].line,
            run.len()
        ))
    }

    fn corner_columns(
        &self,
        options: &ReadOptions,
        kind: LineKind,
        notes: &mut Vec<Note>,
    ) -> Result<Choice> {
        let sites = self.guess(&ReadOptions {
            purpose: Purpose::Sites,
            ..options.clone()
        })?;
        if kind == LineKind::Mask {
            return Ok(sites);
        }
        let is_height =
            |column: usize| matches!(self.meaning(column), Meaning::Axis(_) | Meaning::Unknown);
        match self.guess(options) {
            Ok(choice) if choice.columns.len() == 3 && is_height(choice.columns[2]) => {
                notes.extend(self.warning_of_name(choice.columns[2]));
                Ok(choice)
            }
            Ok(_) => Ok(sites),
            Err(_) => {
                let warning =
                    "cannot tell which column holds the heights, so none were read; call it z";
                notes.push(Note::warning(warning));
                Ok(sites)
            }
        }
    }

    /// A GIS writes a corner's angle or distance where a height might stand.
    fn warning_of_name(&self, heights: usize) -> Option<Note> {
        let is_odd = self.heading(heights).is_some() && self.meaning(heights) == Meaning::Unknown;
        let name = self.column_name(heights);
        let warning = format!("took the lines' heights from {name}; if it holds none, remove it");
        is_odd.then(|| Note::warning(warning))
    }
}

/// Knows what each column is for.
struct CornerReader<'a> {
    table: &'a Table,
    options: &'a ReadOptions,
    /// Of x, y and perhaps the height.
    notations: Vec<Notation>,
    /// The columns that may hold labels, in rising order.
    labels: Vec<usize>,
}

impl CornerReader<'_> {
    /// `None` for a row that parts two polylines.
    fn corner(&self, line: u32, cells: &[&str]) -> Result<Option<Corner>> {
        let Self { table, options, .. } = self;
        if cells.is_empty() || table.repeats_header(cells) {
            return Ok(None);
        }
        table.check_width(cells, line)?;
        let number = |place: usize| match self.notations.get(place) {
            Some(&notation) => table.number(cells, notation, &options.nodata, line),
            None => Ok(None),
        };
        let height = number(2)?;
        let site = match [number(0)?, number(1)?] {
            [None, None] if height.is_none() => return Ok(None),
            [Some(x), Some(y)] if x == y && self.is_separator(x, cells) => return Ok(None),
            [Some(x), Some(y)] => [x, y],
            _ => return Err(error!(Format, "a coordinate is missing on line {line}")),
        };
        let mut labels = vec![Box::default(); self.labels.last().map_or(0, |last| last + 1)];
        for &column in &self.labels {
            labels[column] = cells.get(column).copied().unwrap_or_default().into();
        }
        Ok(Some(Corner {
            line,
            site,
            height: height.filter(|&height| !self.is_no_data(height)),
            labels,
        }))
    }

    /// Points that use 0 for no data may well have a shore at 0, or a corner at the origin.
    fn is_no_data(&self, number: f64) -> bool {
        number != 0.0 && self.options.nodata.has_number(number)
    }

    /// For a row whose x and y are both `code`. A square may have a true corner at (999, 999), so a
    /// third cell must say the same, or that place must be far from the data.
    fn is_separator(&self, code: f64, cells: &[&str]) -> bool {
        if !(code == IRAP_END || looks_like_code(code) || self.is_no_data(code)) {
            return false;
        }
        let is_code = |cell: &&&str| rough_number(cell) == Some(code);
        let near = self.options.area.map(|area| area.grown(area.extent()));
        let is_far = near.is_some_and(|near| !near.contains(DVec3::new(code, code, 0.0)));
        cells.iter().filter(is_code).count() > 2 || is_far
    }
}

fn labels_in<'a>(blocks: &[Vec<&'a Corner>], column: usize) -> Labels<'a> {
    let of_block = |block: &Vec<&'a Corner>| block.iter().map(|own| &*own.labels[column]).collect();
    Labels {
        column,
        blocks: blocks.iter().map(of_block).collect(),
    }
}

fn polyline(corners: &[&Corner]) -> Result<Polyline> {
    let heights: Vec<_> = corners.iter().filter_map(|corner| corner.height).collect();
    let gap = corners.iter().find(|corner| corner.height.is_none());
    if let Some(Corner { line, .. }) = gap.filter(|_| !heights.is_empty()) {
        return Err(error!(
            Format,
            "line {line} has no height, though other corners have"
        ));
    }
    Ok(Polyline {
        corners: corners.iter().map(|corner| corner.site).collect(),
        heights,
    })
}
