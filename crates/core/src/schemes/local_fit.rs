//! A surface with a small one set into it, around a local edit.
//!
//! The scheme is fitted to the data near the edit as it is to any data. So each scheme is repaired
//! with no code of its own. One that reads only a few rings of neighbours comes out as a fresh fit
//! would. A network is solved, or a net faired, in that neighbourhood alone.

use super::input::{BorderDerivatives, FitMode};
use super::patch::Patch;
use super::{Key, Surface};
use crate::Result;
use crate::dataset::LocalRemesh;
use crate::math::{Bary, Bounds};
use crate::mesh::{Triangle, TriangleId};
use crate::progress::Progress;
use crate::types::Named;
use glam::DVec2;
use std::sync::Arc;

/// Its triangles are numbered after those of the whole mesh.
pub struct LocalFit {
    remesh: Arc<LocalRemesh>,
    surface: Surface,
}

impl LocalFit {
    fn shows(&self, own: TriangleId) -> bool {
        self.remesh.seam.shown.binary_search(&own).is_ok()
    }

    fn replaces(&self, id: TriangleId) -> bool {
        self.remesh.seam.replaced.binary_search(&id).is_ok()
    }
}

impl Surface {
    /// This surface, as it is after an edit of its points. Its `data` stays that of before.
    pub fn with_local_fit(&self, remesh: &Arc<LocalRemesh>, progress: &Progress) -> Result<Self> {
        ensure!(
            self.kriged.is_none(),
            Unsupported,
            "a kriged surface has heights and triangles of its own, and is made afresh"
        );
        let mut fit = self.report.fit.clone();
        fit.derivatives = self.report.derivatives;
        if let Some(sweeps) = self.report.sweeps {
            fit.set(Key::Iterations.name(), sweeps.kept as f64);
        }
        let mode = FitMode::LocalFit(BorderDerivatives {
            partials: self.partials.as_deref(),
            seam: &remesh.seam,
        });
        let surface = Self::build(&remesh.data, self.report.scheme, &fit, mode, progress)?;
        let remesh = remesh.clone();
        Ok(Self {
            local_fit: Some(Box::new(LocalFit { remesh, surface })),
            ..self.without_local_fit()
        })
    }

    /// The triangles of the whole mesh that are no longer part of the surface, in rising order.
    pub fn replaced(&self) -> &[TriangleId] {
        match &self.local_fit {
            Some(local_fit) => &local_fit.remesh.seam.replaced,
            None => &[],
        }
    }

    /// The triangles that have taken their place.
    pub fn grafted_ids(&self) -> impl Iterator<Item = TriangleId> {
        let shown = self
            .local_fit
            .iter()
            .flat_map(|local_fit| &local_fit.remesh.seam.shown);
        shown.map(|&own| self.id_of_grafted(own))
    }

    /// Those of them whose boxes overlap `area`.
    pub fn grafted_within(&self, area: &Bounds) -> impl Iterator<Item = TriangleId> {
        let overlaps = |&id: &TriangleId| self.triangle(id).bounds().overlaps(area);
        self.grafted_ids().filter(overlaps)
    }

    fn id_of_grafted(&self, own: TriangleId) -> TriangleId {
        TriangleId::new(self.data.mesh.triangles.len() + own.index())
    }

    /// The surface that a triangle belongs to, and its number there.
    #[inline(always)]
    fn owner(&self, id: TriangleId) -> (&Self, TriangleId) {
        match (
            &self.local_fit,
            id.index().checked_sub(self.data.mesh.triangles.len()),
        ) {
            (Some(local_fit), Some(own)) => (&local_fit.surface, TriangleId::new(own)),
            _ => (self, id),
        }
    }

    #[inline(always)]
    pub fn triangle(&self, id: TriangleId) -> Triangle {
        let (owner, id) = self.owner(id);
        owner.data.mesh.triangle(id)
    }

    #[inline]
    pub fn patch(&self, id: TriangleId) -> Patch {
        let (owner, id) = self.owner(id);
        (owner.patches)(&owner.data, id)
    }

    /// The triangles whose boxes overlap `area`, in order.
    pub fn within(&self, area: &Bounds) -> Vec<TriangleId> {
        let mut ids = self.data.mesh.within(area);
        if let Some(local_fit) = &self.local_fit {
            ids.retain(|&id| !local_fit.replaces(id));
            ids.extend(self.grafted_within(area));
        }
        ids
    }

    /// The triangle that holds a point, and the point's place in it.
    #[inline]
    pub fn containing(&self, at: DVec2) -> Option<(TriangleId, Bary)> {
        self.search(|surface| surface.data.mesh.containing(at))
    }

    /// The same, and quicker if the point is close to the triangle `near`.
    #[inline]
    pub fn containing_near(
        &self,
        at: DVec2,
        near: Option<TriangleId>,
    ) -> Option<(TriangleId, Bary)> {
        let start = near.filter(|_| self.local_fit.is_none());
        let found = start.and_then(|start| self.data.mesh.walk_from(at, start));
        found.or_else(|| self.containing(at))
    }

    /// For a point that no triangle holds: the nearest of the border, if it is within `reach`.
    pub fn nearest(&self, at: DVec2, reach: f64) -> Option<(TriangleId, Bary)> {
        self.search(|surface| surface.data.mesh.nearest_from_outside(at, reach))
    }

    /// What `find` finds in the whole mesh, or else in the part of the local fit that is shown.
    #[inline(always)]
    fn search(
        &self,
        find: impl Fn(&Self) -> Option<(TriangleId, Bary)>,
    ) -> Option<(TriangleId, Bary)> {
        let found = find(self);
        let Some(local_fit) = &self.local_fit else {
            return found;
        };
        found
            .filter(|&(id, _)| !local_fit.replaces(id))
            .or_else(|| {
                let (own, b) = find(&local_fit.surface)?;
                local_fit.shows(own).then(|| (self.id_of_grafted(own), b))
            })
    }
}
