//! The draft of a scene in which a few points were moved, added or erased: what was built before,
//! with only the part near them made again.
//!
//! What is measured over the whole surface stays as it was until the drag pauses: the errors, the
//! colours' range, the notes, and the choice of `auto`.

use super::task::Task;
use super::{Builder, dots, drape, surface};
use crate::Result;
use crate::scene::stage::Stage;
use crate::scene::{Built, BuiltPane, Detail, Overlay, Pane, Plot, Scene, ShownModel};
use crate::{Derivatives, Fit};
use std::sync::Arc;
use tripatch_core::dataset::LocalRemesh;
use tripatch_core::math::joined;
use tripatch_core::progress::Progress;

/// These need the whole mesh, so a drag builds everything while one is shown.
const OF_THE_WHOLE_MESH: [Overlay; 6] = [
    Overlay::Comb,
    Overlay::Gradients,
    Overlay::SlopeJumps,
    Overlay::CurvatureJumps,
    Overlay::Thiessen,
    Overlay::Residuals,
];

/// Kriging is made afresh at each step of a drag, which for more points would not keep up.
const MOST_KRIGED_IN_A_DRAG: usize = 5000;

/// The scene with the points that it had when it was last meshed. Every step of a drag starts here.
pub struct Unedited {
    built: Built,
    detail: Detail,
}

impl Builder {
    /// `None` if the scene must be built whole.
    pub(super) fn after_local_edit(
        &mut self,
        scene: &Scene,
        detail: Detail,
        progress: &Progress,
    ) -> Option<Built> {
        let meshed = self.own.meshed.as_ref()?;
        let is_same_kind = meshed.points.kind == scene.points.kind;
        let has_other_points = meshed.points.address() != scene.points.address();
        if !(is_same_kind
            && has_other_points
            && meshed.options == scene.options
            && can_remesh(scene))
        {
            return None;
        }
        let panes = self.remeshable_panes(scene)?;
        let remesh = meshed
            .data
            .surface()?
            .remeshed(&meshed.points, &scene.points)?;
        let unedited = Scene {
            points: meshed.points.clone(),
            panes,
            ..scene.clone()
        };
        let before = self.unedited(&unedited, detail, progress).ok()?;
        // A scheme may refuse the neighbourhood alone. The whole build then has the last word.
        remeshed(before, &Arc::new(remesh), scene, detail, progress).ok()
    }

    /// The scene's panes, with a local scheme wherever `auto` has kriged many points. `None` if
    /// there is other kriging.
    fn remeshable_panes(&self, scene: &Scene) -> Option<Vec<Pane>> {
        let mut panes = scene.panes.clone();
        let fits = panes.iter_mut().flat_map(Pane::unpinned_fits_mut);
        for fit in fits.filter(|fit| self.own.models.has_own_mesh(fit)) {
            let is_free = fit.is_auto() && fit.smoothing.is_none();
            if !is_free || scene.points.len() <= MOST_KRIGED_IN_A_DRAG {
                return None;
            }
            *fit = Fit::known("bounded").with_derivatives(Derivatives::LeastSquares);
        }
        Some(panes)
    }

    pub(super) fn unedited(
        &mut self,
        scene: &Scene,
        detail: Detail,
        progress: &Progress,
    ) -> Result<&Built> {
        let is_same = |known: &Unedited| known.detail == detail && known.built.scene == *scene;
        let unedited = match self.unedited.take().filter(is_same) {
            Some(known) => known,
            None => Unedited {
                built: self.whole(scene, detail, progress)?,
                detail,
            },
        };
        Ok(&self.unedited.insert(unedited).built)
    }
}

fn can_remesh(scene: &Scene) -> bool {
    // These name rows, which an erased point renumbers.
    let has_edge_tensions = |pane: &Pane| {
        let mut fits = std::iter::once(&pane.fit).chain(&pane.against);
        fits.any(|fit| !fit.edges.is_empty())
    };
    let is_shown = |&overlay: &Overlay| scene.view.shows(overlay);
    let is_pinned_minus_own =
        |pane: &Pane| pane.data.is_some() && pane.against.is_some() && pane.against_data.is_none();
    let is_of_all_points = |pane: &Pane| {
        let is_global = matches!(pane.plot, Plot::UNCERTAINTY | Plot::Cardinal);
        let is_creased =
            !scene.options.breaklines.is_empty() && (pane.fit.crease || pane.fit.is_auto());
        has_edge_tensions(pane) || is_creased || is_global || is_pinned_minus_own(pane)
    };
    !scene.panes.iter().any(is_of_all_points) && !OF_THE_WHOLE_MESH.iter().any(is_shown)
}

fn remeshed(
    before: &Built,
    remesh: &Arc<LocalRemesh>,
    scene: &Scene,
    detail: Detail,
    progress: &Progress,
) -> Result<Built> {
    let Some(data) = &before.data else {
        return Err(error!(Internal, "a scene was built with no data"));
    };
    let task = Task::new(scene, data, detail, progress)?;
    let panes = scene.panes.iter().zip(&before.panes);
    let panes = panes.map(|(pane, before)| remeshed_pane(pane, before, remesh, &task));
    let panes: Vec<_> = panes.collect::<Result<_>>()?;
    let mut bounds = task.bounds_of(&panes);
    if !scene.datasets.is_empty() {
        bounds = bounds.union(before.stage.bounds);
    }
    Ok(Built {
        scene: scene.clone(),
        stage: Stage::around(scene, bounds),
        data: Some(data.clone()),
        pinned_data: before.pinned_data.clone(),
        panes,
        elapsed: before.elapsed,
    })
}

fn remeshed_pane(
    pane: &Pane,
    before: &BuiltPane,
    remesh: &Arc<LocalRemesh>,
    task: &Task,
) -> Result<BuiltPane> {
    if pane.data.is_some() {
        return Ok(before.clone());
    }
    let edited = |model: &ShownModel| model.edited(remesh, task.progress);
    let mut built = BuiltPane {
        model: edited(&before.model)?,
        against: match pane.against_data {
            Some(_) => before.against.clone(),
            None => before.against.as_ref().map(edited).transpose()?,
        },
        contours: None,
        ..before.clone()
    };
    let mut marks = dots(pane, &built, task);
    let mut layers = Vec::new();
    if let Some(whole) = built.tessellator(pane, task.region, task.detail.budget) {
        for (plan, layer) in surface::plans(whole, task).into_iter().zip(&before.layers) {
            layers.push(Arc::new(plan.remesh(layer, task.progress)?));
        }
        drape::overlays(whole, pane, &mut marks, task)?;
    }
    built.heights.whole = joined(built.heights.whole, layers[0].heights());
    built.layers = layers;
    built.marks = Arc::new(marks);
    Ok(built)
}
