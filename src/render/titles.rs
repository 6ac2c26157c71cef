//! The title above a pane, and the caption beneath it. Lengths are in points.

use super::theme::Background;
use crate::scene::BuiltPane;
use crate::scene::{Built, Overlay, View};
use crate::text::significant;
use egui::text::{LayoutJob, TextWrapping};
use egui::{Align2, Color32, FontId, Painter, Rect, pos2};

/// The room that each takes from its pane.
pub const TITLE_HEIGHT: f32 = 28.0;
pub const CAPTION_HEIGHT: f32 = 22.0;
/// From the pane's edge to the middle of each.
const TITLE_INSET: f32 = 16.0;
const CAPTION_INSET: f32 = 12.0;
const REMARK_INSET: f32 = 33.0;
const SIDE_MARGIN: f32 = 6.0;

const TITLE_SIZE: f32 = 15.0;
const CAPTION_SIZE: f32 = 12.5;
const SMALLEST_SIZE: f32 = 10.5;
/// Text shrinks in steps of this, so that resizing a window makes few sizes of font.
const SIZE_STEP: f32 = 0.5;

/// Paints the texts of pane `index`, which lies in `rect`.
pub fn paint(
    painter: &Painter,
    rect: Rect,
    built: &Built,
    view: &View,
    index: usize,
    background: Background,
) {
    let Some(pane) = built.panes.get(index) else {
        return;
    };
    let line = |y, text, size, colour| centred_line(painter, rect, y, text, size, colour);
    let title = pane.title(&built.scene.panes[index], &built.scene);
    line(
        rect.top() + TITLE_INSET,
        title,
        TITLE_SIZE,
        background.ink(),
    );

    let soft_ink = background.soft_ink();
    if let Some(caption) = caption(pane) {
        line(
            rect.bottom() - CAPTION_INSET,
            caption,
            CAPTION_SIZE,
            soft_ink,
        );
    }
    // It comes and goes with a drag's drafts, so it takes no room, which would move the surface.
    if lacks_wanted_edges(pane, view) {
        let remark = "Too many triangles to draw their edges; zoom in".to_owned();
        line(rect.top() + REMARK_INSET, remark, SMALLEST_SIZE, soft_ink);
    }
}

fn caption(pane: &BuiltPane) -> Option<String> {
    let errors = pane.errors?;
    let noun = match pane.against {
        Some(_) => "difference",
        None => "error",
    };
    let rms = significant(errors.rms, 3);
    let max = significant(errors.max, 3);
    Some(format!("RMS {noun} {rms}    max {max}"))
}

/// The last layer is the one that the user is looking at.
fn lacks_wanted_edges(pane: &BuiltPane, view: &View) -> bool {
    let wants_edges = view.shows(Overlay::Mesh) || view.shows(Overlay::Splits);
    wants_edges && pane.layers.last().is_some_and(|layer| layer.is_resampled)
}

/// One line that shrinks a little to fit the width of `rect`, and is then cut short.
fn centred_line(painter: &Painter, rect: Rect, y: f32, text: String, size: f32, colour: Color32) {
    let width = rect.width() - 2.0 * SIDE_MARGIN;
    let natural = painter.layout_no_wrap(text.clone(), FontId::proportional(size), colour);
    let fitting = size * width / natural.size().x;
    // Half a step is kept in hand, since a text's width is not quite in proportion to its size.
    let steps = (fitting / SIZE_STEP - 0.5).floor();
    let font = FontId::proportional((steps * SIZE_STEP).clamp(SMALLEST_SIZE, size));

    let mut job = LayoutJob::simple_singleline(text, font, colour);
    job.wrap = TextWrapping::truncate_at_width(width.max(1.0));
    let line = painter.layout_job(job);
    let placed = Align2::CENTER_CENTER.anchor_size(pos2(rect.center().x, y), line.size());
    painter.galley(placed.min, line, colour);
}
