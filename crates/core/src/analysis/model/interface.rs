//! What a surface and a volume can both be asked. Coordinates are local, and a cell is a triangle
//! or a tetrahedron.

use crate::Result;
use crate::analysis::products::indexed_mesh::{IndexedMesh, MeshRequest};
use crate::analysis::{Grid, Quantity, Sample};
use crate::dataset::VertexData;
use crate::derivatives::Derivatives;
use crate::math::Bary;
use crate::math::Bounds;
use crate::mesh::TriangleId;
use crate::mesh::groups::Groups;
use crate::points::VertexId;
use crate::progress::Progress;
use crate::schemes::Report;
use crate::schemes::Scheme;
use glam::DVec3;
use std::ops::Range;

/// Points on a mesh.
pub trait PointMesh: Sync {
    fn samples(&self) -> &VertexData;

    fn site(&self, vertex: VertexId) -> DVec3;

    fn cell_count(&self) -> usize;

    /// By vertex: whether the mesh needs it to follow the user's lines, so that it must not be held
    /// out.
    fn pinned(&self) -> Vec<bool>;

    /// The lines and clusters of the points, if much of the survey consists of them.
    fn usual_groups(&self) -> Option<&Groups>;

    /// As many vertices as this run along the curve has, which lie together at the same place.
    fn patch_at(&self, run: Range<usize>) -> Vec<VertexId>;

    /// Whether a vertex lies well inside a set of vertices, and not at its rim.
    fn is_surrounded(&self, vertex: VertexId, is_in_set: &dyn Fn(VertexId) -> bool) -> bool;

    /// What stands in for the user's own cells when some of their corners are held out.
    fn own_cells_stand_in(&self) -> Option<&'static str>;

    /// Says why a scheme cannot take this data, if it cannot.
    fn check(&self, scheme: &Scheme) -> Result<()>;

    /// Whether it has a way to take derivatives from `source`.
    fn offers(&self, source: Derivatives) -> bool;

    fn forget_estimates(&self);

    /// What to grid and to measure errors on, given the part of the plane that the user chose.
    fn region(&self, chosen: Option<Bounds>) -> Bounds;

    fn resolution(&self) -> Resolution;
}

/// How finely errors are sampled. Each number counts along one side of the region.
pub struct Resolution {
    /// Nodes of the grid on which the error is measured.
    pub error_nodes: usize,
    /// Cells of the finer and finer meshes in a study of convergence.
    pub study_cells: &'static [usize],
    /// Nodes on which that study measures. They avoid the inner vertices of all its meshes.
    pub study_nodes: usize,
}

/// A point of a cell.
#[derive(Clone, Copy)]
pub struct Place {
    pub cell: usize,
    /// Barycentric. In a triangle the last is 0.
    pub weights: [f64; 4],
}

impl Place {
    pub fn in_triangle(id: TriangleId, [a, b, c]: Bary) -> Self {
        Self {
            cell: id.index(),
            weights: [a, b, c, 0.0],
        }
    }
}

/// A query that has been searched for.
pub struct LocatedQuery {
    /// Of the table that it is to fill.
    pub row: usize,
    pub at: DVec3,
    /// `None` if no cell holds it.
    pub place: Option<Place>,
}

impl LocatedQuery {
    pub fn cell(&self) -> Option<usize> {
        self.place.map(|place| place.cell)
    }
}

/// A scheme fitted to a [`PointMesh`].
pub trait Interpolant: Send + Sync {
    /// For the quantities that only a surface has.
    fn as_surface(&self) -> Option<&crate::schemes::Surface> {
        None
    }

    fn report(&self) -> &Report;

    /// The user's data, which it was fitted to.
    fn measured(&self) -> &VertexData;

    fn local_value(&self, at: DVec3) -> f64;

    fn local_sample(&self, at: DVec3) -> Sample;

    /// Of the mesh that it stands on, which kriging refines.
    fn cell_count(&self) -> usize;

    /// The least and the greatest value sampled in a cell. It may be an empty span if the cell
    /// plainly stays within `calm`.
    fn reach_in_cell(&self, cell: usize, calm: [f64; 2]) -> [f64; 2];

    /// The value somewhere inside a cell.
    fn value_in_cell(&self, cell: usize) -> f64;

    /// Builds what point location needs, before many threads want it at once.
    fn prepare_search(&self);

    /// The same for fits that stand on one mesh.
    fn mesh_address(&self) -> usize;

    /// `near` is a cell to start from, which changes only the time.
    fn locate(&self, at: DVec3, near: Option<usize>) -> Option<Place>;

    /// Appends the fields at each of some spots, which all lie in one cell or all in none.
    fn read_cell(&self, spots: &[LocatedQuery], fields: &[Quantity], values: &mut Vec<f64>);

    /// A field at the nodes of a grid.
    fn fill(&self, grid: &Grid, field: Quantity, progress: &Progress) -> Result<Vec<f64>>;

    /// Triangles for another program: the surface itself, or a volume's isosurface.
    fn indexed_mesh(&self, request: MeshRequest, progress: &Progress) -> Result<IndexedMesh>;
}
