//! The nearest point to each query, for SciPy's `griddata(method="nearest")`. It needs no mesh, so
//! the points may be few or lie on a line.

use crate::math::Bounds;
use crate::math::curve_order::Curve;
use crate::mesh::tree::BoxTree;
use crate::progress::Progress;
use crate::{Points, Result};
use glam::DVec3;
use rayon::prelude::*;

/// The index of the point nearest to each query; `None` for a query that is not finite.
pub fn nearest_points(
    points: &Points,
    queries: &Points,
    progress: &Progress,
) -> Result<Vec<Option<usize>>> {
    points.validate()?;
    // The tree is over runs of points, which must lie together.
    let curve = Curve::through(points.bounds(), points.kind.dimension());
    let mut order: Vec<_> = (0..points.len()).collect();
    order.par_sort_by_cached_key(|&row| curve.position(points.sites[row].into()));
    let site = |item: usize| DVec3::from(points.sites[order[item]]);
    let tree = BoxTree::new(order.len(), |item| Bounds::at(site(item)));

    progress.map_each(queries.len(), |query| {
        let at = Some(DVec3::from(queries.sites[query])).filter(|at| at.is_finite())?;
        let measure = |item| (order[item], site(item).distance_squared(at));
        let (_, row) = tree.nearest(at, f64::INFINITY, measure)?;
        Some(row)
    })
}
