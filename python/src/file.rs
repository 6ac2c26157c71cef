//! What `tripatch.read` takes from a file.

use crate::messages::{ErrorContext, PyNote};
use crate::work;
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use std::ffi::OsString;
use tripatch::bindings::{self, Read};
use tripatch::{Fit, Points};

/// Each array has a row for each point, and is empty if the file has no such column.
#[derive(IntoPyObject)]
pub struct File<'py> {
    name: String,
    dimension: usize,
    sites: Bound<'py, PyArray1<f64>>,
    values: Bound<'py, PyArray1<f64>>,
    gradients: Bound<'py, PyArray1<f64>>,
    hessians: Bound<'py, PyArray1<f64>>,
    column_names: Vec<String>,
    options: Keywords,
    parameters: Vec<(&'static str, f64)>,
    /// All that the keywords leave unsaid.
    settings: String,
    notes: Vec<PyNote>,
}

/// The arguments of `tripatch.fit` that `Surface.refit` may change, and the coordinate system.
#[derive(IntoPyObject)]
struct Keywords {
    /// `None` for the file's own patches.
    scheme: Option<&'static str>,
    derivatives: Option<String>,
    smooth: Option<String>,
    crease: Option<bool>,
    crs: Option<String>,
}

impl Keywords {
    /// Takes them out of the fit.
    fn take(fit: &mut Fit, points: &Points) -> Self {
        let scheme = fit.given.is_none().then(|| fit.name());
        fit.scheme = fit.scheme.filter(|_| scheme.is_none());
        Self {
            scheme,
            derivatives: fit.derivatives.take().map(|source| source.to_string()),
            smooth: fit.smoothing.take().map(|smoothing| smoothing.to_string()),
            crease: std::mem::take(&mut fit.crease).then_some(true),
            crs: points.crs.as_ref().map(bindings::Crs::spelling),
        }
    }
}

/// A point without them has NaN.
fn derivatives(rows: &[Option<[f64; 3]>]) -> Vec<f64> {
    let parts = |row: &Option<[f64; 3]>| row.unwrap_or([f64::NAN; 3]);
    rows.iter().flat_map(parts).collect()
}

/// `arguments` are the flags and the file, as a command takes them.
#[pyfunction]
pub fn read(py: Python<'_>, arguments: Vec<OsString>) -> PyResult<File<'_>> {
    let read = |progress: &_| Ok(bindings::read(arguments, progress));
    let read = work::run(py, &ErrorContext::NONE, read)?;
    let refusal = |cause| ErrorContext::exception_of_file(&cause);
    let Read {
        name,
        points,
        mut settings,
        notes,
    } = read.map_err(refusal)?;
    let options = Keywords::take(&mut settings.fit, &points);
    let parameters = std::mem::take(&mut settings.fit.parameters);
    let values: Vec<_> = if points.values.iter().any(Option::is_some) {
        let value = |value: &Option<f64>| value.unwrap_or(f64::NAN);
        points.values.iter().map(value).collect()
    } else {
        Vec::new()
    };
    Ok(File {
        name,
        dimension: points.kind.dimension(),
        values: values.into_pyarray(py),
        gradients: derivatives(&points.gradients).into_pyarray(py),
        hessians: derivatives(&points.hessians).into_pyarray(py),
        sites: points.sites.into_flattened().into_pyarray(py),
        column_names: points.names,
        options,
        parameters: parameters.into_iter().collect(),
        settings: settings.text().map_err(refusal)?,
        notes: notes.iter().map(PyNote::of_file).collect(),
    })
}
