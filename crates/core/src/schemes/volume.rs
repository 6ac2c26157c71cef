//! A scheme fitted to values at points in space. All coordinates here are local.

use super::{Build, Cell, Cells, Fit, Input, Report, Scheme};
use crate::Result;
use crate::dataset::VolumeDataset;
use crate::error::Setting;
use crate::math::Jet3;
use crate::mesh::Outside;
use crate::mesh::tetra::TetraId;
use crate::progress::Progress;
use glam::DVec3;
use std::sync::Arc;

/// A value w(x, y, z) through points scattered in space.
pub struct Volume {
    pub data: Arc<VolumeDataset>,
    pub report: Report,
    cells: Arc<Cells>,
}

impl Volume {
    pub fn build(
        data: &Arc<VolumeDataset>,
        scheme: &'static Scheme,
        fit: &Fit,
        progress: &Progress,
    ) -> Result<Self> {
        scheme.check_samples(data)?;
        if fit.smoothing.is_some() {
            let refusal = error!(
                Unsupported,
                "smoothing kriges in the plane, and these points are a volume"
            );
            return Err(refusal.see(Setting::Smoothing));
        }
        let Build::Volume(build) = scheme.build else {
            unreachable!("checked to be a scheme for volumes")
        };
        let mut input = Input::new(&**data, scheme, fit, progress)?;
        let cells = Arc::new(build(&mut input)?);
        Ok(Self {
            data: data.clone(),
            report: input.report,
            cells,
        })
    }

    /// The same fit, for `data` that differs from its own only after the stage of fitting.
    pub fn with_data(&self, data: &Arc<VolumeDataset>) -> Self {
        Self {
            data: data.clone(),
            report: self.report.clone(),
            cells: self.cells.clone(),
        }
    }

    pub fn cell(&self, id: TetraId) -> Box<dyn Cell> {
        (self.cells)(&self.data, id)
    }

    pub fn local_value(&self, at: DVec3) -> f64 {
        let place = self.data.mesh.locate(at);
        self.value_from(at, place.map(|(id, b)| self.cell(id).value(b)))
    }

    /// The value, and its derivatives by the local coordinates.
    pub fn local_jet(&self, at: DVec3) -> Jet3 {
        let place = self.data.mesh.locate(at);
        self.jet_from(at, place.map(|(id, b)| self.cell(id).jet(b)))
    }

    /// The value at a point, given that of its cell if a tetrahedron holds it.
    pub fn value_from(&self, at: DVec3, in_cell: Option<f64>) -> f64 {
        match in_cell {
            Some(value) => self.report.signed(value),
            None => self.beyond(at).value,
        }
    }

    /// The same for the jet.
    pub fn jet_from(&self, at: DVec3, in_cell: Option<Jet3>) -> Jet3 {
        match in_cell {
            Some(jet) => Jet3 {
                value: self.report.signed(jet.value),
                ..jet
            },
            None => self.beyond(at),
        }
    }

    /// The jet at a point that no tetrahedron holds, from that at the nearest point of the hull.
    fn beyond(&self, at: DVec3) -> Jet3 {
        if self.data.outside == Outside::Nan || !at.is_finite() {
            return Jet3::NAN;
        }
        let mesh = &self.data.mesh;
        let Some((id, b)) = mesh.nearest(at, f64::INFINITY) else {
            return Jet3::NAN;
        };
        let border = self.cell(id).jet(b);
        if self.data.outside == Outside::Nearest {
            return Jet3 {
                value: self.report.signed(border.value),
                ..Jet3::NAN
            };
        }
        let offset = at - mesh.tetrahedron(id).at(b);
        Jet3 {
            hessian: [0.0; 6],
            ..border
        }
        .moved(offset.into())
    }
}
