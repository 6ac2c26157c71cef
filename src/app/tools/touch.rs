//! What a tool is given, and what it must answer.

use crate::app::action::Actions;
use crate::app::picker::Picker;
use crate::app::workspace::Workspace;
use crate::render::picture::Frame;
use crate::scene::Scene;
use egui::{Modifiers, Painter, Pos2, Ui, Vec2};
use glam::DVec3;
use std::collections::BTreeSet;
use tripatch_core::points::Row;

#[derive(Clone, Copy, PartialEq)]
pub enum Phase {
    Click,
    SecondaryClick,
    /// These three make a drag.
    Begin,
    Drag,
    End,
}

/// One thing that the pointer did. Places are in the picture's points.
#[derive(Clone)]
pub struct PointerEvent {
    pub phase: Phase,
    pub picker: Picker,
    /// Where the button went down, and where the pointer is.
    pub start: Pos2,
    pub at: Pos2,
    /// The pointer's way since the last touch, with both its ends.
    pub path: Vec<Pos2>,
    pub modifiers: Modifiers,
}

/// The document as it stands when a touch is handled.
pub struct Subject {
    pub scene: Scene,
    pub selection: BTreeSet<Row>,
}

/// For painting over one pane.
pub struct OverlayPainter<'a> {
    pub painter: Painter,
    pub frame: &'a Frame,
    /// Where the picture's corner is in the window.
    pub origin: Vec2,
    pub scene: &'a Scene,
    /// The point of the surface under the pointer.
    pub probe: Option<DVec3>,
}

impl OverlayPainter<'_> {
    pub fn place(&self, point: DVec3) -> Pos2 {
        self.frame.projection.spot(point) + self.origin
    }
}

pub trait Handler: Duplicate + Send {
    /// This and `finish` run off the interface thread.
    fn touch(&mut self, touch: &PointerEvent, subject: &Subject, actions: &mut Actions);

    /// Enter, or a double click.
    fn finish(&mut self, _: &Subject, _: &mut Actions) {}

    /// Escape.
    fn abandon(&mut self) {}

    /// If not, a drag turns the view.
    fn takes_drags(&self) -> bool {
        true
    }

    /// Its own controls, beside its hint.
    fn options(&mut self, _: &mut Ui, _: &Workspace, _: &mut Actions) {}

    /// Why it cannot work just now.
    fn obstacle(&self, _: &Workspace) -> Option<&'static str> {
        None
    }

    fn paint(&self, _: &OverlayPainter) {}
}

/// The other thread works on a copy, so that the tool can still be painted meanwhile.
pub trait Duplicate {
    fn duplicate(&self) -> Box<dyn Handler>;
}

impl<T: Handler + Clone + 'static> Duplicate for T {
    fn duplicate(&self) -> Box<dyn Handler> {
        Box::new(self.clone())
    }
}
