//! What the solves on one mesh share, so that a change of tension repeats none of it.

use super::cholesky::Pattern;
use super::ordering::Ordering;
use crate::Result;
use crate::derivatives::Partials;
use crate::mesh::Mesh;
use crate::progress::Progress;
use std::sync::{Arc, Mutex, OnceLock};

#[derive(Default)]
pub struct Cache {
    pub(super) pattern: Arc<Pattern>,
    ordering: OnceLock<Ordering>,
    /// The newest solution, of whichever network.
    last: Mutex<Option<Arc<Partials>>>,
}

impl Cache {
    /// For other values on the same mesh, whose matrices have their entries in the same places.
    pub fn for_other_values(&self) -> Self {
        Self {
            pattern: self.pattern.share(),
            ..Self::default()
        }
    }

    /// It is built outside the lock, since that is parallel work.
    pub(super) fn ordering(&self, mesh: &Mesh, progress: &Progress) -> Result<&Ordering> {
        if let Some(found) = self.ordering.get() {
            return Ok(found);
        }
        let built = Ordering::new(mesh, progress)?;
        Ok(self.ordering.get_or_init(|| built))
    }

    /// The newest solution, if it has at least so many unknowns at a vertex.
    pub(super) fn last(&self, unknowns: usize) -> Option<Arc<Partials>> {
        let last = self.last.lock().ok()?.clone()?;
        (last.stride() >= unknowns).then_some(last)
    }

    pub(super) fn remember(&self, solution: &Arc<Partials>) {
        if let Ok(mut last) = self.last.lock() {
            *last = Some(solution.clone());
        }
    }
}
