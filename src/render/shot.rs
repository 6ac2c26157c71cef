//! All that the renderer needs to know of one pane. Lengths are in points of the screen.

use super::colormap::Scale;
use super::marks::Palette;
use super::projection::Projection;
use super::theme::TRANSLUCENT_OPACITY;
use crate::scene::marks::Mark;
use crate::scene::{Built, Plot, View};
use egui::Rect;

pub struct PaneView<'a> {
    pub built: &'a Built,
    /// May be newer than the view that `built` was made for.
    pub view: &'a View,
    /// Which pane of the scene this is.
    pub index: usize,
    /// Nothing is drawn outside it.
    pub canvas: Rect,
    pub projection: Projection,
    pub scale: Scale,
    pub palette: Palette,
    pub decorations: Decorations,
    pub box_lines: Vec<Mark>,
}

/// How much is drawn beside the surface itself.
#[derive(Clone, Copy, PartialEq)]
pub enum Decorations {
    /// Nothing, and no light unless the view asks for it.
    Bare,
    /// Light, and the edges and contours that the view shows.
    Lines,
    /// Those, and the dots and strokes.
    Marks,
}

impl PaneView<'_> {
    /// That of the surface.
    pub(super) fn opacity(&self) -> f32 {
        if self.built.shows_single_net() && self.decorations != Decorations::Bare {
            TRANSLUCENT_OPACITY
        } else {
            1.0
        }
    }

    pub(super) fn plot(&self) -> Plot {
        self.built.scene.panes[self.index].plot
    }
}
