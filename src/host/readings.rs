//! What is read from fitted sets of values: fields at queries, grids, contours and meshes.

use super::{Fitted, Job};
use crate::{Contour, Error, Quantity, Result, TriangleMesh};
use glam::DVec3;
use tripatch_core::analysis::model::CHUNK;
use tripatch_core::analysis::{Grid, Interpolant, evaluate};
use tripatch_core::limits;
use tripatch_core::math::Bounds;
use tripatch_core::types::by_name;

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

fn output(name: &str) -> Result<Quantity> {
    by_name(name).map_err(|cause| cause.within("field"))
}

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
        let is_of_patch = |name: &String| output(name).is_ok_and(Quantity::is_in_sample);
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
        let fields: Vec<_> = fields
            .iter()
            .map(|name| output(name))
            .collect::<Result<_>>()?;
        let models: Vec<&dyn Interpolant> = self.models.iter().map(|model| &***model).collect();
        evaluate(
            &models,
            queries.count(),
            |query| queries.site(query),
            &fields,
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

    pub fn grid(&self, request: &GridRequest, job: &Job) -> Result<Gridded> {
        let output = output(&request.field)?;
        let grid = self.nodes(request)?;
        let nodes: usize = grid.size.iter().product();
        limits::check_results(nodes, self.models.len())?;

        let mut values = self.first().fill(&grid, output, &job.0)?;
        for model in &self.models[1..] {
            values.extend(model.fill(&grid, output, &job.0)?);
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
        let field: Quantity = field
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
