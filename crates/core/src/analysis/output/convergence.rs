//! A study of convergence as a table with its observed orders, and as a log-log chart.

use super::chart::{Axis, Chart, Panel, Style, Tick, Ticks};
use super::table::{Cell, Heading, Table};
use crate::analysis::measure::convergence::{Convergence, Series, Trial};
use crate::analysis::measure::metric::ErrorNorm;
use crate::text::capitalised;

impl Convergence {
    fn label(&self, norm: ErrorNorm) -> String {
        capitalised(&self.how.by.label(norm, false))
    }

    pub fn table(&self) -> Table {
        let norm = self.how.norm;
        let error_heading = |own: ErrorNorm| Heading {
            key: own.to_string(),
            title: (own == norm).then(|| self.label(own)),
        };
        let headings = vec![
            Heading::unprinted("scheme"),
            Heading::unprinted("fitted"),
            Heading::new("title", "Scheme"),
            Heading::new("derivatives", "Derivatives"),
            Heading::new("points", "Points"),
            Heading::new("h", "Mesh size"),
            error_heading(ErrorNorm::Rms),
            error_heading(ErrorNorm::Max),
            Heading::new("order", "Order"),
            Heading::unprinted("by"),
            Heading::unprinted("norm"),
            Heading::unprinted("sites"),
        ];
        let mut rows = Vec::new();
        for series in &self.series {
            for (place, trial) in series.trials.iter().enumerate() {
                rows.push(vec![
                    Cell::text(series.fit.name()),
                    Cell::text(trial.scheme.name),
                    Cell::text(match series.fit.is_auto() {
                        true => format!("{}: {}", series.name, trial.scheme.title),
                        false => series.name.clone(),
                    }),
                    Cell::text(
                        trial
                            .derivatives
                            .map_or(String::new(), |source| source.to_string()),
                    ),
                    Cell::Count(trial.points),
                    Cell::Number(trial.mesh_size),
                    Cell::Number(trial.errors.rms),
                    Cell::Number(trial.errors.max),
                    Cell::Order(series.order_at(place, norm).unwrap_or(f64::NAN)),
                    Cell::text(self.how.by),
                    Cell::text(norm),
                    Cell::text(self.how.sites),
                ]);
            }
        }
        Table { headings, rows }
    }

    pub fn chart(&self) -> Chart {
        let point = |trial: &Trial| [trial.mesh_size, self.how.norm.of(trial.errors)];
        let line = |series: &Series| series.trials.iter().map(point).collect();
        let series: Vec<Vec<_>> = self.series.iter().map(line).collect();

        let mut sizes: Vec<_> = series.iter().flatten().map(|&[size, _]| size).collect();
        sizes.sort_by(f64::total_cmp);
        sizes.dedup();
        let tick = |&value| Tick {
            position: value,
            value,
        };
        let errors = series.iter().flatten().map(|&[_, error]| error);
        let entry = |series: &Series| format!("{}: {}", series.name, self.verdict(series));
        Chart {
            x: Axis {
                ticks: Ticks::At(sizes.iter().map(tick).collect()),
                ..Axis::logarithmic("Mesh size", sizes.iter().copied())
            },
            panels: vec![Panel {
                y: Axis::logarithmic(self.label(self.how.norm), errors),
                series,
            }],
            legend: self.series.iter().map(entry).collect(),
            style: Style::LinesAndMarkers,
        }
    }
}
