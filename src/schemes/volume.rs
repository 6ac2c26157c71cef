//! A scheme fitted to points in space.

use super::input::{Input, Report};
use super::{Build, Cells, Fit, Scheme};
use crate::Result;
use crate::dataset::VolumeDataset;
use crate::math::Jet3;
use crate::mesh::Outside;
use crate::mesh::tetra::TetraId;
use crate::progress::Progress;
use glam::DVec3;
use std::sync::Arc;

/// The interpolant in one tetrahedron, at barycentric coordinates in the closed tetrahedron.
pub trait Cell {
    fn value(&self, b: [f64; 4]) -> f64;
    fn jet(&self, b: [f64; 4]) -> Jet3;
}

/// A value w(x, y, z) through points scattered in space. [`Volume::fit`] makes one.
pub struct Volume {
    pub(crate) data: Arc<VolumeDataset>,
    pub(crate) report: Report,
    cells: Cells,
}

impl Volume {
    pub(crate) fn build(
        data: &Arc<VolumeDataset>,
        scheme: &'static Scheme,
        fit: &Fit,
        progress: &Progress,
    ) -> Result<Self> {
        scheme.check_volume(data)?;
        let Build::Volume(build) = scheme.build else {
            unreachable!("checked to be a scheme for volumes")
        };
        progress.stage("Fitting", 0)?;
        let mut input = Input::new(&**data, scheme, fit, progress)?;
        let cells = build(&mut input)?;
        Ok(Self {
            data: data.clone(),
            report: input.report,
            cells,
        })
    }

    pub(crate) fn cell(&self, id: TetraId) -> Box<dyn Cell> {
        (self.cells)(&self.data, id)
    }

    pub(crate) fn local_value(&self, at: DVec3) -> f64 {
        match self.data.mesh.locate(at) {
            Some((id, b)) => self.cell(id).value(b),
            None => self.beyond(at).value,
        }
    }

    /// The jet at a point in local coordinates, with respect to them.
    pub(crate) fn local_jet(&self, at: DVec3) -> Jet3 {
        self.data
            .mesh
            .locate(at)
            .map_or_else(|| self.beyond(at), |(id, b)| self.cell(id).jet(b))
    }

    fn beyond(&self, at: DVec3) -> Jet3 {
        let (mesh, outside) = (&self.data.mesh, self.data.outside);
        let nearest =
            (outside != Outside::Nan && at.is_finite()).then(|| mesh.nearest(at, f64::INFINITY));
        let Some((id, b)) = nearest.flatten() else {
            return Jet3::NAN;
        };
        let border = self.cell(id).jet(b);
        if outside == Outside::Nearest {
            return Jet3 {
                value: border.value,
                ..Jet3::NAN
            };
        }
        Jet3 {
            hessian: [0.0; 6],
            ..border
        }
        .moved((at - mesh.tetrahedron(id).at(b)).into())
    }
}
