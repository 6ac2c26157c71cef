//! A surface as Bezier patches.

use crate::{Note, Result};
use glam::DVec2;
use tripatch_core::analysis::products::bezier::{BezierMesh, bezierview_order};
use tripatch_core::math::bezier::slot;
use tripatch_core::points::VertexId;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Surface;

/// Triangular Bezier patches of one degree, as heights over the plane.
/// [`Surface::bezier`](crate::Surface::bezier) makes them.
///
/// Neighbours share a whole side and its two corners, and leave no gap.
#[derive(Clone, Debug, PartialEq)]
pub struct BezierPatches(BezierMesh);

impl BezierPatches {
    pub(crate) fn of(
        surface: &Surface,
        tolerance: Option<f64>,
        progress: &Progress,
    ) -> Result<Self> {
        BezierMesh::of(surface, tolerance, progress).map(Self)
    }

    /// The degree n. Each patch has (n + 1)(n + 2) / 2 ordinates.
    pub fn degree(&self) -> usize {
        self.0.degree
    }

    /// The corners, each as `[x, y]`.
    pub fn points(&self) -> Vec<[f64; 2]> {
        self.0.sites.iter().map(DVec2::to_array).collect()
    }

    /// Indices of the points, counter-clockwise.
    pub fn triangles(&self) -> Vec<[u32; 3]> {
        let plain = |corners: &[VertexId; 3]| corners.map(|corner| corner.0);
        self.0.triangles.iter().map(plain).collect()
    }

    /// The heights of the control points of each patch in turn: from its corner 0 to its corner 1,
    /// and then row by row towards its corner 2.
    pub fn ordinates(&self) -> Vec<f64> {
        let mut all = Vec::with_capacity(self.0.ordinates.len());
        for (_, net) in self.0.patches() {
            all.extend(bezierview_order(self.0.degree).map(|[_, j, k]| net[slot(j, k)]));
        }
        all
    }

    /// The largest difference in height from the surface that was measured. `None` if the patches
    /// are the surface's own pieces.
    pub fn error(&self) -> Option<f64> {
        self.0.error
    }

    /// Says so if the surface has a mask, which patches ignore.
    pub fn warning(&self) -> Option<Note> {
        self.0.warning()
    }

    /// Writes `.step` or `.bv`. STEP records the `unit` of x and y, such as `"m"` or `"in"`. With
    /// `None` it takes millimetres, and returns a note that says so.
    #[cfg(feature = "app")]
    pub fn write(
        &self,
        path: &std::path::Path,
        unit: Option<&str>,
        progress: &Progress,
    ) -> Result<Option<Note>> {
        let unit = unit.map(str::parse).transpose()?;
        crate::write::patches::write(path, &self.0, unit, progress)
    }
}
