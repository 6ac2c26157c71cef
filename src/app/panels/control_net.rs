//! The controls of the control net.

use super::overlays;
use crate::app::widgets::{self, IconButton, beside};
use crate::app::wording::Labelled;
use crate::app::workspace::Workspace;
use crate::scene::{Overlay, View};
use egui::{RichText, Ui};
use glam::DVec3;
use lucide_icons::Icon;
use tripatch_core::mesh::TriangleId;

const NET: Overlay = Overlay::ControlNet;

/// It starts with one triangle, since all the nets at once are hard to read.
pub fn checkbox(ui: &mut Ui, view: &mut View, workspace: &Workspace) {
    let schemes = workspace.fitted_schemes();
    let has_any_net = schemes.iter().any(|scheme| scheme.lack_of_net().is_none());
    let obstacle = lack_of_net(workspace).filter(|_| !has_any_net && !view.shows(NET));
    ui.add_enabled_ui(obstacle.is_none(), |ui| {
        let response = overlays::checkbox(ui, view, NET, &NET.label());
        match (response.changed(), view.shows(NET)) {
            (true, true) => show_one(view, workspace),
            (true, false) => show_all(view),
            (false, _) => {}
        }
        response.on_disabled_hover_text(obstacle.unwrap_or_default());
    });
}

pub fn rows(ui: &mut Ui, view: &mut View, workspace: &Workspace) {
    let is_single = view.net_at.is_some();
    beside(ui, "Net of", |ui, _| {
        widgets::segments(ui, |ui| {
            if ui.selectable_label(is_single, "One triangle").clicked() && !is_single {
                show_one(view, workspace);
            }
            if ui.selectable_label(!is_single, "All").clicked() {
                show_all(view);
            }
        });
        let zoom = IconButton::new(Icon::ZoomIn, "Zoom to the net").shows_label(false);
        if is_single && ui.add(zoom).on_hover_text("Zoom to the net").clicked() {
            zoom_to_net(view, workspace);
        }
    });
    if let Some(lack) = lack_of_net(workspace) {
        ui.label(RichText::new(lack).small().weak());
    }
}

/// In the active pane.
fn lack_of_net(workspace: &Workspace) -> Option<String> {
    workspace.report()?.scheme.lack_of_net()
}

fn show_one(view: &mut View, workspace: &Workspace) {
    view.net_at = middle_triangle(workspace);
    zoom_to_net(view, workspace);
}

fn show_all(view: &mut View) {
    if view.net_at.take().is_some() {
        view.camera.fit();
    }
}

/// The centroid of a triangle in the middle of what is seen, or else of any.
fn middle_triangle(workspace: &Workspace) -> Option<[f64; 2]> {
    let data = workspace.pane_data()?.surface()?;
    let seen = workspace.surfaces.focus;
    let middle = seen.unwrap_or(workspace.built().stage.bounds).centre();
    let found = data.mesh.locate(data.frame.local_xy(middle.truncate()));
    let triangle = data
        .mesh
        .triangle(found.map_or(TriangleId(0), |(id, _)| id));
    Some(data.frame.user_xy(triangle.centroid()).into())
}

fn zoom_to_net(view: &mut View, workspace: &Workspace) {
    let built = workspace.built();
    let corners = || -> Option<[DVec3; 3]> {
        let pane = built.panes.get(workspace.active())?;
        // Kriging and given patches have triangles of their own.
        let data = &pane.model.whole()?.surface()?.data;
        data.triangle_at(view.net_at?.into())
    };
    if let Some(corners) = corners() {
        let stage = built.stages(view, workspace.surfaces.held.stage)[workspace.active()];
        let placed = corners.map(|corner| stage.place(corner));
        view.camera.zoom_to(&placed);
    }
}
