//! A mesh of the user's own triangles, once they are found to have area and not to overlap.

use crate::Result;
use crate::math::Bary;
use crate::mesh::{HalfEdge, Mesh, Options, Rings, Triangle, TriangleId, own_cells};
use crate::points::clean::CleanPoints;
use crate::points::{Row, VertexId};
use crate::progress::Progress;
use crate::reference::List;
use crate::text::first_few;
use rayon::prelude::*;

/// Where a triangle is tried for another over it: near its middle, and near each corner.
const PROBES: [Bary; 4] = [
    [0.34, 0.33, 0.33],
    [0.98, 0.01, 0.01],
    [0.01, 0.98, 0.01],
    [0.01, 0.01, 0.98],
];

/// A triangle of no more than this quality is not probed: rounding might put a probe outside it.
const TOO_THIN_TO_PROBE: f64 = 1e-12;

pub fn mesh(cleaned: &mut CleanPoints, options: &Options, progress: &Progress) -> Result<Mesh> {
    let mut triangles = counter_clockwise(cleaned, options)?;
    cleaned.keep_used(triangles.as_flattened_mut(), "in no triangle");
    let mut mesh = Mesh::new(cleaned.nodes.flat_sites(), triangles);

    if let Some(id) = first_overlapping(&mesh, progress)? {
        let rows = mesh.triangles[id].map(|vertex| cleaned.nodes.rows[vertex]);
        let rows = first_few(rows.into_iter().flatten().map(Row::index));
        return Err(error!(
            Data,
            "the triangle on rows {rows} overlaps another seen from above; is z the height?"
        ));
    }
    // The probes built the search trees, which flips and trimming would outdate.
    mesh.tree.take();
    mesh.rim.take();
    Ok(mesh)
}

/// The first triangle that lies over another.
pub fn first_overlapping(mesh: &Mesh, progress: &Progress) -> Result<Option<TriangleId>> {
    let ends_of_sides = || mesh.sides().map(|side| mesh.ends(side).into());
    let exits = Rings::new(mesh.sites.len(), ends_of_sides);
    mesh.prepare_tree();
    let is_faulty = |id| shares_a_side(mesh, &exits, id) || is_covered(mesh, id);
    let stop = mesh
        .par_ids()
        .find_first(|&id| progress.check().is_err() || is_faulty(id));
    progress.check()?;
    Ok(stop)
}

fn counter_clockwise(cleaned: &CleanPoints, options: &Options) -> Result<Vec<[VertexId; 3]>> {
    let mut triangles = own_cells::corners(cleaned, options, List::Triangles)?;
    let shape = |corners: &[VertexId; 3]| {
        Triangle(corners.map(|vertex| cleaned.nodes.sites[vertex].truncate()))
    };
    let is_flat = |corners: &[VertexId; 3]| !shape(corners).has_area();
    if let Some(flat) = own_cells::list_of(&triangles, List::Triangles, is_flat) {
        return Err(error!(Data, "these have no area in the x, y plane: {flat}"));
    }
    for corners in &mut triangles {
        if shape(corners).turn() < 0.0 {
            corners.swap(1, 2);
        }
    }
    Ok(triangles)
}

/// Whether another triangle lies on the same side of one of this one's edges. `exits` has for each
/// vertex the ends of the sides that start there.
fn shares_a_side(mesh: &Mesh, exits: &Rings, id: TriangleId) -> bool {
    let is_shared = |side: HalfEdge| {
        let [from, to] = mesh.ends(side);
        let ends = exits.of(from);
        let first = ends.partition_point(|&end| end < to);
        ends.get(first + 1) == Some(&to)
    };
    id.sides().into_iter().any(is_shared)
}

/// Whether an earlier triangle holds one of this one's probes.
fn is_covered(mesh: &Mesh, id: TriangleId) -> bool {
    let triangle = mesh.triangle(id);
    let is_in_another = |probe: Bary| {
        let found = mesh.first_containing(triangle.at(probe));
        found.is_some_and(|(holder, _)| holder != id)
    };
    triangle.quality() > TOO_THIN_TO_PROBE && PROBES.into_iter().any(is_in_another)
}
