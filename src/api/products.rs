//! Contours and meshes, as plain arrays.

use crate::Result;
use glam::{DVec2, DVec3};
use tripatch_core::analysis::products::contours::{self, Levels};
use tripatch_core::analysis::products::indexed_mesh::MeshRequest;
use tripatch_core::analysis::{Interpolant, Quantity};
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Surface;

/// The lines on which a field has one value. [`Surface::contours`](crate::Surface::contours) makes them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Contour {
    /// The value of the field.
    pub level: f64,
    /// Each is a run of corners `[x, y]`, with higher values on its left. A closed line ends where
    /// it starts.
    pub lines: Vec<Vec<[f64; 2]>>,
}

/// Triangles that share their corners. [`Surface::mesh`](crate::Surface::mesh) and
/// [`Volume::isosurface`](crate::Volume::isosurface) make one.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TriangleMesh {
    /// Each is `[x, y, z]`.
    pub points: Vec<[f64; 3]>,
    /// Indices of the points. Those of a surface are counter-clockwise from above.
    pub triangles: Vec<[u32; 3]>,
}

impl Contour {
    pub(crate) fn trace(
        surface: &Surface,
        field: Quantity,
        levels: Option<&[f64]>,
        progress: &Progress,
    ) -> Result<Vec<Self>> {
        let levels = levels.map_or(Levels::Every(None), |levels| Levels::At(levels.to_vec()));
        let plain_line = |line: &Vec<DVec2>| line.iter().map(DVec2::to_array).collect();
        let plain = |contour: contours::Contour| Self {
            level: contour.level,
            lines: contour.lines.iter().map(plain_line).collect(),
        };
        let traced = contours::contours(surface, field, levels, progress)?;
        Ok(traced.into_iter().map(plain).collect())
    }
}

impl TriangleMesh {
    /// `level` is that of a volume's isosurface.
    pub(crate) fn of(
        model: &dyn Interpolant,
        steps: Option<usize>,
        level: Option<f64>,
        progress: &Progress,
    ) -> Result<Self> {
        let request = MeshRequest {
            field: Quantity::value_of(model.measured().kind),
            steps,
            is_solid: false,
            level,
        };
        let indexed_mesh = model.indexed_mesh(request, progress)?;
        Ok(Self {
            points: indexed_mesh.points.iter().map(DVec3::to_array).collect(),
            triangles: indexed_mesh.triangles,
        })
    }
}
