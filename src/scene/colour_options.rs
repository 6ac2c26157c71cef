//! The options that choose a plot and its colours, for the window and for figures.

use super::{Colormap, Norm, Plot, Scene};
use tripatch_core::keyword::{Form, Keyword, Keywords, choices, range, store};
use tripatch_core::types::by_name;

/// `None` leaves what the scene has.
#[derive(Default)]
pub struct ColourOptions {
    plot: Option<Plot>,
    range: Option<[f64; 2]>,
    colormap: Option<Colormap>,
    norm: Option<Norm>,
}

impl Keywords for ColourOptions {
    const KEYWORDS: &[Keyword<Self>] = &[
        Keyword::<Self>::new(
            "plot",
            Form::OneOf(choices::<Plot>),
            "PLOT",
            "What colours the surface [default: height]",
            |options, text| store(&mut options.plot, by_name::<Plot>(text)),
        ),
        Keyword::<Self>::new(
            "range",
            Form::Text,
            "LO,HI",
            "The range of the colours [default: from percentiles]",
            |options, text| store(&mut options.range, range(text)),
        ),
        Keyword::<Self>::new(
            "colormap",
            Form::OneOf(choices::<Colormap>),
            "NAME",
            "The colours [default: diverging for signed fields, else viridis]",
            |options, text| store(&mut options.colormap, by_name::<Colormap>(text)),
        ),
        Keyword::<Self>::new(
            "norm",
            Form::OneOf(choices::<Norm>),
            "NORM",
            "How values are spaced along the colours [default: linear]",
            |options, text| store(&mut options.norm, by_name::<Norm>(text)),
        ),
    ];
}

impl ColourOptions {
    pub fn apply(&self, scene: &mut Scene) {
        for pane in &mut scene.panes {
            pane.plot = self.plot.unwrap_or(pane.plot);
            if let Some(range) = self.range {
                scene.view.ranges.insert(pane.plot, range);
            }
            if let Some(colormap) = self.colormap {
                scene.view.colormaps.insert(pane.plot, colormap);
            }
            if let Some(norm) = self.norm {
                scene.view.norms.insert(pane.plot, norm);
            }
        }
    }
}
