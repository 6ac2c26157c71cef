//! Values on a mesh of tetrahedra.

use super::mesh_data::{Estimate, cleaned, finite};
use super::{MeshData, Subset, VertexData};
use crate::derivatives::{Derivatives, Order, Partials, space};
use crate::error::Setting;
use crate::mesh::Options;
use crate::mesh::groups::{Graph, Groups};
use crate::mesh::tetra::TetraMesh;
use crate::points::{Points, VertexId};
use crate::progress::Progress;
use crate::types::lazily;
use crate::{Note, Result};
use glam::DVec3;
use rayon::prelude::*;
use std::sync::Arc;

pub type VolumeDataset = MeshData<TetraMesh>;

fn partials(gradients: Vec<DVec3>) -> Partials {
    let by_vertex: Vec<_> = gradients.iter().map(DVec3::to_array).collect();
    by_vertex.into()
}

impl VolumeDataset {
    pub fn new(points: &Points, options: &Options, progress: &Progress) -> Result<Self> {
        ensure!(
            options.remove.is_none(),
            Unsupported,
            "a form can be removed from a surface, but not from a volume"
        );
        let mut cleaned = cleaned(points, options, progress)?;
        if options.trim > 0.0 || options.has_lines() {
            let ignored = "trimming, boundaries and breaklines are ignored for a volume";
            cleaned.notes.push(Note::info(ignored));
        }
        let mesh = TetraMesh::build(&mut cleaned, options, progress)?;
        let samples = VertexData::new(points, options, cleaned);
        Ok(Self::from_parts(mesh, samples, options).noting_ignored_options())
    }

    /// For `options` that differ only after the mesh.
    pub fn with_options(&self, options: &Options) -> Self {
        self.on_same_mesh(options).noting_ignored_options()
    }

    fn noting_ignored_options(mut self) -> Self {
        let options = &self.options;
        if options.has_mask() || options.geographic || options.z_scale.is_some() {
            let ignored = "a mask, a longest edge, degrees and a unit of height are for surfaces, \
                           and are ignored for a volume";
            self.samples.notes.push(Note::warning(ignored));
        }
        self
    }

    /// Some of the points, meshed under the same options. `kept` is in rising order.
    pub fn subset(&self, kept: &[VertexId], progress: &Progress) -> Result<Subset<Self>> {
        let mesh = self.mesh.thinned(kept, &self.options, progress)?;
        Ok(self.subset_on(mesh, kept.to_vec()))
    }

    pub fn groups(&self) -> &Groups {
        lazily(&self.caches.groups, || {
            Groups::new(Graph::of_tetrahedra(&self.mesh), &self.values)
        })
    }

    /// The gradient at every vertex.
    pub fn estimate(&self, source: Derivatives, progress: &Progress) -> Result<Arc<Partials>> {
        let mesh = &self.mesh;
        let values = &self.values[..];
        let order = Order::First;
        let make = || match source {
            Derivatives::Exact => self.exact(),
            Derivatives::Given => Ok(self.given_gradients()?.into()),
            Derivatives::Shepard => Ok(partials(space::shepard(mesh, values, progress)?)),
            Derivatives::Plane => Ok(partials(space::plane(mesh, values, progress)?)),
            Derivatives::LeastSquares => Ok(partials(space::quadratic(mesh, values, progress)?)),
            Derivatives::Spline | Derivatives::Network => {
                let refusal = error!(
                    Unsupported,
                    "volumes have no {source} derivatives; use least-squares, shepard or plane"
                );
                Err(refusal.see(Setting::Derivatives))
            }
        };
        self.remembered(Estimate { source, order }, || make().map(Arc::new))
    }

    fn exact(&self) -> Result<Partials> {
        let function = self.require_function("taking exact derivatives")?;
        let sites = self.mesh.sites.par_iter();
        finite(sites.map(|&site| function.jet3(site).gradient).collect())
    }
}
