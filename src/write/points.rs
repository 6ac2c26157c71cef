//! The points of a scene as a table, with every column that they came with.

use super::atomic;
use super::formats::csv::{inert, number_cell};
use crate::Result;
use crate::scene::Scene;
use std::path::Path;
use tripatch_core::points::Row;
use tripatch_core::points::table::HESSIAN_NAMES;

/// `residuals` are by row.
pub fn write(path: &Path, scene: &Scene, residuals: Option<&[f64]>) -> Result<()> {
    let table = Table { scene, residuals };
    atomic::write(path, |out| {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(table.header().into_iter().map(inert))?;
        for row in scene.points.rows() {
            let numbers = table.numbers(row).into_iter().map(number_cell);
            let texts = scene
                .points
                .extras
                .iter()
                .map(|column| inert(&column.cells[row]));
            writer.write_record(numbers.chain(texts))?;
        }
        writer.flush()
    })
}

struct Table<'a> {
    scene: &'a Scene,
    residuals: Option<&'a [f64]>,
}

impl Table<'_> {
    fn header(&self) -> Vec<&str> {
        let points = &self.scene.points;
        let mut names: Vec<_> = (0..=points.kind.dimension())
            .map(|axis| points.name(axis))
            .collect();
        if !points.gradients.is_empty() {
            names.extend(points.kind.gradient_names());
        }
        if !points.hessians.is_empty() {
            names.extend(HESSIAN_NAMES);
        }
        if self.residuals.is_some() {
            names.push("residual");
        }
        names.extend(points.extras.iter().map(|column| column.name.as_str()));
        names
    }

    /// NaN for a number that this row lacks.
    fn numbers(&self, row: Row) -> Vec<f64> {
        let points = &self.scene.points;
        let dimension = points.kind.dimension();
        let mut numbers = points.sites[row][..dimension].to_vec();
        numbers.push(self.scene.value(row));
        if !points.gradients.is_empty() {
            numbers.extend(&points.gradient(row).unwrap_or([f64::NAN; 3])[..dimension]);
        }
        if !points.hessians.is_empty() {
            numbers.extend(points.hessian(row).unwrap_or([f64::NAN; 3]));
        }
        if let Some(residuals) = self.residuals {
            numbers.push(residuals[row]);
        }
        numbers
    }
}
