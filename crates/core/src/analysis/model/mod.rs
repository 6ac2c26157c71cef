//! Surfaces and volumes behind one face.
//!
//! [`Dataset::new`] asks which of the two the points are. From then on, code that treats them alike
//! speaks to a [`PointMesh`] (points on a mesh) or an [`Interpolant`] (a scheme fitted to one), and
//! all that differs between them stands in `surface.rs` and `volume.rs`.

mod interface;
mod queries;
mod surface;
mod volume;

pub use interface::{Interpolant, PointMesh};
pub use interface::{LocatedQuery, Place};
pub use queries::evaluate;
pub use queries::{CHUNK, Query, located, tabulate};

use crate::Result;
use crate::dataset::{Subset, SurfaceDataset, VertexData, VolumeDataset};
use crate::mesh::Options;
use crate::points::{Kind, Points, VertexId};
use crate::progress::Progress;
use crate::schemes::{Fit, FitMode, Report, Surface, Volume};
use std::ops::Deref;
use std::sync::Arc;

/// Points on a mesh. A clone shares them.
#[derive(Clone)]
pub enum Dataset {
    Surface(Arc<SurfaceDataset>),
    Volume(Arc<VolumeDataset>),
}

impl Dataset {
    pub fn new(points: &Points, options: &Options, progress: &Progress) -> Result<Self> {
        Ok(match points.kind {
            Kind::Surface => Self::Surface(SurfaceDataset::new(points, options, progress)?.into()),
            Kind::Volume => Self::Volume(VolumeDataset::new(points, options, progress)?.into()),
        })
    }

    /// The same, for a caller that may go on to [`Self::with_values`].
    pub fn for_any_values(points: &Points, options: &Options, progress: &Progress) -> Result<Self> {
        Ok(match points.kind {
            Kind::Surface => {
                let data = SurfaceDataset::new(points, options, progress)?;
                Self::Surface(data.keeping_sites(points).into())
            }
            Kind::Volume => {
                let data = VolumeDataset::new(points, options, progress)?;
                Self::Volume(data.keeping_sites(points).into())
            }
        })
    }

    /// Other values at the same sites, by row.
    pub fn with_values(&self, values: &[f64], progress: &Progress) -> Result<Self> {
        Ok(match self {
            Self::Surface(data) => Self::Surface(data.with_values(values, progress)?.into()),
            Self::Volume(data) => Self::Volume(data.with_values(values, progress)?.into()),
        })
    }

    /// The same mesh and estimates, under `options` that differ only after the mesh.
    pub fn with_options(&self, options: &Options) -> Result<Self> {
        Ok(match self {
            Self::Surface(data) => Self::Surface(data.with_options(options)?.into()),
            Self::Volume(data) => Self::Volume(data.with_options(options).into()),
        })
    }

    pub fn structure(&self) -> &dyn PointMesh {
        match self {
            Self::Surface(data) => &**data,
            Self::Volume(data) => &**data,
        }
    }

    pub fn options(&self) -> &Options {
        match self {
            Self::Surface(data) => &data.options,
            Self::Volume(data) => &data.options,
        }
    }

    /// Some of the points, meshed under the same options. `kept` is in rising order.
    pub fn subset(&self, kept: &[VertexId], progress: &Progress) -> Result<Subset<Self>> {
        Ok(match self {
            Self::Surface(data) => data
                .subset(kept, progress)?
                .map(Arc::new)
                .map(Self::Surface),
            Self::Volume(data) => data.subset(kept, progress)?.map(Arc::new).map(Self::Volume),
        })
    }

    /// The bare fit of a named scheme. [`Model::fit`] takes `auto` too, and checks the result.
    pub fn fit(&self, fit: &Fit, progress: &Progress) -> Result<Model> {
        self.fit_for(FitMode::Final, fit, progress)
    }

    /// The same, while a slider moves.
    pub fn draft(&self, fit: &Fit, progress: &Progress) -> Result<Model> {
        self.fit_for(FitMode::Draft, fit, progress)
    }

    fn fit_for(&self, mode: FitMode, fit: &Fit, progress: &Progress) -> Result<Model> {
        let Some(scheme) = fit.scheme else {
            return Err(error!(Internal, "auto has not chosen a scheme yet"));
        };
        Ok(match self {
            Self::Surface(data) => {
                Model::Surface(Surface::build(data, scheme, fit, mode, progress)?)
            }
            Self::Volume(data) => Model::Volume(Volume::build(data, scheme, fit, progress)?),
        })
    }

    /// For what only triangles can do, such as flipping an edge.
    pub fn surface(&self) -> Option<&Arc<SurfaceDataset>> {
        if let Self::Surface(data) = self {
            Some(data)
        } else {
            None
        }
    }
}

/// Data equals only its own clones.
impl PartialEq for Dataset {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq::<VertexData>(&**self, &**other)
    }
}

impl Deref for Dataset {
    type Target = VertexData;

    fn deref(&self) -> &VertexData {
        self.structure().samples()
    }
}

/// A scheme fitted to [`Dataset`].
pub enum Model {
    Surface(Surface),
    Volume(Volume),
}

impl Model {
    pub fn data(&self) -> Dataset {
        match self {
            Self::Surface(surface) => Dataset::Surface(surface.measured.clone()),
            Self::Volume(volume) => Dataset::Volume(volume.data.clone()),
        }
    }

    /// The same fit, for `data` that differs from its own only after the stage of fitting.
    pub fn with_data(&self, data: &Dataset) -> Option<Self> {
        match (self, data) {
            (Self::Surface(surface), Dataset::Surface(data)) => {
                Some(Self::Surface(surface.with_data(data)))
            }
            (Self::Volume(volume), Dataset::Volume(data)) => {
                Some(Self::Volume(volume.with_data(data)))
            }
            _ => None,
        }
    }

    pub fn report_mut(&mut self) -> &mut Report {
        match self {
            Self::Surface(surface) => &mut surface.report,
            Self::Volume(volume) => &mut volume.report,
        }
    }

    pub fn for_contours(&self) -> Result<&Surface> {
        self.surface().ok_or_else(|| {
            error!(
                Unsupported,
                "contours are for surfaces; a volume's isosurface is a mesh"
            )
        })
    }

    pub fn for_patches(&self) -> Result<&Surface> {
        let refusal = || error!(Unsupported, "patches are for surfaces, not for volumes");
        self.surface().ok_or_else(refusal)
    }

    pub fn for_statistics(&self) -> Result<&Surface> {
        let refusal = || {
            error!(
                Unsupported,
                "only a surface can be measured, and these points are a volume"
            )
        };
        self.surface().ok_or_else(refusal)
    }

    pub fn minus(&self, other: &Self) -> Result<Self> {
        match (self, other) {
            (Self::Surface(own), Self::Surface(other)) => own.minus(other).map(Self::Surface),
            _ => Err(error!(
                Unsupported,
                "differences are for surfaces, not volumes"
            )),
        }
    }

    /// For what only a surface has.
    pub fn surface(&self) -> Option<&Surface> {
        if let Self::Surface(surface) = self {
            Some(surface)
        } else {
            None
        }
    }
}

impl Deref for Model {
    type Target = dyn Interpolant;

    fn deref(&self) -> &Self::Target {
        match self {
            Self::Surface(surface) => surface,
            Self::Volume(volume) => volume,
        }
    }
}
