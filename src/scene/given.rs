//! The panes that show given patches.

use super::{MOST_PANES, Pane, Scene};
use crate::{Fit, Result};
use tripatch_core::points::Kind;

impl Scene {
    /// Each once, and without those of pinned panes.
    pub fn given_fits(&self) -> Vec<Fit> {
        let mut fits = Vec::new();
        for pane in self.panes.iter().filter(|pane| pane.data.is_none()) {
            if pane.fit.given.is_some() && !fits.contains(&pane.fit) {
                fits.push(pane.fit.clone());
            }
        }
        fits
    }

    pub fn shows_patches_named(&self, name: &str) -> bool {
        self.given_fits().iter().any(|fit| fit.name() == name)
    }

    /// Whether [`Self::show_patches`] can.
    pub fn check_room_for_patches(&self, name: &str) -> Result<()> {
        ensure!(
            self.kind() == Kind::Surface,
            Unsupported,
            "patches are for surfaces, not for volumes"
        );
        ensure!(
            self.shows_patches_named(name) || self.column_count() < MOST_PANES,
            Limit,
            "there is no pane left for {name}: a row has at most {MOST_PANES}"
        );
        Ok(())
    }

    /// They take the place of any patches of the same name, or else get a new pane. A pinned pane
    /// keeps its own.
    pub fn show_patches(&mut self, fit: Fit) {
        if !self.shows_patches_named(fit.name()) {
            return self.change_columns(|row| {
                let pane = Pane {
                    fit,
                    data: None,
                    ..row.panes[0].plain()
                };
                row.add_pane(pane);
            });
        }
        let corners = |fit: &Fit| Some(fit.fixed_patches()?.corner_points());
        let fits = self.panes.iter_mut().flat_map(Pane::unpinned_fits_mut);
        let mut before = None;
        for own in fits.filter(|own| own.scheme == fit.scheme) {
            before = Some(std::mem::replace(own, fit.clone()));
        }
        // Points that came from the patches follow them, unless something names their rows.
        let old_points = before.as_ref().and_then(corners);
        let are_corners = old_points.is_some_and(|old| old == *self.points);
        if are_corners
            && !self.options.has_chosen_edges()
            && let Some(points) = corners(&fit)
        {
            self.points = points.into();
        }
    }
}
