//! The tools and the tabs, by name.

use crate::scene::Overlay;
use crate::scene::Presentation;
use egui::Key;
use lucide_icons::Icon;
use tripatch_core::points::Kind;

named_enum! {
    /// Each one's name is its label, and its help the hint above the panes.
    #[derive(Default)]
    Tool {
        #[default]
        Orbit = "Orbit": "Drag to turn, Shift-drag to pan, scroll to zoom; \
            double-click a pane to enlarge it",
        Add = "Add": "Click the surface, or the floor beside it; drag upwards to lift. Aim from the Top",
        Move = "Move": "Drag a point, or a box round several; arrow keys nudge",
        Erase = "Erase": "Click or brush over points to delete them",
        Tilt = "Tilt": "Drag a point to tilt it; right-click frees it, and the Table levels it",
        Tension = "Tension": "Brush edges to multiply their tension",
        Flip = "Flip": "Click an edge to swap it for the other diagonal",
        Section = "Section": "Drag a line to plot the surfaces along it",
        Boundary = "Boundary": "Click the corners, then press Enter; further rings are holes",
        Breakline = "Breakline": "Click the corners of a sharp line, then press Enter",
        Mask = "Mask": "Click the corners of what to keep, then press Enter; \
            a ring inside another is a hole",
    }
}

impl Tool {
    pub fn key(self) -> Key {
        match self {
            Self::Orbit => Key::Num1,
            Self::Add => Key::Num2,
            Self::Move => Key::Num3,
            Self::Erase => Key::Num4,
            Self::Tilt => Key::Num5,
            Self::Tension => Key::Num6,
            Self::Flip => Key::Num7,
            Self::Section => Key::Num8,
            Self::Boundary => Key::Num9,
            Self::Breakline => Key::Num0,
            Self::Mask => Key::M,
        }
    }

    pub fn icon(self) -> Icon {
        match self {
            Self::Orbit => Icon::Rotate3d,
            Self::Add => Icon::CirclePlus,
            Self::Move => Icon::Move,
            Self::Erase => Icon::Eraser,
            Self::Tilt => Icon::Axis3d,
            Self::Tension => Icon::Brush,
            Self::Flip => Icon::Shuffle,
            Self::Section => Icon::ChartSpline,
            Self::Boundary => Icon::Pentagon,
            Self::Breakline => Icon::Waypoints,
            Self::Mask => Icon::Crop,
        }
    }

    /// Whether it needs no more than points, and so works in a volume too.
    pub fn is_basic(self) -> bool {
        matches!(self, Self::Orbit | Self::Add | Self::Move | Self::Erase)
    }

    pub fn edits_points(self) -> bool {
        self.overlay() == Some(Overlay::Points)
    }

    pub fn suits(self, kind: Kind) -> bool {
        self.is_basic() || Presentation::of(kind).has_relief
    }

    /// What it works on, which must then be seen.
    pub fn overlay(self) -> Option<Overlay> {
        match self {
            Self::Add | Self::Move | Self::Erase | Self::Tilt => Some(Overlay::Points),
            Self::Tension | Self::Flip => Some(Overlay::Mesh),
            Self::Orbit | Self::Section | Self::Boundary | Self::Breakline | Self::Mask => None,
        }
    }
}

named_enum! {
    /// Each one's name is its label.
    Tab {
        Points = "Table": "The points as a table that can be edited",
        Ranking = "Ranking": "Every scheme that applies, ranked by its error",
        Profile = "Profile": "Height, slope and second derivative along the Section tool's line",
        Measure = "Measure": "Volumes, cut and fill, the extremes, and form",
        Convergence = "Convergence": "The error against the mesh size",
        Messages = "Messages": "What was done to the data, and why",
    }
}

/// A page of the manual that the window can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum HelpPage {
    Tutorial,
    References,
}
