//! All that has been built from one data set. Each stage is cached on its inputs.

use super::cardinal::{self, Cardinals};
use super::memo::{Memo, SurfaceKey};
use super::models::Models;
use super::task::Task;
use super::{surface, volume};
use crate::Note;
use crate::Result;
use crate::scene::ShownModel;
use crate::scene::colours::ValueRange;
use crate::scene::marks::Marks;
use crate::scene::{BuiltPane, Overlay, Pane, Scene};
use std::sync::Arc;
use tripatch_core::analysis::display::tessellation::Relief;
use tripatch_core::analysis::measure::continuity::{Jump, overall};
use tripatch_core::analysis::measure::errors::Errors;
use tripatch_core::analysis::measure::validation::Validation;
use tripatch_core::analysis::{Dataset, Model, Quantity};
use tripatch_core::math::{Bounds, NO_SPAN};
use tripatch_core::mesh::{Options, Stage};
use tripatch_core::points::Points;
use tripatch_core::progress::Progress;
use tripatch_core::schemes::Fit;
use tripatch_core::text::count;
use tripatch_core::types::Shared;

/// Drafts leave the caches alone, since the full build that follows may want what the last one
/// made, until a cache holds this many entries.
const MOST_KEPT_IN_A_DRAG: usize = 24;

/// Points that differ in number by one, and one more for each so many, are taken for an edit.
const POINTS_FOR_ONE_EDITED: usize = 1000;

/// A draft measures errors on this many times fewer nodes along each side.
const DRAFT_COARSENESS: usize = 5;

#[derive(Clone, Default)]
pub struct Cache {
    /// All the rest is of this data.
    pub meshed: Option<MeshData>,
    pub models: Models,
    errors: Memo<ErrorsKey, Option<Errors>>,
    residuals: Memo<Fit, Vec<f64>>,
    cardinals: Cardinals,
    layers: surface::Layers,
    solids: volume::Solids,
}

/// Data, with what it was made from.
#[derive(Clone)]
pub struct MeshData {
    pub points: Shared<Points>,
    pub options: Options,
    pub data: Dataset,
}

#[derive(Clone, PartialEq)]
struct ErrorsKey {
    fit: Fit,
    against: Option<SurfaceKey>,
    error: Quantity,
    region: Bounds,
    nodes: usize,
}

impl Cache {
    pub fn is_crowded(&self) -> bool {
        let drawn = self.layers.len() + self.solids.len();
        self.models.len().max(drawn) > MOST_KEPT_IN_A_DRAG
    }

    pub fn prune(&mut self) {
        self.models.prune();
        self.errors.prune();
        self.residuals.prune();
        self.cardinals.prune();
        self.layers.prune();
        self.solids.prune();
    }

    pub fn data(&mut self, scene: &Scene, progress: &Progress) -> Result<Dataset> {
        let Scene {
            points, options, ..
        } = scene;
        let mut is_edit = false;
        if let Some(old) = &self.meshed {
            if old.points == *points {
                match old.options.first_changed_stage(options) {
                    None => return Ok(old.data.clone()),
                    Some(Stage::Mesh) => {}
                    Some(stage) => {
                        let data = old.data.with_options(options)?;
                        self.keep_before(stage, &data, scene);
                        return Ok(data);
                    }
                }
            }
            let most_added_or_erased = 1 + points.len() / POINTS_FOR_ONE_EDITED;
            is_edit = old.points.kind == points.kind
                && old.points.len().abs_diff(points.len()) <= most_added_or_erased;
        }
        // Other data is freed before the new mesh takes its memory. But a drag may go on and cancel
        // this, and then needs the old mesh to repair.
        if !is_edit {
            *self = Self::default();
        }
        let data = Dataset::new(points, options, progress)?;
        let before = self.meshed.as_ref().and_then(|old| old.data.surface());
        if let (Some(before), Some(after)) = (before, data.surface()) {
            after.borrow_kernels(before);
        }
        self.models = std::mem::take(self).models.after_edit();
        self.meshed = Some(MeshData {
            points: points.clone(),
            options: options.clone(),
            data: data.clone(),
        });
        Ok(data)
    }

    /// Keeps what the stages before `stage` made, for `data` on the same mesh.
    fn keep_before(&mut self, stage: Stage, data: &Dataset, scene: &Scene) {
        *self = Self {
            models: std::mem::take(&mut self.models).before(stage, data),
            meshed: Some(MeshData {
                points: scene.points.clone(),
                options: scene.options.clone(),
                data: data.clone(),
            }),
            ..Self::default()
        };
    }

    /// Whether it was last used for the points and the options of `scene`.
    pub fn is_for(&self, scene: &Scene) -> bool {
        let is_same = |old: &MeshData| old.points == scene.points && old.options == scene.options;
        self.meshed.as_ref().is_some_and(is_same)
    }

    /// `against` may be of another data set.
    pub fn pane(
        &mut self,
        pane: &Pane,
        against: Option<Arc<Model>>,
        task: &Task,
    ) -> Result<BuiltPane> {
        if pane.needs_truth() && against.is_none() {
            let needer = if pane.plot.is_error() {
                "the error plot"
            } else {
                "this relief"
            };
            task.data.require_function(needer)?;
        }
        let mut model = self.models.get(&pane.shown_fit(), task)?;
        if pane.shows_cardinal() {
            model = cardinal::of(&mut self.cardinals, &model, task)?;
        }
        let mut built = BuiltPane {
            errors: self.errors(pane, &model, against.as_deref(), task)?,
            curvature_jump: curvature_jump(pane, &model, task),
            residuals: self.residuals(&model.report().fit, task)?,
            least_known: None,
            slopes: [NO_SPAN; 2],
            shadow: None,
            contours: None,
            cardinal_site: None,
            model: ShownModel::new(model.clone()),
            against: against.map(ShownModel::new),
            layers: Vec::new(),
            solids: Vec::new(),
            marks: Arc::default(),
            spread: ValueRange::exactly(task.data.range),
            heights: ValueRange::exactly(task.data.range),
        };
        let mut marks = dots(pane, &built, task);
        match &*model {
            Model::Surface(_) => {
                surface::draw(&mut self.layers, pane, &mut built, &mut marks, task)?
            }
            Model::Volume(volume) => {
                volume::draw(
                    &mut self.solids,
                    volume,
                    pane.plot,
                    &mut built,
                    &mut marks,
                    task,
                )?;
            }
        }
        built.marks = Arc::new(marks);
        Ok(built)
    }

    fn errors(
        &mut self,
        pane: &Pane,
        model: &Model,
        against: Option<&Model>,
        task: &Task,
    ) -> Result<Option<Errors>> {
        let has_truth = against.is_some() || task.data.function.is_some();
        if !has_truth
            || pane.shows_cardinal()
            || pane.relief == Relief::Function
            || (model.report().scheme.is_function() && against.is_none())
        {
            return Ok(None);
        }
        let mut nodes = task.data.structure().resolution().error_nodes;
        if task.detail.is_draft {
            nodes /= DRAFT_COARSENESS;
        }
        let error = pane.measured_error();
        let key = ErrorsKey {
            fit: model.report().fit.clone(),
            error,
            against: against.and_then(Model::surface).map(SurfaceKey::of),
            region: task.region,
            nodes,
        };
        let measure = || Errors::measure(model, against, error, task.region, nodes, task.progress);
        Ok(*self.errors.get(key, measure)?)
    }

    fn residuals(&mut self, fit: &Fit, task: &Task) -> Result<Option<Arc<Vec<f64>>>> {
        if !task.scene.view.shows(Overlay::Residuals) || *fit == Fit::function() {
            return Ok(None);
        }
        if task.detail.is_draft {
            return Ok(self.residuals.find(fit));
        }
        let validate = || {
            task.progress.stage("Holding points out", 0)?;
            Validation::complete(task.data, task.progress)?.residuals(fit, task.progress)
        };
        self.residuals.get(fit.clone(), validate).map(Some)
    }
}

fn curvature_jump(pane: &Pane, model: &Model, task: &Task) -> Option<f64> {
    let is_shown = pane.draws_own_surface() && task.scene.view.shows(Overlay::CurvatureJumps);
    overall(model.surface().filter(|_| is_shown)?, Jump::Curvature)
}

/// The data's points, plain or with their residuals.
pub fn dots(pane: &Pane, built: &BuiltPane, task: &Task) -> Marks {
    if pane.shows_cardinal() {
        return cardinal::dots(built, task);
    }
    // They would float far from a relief that lies about zero.
    if pane.shows_error_relief() {
        return Marks::default();
    }
    if let (Some(residuals), Some(model)) = (&built.residuals, built.model.whole()) {
        let mut marks = Marks::residuals(model, residuals, task.window());
        marks.notes.extend(Validation::note(task.data));
        let unpredicted = residuals
            .iter()
            .filter(|residual| residual.is_nan())
            .count();
        if unpredicted > 0 {
            let points = count(unpredicted, "point");
            let note = format!("{points} with no held-out residual, as on the border, got no dot");
            marks.notes.push(Note::info(note));
        }
        return marks;
    }
    if !task.scene.view.shows(Overlay::Points) {
        return Marks::default();
    }
    match &built.model.report().smoothed {
        Some(smoothed) if pane.relief == Relief::Surface => {
            Marks::points_off(smoothed, task.scene, task.data, task.window())
        }
        _ => Marks::points(task.scene, Some(task.window())),
    }
}
