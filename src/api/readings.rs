//! What is read from fitted sets of values: fields at queries, grids, contours and meshes.

use super::BezierPatches;
use super::Interpolator;
use crate::Progress;
use crate::{Contour, Error, Quantity, Result, Statistics, TriangleMesh};
use glam::DVec3;
use tripatch_core::analysis::model::CHUNK;
use tripatch_core::analysis::{Grid, Interpolant, evaluate};
use tripatch_core::limits;
use tripatch_core::math::Bounds;

/// How the nodes of a grid are spaced.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Spacing {
    /// Nodes along each axis.
    Nodes(Vec<usize>),
    /// The side of a square cell.
    Cell(f64),
}

/// Values at the nodes of a regular grid.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GridValues {
    /// The nodes along each axis.
    pub axes: Vec<Vec<f64>>,
    /// A whole grid for each set in turn, with x running fastest.
    pub values: Vec<f64>,
    /// What the values are of.
    pub quantity: Quantity,
    #[cfg(feature = "app")]
    nodes: Grid,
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

impl Interpolator {
    /// Builds all that a search needs.
    pub fn prepare_search(&self) {
        for model in &self.models {
            model.prepare_search();
        }
    }

    /// Whether, after [`Self::prepare_search`], so many queries are answered in a moment and on the
    /// calling thread alone.
    #[doc(hidden)]
    pub fn is_quick(&self, queries: usize, quantities: &[Quantity]) -> bool {
        queries.saturating_mul(self.models.len()) <= CHUNK
            && quantities.iter().all(|quantity| quantity.is_in_sample())
    }

    /// A row for each query, with the quantities of each set in turn. `coordinates` are a column for
    /// each axis.
    pub fn evaluate(
        &self,
        coordinates: &[&[f64]],
        quantities: &[Quantity],
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let queries = self.queries(coordinates)?;
        let models: Vec<&dyn Interpolant> = self.models.iter().map(|model| &***model).collect();
        evaluate(
            &models,
            queries.count(),
            |query| queries.site(query),
            quantities,
            progress,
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

    /// A quantity on a grid. `bounds` has the lower and the upper end of each axis; if it is empty,
    /// those of the data count.
    pub fn grid(
        &self,
        quantity: Quantity,
        spacing: &Spacing,
        bounds: &[[f64; 2]],
        progress: &Progress,
    ) -> Result<GridValues> {
        let grid = self.nodes(spacing, bounds)?;
        let nodes: usize = grid.size.iter().product();
        limits::check_results(nodes, self.models.len())?;

        let mut values = self.first().fill(&grid, quantity, progress)?;
        for model in &self.models[1..] {
            values.extend(model.fill(&grid, quantity, progress)?);
        }
        let axis = |(axis, &count): (usize, &usize)| {
            (0..count)
                .map(|index| grid.coordinate(axis, index))
                .collect()
        };
        let axes = grid.counts().iter().enumerate().map(axis).collect();
        Ok(GridValues {
            axes,
            values,
            quantity,
            #[cfg(feature = "app")]
            nodes: grid,
        })
    }

    fn nodes(&self, spacing: &Spacing, ends: &[[f64; 2]]) -> Result<Grid> {
        let data = self.first().measured();
        let dimension = data.kind.dimension();
        let mut bounds: Bounds = data.bounds;
        for (axis, &[low, high]) in ends.iter().enumerate().take(dimension) {
            bounds.min[axis] = low;
            bounds.max[axis] = high;
        }
        Grid::new(bounds, &[2; 3][..dimension]).map_err(|cause| cause.within("bounds"))?;
        match spacing {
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

    /// The lines on which a quantity of the first set has each of `levels`; `None` takes round ones.
    pub fn contours(
        &self,
        quantity: Quantity,
        levels: Option<&[f64]>,
        progress: &Progress,
    ) -> Result<Vec<Contour>> {
        Contour::trace(self.first().for_contours()?, quantity, levels, progress)
    }

    /// The first set, [measured](crate::Surface::measure) from a level.
    pub fn measure(&self, level: f64, progress: &Progress) -> Result<Statistics> {
        Statistics::of(self.first().for_statistics()?, level, None, progress)
    }

    /// Writes the first set of a grid that it has given, as `tripatch grid` does. The extension is
    /// the format, and a GeoTIFF holds the coordinate system.
    #[cfg(feature = "app")]
    pub fn write_grid(
        &self,
        grid: &GridValues,
        path: &std::path::Path,
        progress: &Progress,
    ) -> Result<Vec<crate::Note>> {
        let nodes = grid.nodes.size.iter().product();
        let short = || error!(Argument, "the grid has fewer values than nodes");
        let raster = crate::write::grid::Raster {
            grid: &grid.nodes,
            field: grid.quantity,
            values: grid.values.get(..nodes).ok_or_else(short)?,
            remark: self.first().report().statement(),
            crs: self.first().measured().crs.as_ref(),
            progress,
        };
        crate::write::grid::write(path, &raster)
    }

    /// The first set as [Bezier patches](crate::Surface::bezier).
    pub fn bezier(&self, tolerance: Option<f64>, progress: &Progress) -> Result<BezierPatches> {
        BezierPatches::of(self.first().for_patches()?, tolerance, progress)
    }

    /// The first set as triangles, with each edge cut into `steps`. `level` is that of a volume's isosurface.
    pub fn mesh(
        &self,
        steps: Option<usize>,
        level: Option<f64>,
        progress: &Progress,
    ) -> Result<TriangleMesh> {
        let named = |cause: Error| match steps {
            Some(steps) if level.is_none() => cause.within(format!("steps={steps}")),
            _ => cause,
        };
        TriangleMesh::of(&**self.first(), steps, level, progress).map_err(named)
    }
}
