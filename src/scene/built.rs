//! A scene with all that it takes to draw it.

use super::colours::ValueRange;
use super::marks::Marks;
use super::shadow::Shadow;
use super::stage::Stage;
use super::view::{INDEX_CONTOUR, MOST_STRIPES, MOST_TRACED_LEVELS};
use super::{Colormap, Norm, Pane, Plot, Scene, View};
use crate::Result;
use tripatch_core::analysis::Dataset;
use tripatch_core::analysis::display::slices::Solid;
use tripatch_core::analysis::display::tessellation::{Tessellation, Tessellator};
use tripatch_core::analysis::measure::errors::Errors;
use tripatch_core::analysis::products::contours::{Contour, drawn_contours};
use tripatch_core::analysis::quantity::Unit;
use tripatch_core::math::{Bounds, NO_SPAN, joined};
use tripatch_core::points::GroundUnits;
use tripatch_core::progress::Progress;

use super::ShownModel;
use glam::DVec3;
use std::f64::consts::FRAC_PI_2;
use std::sync::Arc;
use std::time::Duration;

/// How finely to build.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Detail {
    /// Vertices for each pane.
    pub budget: usize,
    /// A draft keeps up with the hand: it measures errors coarsely, skips residuals, and lets
    /// `auto` keep its choice.
    pub is_draft: bool,
    /// The part of the plane that the user has zoomed in on, which gets a budget of its own.
    pub focus: Option<Bounds>,
}

#[derive(Clone)]
pub struct Built {
    pub scene: Scene,
    /// `None`, with no panes, while there are too few points to fit.
    pub data: Option<Dataset>,
    /// One for each of the scene's pinned data sets.
    pub pinned_data: Vec<Dataset>,
    pub panes: Vec<BuiltPane>,
    pub stage: Stage,
    pub elapsed: Duration,
}

#[derive(Clone)]
pub struct BuiltPane {
    pub model: ShownModel,
    pub against: Option<ShownModel>,
    /// Of a surface: the whole, and then the focus if there is one.
    pub layers: Vec<Arc<Tessellation>>,
    /// Of a volume: its slices, and then its isosurface.
    pub solids: Vec<Arc<Solid>>,
    pub marks: Arc<Marks>,
    /// Of the pane's [`Pane::measured_error`].
    pub errors: Option<Errors>,
    /// The median over the edges, if their jumps are shown.
    pub curvature_jump: Option<f64>,
    /// By vertex, if they are shown.
    pub residuals: Option<Arc<Vec<f64>>>,
    /// If the uncertainty is plotted.
    pub least_known: Option<Peak>,
    /// If a cardinal function is plotted: the site of its point, as in [`Peak::site_text`].
    pub cardinal_site: Option<String>,
    /// Of the field that colours it.
    pub spread: ValueRange,
    /// Of the relief.
    pub heights: ValueRange,
    /// Of its derivatives by x and by y, without the steepest parts.
    pub slopes: [[f64; 2]; 2],
    pub shadow: Option<Arc<Shadow>>,
    /// If they are labelled, and it is no draft.
    pub contours: Option<Arc<Contours>>,
}

/// Those of a relief as it is drawn.
pub struct Contours {
    pub step: f64,
    pub levels: Vec<Contour>,
}

impl Contours {
    pub fn is_index(&self, contour: &Contour) -> bool {
        (contour.level / self.step).round() % INDEX_CONTOUR == 0.0
    }
}

/// Where the uncertainty is greatest, and the next sample should go.
#[derive(Clone)]
pub struct Peak {
    /// In the user's units.
    pub position: DVec3,
    /// "(0.41, 0.73)", with the digits that the picture can tell.
    pub site_text: String,
    pub deviation: f64,
}

impl BuiltPane {
    /// `None` for a volume, and if there are too many levels.
    pub fn trace_contours(
        &self,
        view: &View,
        stage: &Stage,
        progress: &Progress,
    ) -> Result<Option<Contours>> {
        let Some(layer) = self.layers.last() else {
            return Ok(None);
        };
        let bounds = stage.bounds;
        let step = view.contour_step(bounds);
        // On a spike that is far out of its box, lines would only make a blot.
        let height = bounds.size().z;
        let heights = [bounds.min.z - height, bounds.max.z + height];
        let levels = drawn_contours(layer, step, heights, MOST_TRACED_LEVELS, progress)?;
        Ok(levels.map(|levels| Contours { step, levels }))
    }

    /// `None` for a volume.
    pub fn tessellator(
        &self,
        pane: &Pane,
        window: Bounds,
        budget: usize,
    ) -> Option<Tessellator<'_>> {
        Some(Tessellator {
            surface: self.model.surface()?,
            against: self.against.as_ref().and_then(ShownModel::surface),
            relief: pane.relief,
            magnify: pane.magnify,
            extra: pane.plot.vertex_quantity(),
            window,
            budget,
        })
    }
}

impl Built {
    /// The points alone.
    pub fn bare(scene: &Scene) -> Self {
        Self {
            scene: scene.clone(),
            data: None,
            pinned_data: Vec::new(),
            panes: Vec::new(),
            stage: Stage::bare(scene),
            elapsed: Duration::ZERO,
        }
    }

    /// The data that a pane is fitted to.
    pub fn data_of(&self, pane: usize) -> Option<&Dataset> {
        match self.scene.panes.get(pane).and_then(|pane| pane.data) {
            Some(id) => self.pinned_data.get(id),
            None => self.data.as_ref(),
        }
    }

    /// The stage of each pane. Errors drawn as surfaces share one of their own, and so do cardinal
    /// functions.
    pub fn stages(&self, view: &View, stage: Stage) -> Vec<Stage> {
        let heights_of = |is_meant: fn(&Pane) -> bool| {
            let panes = self.scene.panes.iter().zip(&self.panes);
            let meant = panes.filter(|(pane, _)| is_meant(pane));
            meant
                .map(|(_, built)| built.heights.whole)
                .fold(NO_SPAN, joined)
        };
        let own_stage = |pane: &Pane| {
            let mut own = match pane {
                _ if pane.shows_cardinal() => stage.for_cardinal(heights_of(Pane::shows_cardinal)),
                _ if pane.shows_error_relief() => {
                    stage.at_heights(heights_of(Pane::shows_error_relief))
                }
                _ => stage,
            };
            own.exaggeration = view.exaggeration.unwrap_or(stage.exaggeration);
            own
        };
        self.scene.panes.iter().map(own_stage).collect()
    }

    /// The angle in radians through which the normals turn on a stage, in all panes that share it.
    pub fn turning(&self, index: usize, stage: &Stage) -> f64 {
        let own = &self.scene.panes[index];
        let panes = self.scene.panes.iter().zip(&self.panes);
        let alike = panes.filter(|(pane, _)| pane.relief_name() == own.relief_name());
        let along = |axis: usize| {
            let slopes = alike
                .clone()
                .map(|(_, built)| built.slopes[axis])
                .fold(NO_SPAN, joined);
            let [low, high] =
                slopes.map(|slope| (slope * stage.scale().z / stage.scale()[axis]).atan());
            high - low
        };
        along(0).max(along(1)).max(0.0)
    }

    /// So many to half a turn of the mirrored ray, that about a dozen cross the surface. It changes in
    /// steps, so that it stands still while a parameter is tuned.
    pub fn stripes(&self, index: usize, view: &View, stage: &Stage) -> f64 {
        const WANTED: f64 = 12.0;
        let suited = || {
            let exact = WANTED * FRAC_PI_2 / self.turning(index, stage);
            // The nearest power of √2.
            let half_octaves = (2.0 * exact.log2()).round();
            let stepped = (half_octaves / 2.0).exp2();
            stepped.round().clamp(WANTED, MOST_STRIPES)
        };
        view.stripes.unwrap_or_else(suited)
    }

    /// All surfaces are then translucent, so that their colours can still be compared.
    pub fn shows_single_net(&self) -> bool {
        self.panes
            .iter()
            .any(|pane| !pane.marks.net_points.is_empty())
    }

    /// Whether a pane plots the curvature of a scheme that has none.
    pub fn lacks_curvature(&self, index: usize) -> bool {
        let pane = &self.scene.panes[index];
        let plots_own_curvature = pane.plot.is_curvature() && !pane.needs_truth();
        let is_flat = |built: &BuiltPane| built.model.report().scheme.is_flat();
        plots_own_curvature && self.panes.get(index).is_some_and(is_flat)
    }

    /// Says so if any pane does.
    pub fn flatness(&self) -> Option<String> {
        let index = (0..self.panes.len()).find(|&index| self.lacks_curvature(index))?;
        let name = self.panes[index].model.report().scheme.title;
        let cells = self.scene.presentation().cells;
        Some(format!("{name} has no curvature inside its {cells}"))
    }

    /// The spread of a pane's field; with linked colours, that of all panes with its plot.
    pub fn spread(&self, index: usize, linked: bool) -> ValueRange {
        let own = &self.scene.panes[index];
        let mut spread = self.panes[index].spread;
        if !linked {
            return spread;
        }
        for (pane, built) in self.scene.panes.iter().zip(&self.panes) {
            // The height or curvature of an error's relief is another quantity than the surface's.
            let is_same_relief = pane.shows_error_relief() == own.shows_error_relief();
            if pane.plot == own.plot && (pane.plot.is_error() || is_same_relief) {
                spread = spread.joined(built.spread);
            }
        }
        spread
    }

    pub fn automatic_range(&self, index: usize, view: &View) -> [f64; 2] {
        let pane = &self.scene.panes[index];
        let plot = pane.plot;
        // While a surface is shaped by hand, its colours are those of its box, which stands still.
        let is_own_height = plot == Plot::Height && !pane.shows_error_relief();
        if is_own_height && view.room.is_some() && self.scene.presentation().has_relief {
            let Bounds { min, max } = self.stage.bounds;
            return [min.z, max.z];
        }
        if index >= self.panes.len() {
            return [if plot.is_signed() { -1.0 } else { 0.0 }, 1.0];
        }
        let mut spread = self.spread(index, view.linked);
        if view.norm(plot) == Norm::Symlog {
            spread.bulk = joined(spread.bulk, spread.broad);
        }
        let noise = self.noise(plot);
        let [low, high] = spread.range(plot.is_signed(), noise);
        // A plane's curvature is shown on the scale that a gentle hill of its size would have.
        if plot.is_curvature() && high < 2.0 * noise {
            let gentle = if plot.unit() == Unit::SquaredCurvature {
                1e12
            } else {
                1e6
            };
            return ValueRange::exactly([0.0; 2]).range(true, gentle * noise);
        }
        // Centred on zero, a field of one sign would be all one colour.
        let [least, greatest] = spread.bulk;
        let has_one_sign = least >= -noise || greatest <= noise;
        let varies = greatest - least > noise.max(1e-6 * high);
        let is_centred = !matches!(
            view.colormaps.get(&plot),
            None | Some(Colormap::Viridis | Colormap::Gray)
        );
        if plot.is_signed() && has_one_sign && varies && !is_centred {
            return spread.bulk;
        }
        [low, high]
    }

    /// Differences in a plot that are only rounding, as in the curvature of a plane. Heights keep
    /// nearly all their digits, but derivatives reach the screen in single precision.
    pub fn noise(&self, plot: Plot) -> f64 {
        let height = self.data.as_ref().map_or(1.0, |data| data.value_unit());
        let width = self.data.as_ref().map_or(1.0, |data| data.ground_extent());
        let ground = self
            .data
            .as_ref()
            .map_or(GroundUnits::PLAIN, |data| data.frame.ground);
        let slope = ground.z_scale * height / width;
        let bend = 1e-6 * slope.min(1.0) / width;
        let noise = match plot.unit() {
            Unit::Slope => 1e-6 * slope,
            // On steep ground, one of the two principal curvatures falls with the slope.
            Unit::SquaredCurvature if self.scene.presentation().has_relief => {
                (bend / slope.max(1.0)).powi(2)
            }
            Unit::SquaredCurvature => bend * bend,
            Unit::None => 0.0,
            Unit::Curvature => bend,
            Unit::Height => 1e-13 * height,
        };
        noise.max(1e-300)
    }
}
