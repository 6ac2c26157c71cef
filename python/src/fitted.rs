//! What `tripatch.Surface` wraps. Results are flat arrays, which Python shapes.

use crate::arguments::Arguments;
use crate::messages::{ErrorContext, PyNote};
use crate::studies::Destination;
use crate::work;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyIndexError;
use pyo3::prelude::*;
use std::path::PathBuf;
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::{Acquire, Release};
use tripatch::{Interpolator, Note, Progress, Quantity, Spacing};

type Numbers<'py> = Bound<'py, PyArray1<f64>>;

#[pyclass(frozen, module = "tripatch._core")]
pub struct Fitted {
    sets: Interpolator,
    /// Whether all that a search needs has been built.
    is_prepared: AtomicBool,
    note_on_crs: Option<Note>,
}

impl From<Interpolator> for Fitted {
    fn from(sets: Interpolator) -> Self {
        let is_prepared = AtomicBool::new(false);
        Self {
            sets,
            is_prepared,
            note_on_crs: None,
        }
    }
}

impl Fitted {
    /// A few queries are answered on this thread, since handing them over would take longer.
    fn answer<'py>(
        &self,
        py: Python<'py>,
        coordinates: &[PyReadonlyArray1<f64>],
        fields: &[Quantity],
        work: impl FnOnce(&[&[f64]], &Progress) -> tripatch::Result<Vec<f64>> + Send,
    ) -> PyResult<Numbers<'py>> {
        let columns = coordinates.iter().map(PyReadonlyArray1::as_slice);
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let count = columns.first().map_or(0, |column| column.len());
        let context = ErrorContext::on("field");
        let table = if self.is_prepared.load(Acquire) && self.sets.is_quick(count, fields) {
            let outcome = py.detach(|| work(&columns, &Progress::default()));
            outcome.map_err(|error| context.exception(&error))?
        } else {
            work::run(py, &context, |progress| {
                self.sets.prepare_search();
                self.is_prepared.store(true, Release);
                work(&columns, progress)
            })?
        };
        Ok(table.into_pyarray(py))
    }
}

#[derive(FromPyObject)]
enum SizeOrCell {
    Size(Vec<usize>),
    Cell(f64),
}

#[derive(IntoPyObject)]
struct Contour<'py> {
    level: f64,
    lines: Vec<Numbers<'py>>,
}

#[derive(IntoPyObject)]
struct Section<'py> {
    distances: Numbers<'py>,
    sites: Numbers<'py>,
    values: Vec<Numbers<'py>>,
    notes: Vec<PyNote>,
}

#[derive(IntoPyObject)]
struct Bezier<'py> {
    points: Numbers<'py>,
    triangles: Bound<'py, PyArray1<u32>>,
    ordinates: Numbers<'py>,
    degree: usize,
    error: Option<f64>,
    notes: Vec<PyNote>,
}

#[derive(IntoPyObject)]
struct Grid<'py> {
    axes: Vec<Numbers<'py>>,
    values: Numbers<'py>,
    notes: Vec<PyNote>,
}

#[derive(IntoPyObject)]
struct Form {
    kind: String,
    formula: String,
    description: String,
}

#[derive(IntoPyObject)]
struct Statistics {
    area: f64,
    mean: f64,
    rms: f64,
    deviation: f64,
    min: (f64, f64, f64),
    max: (f64, f64, f64),
    level: f64,
    above: f64,
    below: f64,
    tolerance: f64,
    areas: Option<(f64, f64)>,
}

#[pymethods]
impl Fitted {
    #[new]
    fn new(py: Python, arguments: Arguments) -> PyResult<Self> {
        let request = arguments.request()?;
        let sets = arguments.sets()?;
        let further = sets.get(1..).unwrap_or_default();
        // A file's own system was checked when it was read.
        let note_on_crs = match arguments.name {
            None => Arguments::check_crs(&request.points)?,
            Some(_) => None,
        };
        let sets = work::run(py, &arguments.context(), |progress| {
            Interpolator::new(&request, further, progress)
        })?;
        Ok(Self {
            note_on_crs,
            ..sets.into()
        })
    }

    fn minus(&self, py: Python, other: &Self) -> PyResult<Self> {
        work::run(py, &ErrorContext::on("minus"), |_| {
            self.sets.minus(&other.sets)
        })
        .map(Self::from)
    }

    fn refit(&self, py: Python, arguments: Arguments) -> PyResult<Self> {
        let fit = arguments.fit()?;
        work::run(py, &arguments.context(), |progress| {
            self.sets.refit(&fit, progress)
        })
        .map(Self::from)
    }

    fn refit_to(&self, py: Python, arguments: Arguments) -> PyResult<Self> {
        let fit = arguments.fit()?;
        let sets = arguments.sets()?;
        work::run(py, &arguments.context(), |progress| {
            self.sets.refit_to(&sets, &fit, progress)
        })
        .map(Self::from)
    }

    fn set(&self, index: usize) -> PyResult<Self> {
        let set = self.sets.set(index).map(Self::from);
        set.ok_or_else(|| PyIndexError::new_err("there is no such set of values"))
    }

    fn schemes(&self) -> Vec<&'static str> {
        self.sets.schemes()
    }

    fn notes(&self) -> Vec<Vec<PyNote>> {
        let notes = self.sets.notes();
        notes
            .iter()
            .map(|of_set| {
                self.note_on_crs
                    .iter()
                    .chain(of_set)
                    .map(PyNote::of)
                    .collect()
            })
            .collect()
    }

    fn overshoots(&self) -> bool {
        self.sets.overshoots()
    }

    fn notes_on_data(&self) -> Vec<PyNote> {
        self.sets.notes_on_data().map(PyNote::of).collect()
    }

    fn unused_parameters(&self, arguments: Arguments) -> PyResult<Vec<String>> {
        Ok(self.sets.unused_parameters(&arguments.fit()?))
    }

    fn smoothed(&self) -> Option<[f64; 2]> {
        let smoothed = self.sets.smoothed()?;
        Some([smoothed.share, smoothed.rms_residual])
    }

    fn form(&self) -> Option<Form> {
        let form = self.sets.removed_form()?;
        Some(Form {
            kind: form.kind.to_string(),
            formula: form.function.to_string(),
            description: form.description.clone(),
        })
    }

    fn measure(&self, py: Python, level: f64) -> PyResult<Statistics> {
        let found = work::run(py, &ErrorContext::NONE, |progress| {
            self.sets.measure(level, progress)
        })?;
        Ok(Statistics {
            area: found.area,
            mean: found.mean,
            rms: found.rms,
            deviation: found.deviation,
            min: found.min.into(),
            max: found.max.into(),
            level: found.level,
            above: found.above,
            below: found.below,
            tolerance: found.tolerance,
            areas: found.areas.map(Into::into),
        })
    }

    fn blunders(&self) -> Vec<u32> {
        self.sets.blunders()
    }

    fn evaluate<'py>(
        &self,
        py: Python<'py>,
        coordinates: Vec<PyReadonlyArray1<f64>>,
        fields: Vec<String>,
    ) -> PyResult<Numbers<'py>> {
        let fields = fields.iter().map(|name| quantity(name));
        let fields: Vec<_> = fields.collect::<PyResult<_>>()?;
        self.answer(py, &coordinates, &fields, |columns, progress| {
            self.sets.evaluate(columns, &fields, progress)
        })
    }

    fn blend<'py>(
        &self,
        py: Python<'py>,
        coordinates: Vec<PyReadonlyArray1<f64>>,
        table: PyReadonlyArray1<f64>,
        outside: PyReadonlyArray1<f64>,
    ) -> PyResult<Numbers<'py>> {
        let table = table.as_slice()?;
        let outside = outside.as_slice()?;
        self.answer(py, &coordinates, &[], |columns, progress| {
            self.sets.blend(columns, table, outside, progress)
        })
    }

    fn grid<'py>(
        &self,
        py: Python<'py>,
        spacing: SizeOrCell,
        bounds: Vec<[f64; 2]>,
        field: String,
        paths: Vec<PathBuf>,
    ) -> PyResult<Grid<'py>> {
        let spacing = match spacing {
            SizeOrCell::Size(counts) => Spacing::Nodes(counts),
            SizeOrCell::Cell(side) => Spacing::Cell(side),
        };
        let field = quantity(&field)?;
        let (gridded, notes) = work::run(py, &ErrorContext::on("field"), |progress| {
            let gridded = self.sets.grid(field, &spacing, &bounds, progress)?;
            let mut notes = Vec::new();
            for path in &paths {
                notes.extend(self.sets.write_grid(&gridded, path, progress)?);
            }
            Ok((gridded, notes))
        })?;
        let axes = gridded.axes.into_iter().map(|axis| axis.into_pyarray(py));
        Ok(Grid {
            axes: axes.collect(),
            values: gridded.values.into_pyarray(py),
            notes: notes.iter().map(PyNote::of).collect(),
        })
    }

    fn contours<'py>(
        &self,
        py: Python<'py>,
        field: &str,
        levels: Option<Vec<f64>>,
    ) -> PyResult<Vec<Contour<'py>>> {
        let field = quantity(field)?;
        let traced = work::run(py, &ErrorContext::NONE, |progress| {
            self.sets.contours(field, levels.as_deref(), progress)
        })?;
        let flat = |line: Vec<[f64; 2]>| line.into_flattened().into_pyarray(py);
        let convert = |contour: tripatch::Contour| Contour {
            level: contour.level,
            lines: contour.lines.into_iter().map(flat).collect(),
        };
        Ok(traced.into_iter().map(convert).collect())
    }

    fn section<'py>(
        &self,
        py: Python<'py>,
        ends: [[f64; 2]; 2],
        fields: Vec<String>,
        destination: Destination,
    ) -> PyResult<Section<'py>> {
        let [from, to] = ends;
        let section = work::run(py, &ErrorContext::on("fields"), |progress| {
            self.sets.section(from, to, &fields, progress)
        })?;
        Ok(Section {
            notes: destination.write(py, &section.output, &section.notes)?,
            distances: section.distances.into_pyarray(py),
            sites: section.sites.into_flattened().into_pyarray(py),
            values: section
                .values
                .into_iter()
                .map(|values| values.into_pyarray(py))
                .collect(),
        })
    }

    fn bezier<'py>(
        &self,
        py: Python<'py>,
        tolerance: Option<f64>,
        paths: Vec<PathBuf>,
        unit: Option<&str>,
    ) -> PyResult<Bezier<'py>> {
        let (patches, notes) = work::run(py, &ErrorContext::NONE, |progress| {
            let patches = self.sets.bezier(tolerance, progress)?;
            let mut notes = Vec::from_iter(patches.warning());
            for path in &paths {
                notes.extend(patches.write(path, unit, progress)?);
            }
            Ok((patches, notes))
        })?;
        Ok(Bezier {
            points: patches.points().into_flattened().into_pyarray(py),
            triangles: patches.triangles().into_flattened().into_pyarray(py),
            ordinates: patches.ordinates().into_pyarray(py),
            degree: patches.degree(),
            error: patches.error(),
            notes: notes.iter().map(PyNote::of).collect(),
        })
    }

    fn mesh<'py>(
        &self,
        py: Python<'py>,
        steps: Option<usize>,
        level: Option<f64>,
    ) -> PyResult<(Numbers<'py>, Bound<'py, PyArray1<u32>>)> {
        let mesh = work::run(py, &ErrorContext::NONE, |progress| {
            self.sets.mesh(steps, level, progress)
        })?;
        let points = mesh.points.into_flattened().into_pyarray(py);
        Ok((points, mesh.triangles.into_flattened().into_pyarray(py)))
    }
}

fn quantity(name: &str) -> PyResult<Quantity> {
    name.parse()
        .map_err(|cause| crate::arguments::refusal("field", cause))
}
