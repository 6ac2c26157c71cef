//! A profile as a table, and as a chart with a panel for each field.

use super::chart::{Axis, Chart, Panel, ROUNDING, Style};
use super::table::{Cell, Heading, Table};
use crate::analysis::display::section::{Profile, ProfileSeries, SectionField, Station};
use crate::types::Named;

/// A derivative's range leaves out this share of the line at each end, if the whole range is more
/// than so many times as wide. One sliver's spike would otherwise flatten all else.
const TAIL: f64 = 0.03;
const SPIKE: f64 = 3.0;

impl Profile {
    /// Of the field with this number.
    fn y_axis(&self, number: usize) -> Axis {
        let field = self.fields[number];
        let values = self.series.iter().flat_map(|series| &series.values[number]);
        let mut values: Vec<_> = values.copied().filter(|value| value.is_finite()).collect();
        values.sort_by(f64::total_cmp);
        let tail = (TAIL * values.len() as f64) as usize;
        let bulk = &values[tail..values.len() - tail];
        let width = |values: &[f64]| {
            values
                .last()
                .zip(values.first())
                .map_or(0.0, |(high, low)| high - low)
        };

        let is_constant = |values: &[f64]| {
            values
                .first()
                .is_none_or(|first| width(values) <= ROUNDING * first.abs())
        };
        let is_cut =
            field.may_spike() && !is_constant(bulk) && width(&values) > SPIKE * width(bulk);
        let name = match field {
            // Their titles are longer than a panel is tall.
            SectionField::Of(error) if error.error_in().is_some() => field.symbol(),
            _ => field.title(),
        };
        if is_cut {
            let name = format!("{name} (spikes cut off)");
            Axis::linear(name, bulk.iter().copied())
        } else {
            Axis::linear(name, values.iter().copied())
        }
    }

    /// The distance and the value at each station.
    fn line(&self, series: &ProfileSeries, field: usize) -> Vec<[f64; 2]> {
        let pairs = self.stations.iter().zip(&series.values[field]);
        pairs
            .map(|(station, &value)| [station.distance, value])
            .collect()
    }

    pub fn table(&self) -> Table {
        let mut headings = vec![
            Heading::new("distance", "Distance"),
            Heading::new("x", "x"),
            Heading::new("y", "y"),
        ];
        for series in &self.series {
            let of_series = |text: &str| match self.series.len() {
                1 => text.to_owned(),
                _ => format!("{text} ({})", series.name),
            };
            for field in &self.fields {
                headings.push(Heading::new(
                    of_series(field.name()),
                    of_series(field.title()),
                ));
            }
        }
        let row = |(place, station): (usize, &Station)| {
            let columns = self.series.iter().flat_map(|series| &series.values);
            let numbers = [station.distance, station.site.x, station.site.y].into_iter();
            numbers
                .chain(columns.map(|values| values[place]))
                .map(Cell::Number)
                .collect()
        };
        let rows = self.stations.iter().enumerate().map(row).collect();
        Table { headings, rows }
    }

    pub fn chart(&self) -> Chart {
        let panel = |field| Panel {
            y: self.y_axis(field),
            series: self
                .series
                .iter()
                .map(|series| self.line(series, field))
                .collect(),
        };
        let length = self.stations.last().map_or(1.0, |station| station.distance);
        Chart {
            x: Axis::spanning("Distance", [0.0, length]),
            panels: (0..self.fields.len()).map(panel).collect(),
            legend: self
                .series
                .iter()
                .map(|series| series.name.clone())
                .collect(),
            style: Style::Lines,
        }
    }
}
