//! A sample of a table's points, quick enough to follow the user's choice of columns.

use super::rows::Table;
use crate::Result;
use crate::io::read::ReadOptions;
use crate::progress::Progress;
use glam::DVec3;

/// A matrix is read whole for its preview, up to this size.
const LARGEST_MATRIX_BYTES: usize = 1 << 20;
const MOST_OF_A_MATRIX: usize = 2000;

impl Table {
    /// x, y and the value, which is NaN if there is none. Rows that cannot be read are passed over.
    pub fn preview(&self, options: &ReadOptions) -> Result<Vec<DVec3>> {
        if self.is_matrix(options) {
            return self.preview_of_matrix(options);
        }
        let choice = self.choose(options)?;
        let notations = self.notations(&choice.columns, options, &mut Vec::new())?;
        let of_value = notations.get(choice.kind.dimension());
        let point = |row: &Vec<String>| {
            let cells: Vec<_> = row.iter().map(String::as_str).collect();
            let number = |&notation| self.number(&cells, notation, &options.nodata, 0).ok()?;
            let value = match of_value {
                Some(notation) => {
                    number(notation).filter(|&value| !options.nodata.has_number(value))?
                }
                None => f64::NAN,
            };
            Some(DVec3::new(
                number(&notations[0])?,
                number(&notations[1])?,
                value,
            ))
        };
        Ok(self.sampled_rows().filter_map(point).collect())
    }

    fn preview_of_matrix(&self, options: &ReadOptions) -> Result<Vec<DVec3>> {
        ensure!(
            self.body().len() <= LARGEST_MATRIX_BYTES,
            Limit,
            "too large for a map"
        );
        let points = self.matrix(options, &Progress::default())?.points;
        let rows = points.rows().step_by(1 + points.len() / MOST_OF_A_MATRIX);
        let point = |row| {
            points
                .site(row)
                .with_z(points.values[row].unwrap_or(f64::NAN))
        };
        Ok(rows.map(point).collect())
    }
}
