//! One or more sets of values at the same sites, each with its surface or volume.

use super::{Job, Recipe};
use crate::analysis::model::CHUNK;
use crate::analysis::{Data, Grid, Interpolant, Model, Output, evaluate};
use crate::io::read::suspects::{sentinel_among, strays};
use crate::math::Bounds;
use crate::schemes::Report;
use crate::types::by_name;
use crate::{Contour, Error, Field, Fit, Note, Result, Smoothed, TriangleMesh, limits};
use glam::DVec3;
use rayon::prelude::*;
use std::collections::HashSet;
use std::sync::Arc;

/// It has at least one set.
pub struct Fitted {
    models: Vec<Arc<Model>>,
}

pub enum Spacing {
    /// Nodes along each axis.
    Nodes(Vec<usize>),
    /// The side of a square cell.
    Cell(f64),
}

pub struct GridRequest {
    pub spacing: Spacing,
    /// The lower and the upper end of each axis; with none, those of the data.
    pub bounds: Vec<[f64; 2]>,
    pub field: String,
}

pub struct Gridded {
    /// The nodes along each axis.
    pub axes: Vec<Vec<f64>>,
    /// A whole grid for each set in turn, with x running fastest.
    pub values: Vec<f64>,
}

/// A column for each axis, all of one length.
#[derive(Clone, Copy)]
pub(super) struct Queries<'a>(&'a [&'a [f64]]);

impl Queries<'_> {
    pub fn count(self) -> usize {
        self.0[0].len()
    }

    #[inline]
    pub fn site(self, query: usize) -> DVec3 {
        let part = |axis: usize| self.0.get(axis).map_or(0.0, |column| column[query]);
        DVec3::new(part(0), part(1), part(2))
    }
}

/// Looks for overshoot, but only until it has been found in a few sets. To measure it takes longer
/// than the fit, and the user has been warned by then.
fn checked(mut models: Vec<Model>, fit: &Fit, job: &Job) -> Result<Vec<Arc<Model>>> {
    const SETS_IN_A_ROUND: usize = 8;
    const ENOUGH_FOUND: usize = 4;
    const PASSED_OVER: &str = "this set and later ones may overshoot too, and were not checked";

    let mut found = 0;
    // `auto` has already passed over any scheme that overshoots.
    for round in models
        .chunks_mut(SETS_IN_A_ROUND)
        .filter(|_| !fit.is_auto())
    {
        if found >= ENOUGH_FOUND {
            for model in round {
                model.report_mut().notes.push(Note::warning(PASSED_OVER));
            }
            continue;
        }
        round
            .par_iter_mut()
            .try_for_each(|model| model.check_overshoot(&job.0))?;
        found += round
            .iter()
            .filter(|model| model.report().overshoot.is_some())
            .count();
    }
    Ok(models.into_iter().map(Arc::new).collect())
}

fn no_data_code(values: impl Iterator<Item = f64> + Clone) -> Option<Note> {
    sentinel_among(values, "leave those points out")
}

fn output(name: &str) -> Result<Output> {
    by_name(name).map_err(|cause| cause.within("field"))
}

/// Fitting.
impl Fitted {
    /// The recipe's own values are the first set.
    pub fn new(recipe: &Recipe, further_sets: &[&[f64]], job: &Job) -> Result<Self> {
        let Recipe {
            points,
            options,
            fit,
        } = recipe;
        let data = Data::for_any_values(points, options, &job.0)?;
        let mut first = Model::fit(&data, fit, &job.0)?;
        // What the readers look for in a file, an array may hold as well.
        let suspects = [
            strays(points),
            no_data_code(points.values.iter().flatten().copied()),
        ];
        first
            .report_mut()
            .notes
            .splice(..0, suspects.into_iter().flatten());
        let mut models = vec![first.into()];
        models.extend(Self::on_mesh_of(&data, further_sets, fit, job)?);
        Ok(Self { models })
    }

    /// Other sets on the same mesh.
    pub fn refit_to(&self, sets: &[&[f64]], fit: &Fit, job: &Job) -> Result<Self> {
        ensure!(!sets.is_empty(), Data, "there are no values");
        let models = Self::on_mesh_of(&self.first().data(), sets, fit, job)?;
        Ok(Self { models })
    }

    /// Another scheme for the same sets.
    pub fn refit(&self, fit: &Fit, job: &Job) -> Result<Self> {
        let refit = |model: &Arc<Model>| Model::unchecked(&model.data(), fit, &job.0);
        let models = self.models.par_iter().map(refit).collect::<Result<_>>()?;
        let models = checked(models, fit, job)?;
        Ok(Self { models })
    }

    fn on_mesh_of(data: &Data, sets: &[&[f64]], fit: &Fit, job: &Job) -> Result<Vec<Arc<Model>>> {
        let fit_set = |values: &&[f64]| {
            let mut model = Model::unchecked(&data.with_values(values, &job.0)?, fit, &job.0)?;
            model
                .report_mut()
                .notes
                .extend(no_data_code(values.iter().copied()));
            Ok(model)
        };
        checked(
            sets.par_iter().map(fit_set).collect::<Result<_>>()?,
            fit,
            job,
        )
    }

    /// One of the sets alone.
    pub fn set(&self, index: usize) -> Option<Self> {
        let models = vec![self.models.get(index)?.clone()];
        Some(Self { models })
    }

    pub(super) fn first(&self) -> &Model {
        &self.models[0]
    }

    fn reports(&self) -> impl Iterator<Item = &Report> {
        self.models.iter().map(|model| model.report())
    }
}

/// How it came out.
impl Fitted {
    /// For each set.
    pub fn schemes(&self) -> Vec<&'static str> {
        self.reports().map(|report| report.scheme.name).collect()
    }

    /// For each set, the notes that no set before it has.
    pub fn notes(&self) -> Vec<Vec<Note>> {
        let mut said = HashSet::new();
        let of_set = |model: &Arc<Model>| {
            let all = model.measured().notes.iter().chain(&model.report().notes);
            let new = all.filter(|note| said.insert(note.text().to_owned()));
            new.cloned().collect()
        };
        self.models.iter().map(of_set).collect()
    }

    /// Whether any set is warned of for that.
    pub fn overshoots(&self) -> bool {
        self.reports().any(|report| report.overshoot.is_some())
    }

    /// The notes of the first set that still hold under other derivatives.
    pub fn notes_on_data(&self) -> impl Iterator<Item = &Note> {
        let report = self.first().report();
        let all = self.first().measured().notes.iter().chain(&report.notes);
        all.filter(|&note| report.overshoot.as_ref() != Some(note))
    }

    /// The parameters of `fit` that no fitted scheme has.
    pub fn unused_parameters(&self, fit: &Fit) -> Vec<String> {
        let is_used = |key| {
            self.reports()
                .any(|report| report.scheme.parameter(key).is_some())
        };
        let unused = fit.parameters.keys().filter(|&&key| !is_used(key));
        let mut names: Vec<_> = unused.map(ToString::to_string).collect();
        if fit.derivatives.is_some()
            && !self
                .reports()
                .any(|report| report.scheme.reads_derivatives())
        {
            names.push("derivatives".to_owned());
        }
        names
    }

    /// Of the first set.
    pub fn smoothed(&self) -> Option<&Smoothed> {
        self.first().report().smoothed.as_ref()
    }

    /// Of the first set.
    pub fn blunders(&self) -> Vec<u32> {
        self.first().report().blunder_rows().collect()
    }
}

/// What is read from it.
impl Fitted {
    /// Builds all that a search needs.
    pub fn prepare_search(&self) {
        for model in &self.models {
            model.prepare_search();
        }
    }

    /// Whether, after [`Self::prepare_search`], so many queries are answered in a moment and on the
    /// calling thread alone.
    pub fn is_quick(&self, queries: usize, fields: &[String]) -> bool {
        let is_of_patch = |name: &String| matches!(output(name), Ok(Output::Field(_)));
        queries.saturating_mul(self.models.len()) <= CHUNK && fields.iter().all(is_of_patch)
    }

    /// A row for each query, with the fields of each set in turn. `coordinates` are a column for
    /// each axis.
    pub fn evaluate(
        &self,
        coordinates: &[&[f64]],
        fields: &[String],
        job: &Job,
    ) -> Result<Vec<f64>> {
        let queries = self.queries(coordinates)?;
        let mut of_patches = Vec::new();
        for name in fields {
            match output(name)? {
                Output::Field(field) => of_patches.push(field),
                Output::Uncertainty => {
                    ensure!(
                        fields.len() == 1,
                        Argument,
                        "field: ask for the uncertainty alone"
                    );
                    return self.uncertainty(queries, job);
                }
            }
        }
        let models: Vec<&dyn Interpolant> = self.models.iter().map(|model| &***model).collect();
        evaluate(
            &models,
            queries.count(),
            |query| queries.site(query),
            &of_patches,
            &job.0,
        )
    }

    pub(super) fn queries<'a>(&self, coordinates: &'a [&'a [f64]]) -> Result<Queries<'a>> {
        let dimension = self.first().measured().kind.dimension();
        ensure!(
            coordinates.len() == dimension
                && coordinates
                    .iter()
                    .all(|own| own.len() == coordinates[0].len()),
            Argument,
            "the queries need {dimension} coordinates of one length"
        );
        Ok(Queries(coordinates))
    }

    fn uncertainty(&self, queries: Queries, job: &Job) -> Result<Vec<f64>> {
        let sets = self.models.len();
        let count = queries.count();
        limits::check_results(count, sets)?;
        let mut table = vec![0.0; count * sets];
        for (set, model) in self.models.iter().enumerate() {
            let sites = (0..count).map(|query| queries.site(query).truncate());
            let deviations = model.uncertainty(sites, &job.0)?;
            for (row, deviation) in table.chunks_mut(sets).zip(deviations) {
                row[set] = deviation;
            }
        }
        Ok(table)
    }

    pub fn grid(&self, request: &GridRequest, job: &Job) -> Result<Gridded> {
        let output = output(&request.field)?;
        let grid = self.nodes(request)?;
        let nodes: usize = grid.size.iter().product();
        limits::check_results(nodes, self.models.len())?;

        let mut values = self.first().fill_with(&grid, output, &job.0)?;
        for model in &self.models[1..] {
            values.extend(model.fill_with(&grid, output, &job.0)?);
        }
        let axis = |(axis, &count): (usize, &usize)| {
            (0..count)
                .map(|index| grid.coordinate(axis, index))
                .collect()
        };
        let axes = grid.counts().iter().enumerate().map(axis).collect();
        Ok(Gridded { axes, values })
    }

    fn nodes(&self, request: &GridRequest) -> Result<Grid> {
        let data = self.first().measured();
        let dimension = data.kind.dimension();
        let mut bounds: Bounds = data.bounds;
        for (axis, &[low, high]) in request.bounds.iter().enumerate().take(dimension) {
            bounds.min[axis] = low;
            bounds.max[axis] = high;
        }
        Grid::new(bounds, &[2; 3][..dimension]).map_err(|cause| cause.within("bounds"))?;
        match &request.spacing {
            Spacing::Nodes(counts) => {
                ensure!(
                    counts.len() == dimension,
                    Argument,
                    "size: give {dimension} numbers"
                );
                Grid::new(bounds, counts).map_err(|cause| cause.within("size"))
            }
            Spacing::Cell(cell) => {
                Grid::with_cell(bounds, dimension, *cell).map_err(|cause| cause.within("cell"))
            }
        }
    }

    /// Of the first set.
    pub fn contours(&self, field: &str, levels: Option<&[f64]>, job: &Job) -> Result<Vec<Contour>> {
        let field: Field = field
            .parse()
            .map_err(|cause: Error| cause.within("field"))?;
        Contour::trace(self.first().for_contours()?, field, levels, &job.0)
    }

    /// Of the first set. `level` is that of a volume's isosurface.
    pub fn mesh(
        &self,
        steps: Option<usize>,
        level: Option<f64>,
        job: &Job,
    ) -> Result<TriangleMesh> {
        let named = |cause: Error| match steps {
            Some(steps) if level.is_none() => cause.within(format!("steps={steps}")),
            _ => cause,
        };
        TriangleMesh::of(&**self.first(), steps, level, &job.0).map_err(named)
    }
}
