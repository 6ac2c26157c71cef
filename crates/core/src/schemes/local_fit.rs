//! A fit to the neighbourhood of an edit, which replaces that part of a surface during a drag.
//!
//! The scheme is fitted to the data near the edit as it is to any data. So each scheme is repaired
//! with no code of its own. One that reads only a few rings of neighbours comes out as a fresh fit
//! would. A network is solved, or a net faired, in that neighbourhood alone.

use super::input::{BorderDerivatives, FitMode};
use super::{Key, Surface};
use crate::Result;
use crate::dataset::LocalRemesh;
use crate::mesh::TriangleId;
use crate::progress::Progress;
use crate::types::Named;
use std::sync::Arc;

/// Its triangles are numbered after those of the whole mesh.
pub struct LocalFit {
    pub(super) remesh: Arc<LocalRemesh>,
    pub(super) surface: Surface,
}

impl LocalFit {
    pub(super) fn shows(&self, own: TriangleId) -> bool {
        self.remesh.seam.shown.binary_search(&own).is_ok()
    }

    pub(super) fn replaces(&self, id: TriangleId) -> bool {
        self.remesh.seam.replaced.binary_search(&id).is_ok()
    }

    /// The part of `base` that changes with an edit of its points.
    pub fn new(base: &Surface, remesh: &Arc<LocalRemesh>, progress: &Progress) -> Result<Self> {
        ensure!(
            base.kriged.is_none() && base.report.fit.given.is_none() && !base.report.is_creased,
            Unsupported,
            "a kriged, given or creased surface has a mesh of its own, and is made afresh"
        );
        let mut fit = base.report.fit.clone();
        fit.derivatives = base.report.derivatives;
        if let Some(sweeps) = base.report.sweeps {
            fit.set(Key::Iterations.name(), sweeps.kept as f64);
        }
        let mode = FitMode::LocalFit(BorderDerivatives {
            partials: base.partials.as_deref(),
            seam: &remesh.seam,
        });
        let surface = Surface::build(&remesh.data, base.report.scheme, &fit, mode, progress)?;
        let remesh = remesh.clone();
        Ok(Self { remesh, surface })
    }
}
