//! Linear interpolation of a whole table of values, for SciPy's `LinearNDInterpolator`.
//!
//! A query's row is the rows at the corners of its cell, weighted. So the columns need no fit each,
//! and a value that is not finite spoils only the cells around it.

use super::Interpolator;
use crate::Progress;
use crate::Result;
use glam::DVec2;
use tripatch_core::analysis::Model;
use tripatch_core::analysis::model::{LocatedQuery, Place, Query, located, tabulate};
use tripatch_core::points::VertexId;
use tripatch_core::schemes::Surface;

impl Interpolator {
    /// A row for each query. `table` has one for each point, and `outside` is that beyond the mesh.
    /// The fit lends only its mesh, which must have no vertices but the points.
    #[doc(hidden)]
    pub fn blend(
        &self,
        coordinates: &[&[f64]],
        table: &[f64],
        outside: &[f64],
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        let model = self.first();
        let data = model.measured();
        let width = outside.len();
        let has_row_for_each_point = width > 0 && table.len() == width * data.vertices.len();
        let has_added_vertices =
            model.report().scheme.has_own_mesh() || model.data().options().has_lines();
        ensure!(
            has_row_for_each_point && !has_added_vertices,
            Internal,
            "this table or this fit cannot be blended"
        );
        let row_of = |vertex: VertexId| {
            let row = data.rows[vertex].unwrap_or_default();
            &table[row.index() * width..][..width]
        };
        let fill = |queries: &[Query], rows: &mut [f64]| {
            for LocatedQuery { row, at, place } in located(&**model, queries) {
                let sums = &mut rows[row * width..][..width];
                let Some(place) = place.or_else(|| at_the_rim(model.surface()?, at.truncate()))
                else {
                    sums.copy_from_slice(outside);
                    continue;
                };
                for (&corner, weight) in corners(model, place.cell).iter().zip(place.weights) {
                    for (sum, value) in sums.iter_mut().zip(row_of(corner)) {
                        *sum += weight * value;
                    }
                }
            }
        };
        let queries = self.queries(coordinates)?;
        tabulate(
            &[&**model],
            queries.count(),
            |query| queries.site(query),
            width,
            fill,
            progress,
        )
    }
}

fn corners(model: &Model, cell: usize) -> &[VertexId] {
    match model {
        Model::Surface(surface) => &surface.data.mesh.triangles[cell],
        Model::Volume(volume) => &volume.data.mesh.tetrahedra[cell],
    }
}

/// For a query that only the mesh's tolerance puts on it. As for a surface, the nearest triangle's
/// plane goes on to the query, unless that is off by rounding alone.
fn at_the_rim(surface: &Surface, at: DVec2) -> Option<Place> {
    if !at.is_finite() {
        return None;
    }
    let data = &surface.data;
    let (id, nearest) = surface.unedited().nearest(at, data.mesh.tolerance)?;
    let triangle = data.mesh.triangle(id);
    let is_rounding = at.distance(triangle.at(nearest)) <= data.frame.rounding();
    Some(Place::in_triangle(
        id,
        if is_rounding {
            nearest
        } else {
            triangle.bary(at)
        },
    ))
}
