//! A ranking as a table, and as a dot plot.

use super::chart::{Axis, Chart, Panel, Style, Ticks};
use super::table::{Cell, Heading, Table};
use crate::analysis::measure::compare::{Column, Comparison, Entry};
use crate::analysis::measure::metric::ErrorNorm;
use crate::schemes::Needs;
use crate::text::capitalised;

impl Comparison {
    fn label(&self, norm: ErrorNorm) -> String {
        capitalised(&self.metric.label(norm, self.holdout.is_some()))
    }

    pub fn table(&self) -> Table {
        let headings = vec![
            Heading::unprinted("scheme"),
            Heading::new("title", "Scheme"),
            Heading::new("parameters", "Parameters"),
            Heading::new("derivatives", "Derivatives"),
            Heading::unprinted("smoothness"),
            Heading::unprinted("by"),
            Heading::new("rms", self.label(ErrorNorm::Rms)),
            Heading::new("max", "Max"),
            Heading::new("overshoot", "Overshoot"),
            Heading::unprinted("curvature_jump"),
            Heading::unprinted("seconds"),
            Heading::unprinted("auto"),
        ];
        let row = |entry: &Entry| {
            vec![
                Cell::text(entry.fit.name()),
                Cell::text(entry.scheme.title),
                Cell::text(entry.cell(Column::Parameters)),
                Cell::text(entry.source()),
                Cell::text(entry.cell(Column::Smoothness)),
                Cell::text(self.metric),
                Cell::optional(entry.errors.map(|errors| errors.rms)),
                Cell::optional(entry.errors.map(|errors| errors.max)),
                Cell::Share(entry.overshoot),
                Cell::optional(entry.curvature_jump),
                Cell::Number(entry.seconds),
                Cell::text(entry.is_autos_choice),
            ]
        };
        let rows = self.entries.iter().map(row).collect();
        Table { headings, rows }
    }

    /// The first row is at the top.
    pub fn chart(&self) -> Chart {
        let measured = self
            .entries
            .iter()
            .rev()
            .filter_map(|entry| Some((entry, entry.errors?)));
        let (entries, errors): (Vec<_>, Vec<_>) = measured.unzip();
        let points: Vec<_> = (0..)
            .zip(errors)
            .map(|(row, errors)| [errors.rms, f64::from(row)])
            .collect();
        Chart {
            x: Axis::for_errors(self.label(ErrorNorm::Rms), points.iter().map(|&[x, _]| x)),
            panels: vec![Panel {
                y: Axis {
                    ticks: Ticks::Names(entries.iter().map(|entry| entry.full_name()).collect()),
                    ..Axis::spanning("", [-0.6, entries.len() as f64 - 0.4])
                },
                series: vec![points],
            }],
            legend: Vec::new(),
            style: Style::Markers,
        }
    }
}

impl Entry {
    /// "Kashyap, 10 iterations (exact derivatives)".
    fn full_name(&self) -> String {
        let parts = [&[self.scheme.title.to_owned()], &self.readings[..]];
        let name = parts.concat().join(", ");
        match self.derivatives {
            _ if self.scheme.needs == Needs::Function => format!("{name} (reads the function)"),
            _ if self.smoothed.is_some() => format!("{name} (smoothed)"),
            Some(source) => format!("{name} ({source} derivatives)"),
            None => name,
        }
    }

    /// Where its derivatives come from; empty if it reads none.
    fn source(&self) -> String {
        if self.scheme.needs == Needs::Function {
            "the function".to_owned()
        } else if self.smoothed.is_some() || self.derivatives.is_some() {
            self.cell(Column::Derivatives)
        } else {
            String::new()
        }
    }
}
