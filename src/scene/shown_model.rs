//! The model that a pane draws.

use glam::DVec3;
use std::sync::Arc;
use tripatch_core::Result;
use tripatch_core::analysis::{Model, Sample};
use tripatch_core::dataset::LocalRemesh;
use tripatch_core::points::Frame;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::{LocalFit, MaybeEditedSurface, Report};

/// During a drag it is the model from before the drag, with the part near the edit fitted again.
/// That model is out of date, so only [`Self::whole`] gives it out.
#[derive(Clone)]
pub struct ShownModel {
    model: Arc<Model>,
    local_fit: Option<Arc<LocalFit>>,
}

impl ShownModel {
    pub fn new(model: Arc<Model>) -> Self {
        Self {
            model,
            local_fit: None,
        }
    }

    /// After an edit of the points that the model was fitted to.
    pub fn edited(&self, remesh: &Arc<LocalRemesh>, progress: &Progress) -> Result<Self> {
        let Some(surface) = self.model.surface() else {
            return Err(error!(Internal, "only a surface can be remeshed locally"));
        };
        Ok(Self {
            model: self.model.clone(),
            local_fit: Some(Arc::new(LocalFit::new(surface, remesh, progress)?)),
        })
    }

    /// `None` during a drag.
    pub fn whole(&self) -> Option<&Arc<Model>> {
        self.local_fit.is_none().then_some(&self.model)
    }

    /// `None` for a volume.
    pub fn surface(&self) -> Option<MaybeEditedSurface<'_>> {
        let local_fit = self.local_fit.as_deref();
        Some(MaybeEditedSurface::new(self.model.surface()?, local_fit))
    }

    #[cfg(test)]
    pub fn whole_surface(&self) -> &tripatch_core::schemes::Surface {
        self.whole().unwrap().surface().unwrap()
    }

    pub fn report(&self) -> &Report {
        self.model.report()
    }

    pub fn frame(&self) -> &Frame {
        &self.model.measured().frame
    }

    /// At a site in the user's units.
    pub fn sample(&self, site: DVec3) -> Sample {
        let at = self.frame().local(site);
        match self.surface() {
            Some(surface) => surface.local_sample(at.truncate()),
            None => self.model.local_sample(at),
        }
    }
}
