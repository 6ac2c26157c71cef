//! The colours of all that is not data.

use crate::scene::Background;
use egui::Color32;
use tripatch_core::schemes::NetStep;

/// The one accent: for what the user has picked or drawn, and for the controls that are in use.
/// No colour map that is chosen unasked comes near it.
pub const ACCENT: Color32 = Color32::from_rgb(116, 78, 245);

/// For the lines of a chart, after Okabe and Ito's colours, which colour-blind readers can tell
/// apart.
const SERIES_COLOURS: [[u8; 3]; 6] = [
    [24, 128, 204],
    [213, 94, 0],
    [0, 158, 115],
    [204, 121, 167],
    [230, 159, 0],
    [86, 180, 233],
];

/// Of the mesh's edges, and of the lines that split its triangles.
pub const EDGE_OPACITY: f32 = 0.8;
pub const SPLIT_OPACITY: f32 = 0.5;

/// Of a surface with one control net. What it hides shows through by the rest.
pub const TRANSLUCENT_OPACITY: f32 = 0.4;

/// An opaque colour.
pub fn rgb([red, green, blue]: [u8; 3]) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

pub fn series_colour(number: usize) -> Color32 {
    rgb(SERIES_COLOURS[number % SERIES_COLOURS.len()])
}

/// What the corners set is cool, and what the scheme chooses is warm.
pub fn step_colour(step: NetStep) -> Color32 {
    let [blue, vermilion, green, pink, orange, _] = SERIES_COLOURS;
    rgb(match step {
        NetStep::Height => [255; 3],
        NetStep::Gradient => blue,
        // Seen through the surface, blue would pass for a paler blue.
        NetStep::HigherDerivatives => [138, 96, 208],
        NetStep::CrossSlope => vermilion,
        NetStep::CrossCurvature => orange,
        NetStep::Fairing => pink,
        NetStep::Join => green,
        NetStep::Centre => [240, 228, 66],
        NetStep::Given => [150; 3],
    })
}

impl Background {
    fn pick(self, on_light: [u8; 3], on_dark: [u8; 3]) -> Color32 {
        match self {
            Self::White | Self::Transparent => rgb(on_light),
            Self::Dark => rgb(on_dark),
        }
    }

    /// The background itself.
    pub fn paper(self) -> Color32 {
        match self {
            Self::White => Color32::WHITE,
            Self::Dark => rgb([22, 24, 29]),
            Self::Transparent => Color32::TRANSPARENT,
        }
    }

    /// What a page will be seen against.
    pub fn likely_paper(self) -> Color32 {
        match self {
            Self::Transparent => Self::White.paper(),
            _ => self.paper(),
        }
    }

    /// Behind text that stands over a plot.
    pub fn card(self) -> Color32 {
        self.pick([255; 3], [22, 24, 29]).gamma_multiply(0.92)
    }

    /// For titles and names.
    pub fn ink(self) -> Color32 {
        self.pick([24, 26, 31], [230, 232, 237])
    }

    /// For ticks and captions.
    pub fn soft_ink(self) -> Color32 {
        self.pick([78, 83, 94], [165, 171, 184])
    }

    /// For the lines on the walls of the box.
    pub fn grid(self) -> Color32 {
        self.pick([214, 217, 223], [54, 58, 68])
    }

    /// For control nets and Thiessen polygons.
    pub(super) fn net(self) -> Color32 {
        self.pick([186, 20, 104], [255, 96, 170])
    }
}
