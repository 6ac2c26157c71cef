//! How points become a mesh. Every scheme fitted to the same data shares these choices.

use super::tetra::Optimise;
use super::{Diagonals, Polyline, Triangulation};
use crate::data::{Duplicates, Function, Row};
use crate::types::Shared;
use serde::{Deserialize, Serialize};

named_enum! {
    /// What a query beyond the mesh gets.
    #[derive(Default)]
    Outside {
        #[default]
        Nan = "nan": "No value",
        Nearest = "nearest": "The value at the nearest point of the border",
        Linear = "linear": "The tangent plane at the nearest point of the border",
    }
}

/// How the points are cleaned and meshed. Start from `Options::default()` and set what differs.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// Supplies exact derivatives, the truth for errors, and the value of every point that has none.
    pub function: Option<Function>,
    /// What to do with points that share a site.
    pub duplicates: Duplicates,
    /// Scales each axis to the same extent before meshing, for axes in unlike units.
    pub rescale: bool,
    /// How sites are joined into triangles.
    pub triangulation: Triangulation,
    /// Which way the cells of a grid are cut.
    pub diagonals: Diagonals,
    /// Border triangles whose inradius over circumradius is below this (0 to 0.5) are peeled off.
    pub trim: f64,
    /// The outline of the surface; further rings are holes.
    pub boundary: Vec<Polyline>,
    /// Lines that must be edges of the mesh.
    pub breaklines: Vec<Polyline>,
    /// What a query beyond the mesh gets.
    pub outside: Outside,
    /// Flips that improve the tetrahedra of a volume.
    pub optimise: Optimise,
    /// The user's own triangles or tetrahedra, as rows of the points.
    pub(crate) cells: Shared<Vec<Vec<Row>>>,
    /// Edges flipped by hand, in order.
    pub(crate) flips: Vec<[Row; 2]>,
}

impl Options {
    /// Uses these triangles or tetrahedra, whose corners index the points from 0, in place of Delaunay's.
    pub fn with_cells<const N: usize>(mut self, cells: impl IntoIterator<Item = [u32; N]>) -> Self {
        self.cells = cells
            .into_iter()
            .map(|cell| cell.map(Row).to_vec())
            .collect::<Vec<_>>()
            .into();
        self
    }
}
