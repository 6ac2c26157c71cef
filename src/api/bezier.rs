//! Bezier patches: those of a surface, and those of a scheme of your own.

use crate::{Fit, Note, Result};
use glam::DVec2;
use std::path::Path;
use tripatch_core::analysis::products::bezier::PatchExport;
use tripatch_core::io::read::bezierview;
use tripatch_core::mesh::bezier::BezierMesh;
use tripatch_core::points::VertexId;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Surface;

/// Triangular Bezier patches of one degree, as heights over the plane.
///
/// Those of a scheme, from [`Surface::bezier`](crate::Surface::bezier), are counter-clockwise.
/// Neighbours among them share a whole side and its two corners, and leave no gap.
#[derive(Clone, Debug, PartialEq)]
pub struct BezierPatches {
    export: PatchExport,
    /// Whether they have been welded and turned upwards, as those of a surface are.
    is_joined: bool,
}

impl BezierPatches {
    pub(crate) fn of(
        surface: &Surface,
        tolerance: Option<f64>,
        progress: &Progress,
    ) -> Result<Self> {
        Ok(Self {
            export: PatchExport::of(surface, tolerance, progress)?,
            is_joined: true,
        })
    }

    fn given(mesh: BezierMesh) -> Self {
        Self {
            export: PatchExport::plain(mesh),
            is_joined: false,
        }
    }

    /// From the arrays that its methods give. The number of `ordinates` decides the degree, which is
    /// at most 20.
    pub fn new(points: &[[f64; 2]], triangles: &[[u32; 3]], ordinates: &[f64]) -> Result<Self> {
        let sites = points.iter().copied().map(DVec2::from).collect();
        let triangles = triangles.iter().map(|own| own.map(VertexId)).collect();
        let mesh = BezierMesh::new(sites, triangles, ordinates)?;
        Ok(Self::given(mesh))
    }

    /// Reads the triangles of a BezierView `.bv` file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self> {
        let mesh = bezierview::patches(path.as_ref(), &Progress::default())?;
        Ok(Self::given(mesh))
    }

    /// A fit that is these patches, whatever the points. It is measured against the points.
    pub fn into_fit(self, name: &str) -> Fit {
        Fit::of_patches(name, self.export.mesh)
    }

    /// The degree n. Each patch has (n + 1)(n + 2) / 2 ordinates.
    pub fn degree(&self) -> usize {
        self.export.mesh.degree
    }

    /// The corners, each as `[x, y]`.
    pub fn points(&self) -> Vec<[f64; 2]> {
        self.export.mesh.sites.iter().map(DVec2::to_array).collect()
    }

    /// Each distinct corner as `[x, y, z]`. Those that differ only by rounding are one.
    pub fn corners(&self) -> Vec<[f64; 3]> {
        self.export.mesh.corners()
    }

    /// Indices of the points.
    pub fn triangles(&self) -> Vec<[u32; 3]> {
        let plain = |corners: &[VertexId; 3]| corners.map(|corner| corner.0);
        self.export.mesh.triangles.iter().map(plain).collect()
    }

    /// The heights of the control points of each patch in turn: from its corner 0 to its corner 1,
    /// and then row by row towards its corner 2.
    pub fn ordinates(&self) -> Vec<f64> {
        self.export.mesh.listed_ordinates()
    }

    /// The largest difference in height from the surface that was measured. `None` if the patches
    /// are the surface's own pieces.
    pub fn error(&self) -> Option<f64> {
        self.export.error
    }

    /// Says so if the surface has a mask, which patches ignore.
    pub fn warning(&self) -> Option<Note> {
        self.export.warning()
    }

    /// Writes `.step` or `.bv`. STEP records the `unit` of x and y, such as `"m"` or `"in"`. With
    /// `None` it takes millimetres, and returns a note that says so.
    #[cfg(feature = "app")]
    pub fn write(
        &self,
        path: &Path,
        unit: Option<&str>,
        progress: &Progress,
    ) -> Result<Option<Note>> {
        if !self.is_joined {
            let points = self.export.mesh.corner_points();
            let fit = self.clone().into_fit("patches");
            let surface = crate::Surface::fit(&points, &crate::Options::default(), &fit)?;
            return surface.bezier(None)?.write(path, unit, progress);
        }
        let unit = unit.map(str::parse).transpose()?;
        crate::write::patches::write(path, &self.export, unit, progress)
    }
}

/// A scheme of your own. As a [`Fit`] it is drawn, ranked and studied like a built-in one.
/// `examples/own_scheme.rs` has one.
pub trait BezierScheme: Send + Sync + 'static {
    /// The patches through `points`, each `[x, y, z]`, on counter-clockwise `triangles`. They may
    /// split the triangles in any way, and must cover them.
    ///
    /// It is called for each mesh that a study needs, perhaps on several threads at once. The points
    /// are not in the order of the data.
    fn patches(
        &self,
        points: &[[f64; 3]],
        triangles: &[[u32; 3]],
    ) -> std::result::Result<BezierPatches, Box<dyn std::error::Error + Send + Sync>>;

    /// `name` is for titles and tables.
    fn into_fit(self, name: &str) -> Fit
    where
        Self: Sized,
    {
        let make = move |points: &[_], triangles: &[_]| match self.patches(points, triangles) {
            Ok(patches) => Ok(patches.export.mesh),
            Err(cause) => Err(match cause.downcast::<crate::Error>() {
                Ok(own) => *own,
                Err(cause) => error!(Argument, "{cause}"),
            }),
        };
        Fit::of_patch_function(name, Box::new(make))
    }
}

#[cfg(all(test, feature = "app"))]
mod tests {
    use super::*;

    #[test]
    fn patches_that_share_no_indices_are_written_as_one_shell() {
        // The second is clockwise.
        let points = [[0., 0.], [1., 0.], [1., 1.], [0., 0.], [0., 1.], [1., 1.]];
        let patches = BezierPatches::new(&points, &[[0, 1, 2], [3, 4, 5]], &[0.0; 6]).unwrap();
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("square.step");
        patches.write(&path, None, &Progress::default()).unwrap();
        let text = std::fs::read_to_string(path).unwrap();
        assert_eq!(text.matches("OPEN_SHELL").count(), 1);
        // Two on each of the five sides, and three inside each triangle.
        assert_eq!(text.matches("EDGE_CURVE").count(), 16);
    }
}
