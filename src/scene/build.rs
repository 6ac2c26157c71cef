//! From a scene to what is drawn. Each stage is cached on its inputs: a slider refits but does not triangulate.

use super::colours::Spread;
use super::marks::{self, Marks};
use super::memo::Memo;
use super::stage::Stage;
use super::{Overlay, Pane, Plot, Scene};
use crate::analysis::display::isosurface::{self, Isosurface};
use crate::analysis::display::slices::{self, Solid};
use crate::analysis::display::tessellation::{Extra, Relief, Tessellation, Tessellator};
use crate::analysis::measure::errors::{self, Errors};
use crate::analysis::measure::validation::Validation;
use crate::analysis::{Data, Field, Model};
use crate::data::{Kind, Points};
use crate::math::{Bounds, NO_SPAN, joined};
use crate::mesh::Options;
use crate::progress::Progress;
use crate::schemes::{Fit, Volume};
use crate::text::significant;
use crate::types::Shared;
use crate::{Note, Result};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// How finely to build.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Detail {
    /// Vertices for each pane.
    pub budget: usize,
    /// A draft keeps up with the hand: it measures errors coarsely, skips residuals, and lets `auto` keep its choice.
    pub is_draft: bool,
    /// The part of the plane that the user has zoomed in on, which gets a budget of its own.
    pub focus: Option<Bounds>,
}

/// A scene with all that it takes to draw it.
#[derive(Clone)]
pub struct Built {
    pub scene: Scene,
    /// `None`, with no panes, while there are too few points to fit.
    pub data: Option<Data>,
    pub panes: Vec<BuiltPane>,
    pub stage: Stage,
    pub elapsed: Duration,
}

#[derive(Clone)]
pub struct BuiltPane {
    pub model: Arc<Model>,
    pub against: Option<Arc<Model>>,
    /// The whole surface, and then the focus if there is one.
    pub layers: Vec<Arc<Tessellation>>,
    pub solids: Vec<Arc<Solid>>,
    pub marks: Arc<Marks>,
    pub errors: Option<Errors>,
    /// By vertex, if they are shown.
    pub residuals: Option<Arc<Vec<f64>>>,
    pub spread: Spread,
    pub heights: Spread,
}

#[derive(Clone, PartialEq)]
enum Part {
    Slice(usize, f64),
    Level(f64),
    Tetrahedra(f64),
}

#[derive(Default)]
pub struct Builder {
    data: Option<(Shared<Points>, Options, Data)>,
    /// What `auto` last chose.
    chosen: Option<Fit>,
    /// By fit, and by whether it was for a draft and so lacks its checks.
    models: Memo<(Fit, bool), Model>,
    layers: Memo<(Pane, Extra, Bounds, usize), Tessellation>,
    solids: Memo<(Fit, Field, Part, usize), Solid>,
    errors: Memo<(Fit, Option<Fit>, Bounds, usize), Option<Errors>>,
    residuals: Memo<Fit, Vec<f64>>,
}

impl Builder {
    pub fn build(&mut self, scene: &Scene, detail: Detail, progress: &Progress) -> Result<Built> {
        let start = Instant::now();
        scene.validate()?;
        let data = self.data(scene, progress)?;
        let region = data.region(scene.view.region).intersection(data.bounds);
        ensure!(
            region.has_area(),
            "the region to show lies outside the data"
        );
        let pane = |pane| self.pane(scene, pane, &data, region, detail, progress);
        let panes = scene.panes.iter().map(pane).collect::<Result<Vec<_>>>()?;
        // A draft is followed by the full build, which may want what the last full build made.
        if !detail.is_draft || self.models.len() > 24 || self.layers.len() + self.solids.len() > 24
        {
            self.prune();
        }
        let mut bounds = region;
        if scene.kind() == Kind::Surface && scene.view.room.is_some() {
            // While a surface is shaped by hand, its box follows the points alone, and so mostly stands still.
            (bounds.min.z, bounds.max.z) = data.range.into();
        } else if scene.kind() == Kind::Surface {
            let plain = panes
                .iter()
                .zip(&scene.panes)
                .filter(|(_, pane)| !pane.shows_error_relief());
            let start = if scene.view.region.is_some()
                && scene.panes.iter().any(|p| !p.shows_error_relief())
            {
                NO_SPAN
            } else {
                data.range
            };
            let [low, high] = plain
                .clone()
                .fold(start, |all, (built, _)| joined(all, built.heights.whole));
            // A spike may leave the box, or it would flatten all else.
            let near = [
                data.range[0] - data.value_unit() / 2.0,
                data.range[1] + data.value_unit() / 2.0,
            ];
            let [floor, ceiling] =
                plain.fold(near, |all, (built, _)| joined(all, built.heights.bulk));
            (bounds.min.z, bounds.max.z) = (low.max(floor), high.min(ceiling));
        }
        Ok(Built {
            scene: scene.clone(),
            stage: Stage::around(scene, bounds),
            data: Some(data),
            panes,
            elapsed: start.elapsed(),
        })
    }

    fn prune(&mut self) {
        self.models.prune();
        self.layers.prune();
        self.solids.prune();
        self.errors.prune();
        self.residuals.prune();
    }

    fn data(&mut self, scene: &Scene, progress: &Progress) -> Result<Data> {
        if let Some((_, _, data)) = self
            .data
            .as_ref()
            .filter(|kept| kept.0 == scene.points && kept.1 == scene.options)
        {
            return Ok(data.clone());
        }
        let is_edit = |kept: &(Shared<Points>, _, _)| {
            kept.0.kind == scene.kind() && kept.0.len().abs_diff(scene.points.len()) <= 1
        };
        *self = Self {
            chosen: self
                .chosen
                .take()
                .filter(|_| self.data.as_ref().is_some_and(is_edit)),
            ..Self::default()
        };
        let data = Data::new(&scene.points, &scene.options, progress)?;
        self.data = Some((scene.points.clone(), scene.options.clone(), data.clone()));
        Ok(data)
    }

    fn model(
        &mut self,
        data: &Data,
        fit: &Fit,
        is_draft: bool,
        progress: &Progress,
    ) -> Result<Arc<Model>> {
        if let Some(checked) = self.models.find(&(fit.clone(), false)) {
            return Ok(checked);
        }
        let stand_in = if fit.scheme.is_some() {
            Some(fit)
        } else {
            self.chosen.as_ref()
        };
        if let Some(stand_in) = stand_in.filter(|_| is_draft) {
            let draft = self.models.get((stand_in.clone(), true), || {
                Model::unchecked(data, stand_in, progress)
            });
            if draft.is_ok() || fit.scheme.is_some() {
                return draft;
            }
        }
        let model = self
            .models
            .get((fit.clone(), false), || Model::fit(data, fit, progress))?;
        if fit.scheme.is_none() {
            self.chosen = Some(model.report().fit.clone());
        }
        Ok(model)
    }

    fn pane(
        &mut self,
        scene: &Scene,
        pane: &Pane,
        data: &Data,
        region: Bounds,
        detail: Detail,
        progress: &Progress,
    ) -> Result<BuiltPane> {
        let model = self.model(data, &pane.fit, detail.is_draft, progress)?;
        let against = pane
            .against
            .as_ref()
            .map(|fit| self.model(data, fit, detail.is_draft, progress))
            .transpose()?;
        if pane.needs_truth() && against.is_none() {
            data.require_function(if pane.plot == Plot::Error {
                "the error plot"
            } else {
                "this relief"
            })?;
        }
        let (fit, other) = (
            model.report().fit.clone(),
            against.as_ref().map(|model| model.report().fit.clone()),
        );
        let side = errors::side(scene.kind()) / if detail.is_draft { 5 } else { 1 };
        let measure = || Errors::measure(&model, against.as_deref(), region, side, progress);
        let is_known =
            (against.is_some() || data.function.is_some()) && pane.relief != Relief::Function;
        let errors = if is_known {
            *self
                .errors
                .get((fit.clone(), other.clone(), region, side), measure)?
        } else {
            None
        };
        let residuals = match (scene.view.shows(Overlay::Residuals), detail.is_draft) {
            (false, _) => None,
            (true, true) => self.residuals.find(&fit),
            (true, false) => Some(self.residuals.get(fit.clone(), || {
                progress.stage("Holding points out", 0)?;
                Validation::complete(data, progress)?.residuals(&fit, progress)
            })?),
        };
        let (spread, heights) = (Spread::exactly(data.range), Spread::exactly(data.range));
        let mut built = BuiltPane {
            model,
            against,
            layers: Vec::new(),
            solids: Vec::new(),
            marks: Arc::default(),
            errors,
            residuals,
            spread,
            heights,
        };
        if let Model::Volume(volume) = &*built.model {
            built.solids = self.solids(
                scene,
                volume,
                pane.plot.field(Kind::Volume).unwrap_or(Field::W),
                detail.budget,
                progress,
            )?;
        }
        let windows = [
            Some(region),
            detail
                .focus
                .map(|focus| focus.intersection(region))
                .filter(Bounds::has_area),
        ];
        for (window, budget) in windows.into_iter().flatten().zip([
            detail.budget / (1 + 3 * usize::from(windows[1].is_some())),
            detail.budget,
        ]) {
            let Some(plan) = built.tessellator(pane, window, budget) else {
                break;
            };
            let key = Pane {
                fit: fit.clone(),
                against: other.clone(),
                plot: Plot::Shaded,
                title: None,
                ..*pane
            };
            let layer = self
                .layers
                .get((key, plan.extra, window, budget), || plan.run(progress))?;
            built.layers.push(layer);
        }
        built.measure(pane.plot, data);
        built.marks = Arc::new(marks::for_pane(
            scene,
            pane,
            &built,
            windows[1].unwrap_or(region),
        )?);
        Ok(built)
    }

    fn solids(
        &mut self,
        scene: &Scene,
        volume: &Volume,
        field: Field,
        budget: usize,
        progress: &Progress,
    ) -> Result<Vec<Arc<Solid>>> {
        let view = &scene.view;
        let mut parts: Vec<_> = (0..3)
            .filter_map(|axis| Some(Part::Slice(axis, view.slices[axis]?)))
            .collect();
        parts.extend(
            view.shows(Overlay::Isosurface)
                .then(|| Part::Level(view.level.unwrap_or_else(|| volume.data.mean_value()))),
        );
        if view.shows(Overlay::Tetrahedra) {
            parts = vec![Part::Tetrahedra(view.apart)];
        }
        let solid = |part: Part| {
            self.solids.get(
                (volume.report.fit.clone(), field, part.clone(), budget),
                || match part {
                    Part::Slice(axis, share) => {
                        slices::slice(volume, axis, share, field, budget / 8, progress)
                    }
                    Part::Level(level) => Ok(Isosurface::new(
                        volume,
                        level,
                        field,
                        isosurface::steps_for(volume, 2 * budget),
                        progress,
                    )?
                    .solid),
                    Part::Tetrahedra(apart) => Ok(slices::exploded(
                        volume,
                        &marks::shown_tetrahedra(volume),
                        apart,
                        field,
                        budget / 2,
                    )),
                },
            )
        };
        parts.into_iter().map(solid).collect()
    }
}

impl BuiltPane {
    /// `None` for a volume.
    pub fn tessellator(
        &self,
        pane: &Pane,
        window: Bounds,
        budget: usize,
    ) -> Option<Tessellator<'_>> {
        let extra = match pane.plot {
            Plot::Error => Extra::Error,
            Plot::Quality => Extra::Quality,
            _ => Extra::Nothing,
        };
        let against = self.against.as_deref().and_then(Model::surface);
        Some(Tessellator {
            surface: self.model.surface()?,
            against,
            relief: pane.relief,
            magnify: pane.magnify,
            extra,
            window,
            budget,
        })
    }

    fn measure(&mut self, plot: Plot, data: &Data) {
        let tail = if plot == Plot::Error { 0.002 } else { 0.04 };
        if let Some(whole) = self.layers.first() {
            self.heights = Spread {
                whole: whole.heights(),
                ..Spread::of(whole.weighted_values(Field::Z), 0.002)
            };
            self.spread = match plot.field(Kind::Surface) {
                None => Spread::exactly([0.0, 0.5]),
                Some(Field::Z) => self.heights,
                Some(field) => Spread::of(whole.weighted_values(field), tail),
            };
            // The data's own range makes a better legend than one a hair inside it.
            let is_near =
                |k: usize| (self.spread.bulk[k] - data.range[k]).abs() < 0.1 * data.value_unit();
            if plot == Plot::Height {
                self.spread.bulk = [0, 1].map(|k| {
                    if is_near(k) {
                        data.range[k]
                    } else {
                        self.spread.bulk[k]
                    }
                });
            }
        } else if plot != Plot::Height {
            // Curvature is that of the isosurface, which comes last.
            let solids = &self.solids[if plot.is_signed() && plot != Plot::Error {
                self.solids.len().saturating_sub(1)
            } else {
                0
            }..];
            let values = solids.iter().flat_map(|solid| {
                solid
                    .vertices
                    .iter()
                    .step_by(1 + solid.vertices.len() / 5000)
            });
            self.spread = Spread::of(
                values.map(|vertex| (vertex.value, 1.0)).collect(),
                2.0 * tail,
            );
        }
    }

    pub fn title(&self, pane: &Pane, scene: &Scene) -> String {
        let own = self.model.report().title();
        let auto = if pane.fit.scheme.is_none() {
            "Auto: "
        } else {
            ""
        };
        let (factor, name) = (
            significant(pane.magnify, 3),
            self.model.report().scheme.title,
        );
        pane.title
            .clone()
            .unwrap_or_else(|| match (&self.against, pane.relief) {
                (Some(other), _) if pane.needs_truth() => {
                    format!("{name} − {}", other.report().scheme.title)
                }
                (_, Relief::Surface) => format!("{auto}{own}"),
                (_, Relief::Function) => {
                    scene.options.function.as_ref().map_or(String::new(), |f| {
                        format!("The function {}", crate::text::excerpt(&f.to_string()))
                    })
                }
                (_, Relief::Error) => format!("{name}: {factor} × error"),
                (_, Relief::AbsoluteError) => format!("{name}: {factor} × |error|"),
                (_, Relief::Exaggerated) => format!("{name}: function + {factor} × error"),
            })
    }
}

impl Built {
    /// The points alone.
    pub fn bare(scene: &Scene) -> Self {
        Self {
            scene: scene.clone(),
            data: None,
            panes: Vec::new(),
            stage: Stage::bare(scene),
            elapsed: Duration::ZERO,
        }
    }

    /// Without repeats.
    pub fn notes(&self) -> Vec<Note> {
        let fits = self
            .panes
            .iter()
            .flat_map(|pane| pane.model.report().notes.iter().chain(&pane.marks.notes));
        let mut notes = Vec::new();
        for note in self.data.iter().flat_map(|data| &data.notes).chain(fits) {
            if !notes.contains(note) {
                notes.push(note.clone());
            }
        }
        notes
    }

    /// The spread of a pane's field; with linked colours, that of all panes with its plot.
    pub fn spread(&self, index: usize, linked: bool) -> Spread {
        let own = &self.scene.panes[index];
        let is_alike = |pane: &Pane| {
            linked
                && pane.plot == own.plot
                && (pane.plot == Plot::Error
                    || pane.shows_error_relief() == own.shows_error_relief())
        };
        let others = self
            .panes
            .iter()
            .zip(&self.scene.panes)
            .filter(|(_, pane)| is_alike(pane));
        others.fold(self.panes[index].spread, |all, (built, _)| {
            all.joined(built.spread)
        })
    }

    pub fn automatic_range(&self, index: usize, linked: bool) -> [f64; 2] {
        let plot = self.scene.panes[index].plot;
        let (height, width) = self
            .data
            .as_ref()
            .map_or((1.0, 1.0), |data| (data.value_unit(), data.bounds.extent()));
        let bend = 1e-6 * (height / width).min(1.0) / width;
        let noise = match plot {
            Plot::Slope => 1e-6 * height / width,
            Plot::Gaussian => bend * bend,
            Plot::Mean | Plot::Max | Plot::Min => bend,
            _ => 1e-13 * height,
        };
        self.spread(index, linked)
            .range(plot.is_signed(), noise.max(1e-300))
    }
}
