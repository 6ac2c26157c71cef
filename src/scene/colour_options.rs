//! The options that choose the plots and their colours, for the window and for figures.

use super::{Colormap, Norm, Plot, Scene};
use crate::Result;
use tripatch_core::keyword::{Form, Keyword, Keywords, choices, names, range, store};
use tripatch_core::text::count;

/// An empty list leaves what the scene has. One value is for every plot, or each has its own.
#[derive(Default)]
pub struct ColourOptions {
    plots: Vec<Plot>,
    /// `None` leaves that plot's.
    ranges: Vec<Option<[f64; 2]>>,
    colormaps: Vec<Colormap>,
    norms: Vec<Norm>,
}

impl Keywords for ColourOptions {
    const KEYWORDS: &[Keyword<Self>] = &[
        Keyword::<Self>::new(
            "plot",
            Form::ListOf(choices::<Plot>),
            "PLOT",
            "What colours the surface [default: height]; a figure has a row for each of several",
            |options, text| store(&mut options.plots, names::<Plot>(text)),
        ),
        Keyword::<Self>::new(
            "range",
            Form::Text,
            "LO,HI",
            "The range of the colours [default: from percentiles]; for several plots, a range or \
             auto for each",
            |options, text| store(&mut options.ranges, ranges(text)),
        ),
        Keyword::<Self>::new(
            "colormap",
            Form::ListOf(choices::<Colormap>),
            "NAME",
            "The colours, of all plots or of each [default: diverging for signed fields, else \
             viridis]",
            |options, text| store(&mut options.colormaps, names::<Colormap>(text)),
        ),
        Keyword::<Self>::new(
            "norm",
            Form::ListOf(choices::<Norm>),
            "NORM",
            "How values are spaced along the colours, in all plots or in each [default: linear; \
             symlog for the cardinal function]",
            |options, text| store(&mut options.norms, names::<Norm>(text)),
        ),
    ];
}

/// As in `0,1,auto,-40,40`.
fn ranges(text: &str) -> Result<Vec<Option<[f64; 2]>>> {
    let mut ranges = Vec::new();
    let mut parts = text.split(',');
    while let Some(first) = parts.next() {
        if first.trim() == "auto" {
            ranges.push(None);
        } else {
            let ends: Vec<_> = std::iter::once(first).chain(parts.next()).collect();
            ranges.push(Some(range(&ends.join(","))?));
        }
    }
    Ok(ranges)
}

impl ColourOptions {
    pub fn has_several_plots(&self) -> bool {
        self.plots.len() > 1
    }

    pub fn apply(&self, scene: &mut Scene) -> Result<()> {
        if !self.plots.is_empty() {
            scene.set_plots(&self.plots);
        }
        let mut plots = Vec::new();
        for pane in &scene.panes {
            if !plots.contains(&pane.plot) {
                plots.push(pane.plot);
            }
        }
        let view = &mut scene.view;
        for (plot, range) in by_plot(&plots, &self.ranges, "range")? {
            view.ranges.extend(range.map(|range| (plot, range)));
        }
        view.colormaps
            .extend(by_plot(&plots, &self.colormaps, "colour map")?);
        view.norms.extend(by_plot(&plots, &self.norms, "norm")?);
        Ok(())
    }
}

fn by_plot<T: Copy>(plots: &[Plot], values: &[T], noun: &str) -> Result<Vec<(Plot, T)>> {
    ensure!(
        values.len() <= 1 || values.len() == plots.len(),
        Argument,
        "{} do not suit {}: give one, or one for each",
        count(values.len(), noun),
        count(plots.len(), "plot")
    );
    Ok(plots
        .iter()
        .copied()
        .zip(values.iter().copied().cycle())
        .collect())
}
