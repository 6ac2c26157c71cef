//! What a legend says, and where it stands in the window. `drawing::colour_bar` draws it.

use super::Side;
use super::colormap::Scale;
use super::drawing::block::DrawingStyle;
use super::drawing::colour_bar::ColourBar;
use super::drawing::paint::FONT_SIZE;
use crate::scene::marks::{Mark, Tint};
use crate::scene::page_setup::{LegendKey, Part};
use crate::scene::{Background, Built, Colormap, Overlay, Pane, Plot, Scene, View};
use egui::emath::TSTransform;
use egui::{Painter, Rect, Vec2};
use std::collections::BTreeSet;
use tripatch_core::schemes::NetStep;
use tripatch_core::text::excerpt;

/// Of the strip that a legend takes on the right, and of the one below, in points.
pub const WIDTH: f32 = 88.0;
pub const HEIGHT: f32 = 44.0;
/// From the edge of that strip.
const MARGIN: f32 = 6.0;

/// Beside the swatch of the colour for no value.
pub const SWATCH_LABEL: &str = "No value";

/// By what share of the range a value must pass an end of it to count as beyond.
const OVERRUN: f64 = 0.01;

#[derive(Clone)]
pub struct Legend {
    pub title: String,
    pub scale: Scale,
    /// The least and the greatest value that is drawn.
    pub whole: [f64; 2],
    /// Whether some of what is drawn has no value.
    pub has_gaps: bool,
    /// Whether its colours are seen on a translucent surface.
    pub is_faded: bool,
    /// With any of these, it is a list of their colours, and has no bar.
    pub steps: BTreeSet<NetStep>,
}

impl Legend {
    /// `None` if the pane's plot needs none. A pane that is not built yet has one, so that nothing
    /// moves when its surface comes.
    pub fn of_pane(built: &Built, view: &View, index: usize, scale: Scale) -> Option<Self> {
        let pane = &built.scene.panes[index];
        if !pane.plot.has_legend() || built.lacks_curvature(index) {
            return None;
        }
        Some(Self {
            title: excerpt(&plot_title(&built.scene, pane)),
            scale,
            whole: match built.panes.get(index) {
                Some(_) => built.spread(index, view.linked).whole,
                None => scale.range,
            },
            has_gaps: plot_has_gaps(built, index),
            is_faded: built.shows_single_net(),
            steps: BTreeSet::new(),
        })
    }

    /// For the overlay that brings colours of its own, if one is shown.
    pub fn of_overlay(built: &Built) -> Option<Self> {
        let spreads = built.panes.iter().filter_map(|pane| pane.marks.spread);
        let spread = spreads.reduce(|all, spread| all.joined(spread))?;
        let overlay = built.scene.view.coloured_overlay()?;
        let map = match overlay {
            Overlay::Residuals => Colormap::Diverging,
            _ => Colormap::Viridis,
        };
        let is_gap = |mark: &Mark| match mark.tint {
            Tint::Scaled(value) | Tint::Seam(value) => !value.is_finite(),
            _ => false,
        };
        let mut marks = built.panes.iter().flat_map(|pane| &pane.marks.list);
        Some(Self {
            title: overlay_title(overlay).to_owned(),
            scale: Scale::linear(map, spread.bulk),
            whole: spread.whole,
            has_gaps: marks.any(is_gap),
            is_faded: false,
            steps: BTreeSet::new(),
        })
    }

    /// For the control points of these panes, if they show one net alone.
    pub fn of_net(built: &Built, panes: &[usize]) -> Option<Self> {
        let panes = panes.iter().filter_map(|&index| built.panes.get(index));
        let points = panes.flat_map(|pane| &pane.marks.net_points);
        let steps: BTreeSet<_> = points.map(|point| point.rule.step).collect();
        (!steps.is_empty()).then(|| Self {
            title: "Control points".to_owned(),
            scale: Scale::linear(Colormap::Gray, [0.0, 1.0]),
            whole: [0.0, 1.0],
            has_gaps: false,
            is_faded: false,
            steps,
        })
    }

    /// Whether values that are drawn lie below the range, and above it.
    pub fn overruns(&self) -> [bool; 2] {
        let [least, greatest] = self.whole.map(|value| self.scale.share(value));
        [least < -OVERRUN, greatest > 1.0 + OVERRUN]
    }

    pub fn is_like(&self, other: &Self) -> bool {
        other.title == self.title && other.scale == self.scale && other.whole == self.whole
    }

    /// Paints it in `slot`, beside the plots. The bar itself is centred, so that it stands still
    /// while its labels change.
    pub(super) fn paint(&self, painter: &Painter, slot: Rect, side: Side, background: Background) {
        let room = slot.shrink(MARGIN);
        let span = match side {
            Side::Right => room.height(),
            Side::Below => room.width(),
        };
        let block = DrawingStyle::with_window_style(background, |style| {
            ColourBar::new(self.clone(), style).set(side, span / FONT_SIZE, style)
        });
        let bounds = block.bounds();
        let fitting = ((slot.size() - Vec2::splat(MARGIN)) / bounds.size()).min_elem();
        // Whole steps, so that resizing the window makes few sizes of font.
        let em = FONT_SIZE.min(fitting.floor()).max(1.0);

        let bar = block.areas_bounds();
        let centred = room.center() - bar.center() * em;
        let first = room.min - bounds.min * em;
        let last = room.max - bounds.max * em;
        let mut shift = centred.min(last).max(first);
        match side {
            Side::Right => shift.x = room.left() - bar.left() * em,
            Side::Below => shift.y = room.top() - bar.top() * em,
        }
        block.paint(painter, TSTransform::new(shift, em));
    }

    /// Adds it to the legends of a picture, unless one of them can stand for it.
    pub fn merge_into(self, legends: &mut Vec<Self>) {
        match legends.iter_mut().find(|other| other.is_like(&self)) {
            Some(alike) => alike.has_gaps |= self.has_gaps,
            None => legends.push(self),
        }
    }
}

/// What the legend of a quantity in the scene is called on a page, unless it is given a title.
pub fn usual_title(scene: &Scene, quantity: LegendKey) -> String {
    if let LegendKey::Overlay(overlay) = quantity {
        return overlay_title(overlay).to_owned();
    }
    let pane = scene
        .panes
        .iter()
        .find(|pane| pane.quantity() == Some(quantity));
    let own = scene.upright_label(quantity).map(str::to_owned);
    own.or_else(|| Some(printed_title(scene, pane?)))
        .unwrap_or_default()
}

fn overlay_title(overlay: Overlay) -> &'static str {
    match overlay {
        Overlay::Residuals => "Held-out residual",
        Overlay::SlopeJumps => "Jump in slope",
        _ => "Jump in curvature",
    }
}

/// On a page. In a grid it is brief, since the heading of the row has said it in full.
pub fn printed_title(scene: &Scene, pane: &Pane) -> String {
    let has_heading = scene.prints_grid() && scene.view.page.shows(Part::Titles);
    match pane.plot {
        plot if has_heading && plot.is_error() => pane.error_symbol(),
        Plot::Of(quantity) if has_heading => quantity.definition().symbol.to_owned(),
        _ => plot_title(scene, pane),
    }
}

pub fn plot_title(scene: &Scene, pane: &Pane) -> String {
    let value_name = scene.points.name(scene.kind().dimension());
    if let (Plot::Height, Some(name)) = (pane.plot, pane.relief_name()) {
        return name.to_owned();
    }
    let title = match pane.plot {
        Plot::Of(error) if pane.plots_difference() => {
            return format!("Difference in {}", error.error_in().unwrap_or(error).noun());
        }
        // The file's own name for the value, if it says more than a letter does.
        Plot::Height if value_name.len() > 1 => value_name,
        // K(s − f) would pass for K(s) − K(f).
        Plot::Of(quantity)
            if pane.shows_error_relief() && quantity.is_in_sample() && !pane.plot.is_error() =>
        {
            let noun = pane.relief_name().unwrap_or_default().to_lowercase();
            return format!("{} of the {noun}", pane.plot.title(scene.kind()));
        }
        Plot::UNCERTAINTY => "Standard deviation",
        plot => plot.title(scene.kind()),
    };
    title.to_owned()
}

fn plot_has_gaps(built: &Built, index: usize) -> bool {
    let field = built.scene.panes[index].plot.quantity(built.scene.kind());
    let (Some(field), Some(pane)) = (field, built.panes.get(index)) else {
        return false;
    };
    pane.layers.iter().any(|layer| layer.has_gaps_in(field))
        || pane.solids.iter().any(|solid| solid.has_gaps)
}
