//! Rankings, parameter curves and studies of convergence. Their rows go to Python as JSON.

use crate::arguments::{Arguments, Listed, listed_names};
use crate::messages::{ErrorContext, PyNote};
use crate::work;
use pyo3::prelude::*;
use std::path::PathBuf;
use tripatch::{CompareOptions, Note, Output};

/// `tripatch._output.Destination`: the files to write a result to, and the options of their page.
#[derive(FromPyObject)]
pub struct Destination {
    paths: Vec<PathBuf>,
    page: Vec<(String, String)>,
}

impl Destination {
    /// Returns the `notes` on the result, and then those on the pages.
    pub fn write(&self, py: Python, output: &Output, notes: &[Note]) -> PyResult<Vec<PyNote>> {
        let page = self
            .page
            .iter()
            .map(|(name, value)| (name.as_str(), value.as_str()));
        let page: Vec<_> = page.collect();
        let mut notes = notes.to_vec();
        for path in &self.paths {
            notes.extend(work::run(py, &ErrorContext::NONE, |_| {
                output.write(path, &page)
            })?);
        }
        Ok(notes.iter().map(PyNote::of).collect())
    }
}

type Keywords = Vec<(String, String)>;
type JsonAndNotes = (String, Vec<PyNote>);

fn compare_options(keywords: &Keywords) -> PyResult<CompareOptions> {
    let mut options = CompareOptions::default();
    for (name, value) in keywords {
        let outcome = options.set(name, value);
        outcome.map_err(|error| ErrorContext::NONE.exception(&error))?;
    }
    Ok(options)
}

#[pyfunction]
pub fn compare(
    py: Python,
    arguments: Arguments,
    schemes: Vec<Listed>,
    how: Keywords,
    destination: Destination,
) -> PyResult<JsonAndNotes> {
    let mut request = arguments.request()?;
    let schemes = listed_names(&mut request, schemes)?;
    let how = compare_options(&how)?;
    let ranking = work::run(py, &arguments.context(), |progress| {
        request.rank(&schemes, how, progress)
    })?;
    Ok((
        ranking.json(),
        destination.write(py, &ranking.output, &ranking.notes)?,
    ))
}

#[pyfunction]
pub fn sweep(
    py: Python,
    arguments: Arguments,
    parameter: &str,
    how: Keywords,
    destination: Destination,
) -> PyResult<JsonAndNotes> {
    let request = arguments.request()?;
    let how = compare_options(&how)?;
    let curve = work::run(py, &arguments.context(), |progress| {
        request.sweep(parameter, how, progress)
    })?;
    Ok((
        curve.json(),
        destination.write(py, &curve.output, &curve.notes)?,
    ))
}

#[pyfunction]
pub fn convergence(
    py: Python,
    arguments: Arguments,
    schemes: Vec<Listed>,
    how: Keywords,
    destination: Destination,
) -> PyResult<JsonAndNotes> {
    let mut request = arguments.request()?;
    let schemes = listed_names(&mut request, schemes)?;
    let how = compare_options(&how)?;
    let study = work::run(py, &arguments.context(), |progress| {
        request.convergence(&schemes, how, progress)
    })?;
    Ok((
        study.json(),
        destination.write(py, &study.output, &study.notes)?,
    ))
}
