//! A colour bar with round ticks. Lengths are in points.
//!
//! A pointed end says that values lie beyond it. A swatch beneath gives the colour for no value,
//! if some of the plot has it.

use super::colormap::{NO_VALUE, Scale};
use super::ruler::tick_label;
use super::theme::{Background, rgb};
use crate::scene::marks::{Mark, Tint};
use crate::scene::{Built, Colormap, Overlay, Pane, Plot, Scene, View};
use crate::text::{Ticks, excerpt, round_ticks};
use egui::{Align2, FontId, Mesh, Painter, Pos2, Rect, Shape, Stroke, Vec2, pos2, vec2};

/// Of the column that a legend takes.
pub const WIDTH: f32 = 92.0;
const LEFT_MARGIN: f32 = 8.0;
const TITLE_WIDTH: f32 = 78.0;
const TITLE_SIZE: f32 = 12.5;
/// Above and below a pointed end.
const GAP: f32 = 8.0;
/// The room left free above and below, together, and how far the whole sits above the middle.
const MARGINS: f32 = 40.0;
const RAISE: f32 = 4.0;

const BAR_WIDTH: f32 = 14.0;
const SHORTEST_BAR: f32 = 20.0;
const TALLEST_BAR: f32 = 300.0;
/// The bar is a blend of so many bands.
const BANDS: u32 = 128;
const OUTLINE_WIDTH: f32 = 0.7;
/// The length of a pointed end, and by what share of the range a value must pass it to get one.
const TIP: f32 = 9.0;
const OVERRUN: f64 = 0.01;

const TICK_SPACING: f32 = 42.0;
const TICK_LENGTH: f32 = 4.0;
/// From the bar to a label.
const LABEL_INDENT: f32 = 7.0;
const LABEL_SIZE: f32 = 11.5;
/// A label of more letters than this is set smaller, to fit the column.
const LONG_LABEL: usize = 9;
const LONG_LABEL_SIZE: f32 = 9.0;

#[derive(Clone)]
pub struct Legend {
    title: String,
    pub scale: Scale,
    /// The least and the greatest value that is drawn.
    whole: [f64; 2],
    /// Whether some of what is drawn has no value.
    pub has_gaps: bool,
}

/// What a legend says.
impl Legend {
    /// `None` if the pane's plot needs none, or the pane is not built.
    pub fn of_pane(built: &Built, view: &View, index: usize, scale: Scale) -> Option<Self> {
        let pane = &built.scene.panes[index];
        if !pane.plot.has_legend() || index >= built.panes.len() {
            return None;
        }
        Some(Self {
            title: excerpt(plot_title(&built.scene, pane)),
            scale,
            whole: built.spread(index, view.linked).whole,
            has_gaps: plot_has_gaps(built, index),
        })
    }

    /// For the overlay that brings colours of its own, if one is shown.
    pub fn of_overlay(built: &Built) -> Option<Self> {
        let spreads = built.panes.iter().filter_map(|pane| pane.marks.spread);
        let spread = spreads.reduce(|all, spread| all.joined(spread))?;
        let mut coloured = Overlay::COLOURED.into_iter();
        let (title, map) = match coloured.find(|&overlay| built.scene.view.shows(overlay))? {
            Overlay::Residuals => ("Held-out residual", Colormap::Diverging),
            Overlay::SlopeJumps => ("Jump in slope", Colormap::Viridis),
            _ => ("Jump in curvature", Colormap::Viridis),
        };
        let is_gap = |mark: &Mark| matches!(mark.tint, Tint::Scaled(value) if !value.is_finite());
        let mut marks = built.panes.iter().flat_map(|pane| &pane.marks.list);
        Some(Self {
            title: title.to_owned(),
            scale: Scale {
                map,
                range: spread.bulk,
            },
            whole: spread.whole,
            has_gaps: marks.any(is_gap),
        })
    }

    /// Adds it to the legends of a picture, unless one of them can stand for it.
    pub fn merge_into(self, legends: &mut Vec<Self>) {
        let is_alike = |other: &&mut Self| {
            other.title == self.title && other.scale == self.scale && other.whole == self.whole
        };
        match legends.iter_mut().find(is_alike) {
            Some(alike) => alike.has_gaps |= self.has_gaps,
            None => legends.push(self),
        }
    }
}

fn plot_title<'a>(scene: &'a Scene, pane: &Pane) -> &'a str {
    let value_name = scene.points.name(scene.kind().dimension());
    match pane.plot {
        Plot::Error if pane.against.is_some() => "Difference",
        Plot::Height if pane.shows_error_relief() => "Magnified error",
        // The file's own name for the value, if it says more than a letter does.
        Plot::Height if value_name.len() > 1 => value_name,
        plot => plot.title(scene.kind()),
    }
}

fn plot_has_gaps(built: &Built, index: usize) -> bool {
    let Some(field) = built.scene.panes[index].plot.field(built.scene.kind()) else {
        return false;
    };
    let pane = &built.panes[index];
    pane.layers.iter().any(|layer| layer.has_gaps_in(field))
        || pane.solids.iter().any(|solid| solid.has_gaps)
}

/// How a legend is drawn.
impl Legend {
    /// Paints it halfway up `slot`.
    pub fn paint(&self, painter: &Painter, slot: Rect, background: Background) {
        let font = FontId::proportional(TITLE_SIZE);
        let title = painter.layout(self.title.clone(), font, background.ink(), TITLE_WIDTH);
        let above = title.size().y + TIP + GAP;
        let below = if self.has_gaps {
            TIP + GAP + BAR_WIDTH
        } else {
            0.0
        };
        let height = (slot.height() - above - below - MARGINS).clamp(SHORTEST_BAR, TALLEST_BAR);
        let top = slot.center().y + (above - below - height) / 2.0 - RAISE;
        let corner = pos2(slot.left() + LEFT_MARGIN, top);
        painter.galley(corner - vec2(0.0, above), title, background.ink());

        let bar = Bar {
            painter,
            rect: Rect::from_min_size(corner, vec2(BAR_WIDTH, height)),
            scale: self.scale,
            stroke: Stroke::new(OUTLINE_WIDTH, background.soft_ink()),
        };
        bar.paint_colours();
        bar.paint_outline(self.whole);
        bar.paint_ticks();
        if self.has_gaps {
            bar.paint_swatch();
        }
    }
}

struct Bar<'a> {
    painter: &'a Painter,
    /// Without the pointed ends.
    rect: Rect,
    scale: Scale,
    stroke: Stroke,
}

impl Bar<'_> {
    fn y_at(&self, share: f64) -> f32 {
        self.rect.bottom() - share as f32 * self.rect.height()
    }

    fn paint_colours(&self) {
        let mut mesh = Mesh::default();
        for border in 0..=BANDS {
            let share = f64::from(border) / f64::from(BANDS);
            let colour = rgb(self.scale.bytes_at(share));
            mesh.colored_vertex(pos2(self.rect.left(), self.y_at(share)), colour);
            mesh.colored_vertex(pos2(self.rect.right(), self.y_at(share)), colour);
        }
        for band in 0..BANDS {
            let first = 2 * band;
            mesh.add_triangle(first, first + 1, first + 2);
            mesh.add_triangle(first + 1, first + 2, first + 3);
        }
        self.painter.add(mesh);
    }

    /// With a pointed end wherever the values drawn run past the range.
    fn paint_outline(&self, [least, greatest]: [f64; 2]) {
        let rect = self.rect;
        let mut bottom = vec![rect.right_bottom(), rect.left_bottom()];
        if self.scale.share(least) < -OVERRUN {
            bottom.insert(1, rect.center_bottom() + vec2(0.0, TIP));
            self.fill(bottom.clone(), self.scale.bytes_at(0.0), Stroke::NONE);
        }
        let mut top = vec![rect.left_top(), rect.right_top()];
        if self.scale.share(greatest) > 1.0 + OVERRUN {
            top.insert(1, rect.center_top() - vec2(0.0, TIP));
            self.fill(top.clone(), self.scale.bytes_at(1.0), Stroke::NONE);
        }
        let outline = [bottom, top].concat();
        self.painter.add(Shape::closed_line(outline, self.stroke));
    }

    fn paint_ticks(&self) {
        let [low, high] = self.scale.range;
        let wanted = (self.rect.height() / TICK_SPACING) as usize;
        let Ticks {
            values: ticks,
            step,
        } = round_ticks(low, high, wanted.max(2));
        for tick in ticks {
            let foot = pos2(self.rect.right(), self.y_at(self.scale.share(tick)));
            let tip = foot + vec2(TICK_LENGTH, 0.0);
            self.painter.line_segment([foot, tip], self.stroke);
            self.label(foot, tick_label(tick, step));
        }
    }

    fn paint_swatch(&self) {
        let corner = self.rect.left_bottom() + vec2(0.0, TIP + GAP);
        let swatch = Rect::from_min_size(corner, Vec2::splat(BAR_WIDTH));
        let corners = vec![
            swatch.left_top(),
            swatch.right_top(),
            swatch.right_bottom(),
            swatch.left_bottom(),
        ];
        self.fill(corners, NO_VALUE, self.stroke);
        self.label(swatch.right_center(), "No value".to_owned());
    }

    fn fill(&self, corners: Vec<Pos2>, colour: [u8; 3], outline: Stroke) {
        let polygon = Shape::convex_polygon(corners, rgb(colour), outline);
        self.painter.add(polygon);
    }

    /// To the right of a point on the bar's edge.
    fn label(&self, on_edge: Pos2, text: String) {
        let is_long = text.chars().count() > LONG_LABEL;
        let font = FontId::proportional(if is_long { LONG_LABEL_SIZE } else { LABEL_SIZE });
        let start = on_edge + vec2(LABEL_INDENT, 0.0);
        let colour = self.stroke.color;
        self.painter
            .text(start, Align2::LEFT_CENTER, text, font, colour);
    }
}
