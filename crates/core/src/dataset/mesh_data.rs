//! Samples on a mesh of either kind, with a cache of the derivatives estimated from them.

use super::{SurfaceDataset, VertexData};
use crate::Result;
use crate::derivatives::{Cache, Derivatives, Order, Partials};
use crate::error::Setting;
use crate::mesh::groups::Groups;
use crate::mesh::{Options, Stage};
use crate::points::clean::{CleanPoints, clean};
use crate::points::{Points, VertexId};
use crate::progress::Progress;
use crate::text::count;
use std::any::Any;
use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

pub struct MeshData<M> {
    /// Other values at the same sites share it.
    pub mesh: Arc<M>,
    pub samples: VertexData,
    /// What the mesh was made by, so that a subset can be meshed alike.
    pub options: Options,
    /// Data that differs only in options after the mesh shares them.
    pub(super) caches: Arc<Caches>,
    pub(super) kriging: Arc<super::kriged::Memory>,
    /// How many of the notes were made with the mesh. The rest are on later options.
    pub(super) notes_on_mesh: usize,
    /// Whether it is a subset of points that form no groups. Any that it seems to have, such as the
    /// patches of a sample, come of the cutting.
    pub(super) is_from_even_points: bool,
    /// By row: see [`Self::keeping_sites`].
    pub(super) kept_sites: Option<Vec<[f64; 3]>>,
}

/// What is computed from the mesh and the values alone, when it is first needed.
#[derive(Default)]
pub(super) struct Caches {
    /// What the networks' solves on this mesh share.
    pub solves: Cache,
    /// That of the spline estimate, once it is chosen.
    pub smoothing: OnceLock<f64>,
    pub groups: OnceLock<Groups>,
    pub cut: OnceLock<Option<Arc<SurfaceDataset>>>,
    pub estimates: Mutex<HashMap<Estimate, Arc<Partials>>>,
    /// What schemes keep from one fit to the next, the newest first.
    pub schemes: Mutex<Vec<Arc<dyn Any + Send + Sync>>>,
}

/// Enough for two panes whose derivatives differ.
const MOST_SCHEME_CACHES: usize = 2;

/// Some of a data set's points, on a mesh of their own.
pub struct Subset<D> {
    pub data: D,
    /// The vertex of the whole that each of its vertices is, in rising order.
    pub vertices: Vec<VertexId>,
}

impl<D> Subset<D> {
    pub fn map<E>(self, wrap: impl FnOnce(D) -> E) -> Subset<E> {
        Subset {
            data: wrap(self.data),
            vertices: self.vertices,
        }
    }
}

pub(super) fn cleaned(
    points: &Points,
    options: &Options,
    progress: &Progress,
) -> Result<CleanPoints> {
    let function = options.function.as_ref();
    clean(
        points,
        function,
        options.duplicates,
        options.rescale,
        options.ground(points.kind, points.bounds()),
        progress,
    )
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Estimate {
    pub source: Derivatives,
    pub order: Order,
}

impl<M> std::ops::Deref for MeshData<M> {
    type Target = VertexData;

    fn deref(&self) -> &VertexData {
        &self.samples
    }
}

impl<M> MeshData<M> {
    pub(super) fn from_parts(
        mesh: impl Into<Arc<M>>,
        samples: VertexData,
        options: &Options,
    ) -> Self {
        Self {
            mesh: mesh.into(),
            notes_on_mesh: samples.notes.len(),
            samples,
            options: options.clone(),
            caches: Arc::default(),
            kriging: Arc::default(),
            is_from_even_points: false,
            kept_sites: None,
        }
    }

    /// The same mesh and values, under `options` that differ only after the mesh. The caller adds
    /// the mask, and the notes on those options.
    pub fn on_same_mesh(&self, options: &Options) -> Self {
        let mut samples = self.samples.clone();
        samples.notes.truncate(self.notes_on_mesh);
        samples.set_later_options(options);
        let mut data = Self::from_parts(self.mesh.clone(), samples, options);
        data.caches = self.caches.clone();
        data.kept_sites.clone_from(&self.kept_sites);
        if self.options.first_changed_stage(options) != Some(Stage::Fit) {
            data.kriging = self.kriging.clone();
        }
        data
    }

    /// `mesh` is that of `vertices`.
    pub(super) fn subset_on(&self, mesh: M, vertices: Vec<VertexId>) -> Subset<Self> {
        let samples = self.samples.subset(&vertices);
        let data = Self::from_parts(mesh, samples, &self.options);
        Subset { data, vertices }
    }

    pub fn forget_estimates(&self) {
        if let Ok(mut estimates) = self.caches.estimates.lock() {
            estimates.clear();
        }
        if let Ok(mut schemes) = self.caches.schemes.lock() {
            schemes.clear();
        }
        if let Some(Some(cut)) = self.caches.cut.get() {
            cut.forget_estimates();
        }
    }

    /// What a scheme has kept with [`Self::keep_scheme_cache`].
    pub fn scheme_cache<T: Any + Send + Sync>(&self, suits: impl Fn(&T) -> bool) -> Option<Arc<T>> {
        let schemes = self.caches.schemes.lock().ok()?;
        let mut of_type = schemes
            .iter()
            .filter_map(|kept| kept.clone().downcast().ok());
        of_type.find(|kept| suits(kept))
    }

    /// For work that a scheme can use again at another value of a parameter.
    pub fn keep_scheme_cache(&self, cache: Arc<impl Any + Send + Sync>) {
        if let Ok(mut schemes) = self.caches.schemes.lock() {
            schemes.insert(0, cache);
            schemes.truncate(MOST_SCHEME_CACHES);
        }
    }

    /// The lock is not held while `make` runs, since that is parallel work.
    pub(super) fn remembered(
        &self,
        key: Estimate,
        make: impl FnOnce() -> Result<Arc<Partials>>,
    ) -> Result<Arc<Partials>> {
        if let Ok(estimates) = self.caches.estimates.lock()
            && let Some(found) = estimates.get(&key)
        {
            return Ok(found.clone());
        }
        let made = make()?;
        if let Ok(mut estimates) = self.caches.estimates.lock() {
            estimates.insert(key, made.clone());
        }
        Ok(made)
    }
}

/// A function's derivatives at every vertex, unless it has a kink or a pole at one.
pub(super) fn finite<const N: usize>(by_vertex: Vec<[f64; N]>) -> Result<Partials> {
    let is_broken = |partials: &&[f64; N]| partials.iter().any(|part| !part.is_finite());
    let broken = by_vertex.iter().filter(is_broken).count();
    if broken > 0 {
        let broken = count(broken, "point");
        let refusal = error!(
            Numerical,
            "the function has no finite derivatives at {broken}; choose an estimate"
        );
        return Err(refusal.see(Setting::Derivatives));
    }
    Ok(by_vertex.into())
}
