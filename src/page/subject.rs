//! A built scene, with the boxes, the colours and the framing that it is printed in.

use super::framing::Framing;
use crate::render::colormap::Scale;
use crate::render::legend::Legend;
use crate::render::marks::Palette;
use crate::render::picture::Held;
use crate::scene::stage::Stage;
use crate::scene::{Built, PageSetup, View};

/// Dots and strokes are sized for the screen. On paper, one point of that is so many ems.
pub const EMS_PER_SCREEN_POINT: f32 = 0.085;

#[derive(Clone)]
pub struct Subject {
    pub built: Built,
    pub held: Held,
    /// For every pane of the scene.
    pub stages: Vec<Stage>,
    pub framing: Framing,
}

impl Subject {
    pub fn new(built: Built) -> Self {
        let view = &built.scene.view;
        let stages = built.stages(view, built.stage);
        Self {
            held: Held::of(&built, view),
            framing: Framing::new(&built, &stages),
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
