//! A built scene, with the boxes, the colours and the framing that it is printed in.

use super::framing::Framing;
use crate::render::colormap::Scale;
use crate::render::legend::Legend;
use crate::render::marks::Palette;
use crate::render::picture::Held;
use crate::scene::marks::Tint;
use crate::scene::stage::Stage;
use crate::scene::{Built, PageSetup, View};
use std::sync::Arc;
use tripatch_core::math::joined;

/// Dots and strokes are sized for the screen. On paper, one point of that is so many ems.
pub const EMS_PER_SCREEN_POINT: f32 = 0.085;

/// A box grows by up to this share of its length, at its floor and at its ceiling.
const MOST_GROWTH: f64 = 0.25;

#[derive(Clone)]
pub struct Subject {
    pub built: Built,
    pub held: Held,
    /// For every pane of the scene.
    pub stages: Vec<Stage>,
    pub framing: Framing,
    /// The ems that every heading takes, so that the frames of an animation stand still.
    pub least_heading_height: f32,
}

impl Subject {
    pub fn new(mut built: Built) -> Self {
        if built.scene.view.aids.mirror.is_some() {
            for pane in &mut built.panes {
                let marks = &mut Arc::make_mut(&mut pane.marks).list;
                marks.retain(|mark| mark.tint != Tint::Guide);
            }
        }
        let view = &built.scene.view;
        let on_screen = built.stages(view, built.stage);
        let stages = roomy_stages(&built, &on_screen);
        Self {
            held: Held::of(&built, view),
            framing: Framing::new(&built, &stages, &on_screen),
            least_heading_height: 0.0,
            stages,
            built,
        }
    }

    pub fn view(&self) -> &View {
        &self.built.scene.view
    }

    pub fn setup(&self) -> &PageSetup {
        &self.view().page
    }

    pub fn scale(&self, index: usize) -> Scale {
        self.held.scale(&self.built, self.view(), index)
    }

    /// How the printed surfaces are smoothed, if any is.
    pub fn description(&self) -> Option<String> {
        let titles = self.built.titles();
        let printed = self.built.scene.printed_panes().concat();
        let statements: Vec<_> = printed
            .iter()
            .flat_map(|&pane| titles[pane].statements.clone())
            .collect();
        (!statements.is_empty()).then(|| statements.join("; "))
    }

    pub fn palette(&self) -> Palette {
        Palette {
            background: self.setup().background,
            scale: Legend::of_overlay(&self.built).map(|legend| legend.scale),
        }
    }

    /// How far a dot on the rim of a plot stands out, in ems.
    pub fn overhang(&self) -> f32 {
        let marks = self.built.panes.iter().flat_map(|pane| &pane.marks.list);
        marks.map(|mark| mark.radius).fold(0.0, f32::max) * EMS_PER_SCREEN_POINT
    }
}

/// In the window a swing leaves its box, which then stands still. On a page it would cover the
/// labels, so the box grows to hold it.
fn roomy_stages(built: &Built, usual: &[Stage]) -> Vec<Stage> {
    let scene = &built.scene;
    if scene.view.camera.is_top() || !scene.presentation().has_relief {
        return usual.to_vec();
    }
    let printed = scene.printed_panes().concat();
    let grown = |&stage: &Stage| {
        let sharers = printed.iter().filter(|&&pane| usual[pane] == stage);
        let drawn = sharers.map(|&pane| built.panes[pane].heights.whole);
        let [floor, ceiling] = [stage.bounds.min.z, stage.bounds.max.z];
        let [low, high] = drawn.fold([floor, ceiling], joined);
        let growth = MOST_GROWTH / stage.scale().z;
        let mut grown = stage;
        grown.bounds.min.z = low.max(floor - growth);
        grown.bounds.max.z = high.min(ceiling + growth);
        grown
    };
    usual.iter().map(grown).collect()
}
