//! Reads boundaries and breaklines: a table of corners, with a blank line between polylines.

use super::options::{Purpose, ReadOptions};
use super::source::with_table;
use super::table::Table;
use crate::Result;
use crate::data::{Points, Row};
use crate::io::number::Decimal;
use crate::mesh::Polyline;
use crate::progress::Progress;
use std::path::Path;

/// The polylines have heights if the table gives one for every corner.
pub fn polylines(path: &Path, decimal: Option<Decimal>) -> Result<Vec<Polyline>> {
    with_table(path, |table| {
        let corners = corners(table, decimal)?;
        let blanks = blank_lines(table)?;
        let blanks_above = |row: Row| blanks.partition_point(|&blank| blank < corners.lines[row]);
        let rows: Vec<_> = corners.rows().collect();
        let runs = rows.chunk_by(|&a, &b| blanks_above(a) == blanks_above(b));
        Ok(runs.map(|run| polyline(&corners, run)).collect())
    })
}

fn corners(table: &Table, decimal: Option<Decimal>) -> Result<Points> {
    let read = |purpose| {
        let options = ReadOptions {
            decimal,
            purpose,
            ..ReadOptions::default()
        };
        table.points(&options, &Progress::default())
    };
    let sites = read(Purpose::Sites)?;
    ensure!(
        sites.dropped_lines.is_empty(),
        Format,
        "a coordinate is missing on {}",
        crate::text::lines(&sites.dropped_lines)
    );
    match read(Purpose::Data) {
        Ok(with_heights) if with_heights.dropped_lines.is_empty() => Ok(with_heights.points),
        _ => Ok(sites.points),
    }
}

/// Their numbers, in order.
fn blank_lines(table: &Table) -> Result<Vec<u32>> {
    let parts = table.scan(&Progress::default(), |blanks: &mut Vec<_>, line, cells| {
        if cells.is_empty() {
            blanks.push(line);
        }
        Ok(())
    })?;
    Ok(parts.concat())
}

fn polyline(points: &Points, rows: &[Row]) -> Polyline {
    let corner = |&row: &Row| points.site(row).truncate().into();
    Polyline {
        corners: rows.iter().map(corner).collect(),
        heights: rows.iter().filter_map(|&row| points.values[row]).collect(),
    }
}
