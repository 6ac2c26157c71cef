//! Points from a program's own columns of numbers.

use super::{Kind, Points};
use crate::Result;

impl Points {
    /// Points from a slice for each coordinate: `[x, y]` for a surface, `[x, y, z]` for a volume.
    /// With no `values`, [`Options::function`](crate::Options::function) supplies them.
    pub fn from_columns(coordinates: &[&[f64]], values: &[f64]) -> Result<Self> {
        let kind = match coordinates.len() {
            2 => Kind::Surface,
            3 => Kind::Volume,
            other => {
                return Err(error!(
                    Argument,
                    "a surface has 2 coordinates and a volume 3, not {other}"
                ));
            }
        };
        let count = coordinates[0].len();
        let mut points = Self::bare(kind, rows(coordinates, count, "a coordinate")?.collect());
        if !values.is_empty() {
            check_length(values, count, "the column of values")?;
            points.values = values.iter().copied().map(Some).collect();
        }
        Ok(points)
    }

    /// Gives each point its derivatives, from a slice for each: `[zx, zy]` or
    /// `[zx, zy, zxx, zxy, zyy]` for a surface, and `[wx, wy, wz]` for a volume.
    pub fn with_derivative_columns(mut self, columns: &[&[f64]]) -> Result<Self> {
        let given = columns.len();
        ensure!(
            matches!(
                (self.kind, given),
                (Kind::Surface, 2 | 5) | (Kind::Volume, 3)
            ),
            Argument,
            "a surface takes 2 or 5 derivatives at a point and a volume 3, not {given}"
        );
        let count = self.len();
        let (first, second) = columns.split_at(self.kind.dimension());
        self.gradients = rows(first, count, "a derivative")?.map(Some).collect();
        self.hessians.clear();
        if !second.is_empty() {
            self.hessians = rows(second, count, "a derivative")?.map(Some).collect();
        }
        Ok(self)
    }
}

/// The rows of two or three columns. A missing third is 0.
fn rows(columns: &[&[f64]], count: usize, noun: &str) -> Result<impl Iterator<Item = [f64; 3]>> {
    for column in columns {
        check_length(column, count, noun)?;
    }
    let cell = |column: usize, row: usize| columns.get(column).map_or(0.0, |cells| cells[row]);
    Ok((0..count).map(move |row| [cell(0, row), cell(1, row), cell(2, row)]))
}

fn check_length(column: &[f64], count: usize, noun: &str) -> Result<()> {
    let length = column.len();
    ensure!(
        length == count,
        Data,
        "there are {count} points, but {noun} has a length of {length}"
    );
    Ok(())
}
