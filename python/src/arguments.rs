//! From the arguments of `tripatch.fit` to the library's types.

use crate::messages::ErrorContext;
use crate::own_scheme::OwnScheme;
use numpy::{PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::conversion::FromPyObjectOwned;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict};
use std::str::FromStr;
use tripatch::FitRequest;
use tripatch::bindings::{Crs, Settings};
use tripatch::{Fit, Note, Options, Points, Polyline, Smoothing};

/// The options that, with the points, make up the data.
const GEOMETRY: [&str; 5] = ["triangles", "tetrahedra", "boundary", "breaklines", "mask"];

/// `tripatch._recipe.Recipe`. Each array has a row for each coordinate, set or derivative.
#[derive(FromPyObject)]
pub struct Arguments<'py> {
    coordinates: PyReadonlyArray2<'py, f64>,
    /// None, if the function supplies the values.
    sets: PyReadonlyArray2<'py, f64>,
    derivatives: PyReadonlyArray2<'py, f64>,
    options: Bound<'py, PyDict>,
    /// Those of a file, which the options override.
    settings: Option<String>,
    /// Of that file.
    pub name: Option<String>,
    column_names: Vec<String>,
}

#[derive(FromPyObject)]
enum Scheme<'py> {
    Name(String),
    Own(OwnScheme<'py>),
}

/// One of a list of schemes: a name, or the recipe of a whole fit.
#[derive(FromPyObject)]
pub enum Listed<'py> {
    Name(String),
    Fit(Arguments<'py>),
}

/// The names by which the request then knows each.
pub fn listed_names(request: &mut FitRequest, schemes: Vec<Listed>) -> PyResult<Vec<String>> {
    let name = |(place, scheme)| match scheme {
        Listed::Name(name) => Ok(name),
        Listed::Fit(arguments) => {
            let name = format!("#{place}");
            request.add_fit(&name, arguments.fit()?);
            Ok(name)
        }
    };
    schemes.into_iter().enumerate().map(name).collect()
}

pub fn rows<'a>(array: &'a PyReadonlyArray2<f64>) -> PyResult<Vec<&'a [f64]>> {
    if !array.is_c_contiguous() {
        return Err(PyValueError::new_err("the array's rows are not contiguous"));
    }
    let numbers = array.as_slice()?;
    let length = array.shape()[1];
    let row = |index: usize| &numbers[index * length..][..length];
    Ok((0..array.shape()[0]).map(row).collect())
}

impl<'py> Arguments<'py> {
    pub fn sets(&self) -> PyResult<Vec<&[f64]>> {
        rows(&self.sets)
    }

    /// With the first set of values.
    pub fn request(&self) -> PyResult<FitRequest> {
        let refusal = |error| self.context().exception(&error);
        let values = self.sets()?.first().copied().unwrap_or_default();
        let mut points =
            Points::from_columns(&rows(&self.coordinates)?, values).map_err(refusal)?;
        let derivatives = rows(&self.derivatives)?;
        if !derivatives.is_empty() {
            points = points
                .with_derivative_columns(&derivatives)
                .map_err(refusal)?;
        }
        // A file may have them at only some points.
        for row in points.gradients.iter_mut().chain(&mut points.hessians) {
            row.take_if(|parts| parts[0].is_nan());
        }
        points.names.clone_from(&self.column_names);
        points.crs = self.parsed("crs")?;
        let mut request = FitRequest::new(points);
        request.options = self.options()?;
        request.fit = self.fit()?;
        Ok(request)
    }

    /// Refuses a coordinate system that the points cannot be in, and warns of an unknown one.
    pub fn check_crs(points: &Points) -> PyResult<Option<Note>> {
        let check = |crs: &Crs| crs.check_for(points.bounds());
        let checked = points.crs.as_ref().map_or(Ok(None), check);
        checked.map_err(|cause| refusal("crs", cause))
    }

    fn settings(&self) -> PyResult<Settings> {
        let parsed = self.settings.as_deref().map(Settings::parse).transpose();
        Ok(parsed
            .map_err(|cause| refusal("settings", cause))?
            .unwrap_or_default())
    }

    pub fn context(&self) -> ErrorContext {
        let is_given = |name: &&str| self.options.contains(name).unwrap_or(false);
        let mut data = vec!["points"];
        data.extend(GEOMETRY.into_iter().filter(is_given));
        ErrorContext {
            data: data.join(", "),
            choice: "scheme",
        }
    }

    pub fn fit(&self) -> PyResult<Fit> {
        let of_file = self.settings()?.fit;
        let mut fit = match self.plain("scheme")? {
            None => of_file,
            Some(Scheme::Name(name)) => {
                of_file.with_scheme_of(&Fit::new(&name).map_err(|cause| refusal("scheme", cause))?)
            }
            Some(Scheme::Own(own)) => own.into_fit()?,
        };
        if let Some(source) = self.parsed("derivatives")? {
            fit = fit.with_derivatives(source);
        }
        if let Some(smoothing) = self.parsed::<Smoothing>("smooth")? {
            fit = fit.with_smoothing(smoothing);
        }
        fit = fit.with_creases(self.plain("crease")?.unwrap_or(false));
        for name in self.options.keys() {
            let name: String = name.extract()?;
            if name != "smooth" && tripatch::bindings::parameter_names().contains(&name.as_str()) {
                let value = self.plain(&name)?.unwrap_or(f64::NAN);
                fit = fit
                    .with_parameter(&name, value)
                    .map_err(|cause| refusal(&name, cause))?;
            }
        }
        Ok(fit)
    }

    fn options(&self) -> PyResult<Options> {
        let mut options = self.settings()?.options;
        for (name, _) in tripatch::bindings::options() {
            if let Some(value) = self.options.get_item(name)? {
                // Python writes `True`, and `1e-07`.
                let is_switch = value.is_instance_of::<PyBool>();
                let text = value.str()?.to_string();
                let text = if is_switch { text.to_lowercase() } else { text };
                let refusal = |cause: tripatch::Error| PyValueError::new_err(cause.to_string());
                options.set(name, &text).map_err(refusal)?;
            }
        }
        options.function = self.parsed("function")?.or(options.function);
        options.boundary = self.polylines("boundary")?.unwrap_or(options.boundary);
        options.breaklines = self.polylines("breaklines")?.unwrap_or(options.breaklines);
        options.mask = self.polylines("mask")?.unwrap_or(options.mask);
        if let Some(triangles) = self.cells::<3>("triangles")? {
            options = options.with_cells(triangles);
        }
        if let Some(tetrahedra) = self.cells::<4>("tetrahedra")? {
            options = options.with_cells(tetrahedra);
        }
        if let Some(trusted) = self.plain::<PyReadonlyArray1<u32>>("trust")? {
            options = options.with_trusted(trusted.as_slice()?.iter().copied());
        }
        Ok(options)
    }

    fn plain<T: FromPyObjectOwned<'py>>(&self, name: &str) -> PyResult<Option<T>> {
        let extract = |value: Bound<'py, PyAny>| value.extract().map_err(Into::into);
        self.options.get_item(name)?.map(extract).transpose()
    }

    fn parsed<T: FromStr<Err = tripatch::Error>>(&self, name: &str) -> PyResult<Option<T>> {
        let parse = |text: String| text.parse().map_err(|cause| refusal(name, cause));
        self.plain(name)?.map(parse).transpose()
    }

    fn cells<const N: usize>(&self, name: &str) -> PyResult<Option<Vec<[u32; N]>>> {
        let Some(array) = self.plain::<PyReadonlyArray2<u32>>(name)? else {
            return Ok(None);
        };
        let (cells, _) = array.as_slice()?.as_chunks();
        Ok(Some(cells.to_vec()))
    }

    fn polylines(&self, name: &str) -> PyResult<Option<Vec<Polyline>>> {
        let lines: Option<Vec<PyReadonlyArray2<f64>>> = self.plain(name)?;
        lines
            .map(|lines| lines.iter().map(polyline).collect())
            .transpose()
    }
}

/// From the rows x, y and perhaps z.
fn polyline(line: &PyReadonlyArray2<f64>) -> PyResult<Polyline> {
    let [x, y, ref heights @ ..] = rows(line)?[..] else {
        return Err(PyValueError::new_err("a line needs x and y"));
    };
    Ok(Polyline {
        corners: x.iter().zip(y).map(|(&x, &y)| [x, y]).collect(),
        heights: heights.concat(),
    })
}

pub fn refusal(argument: &str, cause: tripatch::Error) -> PyErr {
    PyValueError::new_err(format!("{argument}: {cause}"))
}
