//! Patches and schemes that come from Python.

use crate::messages::ErrorContext;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;
use std::error::Error;
use tripatch::{BezierPatches, BezierScheme, Fit};

/// `tripatch._own_scheme.FlatPatches`.
#[derive(FromPyObject)]
pub struct FlatPatches<'py> {
    points: PyReadonlyArray1<'py, f64>,
    triangles: PyReadonlyArray1<'py, u32>,
    ordinates: PyReadonlyArray1<'py, f64>,
}

impl FlatPatches<'_> {
    fn checked(&self) -> PyResult<BezierPatches> {
        let refusal = |cause| ErrorContext::NONE.exception(&cause);
        self.patches()?.map_err(refusal)
    }

    fn patches(&self) -> PyResult<tripatch::Result<BezierPatches>> {
        let (points, _) = self.points.as_slice()?.as_chunks();
        let (triangles, _) = self.triangles.as_slice()?.as_chunks();
        Ok(BezierPatches::new(
            points,
            triangles,
            self.ordinates.as_slice()?,
        ))
    }
}

/// `tripatch._own_scheme.OwnScheme`.
#[derive(FromPyObject)]
pub struct OwnScheme<'py> {
    name: String,
    source: Source<'py>,
}

#[derive(FromPyObject)]
enum Source<'py> {
    Patches(FlatPatches<'py>),
    Function(Py<PyAny>),
}

impl OwnScheme<'_> {
    pub fn into_fit(self) -> PyResult<Fit> {
        match self.source {
            Source::Function(function) => Ok(PythonScheme(function).into_fit(&self.name)),
            Source::Patches(arrays) => Ok(arrays.checked()?.into_fit(&self.name)),
        }
    }
}

/// `tripatch._own_scheme.PatchFunction`, which takes and gives flat arrays.
struct PythonScheme(Py<PyAny>);

impl BezierScheme for PythonScheme {
    fn patches(
        &self,
        points: &[[f64; 3]],
        triangles: &[[u32; 3]],
    ) -> Result<BezierPatches, Box<dyn Error + Send + Sync>> {
        let patches = Python::attach(|py| {
            let points = points.as_flattened().to_vec().into_pyarray(py);
            let triangles = triangles.as_flattened().to_vec().into_pyarray(py);
            let patches = || {
                let made = self.0.bind(py).call1((points, triangles))?;
                made.extract::<FlatPatches>()?.patches()
            };
            patches().map_err(|cause| cause.value(py).to_string())
        });
        Ok(patches??)
    }
}

#[pyfunction]
pub fn corners_of<'py>(
    py: Python<'py>,
    patches: FlatPatches,
) -> PyResult<Bound<'py, PyArray1<f64>>> {
    Ok(patches
        .checked()?
        .corners()
        .into_flattened()
        .into_pyarray(py))
}
