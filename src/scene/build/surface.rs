//! What is drawn of a surface: its relief, and the overlays that lie on it.

use super::memo::Memo;
use super::memo::SurfaceKey;
use super::task::Task;
use super::{cardinal, drape};
use crate::Result;
use crate::scene::colours::ValueRange;
use crate::scene::marks::Marks;
use crate::scene::shadow::Shadow;
use crate::scene::{BuiltPane, Overlay, Pane, Peak, Plot};
use glam::DVec3;
use std::sync::Arc;
use tripatch_core::analysis::Quantity;
use tripatch_core::analysis::display::tessellation::{Relief, Tessellation, Tessellator};
use tripatch_core::dataset::VertexData;
use tripatch_core::math::{Bounds, NO_SPAN, joined};
use tripatch_core::points::VertexId;
use tripatch_core::schemes::Fit;
use tripatch_core::schemes::MaybeEditedSurface;
use tripatch_core::text::to_step;

/// Behind a focus, the whole surface gets this many times fewer vertices.
const BACKDROP_COARSENESS: usize = 4;

/// From a sliver's to an equilateral triangle's.
const QUALITIES: [f64; 2] = [0.0, 0.5];

/// An end of the heights this near to the data's, as a share of its range, is taken to be that.
const NEAR_THE_DATA: f64 = 0.1;

pub type Layers = Memo<LayerKey, Tessellation>;

/// All that a tessellation depends on. The plot matters only for the extra that a vertex carries.
#[derive(Clone, PartialEq)]
pub struct LayerKey {
    fit: Fit,
    cardinal_of: Option<VertexId>,
    against: Option<SurfaceKey>,
    relief: Relief,
    magnify: f64,
    extra: Option<Quantity>,
    window: Bounds,
    budget: usize,
}

impl LayerKey {
    fn of(plan: &Tessellator) -> Result<Self> {
        let key = |surface: MaybeEditedSurface| {
            let key = surface.whole().map(SurfaceKey::of);
            key.ok_or_else(|| error!(Internal, "a local fit is not cached"))
        };
        Ok(Self {
            fit: plan.surface.report().fit.clone(),
            cardinal_of: plan.surface.report().cardinal_of,
            against: plan.against.map(key).transpose()?,
            relief: plan.relief,
            magnify: plan.magnify,
            extra: plan.extra,
            window: plan.window,
            budget: plan.budget,
        })
    }
}

pub fn draw(
    cache: &mut Layers,
    pane: &Pane,
    built: &mut BuiltPane,
    marks: &mut Marks,
    task: &Task,
) -> Result<()> {
    let Some(whole) = built.tessellator(pane, task.region, task.detail.budget) else {
        return Ok(());
    };
    let mut layers = Vec::new();
    for plan in plans(whole, task) {
        layers.push(cache.get(LayerKey::of(&plan)?, || plan.run(task.progress))?);
    }
    drape::overlays(whole, pane, marks, task)?;

    let whole = &layers[0];
    built.heights = ValueRange {
        whole: whole.heights(),
        ..spread_of(whole, Quantity::Z, Plot::Height)
    };
    built.spread = match pane.plot.quantity(task.data.kind) {
        _ if pane.shows_cardinal() => {
            built.cardinal_site = cardinal::peak(built).map(|peak| site_text(peak, whole.window));
            cardinal::spread(built.heights)
        }
        Some(Quantity::Z) => with_round_ends(built.heights, task.data),
        Some(Quantity::Uncertainty) => {
            built.least_known = peak(whole);
            from_zero(spread_of(whole, Quantity::Uncertainty, pane.plot))
        }
        // The plots of no quantity have no legend.
        Some(Quantity::Quality) | None => ValueRange::exactly(QUALITIES),
        Some(field) => spread_of(whole, field, pane.plot),
    };
    built.slopes = slopes_of(whole);
    let has_shadow = task.scene.view.shows(Overlay::Shadow) && !pane.lies_about_zero();
    let caster = built
        .model
        .surface()
        .and_then(MaybeEditedSurface::whole)
        .filter(|_| has_shadow);
    built.shadow = caster.map(|surface| Arc::new(Shadow::of(surface, task.region)));
    built.layers = layers;
    Ok(())
}

/// One for each layer.
pub fn plans<'a>(whole: Tessellator<'a>, task: &Task) -> Vec<Tessellator<'a>> {
    match task.focus() {
        None => vec![whole],
        Some(window) => vec![
            Tessellator {
                budget: whole.budget / BACKDROP_COARSENESS,
                ..whole
            },
            Tessellator { window, ..whole },
        ],
    }
}

fn spread_of(layer: &Tessellation, output: Quantity, plot: Plot) -> ValueRange {
    ValueRange::of(layer.weighted_values(output), plot.tail())
}

/// From a sample of its vertices.
fn slopes_of(layer: &Tessellation) -> [[f64; 2]; 2] {
    const SAMPLES: usize = 500;
    const STEEPEST_SHARE: f64 = 0.03;

    let count: usize = layer.chunks.iter().map(|chunk| chunk.vertices.len()).sum();
    let stride = 1 + count / SAMPLES;
    [0, 1].map(|axis| {
        let vertices = layer
            .chunks
            .iter()
            .flat_map(|chunk| chunk.vertices.iter().step_by(stride));
        let unit = layer.unit.z / layer.unit[axis];
        let slopes = vertices.map(|vertex| f64::from(vertex.gradient[axis]) * unit);
        ValueRange::of_values(slopes, STEEPEST_SHARE).bulk
    })
}

fn from_zero(mut spread: ValueRange) -> ValueRange {
    spread.bulk = joined(spread.bulk, [0.0; 2]);
    spread
}

fn peak(layer: &Tessellation) -> Option<Peak> {
    let (position, deviation) = layer.least_known()?;
    Some(Peak {
        position,
        site_text: site_text(position, layer.window),
        deviation,
    })
}

fn site_text(position: DVec3, window: Bounds) -> String {
    /// The site is given to about this share of the window's sides.
    const PRECISION: f64 = 0.005;

    let coordinate = |axis: usize| {
        let step = 10_f64.powf((PRECISION * window.size()[axis]).log10().floor());
        to_step(position[axis], step)
    };
    format!("({}, {})", coordinate(0), coordinate(1))
}

/// The data's own range makes a better legend than one a hair inside it.
fn with_round_ends(mut heights: ValueRange, data: &VertexData) -> ValueRange {
    for (end, own) in heights.bulk.iter_mut().zip(data.range) {
        if (*end - own).abs() < NEAR_THE_DATA * data.value_unit() {
            *end = own;
        }
    }
    heights
}

/// The floor and the ceiling of the box that all panes share.
pub fn box_heights(panes: &[BuiltPane], task: &Task) -> [f64; 2] {
    let Task { scene, data, .. } = task;
    // While a surface is shaped by hand, its box follows the points alone, and so mostly stands
    // still.
    if scene.view.room.is_some() {
        return data.range;
    }
    let mut drawn = NO_SPAN;
    // A spike may leave the box, or it would flatten all else. The box reaches as far as the bulk
    // of the surface does, or half the data's range beyond the data if that is farther.
    let [least, greatest] = data.range;
    let slack = data.value_unit() / 2.0;
    let mut farthest = [least - slack, greatest + slack];
    for (built, pane) in panes.iter().zip(&scene.panes) {
        if !pane.lies_about_zero() {
            drawn = joined(drawn, built.heights.whole);
            farthest = joined(farthest, built.heights.bulk);
        }
    }
    // The box of a region need not hold the points outside it.
    if scene.view.region.is_none() || scene.panes.iter().all(Pane::lies_about_zero) {
        drawn = joined(drawn, data.range);
    }
    let [low, high] = drawn;
    let [floor, ceiling] = farthest;
    [low.max(floor), high.min(ceiling)]
}
