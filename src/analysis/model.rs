//! Surfaces and volumes behind one face, for all that treats them alike.

use crate::Result;
use crate::analysis::Field;
use crate::analysis::Sample;
use crate::analysis::measure::auto;
use crate::analysis::measure::overshoot;
use crate::data::{Kind, Points, VertexId};
use crate::dataset::{Dataset, Samples, VolumeDataset};
use crate::math::{Bounds, curve_order};
use crate::mesh::Options;
use crate::progress::Progress;
use crate::schemes::{Fit, Report, Scheme, Surface, Volume};
use crate::text::count;
use glam::DVec3;
use rayon::prelude::*;
use std::sync::Arc;

#[derive(Clone)]
pub enum Data {
    Surface(Arc<Dataset>),
    Volume(Arc<VolumeDataset>),
}

impl std::ops::Deref for Data {
    type Target = Samples;
    fn deref(&self) -> &Samples {
        match self {
            Self::Surface(data) => data,
            Self::Volume(data) => data,
        }
    }
}

impl Data {
    pub fn new(points: &Points, options: &Options, progress: &Progress) -> Result<Self> {
        Ok(match points.kind {
            Kind::Surface => Self::Surface(Dataset::new(points, options, progress)?.into()),
            Kind::Volume => Self::Volume(VolumeDataset::new(points, options, progress)?.into()),
        })
    }

    pub fn kind(&self) -> Kind {
        if self.surface().is_some() {
            Kind::Surface
        } else {
            Kind::Volume
        }
    }

    pub fn surface(&self) -> Option<&Arc<Dataset>> {
        if let Self::Surface(data) = self {
            Some(data)
        } else {
            None
        }
    }

    /// What to grid and to measure errors on: the region chosen for a surface, or else all of the data.
    pub fn region(&self, chosen: Option<Bounds>) -> Bounds {
        chosen
            .filter(|_| self.kind() == Kind::Surface)
            .unwrap_or(self.bounds)
    }

    /// In local coordinates.
    pub fn site(&self, vertex: VertexId) -> DVec3 {
        match self {
            Self::Surface(data) => data.mesh.sites[vertex].extend(0.0),
            Self::Volume(data) => data.mesh.sites[vertex],
        }
    }

    /// The number of triangles or tetrahedra, and what one is called.
    pub fn cells(&self) -> (usize, &'static str) {
        match self {
            Self::Surface(data) => (data.mesh.triangles.len(), "triangle"),
            Self::Volume(data) => (data.mesh.tetrahedra.len(), "tetrahedron"),
        }
    }

    /// "36 points, 54 triangles".
    pub fn summary(&self) -> String {
        format!(
            "{}, {}",
            count(self.values.len(), "point"),
            count(self.cells().0, self.cells().1)
        )
    }

    pub fn subset(&self, kept: &[VertexId], progress: &Progress) -> Result<Self> {
        Ok(match self {
            Self::Surface(data) => Self::Surface(data.subset(kept)?.into()),
            Self::Volume(data) => Self::Volume(data.subset(kept, progress)?.into()),
        })
    }

    /// Says why a scheme cannot take this data, if it cannot.
    pub fn check(&self, scheme: &Scheme) -> Result<()> {
        match self {
            Self::Surface(data) => scheme.check(data),
            Self::Volume(data) => scheme.check_volume(data),
        }
    }
}

pub enum Model {
    Surface(Surface),
    Volume(Volume),
}

impl Model {
    /// Resolves `auto`, and warns of overshoot.
    pub fn fit(data: &Data, fit: &Fit, progress: &Progress) -> Result<Self> {
        if fit.scheme.is_none() {
            return auto::choose(data, fit, progress);
        }
        let mut model = Self::unchecked(data, fit, progress)?;
        let warning = overshoot::warning(&model, progress)?;
        model.report_mut().notes.extend(warning);
        Ok(model)
    }

    /// The bare fit of a named scheme.
    pub fn unchecked(data: &Data, fit: &Fit, progress: &Progress) -> Result<Self> {
        let Some(scheme) = fit.scheme else {
            return auto::choose(data, fit, progress);
        };
        Ok(match data {
            Data::Surface(data) => Self::Surface(Surface::build(data, scheme, fit, progress)?),
            Data::Volume(data) => Self::Volume(Volume::build(data, scheme, fit, progress)?),
        })
    }

    pub fn surface(&self) -> Option<&Surface> {
        if let Self::Surface(surface) = self {
            Some(surface)
        } else {
            None
        }
    }

    pub fn data(&self) -> Data {
        match self {
            Self::Surface(surface) => Data::Surface(surface.data.clone()),
            Self::Volume(volume) => Data::Volume(volume.data.clone()),
        }
    }

    pub fn report(&self) -> &Report {
        match self {
            Self::Surface(surface) => &surface.report,
            Self::Volume(volume) => &volume.report,
        }
    }

    pub fn report_mut(&mut self) -> &mut Report {
        match self {
            Self::Surface(surface) => &mut surface.report,
            Self::Volume(volume) => &mut volume.report,
        }
    }

    pub fn local_value(&self, at: DVec3) -> f64 {
        match self {
            Self::Surface(surface) => surface.local_height(at.truncate()),
            Self::Volume(volume) => volume.local_value(at),
        }
    }

    pub fn local_sample(&self, at: DVec3) -> Sample {
        match self {
            Self::Surface(surface) => Sample::on_surface(
                &surface.data,
                at.truncate(),
                surface.local_jet(at.truncate()),
            ),
            Self::Volume(volume) => Sample::in_volume(&volume.data, at, volume.local_jet(at)),
        }
    }

    /// The fields at each query, row after row.
    pub fn evaluate(
        &self,
        queries: &[[f64; 3]],
        fields: &[Field],
        progress: &Progress,
    ) -> Result<Vec<f64>> {
        const CHUNK: usize = 4096;
        let data = self.data();
        fields
            .iter()
            .try_for_each(|field| field.check(data.kind(), &data))?;
        // Along a space-filling curve, each query finds the mesh that the one before it used still in the cache.
        let key = curve_order::key(data.bounds, data.kind() == Kind::Volume);
        let mut order: Vec<_> = queries
            .par_iter()
            .enumerate()
            .map(|(k, &query)| (key(query.into()), k))
            .collect();
        order.par_sort_unstable();
        data.surface().inspect(|data| data.mesh.prepare_search());
        progress.stage("Evaluating", order.len().div_ceil(CHUNK))?;
        let mut sorted = vec![0.0; queries.len() * fields.len()];
        sorted
            .par_chunks_mut(CHUNK * fields.len())
            .zip(order.par_chunks(CHUNK))
            .try_for_each(|(rows, order)| {
                for (row, &(_, k)) in rows.chunks_mut(fields.len()).zip(order) {
                    let at = data.frame.local(queries[k].into());
                    if let [Field::Z | Field::W] = fields {
                        row[0] = self.local_value(at);
                    } else {
                        let sample = self.local_sample(at);
                        row.iter_mut()
                            .zip(fields)
                            .for_each(|(slot, &field)| *slot = sample.get(field));
                    }
                }
                progress.step()
            })?;
        let mut rows = vec![0.0; sorted.len()];
        for (row, &(_, k)) in sorted.chunks(fields.len()).zip(&order) {
            rows[k * fields.len()..][..fields.len()].copy_from_slice(row);
        }
        Ok(rows)
    }
}
