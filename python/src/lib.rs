//! `tripatch._core`: conversions between NumPy's arrays and the library. The package in
//! `../tripatch` checks the arguments, shapes the results and has the docstrings.

mod arguments;
mod file;
mod fitted;
mod messages;
mod own_scheme;
mod studies;
mod work;

use arguments::{Arguments, Listed, listed_names, rows};
use messages::{ErrorContext, PyNote};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use std::ffi::OsString;
use std::path::PathBuf;
use tripatch::{Figure, Points, bindings};

/// As in the program, whose window this runs too.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pyfunction]
fn schemes() -> String {
    bindings::schemes()
}

#[pyfunction]
fn options() -> Vec<(&'static str, &'static str)> {
    bindings::options()
}

#[pyfunction]
fn parameter_names() -> Vec<&'static str> {
    bindings::parameter_names()
}

fn figure(
    arguments: &Arguments,
    beside: Vec<Listed>,
    keywords: &[(&str, &str)],
) -> PyResult<Figure> {
    let refusal = |error| ErrorContext::NONE.exception(&error);
    let mut request = arguments.request()?;
    let beside = listed_names(&mut request, beside)?;
    let mut figure = Figure::new(request);
    figure.name(arguments.name.as_deref().unwrap_or("Python"));
    figure.beside(&beside).map_err(refusal)?;
    for (name, value) in keywords {
        figure.set(name, value).map_err(refusal)?;
    }
    Ok(figure)
}

#[pyfunction]
fn scene<'py>(
    py: Python<'py>,
    arguments: Arguments,
    beside: Vec<Listed>,
    plot: &str,
) -> PyResult<Bound<'py, PyBytes>> {
    let figure = figure(&arguments, beside, &[("plot", plot)])?;
    let text = work::run(py, &ErrorContext::on("plot"), |_| figure.scene())?;
    Ok(PyBytes::new(py, &text))
}

#[pyfunction]
fn save(
    py: Python,
    arguments: Arguments,
    path: PathBuf,
    beside: Vec<Listed>,
    plot: &str,
) -> PyResult<()> {
    let figure = figure(&arguments, beside, &[("plot", plot)])?;
    work::run(py, &ErrorContext::on("plot"), |_| figure.save(&path))
}

/// A keyword with no value is a switch.
#[pyfunction]
fn render(
    py: Python,
    arguments: Arguments,
    path: PathBuf,
    keywords: Vec<(String, Option<String>)>,
    labels: [String; 3],
    beside: Vec<Listed>,
    minus: Option<Arguments>,
) -> PyResult<Vec<PyNote>> {
    let keywords: Vec<_> = keywords
        .iter()
        .map(|(name, value)| (name.as_str(), value.as_deref().unwrap_or("true")))
        .collect();
    let mut figure = figure(&arguments, beside, &keywords)?;
    figure.labels(labels);
    if let Some(other) = minus {
        let name = other.name.as_deref().unwrap_or("the other surface");
        figure.name(arguments.name.as_deref().unwrap_or("This surface"));
        figure.minus(name, other.request()?);
    }
    let notes = work::run(py, &ErrorContext::NONE, |progress| {
        figure.write(&path, progress)
    })?;
    Ok(notes.iter().map(PyNote::of).collect())
}

/// Both arrays have a row for each coordinate. A query with no nearest point gets -1.
#[pyfunction]
fn nearest<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<f64>,
    queries: PyReadonlyArray2<f64>,
) -> PyResult<Bound<'py, PyArray1<isize>>> {
    let [points, queries] = [rows(&points)?, rows(&queries)?];
    let found = work::run(py, &ErrorContext::on("points"), |progress| {
        let points = Points::from_columns(&points, &[])?;
        bindings::nearest_points(&points, &Points::from_columns(&queries, &[])?, progress)
    })?;
    let index = |row: Option<usize>| row.map_or(-1, usize::cast_signed);
    Ok(found
        .into_iter()
        .map(index)
        .collect::<Vec<_>>()
        .into_pyarray(py))
}

/// The `tripatch` command. It stays on this thread, since a window needs the main one.
#[pyfunction]
fn command(py: Python, arguments: Vec<OsString>) -> u8 {
    py.detach(|| bindings::command(arguments))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{
        command,
        file::read,
        fitted::Fitted,
        nearest, options,
        own_scheme::corners_of,
        parameter_names, render, save, scene, schemes,
        studies::{compare, convergence, sweep},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
