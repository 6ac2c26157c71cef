//! `tripatch._core`: conversions between NumPy's arrays and `tripatch::host`. The package in
//! `../tripatch` checks the arguments, shapes the results and has the docstrings.

mod arguments;
mod fitted;
mod messages;
mod work;

use arguments::{Arguments, rows};
use messages::{Blame, Remark};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use std::ffi::OsString;
use std::path::PathBuf;
use tripatch::{Points, host};

/// As in the program, whose window this runs too.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pyfunction]
fn schemes() -> String {
    host::schemes()
}

#[pyfunction]
fn options() -> Vec<(&'static str, &'static str)> {
    host::options()
}

#[pyfunction]
fn parameter_names() -> Vec<&'static str> {
    host::parameter_names()
}

#[pyfunction]
fn compare(
    py: Python,
    arguments: Arguments,
    schemes: Vec<String>,
    holdout: &str,
) -> PyResult<(String, Vec<Remark>)> {
    let recipe = arguments.recipe()?;
    let ranking = work::run(py, &arguments.blame(), |job| {
        recipe.compare(&schemes, holdout, job)
    })?;
    Ok((ranking.json, ranking.notes.iter().map(Remark::of).collect()))
}

#[pyfunction]
fn scene<'py>(
    py: Python<'py>,
    arguments: Arguments,
    beside: Vec<String>,
    plot: &str,
) -> PyResult<Bound<'py, PyBytes>> {
    let recipe = arguments.recipe()?;
    let text = work::run(py, &Blame::on("plot"), |_| recipe.scene_text(&beside, plot))?;
    Ok(PyBytes::new(py, &text))
}

#[pyfunction]
fn save(
    py: Python,
    arguments: Arguments,
    path: PathBuf,
    beside: Vec<String>,
    plot: &str,
) -> PyResult<()> {
    let recipe = arguments.recipe()?;
    work::run(py, &Blame::on("plot"), |_| {
        recipe.save(&path, &beside, plot)
    })
}

#[pyfunction]
fn render(
    py: Python,
    arguments: Arguments,
    path: PathBuf,
    keywords: Vec<(String, Option<String>)>,
    labels: [String; 3],
    beside: Vec<String>,
) -> PyResult<Vec<Remark>> {
    let recipe = arguments.recipe()?;
    let figure = host::Figure {
        keywords,
        labels,
        beside,
    };
    let notes = work::run(py, &Blame::NONE, |job| figure.write(&recipe, &path, job))?;
    Ok(notes.iter().map(Remark::of).collect())
}

/// Both arrays have a row for each coordinate. A query with no nearest point gets -1.
#[pyfunction]
fn nearest<'py>(
    py: Python<'py>,
    points: PyReadonlyArray2<f64>,
    queries: PyReadonlyArray2<f64>,
) -> PyResult<Bound<'py, PyArray1<isize>>> {
    let [points, queries] = [rows(&points)?, rows(&queries)?];
    let found = work::run(py, &Blame::on("points"), |job| {
        let points = Points::from_columns(&points, &[])?;
        host::nearest_points(&points, &Points::from_columns(&queries, &[])?, job)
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
    py.detach(|| host::command(arguments))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{
        command, compare, fitted::Fitted, nearest, options, parameter_names, render, save, scene,
        schemes,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
