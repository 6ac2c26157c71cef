//! The points of a scene as CSV, with every column that they came with.

use crate::Result;
use crate::data::points::HESSIAN_NAMES;
use crate::io::number::{is_missing, is_number};
use crate::io::write::atomic;
use crate::scene::Scene;
use crate::text::Exact;
use std::path::Path;

/// A spreadsheet would run text that starts like a formula; an apostrophe keeps it text.
fn inert(text: &str) -> String {
    let is_formula =
        text.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number(text) && !is_missing(text);
    if is_formula {
        format!("'{text}")
    } else {
        text.to_owned()
    }
}

/// `residuals` are by row.
pub fn write(path: &Path, scene: &Scene, residuals: Option<&[f64]>) -> Result<()> {
    let (points, dimension) = (&*scene.points, scene.kind().dimension());
    let mut header: Vec<&str> = (0..=dimension).map(|axis| points.name(axis)).collect();
    header.extend(
        scene
            .kind()
            .gradient_names()
            .iter()
            .filter(|_| !points.gradients.is_empty()),
    );
    header.extend(HESSIAN_NAMES.iter().filter(|_| !points.hessians.is_empty()));
    header.extend(
        residuals
            .map(|_| "residual")
            .into_iter()
            .chain(points.extras.iter().map(|column| &*column.name)),
    );
    atomic::write(path, |out| {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(header.into_iter().map(inert))?;
        for row in points.rows() {
            let mut numbers = [&points.sites[row][..dimension], &[scene.value(row)]].concat();
            numbers.extend(
                points
                    .gradients
                    .get(row.index())
                    .iter()
                    .flat_map(|g| g.unwrap_or([f64::NAN; 3]))
                    .take(dimension),
            );
            numbers.extend(
                points
                    .hessians
                    .get(row.index())
                    .iter()
                    .flat_map(|h| h.unwrap_or([f64::NAN; 3])),
            );
            numbers.extend(residuals.map(|residuals| residuals[row]));
            let cells = numbers.into_iter().map(|number| {
                if number.is_nan() {
                    String::new()
                } else {
                    Exact(number).to_string()
                }
            });
            writer.write_record(
                cells.chain(points.extras.iter().map(|column| inert(&column.cells[row]))),
            )?;
        }
        writer.flush()
    })
}
