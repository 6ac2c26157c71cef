//! A scheme fitted to a data set.

use super::input::{Input, Report};
use super::patch::Patch;
use super::{Build, Fit, Patches, Scheme};
use crate::Result;
use crate::dataset::Dataset;
use crate::math::{Bary, Jet2};
use crate::mesh::{Outside, TriangleId};
use crate::progress::Progress;
use glam::DVec2;
use std::sync::Arc;

/// A surface z(x, y) through scattered points. [`Surface::fit`] makes one.
pub struct Surface {
    pub(crate) data: Arc<Dataset>,
    pub(crate) report: Report,
    patches: Patches,
}

impl Surface {
    pub(crate) fn build(
        data: &Arc<Dataset>,
        scheme: &'static Scheme,
        fit: &Fit,
        progress: &Progress,
    ) -> Result<Self> {
        scheme.check(data)?;
        let Build::Surface(build) = scheme.build else {
            unreachable!("checked to be a scheme for surfaces")
        };
        progress.stage("Fitting", 0)?;
        let mut input = Input::new(&**data, scheme, fit, progress)?;
        let patches = build(&mut input)?;
        Ok(Self {
            data: data.clone(),
            report: input.report,
            patches,
        })
    }

    #[inline]
    pub(crate) fn patch(&self, id: TriangleId) -> Patch {
        (self.patches)(&self.data, id)
    }

    /// The jet at a point of a triangle, in local coordinates.
    pub(crate) fn jet_in(&self, (id, b): (TriangleId, Bary)) -> Jet2 {
        self.patch(id).jet(b)
    }

    /// The height at a point in local coordinates.
    pub(crate) fn local_height(&self, at: DVec2) -> f64 {
        match self.data.mesh.containing(at) {
            Some((id, b)) => self.patch(id).height(b),
            None => self.beyond(at).value,
        }
    }

    /// The jet at a point in local coordinates, with respect to them.
    pub(crate) fn local_jet(&self, at: DVec2) -> Jet2 {
        self.data
            .mesh
            .containing(at)
            .map_or_else(|| self.beyond(at), |found| self.jet_in(found))
    }

    /// The jet at a point that no triangle holds.
    pub(crate) fn beyond(&self, at: DVec2) -> Jet2 {
        let (mesh, outside) = (&self.data.mesh, self.data.outside);
        let reach = if outside == Outside::Nan {
            mesh.tolerance
        } else {
            f64::INFINITY
        };
        let Some((id, b)) = at.is_finite().then(|| mesh.nearest(at, reach)).flatten() else {
            return Jet2::NAN;
        };
        let (border, offset) = (self.jet_in((id, b)), at - mesh.triangle(id).at(b));
        let tangent = Jet2 {
            hessian: [0.0; 3],
            ..border
        }
        .moved(offset.into());
        match outside {
            // The slope across a sliver can be huge, and must not turn the rounding of a query into a step.
            _ if offset.length() <= self.data.frame.rounding() => border,
            _ if offset.length() <= mesh.tolerance && !self.report.scheme.is_bounded() => Jet2 {
                hessian: border.hessian,
                ..tangent
            },
            Outside::Linear => tangent,
            Outside::Nearest if offset.length() > mesh.tolerance => Jet2 {
                value: border.value,
                ..Jet2::NAN
            },
            _ => border,
        }
    }
}
