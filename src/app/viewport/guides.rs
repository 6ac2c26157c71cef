//! What the window paints over the picture, and no export shows. Lengths are in points.

use super::probe::{PaneReading, Reading};
use crate::app::style;
use crate::app::tools::{EditToolThread, OverlayPainter};
use crate::app::workspace::Workspace;
use crate::render::Picture;
use crate::render::fonts::Face;
use crate::render::picture::Divider;
use crate::render::theme::ACCENT;
use crate::scene::Background;
use egui::{Align2, Color32, Painter, Rect, Ui, Vec2, pos2, vec2};
use lucide_icons::Icon;

/// With more selected, the rest get no ring.
const MOST_RINGS: usize = 5000;
const RING_RADIUS: f32 = 4.5;

const TITLE_PADDING: Vec2 = vec2(9.0, 2.0);
const GRIP_RADIUS: f32 = 12.0;

const CHIP: Face = Face::strong(11.5);
const WIDEST_CHIP: f32 = 200.0;
const CHIP_PADDING: Vec2 = vec2(6.0, 3.0);
/// From the probe's ring to the near corner of its chip.
const CHIP_OFFSET: Vec2 = vec2(9.0, -9.0);

/// A ground in the accent behind the title of the pane that the side panel edits.
pub fn active_title(
    ui: &Ui,
    painter: &Painter,
    picture: &Picture,
    origin: Vec2,
    workspace: &Workspace,
) {
    let active = picture
        .frames
        .iter()
        .find(|frame| frame.index == workspace.active());
    if let Some(frame) = active.filter(|_| picture.frames.len() > 1) {
        let pill = frame
            .header
            .headline_rect()
            .expand2(TITLE_PADDING)
            .translate(origin);
        painter.rect_filled(pill, pill.height() / 2.0, ui.visuals().selection.bg_fill);
    }
}

pub fn divider_grip(painter: &Painter, picture: &Picture, origin: Vec2) {
    if let Some(Divider { x, across }) = picture.divider {
        let centre = pos2(x, across.center().y) + origin;
        painter.circle(centre, GRIP_RADIUS, ACCENT, (1.5, Color32::WHITE));
        let glyph = Icon::ChevronsLeftRight.unicode();
        painter.text(
            centre,
            Align2::CENTER_CENTER,
            glyph,
            style::icon_font(),
            Color32::WHITE,
        );
    }
}

/// The selection, the tool's own marks and the probe.
pub fn over_panes(
    painter: &Painter,
    picture: &Picture,
    origin: Vec2,
    workspace: &Workspace,
    runner: &EditToolThread,
    probe: Option<&Reading>,
) {
    let scene = workspace.scene();
    for (place, frame) in picture.frames.iter().enumerate() {
        let overlay = OverlayPainter {
            painter: painter.with_clip_rect(frame.canvas.translate(origin)),
            frame,
            origin,
            scene,
            probe: probe.map(|reading| reading.point),
        };
        super::flags::paint(&overlay, workspace);
        if scene.draws_own_points(frame.index) {
            paint_selection(&overlay, workspace);
        }
        runner.paint(&overlay);

        let Some(reading) = probe.and_then(|reading| reading.panes.get(frame.index)) else {
            continue;
        };
        // The two panes of a wipe have the place in common. Each reads on its own side of it.
        let (room, is_on_left) = match picture.divider {
            Some(_) => (painter.clip_rect(), place == 0),
            None => (overlay.painter.clip_rect(), false),
        };
        let background = picture.style.background;
        paint_probe(
            &painter.with_clip_rect(room),
            &overlay,
            reading,
            is_on_left,
            background,
        );
    }
}

fn paint_selection(overlay: &OverlayPainter, workspace: &Workspace) {
    for &row in workspace.editor.selection.iter().take(MOST_RINGS) {
        let centre = overlay.place(overlay.scene.position(row));
        overlay
            .painter
            .circle(centre, RING_RADIUS, ACCENT, (1.2, Color32::WHITE));
    }
}

fn paint_probe(
    painter: &Painter,
    overlay: &OverlayPainter,
    reading: &PaneReading,
    is_on_left: bool,
    background: Background,
) {
    let centre = overlay.place(reading.position);
    painter.circle_stroke(centre, 4.0, (3.0, Color32::WHITE));
    painter.circle_stroke(centre, 4.0, (1.3, Color32::BLACK));

    let text = painter.layout(
        reading.plotted.clone(),
        CHIP.id(),
        background.ink(),
        WIDEST_CHIP,
    );
    let size = text.size() + 2.0 * CHIP_PADDING;
    let wanted = if is_on_left {
        Align2::RIGHT_BOTTOM.anchor_size(centre + CHIP_OFFSET * vec2(-1.0, 1.0), size)
    } else {
        Align2::LEFT_BOTTOM.anchor_size(centre + CHIP_OFFSET, size)
    };
    let room = painter.clip_rect();
    let chip = Rect::from_min_size(wanted.min.min(room.max - size).max(room.min), size);
    let border = (1.0, background.grid());
    painter.rect(
        chip,
        style::RADIUS,
        background.card(),
        border,
        egui::StrokeKind::Inside,
    );
    painter.galley(chip.min + CHIP_PADDING, text, background.ink());
}
