//! Reads a table of corners as polylines. A blank line parts them, or a change of their label.

use super::choice::Choice;
use super::names::Meaning;
use super::rows::Table;
use crate::io::read::options::{Purpose, ReadOptions};
use crate::io::read::polylines::Lines;
use crate::mesh::{LineKind, Polyline};
use crate::progress::Progress;
use crate::{Note, Result};

struct Corner {
    line: u32,
    site: [f64; 2],
    height: Option<f64>,
    label: String,
}

impl Table {
    /// A polyline has a height at all its corners or at none.
    pub fn lines(&self, options: &ReadOptions, kind: LineKind) -> Result<Lines> {
        let mut notes = Vec::from_iter(self.note_on_titles());
        let Choice { columns, doubt, .. } = self.corner_columns(options, kind, &mut notes)?;
        notes.extend(doubt);
        let notations = self.notations(&columns, options, &mut notes)?;
        let labels = (0..self.width())
            .find(|&column| !columns.contains(&column) && self.labels_lines(column));

        // `None` parts two polylines.
        let read = |corners: &mut Vec<Option<Corner>>, line: u32, cells: &[&str]| {
            if cells.is_empty() || self.repeats_header(cells) {
                corners.push(None);
                return Ok(());
            }
            self.check_width(cells, line)?;
            let number = |place: usize| match notations.get(place) {
                Some(&notation) => self.number(cells, notation, &options.nodata, line),
                None => Ok(None),
            };
            let [Some(x), Some(y)] = [number(0)?, number(1)?] else {
                return Err(error!(Format, "a coordinate is missing on line {line}"));
            };
            let label = labels.and_then(|column| cells.get(column).copied());
            corners.push(Some(Corner {
                line,
                site: [x, y],
                height: number(2)?,
                label: label.unwrap_or_default().to_owned(),
            }));
            Ok(())
        };
        let corners: Vec<_> = self
            .scan(&Progress::default(), read)?
            .into_iter()
            .flatten()
            .collect();
        let mut polylines = Vec::new();
        for block in corners.split(Option::is_none) {
            let block: Vec<_> = block.iter().flatten().collect();
            for run in block.chunk_by(|one, next| one.label == next.label) {
                polylines.push(polyline(run, kind)?);
            }
        }
        if let Some(column) = labels {
            let note = format!(
                "a new line starts wherever {} changes",
                self.column_name(column)
            );
            notes.push(Note::info(note));
        }
        Ok(Lines {
            polylines,
            crs: None,
            notes,
        })
    }

    fn corner_columns(
        &self,
        options: &ReadOptions,
        kind: LineKind,
        notes: &mut Vec<Note>,
    ) -> Result<Choice> {
        let sites = self.choose(&ReadOptions {
            purpose: Purpose::Sites,
            ..options.clone()
        })?;
        if kind == LineKind::Mask {
            return Ok(sites);
        }
        let is_height =
            |column: usize| matches!(self.meaning(column), Meaning::Axis(_) | Meaning::Unknown);
        match self.choose(options) {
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

    /// Whether it is a label that changes, but holds for two corners at the least.
    fn labels_lines(&self, column: usize) -> bool {
        let rows = &self.layout.sample;
        let runs: Vec<_> = rows
            .chunk_by(|one, next| one.get(column) == next.get(column))
            .collect();
        // The sample may end within a run.
        let is_in_runs = runs.len() > 1 && runs[..runs.len() - 1].iter().all(|run| run.len() > 1);
        is_in_runs && matches!(self.meaning(column), Meaning::Label | Meaning::Numbering)
    }
}

fn polyline(corners: &[&Corner], kind: LineKind) -> Result<Polyline> {
    ensure!(
        corners.len() >= kind.fewest_corners(),
        Data,
        "a {} needs at least {} corners, and the one from line {} has {}; a blank line starts \
         another",
        kind.noun(),
        kind.fewest_corners(),
        corners[0].line,
        corners.len()
    );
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
