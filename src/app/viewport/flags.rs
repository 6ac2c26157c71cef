//! Rings over the picture that call for the user's attention: on each likely blunder, where the
//! uncertainty is greatest, and on measured extremes. They show through the surface, and are in no export.

use crate::app::action::Actions;
use crate::app::bars::blunders::inspect;
use crate::app::choices::Tool;
use crate::app::tabs::Measured;
use crate::app::tools::OverlayPainter;
use crate::app::workspace::Workspace;
use crate::render::Picture;
use crate::render::projection::single;
use egui::accesskit::Role;
use egui::{
    Color32, CursorIcon, Id, Painter, Pos2, Rect, Sense, Shape, Ui, Vec2, WidgetInfo, vec2,
};
use glam::DVec3;
use tripatch_core::dataset::Blunder;

/// With more blunders, only the worst get a ring.
const MOST_RINGS: usize = 200;

/// In points.
const RING_RADIUS: f32 = 9.0;
const RING_WIDTH: f32 = 2.0;
const CASING_WIDTH: f32 = 4.5;

const ALARM: Color32 = Color32::from_rgb(226, 58, 40);

fn ringed(workspace: &Workspace, pane: usize) -> impl Iterator<Item = &Blunder> {
    let shows_them = workspace.scene().draws_own_points(pane);
    workspace
        .blunders()
        .iter()
        .take(if shows_them { MOST_RINGS } else { 0 })
}

fn position(blunder: &Blunder, workspace: &Workspace) -> DVec3 {
    workspace.scene().position(blunder.rows[0])
}

/// A click on a blunder's ring inspects it. The other tools have their own use for a point.
pub fn respond(
    ui: &Ui,
    picture: &Picture,
    origin: Vec2,
    workspace: &Workspace,
    actions: &mut Actions,
) {
    if workspace.tool != Tool::Orbit {
        return;
    }
    for frame in &picture.frames {
        let placer = frame.projection.placer();
        for blunder in ringed(workspace, frame.index) {
            let centre = single(placer.place(position(blunder, workspace)));
            if !frame.canvas.contains(centre) {
                continue;
            }
            let area = Rect::from_center_size(centre + origin, Vec2::splat(2.0 * RING_RADIUS));
            let id = Id::unique(("blunder", frame.index, blunder.vertex));
            let response = ui.interact(area, id, Sense::CLICK);
            let name = format!("Ring on {}", blunder.label());
            response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &name));
            if response.clicked() {
                inspect(blunder, actions);
            }
            response
                .on_hover_cursor(CursorIcon::PointingHand)
                .on_hover_text(format!("Likely blunder: {}", blunder.accusation()));
        }
    }
}

pub fn paint(overlay: &OverlayPainter, workspace: &Workspace) {
    for blunder in ringed(workspace, overlay.frame.index) {
        // The stem leads to where its neighbours would put it.
        let point = position(blunder, workspace);
        let centre = overlay.place(point);
        let expected = overlay.place(point - DVec3::Z * blunder.miss);
        if centre.distance(expected) > RING_RADIUS {
            let rim = centre + (expected - centre).normalized() * RING_RADIUS;
            overlay.painter.line_segment([rim, expected], (1.2, ALARM));
        }
        ring(overlay, centre, ALARM);
    }

    let pane = workspace.built().panes.get(overlay.frame.index);
    if let Some(peak) = pane.and_then(|pane| pane.least_known.as_ref()) {
        let centre = overlay.place(peak.position);
        ring(overlay, centre, Color32::BLACK);
        for arm in [vec2(1.0, 0.0), vec2(0.0, 1.0)].map(|arm| arm * RING_RADIUS / 2.0) {
            overlay
                .painter
                .line_segment([centre - arm, centre + arm], (1.2, Color32::BLACK));
        }
    }
}

/// A triangle that points down at the least value, and one that points up at the greatest.
pub fn paint_extremes(painter: &Painter, picture: &Picture, origin: Vec2, measured: &Measured) {
    let Some(frame) = picture
        .frames
        .iter()
        .find(|frame| frame.index == measured.pane)
    else {
        return;
    };
    let painter = painter.with_clip_rect(frame.canvas.translate(origin));
    for (point, upwards) in measured.extremes.into_iter().zip([-1.0, 1.0]) {
        let centre = frame.projection.spot(point) + origin;
        let corners = [vec2(0.0, -1.0), vec2(0.87, 0.5), vec2(-0.87, 0.5)];
        let corners = corners.map(|corner| centre + corner * upwards * RING_RADIUS);
        painter.add(Shape::convex_polygon(
            corners.into(),
            Color32::BLACK,
            (RING_WIDTH, Color32::WHITE),
        ));
    }
}

/// With a white casing, so that it shows on any colour.
fn ring(overlay: &OverlayPainter, centre: Pos2, colour: Color32) {
    // A circle's stroke lies outside its radius.
    for (width, colour) in [(CASING_WIDTH, Color32::WHITE), (RING_WIDTH, colour)] {
        overlay
            .painter
            .circle_stroke(centre, RING_RADIUS - width / 2.0, (width, colour));
    }
}
